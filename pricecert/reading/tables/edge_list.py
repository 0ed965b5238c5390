"""A table with a row for each edge."""

import re
from collections.abc import Iterator

import numpy as np

from pricecert.reading.network import Edge, Network
from pricecert.reading.problems import Problem, listed
from pricecert.reading.tables.attributes import parse_attributes
from pricecert.reading.tables.bulk import add_edges
from pricecert.reading.tables.columns import ONE_WAY_WORDS, Columns, find_columns
from pricecert.reading.tables.lookalikes import says_edge_list
from pricecert.reading.tables.table import Row, Table, cell, column_of, name_in
from pricecert.reading.words import are_times, counts_rows, is_number, is_whole, is_zero

_FRACTIONAL = re.compile(r"^-?[0-9]*[.,][0-9]+$", re.MULTILINE)
_SAYS_UNDIRECTED = re.compile(r"%\s*sym\b|[#%]\s*undirected\b", re.IGNORECASE)
_SAYS_DIRECTED = re.compile(r"%\s*asym\b|[#%]\s*directed\b", re.IGNORECASE)
_SAYS_SIZE = re.compile(r"#\s*Nodes: \d+ Edges: (\d{1,12})\b|%\s*(\d{1,12}) \d+ \d+$")


def read_edge_list(table: Table, named: Row | None) -> Network:
    """`named` is the row that names the source and the target, if one does."""
    if any(re.match(r"%\s*bip\b", remark) for remark in table.remarks):
        raise Problem("a bipartite KONECT file numbers each side from 1; give the two sides different ids")
    columns = find_columns(table, named)
    header = columns.header
    where = "no header" if header is None else f"header on line {header[0]}"
    network = Network(table.origin, f"an edge list ({table.layout}, {where})", table.options)
    network.lists_agents = False
    directions = column_of(table.head_below(header), columns.direction) if columns.direction is not None else []
    marked = not ONE_WAY_WORDS.isdisjoint(map(str.lower, directions))
    network.says_direction = marked or any(map(_SAYS_DIRECTED.match, table.remarks))
    undirected = any(map(_SAYS_UNDIRECTED.match, table.remarks))
    if header is None and cell(table.head[0][1], 2).startswith("{"):
        network.add_edges_with_attributes(_networkx_edges(network, table, columns, undirected))
    else:
        network.weight_from = columns.weight_from
        if not add_edges(table, network, columns, undirected):
            _add_rows(network, table, columns, undirected)
    _warn_of_doubts(network, table, columns)
    return network


def _add_rows(network: Network, table: Table, columns: Columns, undirected: bool) -> None:
    index, source, target, weight = network.index, columns.source, columns.target, columns.weight
    network.parse = table.numbers([weight])
    rows = table.rows() if columns.header is None else table.body(columns.header)
    if columns.header is None and table.options.weight is None and not table.options.unweighted:
        rows = _evenly_wide(rows, max(source, target, weight or 0) + 1, weight is not None)
    for row in rows:
        line, cells = row
        if (start := index.get(cell(cells, source))) is None:
            start = network.add_agent(name_in(row, source, "source"), line)
        if (end := index.get(cell(cells, target))) is None:
            end = network.add_agent(name_in(row, target, "target"), line)
        both_ways = undirected or cell(cells, columns.direction).lower() in columns.both_ways
        network.add_edge(start, end, "1" if weight is None else cell(cells, weight), line, both_ways)


def _evenly_wide(rows: Iterator[Row], needed: int, weighed: bool) -> Iterator[Row]:
    """With no header, an extra cell may be half of a name or of a number, so widths must agree."""
    width = None
    for line, cells in rows:
        width = width or max(needed, len(cells) if weighed else 0)
        if max(len(cells), needed) != width:
            cause = f"the row has {len(cells)} cells where the first has {width}"
            raise Problem(f"{cause}; make the rows alike, or add a header that names the columns", line)
        yield line, cells


def _networkx_edges(network: Network, table: Table, columns: Columns, undirected: bool) -> Iterator[Edge]:
    for row in table.rows():
        line, cells = row
        source, target = name_in(row, columns.source, "source"), name_in(row, columns.target, "target")
        for name in source, target:
            if name not in network.index:
                network.add_agent(name, line)
        if len(cells) > 3:
            raise Problem("expected two names and {attributes}; a name may hold the delimiter", line)
        yield source, target, parse_attributes(cell(cells, 2) or "{}", line), undirected, line


def _warn_of_doubts(network: Network, table: Table, columns: Columns) -> None:
    for stated in filter(None, map(_SAYS_SIZE.match, table.remarks)):
        count, found = int(stated[1] or stated[2]), len(network.sources)
        if found not in (count, 2 * count):
            network.warn(f"a comment promises {count:,} edges, but there are {found:,}; is the file whole?")
    if columns.header is None:
        _warn_of_layout(network, table, columns)
    table.warn_of_long_ids(network.index)
    network.warn_of_twins(network.index, "agents")


def _warn_of_layout(network: Network, table: Table, columns: Columns) -> None:
    """Signs that a table with no header is something else."""
    names, (line, first), rows = list(network.index), table.head[0], table.head_below(None)
    fractional = _FRACTIONAL.findall("\n".join(names))
    if 0 < len(fractional) < len(names):
        network.warn(f"some ids look like weights ({listed(fractional, 3)}); --ends names the right columns")
    weights = [] if columns.weight is None else column_of(rows, columns.weight)
    if weights and 2 * sum(is_number(text) and is_zero(text) for text in weights) >= len(weights):
        network.warn("half or more of the weights are 0; is this a matrix, or does a decimal comma split a number?")
    ends = [cell(first, columns.source), cell(first, columns.target)]
    odd = not any(map(is_number, first)) or (all(map(is_number, ends)) and not any(map(is_number, names[2:100])))
    if table.options.header is None and len(names) > 3 and odd:
        mentions = sum((np.asarray(side) < 2).sum() for side in (network.sources, network.targets))
        if mentions == 2 and not are_times(first[-1:]):
            network.warn(f"line {line} is read as an edge, {listed(ends)}; if it is a header, give --header")
    if says_edge_list(table):
        return
    size, count = (int(text) if is_whole(text) else 0 for text in (first[table.margin], first[-1]))
    if count == len(network.sources) - 1 > 2 and size >= len(names) - 2 and size > 2:
        network.warn(f"line {line} is read as an edge; if it counts the agents and the edges, delete it")
    sources, targets = column_of(rows, columns.source), column_of(rows, columns.target)
    distinct = len(set(sources)) == len(rows) > 3
    neighbours = distinct and 2 * len(set(weights)) > len(rows) and all(text in network.index for text in weights)
    # In a path or a ring, too, the sources count the rows.
    indexed = distinct and counts_rows(sources) and targets[:-1] != sources[1:] and all(map(is_whole, weights))
    if neighbours or (indexed and len(set(weights) & set(targets)) > 1):
        found = f"column {(columns.weight or 0) + 1} is read as the weight, though it holds agents' ids"
        network.warn(f"{found}; is this an adjacency list, or does column 1 number the rows?")
