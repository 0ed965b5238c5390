"""How far someone else's figure may be from the certified one. No proof depends on it."""

from fractions import Fraction

from pricecert.reading.values import exact
from verifier.errors import InputError
from verifier.model.numbers import show

DEFAULT_TOLERANCE = "1e-6"


def read_tolerance(value: object) -> Fraction:
    tolerance = exact(value, "the tolerance")
    if not 0 <= tolerance < 1:
        raise InputError(f"the tolerance must be at least 0 and below 1, not {show(tolerance)}")
    return tolerance
