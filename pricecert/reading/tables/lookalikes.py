"""Tables that would pass for edge lists, but are something else. Each is refused by name.

These checks see only the first rows, and only tables whose header does not name a source and a target.
"""

import re
from collections.abc import Collection, Sequence
from itertools import chain

from pricecert.reading.choices import WEIGHT_NAMES, is_dated
from pricecert.reading.problems import Problem, listed
from pricecert.reading.tables.table import Row, Table, cell, column_of
from pricecert.reading.words import (
    are_times,
    counts_rows,
    is_number,
    is_role,
    is_whole,
    is_zero,
    plain,
    truth_as_numbers,
)

TWO_MODE = (
    "this looks like a two-mode matrix, whose rows and columns are different things; a network's matrix is square,"
    " and an edge list of this shape needs a header that names its source and target"
)

_EDGE_LIST_COMMENT = re.compile(r"%\s*(a?sym|bip)\b|#\s*((un)?directed graph|nodes:)", re.IGNORECASE)

Cells = Sequence[Sequence[str]]


def says_edge_list(table: Table) -> bool:
    """Whether the file's name, a SNAP or KONECT comment, or an option about columns says so."""
    options = table.options
    return bool(
        re.search(r"\.(edges|edgelist|ncol)(\.gz)?$", table.origin, re.IGNORECASE)
        or any(map(_EDGE_LIST_COMMENT.match, table.remarks))
        or options.format == "edges"
        or options.ends is not None
        or options.weight is not None
    )


def heads_edges(cells: Collection[str]) -> bool:
    """Whether these are an edge list's headings, and so no labels of a matrix."""
    return "weight" in map(plain, cells) or sum(map(is_role, cells)) > 1


def refuse_lists(table: Table) -> None:
    """Rows that go on with more agents, not with a weight."""
    line, rows = table.head[0][0], [cells[table.margin :] for _, cells in table.head[bool(table.options.header) :]]
    rows = truth_as_numbers(rows)
    if any(len(cells) == 2 and cells[1].startswith("{") for cells in rows):
        raise Problem("this looks like NetworkX's multiline adjacency list; give --format adjacency", line)
    if not rows or any(cells[-1].startswith("{") or "" in cells for cells in rows):
        return
    if _is_count_line(rows, table):
        cause = "the first row seems to count the agents and the edges, as in METIS or Matrix Market"
        raise Problem(f"{cause}; if each row below it is one edge, delete the first row", line)
    if _are_triples(rows):
        advice = "--format sif" if table.text else "--ends 1 3 --unweighted"
        cause = "this looks like SIF, with a source, a relation and a target in each row"
        raise Problem(f"{cause}; if so, give {advice}. If not, add a header that names the columns", line)
    if _list_neighbours(rows) and not (table.options.missing is not None and max(map(len, rows)) == 3):
        cause = "this looks like an adjacency list, with an agent and all its neighbours in each row"
        raise Problem(f"{cause}; if so, give --format adjacency. If not, add a header that names the columns", line)


def _is_count_line(rows: Cells, table: Table) -> bool:
    first, below = rows[0], rows[1:]
    if not below or len(first) > 3 or not all(map(is_whole, first)):
        return False
    size, widths = int(first[0]), set(map(len, below))
    if len(first) > 1 and size == len(below) and 2 * int(first[1]) == sum(map(len, below)):
        return True  # METIS lists each vertex's neighbours
    if len(widths) > 1 or widths == {len(first)} or size < len(set(column_of(below, 0))):
        return False
    return len(first) == 1 < len(below) or int(first[-1]) == sum(1 for _ in table.rows()) - 1


def _are_triples(rows: Cells) -> bool:
    """Whether the second column holds a few words that are never agents."""
    full = [cells for cells in rows if len(cells) > 2]
    if not full or len(rows) < 2 or any(len(cells) == 2 for cells in rows):
        return False
    sources, relations = set(column_of(rows, 0)), set(column_of(full, 1))
    targets = {name for cells in full for name in cells[2:]}
    if any(map(is_number, relations)) or not relations.isdisjoint(sources | targets):
        return False
    linked, few = not sources.isdisjoint(targets), len(relations) < len(targets)
    if any(map(is_number, targets)):
        return all(map(is_whole, sources | targets)) and (len(relations) == 1 or (linked and few))
    return linked or few


def _list_neighbours(rows: Cells) -> bool:
    heads = [name.removesuffix(":") for name in column_of(rows, 0)]
    ends, further = {*heads, *column_of(rows, 1)} - {""}, [name for cells in rows for name in cells[2:]]
    ragged, distinct = len(set(map(len, rows))) > 1, len(set(heads)) == len(heads)
    if not further:  # an agent with no neighbour stands alone
        return distinct and any(len(cells) == 1 for cells in rows) and ends <= set(heads) and ragged
    known = sum(name in ends for name in further)
    if not any(map(is_number, chain(ends, further))):
        return 2 * known > len(further) or (distinct and ragged)
    if not all(map(is_whole, chain(ends, further))) or any(
        len(set(cells[ragged:])) < len(cells) - ragged for cells in rows
    ):
        return False
    if ragged:
        return distinct and not any(are_times([name]) for name in further if name not in ends)
    return distinct and len(rows) > len(rows[0]) > 3 and known == len(further)


def is_block_of_entries(rows: Cells) -> bool:
    """Whether the would-be ends are entries like the rest: mostly zeros, or pairs that loop and repeat."""
    width = max(map(len, rows), default=0)
    entries = [text for cells in rows for text in cells[1:]]
    if width < 2 or not all(map(is_number, entries)):
        return False
    if any(are_times(column_of(rows, at)) for at in range(2, width)):
        return False
    heads, pairs = column_of(rows, 0), [tuple(cells[:2]) for cells in rows]
    labelled = not any(map(is_number, heads))
    if labelled and len(set(heads)) < len(heads):
        return False
    if not labelled:
        entries += heads
    faulty = len(pairs) - len({pair for pair in pairs if len(set(pair)) == 2})
    sparse = 4 * sum(map(is_zero, entries)) >= len(entries)
    if width <= 3:
        binary = set(entries) == {"0", "1"} and (width == 3 or any(len(set(pair)) == 1 for pair in pairs))
        shares = not labelled and 2 * sum(text.startswith("0.") for pair in pairs for text in pair) > len(rows)
        return len(rows) > 2 and (binary or shares or (width == 3 and sparse and 4 * faulty >= len(rows)))
    fractional = not all(map(is_whole, column_of(rows, 1)))
    return sparse or (labelled and len(rows) > 1) or fractional or width > 6 or 4 * faulty >= len(rows)


def refuse_other_tables(table: Table, header: Row | None, first: int) -> None:
    """`first` is the column that would hold the sources."""
    line, rows = table.head[0][0], [cells[first:] for cells in table.head_below(header)]
    names = set(map(plain, header[1])) if header else set()
    if {"low", "high"} <= names or (header and list(map(plain, header[1][first : first + 2])) == ["id", "label"]):
        raise Problem("this is a table of agents, not of edges; it belongs after --agents", line)
    if header and not heads_edges(names) and _labels_rows(header[1], table.head_below(header)):
        raise Problem("this looks like a matrix with labels, but it has a column too many or out of place", line)
    repeating = table.options.repeats is not None and max(map(len, rows), default=0) <= 4
    if not (heads_edges(names) or repeating) and is_block_of_entries(truth_as_numbers(rows)):
        raise Problem(TWO_MODE, line)
    if len(rows) < 2 or any(len(cells) < 3 for cells in rows):
        return
    one, two, three = (column_of(rows, at) for at in range(3))
    apart = set(one).isdisjoint(two)
    dated = are_times(one) and len(one[0]) > 5 and not any(are_times([name]) for name in two)
    named = apart and not any(map(is_number, two + three)) and not set(two).isdisjoint(three)
    if dated or named or _may_number_rows(table, header, first, rows):
        cause = f"column {first + 1} ({listed(one, 2)}) may not hold agents"
        raise Problem(f"{cause}; give --ends SOURCE TARGET, by heading or by number from 1", line)


def _labels_rows(headings: list[str], rows: Cells) -> bool:
    """Whether one column has a different heading in each row."""
    words = {text for text in headings if text and not is_number(text)}
    columns = (set(column_of(rows, at)) for at in range(len(headings)))
    return len(rows) > 1 and any(len(cells) == len(rows) and cells <= words for cells in columns)


def _may_number_rows(table: Table, header: Row | None, first: int, rows: Cells) -> bool:
    """Whether the first column counts the rows, and the next two could be the ends."""
    one, two, three, four = (column_of(rows, at) for at in range(4))
    heading = cell(header[1], first + 2) if header else ""
    if not counts_rows(one) or plain(heading) in WEIGHT_NAMES or is_dated(heading, three[0]):
        return False
    if not any(map(is_number, two + three)):
        return not table.options.unweighted or not set(two).isdisjoint(three)
    if len(rows) < 3 or not all(map(is_whole, two + three)):
        return False
    weighed, linked = all(map(is_number, four)) and not are_times(four), not set(two).isdisjoint(three)
    return (weighed and not all(map(is_whole, four))) or (linked and (weighed or header is not None))
