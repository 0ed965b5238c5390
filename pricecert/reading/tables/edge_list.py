"""A table with a row for each edge."""

import ast
import re
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import partial

from pricecert.reading.network import WEIGHT_NAMES, Edge, Network, choose_weight, find_name, is_blank, is_number, plain
from pricecert.reading.options import Options
from pricecert.reading.problems import Problem, listed
from pricecert.reading.tables.table import IsHeader, Row, Table, cell, name_in
from verifier.errors import quote

MAX_ATTRIBUTE_TEXT = 100_000

_SOURCE = re.compile(r"(source|from|src|sender|influencer|origin)(node)?(id|name)?")
_TARGET = re.compile(r"(target|to|dst|dest|destination|tgt|receiver|recipient|influenced)(node)?(id|name)?")
_STEMS = {"node", "vertex", "id", "user", "person", "agent", "name", "character"}  # as in node1, node2
_ONLY_WEIGHT = re.compile(r"""\{['"]weight['"]: ?([0-9.eE+-]+)\}""")
_FRACTIONAL = re.compile(r"-?[0-9]*[.,][0-9]+")
_SAYS_UNDIRECTED = re.compile(r"%\s*sym\b|[#%]\s*undirected\b", re.IGNORECASE)
_SAYS_SIZE = re.compile(r"#\s*Nodes: \d+ Edges: (\d{1,12})\b|%\s*(\d{1,12}) \d+ \d+$")


def header_test(options: Options) -> IsHeader:
    return partial(_is_header, options.ends)


def _is_header(ends: tuple[str, str] | None, cells: Sequence[str]) -> bool:
    names = list(map(plain, cells))
    if ends is not None and all(plain(end) in names and not end.isdigit() for end in ends):
        return True
    named = any(map(_SOURCE.fullmatch, names)) + any(map(_TARGET.fullmatch, names)) + ("weight" in names)
    return named >= 2 and not is_number(cell(cells, 2))


def read_edge_list(table: Table, header: Row | None) -> Network:
    """`header` is the row that names the source and the target, if one does."""
    options = table.options
    header = header or _unknown_header(table)
    where = "no header" if header is None else f"header on line {header[0]}"
    network = Network(table.origin, f"an edge list ({table.layout}, {where})", options)
    network.lists_agents = False
    if any(re.match(r"%\s*bip\b", remark) for remark in table.remarks):
        raise Problem("a bipartite KONECT file numbers each side from 1; give the two sides different ids")
    undirected = any(map(_SAYS_UNDIRECTED.match, table.remarks))
    ends = _end_columns(table, header)
    rows = table.rows() if header is None else table.body(header)
    if header is None and cell(table.head[0][1], 2).startswith("{"):
        network.add_edges_with_attributes(_networkx_edges(network, rows, ends, undirected))
    else:
        _add_rows(network, table, header, rows, ends, undirected)
    _warn_of_doubts(network, table, header)
    return network


def _warn_of_doubts(network: Network, table: Table, header: Row | None) -> None:
    for stated in filter(None, map(_SAYS_SIZE.match, table.remarks)):
        count, found = int(stated[1] or stated[2]), len(network.sources)
        if found not in (count, 2 * count):
            network.warn(f"a comment promises {count:,} edges, but there are {found:,}; is the file whole?")
    if header is None:
        _warn_of_layout(network, table)
    network.warn_of_twins(network.index, "agents")


def _warn_of_layout(network: Network, table: Table) -> None:
    """Signs that a table with no header is something else."""
    names, options = list(network.index), table.options
    fractional = [name for name in names if _FRACTIONAL.fullmatch(name)]
    if 0 < len(fractional) < len(names):
        network.warn(f"some ids look like weights ({listed(fractional, 3)}); --ends names the right columns")
    if 0 in network.weights and 2 * network.codes.count(network.weights.index(Fraction(0))) >= len(network.codes):
        network.warn("half or more of the weights are 0; is this a matrix, or does a decimal comma split a number?")
    line, first = table.head[0]
    if options.header is None and len(names) > 3 and len(first) == table.margin + 2 and not any(map(is_number, first)):
        mentions = sum(ends.count(agent) for ends in (network.sources, network.targets) for agent in (0, 1))
        if mentions == 2:
            network.warn(f"line {line} is read as an edge, {listed(names[:2])}; if it is a header, give --header")


def _unknown_header(table: Table) -> Row | None:
    """A first row in words of its own is a header if it has text where the rows below have numbers."""
    if table.options.header is not None:
        return table.head[0] if table.options.header else None
    (line, first), below, margin = table.head[0], [cells for _, cells in table.head[1:]], table.margin
    if not below or len(first) < margin + 2 or any(map(is_number, first)):
        return None
    if "weight" in map(plain, first[margin + 2 :]):
        return line, first
    ends = first[margin : margin + 2]
    numeric = [at for at in range(len(first)) if all(is_number(cell(cells, at)) for cells in below)]
    worded = any(not is_blank(first[at]) for at in numeric if at >= margin + 2)
    stems = {re.sub("[12ab]$", "", plain(end)) for end in ends}
    paired = (
        len(stems) == 1
        and stems <= _STEMS
        and not any(plain(cell(row, margin)).startswith(tuple(stems)) for row in below)
    )
    if not (worded or paired or {margin, margin + 1} <= set(numeric)):
        return None
    if any(name in cells[margin : margin + 2] for _, cells in table.rows(line) for name in ends):
        return None
    return line, first


def _column(option: str, wanted: str, header: Row | None, table: Table) -> int:
    """The column that an option names, by its heading or by its number from 1."""
    if header is not None and (found := find_name(wanted, header[1], header[0])) is not None:
        return found
    width = max(len(cells) for _, cells in table.head)
    if re.fullmatch("[0-9]{1,9}", wanted) and 1 <= int(wanted) <= width:
        return int(wanted) - 1
    known = "there is no header" if header is None else f"the header has {listed(header[1])}"
    raise Problem(f"{option} {quote(wanted)} is not a column: {known}, and columns count from 1 to {width}")


def _end_columns(table: Table, header: Row | None) -> tuple[int, int]:
    if table.options.ends is not None:
        source, target = (_column("--ends", str(end), header, table) for end in table.options.ends)
        if source == target:
            raise Problem("--ends names one column twice")
        return source, target
    if header is None:
        return table.margin, table.margin + 1
    line, names = header[0], list(map(plain, header[1]))
    sources, targets = (_headed(pattern, word, names) for pattern, word in ((_SOURCE, "source"), (_TARGET, "target")))
    if len(sources) == len(targets) == 1:
        return sources[0], targets[0]
    first = next(at for at, text in enumerate(header[1]) if text)
    weighed = set(names[first : first + 2]) & {*WEIGHT_NAMES, plain(table.options.weight)}
    if sources not in ([], [first]) or targets not in ([], [first + 1]) or weighed:
        cause = f"cannot tell the source and the target among {listed(header[1])}"
        raise Problem(f"{cause}; name them with --ends SOURCE TARGET", line)
    table.warn(
        f"line {line} is taken as a header, with {listed(header[1][first : first + 2])} as source and target;"
        " otherwise give --ends SOURCE TARGET or --no-header"
    )
    return first, first + 1


def _headed(pattern: re.Pattern[str], best: str, names: list[str]) -> list[int]:
    found = [at for at, name in enumerate(names) if pattern.fullmatch(name)]
    return [at for at in found if names[at] == best] or found


def _weight_column(table: Table, header: Row | None, ends: tuple[int, int]) -> int | None:
    options = table.options
    if options.weight is not None:
        return _column("--weight", options.weight, header, table)
    if header is None:
        third = next(at for at in range(table.margin, table.margin + 3) if at not in ends)
        filled = [(line, text) for line, row in table.head if (text := cell(row, third)) and not options.unweighted]
        if filled and all(text.isalpha() and not is_blank(text) for _, text in filled):
            cause = f"with no header, column {third + 1} is the weight, but it holds {quote(filled[0][1])}"
            raise Problem(f"{cause}; give --unweighted, --weight NUMBER or --delimiter", filled[0][0])
        return third if filled else None
    line, names = header
    others = [at for at in range(len(names)) if at not in ends]
    body = [cells for number, cells in table.head if number > line]
    examples = [(names[at], next(filter(is_number, (cell(row, at) for row in body)), "")) for at in others]
    chosen = choose_weight(examples, options, line)
    return None if chosen is None else others[chosen]


def _add_rows(
    network: Network,
    table: Table,
    header: Row | None,
    rows: Iterator[Row],
    ends: tuple[int, int],
    undirected: bool,
) -> None:
    weight = _weight_column(table, header, ends)
    if weight is not None:
        position = f"{weight + 1} of {max(len(cells) for _, cells in table.head)}"
        network.weight_from = f"column {position if header is None else quote(cell(header[1], weight))}"
        network.parse = table.numbers([weight])
    kind = None if header is None else next((at for at, name in enumerate(header[1]) if plain(name) == "type"), None)
    if header is None and table.options.weight is None and not table.options.unweighted:
        rows = _evenly_wide(rows, table.margin + (2 if weight is None else 3))
    index, (source, target) = network.index, ends
    for row in rows:
        line, cells = row
        if (start := index.get(cell(cells, source))) is None:
            start = network.add_agent(name_in(row, source, "source"), line)
        if (end := index.get(cell(cells, target))) is None:
            end = network.add_agent(name_in(row, target, "target"), line)
        # Gephi marks each edge in a column called Type.
        both_ways = undirected or (kind is not None and cell(cells, kind).lower() == "undirected")
        network.add_edge(start, end, "1" if weight is None else cell(cells, weight), line, both_ways)


def _evenly_wide(rows: Iterator[Row], needed: int) -> Iterator[Row]:
    """With no header, an extra cell may be half of a name or of a number, so widths must agree."""
    width = None
    for line, cells in rows:
        width = width or max(needed, len(cells) if needed > 2 else 0)
        if max(len(cells), needed) != width:
            cause = f"the row has {len(cells)} cells where the first has {width}"
            raise Problem(f"{cause}; if the columns still line up, give --weight 3 or --unweighted", line)
        yield line, cells


def _networkx_edges(network: Network, rows: Iterator[Row], ends: tuple[int, int], undirected: bool) -> Iterator[Edge]:
    for row in rows:
        line, cells = row
        source, target = name_in(row, ends[0], "source"), name_in(row, ends[1], "target")
        for name in source, target:
            if name not in network.index:
                network.add_agent(name, line)
        if len(cells) > 3:
            raise Problem("expected two names and {attributes}; a name may hold the delimiter", line)
        yield source, target, _attributes(cell(cells, 2) or "{}", line), undirected, line


def _attributes(text: str, line: int) -> dict[str, str]:
    """The values of a Python dict display, as they are written. Nothing is evaluated."""
    if usual := _ONLY_WEIGHT.fullmatch(text):
        return {"weight": usual[1]}
    try:
        tree = ast.parse(text, mode="eval").body if len(text) <= MAX_ATTRIBUTE_TEXT else None
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        tree = None
    if not isinstance(tree, ast.Dict):
        raise Problem(f"cannot read {quote(text)} as attributes such as {{'weight': 0.5}}", line)
    attributes, source = {}, text.encode()
    for key, value in zip(tree.keys, tree.values, strict=True):
        if isinstance(key, ast.Constant) and isinstance(key.value, str):
            if key.value in attributes:
                raise Problem(f"the attribute {quote(key.value)} is repeated", line)
            written = source[value.col_offset : value.end_col_offset].decode()
            wrapped = re.fullmatch(r"(?:np\.\w+|Decimal|Fraction)\((.*)\)", written)
            attributes[key.value] = (wrapped[1].replace(", ", "/") if wrapped else written).strip("'\"")
    return attributes
