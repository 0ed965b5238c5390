"""A tariff in floating point, in a unit that no value with its influence exceeds."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

import numpy as np
from scipy.sparse import csr_array

from algorithms.floating.network import NARROWEST, Floats, scaled, split
from verifier.kinds.bounds.vectors import Integers
from verifier.kinds.groups.boxes import Tariff
from verifier.model.distribution import Distribution

_DEAREST = 2**40  # in the market's unit: a price or a loss beyond it changes nothing


class Intervals:
    """One interval for each of some agents. In each method, the last axis of an array runs over these agents."""

    def __init__(self, low: Floats, high: Floats) -> None:
        self.low, self.slope = low, 1 / np.maximum(high - low, NARROWEST)

    def share_from(self, thresholds: Floats) -> Floats:
        """The probability of a value that is at least the threshold."""
        return (1 - (thresholds - self.low) * self.slope).clip(0, 1)

    def peaks(self, first: Floats, last: Floats, most: int | None) -> Iterator[tuple[Floats, Floats]]:
        """Thresholds from `first` to `last`, with their shares. With `last`, they hold the peak of any linear gain."""
        thresholds = self.low.clip(first, last)
        yield thresholds, self.share_from(thresholds)


class Mixture:
    """One distribution that some agents share."""

    def __init__(self, low: Floats, high: Floats, shares: Floats) -> None:
        self.low, self.slope, self.shares = low, 1 / np.maximum(high - low, NARROWEST), shares
        self.upto = shares[::-1].cumsum()[::-1]  # the share of the values in a band or a later one

    def share_from(self, thresholds: Floats) -> Floats:
        band = np.maximum(self.low.searchsorted(thresholds) - 1, 0)
        return self.upto[band] - self.shares[band] * ((thresholds - self.low[band]) * self.slope[band]).clip(0, 1)

    def peaks(self, first: Floats, last: Floats, most: int | None) -> Iterator[tuple[Floats, Floats]]:
        """With `most`, only so many of the bands are tried."""
        yield first, self.share_from(first)
        start, stop = self.low.searchsorted(first), self.low.searchsorted(last)
        count = min(int((stop - start).max()), most or len(self.low))
        for step in range(count):
            band = np.minimum(start + (stop - start) * step // count, len(self.low) - 1)
            yield self.low[band].clip(first, last), np.where(start < stop, self.upto[band], 0)


@dataclass(frozen=True)
class Cohort:
    """The agents of one group who share a distribution, or who have none."""

    group: int
    agents: Integers
    values: Intervals | Mixture


class Market:
    """`inflows` has a row for each target, and `outflows` one for each source."""

    def __init__(self, tariff: Tariff) -> None:
        self.tariff, instance = tariff, tariff.instance
        self.size, numbers = len(instance), instance.numbers
        parts = list(map(split, numbers))
        exponent = max((int(part[1][part[0] != 0].max()) for part in parts if part[0].any()), default=0)
        low, high, weights = (scaled(part[0], part[1] - exponent) for part in parts)
        ends = np.asarray(instance.targets), np.asarray(instance.sources)
        inflows = csr_array((weights[np.asarray(instance.codes)], ends), shape=(self.size, self.size))
        top = float(high.max() + inflows.sum(axis=1).max()) or 1.0
        self.unit = Fraction(top) * Fraction(2) ** exponent
        self.inflows = inflows / top
        self.outflows, self.high = self.inflows.T.tocsr(), high / top
        self.cohorts = list(self._cohorts(low / top))

    def amounts(self, numbers: Sequence[Fraction]) -> Floats:
        top, bottom = self.unit.as_integer_ratio()
        ratios = ((number.numerator * bottom, number.denominator * top) for number in numbers)
        return np.array([max(-_DEAREST * under, min(over, _DEAREST * under)) / under for over, under in ratios])

    def on(self, axis: int) -> list[Cohort]:
        return [cohort for cohort in self.cohorts if self.tariff.axes[cohort.group] == axis]

    def response(self, thresholds: Floats) -> Floats:
        """Each agent's probability of buying, given its price less its influence."""
        q = np.empty(self.size)
        for cohort in self.cohorts:
            q[cohort.agents] = cohort.values.share_from(thresholds[cohort.agents])
        return q

    def _cohorts(self, low: Floats) -> Iterator[Cohort]:
        instance = self.tariff.instance
        mixtures = list(map(self._mixture, instance.distributions))
        drawn = np.array([-1 if code is None else code for code in instance.drawn_from] or [-1] * self.size)
        for group, members in enumerate(self.tariff.agents_in):
            for code in np.unique(drawn[members]).tolist():
                agents = members[drawn[members] == code]
                yield Cohort(group, agents, Intervals(low[agents], self.high[agents]) if code < 0 else mixtures[code])

    def _mixture(self, distribution: Distribution) -> Mixture:
        low, high, shares = zip(*distribution.bands, strict=True)
        return Mixture(self.amounts(low), self.amounts(high), np.array(list(map(float, shares))))
