"""For the exact engine: which band of its distribution an agent is in, and the value there, for many agents at once.

Bands count from the highest values down, as in `Distribution.falling`. An interval is the band 0.
"""

from bisect import bisect_left, bisect_right
from fractions import Fraction
from math import ceil, floor

import numpy as np

from verifier.kinds.bounds.fixed_point import Scaled, times
from verifier.kinds.bounds.vectors import ONE, Entries, Integers
from verifier.model.distribution import Band
from verifier.model.instance import Instance

_MOST_STRETCH = 56
_NO_ESTIMATE = 2**62  # an error that no slack exceeds, so that fractions decide


def band_of(instance: Instance, agent: int, probability: Fraction, rising: bool) -> int:
    """The band that the agent enters as it rises, or falls, from this probability. At 0 and 1 it is the nearest."""
    if not (distribution := instance.distribution(agent)):
        return 0
    return (bisect_right if rising else bisect_left)(distribution.knots, probability, 1, len(distribution.bands)) - 1


def band_at(instance: Instance, agent: int, band: int) -> tuple[Band, Fraction]:
    """The band, and the probability at which it starts."""
    if distribution := instance.distribution(agent):
        return distribution.falling[band], distribution.knots[band]
    return instance.bands(agent)[0], Fraction(0)


def value_at(instance: Instance, agent: int, band: int, probability: Fraction) -> Fraction:
    """The value in the band at this probability, or at the band's end that is nearest to it."""
    (low, high, share), start = band_at(instance, agent, band)
    return high - (high - low) * min(max(probability - start, Fraction(0)), share) / share


class BandTable:
    """The bands of all distributions in a row. `codes[i]` is agent i's distribution, or −1."""

    def __init__(self, instance: Instance) -> None:
        self.instance, distributions = instance, instance.distributions
        self.codes = np.array([-1 if code is None else code for code in instance.drawn_from], np.int64)
        counts = [len(distribution.bands) for distribution in distributions]
        self.firsts, self._owners = np.cumsum([0, *counts]), np.arange(len(counts)).repeat(counts)

        bands = [band for distribution in distributions for band in distribution.falling]
        starts = [knot * ONE for distribution in distributions for knot in distribution.knots[:-1]]
        ends = [knot * ONE for distribution in distributions for knot in distribution.knots[1:]]
        self._starts, self._ends = np.array(list(map(floor, starts))), np.array(list(map(floor, ends)))
        # The least entry that is at or past each band's start, and the least that is past it.
        self._at_start = self._search_keys(np.array(list(map(ceil, starts))))
        self._past_start = self._search_keys(self._starts + 1)

        self._highs = Scaled([band.high for band in bands])
        self._widths = Scaled([band.high - band.low for band in bands])
        # A share is stretched by 2^stretch to between 1/2 and 1. `_inverses` holds 1/(4·that), in units of 1/ONE.
        self._stretches = np.array([floor(1 / band.share).bit_length() - 1 for band in bands])
        stretched = (band.share * 2**stretch for band, stretch in zip(bands, self._stretches.tolist(), strict=True))
        self._inverses = np.array([floor(ONE / (4 * share)) for share in stretched])

    def _search_keys(self, entries: Integers) -> tuple[Integers, Integers]:
        """An entry and a distribution do not fit one integer, but the entry's rank and a distribution do."""
        ranked = np.sort(entries)
        return ranked, self._owners * (len(ranked) + 1) + np.searchsorted(ranked, entries, side="right")

    def bands_of(self, agents: Integers, entries: Entries, rising: bool) -> Integers:
        """`band_of` for each of these agents."""
        if entries.dtype == object:
            return self._bands_of_fractions(agents, entries, rising)
        (ranked, keys), codes = self._at_start if rising else self._past_start, self.codes[agents]
        ranks = np.searchsorted(ranked, entries, side="right")
        started = np.searchsorted(keys, codes * (len(ranked) + 1) + ranks, side="right") - self.firsts[codes]
        return np.where(codes < 0, 0, np.maximum(started - 1, 0))

    def _bands_of_fractions(self, agents: Integers, entries: Entries, rising: bool) -> Integers:
        bands, known = [], dict[tuple[int, int, int], int]()  # many agents of a distribution are on the same knot
        for agent, code, entry in zip(agents.tolist(), self.codes[agents].tolist(), entries, strict=True):
            if (key := (code, entry.numerator, entry.denominator)) not in known:
                known[key] = band_of(self.instance, agent, Fraction(entry, ONE), rising)
            bands.append(known[key])
        return np.array(bands, np.int64)

    def values(self, agents: Integers, bands: Integers, entries: Integers, tops: Integers) -> tuple[Integers, Integers]:
        """`value_at` in the agents' units, and bounds on the errors. All of these agents have distributions.

        The offset into a band is off by less than 2, also if the entry was a fraction and is rounded down.
        Stretched, it is off by less than 2^(stretch + 1), and the share `passed` by less than 2^(stretch + 2) + 12.
        A width is at most 2⁵⁸ units, so the value is off by a quarter of that, and by 6 more for rounding.
        """
        rows = self.firsts[self.codes[agents]] + bands
        starts, stretches = self._starts[rows], np.minimum(self._stretches[rows], _MOST_STRETCH)
        offsets = np.clip(entries, starts, self._ends[rows]) - starts
        passed = np.minimum(times(np.minimum(offsets << stretches, ONE), self._inverses[rows]) << 2, ONE)
        values = self._highs.in_units(rows, tops) - times(self._widths.in_units(rows, tops), passed)
        return values, np.where(stretches < _MOST_STRETCH, (1 << stretches) + 9, _NO_ESTIMATE)
