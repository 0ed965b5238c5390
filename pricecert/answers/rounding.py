"""Every rounding of a figure that a user sees. This file is trusted: a bound rounds to its safe side.

A guarantee goes through `at_least`, a ceiling through `at_most`, a price to charge through `in_full`, and any other
price through `price_below`. `brief` rounds to the nearest, so it is only for figures that promise nothing.
"""

import re
from collections.abc import Sequence
from decimal import MAX_EMAX, MIN_EMIN, ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN, Context, Decimal
from fractions import Fraction

from pricecert.answers.words import priced
from verifier.model.numbers import decimal_text, show

DIGITS, MANY_DIGITS = 6, 10
_MOST_DIGITS = 60
_LONGEST_PRICE = 40
_MOST_WHOLE_DIGITS = 12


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


def percent(share: Fraction) -> str:
    return f"{show(100 * share)}%"


def between(low: Fraction, high: Fraction, digits: int = DIGITS, currency: str = "") -> str:
    """An interval, rounded outwards."""
    ends = priced(at_least(low, digits), currency), priced(at_most(high, digits), currency)
    return ends[0] if ends[0] == ends[1] else " to ".join(ends)


def price_below(value: Fraction, digits: int = MANY_DIGITS) -> str:
    """A price, exact where that is short. Else it is rounded down, which only raises demand, and marked with `~`."""
    text = show(value, digits)
    return f"~{at_least(value, digits)}" if text.startswith("~") else text


def price_text(price: Fraction) -> str:
    """Someone's price: in full if it is a decimal that anyone would write, and otherwise rounded down."""
    text = price_below(price, _LONGEST_PRICE)
    return price_below(price, 17) if text.startswith("~") else text


def down(value: Fraction, digits: int = 4) -> str:
    """A guarantee for a page: in a few digits, or in whole units if it has more."""
    return _with_commas(at_least(value, max(digits, _whole_digits(value))))


def up(value: Fraction, digits: int = 4) -> str:
    """As `down`, for a ceiling."""
    return _with_commas(at_most(value, max(digits, _whole_digits(value))))


def amount(value: Fraction) -> str:
    """A price or a cost for a page, unrounded. One with a long run of zeros gets an exponent."""
    short = at_least(value, _LONGEST_PRICE)
    return _with_commas(short if short == at_most(value, _LONGEST_PRICE) else in_full(value))


def _whole_digits(value: Fraction) -> int:
    return len(str(int(abs(value)))) if abs(value) < 10**_MOST_WHOLE_DIGITS else 0


def _with_commas(number: str) -> str:
    return re.sub(r"^(-?)([0-9]{4,12})(?=\.|$)", lambda found: f"{found[1]}{int(found[2]):,}", number)
