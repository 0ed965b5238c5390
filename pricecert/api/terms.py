"""The seller's terms, from the numbers that a user hands us."""

from collections.abc import Sequence
from fractions import Fraction

from pricecert.reading.values import Number, exact
from verifier.errors import InputError, quote
from verifier.model.terms import Terms


def read_terms(
    cost: Number | None = None,
    value_error: Number | None = None,
    weight_error: Number | None = None,
    between: Sequence[Number] | None = None,
) -> Terms:
    return Terms(
        Fraction(0) if cost is None else exact(cost, "the cost"),
        _error(value_error, "the value error"),
        _error(weight_error, "the weight error"),
        None if between is None else read_range(between),
    )


def read_range(between: Sequence[Number]) -> tuple[Fraction, Fraction]:
    if isinstance(between, str) or not isinstance(between, Sequence) or len(between) != 2:
        raise InputError(f"between must be a pair of prices, (low, high), not {quote(between)}")
    return exact(between[0], "the low end of the range"), exact(between[1], "the high end of the range")


def _error(value: Number | None, what: str) -> Fraction:
    """A share, such as 0.05 or "5%"."""
    if isinstance(value, str) and value.rstrip().endswith("%"):
        return exact(value.rstrip()[:-1], what) / 100
    return Fraction(0) if value is None else exact(value, what)
