"""The exact engine for group bounds: signs of slacks, and sums of fractions."""

from fractions import Fraction
from operator import add

from verifier.errors import Refuted
from verifier.format.certificate import Certificate
from verifier.kinds.bounds import exact as bounds
from verifier.kinds.bounds.vectors import probability
from verifier.kinds.groups.boxes import ZERO, Box, Numbers, Tariff, moved, stretch, vertex
from verifier.kinds.groups.cell_terms import CellTerms
from verifier.kinds.groups.rounded import RoundedTerms
from verifier.kinds.groups.steps import Fan, GroupFacts, Leaf
from verifier.kinds.groups.tables import Cell, Table
from verifier.kinds.groups.walk import walk
from verifier.kinds.sweep import exact as sweep
from verifier.model.instance import Instance
from verifier.model.numbers import show


def check(certificate: Certificate) -> GroupFacts:
    return walk(certificate, ExactEngine)


def _earned(margins: Numbers, gaining: Numbers, losing: Numbers) -> Fraction:
    """With one demand for the groups that pay above the cost, and another for the rest."""
    return sum((m * (x if m > 0 else y) for m, x, y in zip(margins, gaining, losing, strict=True)), ZERO)


class ExactEngine:
    def __init__(self, tariff: Tariff) -> None:
        self.tariff, self.exact_point = tariff, sweep.ExactEngine
        self.fixed_point = bounds.ExactEngine(tariff.instance, tariff.optimistic)

    def fixed_point_of(self, instance: Instance) -> bounds.ExactEngine:
        return bounds.ExactEngine(instance, self.tariff.optimistic)

    def fan(self, fan: Fan) -> None:
        """Whoever drops has negative slack at the corner, and no positive slack at the vertex. A rise mirrors that."""
        tariff, slacks = self.tariff, self.fixed_point.slacks
        for axis, move in fan.moves.items():
            ends = (fan.corner, move.before(), -1), (vertex(fan.corner, fan.spans, axis), move.after, 0)
            for point, q, highest_sign in ends:
                prices = tariff.prices(point)
                for agent in move.agents[fan.sign * slacks.signs(prices, q, move.agents) > highest_sign][:1]:
                    raise Refuted(
                        f"{move.where}: {tariff.instance.name(agent)} need not {fan.verb}: at price "
                        f"{show(prices[agent])} and probability {show(probability(q[agent]))} "
                        f"its slack is {show(slacks.exact(prices, q, agent))}"
                    )

    def bounded(self, leaf: Leaf, bound: Fraction) -> None:
        """The corner's revenue, plus on each axis what the higher price gains less what the drop loses.

        At the axis's low end, the buyers of the rise add to the losses instead.
        """
        tariff, low = self.tariff, leaf.box.low
        margins = tariff.margins(low)
        losses = tuple(min(m, ZERO) for m in tariff.margins(tuple(map(add, low, leaf.spans))))
        most = at_corner = _earned(margins, leaf.demand, leaf.least)
        for axis, span in enumerate(leaf.spans):
            gain = _earned(tariff.margins(moved(low, axis, low[axis] + span)), leaf.demand, leaf.least) - at_corner
            if axis in leaf.drops:
                dropped = _earned(margins, tariff.demand(leaf.drops[axis].after), leaf.least)
                gain -= (at_corner - dropped) / stretch(leaf.spans)
            risen = tariff.demand(leaf.rises[axis].after) if axis in leaf.rises else leaf.least
            more = sum((m * (x - y) for m, x, y in zip(losses, risen, leaf.least, strict=True)), ZERO)
            most += max(gain, more / (stretch(leaf.spans) or 1))
        if most > bound:
            raise Refuted(f"{leaf.where}: {leaf.box} may earn {show(most)}, above the bound {show(bound)}")

    def table(self, table: Table) -> None:
        """Integers that are rounded outwards settle nearly every cell. Fractions settle the rest."""
        rounded = RoundedTerms(self.tariff, table)
        totals = (pair for cells in table.cells for pair in zip(cells, rounded.totals(cells), strict=True))
        if unsettled := [cell for cell, total in totals if total > cell.bound]:
            terms = CellTerms(self.tariff, table)
            for cell in unsettled:
                most = sum((terms.greatest(cell, agent) for agent in self.tariff.agents_on(cell.axis)), ZERO)
                if most > cell.bound:
                    raise Refuted(f"{cell.where}: {cell} may add {show(most)}, above its bound {show(cell.bound)}")

    def looked_up(self, where: str, box: Box, cells: list[list[Cell]], bound: Fraction) -> None:
        if (most := sum((max(cell.bound for cell in on_axis) for on_axis in cells), ZERO)) > bound:
            raise Refuted(f"{where}: {box} may earn {show(most)}, above the bound {show(bound)}")

    def conclusion(self, where: str, facts: GroupFacts, least: Numbers, most: Numbers) -> None:
        if (earned := _earned(self.tariff.margins(facts.point), least, most)) != facts.revenue:
            raise Refuted(f"{where}: the proved revenue is {show(earned)}, not {show(facts.revenue)}")
        if facts.bound - earned > facts.epsilon * abs(facts.bound):
            raise Refuted(
                f"{where}: the revenue {show(earned)} is not within {show(facts.epsilon)} "
                f"of the bound {show(facts.bound)}"
            )
