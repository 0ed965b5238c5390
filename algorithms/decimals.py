"""Short decimals, for prices that people will charge and bounds that they will read."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import count, islice
from math import ceil, floor, log10

_FINEST_ROUNDING = Fraction(1, 10**20)
_MOST_DIGITS = 30  # of a neighbour; a price such as 1/3 has them without end


def units(size: Fraction) -> Iterator[Fraction]:
    """Falling powers of ten, from one above this positive number."""
    bits = size.numerator.bit_length() - size.denominator.bit_length() + 1
    return (Fraction(10) ** exponent for exponent in count(int(bits * log10(2)) + 1, -1))


def unit_below(size: Fraction) -> Fraction:
    """The greatest power of ten that is at most this positive number."""
    return next(unit for unit in units(size) if unit <= size)


def rounded_outwards(earned: Fraction, bound: Fraction, gap: Fraction) -> tuple[Fraction, Fraction]:
    """A guarantee and its bound as short decimals. Each moves by a hundredth of the gap at most."""
    if not bound:
        return earned, bound
    unit = unit_below(max(gap / 100, _FINEST_ROUNDING) * (earned or bound))
    return floor(earned / unit) * unit, ceil(bound / unit) * unit


def shortest_between(low: Fraction, high: Fraction) -> Fraction:
    """A number in [low, high] with few digits. The ends must differ, or be a decimal."""
    if low == high:
        return low
    nearest = (round((low + high) / 2 / unit) * unit for unit in units(high - low))
    return next(value for value in nearest if low <= value <= high)


def neighbours(price: Fraction) -> Iterator[Fraction]:
    """The decimals next to this one that have fewer digits, shortest first."""
    for unit in islice(units(price), _MOST_DIGITS) if price else ():
        below = price // unit * unit
        if below == price:
            return
        if below:
            yield from (below + unit, below)
