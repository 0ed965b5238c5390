"""The layout of an edge list: its header, and the columns of the ends, the weight and the direction."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from pricecert.reading.choices import WEIGHT_NAMES, choose_weight, is_dated, is_numbering
from pricecert.reading.options import Options
from pricecert.reading.problems import Problem, listed
from pricecert.reading.tables.lookalikes import refuse_other_tables, says_edge_list
from pricecert.reading.tables.table import IsHeader, Row, Table, cell, column_of, first_number
from pricecert.reading.words import are_times, counts_rows, is_blank, is_number, is_role, is_whole, plain
from verifier.errors import quote

ONE_WAY_WORDS = {"directed", "true", "yes", "1"}

_SOURCE = re.compile(r"(source|from|src|sender|influencer|origin)(node)?(id|name)?")
_TARGET = re.compile(r"(target|to|dst|dest|destination|tgt|receiver|recipient|influenced)(node)?(id|name)?")
_STEMS = {"node", "vertex", "id", "user", "person", "agent", "name", "character", "actor", "author"}  # node1, node2
_MADE_UP = re.compile(r"(|v|x|var|col|column)([0-9]+)")  # the headings that pandas and R invent
_NODEXL_LOOKS = {"color", "width", "style", "opacity", "visibility", "labelfontsize", "dynamicfilter"}
_BOTH_WAYS = {"undirected", "mutual", "bidirectional"}
_DIRECTIONS = {"type": _BOTH_WAYS, "edgetype": _BOTH_WAYS, "direction": _BOTH_WAYS, "directed": {"false", "no", "0"}}


@dataclass(frozen=True)
class Columns:
    header: Row | None
    source: int
    target: int
    weight: int | None
    weight_from: str | None  # for the summary
    direction: int | None
    both_ways: frozenset[str]  # what that column holds for an undirected edge


def header_test(options: Options) -> IsHeader:
    return partial(_is_header, options.ends)


def _is_header(ends: tuple[str, str] | None, cells: Sequence[str]) -> bool:
    names = list(map(plain, cells))
    if ends is not None and all(plain(end) in names and not str(end).isdigit() for end in ends):
        return True
    named = any(map(_SOURCE.fullmatch, names)) + any(map(_TARGET.fullmatch, names)) + ("weight" in names)
    return (named >= 2 or _is_nodexl(cells)) and not is_number(cell(cells, 2))


def _is_nodexl(cells: Sequence[str]) -> bool:
    return {("Vertex", "1"), ("Vertex", "2")} <= {tuple(text.split()) for text in cells if text.startswith("Vertex")}


def named_header(table: Table) -> Row | None:
    """The row that names the source and the target."""
    header = table.find_header(header_test(table.options))
    below = table.head_below(header)
    if header and _is_nodexl(header[1]) and any(text.startswith("Vertex ") for row in below for text in row):
        return None  # the agents themselves are called so
    return header


def find_columns(table: Table, named: Row | None) -> Columns:
    options = table.options
    header = named or _other_header(table)
    # The digits that pandas writes above unnamed columns must not clash with the columns' numbers.
    headings = None if header and not options.header and all(map(is_whole, filter(None, header[1]))) else header
    first = _first_column(table, header)
    if named is None and not says_edge_list(table):
        refuse_other_tables(table, header, first)
    if options.ends is not None:
        source, target = (table.column("--ends", str(end), headings) for end in options.ends)
        if source == target:
            raise Problem("--ends names one column twice")
    else:
        source, target = (first, first + 1) if header is None else _ends_by_heading(table, header, first)
    direction, both_ways = _direction(table, header)
    if options.weight is not None:
        weight: int | None = table.column("--weight", options.weight, headings)
    elif header is None or _is_made_up(header[1]):
        weight = _weight_by_position(table, header, first, (source, target))
    else:
        weight = _weight_by_heading(table, header, (source, target, direction))
    width, origin = max(len(cells) for _, cells in table.head), None
    if weight is not None:
        origin = f"column {quote(cell(headings[1], weight))}" if headings else f"column {weight + 1} of {width}"
        if header is None and are_times(column_of(table.head_below(None), weight + 1)):
            origin += f" (the times in column {weight + 2} are not read)"
    return Columns(header, source, target, weight, origin, direction, both_ways)


def _direction(table: Table, header: Row | None) -> tuple[int | None, frozenset[str]]:
    """The column that marks each edge's direction, as Gephi's Type does, and its words for an undirected edge."""
    names = list(map(plain, header[1])) if header else []
    heading = next((name for name in _DIRECTIONS if name in names), None)
    if heading is None:
        return None, frozenset()
    column, both_ways = names.index(heading), frozenset(_DIRECTIONS[heading])
    kinds = set(map(str.lower, column_of(table.head_below(header), column)))
    if kinds & (both_ways | {"directed"}) and (odd := kinds - both_ways - ONE_WAY_WORDS - {""}):
        table.warn(f"an edge marked {listed(sorted(odd))} is read as directed")
    return column, both_ways


def _is_made_up(cells: Sequence[str]) -> bool:
    """Whether these are 0, 1, 2 or V1, V2, V3, maybe after an empty heading."""
    matches = [_MADE_UP.fullmatch(plain(text)) for text in cells if text]
    found = [match for match in matches if match]
    return 1 < len(found) == len(matches) and len({m[1] for m in found}) == 1 and counts_rows([m[2] for m in found])


def _other_header(table: Table) -> Row | None:
    """A first row in words of its own is a header if it differs in kind from the rows below."""
    if table.options.header is not None:
        return table.head[0] if table.options.header else None
    (line, first), below, margin = table.head[0], table.head_below(table.head[0]), table.margin
    if not below or len(first) < margin + 2:
        return None
    if not first[margin] and len(first) > margin + 2 and (_is_made_up(first) or not any(map(is_number, first))):
        return line, first  # pandas and R leave the heading of the row names empty
    if first[margin] == "0" and _is_made_up(first):
        return (line, first) if _numbers_columns(table, below) else None
    if any(map(is_number, first)):
        return None
    if "weight" in map(plain, first[margin + 2 :]):
        return line, first
    ends = first[margin : margin + 2]
    numeric = [at for at in range(len(first)) if all(map(is_number, column_of(below, at)))]
    worded = any(not is_blank(first[at]) for at in numeric if at >= margin + 2)
    indexed = margin in numeric and len(first) > margin + 2 and is_numbering(first[margin])
    stems = {re.sub("[12ab]$", "", plain(end)) for end in ends}
    if _is_made_up(first):
        stems = {plain(first[margin]).rstrip("01")}
    paired = len(stems) == 1 and (stems <= _STEMS or _is_made_up(first))
    paired = paired and not any(re.match(rf"{min(stems)}([0-9]|.?$)", plain(row[margin])) for row in below)
    roles = sum(map(is_role, first)) >= 2
    lettered = "".join(ends).lower() in ("uv", "ij", "xy") and all(len(cell(row, margin)) > 1 for row in below)  # u, v
    if not (worded or lettered or indexed or paired or roles or {margin, margin + 1} <= set(numeric)):
        return None
    suspects = [name for name in ends if not table.text or table.text.count(name) > 1]
    if suspects and any(name in cells[margin : margin + 2] for _, cells in table.rows(line) for name in suspects):
        return None
    return line, first


def _numbers_columns(table: Table, below: list[list[str]]) -> bool:
    """Whether a first row 0, 1, 2 is the header that pandas gives unnamed columns, and not an edge."""
    (line, first), margin = table.head[0], table.margin
    ends = [(cell(cells, margin), cell(cells, margin + 1)) for cells in below]
    if not any(is_number(name) for pair in ends for name in pair):
        return True
    if table.delimiter == " " or says_edge_list(table):
        return False
    mentioned, weights = {"0", "1"} & {name for pair in ends for name in pair}, column_of(below, margin + 2)
    if weighed := len(first) > margin + 2:
        # pandas writes every float with a point.
        clash = table.options.repeats is None and ["0", "1"] in (row[:2] for row in below if row != first)
        if clash or (len(below) > 1 and (not mentioned or all("." in text for text in weights))):
            return True
    if weighed or ("0", "1") in ends or (len(mentioned) < 2 and ends[0][0] not in ("0", "1")):
        table.warn(f"line {line} is read as an edge, '0', '1'; if it is the header that pandas writes, give --header")
    return False


def _first_column(table: Table, header: Row | None) -> int:
    """The first column that holds neither row numbers nor, under a header, times."""
    first, rows = table.margin, table.head_below(header)
    if header is None:
        if not _counts_named_rows(rows, first):
            return first
        if table.options.ends is None:
            table.warn(f"column {first + 1} is taken as row numbers; otherwise give --ends SOURCE TARGET")
        return first + 1
    while len(header[1]) > first + 2 and _precedes_ends(header[1], rows, first, table.options):
        first += 1
    return first


def _counts_named_rows(rows: list[list[str]], at: int) -> bool:
    """Whether this column counts the rows, and the next two hold names and share some."""
    one, two, three = (column_of(rows, column) for column in range(at, at + 3))
    return counts_rows(one) and all(three) and not any(map(is_number, two + three)) and not set(two).isdisjoint(three)


def _precedes_ends(names: list[str], rows: list[list[str]], at: int, options: Options) -> bool:
    one, two, three = (column_of(rows, column) for column in range(at, at + 3))
    if not names[at] or _counts_named_rows(rows, at):
        return True
    if not rows or plain(names[at + 2]) in (*WEIGHT_NAMES, plain(options.weight)):
        return False
    if is_dated(names[at], one[0]) and are_times(one):
        return True
    if not is_numbering(names[at]) or len(set(one)) < len(one):
        return False
    if plain(names[at]) not in ("id", "label", "key", "number"):
        return True
    # Those headings may as well stand above the sources.
    if not any(map(is_number, two + three)):
        return set(one).isdisjoint(two) and (is_number(one[0]) or not set(two).isdisjoint(three))
    paired = plain(names[at + 1])[:-1] == plain(names[at + 2])[:-1]  # u and v, or node1 and node2
    return all(map(is_whole, two + three)) and (paired or is_role(names[at + 2]))


def _ends_by_heading(table: Table, header: Row, first: int) -> tuple[int, int]:
    line, names = header[0], list(map(plain, header[1]))
    sources, targets = (_headed(pattern, word, names) for pattern, word in ((_SOURCE, "source"), (_TARGET, "target")))
    if _is_nodexl(header[1]):
        return names.index("vertex1"), names.index("vertex2")
    if len(sources) == len(targets) == 1:
        return sources[0], targets[0]
    weighed = set(names[first : first + 2]) & {*WEIGHT_NAMES, plain(table.options.weight) or "weight"}
    if sources not in ([], [first]) or targets not in ([], [first + 1]) or weighed or len(names) < first + 2:
        cause = f"cannot tell the source and the target among {listed(header[1])}"
        raise Problem(f"{cause}; name them with --ends SOURCE TARGET", line)
    table.warn(
        f"line {line} is taken as a header, with {listed(header[1][first : first + 2])} as source and target;"
        f" otherwise give --ends SOURCE TARGET{' or --no-header' * (first == table.margin)}"
    )
    return first, first + 1


def _headed(pattern: re.Pattern[str], best: str, names: list[str]) -> list[int]:
    found = [at for at, name in enumerate(names) if pattern.fullmatch(name)]
    return [at for at in found if names[at] == best] or found


def _weight_by_heading(table: Table, header: Row, taken: tuple[int | None, ...]) -> int | None:
    (line, names), rows = header, table.head_below(header)
    others = [at for at in range(len(names)) if at not in taken]
    if counts_rows(column_of(rows, table.margin)) and plain(names[table.margin]) not in WEIGHT_NAMES and len(rows) > 2:
        others = [at for at in others if at != table.margin]
    if _is_nodexl(names):
        looks = [at for at in others if plain(names[at]) in _NODEXL_LOOKS]
        filled = [names[at] for at in looks if any(column_of(rows, at))]
        if drawn := [name for name in filled if name in ("Width", "Visibility")]:
            table.warn(f"NodeXL's {listed(drawn)} is not read, so it neither weighs nor hides an edge")
        others = [at for at in others if at not in looks]
    examples = {at: first_number(rows, at) for at in others}
    if not table.options.unweighted and set(map(plain, names)).isdisjoint(WEIGHT_NAMES):
        # Numbers may start below the first rows, and must not go unnoticed.
        for at in (at for at in others if all(map(is_blank, column_of(rows, at))) and not is_numbering(names[at])):
            examples[at] = first_number((cells for _, cells in table.rows(line)), at)
    chosen = choose_weight([(names[at], examples[at]) for at in others], table.options, table.warn, line)
    return None if chosen is None else others[chosen]


def _weight_by_position(table: Table, header: Row | None, first: int, ends: tuple[int, int]) -> int | None:
    """The first column after the row numbers that is not an end, if it holds what a weight can be."""
    rows = table.head_below(header)
    if table.options.unweighted or any(cell(cells, 2).startswith("{") for cells in rows[:1]):
        return None
    if min(ends) > first and len(rows) > 1 and counts_rows(column_of(rows, first)):
        first += 1
    third, *others = (at for at in range(first, max(first + 4, *map(len, rows), 0)) if at not in ends)
    filled = [(line, text) for line, cells in table.head[-len(rows) :] if rows and (text := cell(cells, third))]
    if not filled:
        return None
    (line, example), texts = filled[0], [text for _, text in filled]
    numeric = [at for at in others if first_number(rows, at) and not are_times(column_of(rows, at))]
    advice = "give --unweighted" + (f", or --weight {numeric[0] + 1} for the numbers there" if numeric else "")
    if are_times(texts):
        if re.fullmatch(r"[0-9]+(\.[0-9]*)?([eE]\+?[0-9]+)?", example):
            advice += f"; if they really are weights, give --weight {third + 1}"
        cause = f"column {third + 1} would be the weight, but it holds times, such as {quote(example)}"
        raise Problem(f"{cause}; {advice}", line)
    if all(text.isalpha() and not is_blank(text) for text in texts):
        cause = f"column {third + 1} would be the weight, but it holds {quote(example)}"
        raise Problem(f"{cause}; if each row is still one edge, {advice}", line)
    if numeric:
        unread = ", ".join(str(at + 1) for at in numeric[:8])
        table.warn(f"the weight is column {third + 1}; the numbers in column {unread} are not read")
    return third
