"""Exact solutions of a sparse integer system from floating-point ones.

Each round reads up to 40 more bits of the solution and keeps the residual in exact integers. A continued fraction
then gives the denominator. Every result is a guess, which the caller confirms exactly.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import chain, repeat
from math import log2

import numpy as np
from gmpy2 import gcd, lcm, mpz
from scipy.sparse import csr_array, diags_array
from scipy.sparse.linalg import bicgstab, splu

from algorithms.sweep.market import Integer, Market

KRYLOV_FROM_AGENTS = 4_000  # below this, even a factorisation that fills in is faster
_KRYLOV_STEPS = 60
_MOST_BYTES = 5
_LARGEST_DIGIT = 2**60
_WORD = 2**64
_ENTRY_BITS = 110  # a word, and what a float can add to it
_AGENTS_JOINED_AT_ONCE = 256

Solver = Callable[[np.ndarray], np.ndarray]


class Refiner:
    """M with each row divided by its greatest common divisor, in floats and modulo 2⁶⁴."""

    def __init__(self, market: Market) -> None:
        self.divisors, entries, columns, starts = [], [], [], [0]
        for i, (width, weights) in enumerate(zip(market.width, market.weights, strict=True)):
            self.divisors.append(divisor := gcd(width, *weights) or mpz(1))
            entries += [int(width // divisor), *(-int(weight // divisor) for weight in weights)]
            columns += [i, *market.sources[i]]
            starts.append(len(columns))
        # Entries that are too long are cut, and `Block` declines the systems that hold one.
        floats = np.array([x if x.bit_length() <= _ENTRY_BITS else 2**_ENTRY_BITS for x in entries], float)
        words = np.array([x % _WORD for x in entries], np.uint64).view(np.int64)
        self.floats, self.words = (csr_array((data, columns, starts), (market.size,) * 2) for data in (floats, words))

    def block(self, agents: list[int]) -> "Block":
        floats, words = (matrix[agents][:, agents] for matrix in (self.floats, self.words))
        return Block(floats, words, [self.divisors[i] for i in agents])


class Block:
    """The system on some agents, none with a fixed valuation. Vectors follow the order of these agents."""

    def __init__(self, floats: csr_array, words: csr_array, divisors: list[Integer]) -> None:
        self.floats, self.words, self.divisors = floats, words, divisors
        self.widths = floats.diagonal()
        self.entry_bits = log2(abs(floats).sum(axis=1).max())
        self.denominator: Integer | None = None  # of the last solution; the next one differs by a small factor
        matrix, ones = csr_array(diags_array(1 / self.widths) @ floats), np.ones(len(divisors))
        # The product of an M-matrix's diagonal bounds its determinant.
        self.determinant_bits = float(np.log2(self.widths).sum())
        with np.errstate(all="ignore"):
            self.solve = (len(ones) >= KRYLOV_FROM_AGENTS and _krylov(matrix)) or self._factor(matrix)
            self.amplification = self.solve(ones)  # (I − L)⁻¹·1, which is positive just if ρ < 1

    def _factor(self, matrix: csr_array) -> Solver:
        try:
            factors = splu(matrix.tocsc(), "MMD_AT_PLUS_A", diag_pivot_thresh=1e-3, options={"SymmetricMode": True})
        except RuntimeError:  # singular
            return lambda right: right * np.nan
        self.determinant_bits += float(np.log2(abs(factors.U.diagonal())).sum())
        return factors.solve

    def escape(self) -> list[int] | None:
        """Where ρ > 1, a vector u ≥ 0 with L·u ≥ u: the negative part of the amplification."""
        lowest = self.amplification.min()
        if not -np.inf < lowest < 0:
            return None
        return np.rint(np.maximum(self.amplification / lowest, 0) * 2.0**52).astype(np.int64).tolist()

    def guesses(self, right: Sequence[Integer]) -> Iterator[tuple[list[Integer], Integer]]:
        """Numerators and their denominator, the cheapest guess first. There is none where floats are too coarse."""
        if not 0 < self.amplification.min() <= self.amplification.max() < np.inf:
            return
        width = min(int(min(48, _ENTRY_BITS - self.entry_bits) - log2(self.amplification.max())) // 8, _MOST_BYTES)
        if width < 1:
            return
        scale = lcm(*set(self.divisors))
        right = [r * (scale // divisor) for r, divisor in zip(right, self.divisors, strict=True)]
        common = gcd(*right) or mpz(1)
        right = [r // common for r in right]
        limit = int(self.determinant_bits) + 2
        plans = [(self.denominator, self.denominator.bit_length() + 64, 192)] if self.denominator else []
        for known, limit_bits, more_bits in [*plans, (None, limit, limit + 128)]:
            places = (limit_bits + more_bits) // (8 * width) + 1
            with np.errstate(all="ignore"):
                digits = self._digits(_split(right, width), places, 8 * width)
            if digits is None:
                return
            values = _join(digits, width)
            del digits
            numerators, self.denominator = _rationals(values, 8 * width * places, limit_bits, known)
            shared = gcd(common, over := self.denominator * scale)
            yield [x * (common // shared) for x in numerators] if common != shared else numerators, over // shared

    def _digits(self, right: np.ndarray, places: int, bits: int) -> np.ndarray | None:
        """The solution in signed digits of so many bits, to `places` past the point. It is a long division."""
        digits = np.empty((len(right) + places, len(self.widths)), np.int64)
        word, residual = np.zeros(len(self.widths), np.int64), np.zeros(len(self.widths))
        for digit, brought_down in zip(digits, chain(right, repeat(0)), strict=False):
            dividend = residual * 2.0**bits + brought_down
            estimate = np.rint(self.solve(dividend / self.widths))
            if not abs(estimate).max() < _LARGEST_DIGIT:
                return None
            digit[:] = estimate
            # The terms may wrap around, but their sum is right modulo 2⁶⁴. Floats supply any higher bits.
            word = (word << bits) + brought_down - self.words @ digit
            residual = word.astype(float)
            if self.entry_bits > 50:
                residual += np.rint((dividend - self.floats @ estimate - residual) / _WORD) * _WORD
        return digits


def _krylov(matrix: csr_array) -> Solver | None:
    """BiCGSTAB, if it converges briskly. It does on well-connected networks, which is where factors fill in."""

    def attempt(right: np.ndarray, steps: int) -> tuple[np.ndarray, int]:
        size = abs(right).max() or 1
        solution, failed = bicgstab(matrix, right / size, rtol=2.0**-46, maxiter=steps)
        return solution * size, failed

    if attempt(np.ones(matrix.shape[0]), _KRYLOV_STEPS)[1]:
        return None
    return lambda right: attempt(right, 4 * _KRYLOV_STEPS)[0]


def _split(values: list[Integer], width: int) -> np.ndarray:
    """Each number ≥ 0 as a column of digits of `width` bytes, the highest first."""
    count = max(values).bit_length() // (8 * width) + 1
    packed = np.frombuffer(b"".join(value.to_bytes(count * width, "little") for value in values), np.uint8)
    padded = np.zeros((len(values), count, 8), np.uint8)
    padded[:, :, :width] = packed.reshape(len(values), count, width)
    return padded.view("<i8")[:, ::-1, 0].T


def _join(digits: np.ndarray, width: int) -> list[Integer]:
    """Each column of signed digits as one integer."""
    bits, values = 8 * width, []
    shift = _LARGEST_DIGIT * ((mpz(1) << bits * len(digits)) // (2**bits - 1))
    for first in range(0, digits.shape[1], _AGENTS_JOINED_AT_ONCE):
        shifted = np.ascontiguousarray(digits[::-1, first : first + _AGENTS_JOINED_AT_ONCE].T + _LARGEST_DIGIT)
        sums = [-shift] * len(shifted)
        for place in range(0, 64, bits):
            part = (shifted >> place).astype("<i8", copy=False).view(np.uint8).reshape(*shifted.shape, 8)[:, :, :width]
            rows = zip(sums, np.ascontiguousarray(part), strict=True)
            sums = [total + (mpz.from_bytes(row.tobytes(), "little") << place) for total, row in rows]
        values += sums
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


def _rationals(
    values: list[Integer], bits: int, limit_bits: int, known: Integer | None
) -> tuple[list[Integer], Integer]:
    """values / 2^bits over a common denominator, which is a multiple of `known`."""
    denominator = known or _denominator(sum(values), bits, limit_bits)
    # With a denominator in hand, the low half of each value no longer matters.
    spare = max(0, bits - limit_bits - 128)
    numerators: list[Integer] = []
    for value in values:
        scaled = (value >> spare) * denominator >> (bits - spare - 64)
        if (scaled + 2**8) % 2**64 > 2**9:  # a factor is still missing
            factor = _denominator(value * denominator, bits, limit_bits - denominator.bit_length() + 1)
            denominator *= factor
            numerators = [numerator * factor for numerator in numerators] if factor > 1 else numerators
            scaled = value * denominator >> (bits - 64)
        numerators.append((scaled + 2**63) >> 64)
    return numerators, denominator
