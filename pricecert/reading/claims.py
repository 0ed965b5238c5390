"""Someone's figures: buying probabilities by agent, or what each of some prices earns."""

import re
from collections.abc import Callable, Container, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from pricecert.reading.options import DEFAULTS, Options, TableSource
from pricecert.reading.problems import Problem, listed, naming
from pricecert.reading.tables.agent_table import AgentRows
from pricecert.reading.tables.opening import open_table, source_name
from pricecert.reading.tables.table import Row, Table, cell, name_in
from pricecert.reading.values import exact
from pricecert.reading.words import find_name, is_blank, is_number, is_whole, plain
from verifier.errors import InputError, quote

_PROBABILITY = ("probability", "probabilities", "buyingprobability", "prob", "q")
_PRICE = ("price", "prices", "p")
_REVENUE = ("revenue", "revenues", "expectedrevenue")
_PROFIT = ("profit", "profits", "expectedprofit")
_LAST_PLACE = re.compile(r"(?:[.,]([0-9]*))?(?:[eE]([+-]?[0-9]{1,9}))?\s*(%?)$")
_CHOOSE = "--claims-columns"


class Printed(Fraction):
    """A number that remembers to how many decimal places it was written: 0.500 has three, and 1/3 has None."""

    places: int | None = None


def figure(value: object, what: str = "") -> Printed:
    """From Python or the command line. A float is written as its shortest text."""
    return _as_written(exact(value, what), None if isinstance(value, Fraction | int) else str(value).strip())


def _as_written(value: Fraction, text: str | None) -> Printed:
    number = Printed(value)
    if text is not None and "/" not in text and (found := _LAST_PLACE.search(text)):
        number.places = len(found[1] or "") - int(found[2] or 0) + 2 * len(found[3])
    return number


@dataclass(frozen=True)
class Layout:
    """Where in a table the claims are. `columns` are two headings, or two numbers from 1."""

    sheet: str | None = None
    columns: tuple[str, str] | None = None

    def __post_init__(self) -> None:
        pair = self.columns
        if pair is not None and not (isinstance(pair, tuple | list) and len(pair) == 2):
            raise InputError(f"{_CHOOSE} takes two columns")

    def options(self, options: Options) -> Options:
        return replace(options.for_side_table(), sheet=self.sheet)


_ANY_LAYOUT = Layout()


def read_claims(
    source: TableSource, options: Options = DEFAULTS, layout: Layout = _ANY_LAYOUT, known: Container[str] = ()
) -> dict[str, Printed]:
    """An `id`, `probability` table. Whether the numbers lie between 0 and 1 is for the audit to judge."""
    origin = source_name(source)
    with naming(origin):
        rows: Iterator[tuple[str, Row]]
        if layout.columns is None:
            agents = AgentRows(source, layout.options(options), {"probability": _PROBABILITY}, known=known)
            table, rows, column, numbers = agents.table, iter(agents), agents.columns.get("probability"), agents.numbers
            if column is None:
                raise Problem(f"no column is called 'probability'; name the ids and the probabilities with {_CHOOSE}")
        else:
            table, body, (ids, column) = _chosen(source, layout.options(options), layout.columns)
            rows, numbers = ((name_in(row, ids, "id"), row) for row in body), table.numbers([column])
        _require_sheet(table, layout)
        claims: dict[str, Printed] = {}
        for name, row in rows:
            if name in claims:
                raise Problem(f"agent {quote(name)} is listed twice", row[0])
            claims[name] = _number(numbers, row, column, f"the probability of agent {quote(name)}")
        return claims


def read_earnings(
    source: TableSource, options: Options, layout: Layout, cost: Fraction | None
) -> list[tuple[Printed, Printed]]:
    """A `price`, `revenue` table or, with a cost, a `price`, `profit` one."""
    with naming(source_name(source)):
        if layout.columns is None:
            table, body, columns = _by_headings(source, layout.options(options), cost)
        else:
            table, body, columns = _chosen(source, layout.options(options), layout.columns)
        _require_sheet(table, layout)
        numbers, earned = table.numbers(columns), "the profit" if cost else "the revenue"
        return [
            (_number(numbers, row, columns[0], "the price"), _number(numbers, row, columns[1], earned)) for row in body
        ]


Columns = tuple[Table, Iterator[Row], tuple[int, int]]


def _by_headings(source: TableSource, options: Options, cost: Fraction | None) -> Columns:
    def is_header(cells: Sequence[str]) -> bool:
        names = set(map(plain, cells))
        return not names.isdisjoint(_PRICE) and not names.isdisjoint(_REVENUE + _PROFIT)

    table = _open(source, options, is_header)
    if (header := table.find_header(is_header)) is None:
        raise Problem(
            f"expected a header with the columns 'price' and '{'profit' if cost else 'revenue'}', but found "
            f"{listed(table.head[0][1])}. Name the two columns with {_CHOOSE} or, for probabilities, give --price",
            table.head[0][0],
        )
    line, names = header

    def find(synonyms: Sequence[str]) -> int | None:
        return next((at for synonym in synonyms if (at := find_name(synonym, names, line)) is not None), None)

    price, earned = find(_PRICE), find(_REVENUE if cost is None else _PROFIT if cost else _REVENUE + _PROFIT)
    if price is None or earned is None:
        cause = "holds profits, so give their --cost" if cost is None else "holds no profits, so leave out --cost"
        raise Problem(f"the table {cause}, or name the two columns with {_CHOOSE}", line)
    return table, table.body(header), (price, earned)


def _chosen(source: TableSource, options: Options, columns: Sequence[object]) -> Columns:
    first, second = map(str, columns)
    headings = {plain(name) for name in (first, second) if not is_whole(name)}

    def is_header(cells: Sequence[str]) -> bool:
        return bool(headings) and headings <= set(map(plain, cells))

    table = _open(source, options, is_header)
    header = table.find_header(is_header)
    if header is None:
        table = table.without_title()
        top = table.head[0]
        text = cell(top[1], int(second) - 1) if is_whole(second) else ""
        header = top if headings or not (is_number(text) or is_blank(text)) else None
    found = table.column(_CHOOSE, first, header), table.column(_CHOOSE, second, header)
    if found[0] == found[1]:
        raise Problem(f"{_CHOOSE} names one column twice")
    return table, table.rows() if header is None else table.body(header), found


def _open(source: TableSource, options: Options, is_header: Callable[[Sequence[str]], bool]) -> Table:
    table = open_table(source, source_name(source), options, is_header)
    if not table.head:
        raise Problem("the table is empty")
    return table


def _require_sheet(table: Table, layout: Layout) -> None:
    if layout.sheet is not None and not table.layout.startswith("sheet"):
        raise Problem("this is no workbook, so --claims-sheet does not apply")


def _number(numbers: Callable[[str], Fraction], row: Row, column: int, what: str) -> Printed:
    line, text = row[0], cell(row[1], column)
    if is_blank(text):
        raise Problem(f"{what} is missing; fill it in, or take out the row", line)
    try:
        return _as_written(numbers(text), text)
    except InputError as error:
        raise Problem(f"{what}: {error}", line) from None
