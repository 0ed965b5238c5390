"""Exact solutions of a sparse integer system from a floating-point inverse.

Each round reads 40 more bits of the solution from the inverse and keeps the residual in exact integers. A
continued fraction then gives the denominator. The result is a guess, which the caller confirms exactly.
"""

from collections.abc import Sequence

import numpy as np
from gmpy2 import mpz
from scipy.linalg.blas import dger
from scipy.sparse import csr_array

from algorithms.sweep.market import Integer, Market

_BYTES = 5
_BITS = 8 * _BYTES
_LARGEST_DIGIT = 2**60
_UPDATES_BEFORE_REFRESH = 64


class Refiner:
    """Keeps the inverse of M on the last set of agents, and updates it as agents join and leave."""

    def __init__(self, market: Market) -> None:
        entries = [(i, i, int(width)) for i, width in enumerate(market.width)]
        for i, sources in enumerate(market.sources):
            entries += [(i, j, -int(weight)) for j, weight in zip(sources, market.weights[i], strict=True)]
        rows, columns, values = zip(*entries, strict=True)
        self.matrix = csr_array((np.array(values, np.int64), (rows, columns)), shape=(market.size, market.size))
        self.order: list[int] = []
        self.inverse = np.zeros((0, 0))
        self.determinant_bits, self.updates = 0.0, 0

    def guess(self, agents: Sequence[int], right: Sequence[Integer]) -> tuple[list[Integer], Integer] | None:
        """Numerators in the order of `agents` and their denominator, or None where floats are too coarse."""
        target = dict(zip(agents, map(int, right), strict=True))
        with np.errstate(all="ignore"):
            digits = self._digits(target) if self._follow(agents) else None
        if digits is None:
            self.updates = _UPDATES_BEFORE_REFRESH
            return None
        numerators, denominator = _rationals(_join(digits), _BITS * len(digits), int(self.determinant_bits) + 2)
        found = dict(zip(self.order, numerators, strict=True))
        return [found[agent] for agent in agents], denominator

    def _follow(self, agents: Sequence[int]) -> bool:
        leaving, joining = set(self.order).difference(agents), set(agents).difference(self.order)
        self.updates += len(leaving) + len(joining)
        if self.updates < _UPDATES_BEFORE_REFRESH:
            for agent in leaving:
                self._remove(agent)
            for agent in joining:
                self._add(agent)
        else:
            self.order, self.updates = list(agents), 0
            dense = self.matrix[self.order][:, self.order].toarray().astype(float)
            self.determinant_bits = np.linalg.slogdet(dense)[1] / np.log(2)
            try:
                self.inverse = np.linalg.inv(dense)
            except np.linalg.LinAlgError:
                return False
        return bool(np.isfinite(self.determinant_bits))

    def _remove(self, agent: int) -> None:
        k, inverse = self.order.index(agent), self.inverse
        self.determinant_bits += np.log2(abs(inverse[k, k]))
        inverse = dger(-1 / inverse[k, k], inverse[k].copy(), inverse[:, k].copy(), a=inverse.T, overwrite_a=True).T
        # The last agent takes the freed place.
        inverse[k], self.order[k] = inverse[-1], self.order[-1]
        inverse[:, k] = inverse[:, -1]
        self.inverse = np.ascontiguousarray(inverse[:-1, :-1])
        self.order.pop()

    def _add(self, agent: int) -> None:
        unit = np.zeros(self.matrix.shape[0])
        unit[agent] = 1
        row, column = (unit @ self.matrix), (self.matrix @ unit)
        across, down = row[self.order] @ self.inverse, self.inverse @ column[self.order]
        schur = row[agent] - across @ column[self.order]
        self.determinant_bits += np.log2(abs(schur))
        grown = np.pad(self.inverse, (0, 1))
        self.inverse = dger(1 / schur, np.append(across, -1), np.append(down, -1), a=grown.T, overwrite_a=True).T
        self.order.append(agent)

    def _digits(self, right: dict[int, int]) -> np.ndarray | None:
        """The solution in signed base-2⁴⁰ digits, enough for a denominator as long as the determinant."""
        matrix, inverse = self.matrix[self.order][:, self.order], self.inverse * 2.0**_BITS
        residual = np.array([right[agent] for agent in self.order], np.int64)
        digits = np.empty((int(2 * self.determinant_bits) // _BITS + 4, len(self.order)), np.int64)
        for digit in digits:
            estimate = inverse @ residual.astype(float)
            digit[:] = np.rint(estimate, out=estimate)
            # Both terms may wrap around, but their difference is small.
            residual = (residual << _BITS) - matrix @ digit
        settled = digits.min() > -_LARGEST_DIGIT and digits.max() < _LARGEST_DIGIT
        return digits if settled else None


def _join(digits: np.ndarray) -> list[Integer]:
    """Each column of signed digits as one integer."""
    shifted = np.ascontiguousarray(digits[::-1].T + _LARGEST_DIGIT).astype("<u8")

    def columns(part: np.ndarray) -> list[Integer]:
        packed = part.astype("<u8").view(np.uint8).reshape(*part.shape, 8)[:, :, :_BYTES]
        return [mpz.from_bytes(row.tobytes(), "little") for row in np.ascontiguousarray(packed)]

    shift = _LARGEST_DIGIT * ((mpz(1) << _BITS * len(digits)) // (2**_BITS - 1))
    lows, highs = columns(shifted), columns(shifted >> np.uint64(_BITS))
    return [low + (high << _BITS) - shift for low, high in zip(lows, highs, strict=True)]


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
            numerators = [numerator * factor for numerator in numerators]
            scaled = value * denominator >> (bits - 64)
        numerators.append((scaled + 2**63) >> 64)
    return numerators, denominator
