"""A two-player game in strategic form."""

from dataclasses import dataclass
from fractions import Fraction

from verifier.errors import InputError
from verifier.numbers import show

MAX_STRATEGIES = 60
Payoffs = tuple[tuple[Fraction, ...], ...]


def check_size(rows: int, columns: int) -> None:
    if min(rows, columns) < 1:
        raise InputError("each player needs at least one strategy")
    if max(rows, columns) > MAX_STRATEGIES:
        raise InputError(f"a player has more strategies than the limit of {MAX_STRATEGIES}")


@dataclass(frozen=True)
class Game:
    """When row i meets column k, the row player gets a[i][k] and the column player b[i][k]."""

    a: Payoffs
    b: Payoffs

    def __post_init__(self) -> None:
        check_size(len(self.a), len(self.a[0]) if self.a else 0)
        rows, columns = self.shape
        if len(self.b) != rows:
            raise InputError(f"A and B must have as many rows as each other, not {rows} and {len(self.b)}")
        for name, matrix in ("A", self.a), ("B", self.b):
            for number, row in enumerate(matrix, 1):
                if len(row) != columns:
                    raise InputError(
                        f"row {number} of {name} has length {len(row)}, but row 1 of A has length {columns}"
                    )

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.a), len(self.a[0])

    @property
    def largest_delta(self) -> Fraction:
        return Fraction(1, 2 * max(self.shape) + 4)

    def check_delta(self, delta: Fraction) -> None:
        if not 0 < delta <= self.largest_delta:
            rows, columns = self.shape
            raise InputError(
                f"for a {rows} × {columns} game delta must be above 0 and at most "
                f"1/{self.largest_delta.denominator}, not {show(delta)}"
            )
