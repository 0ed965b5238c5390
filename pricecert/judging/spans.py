"""Verified figures as closed intervals, so that one comparison serves exact results and proved bounds."""

from fractions import Fraction
from typing import NamedTuple

from pricecert.api.results.advice import BestPriceResult
from pricecert.api.results.base import Result
from pricecert.api.results.enclosure import EnclosureResult
from pricecert.api.results.family import FamilyResult
from pricecert.api.results.group_bounds import GroupBoundsResult
from pricecert.api.results.point import PointResult
from pricecert.report.rounding import at_least, at_most, price_below
from verifier.model.numbers import show

AtPrices = PointResult | EnclosureResult
Search = BestPriceResult | FamilyResult | GroupBoundsResult

_ZERO, _DIGITS, _PRICE_DIGITS = Fraction(0), 10, 40


class Span(NamedTuple):
    low: Fraction
    high: Fraction

    def __str__(self) -> str:
        """Exact where that is short, and otherwise rounded outwards."""
        if self.is_exact and not (text := show(self.low, _DIGITS)).startswith("~"):
            return text
        return f"between {at_least(self.low, _DIGITS)} and {at_most(self.high, _DIGITS)}"

    def brief(self) -> str:
        """For a figure that bounds nothing: if it is exact, it may be rounded to the nearest."""
        return show(self.low, _DIGITS) if self.is_exact else str(self)

    @property
    def is_exact(self) -> bool:
        return self.low == self.high

    def nearest(self, value: Fraction) -> Fraction:
        """The value is at least this far from the figure."""
        return max(_ZERO, self.low - value, value - self.high)

    def farthest(self, value: Fraction) -> Fraction:
        """The value is at most this far from the figure."""
        return max(value - self.low, self.high - value)

    def size(self) -> "Span":
        """The absolute value."""
        return Span(self.nearest(_ZERO), self.farthest(_ZERO))

    def minus(self, other: "Span") -> "Span":
        return Span(self.low - other.high, self.high - other.low)

    def excludes(self, other: "Span") -> bool:
        return self.high < other.low or other.high < self.low


def exactly(value: Fraction) -> Span:
    return Span(value, value)


def price_text(price: Fraction) -> str:
    """In full if it is a decimal that anyone would write, and otherwise rounded down."""
    text = price_below(price, _PRICE_DIGITS)
    return price_below(price, 17) if text.startswith("~") else text


def money(result: Result) -> str:
    return "profit" if result.cost else "revenue"


def probabilities(result: AtPrices) -> dict[str, Span]:
    if isinstance(result, EnclosureResult):
        return {name: Span(*ends) for name, ends in result.intervals.items()}
    return {name: exactly(value) for name, value in result.probabilities.items()}


def earnings(result: AtPrices) -> Span:
    """The expected revenue or, with a cost, profit."""
    if isinstance(result, EnclosureResult):
        return Span(result.guaranteed_profit, result.profit_bound)
    return exactly(result.profit)


def supremum(result: Search) -> Span:
    return Span(result.guaranteed_profit if result.method == "bounds" else result.profit_bound, result.profit_bound)
