"""The exact sign of each agent's slack,  high − price + Σ_j T_ji q_j − (high − low)·q_i.

With a distribution, the value in one of its bands takes the place of  high − (high − low)·q_i.

64-bit integers give the slack to within a known error, which settles nearly every sign. Fractions settle the rest.

Nothing overflows, whatever the input. Each agent has its own unit, a power of two so large that its `high`, and
the sum of the weights on it, are each at most 2⁵⁸ units. A probability is at most 1, so the slack without the price is
within ±2⁵⁹ units, and a price is cut off at ±2⁶² units, where it has long decided the sign.
"""

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from functools import cached_property, lru_cache

import numpy as np

from verifier.kinds.bounds.bands import BandTable, value_at
from verifier.kinds.bounds.fixed_point import EXPONENT_OF_ZERO, Scaled, times
from verifier.kinds.bounds.vectors import ONE, Entries, Integers, Prices, order_by, probability
from verifier.model.instance import Instance

_BATCH, _STRIP_BITS = 2**13, 16  # temporaries of the one size, and sums of the other, stay in the processor's cache
_ENTRIES_KEPT = 2**19
_EVERYONE = slice(None)


class Slacks:
    def __init__(self, instance: Instance) -> None:
        if instance.negative_influence():
            raise ValueError("the bounds on overflow and rounding need non-negative influence")
        self.instance, self.numbers, targets = instance, instance.numbers, np.asarray(instance.targets)
        strips = np.argsort((targets >> _STRIP_BITS).astype(np.uint16), kind="stable")
        self.sources, self.targets = np.asarray(instance.sources)[strips], targets[strips]
        self.codes = np.asarray(instance.codes)[strips]
        self.degrees = np.bincount(self.targets, minlength=len(instance))
        self.starts = np.cumsum(self.degrees) - self.degrees

        weights, high = Scaled(self.numbers.weights), Scaled(self.numbers.high)
        heaviest = np.full(len(instance), EXPONENT_OF_ZERO)
        for batch in _batches(len(strips)):
            np.maximum.at(heaviest, self.targets[batch], weights.exponents[self.codes[batch]])
        degree_bits = np.searchsorted(1 << np.arange(32), self.degrees)  # degree ≤ 2^bits
        self.tops = np.maximum(high.exponents, heaviest + degree_bits)
        self.weights = np.empty(len(strips), np.int64)
        for batch in _batches(len(strips)):
            self.weights[batch] = weights.in_units(self.codes[batch], self.tops[self.targets[batch]])
        self.high = high.in_units(_EVERYONE, self.tops)
        self.widths = np.maximum(self.high - Scaled(self.numbers.low).in_units(_EVERYONE, self.tops), 0)
        self.table = BandTable(instance) if instance.distributions else None
        if self.table:  # its values are added to the thresholds
            self.high[self.table.codes >= 0] = self.widths[self.table.codes >= 0] = 0
        # One step ends where the next begins, and the lower proofs of a band share most of their vectors.
        self._thresholds = lru_cache(min(1 + _ENTRIES_KEPT // len(instance), 256))(self._thresholds_of_all)

    def bands_of(self, agents: Integers, entries: Entries, rising: bool) -> Integers:
        """The band that each agent enters as it rises, or falls, from its entry."""
        return self.table.bands_of(agents, entries, rising) if self.table else np.zeros(len(agents), np.int64)

    def signs(self, prices: Prices, q: Entries, agents: Integers, bands: Integers | None = None) -> Integers:
        """−1, 0 or 1 for each of these agents, by the value in its band. Only distributions need `bands`."""
        degrees = self.degrees[agents]
        few = 16 * (int(degrees.sum()) + len(agents)) < len(self.targets) + len(q)
        slack = self._thresholds_of(agents, q) if few else self._thresholds(np.asarray(q, np.int64).tobytes())[agents]
        slack -= Scaled(prices.values).in_units(prices.codes[agents], self.tops[agents])
        # Each influence is off by less than 4 units, the agent's own term by less than 19, and the rest by 3.
        # Entries that were fractions, and are rounded down, add less than 1 in all.
        errors = 4 * degrees + 23
        if self.table:
            if bands is None:
                raise ValueError("with distributions, a slack depends on the band")
            drawn = np.flatnonzero(self.table.codes[agents] >= 0)
            own = agents[drawn]
            values, their_errors = self.table.values(own, bands[drawn], np.asarray(q[own], np.int64), self.tops[own])
            slack[drawn] += values
            errors[drawn] += their_errors
        signs = np.sign(slack)
        for k in np.flatnonzero(np.abs(slack) <= errors):
            value = self.exact(prices, q, agents[k], 0 if bands is None else bands[k])
            signs[k] = (value > 0) - (value < 0)
        return signs

    def exact(self, prices: Prices, q: Entries, agent: int, band: int = 0) -> Fraction:
        return value_at(self.instance, agent, band, probability(q[agent])) + self.influence(q, agent) - prices[agent]

    def influence(self, q: Entries, agent: int) -> Fraction:
        row = self._by_target[self.starts[agent] : self.starts[agent] + self.degrees[agent]]
        buyers: Counter[int] = Counter()
        for code, entry in zip(self.codes[row].tolist(), q[self.sources[row]].tolist(), strict=True):
            if entry:
                buyers[code] += entry
        return Fraction(sum(self.numbers.weights[code] * total for code, total in buyers.items()), ONE)

    @cached_property
    def _by_target(self) -> Integers:
        return order_by(self.targets).astype(np.intc)

    def _thresholds_of_all(self, vector: bytes) -> Integers:
        """Each agent's slack at the price 0."""
        q = np.frombuffer(vector, np.int64)
        thresholds = np.empty(len(q), np.int64)
        for batch in _batches(len(q)):
            thresholds[batch] = self.high[batch] - times(self.widths[batch], q[batch])
        for batch in _batches(len(self.targets)):
            np.add.at(thresholds, self.targets[batch], times(self.weights[batch], q.take(self.sources[batch])))
        return thresholds

    def _thresholds_of(self, agents: Integers, q: Entries) -> Integers:
        """For a few agents, at a cost that does not grow with the network."""
        thresholds = self.high[agents] - times(self.widths[agents], np.asarray(q[agents], np.int64))
        counts = self.degrees[agents]
        owners = np.arange(len(agents)).repeat(counts)
        row = self._by_target[(self.starts[agents] - counts.cumsum() + counts)[owners] + np.arange(len(owners))]
        np.add.at(thresholds, owners, times(self.weights[row], np.asarray(q[self.sources[row]], np.int64)))
        return thresholds


def _batches(length: int) -> Iterator[slice]:
    return (slice(start, start + _BATCH) for start in range(0, length, _BATCH))
