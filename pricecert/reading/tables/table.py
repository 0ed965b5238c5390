"""Rows of cells from text or from a workbook, and the search for their header."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from itertools import dropwhile, islice, takewhile

from pricecert.reading.options import Options
from pricecert.reading.problems import Problem, counted, listed
from pricecert.reading.tables.cell_numbers import CellNumbers
from pricecert.reading.words import Numeral, Unusable, find_name, is_number, is_whole
from verifier.errors import quote

HEAD_ROWS = 200  # how many rows decide the layout
TITLE_ROWS = 10

Row = tuple[int, list[str]]  # a line number, and cells without spaces around or empty cells at the end
IsHeader = Callable[[Sequence[str]], bool]


def trimmed(cells: list[str]) -> list[str]:
    while cells and not cells[-1]:
        cells.pop()
    return cells


def cell(cells: Sequence[str], column: int | None) -> str:
    return cells[column] if column is not None and column < len(cells) else ""


def name_in(row: Row, column: int, what: str) -> str:
    line, name = row[0], cell(row[1], column)
    if not name:
        raise Problem(f"the {what} is missing; fill it in or, if the row is split wrongly, give --delimiter", line)
    if isinstance(name, Unusable):
        raise Problem(f"the {what} is {name}" + "; store it as text" * (not is_number(name)), line)
    if "\n" in name:
        raise Problem(f"the {what} {quote(name)} runs over several lines; is a quotation mark missing?", line)
    return name


def column_of(rows: Iterable[Sequence[str]], column: int) -> list[str]:
    return [cell(cells, column) for cells in rows]


def first_number(rows: Iterable[Sequence[str]], column: int) -> str:
    return next(filter(is_number, (cell(cells, column) for cells in rows)), "")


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

    @cached_property
    def head(self) -> list[Row]:
        return list(islice(self.scan(), HEAD_ROWS))

    @cached_property
    def margin(self) -> int:
        """The number of empty columns on the left."""
        return min((next(at for at, text in enumerate(cells) if text) for _, cells in self.head), default=0)

    def head_below(self, header: Row | None) -> list[list[str]]:
        return [cells for line, cells in self.head if header is None or line > header[0]]

    def column(self, option: str, wanted: str, header: Row | None) -> int:
        """The column that an option names, by its heading or by its number from 1."""
        if header is not None and (found := find_name(wanted, header[1], header[0])) is not None:
            return found
        width = max(len(cells) for _, cells in self.head)
        if is_whole(wanted) and 1 <= int(wanted) <= width:
            return int(wanted) - 1
        known = "there is no header" if header is None else f"the header has {listed(header[1])}"
        raise Problem(f"{option} {quote(wanted)} is not a column: {known}, and columns count from 1 to {width}")

    def rows(self, after: int = 0) -> Iterator[Row]:
        return dropwhile(lambda row: row[0] <= after, self.scan())

    def numbers(self, columns: Sequence[int | None], after: int = 0) -> CellNumbers:
        def cells() -> Iterator[str]:
            return (cell(cells, column) for _, cells in self.rows(after) for column in columns)

        return CellNumbers(cells, self.usual_decimal_mark, self.options.decimal)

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
        if not 0 < len(title) <= min(TITLE_ROWS, len(self.head) - 1):
            return self
        self.warn(f"{counted(len(title), 'row')} skipped as a title, down to line {title[-1][0]}")
        return replace(self, scan=partial(self.rows, title[-1][0]))

    def body(self, header: Row) -> Iterator[Row]:
        """The rows under a header, which may be repeated, as where files were joined."""
        start, names = header
        for row in self.rows(start):
            if len(row[1]) > len(names):
                cause = f"the row has {len(row[1])} cells, but the header on line {start} has {len(names)}"
                raise Problem(f"{cause}; put quotation marks around a cell that holds the delimiter", row[0])
            if row[1] != names:
                yield row
