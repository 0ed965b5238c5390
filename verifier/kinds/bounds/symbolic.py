"""The sympy engine: each slack is a polynomial in the price, over sympy's rationals."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import islice
from operator import add, attrgetter
from typing import NamedTuple, NoReturn

from sympy import QQ

from verifier.errors import Refuted
from verifier.format.certificate import Certificate
from verifier.kinds.among.steps import Choice
from verifier.kinds.among.symbolic import check_choice
from verifier.kinds.bounds.steps import Conclusion, Move, Span, require_small
from verifier.kinds.bounds.vectors import ONE, Entries, Integers, Prices
from verifier.kinds.bounds.walk import BoundsFacts, EnclosureFacts, walk
from verifier.kinds.sweep import symbolic as sweep
from verifier.kinds.sweep.symbolic import Number, P, Polynomial, rational, shown
from verifier.model.distribution import Band
from verifier.model.instance import Instance
from verifier.model.numbers import show

MAX_AGENTS, MAX_INFLUENCES = 2_000, 30_000


def check(certificate: Certificate) -> BoundsFacts | EnclosureFacts:
    return walk(certificate, SymbolicEngine, sweep.SymbolicEngine)


class Line(NamedTuple):
    """While the probability runs from `start` to `end`, the marginal buyer's value falls from `high` to `low`."""

    start: Number
    end: Number
    high: Number
    low: Number

    def value(self, q: Number) -> Number:
        return self.high + (self.low - self.high) * (q - self.start) / (self.end - self.start)


class Visit(NamedTuple):
    """A moving agent's way through one band: the shares of the move at both ends, and its thresholds there.

    A threshold is the price at which the slack is 0.
    """

    line: Line
    enters: Number
    leaves: Number
    on_entry: Number
    on_exit: Number


class SymbolicEngine:
    def __init__(self, instance: Instance, optimistic: bool) -> None:
        require_small(instance, "sympy engine", MAX_AGENTS, MAX_INFLUENCES)
        self.instance, self.optimistic = instance, optimistic
        shared = {distribution: _lines(distribution.bands) for distribution in instance.distributions}
        self.lines = [
            shared[distribution] if (distribution := instance.distribution(agent)) else _lines(instance.bands(agent))
            for agent in range(len(instance))
        ]
        self.inflows = [[(source, rational(weight)) for source, weight in row] for row in instance.inflows]

    def climb(self, move: Move, prices: Prices) -> None:
        for agent, visit in self._visits(move):
            price = rational(prices[agent])
            if not self._leaves(visit.line, visit.on_entry - price, prices.above):
                self._refuse(move.where, agent, "it moves though nothing pushes it", price, visit.on_entry)
            if visit.on_exit > price if self.optimistic else visit.on_exit < price:
                self._refuse(move.where, agent, "it moves further than its slack allows", price, visit.on_exit)

    def barrier(self, where: str, vector: Entries, prices: Prices, changed: Integers | None = None) -> None:
        q, end = _rationals(vector), QQ(0 if self.optimistic else 1)
        for agent, own in enumerate(q):
            for line in islice(self._lines_between(agent, own, end), 1):
                price, threshold = rational(prices[agent]), line.value(own) + self._influence(q, agent)
                if self._leaves(line, threshold - price, prices.above):
                    self._refuse(where, agent, "its best response passes the barrier", price, threshold)

    def slide(self, move: Move, low: Fraction, high: Fraction) -> None:
        for agent, visit in self._visits(move):
            first, last = (rational(low) + rational(high - low) * share for share in (visit.enters, visit.leaves))
            threshold = _line(first, visit.on_entry, last, visit.on_exit)
            price, slack = _maximum(threshold - P, first, last)
            if slack > 0:
                self._refuse(move.where, agent, "it falls though it would buy more", price, threshold(price))

    def choice(self, claim: Choice) -> None:
        check_choice(claim)

    def revenues(self, spans: list[Span], sold: Fraction, claim: Conclusion) -> None:
        cost = rational(claim.cost)
        earned = (rational(claim.recommended_price) - cost) * rational(sold)
        if earned < rational(claim.guaranteed_revenue):
            raise Refuted(
                f"{claim.where}: the price {show(claim.recommended_price)} is only proved to earn "
                f"{shown(earned)}, less than {show(claim.guaranteed_revenue)}"
            )
        for span in spans:
            low, high = rational(span.low), rational(span.high)
            revenue = (P - cost) * _line(low, rational(span.at_low), high, rational(span.at_high))
            price, most = _maximum(revenue, low, high)
            if most > rational(claim.revenue_bound):
                raise Refuted(
                    f"{claim.where}: revenue may peak at {shown(most)} at price {shown(price)}, "
                    f"above the bound, {show(claim.revenue_bound)}"
                )

    def _visits(self, move: Move) -> Iterator[tuple[int, Visit]]:
        before, after = _rationals(move.before()), _rationals(move.after)
        for agent in move.agents.tolist():
            first, last = before[agent], after[agent]
            felt_before, felt_after = self._influence(before, agent), self._influence(after, agent)
            for line in self._lines_between(agent, first, last):
                ends = [min(max(own, line.start), line.end) for own in (first, last)]
                shares = [(own - first) / (last - first) for own in ends]
                felt = [felt_before + (felt_after - felt_before) * share for share in shares]
                yield agent, Visit(line, *shares, *map(add, map(line.value, ends), felt))

    def _lines_between(self, agent: int, first: Number, last: Number) -> Iterator[Line]:
        """The bands that the agent spends part of its way in, as it meets them."""
        lines = self.lines[agent]
        start = bisect_right(lines, min(first, last), key=attrgetter("end"))
        places = range(start, bisect_left(lines, max(first, last), key=attrgetter("start")))
        return map(lines.__getitem__, places if first < last else reversed(places))

    def _influence(self, q: list[Number], agent: int) -> Number:
        return sum(q[source] * weight for source, weight in self.inflows[agent])

    def _leaves(self, line: Line, slack: Number, above: bool) -> bool:
        """Whether an agent with this slack, and room to move in this band, moves away from the origin."""
        if self.optimistic:
            return slack < 0 or (slack == 0 and above)
        return slack > 0 or (slack == 0 and not above and line.low == line.high)

    def _refuse(self, where: str, agent: int, cause: str, price: Number, threshold: Number) -> NoReturn:
        raise Refuted(
            f"{where}: {self.instance.name(agent)}: {cause}: "
            f"at price {shown(price)} its slack is {shown(threshold - price)}"
        )


def _lines(bands: Sequence[Band]) -> list[Line]:
    lines, start = [], QQ(0)
    for low, high, share in reversed(bands):
        lines.append(Line(start, start + rational(share), rational(high), rational(low)))
        start = lines[-1].end
    return lines


def _rationals(vector: Entries) -> list[Number]:
    return [QQ(entry.numerator, entry.denominator * ONE) for entry in vector.tolist()]


def _line(low: Number, at_low: Number, high: Number, at_high: Number) -> Polynomial:
    slope = (at_high - at_low) / (high - low) if low < high else QQ(0)
    return (P - low) * slope + at_low


def _maximum(form: Polynomial, low: Number, high: Number) -> tuple[Number, Number]:
    """Where a polynomial of degree at most 2 is greatest on [low, high], and its value there."""
    prices, derivative = [low, high], form.diff(P)
    if derivative.coeff(P) and prices[0] < (top := -derivative.coeff(1) / derivative.coeff(P)) < prices[1]:
        prices.append(top)
    price = max(prices, key=form)
    return price, form(price)
