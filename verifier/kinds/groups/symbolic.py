"""The sympy engine for group bounds: on each axis, the share of the span is a symbol."""

from collections.abc import Iterator
from fractions import Fraction
from functools import cached_property

from sympy import QQ, ring

from verifier.errors import Refuted
from verifier.format.certificate import Certificate
from verifier.kinds.bounds import symbolic as bounds
from verifier.kinds.bounds.vectors import ONE, Integers
from verifier.kinds.groups.boxes import Box, Numbers, Tariff, stretch
from verifier.kinds.groups.steps import Fan, GroupFacts, Leaf
from verifier.kinds.groups.tables import Cell, Table
from verifier.kinds.groups.walk import walk
from verifier.kinds.sweep import symbolic as sweep
from verifier.kinds.sweep.symbolic import Number, P, Polynomial, rational, shown
from verifier.model.distribution import Band
from verifier.model.instance import Instance
from verifier.model.numbers import show


def check(certificate: Certificate) -> GroupFacts:
    return walk(certificate, SymbolicEngine)


class SymbolicEngine:
    def __init__(self, tariff: Tariff) -> None:
        self.tariff, self.exact_point = tariff, sweep.SymbolicEngine
        self.ring, *self.t = ring([f"t{axis}" for axis in range(tariff.dimension)], QQ)

    @cached_property
    def fixed_point(self) -> bounds.SymbolicEngine:
        return self.fixed_point_of(self.tariff.instance)

    def fixed_point_of(self, instance: Instance) -> bounds.SymbolicEngine:
        return bounds.SymbolicEngine(instance, self.tariff.optimistic)

    def fan(self, fan: Fan) -> None:
        """Slack along the form is affine in t, so its signs at the simplex's vertices decide it."""
        instance, prices, reach = self.tariff.instance, self._prices(fan.corner, fan.spans), stretch(fan.spans)
        form = [self.ring(QQ(z, ONE)) for z in next(iter(fan.moves.values())).before().tolist()]
        for axis, move in fan.moves.items():
            for agent, was in zip(move.agents.tolist(), move.was.tolist(), strict=True):
                form[agent] -= self.t[axis] * QQ(was - int(move.after[agent]), ONE * reach)
        for axis, move in fan.moves.items():
            for agent in move.agents.tolist():
                low, high = rational(instance.low[agent]), rational(instance.high[agent])
                inflow = sum(form[source] * rational(weight) for source, weight in instance.inflows[agent])
                slack = -prices[self.tariff.members[agent]] + high + inflow - form[agent] * (high - low)
                start, end = slack.coeff(1), slack.coeff(1) + reach * slack.coeff(self.t[axis])
                if fan.sign * start >= 0 or fan.sign * end > 0:
                    raise Refuted(
                        f"{move.where}: {instance.name(agent)} need not {fan.verb}: "
                        f"its slack runs from {shown(start)} to {shown(end)}"
                    )

    def bounded(self, leaf: Leaf, bound: Fraction) -> None:
        """Revenue is a quadratic whose terms of degree 2 are ≤ 0, so its affine part bounds it.

        A group that starts below the cost earns at most the chord between its best results at the span's ends.
        """
        demand = corner = [self.ring(rational(buyers)) for buyers in leaf.demand]
        for axis, move in leaf.drops.items():
            share, ends = self.t[axis] / stretch(leaf.spans), self.tariff.demand(move.after)
            demand = [d - share * (c - rational(e)) for d, c, e in zip(demand, corner, ends, strict=True)]
        revenue, risen = self.ring.zero, {axis: self.tariff.demand(move.after) for axis, move in leaf.rises.items()}
        for group, price in enumerate(self._prices(leaf.box.low, leaf.spans)):
            margin, share = price - rational(self.tariff.cost), self.t[self.tariff.axes[group]]
            if (start := margin.coeff(1)) >= 0:
                revenue += margin * demand[group]
            else:
                ends = rational(leaf.least[group]), rational(leaf.demand[group])
                first, last = (max(m * buyers for buyers in ends) for m in (start, start + margin.coeff(share)))
                revenue += share * (last - first) + first
                for axis, buyers in risen.items():
                    more = (1 - self.t[axis]) * (rational(buyers[group]) - ends[0]) / stretch(leaf.spans)
                    revenue += more * min(start + margin.coeff(share), QQ(0))
        most = revenue.coeff(1) + sum(max(revenue.coeff(share), 0) for share in self.t)
        if most > rational(bound):
            raise Refuted(f"{leaf.where}: {leaf.box} may earn {shown(most)}, above the bound {show(bound)}")

    def table(self, table: Table) -> None:
        """On each piece of its demand, an agent's term is linear in its threshold: its price less its influence."""
        tariff, instance = self.tariff, self.tariff.instance
        least, most = self._influences(table.lower), self._influences(table.upper)
        multipliers = [rational(table.scale) * QQ(entry, ONE) for entry in table.multipliers.tolist()]
        credits = [QQ(0)] * len(instance)
        for source, target, weight in instance.influences():
            credits[source] += rational(weight) * multipliers[target]
        for axis, cells in enumerate(table.cells):
            sums = [QQ(0)] * len(cells)
            for agent in tariff.agents_on(axis):
                group, pieces = tariff.members[agent], list(_demand_pieces(instance.bands(agent)))
                for k, cell in enumerate(cells):
                    worth = rational(tariff.price(group, cell.high) - tariff.cost) + credits[agent]
                    price = rational(tariff.price(group, cell.high if worth < 0 else cell.low))
                    thresholds = _demands_between(pieces, price - most[agent], price - least[agent])
                    sums[k] += max(worth * demand - multipliers[agent] * (price - at) for at, demand in thresholds)
            for cell, added in zip(cells, sums, strict=True):
                if added > rational(cell.bound):
                    raise Refuted(f"{cell.where}: {cell} may add {shown(added)}, above its bound {show(cell.bound)}")

    def looked_up(self, where: str, box: Box, cells: list[list[Cell]], bound: Fraction) -> None:
        most = sum(max(rational(cell.bound) for cell in on_axis) for on_axis in cells)
        if most > rational(bound):
            raise Refuted(f"{where}: {box} may earn {shown(most)}, above the bound {show(bound)}")

    def conclusion(self, where: str, facts: GroupFacts, least: Numbers, most: Numbers) -> None:
        margins = (rational(price) - rational(self.tariff.cost) for price in self.tariff.prices(facts.point).values)
        sales = zip(margins, map(rational, least), map(rational, most), strict=True)
        earned, bound = sum(min(m * few, m * many) for m, few, many in sales), rational(facts.bound)
        if earned != rational(facts.revenue):
            raise Refuted(f"{where}: the proved revenue is {shown(earned)}, not {show(facts.revenue)}")
        if bound - earned > rational(facts.epsilon) * abs(bound):
            raise Refuted(f"{where}: the loss {shown(bound - earned)} is not within {show(facts.epsilon)} of the bound")

    def _influences(self, vector: Integers) -> list[Number]:
        q = [QQ(entry, ONE) for entry in vector.tolist()]
        return [sum((rational(weight) * q[j] for j, weight in row), QQ(0)) for row in self.tariff.instance.inflows]

    def _prices(self, corner: Numbers, spans: Numbers) -> list[Polynomial]:
        tariff = self.tariff
        terms = zip(tariff.prices(corner).values, tariff.rates, tariff.axes, strict=True)
        return [self.t[axis] * rational(rate * spans[axis]) + rational(low) for low, rate, axis in terms]


def _demand_pieces(bands: tuple[Band, ...]) -> Iterator[tuple[Number | None, Polynomial]]:
    """Demand as a polynomial in the threshold. A piece starts just after the last, and ends at its number, if any."""
    left = P.ring.one
    for low, high, share in (map(rational, band) for band in bands):
        yield low, left
        if low < high:
            yield high, left - (P - low) * (share / (high - low))
        left = left - share
    yield None, left


def _demands_between(
    pieces: list[tuple[Number | None, Polynomial]], first: Number, last: Number
) -> Iterator[tuple[Number, Number]]:
    """The threshold and the demand at both ends of each piece, as far as it lies from `first` to `last`."""
    for end, demand in pieces:
        if end is None or first <= end:
            stop = last if end is None else min(end, last)
            yield from ((first, demand(first)), (stop, demand(stop)))
            if stop == last:
                return
            first = stop
