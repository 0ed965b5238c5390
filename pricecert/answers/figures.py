"""Figures that know what they promise, so that whoever prints one rounds it to its safe side."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any, NamedTuple

from pricecert.answers.rounding import (
    DIGITS,
    MANY_DIGITS,
    amount,
    at_least,
    at_most,
    between,
    brief,
    down,
    in_full,
    price_below,
    up,
)
from pricecert.answers.vectors import as_mpq
from pricecert.answers.words import priced
from verifier.model.numbers import show

ZERO = Fraction(0)


class Figure(Fraction):
    """Arithmetic on a figure gives a plain Fraction, which promises nothing."""

    def text(self, digits: int = DIGITS, currency: str = "") -> str:
        return priced(self._rounded(digits), currency)

    def _rounded(self, digits: int) -> str:
        raise NotImplementedError


class Floor(Figure):
    """The truth is at least this."""

    def _rounded(self, digits: int) -> str:
        return at_least(self, digits)

    def reached(self, digits: int = DIGITS, currency: str = "") -> str:
        return f"at least {self.text(digits, currency)}"


class Ceiling(Figure):
    """The truth is at most this."""

    def _rounded(self, digits: int) -> str:
        return at_most(self, digits)


class Exact(Figure):
    """The truth itself."""

    def _rounded(self, digits: int) -> str:
        return brief(self, digits)

    def reached(self, digits: int = DIGITS, currency: str = "") -> str:
        """As a guarantee: itself where that is short, and otherwise a floor."""
        is_short = at_least(self, digits) == at_most(self, digits)
        return self.text(digits, currency) if is_short else Floor(self).reached(digits, currency)


class Price(Figure):
    """A price to charge, which is never rounded."""

    def _rounded(self, digits: int) -> str:
        return in_full(self)


class Threshold(Figure):
    """A price at which something changes."""

    def _rounded(self, digits: int) -> str:
        return price_below(self, max(digits, MANY_DIGITS))


class Amounts(NamedTuple):
    """Money for a page: each rounding of the same name, with the currency."""

    currency: str

    def down(self, value: Fraction, digits: int = 4) -> str:
        return priced(down(value, digits), self.currency)

    def up(self, value: Fraction, digits: int = 4) -> str:
        return priced(up(value, digits), self.currency)

    def brief(self, value: Fraction, digits: int = DIGITS) -> str:
        return priced(brief(value, digits), self.currency)

    def price(self, value: Fraction) -> str:
        """Unrounded."""
        return priced(amount(value), self.currency)


class Interval(NamedTuple):
    """A floor and a ceiling on one figure, so that one comparison serves exact answers and proved bounds."""

    low: Fraction
    high: Fraction

    def __str__(self) -> str:
        """Exact where that is short, and otherwise rounded outwards."""
        if self.is_exact and not (text := show(self.low, MANY_DIGITS)).startswith("~"):
            return text
        return f"between {at_least(self.low, MANY_DIGITS)} and {at_most(self.high, MANY_DIGITS)}"

    def brief(self) -> str:
        """For a figure that bounds nothing: if it is exact, it may be rounded to the nearest."""
        return show(self.low, MANY_DIGITS) if self.is_exact else str(self)

    def text(self, digits: int = DIGITS, currency: str = "") -> str:
        """As in "1.5 to 1.6"."""
        return between(self.low, self.high, digits, currency)

    @property
    def is_exact(self) -> bool:
        return self.low == self.high

    @property
    def middle(self) -> Fraction:
        return self.low if self.is_exact else (self.low + self.high) / 2

    def nearest(self, value: Fraction) -> Fraction:
        """The value is at least this far from the figure."""
        return max(ZERO, self.low - value, value - self.high)

    def farthest(self, value: Fraction) -> Fraction:
        """The value is at most this far from the figure."""
        return max(value - self.low, self.high - value)

    def size(self) -> "Interval":
        """The absolute value."""
        return Interval(self.nearest(ZERO), self.farthest(ZERO))

    def times(self, factor: Fraction) -> "Interval":
        return Interval(*sorted(end * factor for end in self))

    def minus(self, other: "Interval") -> "Interval":
        return Interval(self.low - other.high, self.high - other.low)

    def excludes(self, other: "Interval") -> bool:
        return self.high < other.low or other.high < self.low


def exactly(value: Fraction) -> Interval:
    return Interval(value, value)


def share_lost(earned: Fraction, bound: Fraction) -> Fraction:
    """How far a guarantee lies below its bound, as a share of the bound."""
    return ZERO if earned >= bound else (bound - earned) / abs(bound or earned)


def as_json(value: Any) -> Any:
    """With each exact number as text: a price to charge as a decimal, and any other as a fraction."""
    if isinstance(value, str):
        return value
    if isinstance(value, Fraction):
        return in_full(value) if isinstance(value, Price) else str(as_mpq(value))
    if isinstance(value, Mapping):
        return {key: as_json(entry) for key, entry in value.items()}
    return [as_json(entry) for entry in value] if isinstance(value, list | tuple) else value
