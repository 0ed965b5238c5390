"""Every rounding of a figure that a user sees. This file is trusted: a bound rounds to its safe side.

A guarantee goes through `at_least`, a ceiling through `at_most`, a price to charge through `in_full`, and any other
price through `price_below`. `brief` rounds to the nearest, so it is only for figures that promise nothing.
"""

from collections.abc import Sequence
from decimal import MAX_EMAX, MIN_EMIN, ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN, Context, Decimal
from fractions import Fraction

from verifier.model.numbers import decimal_text, show

DIGITS = 6
_MOST_DIGITS = 60


def rounded(value: Fraction, digits: int, rounding: str = ROUND_HALF_EVEN) -> Decimal:
    context = Context(prec=digits, rounding=rounding, Emax=MAX_EMAX, Emin=MIN_EMIN)
    return context.divide(Decimal(value.numerator), Decimal(value.denominator)).normalize(context)


def written(number: Decimal) -> str:
    return f"{number:f}" if -7 < number.adjusted() < 12 else f"{number:e}"


def brief(value: Fraction, digits: int = DIGITS) -> str:
    """A decimal, marked with `~` if it is rounded."""
    number = rounded(value, digits)
    return ("" if Fraction(number) == value else "~") + written(number)


def in_full(value: Fraction) -> str:
    """A price to charge. Rounded up it might lie past a jump, so it is never rounded at all."""
    return decimal_text(value)


def probability(value: Fraction) -> str:
    """Nearly sure is not printed as 1."""
    return "> 0.999999" if (text := brief(value)) == "~1" else text


def digits_apart(values: Sequence[Fraction]) -> int:
    """Enough digits to tell these numbers from each other, within reason."""
    different = set(values)
    enough = (
        digits
        for digits in range(DIGITS, _MOST_DIGITS, 3)
        if len({rounded(value, digits) for value in different}) == len(different)
    )
    return next(enough, _MOST_DIGITS)


def at_least(value: Fraction, digits: int = DIGITS) -> str:
    """A lower bound, rounded down so that it stays one."""
    return written(rounded(value, digits, ROUND_FLOOR))


def at_most(value: Fraction, digits: int = DIGITS) -> str:
    """An upper bound, rounded up so that it stays one."""
    return written(rounded(value, digits, ROUND_CEILING))


def guarantee(value: Fraction, digits: int = DIGITS, exact: bool = True) -> str:
    """A figure that is proved to be reached. "at least" is left out only if it is `exact`, and short."""
    return ("" if exact and Fraction(rounded(value, digits)) == value else "at least ") + at_least(value, digits)


def percent(share: Fraction) -> str:
    return f"{show(100 * share)}%"


def between(low: Fraction, high: Fraction, digits: int = DIGITS) -> str:
    """An interval, rounded outwards."""
    ends = at_least(low, digits), at_most(high, digits)
    return ends[0] if ends[0] == ends[1] else " to ".join(ends)


def price_below(value: Fraction, digits: int = 10) -> str:
    """A price, exact where that is short. Else it is rounded down, which only raises demand, and marked with `~`."""
    text = show(value, digits)
    return f"~{at_least(value, digits)}" if text.startswith("~") else text
