"""Tells right figures that were rounded for print from wrong ones. It names a mistake, and changes no verdict."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from pricecert.answers.figures import Interval
from pricecert.answers.rounding import at_most
from pricecert.reading.claims import Printed
from verifier.model.numbers import integer_text, parse_number

# A coarser tolerance makes an audit by bounds ask for wider ones: up to a hundredth of it.
_ROOM_FOR_BOUNDS = Fraction(21, 20)


def half_units(figures: Sequence[Printed]) -> list[Fraction] | None:
    """How far rounding may have moved each figure. None if they are too short to show that they were rounded.

    Programs drop trailing zeros, so 0.5 beside 0.123 is taken for 0.500. A column is rounded either to the places
    of its longest figure or to as many significant digits.
    """
    written = [(x, x.places) for x in figures if x.places is not None]
    finest = max((places for _, places in written), default=0)
    digits = max((_digits(x, places) for x, places in written), default=0)
    if digits < 2 and finest < 2:
        return None

    def half_unit(x: Printed) -> Fraction:
        if x.places is None:
            return Fraction(0)
        places = min(finest, x.places + digits - _digits(x, x.places)) if x else finest
        return Fraction(10) ** -places / 2

    return list(map(half_unit, figures))


def _digits(value: Fraction, places: int) -> int:
    return len(integer_text(int(abs(value) * Fraction(10) ** places))) if value else 0


def agree(figures: Sequence[Printed], truth: Sequence[Interval], allowed: Sequence[Fraction]) -> Fraction | None:
    """The most that rounding moves a figure, if each is the truth rounded or within what it is `allowed`."""
    halves = half_units(figures)
    if halves is None:
        return None
    each = zip(figures, truth, halves, allowed, strict=True)
    return max(halves) if all(true.farthest(x) <= max(half, slack) for x, true, half, slack in each) else None


def remedy(needed: Fraction | None, exact: bool, what: str = "them") -> tuple[str, dict[str, Any]]:
    """A sentence and the details that name a tolerance of at least `needed`, if there is one."""
    if needed is not None:
        text = at_most(needed if exact else needed * _ROOM_FOR_BOUNDS, 1)
        if (tolerance := parse_number(text)) < 1:
            return f"--tolerance {text} passes {what}.", {"mistake": "rounded", "passing_tolerance": tolerance}
    return "So few digits are left that no --tolerance passes.", {"mistake": "rounded", "passing_tolerance": None}
