"""Exact solutions of a sparse integer system from floating-point ones.

Each round reads up to 40 more bits of the solution and keeps the residual in exact integers. A continued fraction
then gives the denominator. Every result is a guess, which the caller confirms exactly.
"""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import chain
from math import log2

import numpy as np
from gmpy2 import gcd, lcm, mpz
from scipy.sparse import csr_array

from algorithms.floating.linear import FillsIn, Solver, growing_vector, solver
from algorithms.sweep.estimates import MOST_VECTOR_BITS, too_large
from algorithms.sweep.market import Integer, Market

POWER_FROM_AGENTS = 2_000  # from here on, a factorisation is worth avoiding
_MOST_BYTES = 5
_LARGEST_DIGIT = 2**60
_WORD = 2**64
_ENTRY_BITS = 110  # a word, and what a float can add to it
_AGENTS_JOINED_AT_ONCE = 256


class Refiner:
    """M with each row divided by its greatest common divisor, in floats and modulo 2⁶⁴."""

    def __init__(self, market: Market) -> None:
        rows = [[width, *weights] for width, weights in zip(market.width, market.weights, strict=True)]
        self.divisors = [gcd(*row) or mpz(1) for row in rows]
        reduced = (row if d == 1 else [x // d for x in row] for row, d in zip(rows, self.divisors, strict=True))
        sizes = list(map(int, chain.from_iterable(reduced)))
        if max(sizes) < _WORD:
            floats = words = np.array(sizes, np.uint64)
        else:  # entries that are too long are cut, and `Block` declines the systems that hold one
            floats = np.array([min(x, 2**_ENTRY_BITS) for x in sizes], float)
            words = np.array([x % _WORD for x in sizes], np.uint64)
        columns = np.fromiter(chain.from_iterable([i, *row] for i, row in enumerate(market.sources)), np.int32)
        starts = np.cumsum([0, *map(len, rows)])
        signs = np.full(len(sizes), -1)
        signs[starts[:-1]] = 1
        self.floats, self.words = signs * floats.astype(float), signs * words.view(np.int64)
        self.places = csr_array((np.arange(len(sizes)), columns, starts), (market.size, market.size))

    def block(self, agents: list[int]) -> "Block":
        places = self.places[agents][:, agents]
        floats, words = (_like(places, entries[places.data]) for entries in (self.floats, self.words))
        return Block(floats, words, [self.divisors[i] for i in agents])


def _like(matrix: csr_array, entries: np.ndarray) -> csr_array:
    return csr_array((entries, matrix.indices.copy(), matrix.indptr.copy()), matrix.shape)


class Block:
    """The system on some agents, none with a fixed valuation. Vectors follow the order of these agents."""

    def __init__(self, floats: csr_array, words: csr_array, divisors: list[Integer]) -> None:
        self.floats, self.words, self.divisors = floats, words, divisors
        self.widths = floats.diagonal()
        self.entry_bits = log2(np.add.reduceat(abs(floats.data), floats.indptr[:-1]).max())
        self.denominator: Integer | None = None  # of the last solution; the next one differs by a small factor
        self.links = _like(floats, np.maximum(-floats.data, 0) / self.widths.repeat(np.diff(floats.indptr)))
        self.links.eliminate_zeros()

    @cached_property
    def _solved(self) -> tuple[Solver, float, np.ndarray] | None:
        """A solver, the bits of the determinant, and (I − L)⁻¹·1, which is positive just if ρ < 1."""
        # The product of an M-matrix's diagonal bounds its determinant.
        agents, bits = len(self.widths), float(np.log2(self.widths).sum())
        cause = f"it needs an exact solve for {agents:,} agents at once"
        refusal = too_large("an exact answer", cause, "--method bounds proves one to within a gap")
        if agents * max(bits, agents) > MOST_VECTOR_BITS:
            raise refusal
        with np.errstate(all="ignore"):
            try:
                found = solver(self.links)
            except FillsIn:
                raise refusal from None
            if found:
                amplification = found[0](np.ones(agents))
                if np.isfinite(amplification).all() and np.isfinite(found[1]):
                    return found[0], bits + found[1], amplification
        return None

    def escape(self) -> list[int] | None:
        """Where ρ > 1, a vector u ≥ 0 with L·u ≥ u. The negative part of (I − L)⁻¹·1 is one."""
        u = growing_vector(self.links) if len(self.widths) >= POWER_FROM_AGENTS else None
        if u is None and self._solved:
            u = np.maximum(-self._solved[2], 0)
        return np.rint(u / u.max() * 2.0**52).astype(np.int64).tolist() if u is not None and u.any() else None

    def guesses(self, right: Sequence[Integer]) -> Iterator[tuple[list[Integer], Integer]]:
        """Numerators and their denominator, the cheapest guess first. There is none where floats are too coarse."""
        if not self._solved or self._solved[2].min() <= 0:
            return
        solve, determinant_bits, amplification = self._solved
        width = min(int(min(48, _ENTRY_BITS - self.entry_bits) - log2(amplification.max())) // 8, _MOST_BYTES)
        if width < 1:
            return
        scale = lcm(*set(self.divisors))
        right = [r * (scale // divisor) for r, divisor in zip(right, self.divisors, strict=True)]
        common = gcd(*right) or mpz(1)
        # Finding a denominator doubles the digits that are needed, so the last one is tried first.
        plans = [(self.denominator, 64)] if self.denominator else []
        for known, limit_bits in [*plans, (1, int(determinant_bits) + 2)]:
            places = (2 * limit_bits + 128) // (8 * width) + 1
            with np.errstate(all="ignore"):
                digits = self._digits(solve, _split([r // common * known for r in right], width), places, 8 * width)
            if digits is None:
                return
            values = _join(digits, width)
            del digits
            numerators, denominator = _rationals(values, 8 * width * places, limit_bits)
            self.denominator = known * denominator
            shared = gcd(common, over := self.denominator * scale)
            factor = common // shared
            yield numerators if factor == 1 else [x * factor for x in numerators], over // shared

    def _digits(self, solve: Solver, right: np.ndarray, places: int, bits: int) -> np.ndarray | None:
        """The solution in signed digits of so many bits, to `places` past the point. It is a long division."""
        digits = np.empty((len(right) + places, len(self.widths)), np.int64)
        word, residual = np.zeros(len(self.widths), np.int64), np.zeros(len(self.widths))
        scales = 2.0**bits / self.widths
        for place, digit in enumerate(digits):
            dividend, word = residual * scales, word << bits
            if place < len(right):
                dividend += right[place] / self.widths
                word += right[place]
            digit[:] = estimate = np.rint(solve(dividend))
            # The terms may wrap around, but their sum is right modulo 2⁶⁴. Floats supply any higher bits.
            residual = word = word - self.words @ digit
            if self.entry_bits > 50:
                residual = word + np.rint((dividend * self.widths - self.floats @ estimate - word) / 2.0**64) * 2.0**64
        return digits if -_LARGEST_DIGIT < digits.min() <= digits.max() < _LARGEST_DIGIT else None


def _split(values: list[Integer], width: int) -> np.ndarray:
    """Each number ≥ 0 as a column of digits of `width` bytes, the highest first."""
    count = max(values).bit_length() // (8 * width) + 1
    packed = np.frombuffer(b"".join(value.to_bytes(count * width, "little") for value in values), np.uint8)
    padded = np.zeros((len(values), count, 8), np.uint8)
    padded[:, :, :width] = packed.reshape(len(values), count, width)
    return padded.view("<i8")[:, ::-1, 0].T


def _join(digits: np.ndarray, width: int) -> list[Integer]:
    """Each column of signed digits as one integer. The digits are used up."""
    bits, values = 8 * width, []
    for place in range(len(digits) - 1, 0, -1):
        digits[place - 1] += digits[place] >> bits
    for first in range(0, digits.shape[1], _AGENTS_JOINED_AT_ONCE):
        columns = digits[:, first : first + _AGENTS_JOINED_AT_ONCE]
        rows = np.ascontiguousarray(columns[:0:-1].T, "<i8")
        packed = np.ndarray(rows.shape, f"V{width}", rows, strides=rows.strides)  # the low bytes of each digit
        for top, row in zip(columns[0].tolist(), packed, strict=True):
            values.append(mpz.from_bytes(row.tobytes(), "little") + (mpz(top) << bits * len(row)))
    return values


def _denominator(value: Integer, bits: int, limit_bits: int) -> Integer:
    """That of the last convergent of value / 2^bits that stays within the limit."""
    top, bottom, older, old = mpz(1) << bits, value % (mpz(1) << bits), mpz(0), mpz(1)
    while bottom:
        quotient, remainder = divmod(top, bottom)
        if (new := older + quotient * old).bit_length() > limit_bits:
            break
        top, bottom, older, old = bottom, remainder, old, new
    return old


def _rationals(values: list[Integer], bits: int, limit_bits: int) -> tuple[list[Integer], Integer]:
    """values / 2^bits over their least common denominator."""
    denominator = _denominator(sum(values), bits, limit_bits)
    # With a denominator in hand, the low half of each value no longer matters.
    spare = max(0, bits - limit_bits - 128)
    numerators: list[Integer] = []
    for value in values:
        scaled = (value >> spare) * denominator >> (bits - spare - 64)
        if (scaled + 2**8) % 2**64 > 2**9:  # a factor cancelled in the sum
            factor = _denominator(value * denominator, bits, limit_bits - denominator.bit_length() + 1)
            denominator *= factor
            numerators = [numerator * factor for numerator in numerators] if factor > 1 else numerators
            scaled = value * denominator >> (bits - 64)
        numerators.append((scaled + 2**63) >> 64)
    return numerators, denominator
