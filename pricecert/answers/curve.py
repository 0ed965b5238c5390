"""A verified sweep: the exact equilibrium at every price, or on some windows of prices."""

from bisect import bisect_left
from collections.abc import Container, Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import groupby
from typing import Literal, NamedTuple

from pricecert.answers.figures import ZERO
from pricecert.answers.rounding import price_below
from pricecert.answers.vectors import fractions
from verifier.errors import InputError
from verifier.kinds.sweep.facts import CurveFacts
from verifier.kinds.sweep.optimum import revenue_on
from verifier.kinds.sweep.steps import Segment
from verifier.model.numbers import Vector, show

Limit = Literal["below", "at", "above"]
LIMITS: tuple[Limit, ...] = ("below", "at", "above")


class Spot(NamedTuple):
    """A point of a curve, or its limit there from one side. `earned` is the revenue less the cost."""

    price: Fraction
    earned: Fraction
    buyers: Fraction
    limit: Limit = "at"


@dataclass(frozen=True)
class PriceRange:
    """None is no end."""

    low: Fraction | None
    high: Fraction | None
    includes_low: bool = True
    includes_high: bool = True

    def meets(self, low: Fraction, high: Fraction) -> bool:
        """Whether the range, with its ends, holds a price from `low` to `high`."""
        return (self.low is None or self.low <= high) and (self.high is None or low <= self.high)

    def text(self, symbol: str, digits: int) -> str:
        low, after = price_below(self.low or ZERO, digits), "≤" if self.includes_low else "<"
        if self.high is None:
            return f"{low} {after} {symbol}"
        if self.low == self.high:
            return f"{symbol} = {low}"
        return f"{low} {after} {symbol} {'≤' if self.includes_high else '<'} {price_below(self.high, digits)}"


class Curve:
    """`windows` rise in price, as does every list here. Under errors, `instance` is the worst case."""

    def __init__(self, windows: list[CurveFacts]) -> None:
        self.windows = windows
        self.instance, self.optimistic = windows[0].setting.instance, windows[0].setting.optimistic
        self.ranges = [PriceRange(window.segments[0].low, window.segments[-1].high) for window in windows]
        self.jumps = {jump.price: jump.pivots for window in windows for jump in window.jumps}

    def covers(self, price: Fraction) -> bool:
        return any(window.covers(price) for window in self.windows)

    def extent(self) -> str:
        """In words, for a curve that has ends."""
        return " and ".join(f"from {show(each.low or 0)} to {show(each.high or 0)}" for each in self.ranges)

    def window_at(self, price: Fraction) -> CurveFacts:
        for window in self.windows:
            if window.covers(price):
                return window
        raise InputError(
            f"this result states the equilibrium only {self.extent()}, not at {show(price)}; "
            "`equilibrium` gives it at any price"
        )

    def segments(self) -> Iterator[tuple[CurveFacts, int, Segment]]:
        return ((window, *each) for window in self.windows for each in enumerate(window.segments))

    def corners(self) -> dict[Fraction, list[Segment]]:
        """Each end of a piece, with the segments that meet there."""
        return {
            segment.low: window.segments[max(index - 1, 0) : index + 2]
            for window, index, segment in self.segments()
            if segment.is_point and segment.low is not None
        }

    @cached_property
    def breakpoints(self) -> list[Fraction]:
        """The prices at which some agent starts or finishes."""
        return [price for price, near in self.corners().items() if len({each.structure for each in near}) > 1]

    @cached_property
    def landmarks(self) -> list[Fraction]:
        """The breakpoints and the curve's ends, from the price 0 up."""
        ends = self.ranges[0].low or ZERO, self.ranges[-1].high
        return sorted({price for price in (*ends, *self.breakpoints) if price is not None and price >= 0})

    def vector_at(self, price: Fraction) -> Vector:
        return self.window_at(price).vector_at(price)

    def at(self, price: Fraction) -> dict[str, Fraction]:
        return dict(zip(self.instance.ids, fractions(self.vector_at(price)), strict=True))

    def spot(self, price: Fraction, limit: Limit = "at") -> Spot:
        window = self.window_at(price)
        index = window.locate(price)
        if not window.segments[index].is_point:
            return Spot(price, revenue_on(window.segments[index], price), window.demand_at(price), limit)
        segment = window.segments[_beside(window, index, LIMITS.index(limit) - 1)]
        totals = segment.at_high if limit == "below" else segment.at_low
        return Spot(price, totals.fixed + price * totals.rated, totals.demand, limit)

    def buyers_around(self, price: Fraction) -> list[Fraction | None]:
        """Just below the price, at it and just above it. A limit from outside the price's window is None."""
        first, last = self.window_at(price).between or (None, None)
        outside = {"below": price == first, "at": False, "above": price == last}
        return [None if outside[limit] else self.spot(price, limit).buyers for limit in LIMITS]

    def limits_at(self, price: Fraction, jumps: Container[Fraction]) -> tuple[Limit, ...]:
        """What describes a price ≥ 0: the value alone or, at one of `jumps`, its limits from inside the curve too."""
        if price not in jumps:
            return ("at",)
        return LIMITS[price == self.landmarks[0] : 2 if price == self.ranges[-1].high else 3]

    def jumping_agents(self, price: Fraction) -> list[int]:
        """Those whose probability is discontinuous at the price of a jump, the farthest fall first."""
        window = self.window_at(price)
        index = window.locate(price)
        below, above = window.ends(_beside(window, index, -1))[1], window.ends(_beside(window, index, 1))[0]
        pairs = zip(below.numerators, above.numerators, strict=True)
        falls = [x * above.denominator - y * below.denominator for x, y in pairs]
        return sorted((agent for agent, fall in enumerate(falls) if fall), key=falls.__getitem__, reverse=True)

    def segments_in(self, agent: int, states: str) -> int:
        """On how many segments of the first window, from the cheapest up, the agent is in one of `states`: WO or O."""
        return bisect_left(self.windows[0].segments, True, key=lambda segment: segment.structure[agent] not in states)


def _beside(window: CurveFacts, index: int, step: int) -> int:
    return min(max(index + step, 0), len(window.segments) - 1)


def not_unique(least: Curve, greatest: Curve) -> list[PriceRange]:
    """The prices ≥ 0 with more than one equilibrium, as maximal ranges.

    Every equilibrium lies between these two, so it is unique just where their demands agree. Between
    neighbouring breakpoints the difference is linear and ≥ 0, so any one price inside decides for all.
    """
    prices = sorted({*least.landmarks, *greatest.landmarks})
    parts: list[tuple[PriceRange, Fraction]] = []
    for low, high in zip(prices, [*prices[1:], None], strict=True):
        parts.append((PriceRange(low, low), low))
        if low != least.ranges[-1].high:
            parts.append((PriceRange(low, high, False, False), low + 1 if high is None else (low + high) / 2))
    runs = groupby(parts, key=lambda part: least.spot(part[1]).buyers != greatest.spot(part[1]).buyers)
    apart = ([each for each, _ in run] for differs, run in runs if differs)
    return [PriceRange(run[0].low, run[-1].high, run[0].includes_low, run[-1].includes_high) for run in apart]
