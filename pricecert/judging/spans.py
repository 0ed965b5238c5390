"""Verified figures as closed intervals, so that one comparison serves exact results and proved bounds."""

from fractions import Fraction
from typing import Any, NamedTuple

from pricecert.report.rounding import at_least, at_most
from verifier.numbers import show

_ZERO, _DIGITS = Fraction(0), 12


class Span(NamedTuple):
    low: Fraction
    high: Fraction

    def __str__(self) -> str:
        if self.low == self.high:
            return show(self.low)
        return f"between {at_least(self.low, _DIGITS)} and {at_most(self.high, _DIGITS)}"

    def nearest(self, value: Fraction) -> Fraction:
        """The value is at least this far from the figure."""
        return max(_ZERO, self.low - value, value - self.high)

    def farthest(self, value: Fraction) -> Fraction:
        """The value is at most this far from the figure."""
        return max(value - self.low, self.high - value)

    def minus(self, other: "Span") -> "Span":
        return Span(self.low - other.high, self.high - other.low)

    def excludes(self, other: "Span") -> bool:
        return self.high < other.low or other.high < self.low


def exactly(value: Fraction) -> Span:
    return Span(value, value)


def probabilities(result: Any) -> dict[str, Span]:
    """Of a result at one price."""
    if result.kind == "enclosure":
        return {name: Span(*ends) for name, ends in result.intervals.items()}
    return {name: exactly(value) for name, value in result.probabilities.items()}


def revenue(result: Any) -> Span:
    """Of a result at one price."""
    if result.kind == "enclosure":
        return Span(result.guaranteed_revenue, result.revenue_bound)
    return exactly(result.revenue)


def supremum(result: Any) -> Span:
    """Of a search for the best price."""
    return Span(result.guaranteed_revenue if result.method == "bounds" else result.revenue_bound, result.revenue_bound)
