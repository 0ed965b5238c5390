"""A two-player game in strategic form."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Self

from verifier.errors import InputError
from verifier.model.numbers import show

MAX_STRATEGIES = 60
Payoffs = tuple[tuple[Fraction, ...], ...]


def check_size(strategies: int) -> None:
    if not 1 <= strategies <= MAX_STRATEGIES:
        raise InputError(f"a player must have 1 to {MAX_STRATEGIES} strategies, not {strategies:,}")


@dataclass(frozen=True)
class Game:
    """When row i meets column k, the row player gets a[i][k] and the column player b[i][k].

    `rows` and `columns` name the strategies.
    """

    a: Payoffs
    b: Payoffs
    rows: tuple[str, ...]
    columns: tuple[str, ...]

    def __post_init__(self) -> None:
        m, n = self.shape
        check_size(m)
        check_size(n)
        for name, matrix in ("A", self.a), ("B", self.b):
            if len(matrix) != m or any(len(row) != n for row in matrix):
                raise InputError(f"{name} is not a {m} × {n} matrix")

    @classmethod
    def numbered(cls, a: Payoffs, b: Payoffs) -> Self:
        """With strategies named 1, 2, ..."""
        rows, columns = (tuple(str(k + 1) for k in range(count)) for count in (len(a), len(a[0])))
        return cls(a, b, rows, columns)

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.rows), len(self.columns)

    def check_delta(self, delta: Fraction) -> None:
        m, n = self.shape
        parts = 2 * max(m, n) + 4
        if not 0 < delta <= Fraction(1, parts):
            raise InputError(f"for a {m} × {n} game delta must be above 0 and at most 1/{parts}, not {show(delta)}")
