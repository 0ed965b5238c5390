"""A long column of decimal numbers, held as machine integers instead of a Fraction each."""

from array import array
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import chain, compress, count
from operator import gt, mul
from typing import Any

_POWERS = [10**places for places in range(256)]


@dataclass(frozen=True, repr=False)
class Decimals(Sequence[Fraction]):
    """Entry k is digits[k]·times / 10^places[k]. `digits` is an `array("q")`, and `times` is not negative."""

    digits: "array[int]"
    places: bytes
    times: Fraction = Fraction(1)

    def __post_init__(self) -> None:
        if self.digits.typecode != "q" or len(self.digits) != len(self.places) or self.times < 0:
            raise ValueError("decimals need 64-bit digits, a count of places for each, and a factor ≥ 0")

    def __len__(self) -> int:
        return len(self.digits)

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return Decimals(self.digits[index], self.places[index], self.times)
        return self._value(self.digits[index], self.places[index])

    def __iter__(self) -> Iterator[Fraction]:
        return map(self._value, self.digits, self.places)

    def _value(self, digits: int, places: int) -> Fraction:
        return Fraction(digits * self.times.numerator, _POWERS[places] * self.times.denominator)


def scaled(numbers: Sequence[Fraction], factor: Fraction) -> Sequence[Fraction]:
    """Each number times a factor ≥ 0."""
    if isinstance(numbers, Decimals):
        return replace(numbers, times=numbers.times * factor)
    return tuple(number * factor for number in numbers)


def picked(numbers: Sequence[Fraction], positions: Sequence[int]) -> Sequence[Fraction]:
    if isinstance(numbers, Decimals):
        digits = array("q", map(numbers.digits.__getitem__, positions))
        return Decimals(digits, bytes(map(numbers.places.__getitem__, positions)), numbers.times)
    return tuple(map(numbers.__getitem__, positions))


def joined(parts: Sequence[Sequence[Fraction]]) -> Sequence[Fraction]:
    """One part after the other."""
    packed = [part for part in parts if isinstance(part, Decimals)]
    if len(packed) < len(parts) or len({part.times for part in packed}) != 1:
        return tuple(chain.from_iterable(parts))
    digits = array("q", b"".join(part.digits.tobytes() for part in packed))
    return Decimals(digits, b"".join(part.places for part in packed), packed[0].times)


def first_negative(numbers: Sequence[Fraction]) -> int | None:
    signs = numbers.digits if isinstance(numbers, Decimals) and numbers.times else [x.numerator for x in numbers]
    return None if min(signs, default=0) >= 0 else next(k for k, sign in enumerate(signs) if sign < 0)


def first_above(numbers: Sequence[Fraction], limits: Sequence[Fraction]) -> int | None:
    """The first position at which a number exceeds its limit. The two have one length."""
    above = map(gt, numbers, limits)
    if isinstance(numbers, Decimals) and isinstance(limits, Decimals) and numbers.times == limits.times != 0:
        left = map(mul, numbers.digits, map(_POWERS.__getitem__, limits.places))
        right = map(mul, limits.digits, map(_POWERS.__getitem__, numbers.places))
        above = map(gt, numbers.digits, limits.digits) if numbers.places == limits.places else map(gt, left, right)
    return next(compress(count(), above), None)
