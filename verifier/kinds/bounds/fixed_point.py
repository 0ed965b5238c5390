"""Numbers as 64-bit integers, each with a known error."""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from verifier.kinds.bounds.vectors import HALF_BITS, LOW_HALF, Integers
from verifier.model.decimals import Decimals

ROW_BITS, _MANTISSA_BITS = 58, 62
EXPONENT_OF_ZERO = -(2**40)


class Scaled:
    """Number k is below 2^exponents[k] in size. In units of 2^−62 of that, its mantissa is too low by less than 16.

    From Fractions, it is too low by less than 1, and a number other than 0 is above a quarter of the power.
    """

    def __init__(self, numbers: Sequence[Fraction]) -> None:
        if isinstance(numbers, Decimals):
            self._from_decimals(numbers)
            return
        self.mantissas, self.exponents = np.zeros((2, len(numbers)), np.int64)
        for k, number in enumerate(numbers):
            top, bottom = number.as_integer_ratio()
            exponent = top.bit_length() - bottom.bit_length() + 1
            shift = _MANTISSA_BITS - exponent
            self.mantissas[k] = (top << shift) // bottom if shift >= 0 else top // (bottom << -shift)
            self.exponents[k] = exponent if top else EXPONENT_OF_ZERO

    def _from_decimals(self, numbers: Decimals) -> None:
        """None is negative. The digits and the unit are each cut to 60 bits, so their product loses less than 4."""
        digits, places = np.asarray(numbers.digits), np.frombuffer(numbers.places, np.uint8)
        units = Scaled([numbers.times / 10**k for k in range(int(places.max(initial=0)) + 1)])
        lengths = np.searchsorted(1 << np.arange(63), digits, side="right")
        self.mantissas = times((digits << (63 - lengths)) >> 3, (units.mantissas >> 2)[places]) << 2
        self.exponents = np.where(digits, lengths + units.exponents[places], EXPONENT_OF_ZERO)

    def in_units(self, which: Integers | slice, tops: Integers) -> Integers:
        """In units of 2^(tops − 58): too low by less than 2 if the exponent is at most the top, or else by less
        than 17 if the number is at most 2⁵⁸ units. A Fraction too large to hold comes out at 2⁶⁰ or more in size.
        """
        shifts = tops - self.exponents[which] + (_MANTISSA_BITS - ROW_BITS)
        return self.mantissas[which] >> np.minimum(np.maximum(shifts, 0), 63)


def times(amounts: Integers, entries: Integers) -> Integers:
    """amounts·entries / 2⁶⁰, too low by less than 2. Both factors are in 0..2⁶⁰, so each half is at most 2³⁰."""
    a_high, e_high = amounts >> HALF_BITS, entries >> HALF_BITS
    return a_high * e_high + ((a_high * (entries & LOW_HALF) + (amounts & LOW_HALF) * e_high) >> HALF_BITS)
