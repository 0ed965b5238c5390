"""A short account of an answer, as data. The terminal, a notebook and a page each make their own text of it."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple, Self

from pricecert.answers.words import label

ROWS_SHOWN = 20


class Table(NamedTuple):
    """What `to_frame` gives. A cell that is a bound or a price is a `Figure`."""

    columns: Sequence[str]
    rows: Iterable[Sequence[Fraction | float | str | None]]


@dataclass(frozen=True)
class Listing:
    """A caption, and under it the first rows of a name and a value."""

    caption: str
    rows: list[tuple[str, str]]
    hidden: int = 0

    @classmethod
    def of(cls, caption: str, names: Sequence[str], value: Callable[[int], str]) -> Self:
        """`value` takes a row's position, so that only the rows that are shown are worked out."""
        rows = [(label(name), value(row)) for row, name in enumerate(names[:ROWS_SHOWN])]
        return cls(caption, rows, len(names) - len(rows))

    def lines(self) -> list[str]:
        """The rows, indented and aligned."""
        width = max((len(name) for name, _ in self.rows), default=0)
        more = [f"  ... and {self.hidden:,} more; --json gives all"] if self.hidden else []
        return [f"  {name:<{width}}  {value}" for name, value in self.rows] + more

    def __str__(self) -> str:
        return "\n".join([self.caption, *self.lines()])


Line = str | Listing


@dataclass(frozen=True)
class Summary:
    """`claim` is the whole strength of the proof. The first of `lines` is the answer.

    `probabilities` follow the lines, except on a page, which has them in full.
    """

    claim: str
    lines: Sequence[Line]
    probabilities: Listing | None = None

    @property
    def headline(self) -> str:
        first = self.lines[0]
        return first if isinstance(first, str) else first.caption
