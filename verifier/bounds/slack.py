"""The exact sign of each agent's slack,  high − price + Σ_j T_ji q_j − (high − low)·q_i.

64-bit integers give the slack to within a known error, which settles nearly every sign. Fractions settle the rest.

Nothing overflows, whatever the input. Each agent has its own unit, a power of two so large that its `high`, and
the sum of the weights on it, are each at most 2⁵⁸ units. A probability is at most 1, so the slack without the price is
within ±2⁵⁹ units, and a price is cut off at ±2⁶² units, where it has long decided the sign.
"""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from verifier.bounds.vectors import HALF_BITS, LOW_HALF, ONE, Integers, Prices
from verifier.instance import Instance

_ROW_BITS, _MANTISSA_BITS = 58, 62
_EXPONENT_OF_ZERO = -(2**40)
_BATCH_INFLUENCES = 2**15  # temporaries of this size stay in the processor's cache


class _Scaled:
    """Number k is below 2^exponents[k] in size, and above a quarter of that unless it is 0."""

    def __init__(self, numbers: Sequence[Fraction]) -> None:
        self.mantissas, self.exponents = np.zeros((2, len(numbers)), np.int64)
        for k, number in enumerate(numbers):
            top, bottom = number.as_integer_ratio()
            exponent = top.bit_length() - bottom.bit_length() + 1
            shift = _MANTISSA_BITS - exponent
            self.mantissas[k] = (top << shift) // bottom if shift >= 0 else top // (bottom << -shift)
            self.exponents[k] = exponent if top else _EXPONENT_OF_ZERO

    def in_units(self, which: Integers, tops: Integers) -> Integers:
        """Rounded down to units of 2^(tops − 58). A number too large for that comes out at 2⁶⁰ or more in size."""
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
        self.instance, everyone = instance, np.arange(len(instance))
        # Influences in the order of their targets. A key holds the target above the influence's position.
        keys = np.sort((np.asarray(instance.targets, np.int64) << 32) | np.arange(len(instance.targets)))
        targets, order = keys >> 32, keys & (2**32 - 1)
        self.sources = np.asarray(instance.sources, np.int64)[order]
        self.codes = np.asarray(instance.codes, np.int64)[order]
        self.degrees = np.bincount(targets, minlength=len(instance))
        self.starts = np.cumsum(self.degrees) - self.degrees

        weights, high = _Scaled(instance.weights), _Scaled(instance.high)
        degree_bits = np.searchsorted(1 << np.arange(32), self.degrees)  # degree ≤ 2^bits
        self.tops = high.exponents.copy()
        np.maximum.at(self.tops, targets, weights.exponents[self.codes] + degree_bits[targets])
        self.weights = weights.in_units(self.codes, self.tops[targets])
        self.high = high.in_units(everyone, self.tops)
        self.widths = self.high - _Scaled(instance.low).in_units(everyone, self.tops)
        self._priced: tuple[Prices, _Scaled] | None = None

    def signs(self, prices: Prices, q: Integers, agents: Integers) -> Integers:
        """−1, 0 or 1 for each of these agents."""
        if self._priced is None or self._priced[0] is not prices:
            self._priced = prices, _Scaled(prices.values)
        paid = self._priced[1].in_units(prices.codes[agents], self.tops[agents])
        slack = self.high[agents] - paid - _times(self.widths[agents], q[agents]) + self._inflows(q, agents)
        signs = np.sign(slack)
        # Each product is off by less than 3 units, and the high and the price by less than 1 each.
        for k in np.flatnonzero(np.abs(slack) <= 3 * self.degrees[agents] + 5):
            value = self.exact(prices, q, agents[k])
            signs[k] = (value > 0) - (value < 0)
        return signs

    def exact(self, prices: Prices, q: Integers, agent: int) -> Fraction:
        instance, row = self.instance, slice(self.starts[agent], self.starts[agent] + self.degrees[agent])
        buyers: Counter[int] = Counter()
        for code, entry in zip(self.codes[row].tolist(), q[self.sources[row]].tolist(), strict=True):
            if entry:
                buyers[code] += entry
        inflow = sum(instance.weights[code] * total for code, total in buyers.items())
        own = (instance.high[agent] - instance.low[agent]) * int(q[agent])
        return instance.high[agent] - prices[agent] + (inflow - own) / ONE

    def _inflows(self, q: Integers, agents: Integers) -> Integers:
        inflows = np.zeros(len(agents), np.int64)
        heard = np.flatnonzero(self.degrees[agents])
        ends = np.cumsum(self.degrees[agents[heard]])
        first = 0
        while first < len(heard):
            last = int(np.searchsorted(ends, ends[first] + _BATCH_INFLUENCES))
            batch = agents[heard[first:last]]
            counts = self.degrees[batch]
            offsets = np.cumsum(counts) - counts
            edges = np.repeat(self.starts[batch] - offsets, counts) + np.arange(offsets[-1] + counts[-1])
            terms = _times(self.weights[edges], q[self.sources[edges]])
            inflows[heard[first:last]] = np.add.reduceat(terms, offsets)
            first = last
        return inflows
