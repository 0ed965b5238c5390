"""For the sympy engine: many linear polynomials in the price, as the rows of one matrix of integers.

Nothing here reduces a fraction, which on long numbers costs more than all the rest.
"""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from sympy import QQ, ZZ
from sympy.polys.matrices import DomainMatrix

from verifier.kinds.sweep.setting import Setting
from verifier.model.numbers import Vector

_Number = Any  # an element of sympy's QQ
_Integer = Any  # an element of sympy's ZZ


def _matrix(rows: list[tuple[int, int]]) -> DomainMatrix:
    entries = {i: {j: ZZ(x) for j, x in enumerate(row) if x} for i, row in enumerate(rows) if any(row)}
    return DomainMatrix.from_dod(entries, (len(rows), 2), ZZ)


def _sign(number: _Integer) -> int:
    return (number > 0) - (number < 0)


@dataclass(frozen=True)
class Lines:
    """The row (a, b) stands for (a + b·p) / d, where d is the row's positive denominator."""

    rows: list[list[_Integer]]
    denominators: list[_Integer]

    @classmethod
    def chosen(cls, sources: list["Lines"]) -> "Lines":
        """Row i is that of `sources[i]`."""
        rows = [source.rows[i] for i, source in enumerate(sources)]
        return cls(rows, [source.denominators[i] for i, source in enumerate(sources)])

    def slope(self, row: int) -> _Number:
        return QQ(self.rows[row][1], self.denominators[row])

    def value(self, row: int, price: _Number) -> _Number:
        return QQ(self.rows[row][0], self.denominators[row]) + self.slope(row) * price

    def is_constant(self, row: int, value: int) -> bool:
        return self.rows[row] == [value * self.denominators[row], 0]

    def minus(self, value: int) -> "Lines":
        rows = [[a - value * d, b] for (a, b), d in zip(self.rows, self.denominators, strict=True)]
        return Lines(rows, self.denominators)

    def signs_at(self, price: _Number) -> list[int]:
        top, bottom = price.numerator, price.denominator
        return [_sign(a * bottom + b * top) for a, b in self.rows]

    def signs_between(self, low: _Number | None, high: _Number | None) -> list[set[int]]:
        """Every sign that each row takes at a point (low == high), or on an open interval. None is unbounded."""
        first = [-_sign(b) for _, b in self.rows] if low is None else self.signs_at(low)
        second = [_sign(b) for _, b in self.rows] if high is None else self.signs_at(high)
        at_ends = ({x, y} - {0} for x, y in zip(first, second, strict=True))
        return [signs if len(signs) == 1 else signs | {0} for signs in at_ends]


class Slacks:
    """The linear map from the column (q, 1, p) to every agent's slack, with each row cleared of denominators."""

    def __init__(self, setting: Setting) -> None:
        instance, size = setting.instance, len(setting.instance)
        entries = {}
        for agent, (low, high) in enumerate(zip(instance.low, instance.high, strict=True)):
            row = {agent: low - high, size: high - setting.offsets[agent], size + 1: -setting.rates[agent]}
            for source, weight in instance.inflows[agent]:
                row[source] = row.get(source, 0) + weight
            entries[agent] = {column: QQ(entry.numerator, entry.denominator) for column, entry in row.items() if entry}
        matrix = DomainMatrix.from_dod({i: row for i, row in entries.items() if row}, (size, size + 2), QQ)
        scales, self._matrix = matrix.clear_denoms_rowwise(convert=True)
        self._scales = scales.diagonal()

    def at_rest(self, vector: Vector) -> tuple[Lines, Lines]:
        """The probabilities and the slacks, if the vector is the same at every price."""
        one = vector.denominator
        return self._of(_matrix([*((x, 0) for x in vector.numerators), (one, 0), (0, one)]))

    def along(self, start: Fraction, before: Vector, end: Fraction, after: Vector) -> tuple[Lines, Lines]:
        """The same, if the vector is linear in the price. The two prices differ."""
        if start > end:
            start, before, end, after = end, after, start, before
        ends = _matrix(list(zip(_column(start, before), _column(end, after), strict=True)))
        # The last two rows are to become the polynomials 1 and p. Their adjugate does that, times their determinant.
        (one, other_one), (price, other_price) = ends[-2:, :].to_list()
        return self._of(ends.matmul(_matrix([(other_price, -other_one), (-price, one)])))

    def _of(self, column: DomainMatrix) -> tuple[Lines, Lines]:
        *q, (one, _), _ = column.to_list()
        slack = self._matrix.matmul(column).to_list()
        return Lines(q, [one] * len(q)), Lines(slack, [scale * one for scale in self._scales])


def _column(price: Fraction, vector: Vector) -> list[int]:
    """A positive multiple of (q, 1, p)."""
    scaled = price * vector.denominator
    return [*(x * scaled.denominator for x in (*vector.numerators, vector.denominator)), scaled.numerator]
