"""Rows of cells, from whatever holds them, and the search for their header."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from itertools import dropwhile, islice, takewhile
from typing import Any

from pricecert.reading.cells import NumberReader, Numeral, Unusable, is_number, is_whole
from pricecert.reading.options import Options
from pricecert.reading.problems import Problem, counted
from verifier.errors import quote

HEAD_ROWS = 200  # how many rows suggest the layout
TITLE_ROWS = 10

Row = tuple[int, list[str]]  # a line number, and cells without spaces around or empty cells at the end
IsHeader = Callable[[Sequence[str]], bool]


def trimmed(cells: list[str]) -> list[str]:
    while cells and not cells[-1]:
        cells.pop()
    return cells


def cell(cells: Sequence[str], column: int | None) -> str:
    return cells[column] if column is not None and column < len(cells) else ""


def checked_name(name: str, what: str, line: int) -> str:
    if not name:
        raise Problem(f"the {what} is missing; fill it in, or take out the row", line)
    if isinstance(name, Unusable):
        raise Problem(f"the {what} is {name}" + "; store it as text" * (not is_number(name)), line)
    if "\n" in name:
        raise Problem(f"the {what} {quote(name)} runs over several lines; is a quotation mark missing?", line)
    return name


def name_in(row: Row, column: int, what: str) -> str:
    return checked_name(cell(row[1], column), what, row[0])


class Column(list[str]):
    """The cells at one position in some rows."""

    def __init__(self, rows: Iterable[Sequence[str]], at: int, heading: str = "") -> None:
        super().__init__(cell(cells, at) for cells in rows)
        self.at, self.heading = at, heading

    def all_numbers(self) -> bool:
        return all(map(is_number, self))

    def no_numbers(self) -> bool:
        return not any(map(is_number, self))

    def all_whole(self) -> bool:
        return all(map(is_whole, self))

    def all_differ(self) -> bool:
        return len(set(self)) == len(self)

    def meets(self, other: Iterable[str]) -> bool:
        return not set(self).isdisjoint(other)


@dataclass
class Table:
    origin: str
    options: Options
    layout: str  # for the summary
    scan: Callable[[], Iterator[Row]]  # every row that is not empty, afresh at each call
    usual_decimal_mark: str = "."
    remarks: list[str] = field(default_factory=list)  # the comments above the first row
    text: str = ""  # of a text file, with its delimiter
    delimiter: str = ""
    batches: Callable[[], Iterator[list[Any]]] | None = None  # of a file that Arrow holds: its columns, in parts

    @cached_property
    def head(self) -> list[Row]:
        return list(islice(self.scan(), HEAD_ROWS))

    @cached_property
    def margin(self) -> int:
        """The number of empty columns on the left."""
        return min((next(at for at, text in enumerate(cells) if text) for _, cells in self.head), default=0)

    @cached_property
    def width(self) -> int:
        return max(len(cells) for _, cells in self.head)

    def rows(self, after: int = 0) -> Iterator[Row]:
        return dropwhile(lambda row: row[0] <= after, self.scan())

    def numbers(self, columns: Sequence[int], after: int) -> NumberReader:
        def cells() -> Iterator[str]:
            return (cell(cells, column) for _, cells in self.rows(after) for column in columns)

        return NumberReader(cells, self.usual_decimal_mark, self.options.decimal)

    def warn(self, message: str) -> None:
        self.options.warn_about(self.origin, message)

    def warn_of_long_ids(self, names: Iterable[str]) -> None:
        for name in () if self.text else names:
            if isinstance(name, Numeral) and ("e+" in name or len(name.partition(".")[0]) > 15):
                self.warn(f"the id {quote(name)} is stored as a number, and may have lost digits; store ids as text")
                return

    def find_header(self, is_header: IsHeader) -> Row | None:
        """The first row that names the wanted columns. Whatever stands above it is a title."""
        found = [at for at, (_, cells) in enumerate(self.head) if is_header(cells)]
        if not found:
            return None
        # A title may hold a header's words. Then no row down to the true header has its width, or a number.
        widths = [len(cells) for _, cells in self.head]
        while len(found) > 1 and widths[found[0]] not in widths[found[0] + 1 : found[1] + 1]:
            if any(is_number(text) for _, cells in self.head[found[0] + 1 : found[1]] for text in cells):
                break
            del found[0]
        self.warn_of_rows_above(self.head[found[0]])
        return self.head[found[0]]

    def warn_of_rows_above(self, header: Row) -> None:
        """A title passes in silence, but not what may be data."""
        above = [cells for line, cells in self.head if line < header[0]]
        alike = [cells for cells in above if len(cells) == len(header[1])]
        if any(is_number(text) for cells in alike for text in cells) or len(alike) > 1:
            self.warn(f"skipped {counted(len(above), 'row')} above the header on line {header[0]}")

    def without_title(self) -> "Table":
        """Less the first rows that hold one cell of text, which no other row mentions."""

        def is_title(row: Row) -> bool:
            filled = list(filter(None, row[1]))
            return len(filled) == 1 and not is_number(filled[0]) and sum(filled[0] in c for _, c in self.head) == 1

        title = list(takewhile(is_title, self.head))
        if not 0 < len(title) <= min(TITLE_ROWS, len(self.head) - 1) or self.width == self.margin + 1:
            return self
        self.warn(f"{counted(len(title), 'row')} skipped as a title, down to line {title[-1][0]}")
        return replace(self, scan=partial(self.rows, title[-1][0]), batches=None)
