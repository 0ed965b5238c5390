"""The exact sign of each agent's slack,  high − price + Σ_j T_ji q_j − (high − low)·q_i.

64-bit integers give the slack to within a known error, which settles nearly every sign. Fractions settle the rest.

Nothing overflows, whatever the input. Each agent has its own unit, a power of two so large that its `high`, and
the sum of the weights on it, are each at most 2⁵⁸ units. A probability is at most 1, so the slack without the price is
within ±2⁵⁹ units, and a price is cut off at ±2⁶² units, where it has long decided the sign.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cached_property, lru_cache

import numpy as np

from verifier.kinds.bounds.vectors import HALF_BITS, LOW_HALF, ONE, Integers, Prices, order_by
from verifier.model.decimals import Decimals
from verifier.model.instance import Instance

_ROW_BITS, _MANTISSA_BITS = 58, 62
_EXPONENT_OF_ZERO = -(2**40)
_BATCH, _STRIP_BITS = 2**13, 16  # temporaries of the one size, and sums of the other, stay in the processor's cache
_ENTRIES_KEPT = 2**19
_EVERYONE = slice(None)


class _Scaled:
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
            self.exponents[k] = exponent if top else _EXPONENT_OF_ZERO

    def _from_decimals(self, numbers: Decimals) -> None:
        """None is negative. The digits and the unit are each cut to 60 bits, so their product loses less than 4."""
        digits, places = np.asarray(numbers.digits), np.frombuffer(numbers.places, np.uint8)
        units = _Scaled([numbers.times / 10**k for k in range(int(places.max(initial=0)) + 1)])
        lengths = np.searchsorted(1 << np.arange(63), digits, side="right")
        self.mantissas = _times((digits << (63 - lengths)) >> 3, (units.mantissas >> 2)[places]) << 2
        self.exponents = np.where(digits, lengths + units.exponents[places], _EXPONENT_OF_ZERO)

    def in_units(self, which: Integers | slice, tops: Integers) -> Integers:
        """In units of 2^(tops − 58): too low by less than 2 if the exponent is at most the top, or else by less
        than 17 if the number is at most 2⁵⁸ units. A Fraction too large to hold comes out at 2⁶⁰ or more in size.
        """
        shifts = tops - self.exponents[which] + (_MANTISSA_BITS - _ROW_BITS)
        return self.mantissas[which] >> np.minimum(np.maximum(shifts, 0), 63)


def _times(amounts: Integers, entries: Integers) -> Integers:
    """amounts·entries / 2⁶⁰, too low by less than 2. Both factors are in 0..2⁶⁰, so each half is at most 2³⁰."""
    a_high, e_high = amounts >> HALF_BITS, entries >> HALF_BITS
    return a_high * e_high + ((a_high * (entries & LOW_HALF) + (amounts & LOW_HALF) * e_high) >> HALF_BITS)


class Slacks:
    def __init__(self, instance: Instance) -> None:
        if instance.negative_influence():
            raise ValueError("the bounds on overflow and rounding need non-negative influence")
        self.numbers, targets = instance.numbers, np.asarray(instance.targets)
        strips = np.argsort((targets >> _STRIP_BITS).astype(np.uint16), kind="stable")
        self.sources, self.targets = np.asarray(instance.sources)[strips], targets[strips]
        self.codes = np.asarray(instance.codes)[strips]
        self.degrees = np.bincount(self.targets, minlength=len(instance))
        self.starts = np.cumsum(self.degrees) - self.degrees

        weights, high = _Scaled(self.numbers.weights), _Scaled(self.numbers.high)
        heaviest = np.full(len(instance), _EXPONENT_OF_ZERO)
        for batch in _batches(len(strips)):
            np.maximum.at(heaviest, self.targets[batch], weights.exponents[self.codes[batch]])
        degree_bits = np.searchsorted(1 << np.arange(32), self.degrees)  # degree ≤ 2^bits
        self.tops = np.maximum(high.exponents, heaviest + degree_bits)
        self.weights = np.empty(len(strips), np.int64)
        for batch in _batches(len(strips)):
            self.weights[batch] = weights.in_units(self.codes[batch], self.tops[self.targets[batch]])
        self.high = high.in_units(_EVERYONE, self.tops)
        self.widths = np.maximum(self.high - _Scaled(self.numbers.low).in_units(_EVERYONE, self.tops), 0)
        # One step ends where the next begins, and the lower proofs of a band share most of their vectors.
        self._thresholds = lru_cache(min(1 + _ENTRIES_KEPT // len(instance), 256))(self._thresholds_of_all)

    def signs(self, prices: Prices, q: Integers, agents: Integers) -> Integers:
        """−1, 0 or 1 for each of these agents."""
        degrees = self.degrees[agents]
        few = 16 * (int(degrees.sum()) + len(agents)) < len(self.targets) + len(q)
        slack = self._thresholds_of(agents, q) if few else self._thresholds(np.asarray(q, np.int64).tobytes())[agents]
        slack -= _Scaled(prices.values).in_units(prices.codes[agents], self.tops[agents])
        signs = np.sign(slack)
        # Each influence is off by less than 4 units, the agent's own term by less than 19, and the rest by 3.
        for k in np.flatnonzero(np.abs(slack) <= 4 * degrees + 22):
            value = self.exact(prices, q, agents[k])
            signs[k] = (value > 0) - (value < 0)
        return signs

    def exact(self, prices: Prices, q: Integers, agent: int) -> Fraction:
        low, high, weights = self.numbers
        row = self._by_target[self.starts[agent] : self.starts[agent] + self.degrees[agent]]
        buyers: Counter[int] = Counter()
        for code, entry in zip(self.codes[row].tolist(), q[self.sources[row]].tolist(), strict=True):
            if entry:
                buyers[code] += entry
        inflow = sum(weights[code] * total for code, total in buyers.items())
        return high[agent] - prices[agent] + (inflow - (high[agent] - low[agent]) * int(q[agent])) / ONE

    @cached_property
    def _by_target(self) -> Integers:
        return order_by(self.targets)

    def _thresholds_of_all(self, vector: bytes) -> Integers:
        """Each agent's slack at the price 0."""
        q = np.frombuffer(vector, np.int64)
        thresholds = np.empty(len(q), np.int64)
        for batch in _batches(len(q)):
            thresholds[batch] = self.high[batch] - _times(self.widths[batch], q[batch])
        for batch in _batches(len(self.targets)):
            np.add.at(thresholds, self.targets[batch], _times(self.weights[batch], q.take(self.sources[batch])))
        return thresholds

    def _thresholds_of(self, agents: Integers, q: Integers) -> Integers:
        """For a few agents, at a cost that does not grow with the network."""
        thresholds, counts = self.high[agents] - _times(self.widths[agents], q[agents]), self.degrees[agents]
        owners = np.arange(len(agents)).repeat(counts)
        row = self._by_target[(self.starts[agents] - counts.cumsum() + counts)[owners] + np.arange(len(owners))]
        np.add.at(thresholds, owners, _times(self.weights[row], q[self.sources[row]]))
        return thresholds


def _batches(length: int) -> Iterator[slice]:
    return (slice(start, start + _BATCH) for start in range(0, length, _BATCH))
