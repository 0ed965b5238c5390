"""The distribution of an agent's value: a mixture of uniform bands and single points."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import accumulate, pairwise
from math import lcm
from operator import attrgetter
from typing import NamedTuple, Self

from verifier.errors import InputError, quote
from verifier.model.numbers import number_text, show

MAX_BANDS = 100_000
MAX_DENOMINATOR_DIGITS = 20_000
MAX_SHARE_DIGITS = 10**8  # in all the shares of one distribution, written over their common denominator


class Band(NamedTuple):
    """With probability `share`, the value is uniform from `low` to `high`. It is a *point* if the two are equal."""

    low: Fraction
    high: Fraction
    share: Fraction


@dataclass(frozen=True, repr=False)
class Distribution:
    """The bands are canonical: they rise, meet at most at their ends, and have positive shares that sum to 1."""

    name: str
    bands: tuple[Band, ...]

    def __post_init__(self) -> None:
        _check_bands(self.name, self.bands)
        if not all(band.share for band in self.bands):
            raise _refusal(self.name, "has a band with the share 0")
        for below, above in pairwise(self.bands):
            if below.high > above.low or below.low == above.high:
                raise _refusal(self.name, f"has bands that overlap or do not rise, at {show(above.low)}")
        _check_digits(self.name, [band.share for band in self.bands])
        if self.knots[-1] != 1:
            raise _refusal(self.name, f"has shares that sum to {show(self.knots[-1])}, not 1")

    @classmethod
    def mixture(cls, name: str, bands: Iterable[tuple[Fraction | int, Fraction | int, Fraction | int]]) -> Self:
        """From (low, high, count) in any order. Bands may overlap or repeat, and counts need not sum to 1."""
        counts: defaultdict[tuple[Fraction | int, Fraction | int], Fraction] = defaultdict(Fraction)
        for low, high, count in bands:
            if count < 0:
                raise _refusal(name, f"has a negative share, {show(count)}")
            if count:
                counts[low, high] += count
        given = [Band(Fraction(low), Fraction(high), count) for (low, high), count in counts.items()]
        _check_bands(name, given)
        _check_digits(name, [band.share for band in given])
        total = sum(band.share for band in given)
        return cls(name, tuple(Band(low, high, count / total) for low, high, count in _disjoint(name, given)))

    def __repr__(self) -> str:
        return f"<Distribution {quote(self.name)}: {len(self.bands):,} bands, {show(self.low)} to {show(self.high)}>"

    def __hash__(self) -> int:
        return hash(self.name)

    @property
    def low(self) -> Fraction:
        return self.bands[0].low

    @property
    def high(self) -> Fraction:
        return self.bands[-1].high

    @cached_property
    def falling(self) -> tuple[Band, ...]:
        """The bands in the order in which they come to buy, from the highest values down."""
        return self.bands[::-1]

    @cached_property
    def knots(self) -> tuple[Fraction, ...]:
        """From 0 to 1. The band `falling[k]` takes the probability of buying from `knots[k]` to `knots[k + 1]`."""
        return tuple(accumulate((band.share for band in self.falling), initial=Fraction(0)))

    def share_from(self, value: Fraction) -> Fraction:
        """The probability of at least this value."""
        short = bisect_left(self.bands, value, key=attrgetter("low"))  # the bands that start below it
        share = self.knots[len(self.bands) - short]
        if short and (band := self.bands[short - 1]).high > value:
            share += band.share * (band.high - value) / (band.high - band.low)
        return share

    def value_at(self, share: Fraction) -> Fraction:
        """The greatest value that has at least this share from it upwards. The share is from 0 to 1."""
        place = bisect_left(self.knots, share, 1) - 1
        low, high, own = self.falling[place]
        return high - (high - low) * (share - self.knots[place]) / own

    def scaled(self, factor: Fraction) -> "Distribution":
        """With each value multiplied by a factor ≥ 0."""
        if not factor:
            return Distribution.mixture(self.name, [(0, 0, 1)])
        return Distribution(self.name, tuple(Band(low * factor, high * factor, s) for low, high, s in self.bands))

    def to_list(self) -> list[dict[str, str]]:
        """The instance file's layout, with numbers as exact strings."""
        return [dict(zip(Band._fields, map(number_text, band), strict=True)) for band in self.bands]


def _refusal(name: str, cause: str) -> InputError:
    return InputError(f"the distribution {quote(name)} {cause}")


def _check_bands(name: str, bands: list[Band] | tuple[Band, ...]) -> None:
    if not bands:
        raise _refusal(name, "has no band with a share above 0")
    if len(bands) > MAX_BANDS:
        raise _refusal(name, f"has {len(bands):,} bands, past the limit of {MAX_BANDS:,}; round its values")
    for low, high, share in bands:
        if low < 0:
            raise _refusal(name, f"has a negative value, {show(low)}")
        if low > high:
            raise _refusal(name, f"has a band with low {show(low)} above high {show(high)}")
        if share < 0:
            raise _refusal(name, f"has a negative share, {show(share)}")


def _check_digits(name: str, numbers: list[Fraction]) -> None:
    digits, common = min(MAX_DENOMINATOR_DIGITS, MAX_SHARE_DIGITS // len(numbers)), 1
    too_long = 10**digits
    for denominator in {number.denominator for number in numbers}:
        if (common := lcm(common, denominator)) >= too_long:
            raise _refusal(name, f"needs shares of more than {digits:,} digits; round its bands' ends and shares")


def _disjoint(name: str, bands: list[Band]) -> list[Band]:
    """The same mixture, cut at every end of a band. No two of the given bands have the same ends."""
    points = {low: count for low, high, count in bands if low == high}
    density_changes: defaultdict[Fraction, Fraction] = defaultdict(Fraction)
    densities = [(low, high, count / (high - low)) for low, high, count in bands if low < high]
    if _overlap(densities):  # only then do densities add up, and their denominators multiply
        _check_digits(name, [density for _, _, density in densities])
    for low, high, density in densities:
        density_changes[low] += density
        density_changes[high] -= density
    pieces, density, previous = [], Fraction(0), Fraction(0)
    for end in sorted(points.keys() | density_changes.keys()):
        if density:
            pieces.append(Band(previous, end, density * (end - previous)))
        if end in points:
            pieces.append(Band(end, end, points[end]))
        density, previous = density + density_changes[end], end
    return pieces


def _overlap(bands: list[tuple[Fraction, Fraction, Fraction]]) -> bool:
    return any(high > low for (_, high, _), (low, _, _) in pairwise(sorted(bands)))
