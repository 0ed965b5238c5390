"""Which row of an edge list is its header."""

import re
from collections.abc import Iterable, Sequence
from functools import partial

from pricecert.reading.cells import counts_rows, is_missing, is_number
from pricecert.reading.headings import bare, is_numbering, is_person, plain
from pricecert.reading.options import Options
from pricecert.reading.tables.edge_ends import SOURCE, TARGET, by_telling_headings, is_nodexl, numbered_series
from pricecert.reading.tables.lookalikes import says_edge_list
from pricecert.reading.tables.plan import Plan
from pricecert.reading.tables.table import IsHeader, Row, Table, cell

_STEMS = {"node", "vertex", "id", "user", "person", "agent", "name", "character", "actor", "author", "customer"}
_MADE_UP = re.compile(r"(|v|x|var|col|column)([0-9]+)")  # the headings that pandas and R invent


def header_test(options: Options) -> IsHeader:
    return partial(_is_header, options.ends)


def _is_header(ends: tuple[str, str] | None, cells: Sequence[str]) -> bool:
    names = list(map(plain, cells))
    if ends is not None and all(plain(end) in names and not str(end).isdigit() for end in ends):
        return True
    named = any(map(SOURCE.fullmatch, names)) + any(map(TARGET.fullmatch, names)) + ("weight" in names)
    return (named >= 2 or is_nodexl(cells)) and not is_number(cell(cells, 2))


def named_header(table: Table) -> Row | None:
    """The row that names the source and the target in the usual words, wherever it stands."""
    header = table.find_header(header_test(table.options))
    if header and is_nodexl(header[1]):
        below = (text for line, cells in table.head if line > header[0] for text in cells)
        if any(text.startswith("Vertex ") for text in below):
            return None  # the agents themselves are called so
    return header


def telling_header(table: Table) -> Row | None:
    """The first row, if its headings tell the ends in some other way, and are not agents of the rows below."""
    plan = Plan(table, table.head[0])
    if table.options.ends is not None and plain(table.options.ends[1]) in numbered_series(plan.headings):
        return plan.header
    if not plan.head or not (ends := by_telling_headings(plan)):
        return None
    columns = [ends.source, *ends.targets]
    if any(is_number(plan.headings[at]) for at in columns) or _recur(plan, columns, plan.head):
        return None
    return plan.header


def guessed_header(table: Table) -> Row | None:
    """A first row in words of its own is a header if it differs in kind from the rows below."""
    if table.options.header is not None:
        return table.head[0] if table.options.header else None
    plan, margin = Plan(table, table.head[0]), table.margin
    first = plan.headings[margin:]
    if not plan.head or len(first) < 2:
        return None
    if first[0] == "0" and is_made_up(first):
        return plan.header if _numbers_columns(plan) else None
    return plan.header if _is_plainly_a_header(first) or _stands_out(plan, first) else None


def _is_plainly_a_header(first: list[str]) -> bool:
    """It names a weight, or leaves the heading of the row names empty, as pandas and R do."""
    worded = not any(map(is_number, first))
    if not first[0] and len(first) > 2:
        return worded or is_made_up(first)
    return worded and "weight" in map(bare, first[2:])


def _stands_out(plan: Plan, first: list[str]) -> bool:
    """It is in words, shows some sign of a header, and its first two cells are not agents of other rows."""
    table, words = plan.table, first[:2] if first[2:] == ["0"] else first  # pandas heads the sizes of groups 0
    signs = _has_words_above_numbers, _has_paired_headings, _has_headings_for_people
    if any(map(is_number, words)) or not any(sign(plan) for sign in signs):
        return False
    if table.text and all(table.text.count(name) == 1 for name in first[:2]):
        return True
    return not _recur(plan, [table.margin, table.margin + 1], table.rows(plan.line))


def is_made_up(cells: Sequence[str]) -> bool:
    """Whether these are 0, 1, 2 or V1, V2, V3, maybe after an empty heading."""
    matches = [_MADE_UP.fullmatch(plain(text)) for text in cells if text]
    found = [match for match in matches if match]
    return 1 < len(found) == len(matches) and len({m[1] for m in found}) == 1 and counts_rows([m[2] for m in found])


def _recur(plan: Plan, columns: list[int], rows: Iterable[Row]) -> bool:
    names = {plan.headings[at] for at in columns}
    return any(cell(cells, at) in names and cells != plan.headings for _, cells in rows for at in columns)


def _has_words_above_numbers(plan: Plan) -> bool:
    one, two, *further = plan.columns(plan.table.margin, len(plan.headings) - plan.table.margin)
    numbers_and_gaps = any(two) and all(is_number(text) or is_missing(text) for text in two)
    if one.all_numbers() and (numbers_and_gaps or (further and is_numbering(one.heading))):
        return True
    return any(col.all_numbers() and not (is_missing(col.heading) or is_number(col.heading)) for col in further)


def _has_paired_headings(plan: Plan) -> bool:
    """`node1,node2`, `V1,V2` or `u,v`, unless the agents below are named in the same way."""
    one, two = plan.columns(plan.table.margin, 2)
    if (one.heading + two.heading).lower() in ("uv", "ij", "xy"):
        return all(len(name) > 1 for name in one)
    if is_made_up(plan.headings):
        stems = {plain(one.heading).rstrip("01")}
    elif not (stems := {re.sub("[12abxy]$", "", plain(column.heading)) for column in (one, two)}) <= _STEMS:
        return False
    return len(stems) == 1 and not any(re.match(rf"{min(stems)}([0-9]|.?$)", plain(name)) for name in one)


def _has_headings_for_people(plan: Plan) -> bool:
    first = plain(plan.headings[plan.table.margin])
    return sum(map(is_person, plan.headings)) + (first in ("id", "name")) >= 2


def _numbers_columns(plan: Plan) -> bool:
    """Whether a first row 0, 1, 2 is the header that pandas gives unnamed columns, and not an edge."""
    table = plan.table
    sources, targets, weights = plan.columns(table.margin, 3)
    if sources.no_numbers() and targets.no_numbers():
        return True
    if table.delimiter == " " or says_edge_list(table):
        return False
    mentioned, weighed = {"0", "1"} & {*sources, *targets}, bool(weights.heading)
    again = [cells for _, cells in plan.head if cells[table.margin :][:2] == ["0", "1"]]
    clash = table.options.repeats is None and any(cells != plan.headings for cells in again)
    floats = all("." in text for text in weights)  # pandas writes every float with a point
    if weighed and (clash or (len(weights) > 1 and (floats or not mentioned))):
        return True
    if weighed or again or (len(mentioned) < 2 and sources[0] not in ("0", "1")):
        table.warn(
            f"line {plan.line} is read as an edge, '0', '1'; if it is the header that pandas writes, give --header"
        )
    return False
