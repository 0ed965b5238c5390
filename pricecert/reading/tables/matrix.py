"""Adjacency matrices, in which row influences column, and how to tell one from an edge list."""

import re
from dataclasses import dataclass
from itertools import islice

from pricecert.reading.choices import is_numbering
from pricecert.reading.network import Network
from pricecert.reading.problems import Problem, listed
from pricecert.reading.tables.lookalikes import TWO_MODE, heads_edges, is_block_of_entries, refuse_lists, says_edge_list
from pricecert.reading.tables.table import TITLE_ROWS, Row, Table, cell, name_in
from pricecert.reading.words import (
    counts_rows,
    is_blank,
    is_number,
    is_total,
    is_whole,
    is_zero,
    truth_as_numbers,
)
from verifier.errors import quote


@dataclass(frozen=True)
class Square:
    """A way to see a table as a matrix."""

    rows: list[Row]
    first: int  # the column in which the entries start
    top: Row | None = None  # the labels of the columns
    side: bool = False  # whether labels stand left of the entries

    def entries(self) -> list[list[str]]:
        """Without the empty cells that end a row."""
        return [cells[self.first : self.first + len(self.rows)] for _, cells in self.rows]

    def is_hollow(self) -> bool:
        """Whether the diagonal is 0 or empty."""
        return all(is_zero(cell(cells, at)) for at, (_, cells) in enumerate(self.rows, self.first))


def find_matrix(table: Table) -> Square | None:
    """The matrix that the table is, or None for an edge list."""
    margin, forced = table.margin, table.options.format == "matrix"
    width = max(len(cells) for _, cells in table.head) - margin
    lines, cells = zip(*islice(table.rows(), width + TITLE_ROWS + 2), strict=True)
    rows = list(zip(lines, truth_as_numbers(list(cells)), strict=True))
    if table.options.header is not False and (square := _fully_labelled(rows, margin, table)):
        return square
    if not forced:
        if says_edge_list(table):
            return None
        refuse_lists(table)
        if heads_edges(rows[0][1]):
            return None
    square = _partly_labelled(rows, margin, table.options.header, forced)
    if square is not None and (forced or _is_no_edge_list(square, table)):
        return square
    _refuse_damaged_matrix(rows, margin, width, forced)
    return None


def _refuse_damaged_matrix(rows: list[Row], margin: int, width: int, forced: bool) -> None:
    """A matrix with a row missing or a label misspelt must not pass for an edge list."""
    line, first = rows[0]
    top, side = first[margin + 1 :], [cell(cells, margin) for _, cells in rows[1:]]
    entries = [cells[margin + 1 :] for _, cells in rows[1:]]
    shared = width > 3 and not is_number(first[margin]) and 2 * len(set(top) & set(side)) > width - 1
    indexed_edges = all(map(is_whole, side)) and _could_be_edges(entries) and not is_block_of_entries(entries)
    if (shared or not first[margin]) and all(map(is_number, rows[-1][1][margin + 1 :])) and not indexed_edges:
        if set(top).isdisjoint(side):
            raise Problem(TWO_MODE, line)
        odd = listed(sorted(set(top) ^ set(side)))
        cause = f"{odd} label only a row or only a column" if odd else "a label is repeated"
        raise Problem(f"this looks like a matrix with labels, but {cause}", line)
    diagonal = [cell(cells, at) for at, (_, cells) in enumerate(rows[:width], margin)]
    if forced or (width > 3 and len(rows) > 2 and all(is_number(text) and is_zero(text) for text in diagonal)):
        raise Problem(f"the matrix has {width:,} columns, but not as many rows; a network's matrix is square", line)


def _could_be_edges(rows: list[list[str]]) -> bool:
    """Whether the first two columns hold names or whole numbers."""
    ends = [cell(cells, at) for cells in rows for at in (0, 1)]
    return all(text and (is_whole(text) or not is_number(text)) for text in ends)


def _is_indexed_edge_list(square: Square, labels: list[str], line: int) -> bool:
    """pandas and R number both rows and columns, so two or three edges have the labels of a matrix."""
    entries = square.entries()
    if not (1 < len(labels) <= 3 and counts_rows(labels) and _could_be_edges(entries)):
        return False
    ends = [(cells[0], cells[1]) for cells in entries]
    if not any(is_number(text) or is_blank(text) for pair in ends for text in pair):
        return True
    if square.is_hollow() or len(set(ends)) < len(ends) or any(source == target for source, target in ends):
        return False
    if all(is_whole(text) for cells in entries for text in cells):
        raise _either(len(entries), line)
    return True


def _either(size: int, line: int) -> Problem:
    cause = f"this {size} by {size} table could be either a matrix or an edge list"
    return Problem(f"{cause}; give --format matrix or --format edges", line)


def _fully_labelled(rows: list[Row], margin: int, table: Table) -> Square | None:
    for at, (line, cells) in enumerate(rows[: TITLE_ROWS + 1]):
        body = rows[at + 1 :]
        labels = cells[-len(body) :]
        corner = cells[margin : -len(body)]  # R writes none
        sides = [cell(row, margin) for _, row in body]
        if not body or len(corner) > 1:
            continue
        if any(labels == [letter + side for side in sides] for letter in "VX"):  # R puts a letter before a number
            labels = sides
        # With no corner the rows must be the wider, or the edges 1 2, 1 3, 2 3 would be labels and entries.
        if sorted(labels) != sorted(sides) or (not corner and any(len(row) <= len(cells) for _, row in body)):
            continue
        square = Square(body, margin + 1, (line, labels), side=True)
        if table.options.format != "matrix" and corner == [""] and _is_indexed_edge_list(square, labels, line):
            return None
        marked = not any(map(is_number, corner)) or table.options.header
        filled = all(is_number(text) or is_blank(text) for row in square.entries() for text in row)
        if marked and (filled or not any(corner) or len(body) > 2) and (len(body) > 1 or corner == [""]):
            table.warn_of_rows_above((line, cells))
            return square
    return None


def _partly_labelled(rows: list[Row], margin: int, header: bool | None, forced: bool) -> Square | None:
    width, (line, first) = max(len(cells) for _, cells in rows) - margin, rows[0]
    worded = not any(map(is_number, first))
    if not forced and is_numbering(first[margin]) and len(rows) == width + 1:
        return None  # the header of an edge list
    if not forced and not first[margin] and all(cell(cells, margin + 1) for _, cells in rows[1:2]):
        return None  # the empty corner above row names, and not the start of an empty diagonal
    if len(rows) == width + 1 == len(first) - margin + 1:
        square = Square(rows[1:], margin, (line, first[margin:]))
        if (worded or _numbered(first[margin:], square)) if header is None else header:
            return square
    if len(rows) == width and not header:
        return Square(rows, margin)
    if len(rows) == width - 1 and not header:
        square, labels = Square(rows, margin + 1, side=True), [cell(row, margin) for _, row in rows]
        if not any(map(is_number, labels)) or (width > 3 and _numbered(labels, square)):
            return square
    return None


def _numbered(labels: list[str], square: Square) -> bool:
    """Whether these numbers are labels. Edges often count from 0 or 1 too, so the diagonal must agree."""
    if not square.side and len(set(labels)) == len(labels) > 3 and all(map(is_whole, labels)) and square.is_hollow():
        return True
    return counts_rows(labels) and (square.is_hollow() or (labels[0] == "0" and not square.side))


def _is_no_edge_list(square: Square, table: Table) -> bool:
    """Decide by the rules in docs/reading.md, or refuse to."""
    entries, size = square.entries(), len(square.rows)
    if size < 2 or not all(is_number(text) or is_blank(text) for row in entries for text in row):
        return False
    ends = [tuple(cell(cells, table.margin + at) for at in (0, 1)) for _, cells in square.rows]
    names = [name for pair in ends for name in pair[square.side :]]
    if any(re.fullmatch("0[0-9]+", name) for name in names):
        return False
    hollow = square.is_hollow()
    clean_edges = len(set(ends)) == size and all(source != target for source, target in ends)
    if not all(map(str.isdigit, names)) or (size > 3 and (hollow or not clean_edges)):
        return True
    named_rows = square.side and not is_number(ends[0][0])
    if hollow and size == 3 and (named_rows or ((square.side or square.top) and not clean_edges)):
        return True
    whole = all(text.isdigit() for row in entries for text in row)
    if not hollow and clean_edges and (size == 2 or square.top or not whole):
        line = square.rows[0][0]
        table.warn(f"the table from line {line} is square but reads best as an edge list; else give --format matrix")
        return False
    raise _either(size, square.rows[0][0])


def read_matrix(table: Table, square: Square) -> Network:
    options, size = table.options, len(square.rows)
    if options.weight is not None or options.ends is not None:
        raise Problem("a matrix has no columns for --weight or --ends to name")
    labelled = square.side or square.top is not None
    form = f"a matrix ({table.layout}, {'labelled' if labelled else 'no labels'}, row influences column)"
    network = Network(table.origin, form, options)
    network.weight_from, network.labelled = "the entries", labelled
    network.says_direction = False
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
    if labelled and is_total(last := next(reversed(network.index))):
        network.warn(f"{quote(last)} is read as an agent; if its row and column hold totals, delete them")
    table.warn_of_long_ids(network.index)
    for source, (line, cells) in enumerate(square.rows):
        if len(cells) > square.first + size:
            raise Problem(f"the row has more than {size} entries: {listed(cells[square.first :])}", line)
        for at, target in enumerate(targets, square.first):
            entry = cell(cells, at)
            if is_blank(entry) and source != target and options.missing is None:
                raise Problem("an entry is missing; fill it in, or give --missing 0", line)
            if entry != "0" and not (source == target and is_blank(entry)):
                network.add_entry(source, target, entry, line)
    return network
