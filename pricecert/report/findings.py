"""What follows, in exact arithmetic, from verified curves. Only prices ≥ 0 count."""

from bisect import bisect_left
from dataclasses import dataclass
from fractions import Fraction
from itertools import groupby
from typing import Literal

from pricecert.report.rounding import price_below
from verifier.kinds.sweep.facts import CurveFacts
from verifier.kinds.sweep.optimum import revenue_on

ZERO = Fraction(0)
Interval = tuple[Fraction, Fraction]
Limit = Literal["below", "at", "above"]
LIMITS: tuple[Limit, ...] = ("below", "at", "above")


@dataclass(frozen=True)
class Span:
    """An interval of prices. `high` is None if it has no end."""

    low: Fraction
    high: Fraction | None
    has_low: bool
    has_high: bool

    def text(self, symbol: str, digits: int) -> str:
        low, after = price_below(self.low, digits), "≤" if self.has_low else "<"
        if self.high is None:
            return f"{low} {after} {symbol}"
        if self.low == self.high:
            return f"{symbol} = {low}"
        return f"{low} {after} {symbol} {'≤' if self.has_high else '<'} {price_below(self.high, digits)}"


@dataclass(frozen=True)
class Reading:
    """The curve at a price, or its limit there from one side. `earned` is the revenue less the cost."""

    price: Fraction
    limit: Limit
    demand: Fraction
    earned: Fraction


def ends(curve: CurveFacts) -> tuple[Fraction, Fraction | None]:
    """The first and the last price that the curve speaks of."""
    return curve.segments[0].low or ZERO, curve.segments[-1].high


def breakpoints(curve: CurveFacts) -> list[Fraction]:
    """The curve's ends, and each price between them at which some agent changes its state."""
    triples = zip(curve.segments, curve.segments[1:], curve.segments[2:], strict=False)
    changes = (at.low for below, at, above in triples if at.is_point and below.structure != above.structure)
    return sorted({price for price in (*ends(curve), *changes) if price is not None and price >= 0})


def reading(curve: CurveFacts, price: Fraction, limit: Limit = "at") -> Reading:
    index = curve.locate(price)
    if not curve.segments[index].is_point:
        return Reading(price, limit, curve.demand_at(price), revenue_on(curve.segments[index], price))
    segment = curve.segments[_beside(curve, index, LIMITS.index(limit) - 1)]
    totals = segment.at_high if limit == "below" else segment.at_low
    return Reading(price, limit, totals.demand, totals.fixed + price * totals.rated)


def _beside(curve: CurveFacts, index: int, step: int) -> int:
    return min(max(index + step, 0), len(curve.segments) - 1)


def limits_at(curve: CurveFacts, price: Fraction, jumps: set[Fraction]) -> tuple[Limit, ...]:
    """The readings that describe this price: the value alone, or at a jump its limits from inside the curve too."""
    if price not in jumps:
        return ("at",)
    first, last = ends(curve)
    return LIMITS[price == first : 2 if price == last else 3]


def not_unique(least: CurveFacts, greatest: CurveFacts) -> list[Span]:
    """The prices with more than one equilibrium, as maximal intervals.

    Every equilibrium lies between these two, so it is unique just where their demands agree. Between
    neighbouring breakpoints the difference is linear and ≥ 0, so any one price inside decides for all.
    """
    prices = sorted({*breakpoints(least), *breakpoints(greatest)})
    parts: list[tuple[Span, Fraction]] = []
    for low, high in zip(prices, [*prices[1:], None], strict=True):
        parts.append((Span(low, low, True, True), low))
        if low != ends(least)[1]:
            parts.append((Span(low, high, False, False), low + 1 if high is None else (low + high) / 2))
    runs = groupby(parts, key=lambda part: least.demand_at(part[1]) != greatest.demand_at(part[1]))
    spans = ([span for span, _ in run] for differs, run in runs if differs)
    return [Span(run[0].low, run[-1].high, run[0].has_low, run[-1].has_high) for run in spans]


def segments_in(curve: CurveFacts, agent: int, states: str) -> int:
    """On how many segments, from the cheapest up, the agent is in one of `states`: "WO" or "O"."""
    return bisect_left(curve.segments, True, key=lambda segment: segment.structure[agent] not in states)


def jumping_agents(curve: CurveFacts, price: Fraction) -> list[int]:
    """Those whose probability is discontinuous at the price of a jump, the farthest fall first."""
    index = curve.locate(price)
    below, above = curve.ends(_beside(curve, index, -1))[1], curve.ends(_beside(curve, index, 1))[0]
    pairs = zip(below.numerators, above.numerators, strict=True)
    falls = [x * above.denominator - y * below.denominator for x, y in pairs]
    return sorted((agent for agent, fall in enumerate(falls) if fall), key=falls.__getitem__, reverse=True)
