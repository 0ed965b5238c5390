"""Tables that would pass for edge lists, but are something else. Each is refused by name.

These rules see only the first rows, and only tables whose headings do not tell the ends.
"""

import re
from collections.abc import Sequence

from pricecert.reading.cells import are_times, counts_rows, is_number, is_whole, is_zero, truth
from pricecert.reading.headings import WEIGHT_NAMES, bare, heads_edges, is_dated, plain
from pricecert.reading.problems import Problem, listed
from pricecert.reading.tables.plan import Plan
from pricecert.reading.tables.table import Column, Table

TWO_MODE = (
    "this looks like a two-mode matrix, whose rows and columns are different things; a network's matrix is square,"
    " and an edge list of this shape needs a header that names its source and target"
)

_EDGE_LIST_COMMENT = re.compile(r"%\s*(a?sym|bip)\b|#\s*((un)?directed graph|nodes:)", re.IGNORECASE)
_OR_HEADER = "If not, add a header that names the columns"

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


def truth_as_numbers(rows: list[list[str]]) -> list[list[str]]:
    """TRUE and FALSE as 1 and 0, if there are too many for agents' names. Shorter words may well be names."""
    meanings = {text: truth(text) for cells in rows for text in cells if len(text) > 3}
    digits = {text: str(int(meaning)) for text, meaning in meanings.items() if meaning is not None}
    if not digits or sum(text in digits for cells in rows for text in cells) < 3:
        return rows
    return [[digits.get(text, text) for text in cells] for cells in rows]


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
        raise Problem(f"{cause}; if so, give {advice}. {_OR_HEADER}", line)
    if _list_neighbours(rows) and not (table.options.missing is not None and max(map(len, rows)) == 3):
        cause = "this looks like an adjacency list, with an agent and all its neighbours in each row"
        raise Problem(f"{cause}; if so, give --format adjacency. {_OR_HEADER}", line)


def _is_count_line(rows: Cells, table: Table) -> bool:
    first, below = rows[0], rows[1:]
    if not below or len(first) > 3 or not all(map(is_whole, first)):
        return False
    size, widths = int(first[0]), set(map(len, below))
    if len(first) > 1 and size == len(below) and 2 * int(first[1]) == sum(map(len, below)):
        return True  # METIS lists each vertex's neighbours
    if len(widths) > 1 or widths == {len(first)} or size < len(set(Column(below, 0))):
        return False
    return len(first) == 1 < len(below) or int(first[-1]) == sum(1 for _ in table.rows()) - 1


def _are_triples(rows: Cells) -> bool:
    """Whether the second column holds a few words that are never agents."""
    full = [cells for cells in rows if len(cells) > 2]
    if not full or len(rows) < 2 or 2 in map(len, rows):
        return False
    sources, relations = Column(rows, 0), Column(full, 1)
    targets = {name for cells in full for name in cells[2:]}
    if not relations.no_numbers() or relations.meets([*sources, *targets]):
        return False
    kinds, linked = len(set(relations)), sources.meets(targets)
    if any(map(is_number, targets)):
        return all(map(is_whole, [*sources, *targets])) and (kinds == 1 or (linked and kinds < len(targets)))
    return linked or kinds < len(targets)


def _list_neighbours(rows: Cells) -> bool:
    heads = [name.removesuffix(":") for name in Column(rows, 0)]
    ends, further = {*heads, *Column(rows, 1)} - {""}, [name for cells in rows for name in cells[2:]]
    widths, distinct = set(map(len, rows)), len(set(heads)) == len(heads)
    if not further:  # an agent with no neighbour stands alone
        return distinct and widths == {1, 2} and ends <= set(heads)
    unknown = [name for name in further if name not in ends]
    if not any(map(is_number, [*ends, *further])):
        return 2 * len(unknown) < len(further) or (distinct and len(widths) > 1)
    return distinct and all(map(is_whole, [*ends, *further])) and _list_numbered_neighbours(rows, unknown)


def _list_numbered_neighbours(rows: Cells, unknown: list[str]) -> bool:
    """Numbers may be weights, so this asks for more: no neighbour twice, and rows that are ragged or long."""
    if len(set(map(len, rows))) > 1:
        return all(len(set(cells[1:])) == len(cells) - 1 for cells in rows) and not any(are_times([n]) for n in unknown)
    return all(len(set(cells)) == len(cells) for cells in rows) and len(rows) > len(rows[0]) > 3 and not unknown


def is_block_of_entries(rows: Cells) -> bool:
    """Whether the would-be ends are entries like the rest: mostly zeros, or pairs that loop and repeat."""
    width, heads = max(map(len, rows), default=0), Column(rows, 0)
    entries = [text for cells in rows for text in cells[1:]]
    if width < 2 or not all(map(is_number, entries)) or any(are_times(Column(rows, at)) for at in range(2, width)):
        return False
    labelled = heads.no_numbers()
    if labelled and not heads.all_differ():
        return False
    entries += [] if labelled else heads
    pairs = [tuple(cells[:2]) for cells in rows]
    faulty = 4 * (len(pairs) - len({pair for pair in pairs if len(set(pair)) == 2})) >= len(rows)
    sparse = 4 * sum(map(is_zero, entries)) >= len(entries)
    if width > 3:
        return sparse or faulty or width > 6 or (labelled and len(rows) > 1) or not Column(rows, 1).all_whole()
    return len(rows) > 2 and (
        _are_narrow_entries(pairs, entries, width, labelled) or (width == 3 and sparse and faulty)
    )


def _are_narrow_entries(pairs: list[tuple[str, ...]], entries: list[str], width: int, labelled: bool) -> bool:
    """Only 0 and 1, or shares where the ends would be."""
    if set(entries) == {"0", "1"} and (width == 3 or any(len(set(pair)) == 1 for pair in pairs)):
        return True
    return not labelled and 2 * sum(text.startswith("0.") for pair in pairs for text in pair) > len(pairs)


def refuse_other_tables(plan: Plan, first: int) -> None:
    """`first` is the column that would hold the sources."""
    line, rows = plan.table.head[0][0], [cells[first:] for _, cells in plan.head]
    names = list(map(plain, plan.headings))
    if {"low", "high"} <= set(names) or names[first : first + 2] == ["id", "label"]:
        raise Problem("this is a table of agents, not of edges; it belongs after --agents", line)
    if not heads_edges(list(set(names))):
        if _has_labelled_rows(plan):
            raise Problem("this looks like a matrix with labels, but it has a column too many or out of place", line)
        repeating = plan.options.repeats is not None and max(map(len, rows), default=0) <= 4
        if not repeating and is_block_of_entries(truth_as_numbers(rows)):
            raise Problem(TWO_MODE, line)
    if len(rows) > 1 and min(map(len, rows)) > 2 and _may_precede_ends(plan, *plan.columns(first, 4)):
        cause = f"column {first + 1} ({listed(plan.column(first), 2)}) may not hold agents"
        raise Problem(f"{cause}; give --ends SOURCE TARGET, by heading or by number from 1", line)


def _has_labelled_rows(plan: Plan) -> bool:
    """Whether one column has a different heading in each row."""
    words = {text for text in plan.headings if text and not is_number(text)}
    return any(len(col) > 1 and col.all_differ() and words >= set(col) for col in plan.columns(0, len(plan.headings)))


def _may_precede_ends(plan: Plan, one: Column, two: Column, three: Column, four: Column) -> bool:
    """Whether the first column could hold times, labels or row numbers, and the next two the ends."""
    if are_times(one) and len(one[0]) > 5 and not any(are_times([name]) for name in two):
        return True
    named, linked = two.no_numbers() and three.no_numbers(), two.meets(three)
    if named and linked and not one.meets(two):
        return True
    if not counts_rows(one) or bare(three.heading) in WEIGHT_NAMES or is_dated(three.heading, three[0]):
        return False
    if named:
        return linked or not plan.options.unweighted
    return len(one) > 2 and two.all_whole() and three.all_whole() and _go_on_as_edges(four, linked, bool(plan.header))


def _go_on_as_edges(weights: Column, linked: bool, headed: bool) -> bool:
    weighed = weights.all_numbers() and not are_times(weights)
    return (weighed and not weights.all_whole()) or (linked and (weighed or headed))
