"""An instance in floating point, laid out for quick products. It is built once and serves every solve."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import coo_array, csr_array, sparray, vstack

from verifier.kinds.bounds.vectors import Integers, order_by
from verifier.model.decimals import Decimals
from verifier.model.instance import Instance

Floats = NDArray[np.float64]

NARROWEST = 2.0**-200  # stands in for the width 0, so that every response is a quotient
_EXPONENT_OF_ZERO = -(2**30)
_ALIKE_BITS = 60
_MOST_BLOCK_AGENTS = 2**16  # so many floats fit the processor's second-level cache
_BLOCKS, _LEAST_BLOCK_INFLUENCES = 8, 40_000


def split(numbers: Sequence[Fraction]) -> tuple[Floats, NDArray[np.int32]]:
    """Mantissas below 1 in size, and exponents, also for numbers outside the range of floats."""
    if isinstance(numbers, Decimals):
        places = np.frombuffer(numbers.places, np.uint8)
        units, shifts = split([numbers.times / 10**k for k in range(int(places.max(initial=0)) + 1)])
        mantissas, exponents = np.frexp(np.asarray(numbers.digits) * units[places])
        return mantissas, np.where(mantissas != 0, exponents + shifts[places], _EXPONENT_OF_ZERO)
    try:
        values = np.array([number.numerator / number.denominator for number in numbers], np.float64)
    except OverflowError:
        values = np.zeros(len(numbers))
    mantissas, exponents = np.frexp(values)
    for k in np.flatnonzero(np.abs(values) < 1e-300).tolist():
        top, bottom = numbers[k].as_integer_ratio()
        exponent = top.bit_length() - bottom.bit_length() + 1
        mantissas[k] = (top << max(-exponent, 0)) / (bottom << max(exponent, 0))
        exponents[k] = exponent if top else _EXPONENT_OF_ZERO
    return mantissas, exponents


def scaled(mantissas: Floats, exponents: NDArray[np.int32]) -> Floats:
    """Cut off at 2⁶⁴, where a price has long outweighed everything else in its row."""
    return np.ldexp(mantissas, np.clip(exponents, -900, 64))


def entries_of(starts: Integers, rows: Integers) -> tuple[Integers, Integers]:
    """The positions of these rows' entries in a compressed matrix, and how many each row has."""
    counts = starts[rows + 1] - starts[rows]
    ends = counts.cumsum()
    return (starts[rows] - ends + counts).repeat(counts) + np.arange(ends[-1] if len(ends) else 0), counts


class Network:
    """Agent i's numbers, and the weights on it, are divided by 2^exponents[i].

    `exponents` has one entry for all agents where their numbers are alike in size.
    `blocks` holds the matrix a few rows at a time. Where a vector outgrows the cache, each is in the order of its
    columns.
    """

    def __init__(self, instance: Instance) -> None:
        self.size, numbers = len(instance), instance.numbers
        self.sources, self.targets = np.asarray(instance.sources), np.asarray(instance.targets)
        self.codes = np.asarray(instance.codes)
        self.first_target = np.searchsorted(self.sources, np.arange(self.size + 1, dtype=self.sources.dtype))
        self.degrees = np.bincount(self.targets, minlength=self.size)

        self._weights, low, high = split(numbers.weights), split(numbers.low), split(numbers.high)
        sizes = np.concatenate([part[1][part[0] != 0] for part in (high, self._weights)])
        if len(sizes) and sizes.max() - sizes.min() <= _ALIKE_BITS:
            self.exponents = sizes.max(keepdims=True)
        else:
            self.exponents = high[1].copy()
            np.maximum.at(self.exponents, self.targets, self._weights[1][self.codes])
        self.low, self.high = (scaled(part[0], part[1] - self.exponents) for part in (low, high))
        self.width = np.maximum(self.high - self.low, NARROWEST)
        self.highest = _greatest(numbers.high, *high)
        self.blocks = self._blocks()
        self.reach = self.product(np.ones(self.size))

    def product(self, x: Floats) -> Floats:
        return np.hstack([rows @ x for _, rows in self.blocks])

    @cached_property
    def by_target(self) -> tuple[Integers, Integers]:
        """The influences in the order of their targets, and where each target's begin."""
        return order_by(self.targets), np.concatenate([[0], self.degrees.cumsum()])

    @cached_property
    def matrix(self) -> csr_array:
        """Row i holds the weights on agent i."""
        return vstack([csr_array(rows) for _, rows in self.blocks], format="csr")

    def weights(self, influences: Integers) -> Floats:
        codes = self.codes[influences]
        if len(self.exponents) == 1:
            return self._alike_weights[codes]
        return scaled(self._weights[0][codes], self._weights[1][codes] - self.exponents[self.targets[influences]])

    @cached_property
    def all_weights(self) -> Floats:
        return self.weights(np.arange(len(self.codes)))

    @cached_property
    def _alike_weights(self) -> Floats:
        return scaled(self._weights[0], self._weights[1] - self.exponents)

    def _blocks(self) -> list[tuple[slice, sparray]]:
        wanted = min(max(len(self.targets) // _LEAST_BLOCK_INFLUENCES, 1), _BLOCKS)
        length = min(-(-self.size // wanted), _MOST_BLOCK_AGENTS)
        order = np.argsort((self.targets // length).astype(np.uint16), kind="stable")
        blocks, first = [], 0
        for start in range(0, self.size, length):
            agents = slice(start, min(start + length, self.size))
            own = order[first : (first := first + int(self.degrees[agents].sum()))]
            entries = self.weights(own), (self.targets[own] - start, self.sources[own])
            rows = coo_array(entries, shape=(agents.stop - start, self.size))
            blocks.append((agents, rows if self.size > _MOST_BLOCK_AGENTS else rows.tocsr()))
        return blocks


def _greatest(numbers: Sequence[Fraction], mantissas: Floats, exponents: NDArray[np.int32]) -> Fraction:
    values = scaled(mantissas, exponents - exponents.max())
    candidates = np.flatnonzero(values >= values.max() * (1 - 2.0**-48))
    if isinstance(numbers, Decimals):  # where all agents are alike, all are candidates
        held = np.asarray(numbers.digits)[candidates], np.frombuffer(numbers.places, np.uint8)[candidates]
        candidates = candidates[np.flatnonzero(np.diff(held, prepend=-1).any(axis=0))]
    return max(numbers[agent] for agent in candidates.tolist())
