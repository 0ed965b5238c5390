"""Formats that list each agent's neighbours: adjacency lists, LGL and SIF. None says whether it is directed."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import islice

from pricecert.reading.cells import are_times, is_number, is_whole, whole_number
from pricecert.reading.headings import choose_relations, is_person, plain
from pricecert.reading.network import Edge, Network
from pricecert.reading.options import Options
from pricecert.reading.problems import Problem
from pricecert.reading.tables.attributes import parse_attributes
from pricecert.reading.tables.delimited import text_table
from pricecert.reading.tables.edge_ends import numbered_series
from pricecert.reading.tables.table import Row, Table, name_in
from pricecert.reading.text import numbered_lines
from verifier.model.instance import MAX_INFLUENCES


def _rows(text: str, origin: str, options: Options) -> list[Row]:
    options = replace(options, comments=options.comments is not False, header=bool(options.header))
    return _body(text_table(text, origin, options, lambda cells: False))


def _body(table: Table) -> list[Row]:
    return list(table.rows())[bool(table.options.header) :]


def _filled(network: Network, agents: Iterable[tuple[str, int]], edges: list[Edge]) -> Network:
    """`agents` are those that head a list. The others follow in order of mention."""
    network.says_direction = False
    for name, line in [*agents, *((edge[1], edge[4]) for edge in edges)]:
        network.mention(name, line)
    network.add_edges_with_attributes(edges)
    return network


def read_adjacency(text: str, origin: str, options: Options) -> Network:
    return _adjacency(_rows(text, origin, replace(options, format="adjacency")), origin, options)


def read_adjacency_table(table: Table) -> Network:
    return _adjacency([(line, cells[table.margin :]) for line, cells in _body(table)], table.origin, table.options)


def _adjacency(rows: list[Row], origin: str, options: Options) -> Network:
    """Each row is an agent, then those whom it influences."""
    if rows and options.header is None and _is_header(rows):
        options.warn_about(origin, f"line {rows[0][0]} is taken as a header; otherwise give --no-header")
        rows = rows[1:]
    if any(cells[-1].startswith("{") for _, cells in rows) or all(cells[1:] == ["0"] for _, cells in rows):
        return _multiline(rows, Network(origin, "NetworkX's multiline adjacency list", options))
    # `ann: bob cy` is a common way to write one.
    colon = all(cells[0].endswith(":") for _, cells in rows)
    heads = [(name_in(row, 0, "agent").removesuffix(":" * colon), row[0]) for row in rows]
    edges: list[Edge] = [
        (source, name_in(row, at, "neighbour"), {}, False, line)
        for (source, line), row in zip(heads, rows, strict=True)
        for at in range(1, len(row[1]))
        if row[1][at]
    ]
    return _filled(Network(origin, "an adjacency list", options), heads, edges)


def _is_header(rows: list[Row]) -> bool:
    """`node,friends`, or `id,friend1,friend2` if no other row mentions any of those."""
    first = rows[0][1]
    if len(first) == 2:
        return all(map(is_person, first))
    series = numbered_series(first)
    numbered = not any(map(is_number, first)) and list(series.values()) == [list(range(1, len(first)))]
    alike = (plain(name).rstrip("0123456789") in series or name in first for _, cells in rows[1:] for name in cells)
    return numbered and len(rows) > 1 and not any(alike)


def _multiline(rows: list[Row], network: Network) -> Network:
    """A line with an agent and a count, then a line for each of that many neighbours."""
    remaining, heads, edges = iter(rows), [], list[Edge]()
    for line, cells in remaining:
        if len(cells) != 2:
            raise Problem("expected an agent and its number of neighbours; a name may hold the delimiter", line)
        count = whole_number(cells[1], "the number of neighbours", 0, MAX_INFLUENCES, line)
        heads.append((cells[0], line))
        neighbours = list(islice(remaining, count))
        if len(neighbours) < count:
            raise Problem(f"{count:,} neighbours are promised here; is the file cut off?", line)
        for at, (target, *attributes) in neighbours:
            edges.append((cells[0], target, parse_attributes(" ".join(attributes) or "{}", at), False, at))
    return _filled(network, heads, edges)


def read_sif(text: str, origin: str, options: Options) -> Network:
    """Cytoscape's format: each row is an agent, a relation, then any number of targets."""
    delimiter = options.delimiter or ("tab" if "\t" in text else None)
    rows = _rows(text, origin, replace(options, format="sif", delimiter=delimiter))
    for line, cells in rows:
        if len(cells) == 2:
            raise Problem("a row of SIF has a source, a relation and a target", line)
    chosen = choose_relations({cells[1]: cells[1] for _, cells in rows if cells[1:]}, options)
    edges: list[Edge] = [
        (cells[0], target, {}, False, line) for line, cells in rows for target in cells[2:] if cells[1] in chosen
    ]
    agents = [(name, line) for line, cells in rows for name in [cells[0], *cells[2:]]]
    return _filled(Network(origin, "SIF", options), agents, edges)


def _lines(text: str) -> Iterator[Row]:
    return ((line, words) for line, content in numbered_lines(text) if (words := content.split()))


def is_lgl(start: str) -> bool:
    """Whether the lines `# name` head lists of neighbours. They might be comments in an edge list."""
    rows = [words for _, words in islice(_lines(start), 1000)]
    heads = [words[1] for words in rows if words[0] == "#" and len(words) == 2]
    below = [words for words in rows if words[0] != "#" or len(words) != 2]
    if not (below and rows[0][0] == "#" and heads) or any(re.search("[,;|#]", words[0]) for words in below):
        return False
    if any(len(words) > 2 or (len(words) == 2 and not is_number(words[1])) for words in below):
        return False
    if all(len(words) == 1 or re.fullmatch(r"-?[0-9]*\.[0-9]+", words[1]) for words in below):
        return True
    return _head_neighbours(heads, [words[0] for words in below])


def _head_neighbours(heads: list[str], neighbours: list[str]) -> bool:
    """For whole numbers after the neighbours, which may as well be the targets of edges."""
    if len({is_whole(name) for name in heads + neighbours}) > 1 or neighbours[0] == heads[0]:
        return False
    if len(heads) > 1 and not set(neighbours).isdisjoint(heads):
        return True
    # A number in a comment may be a count or a year.
    fitting = not is_whole(heads[0]) or int(heads[0]) <= max(map(int, neighbours))
    if not are_times(heads) and (len(heads) > 1 or (fitting and len(set(neighbours)) == len(neighbours))):
        cause = "this could be LGL, in which '# name' heads a list of neighbours and weights; if so, give --format lgl"
        raise Problem(f"{cause}. If such lines are comments, delete them", 1)
    return False


def read_lgl(text: str, origin: str, options: Options) -> Network:
    heads, edges = list[tuple[str, int]](), list[Edge]()
    for line, words in _lines(text):
        if words[0] == "#" and len(words) == 2:
            heads.append((words[1], line))
        elif heads and len(words) <= 2:
            edges.append((heads[-1][0], words[0], {"weight": words[1]} if words[1:] else {}, False, line))
        else:
            raise Problem("a line of LGL is '# name', or under that a neighbour and maybe a weight", line)
    return _filled(Network(origin, "LGL", options), heads, edges)
