"""A plan gives each column of a table a role or none. It watches the columns that have none, in every row."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import islice
from operator import itemgetter

from pricecert.reading.cells import NumberReader, is_missing, is_number, is_whole
from pricecert.reading.currencies import split_currency
from pricecert.reading.headings import Example, find_name, plain
from pricecert.reading.problems import Problem, counted, listed
from pricecert.reading.tables.table import Column, Row, Table, cell
from verifier.errors import quote

MAX_COLUMNS = 20_000
WATCHED = 200  # how many different cells are kept of a column, wherever they stand
_BATCH = 200  # rows; more would wake the garbage collector


class Plan:
    def __init__(self, table: Table, header: Row | None) -> None:
        if table.width > MAX_COLUMNS:
            raise Problem(f"the table has {table.width:,} columns, past the limit of {MAX_COLUMNS:,}")
        self.table, self.options, self.header = table, table.options, header
        self.line, self.headings = header or (0, [])
        self.roles: dict[str, int] = {}
        self.widest = len(self.headings) or MAX_COLUMNS  # that a row may be
        self.seen: defaultdict[int, dict[str, None]] = defaultdict(dict)  # the cells of each watched column
        # Qualtrics writes two more header rows, and marks the last.
        below = [row for row in table.head if row[0] > self.line][:2]
        marked = [line for line, cells in below if header and any('"ImportId"' in text for text in cells)]
        self.last_header_line = max(marked, default=self.line)

    @property
    def head(self) -> list[Row]:
        return self.table.head[bisect_right(self.table.head, self.last_header_line, key=itemgetter(0)) :]

    def column(self, at: int) -> Column:
        """In the first rows."""
        return Column((cells for _, cells in self.head), at, cell(self.headings, at))

    def columns(self, first: int, count: int) -> list[Column]:
        return [self.column(at) for at in range(first, first + count)]

    def free(self) -> list[int]:
        return sorted(set(range(self.table.margin, self.table.width)) - set(self.roles.values()))

    def free_headings(self) -> list[str]:
        """The header, with the columns that have a role left empty."""
        taken = set(self.roles.values())
        return ["" if at in taken else heading for at, heading in enumerate(self.headings)]

    def name(self, at: int) -> str:
        """As an option would name the column."""
        heading = cell(self.headings, at)
        return quote(heading) if heading and not self._is_numbered() else str(at + 1)

    def names(self, columns: Iterable[int]) -> str:
        some = list(map(self.name, islice(columns, 31)))
        return ", ".join(some[:30]) + ", ..." * (len(some) > 30)

    def find(self, option: str, wanted: object) -> int:
        """The column that an option names, by its heading or by its number from 1."""
        text, width = str(wanted), self.table.width
        if not self._is_numbered() and (found := find_name(text, self.headings, self.line)) is not None:
            return found
        if is_whole(text) and 1 <= int(text) <= width:
            return int(text) - 1
        known = f"the header has {listed(self.headings)}" if self.header else "there is no header"
        raise Problem(f"{option} {quote(text)} is not a column: {known}, and columns count from 1 to {width}")

    def _is_numbered(self) -> bool:
        """The digits that pandas writes above unnamed columns must not clash with the columns' numbers."""
        return not self.options.header and all(map(is_whole, filter(None, self.headings)))

    def numbers(self, *roles: str) -> NumberReader:
        """The reader for the columns of these roles."""
        columns = [self.roles[role] for role in roles if role in self.roles]
        reader = self.table.numbers(columns, self.last_header_line)
        for at in columns:
            reader.note_currency(split_currency(cell(self.headings, at))[1])
        return reader

    def watched(self) -> list[int]:
        """The columns whose cells are still wanted: those with no role, and that of each edge's direction."""
        direction = [self.roles["direction"]] if "direction" in self.roles else []
        return [at for at in self.free() + direction if len(self.seen[at]) < WATCHED]

    def watch(self, at: int, cells: Iterable[str]) -> None:
        self.seen[at] = dict.fromkeys(islice(self.seen[at] | dict.fromkeys(cells), WATCHED))

    def rows(self) -> Iterator[Row]:
        """The rows under the header, which may be repeated, as where files were joined."""
        if skipped := sum(self.line < line <= self.last_header_line for line, _ in self.table.head):
            self.table.warn(f"skipped {counted(skipped, 'further header row')}, down to line {self.last_header_line}")
        rows = self.table.rows(self.last_header_line)
        while batch := list(islice(rows, _BATCH)):
            if self.header:
                batch = [row for row in batch if row[1] != self.headings]
            self._require_width(batch)
            for at in self.watched():
                self.watch(at, [cell(cells, at) for _, cells in batch])
            yield from batch

    def _require_width(self, batch: list[Row]) -> None:
        for line, cells in batch:
            if len(cells) > self.widest:
                bound = f"the header on line {self.line} has" if self.header else "with no header there may be only"
                cause = f"the row has {len(cells)} cells, but {bound} {self.widest:,}"
                raise Problem(f"{cause}; put quotation marks around a cell that holds the delimiter", line)

    def unread(self) -> dict[int, list[str]]:
        """Once the rows are read: the different cells of each column that has no role and is not empty."""
        filled = {at: [text for text in self.seen[at] if not is_missing(text)] for at in self.free()}
        return {at: cells for at, cells in filled.items() if cells or cell(self.headings, at)}

    def examples(self, columns: Iterable[int]) -> list[Example]:
        """The heading of each of these unread columns, and its first number."""
        return [(cell(self.headings, at), next(filter(is_number, self.seen[at]), "")) for at in columns]

    def currency(self, numbers: NumberReader) -> str:
        """Once the rows are read: that of the numbers, which a column of its own may state."""
        for at, cells in self.unread().items():
            if plain(cell(self.headings, at)) in ("currency", "currencycode", "ccy"):
                for text in cells:
                    numbers.note_currency(split_currency(text)[1] or text)
        return numbers.currency

    def unread_note(self) -> str:
        """A sentence for the summary, or nothing."""
        unread = self.unread()
        return f" Not read: column{'s' * (len(unread) > 1)} {self.names(unread)}." if unread else ""
