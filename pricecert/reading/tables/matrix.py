"""Adjacency matrices, in which row influences column, and how to tell one from an edge list."""

import re
from dataclasses import dataclass
from difflib import get_close_matches
from itertools import islice

from pricecert.reading.cells import counts_rows, is_missing, is_number, is_whole, is_zero
from pricecert.reading.headings import heads_edges, is_numbering, is_person, plain
from pricecert.reading.network import Network
from pricecert.reading.problems import Problem, listed
from pricecert.reading.tables.edge_ends import SOURCE
from pricecert.reading.tables.edge_header import guessed_header
from pricecert.reading.tables.lookalikes import (
    TWO_MODE,
    is_block_of_entries,
    refuse_lists,
    says_edge_list,
    truth_as_numbers,
)
from pricecert.reading.tables.table import TITLE_ROWS, Column, Row, Table, cell, name_in


@dataclass(frozen=True)
class Square:
    """A way to see a table as a matrix."""

    rows: list[Row]
    first: int  # the column in which the entries start
    top: Row | None = None  # the labels of the columns
    side: bool = False  # whether labels stand left of the entries

    @property
    def width(self) -> int:
        return len(self.top[1] if self.top else self.rows)

    def entries(self) -> list[list[str]]:
        """Without the empty cells that end a row."""
        return [cells[self.first : self.first + self.width] for _, cells in self.rows]

    def holds_numbers(self) -> bool:
        return all(is_number(text) or is_missing(text) for row in self.entries() for text in row)

    def is_hollow(self) -> bool:
        """Whether the diagonal is 0 or empty."""
        return all(is_zero(cell(cells, at)) for at, (_, cells) in enumerate(self.rows, self.first))


def find_matrix(table: Table) -> Square | None:
    """The matrix that the table is, or None for an edge list."""
    margin, forced = table.margin, table.options.format == "matrix"
    width = table.width - margin
    lines, cells = zip(*islice(table.rows(), width + TITLE_ROWS + 2), strict=True)
    rows = list(zip(lines, truth_as_numbers(list(cells)), strict=True))
    if table.options.header is not False and (square := _fully_labelled(rows, margin, table)):
        return square
    if table.options.header is not False and (forced or not says_edge_list(table)) and (square := _crosstab(table)):
        return square
    if not forced:
        if says_edge_list(table):
            return None
        if not _is_headed_throughout(table):
            refuse_lists(table)
        if heads_edges(rows[0][1]):
            return None
    square = _partly_labelled(rows, margin, table.options.header, forced)
    if square is not None and (forced or _is_no_edge_list(square, table)):
        return square
    _refuse_damaged_matrix(rows, margin, width, forced)
    return None


def _is_headed_throughout(table: Table) -> bool:
    """Under a full header, rows may differ in width because their last cells are empty."""
    first = table.head[0][1]
    if table.options.header:
        return table.width == table.margin + 2
    worded = table.options.header is None and 2 < len(first) == table.width and not any(map(is_number, first))
    return worded and guessed_header(table) is not None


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


def _is_indexed_edge_list(square: Square, line: int) -> bool:
    """pandas and R number both rows and columns, so two or three edges have the labels of a matrix."""
    entries, labels = square.entries(), square.top[1] if square.top else []
    if not (1 < len(labels) <= 3 and counts_rows(labels) and _could_be_edges(entries)):
        return False
    ends = [(cells[0], cells[1]) for cells in entries]
    if not any(is_number(text) or is_missing(text) for pair in ends for text in pair):
        return True
    if square.is_hollow() or not _are_clean_edges(ends):
        return False
    if all(is_whole(text) for cells in entries for text in cells):
        raise _either(len(entries), line)
    return True


def _either(size: int, line: int) -> Problem:
    cause = f"this {size} by {size} table could be either a matrix or an edge list"
    return Problem(f"{cause}; give --format matrix or --format edges", line)


def _fully_labelled(rows: list[Row], margin: int, table: Table) -> Square | None:
    """The same labels stand above the columns and beside the rows, maybe under a title."""
    for at, header in enumerate(rows[: min(TITLE_ROWS + 1, len(rows) - 1)]):
        if (square := _labelled_by(header, rows[at + 1 :], margin)) is None:
            continue
        corner = header[1][margin : -square.width]
        if table.options.format != "matrix" and corner == [""] and _is_indexed_edge_list(square, header[0]):
            return None
        marked = (table.options.header and at == 0) or not any(map(is_number, corner))
        filled = square.holds_numbers() or not any(corner) or square.width > 2
        if marked and filled and (square.width > 1 or corner == [""]):
            table.warn_of_rows_above(header)
            return square
    return None


def _labelled_by(header: Row, body: list[Row], margin: int) -> Square | None:
    (line, cells), sides = header, Column((cells for _, cells in body), margin)
    labels, corner = cells[-len(body) :], cells[margin : -len(body)]  # R writes no corner
    if sorted(labels) != sorted(sides):
        unmangled = {mangled: side for side in sides for mangled in (_as_r_heading(side), "V" + side, "X" + side)}
        labels = [unmangled.get(label, "") for label in labels]
    # With no corner the rows must be the wider, or the edges 1 2, 1 3, 2 3 would be labels and entries.
    if (
        len(corner) > 1
        or sorted(labels) != sorted(sides)
        or not (corner or all(len(row) > len(cells) for _, row in body))
    ):
        return None
    return Square(body, margin + 1, (line, labels), side=True)


def _as_r_heading(label: str) -> str:
    """R turns `Ann Lee` into `Ann.Lee`, and puts an X before what does not start with a letter."""
    return "X" * (not re.match(r"[^\W\d_]|\.(?![0-9])", label)) + re.sub(r"[^\w.]", ".", label)


def _crosstab(table: Table) -> Square | None:
    """Counts of source by target. These lack the row of an agent that influences nobody, and so for columns."""
    (line, (corner, *top)), margin = (table.head[0][0], table.head[0][1][table.margin :]), table.margin
    names_rows = SOURCE.fullmatch(plain(corner)) or is_person(corner) or corner == "row_0"
    if len(top) < 2 or heads_edges([corner, *top]) or not (names_rows or not any(map(is_number, [corner, *top]))):
        return None
    sides = Column((cells for _, cells in table.head[1:]), margin)
    if not (len(sides) > 1 and sides.all_differ() and sides.meets(top) and len(set(top)) == len(top) and all(top)):
        return None
    lines, cells = zip(*table.rows(line), strict=True)
    square = Square(list(zip(lines, truth_as_numbers(list(cells)), strict=True)), margin + 1, (line, top), side=True)
    sides = Column(cells, margin)
    if not square.holds_numbers() or not (table.options.format == "matrix" or _is_whole_crosstab(square, sides, top)):
        return None
    odd = listed(sorted(set(top) ^ set(sides)))
    table.warn(f"{odd} label only a row or only a column, so the table is read as counts of source by target")
    return square


def _is_whole_crosstab(square: Square, sides: list[str], top: list[str]) -> bool:
    """Each label comes from an edge. A damaged matrix rather has an empty column, or two labels that look alike."""
    entries = square.entries()
    if any(all(map(is_zero, line)) for line in [*entries, *(Column(entries, at) for at in range(square.width))]):
        return False
    only_rows, only_columns = set(sides) - set(top), set(top) - set(sides)
    if len(only_rows) == len(only_columns) == 1 and sides.index(min(only_rows)) == top.index(min(only_columns)):
        return not get_close_matches(min(only_rows).lower()[:200], [min(only_columns).lower()[:200]], cutoff=0.5)
    return True


def _partly_labelled(rows: list[Row], margin: int, header: bool | None, forced: bool) -> Square | None:
    """With labels only on top, only at the side, or nowhere."""
    width, (line, first) = max(len(cells) for _, cells in rows) - margin, rows[0]
    if not forced and _starts_as_edge_list(rows, margin, width):
        return None
    if len(rows) == width + 1 == len(first) - margin + 1:
        square = Square(rows[1:], margin, (line, first[margin:]))
        return square if header or (header is None and _are_labels(first[margin:], square)) else None
    if len(rows) == width - 1 and not header:
        square, labels = Square(rows, margin + 1, side=True), Column((cells for _, cells in rows), margin)
        return square if labels.no_numbers() or (width > 3 and _are_labels(labels, square)) else None
    return Square(rows, margin) if len(rows) == width and not header else None


def _starts_as_edge_list(rows: list[Row], margin: int, width: int) -> bool:
    """With a heading for row numbers, or an empty corner that is not the start of an empty diagonal."""
    corner = rows[0][1][margin]
    if is_numbering(corner) and len(rows) == width + 1:
        return True
    return not corner and all(cell(cells, margin + 1) for _, cells in rows[1:2])


def _are_labels(labels: list[str], square: Square) -> bool:
    """Words are. Numbers may as well be an edge, so the diagonal must agree."""
    if not any(map(is_number, labels)):
        return True
    if not square.side and len(set(labels)) == len(labels) > 3 and all(map(is_whole, labels)) and square.is_hollow():
        return True
    return counts_rows(labels) and (square.is_hollow() or (labels[0] == "0" and not square.side))


def _is_no_edge_list(square: Square, table: Table) -> bool:
    """Whether a square of numbers can only be a matrix. If it reads as well both ways, it is refused."""
    line, size = square.rows[0][0], len(square.rows)
    if size < 2 or not square.holds_numbers():
        return False
    ends = [(cell(cells, table.margin), cell(cells, table.margin + 1)) for _, cells in square.rows]
    names = [name for pair in ends for name in pair[square.side :]]
    if any(re.fullmatch("0[0-9]+", name) for name in names):
        return False  # only an id has leading zeros
    clean_edges = _are_clean_edges(ends)
    if not all(map(str.isdigit, names)) or _is_shaped_as_matrix(square, clean_edges, ends[0][0]):
        return True
    if clean_edges and _reads_best_as_edges(square):
        table.warn(f"the table from line {line} is square but reads best as an edge list; else give --format matrix")
        return False
    raise _either(size, line)


def _are_clean_edges(ends: list[tuple[str, str]]) -> bool:
    """No pair is repeated, and none is a loop."""
    return len(set(ends)) == len(ends) and all(source != target for source, target in ends)


def _is_shaped_as_matrix(square: Square, clean_edges: bool, first_cell: str) -> bool:
    if len(square.rows) > 3:
        return square.is_hollow() or not clean_edges
    named_rows, labelled = square.side and not is_number(first_cell), square.side or square.top is not None
    return len(square.rows) == 3 and square.is_hollow() and (named_rows or (labelled and not clean_edges))


def _reads_best_as_edges(square: Square) -> bool:
    whole = all(text.isdigit() for row in square.entries() for text in row)
    return not square.is_hollow() and (len(square.rows) == 2 or square.top is not None or not whole)


def read_matrix(table: Table, square: Square) -> Network:
    options, size = table.options, square.width
    if any(option is not None for option in (options.weight, options.ends, options.relation, options.split)):
        raise Problem("a matrix has no columns for --weight, --ends, --relation or --split")
    labelled = square.side or square.top is not None
    form = f"a matrix ({table.layout}, {'labelled' if labelled else 'no labels'}, row influences column)"
    network = Network(table.origin, form, options)
    network.weight_from, network.labelled = "the entries", labelled
    network.says_direction = False
    network.parse = numbers = table.numbers(range(square.first, square.first + size), square.rows[0][0] - 1)
    if square.side:
        for row in square.rows:
            network.add_agent(name_in(row, square.first - 1, "label"), row[0])
    elif square.top is not None:
        for at in range(size):
            network.add_agent(name_in(square.top, at, "label"), square.top[0])
    else:
        network.add_numbered_agents(size, 0, square.rows[0][0])
    targets = range(size) if square.top is None else [network.mention(name, square.top[0]) for name in square.top[1]]
    table.warn_of_long_ids(network.index)
    for source, (line, cells) in enumerate(square.rows):
        if len(cells) > square.first + size:
            raise Problem(f"the row has more than {size} entries: {listed(cells[square.first :])}", line)
        for at, target in enumerate(targets, square.first):
            entry = cell(cells, at)
            if is_missing(entry) and source != target and options.missing is None:
                raise Problem("an entry is missing; fill it in, or give --missing 0", line)
            if entry != "0" and not (source == target and is_missing(entry)):
                network.add_entry(source, target, entry, line)
    network.currency = numbers.currency
    return network
