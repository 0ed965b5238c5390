"""Names and figures as a page or a table prints them."""

import re
from collections.abc import Callable, Sequence
from fractions import Fraction

from pricecert.report.rounding import at_least, at_most, in_full

_NAMES_LISTED = 8
_MOST_WHOLE_DIGITS = 12


def readable(name: str) -> str:
    """An id in full, with escapes for whatever would be invisible or would reorder the line."""
    return name if name.isprintable() and name.strip() else repr(name)


def listed(names: Sequence[str]) -> str:
    shown = ", ".join(map(readable, names[:_NAMES_LISTED]))
    return shown + (f" and {len(names) - _NAMES_LISTED:,} more" if len(names) > _NAMES_LISTED else "")


def side_name(optimistic: bool) -> str:
    return "Optimistic" if optimistic else "Pessimistic"


def earnings(cost: Fraction) -> str:
    return "profit" if cost else "revenue"


def down(value: Fraction, digits: int = 4) -> str:
    """A guarantee in a few digits, or in whole units if it has more."""
    return _few_digits(at_least, value, digits)


def up(value: Fraction, digits: int = 4) -> str:
    """As `down`, for a ceiling."""
    return _few_digits(at_most, value, digits)


def _few_digits(rounding: Callable[[Fraction, int], str], value: Fraction, digits: int) -> str:
    whole = len(str(int(abs(value)))) if abs(value) < 10**_MOST_WHOLE_DIGITS else 0
    return _grouped(rounding(value, max(digits, whole)))


def amount(value: Fraction) -> str:
    """A price or a cost, unrounded. One with a long run of zeros gets an exponent."""
    short = at_least(value, 40)
    return _grouped(short if short == at_most(value, 40) else in_full(value))


def _grouped(number: str) -> str:
    """With commas between the thousands."""
    return re.sub(r"^(-?)([0-9]{4,12})(?=\.|$)", lambda found: f"{found[1]}{int(found[2]):,}", number)
