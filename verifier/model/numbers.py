"""Exact numbers to and from text, at any length, without touching CPython's limit on int and str."""

import re
from dataclasses import dataclass
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal
from fractions import Fraction

from verifier.errors import InputError, quote

MAX_INPUT_DIGITS = 50_000
MAX_EXPONENT = 10_000
MAX_CERTIFICATE_DIGITS = 1_000_000

_SAFE_DIGITS = 600  # below the lowest limit that sys.set_int_max_str_digits accepts
_DECIMAL = re.compile(r"([+-]?)(?=\.?[0-9])([0-9]*)(?:\.([0-9]*))?(?:[eE]([+-]?[0-9]+))?")
_RATIO = re.compile(r"([+-]?)([0-9]+)/([0-9]+)")


@dataclass(frozen=True)
class Vector:
    """One rational for each agent, over a shared positive denominator."""

    numerators: list[int]
    denominator: int

    def __getitem__(self, agent: int) -> Fraction:
        return Fraction(self.numerators[agent], self.denominator)

    def fractions(self) -> list[Fraction]:
        return [Fraction(numerator, self.denominator) for numerator in self.numerators]


def _from_digits(digits: str) -> int:
    if len(digits) <= _SAFE_DIGITS:
        return int(digits)
    half = len(digits) // 2
    return _from_digits(digits[:-half]) * 10**half + _from_digits(digits[-half:])


def parse_number(text: str, max_digits: int = MAX_INPUT_DIGITS) -> Fraction:
    """The exact value of `7`, `-3/2`, `0.1`, `.8` or `1E-3`."""
    if len(text) > max_digits:
        raise InputError(f"the number {quote(text)} is longer than the limit of {max_digits:,} digits")
    if ratio := _RATIO.fullmatch(text):
        sign, top, bottom = ratio.groups()
        if not bottom.strip("0"):
            raise InputError(f"the number {quote(text)} divides by zero")
        value = Fraction(_from_digits(top), _from_digits(bottom))
    elif decimal := _DECIMAL.fullmatch(text):
        sign, whole, places, exponent = decimal.groups(default="")
        if len(exponent) > 20 or abs(int(exponent or 0)) > MAX_EXPONENT:
            raise InputError(f"the exponent of {quote(text)} is past the limit of {MAX_EXPONENT:,}")
        digits, shift = _from_digits(whole + places), int(exponent or 0) - len(places)
        value = Fraction(digits * 10**shift) if shift >= 0 else Fraction(digits, 10**-shift)
    else:
        raise InputError(f"{quote(text)} is not a number")
    return -value if sign == "-" else value


def integer_text(value: int) -> str:
    return str(value) if value.bit_length() < 3 * _SAFE_DIGITS else str(Decimal(value))


def number_text(value: Fraction | int) -> str:
    """`"7"` or `"3/2"`: the form of every exact number that we write."""
    if value.denominator == 1:
        return integer_text(value.numerator)
    return f"{integer_text(value.numerator)}/{integer_text(value.denominator)}"


def is_decimal(value: Fraction) -> bool:
    """Whether the number has finitely many decimal places."""
    return pow(10, value.denominator.bit_length(), value.denominator) == 0


def _decimal(value: Fraction, digits: int) -> Decimal:
    context = Context(prec=digits, Emax=MAX_EMAX, Emin=MIN_EMIN)
    return context.divide(Decimal(value.numerator), Decimal(value.denominator))


def decimal_text(value: Fraction) -> str:
    """Every decimal place of a number that has finitely many; the fraction otherwise."""
    if not is_decimal(value):
        return number_text(value)
    return f"{_decimal(value, value.numerator.bit_length() + value.denominator.bit_length()):f}"


def show(value: Fraction | int, digits: int = 10) -> str:
    """A number for people: exact where that is short, else rounded and marked with `~`."""
    value = Fraction(value)
    rounded = _decimal(value, digits)
    text = f"{rounded:f}" if -7 < rounded.adjusted() < digits else f"{rounded:e}"
    if Fraction(rounded) == value:
        return text
    return number_text(value) if value.denominator < 1000 and abs(value) < 10**digits else f"~{text}"
