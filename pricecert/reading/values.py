"""What a number that a user hands us means."""

import numbers
from decimal import Decimal
from fractions import Fraction

from verifier.errors import InputError, quote
from verifier.model.numbers import parse_number, show

Number = Fraction | int | float | str | Decimal


def exact(value: object, what: str = "") -> Fraction:
    """Text means its decimal or fraction, and a float means its shortest decimal text: 0.1 is 1/10."""
    try:
        if isinstance(value, bool):
            raise InputError(f"{value} is not a number")
        if isinstance(value, numbers.Rational):
            return Fraction(int(value.numerator), int(value.denominator))
        if isinstance(value, str | Decimal | numbers.Real):
            return parse_number(str(value).strip())
        raise InputError(f"{quote(value)} is not a number")
    except InputError as error:
        raise InputError(f"{what}: {error}" if what else str(error)) from None


def share(value: object, what: str) -> Fraction:
    """A number strictly between 0 and 1, such as a gap."""
    number = exact(value, what)
    if not 0 < number < 1:
        raise InputError(f"{what} must be above 0 and below 1, not {show(number)}")
    return number
