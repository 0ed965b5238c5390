"""Adjacency matrices, in which row influences column, and how to tell one from an edge list."""

import re
from dataclasses import dataclass
from itertools import islice

from pricecert.reading.network import Network, is_blank, is_number
from pricecert.reading.problems import Problem, listed
from pricecert.reading.table import Row, Table, cell, name_in

_TITLE_ROWS = 10
_EITHER = "give --format matrix or --format edges"


@dataclass(frozen=True)
class Square:
    """A way to see a table as a matrix."""

    rows: list[Row]
    first: int  # the column in which the entries start
    top: Row | None = None  # the labels of the columns
    side: bool = False  # whether labels stand left of the entries

    def entries(self) -> list[list[str]]:
        columns = range(self.first, self.first + len(self.rows))
        return [[cell(cells, at) for at in columns] for _, cells in self.rows]


def find_matrix(table: Table) -> Square | None:
    """The matrix that the table is, or None for an edge list."""
    margin, forced = table.margin, table.options.format == "matrix"
    width = max(len(cells) for _, cells in table.head) - margin
    rows = list(islice(table.rows(), width + _TITLE_ROWS + 2))
    if table.options.header is not False and (square := _fully_labelled(rows, margin, table)):
        return square
    if not forced and _says_edge_list(table):
        return None
    square = _partly_labelled(rows, margin, table.options.header)
    if square is not None and (forced or _is_no_edge_list(square, table)):
        return square
    line, first = rows[0]
    if forced or (not first[margin] and all(map(is_number, rows[-1][1][margin + 1 :]))):
        cause = "this is not a square matrix with the same labels, if any, on its rows and its columns"
        raise Problem(cause if forced else f"the first cell is empty, but {cause}", line)
    if width >= 5 and all(map(is_number, rows[-1][1][margin:])):
        raise Problem(f"{width} columns of numbers are no square matrix; for an edge list, give --format edges")
    return None


def _says_edge_list(table: Table) -> bool:
    """Whether the file's name, a SNAP or KONECT comment, or an option about columns says so."""
    comment = re.compile(r"%\s*(a?sym|bip)\b|#\s*((un)?directed graph|nodes:)", re.IGNORECASE)
    return bool(
        re.search(r"\.(edges|edgelist)(\.gz)?$", table.origin, re.IGNORECASE)
        or any(map(comment.match, table.remarks))
        or table.options.ends is not None
        or table.options.weight is not None
    )


def _fully_labelled(rows: list[Row], margin: int, table: Table) -> Square | None:
    for at, (line, cells) in enumerate(rows[: _TITLE_ROWS + 1]):
        body = rows[at + 1 :]
        labels = cells[-len(body) :]
        corner = cells[margin : -len(body)]  # R writes none
        sides = [cell(row, margin) for _, row in body]
        if not body or len(corner) > 1 or sorted(labels) != sorted(sides):
            continue
        square = Square(body, margin + 1, (line, labels), side=True)
        marked = not any(map(is_number, corner)) or table.options.header
        filled = all(is_number(text) or is_blank(text) for row in square.entries() for text in row)
        if marked and (filled or not any(corner) or len(body) > 2) and (len(body) > 1 or corner == [""]):
            return square
    return None


def _partly_labelled(rows: list[Row], margin: int, header: bool | None) -> Square | None:
    while len(rows) > 2 and len(rows[0][1]) == margin + 1:  # a title
        rows = rows[1:]
    width, (line, first) = max(len(cells) for _, cells in rows) - margin, rows[0]
    worded = not any(map(is_number, first))
    counting = first[margin:] == [str(number) for number in range(width)]  # as pandas heads its columns
    if len(rows) == width + 1 == len(first) - margin + 1 and (worded or counting if header is None else header):
        return Square(rows[1:], margin, (line, first[margin:]))
    if len(rows) == width and not header:
        return Square(rows, margin)
    if len(rows) == width - 1 and not header and not any(is_number(cell(row, margin)) for _, row in rows):
        return Square(rows, margin + 1, side=True)
    return None


def _is_no_edge_list(square: Square, table: Table) -> bool:
    """Decide by the rules in docs/reading.md, or refuse to."""
    entries, size = square.entries(), len(square.rows)
    if size < 2 or not all(is_number(text) or is_blank(text) for row in entries for text in row):
        return False
    ends = [tuple(cell(cells, table.margin + at) for at in (0, 1)) for _, cells in square.rows]
    names = [name for pair in ends for name in pair[square.side :]]
    if any(re.fullmatch("0[0-9]+", name) for name in names):
        return False
    hollow = not any(re.search("[1-9]", row[at]) for at, row in enumerate(entries))
    clean_edges = len(set(ends)) == size and all(source != target for source, target in ends)
    if not all(map(str.isdigit, names)) or (size > 3 and (hollow or not clean_edges)):
        return True
    if hollow and size == 3 and (square.side or square.top) and not clean_edges:
        return True
    whole = all(text.isdigit() for row in entries for text in row)
    if not hollow and clean_edges and (size == 2 or square.top or not whole):
        table.warn("the table is square but reads best as an edge list; --format matrix reads it as a matrix")
        return False
    cause = f"this {size} by {size} table could be either a matrix or an edge list"
    raise Problem(f"{cause}; {_EITHER}", square.rows[0][0])


def read_matrix(table: Table, square: Square) -> Network:
    options, size = table.options, len(square.rows)
    if options.weight is not None or options.ends is not None:
        raise Problem("a matrix has no columns for --weight or --ends to name")
    labelled = square.side or square.top is not None
    form = f"a matrix ({table.layout}, {'labelled' if labelled else 'no labels'}, row influences column)"
    network = Network(table.origin, form, options)
    network.weight_from, network.labelled = "the entries", labelled
    network.parse = table.numbers(range(square.first, square.first + size), square.rows[0][0] - 1)
    if square.side:
        for row in square.rows:
            network.add_agent(name_in(row, square.first - 1, "label"), row[0])
    elif square.top is not None:
        for at in range(size):
            network.add_agent(name_in(square.top, at, "label"), square.top[0])
    else:
        network.add_numbered_agents(size, 0, square.rows[0][0])
    targets = range(size) if square.top is None else [network.index[label] for label in square.top[1]]
    for source, ((line, cells), entries) in enumerate(zip(square.rows, square.entries(), strict=True)):
        if len(cells) > square.first + size:
            raise Problem(f"the row has more than {size} entries: {listed(cells[square.first :])}", line)
        for target, entry in zip(targets, entries, strict=True):
            if is_blank(entry) and source != target and options.missing is None:
                raise Problem("an entry is missing; fill it in, or give --missing 0", line)
            if entry != "0" and not (source == target and is_blank(entry)):
                network.add_entry(source, target, entry, line)
    return network
