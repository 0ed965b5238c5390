"""Vectors to fractions. Entries on a large network have thousands of digits, where GMP is far quicker."""

from collections.abc import Iterable
from fractions import Fraction
from numbers import Rational
from typing import Any, NamedTuple, cast

from gmpy2 import mpq

from verifier.model.numbers import Vector


@Rational.register
class _LowestTerms(NamedTuple):
    """Fraction takes a Rational as it is, without looking for a common factor a second time."""

    numerator: int
    denominator: int


def as_fraction(value: Any) -> Fraction:
    """From GMP's rational."""
    return Fraction(cast(Rational, _LowestTerms(int(value.numerator), int(value.denominator))))


def as_mpq(value: Fraction) -> Any:
    return mpq(value.numerator, value.denominator)


def rationals(vector: Vector) -> Iterable[Any]:
    return (mpq(numerator, vector.denominator) for numerator in vector.numerators)


def fractions(vector: Vector) -> Iterable[Fraction]:
    return map(as_fraction, rationals(vector))


def total(vector: Vector) -> Fraction:
    return as_fraction(mpq(sum(vector.numerators), vector.denominator))
