"""Pajek's .net files: arcs are directed and edges are not, and one file may hold both."""

import re
from collections.abc import Iterator

from pricecert.reading.graphs.nodes import Node, fill, gather
from pricecert.reading.network import Edge, Network, is_blank, is_number, plain, whole_number
from pricecert.reading.options import Options
from pricecert.reading.problems import Problem
from pricecert.reading.tables.table import Row
from pricecert.reading.text import numbered_lines
from verifier.errors import quote

MAX_VERTICES = 2_000_000  # one short line declares them all

_WORD = re.compile(r'"([^"]*)"|(\S+)')


def read_pajek(text: str, origin: str, options: Options) -> Network:
    network, nodes, edges = Network(origin, "Pajek", options), list[Node](), list[Edge]()
    for (line, heading), rows in _sections(text):
        section = heading[0].lower()
        if section in ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy"):
            network.warn(f"{heading[0]} on line {line}, and all that follows it, is not read")
            break
        if section in ("*network", "*vertices") and nodes:
            raise Problem("a second network starts here; save each in a file of its own", line)
        if section == "*vertices":
            count = whole_number("".join(heading[1:2]), "the number of vertices", 0, MAX_VERTICES, line)
            nodes = _vertices(count, rows, options, line)
        elif section in ("*arcs", "*edges"):
            edges += (_edge(row, section == "*edges", options) for row in rows)
        elif section in ("*arcslist", "*edgeslist"):
            edges += ((words[0], end, {}, section == "*edgeslist", at) for at, words in rows for end in words[1:])
        elif section == "*matrix":
            edges += _matrix(network, len(nodes), rows, line)
        elif section != "*network":
            raise Problem(f"{quote(heading[0])} is not a Pajek section that holds a network", line)
    return fill(network, nodes, edges, "label", default_weight="1")


def _sections(text: str) -> list[tuple[Row, list[Row]]]:
    sections: list[tuple[Row, list[Row]]] = []
    for line, content in numbered_lines(text):
        words = [bare or quoted for quoted, bare in _WORD.findall(content)]
        if not words or words[0].startswith(("%", "#")):
            continue
        if words[0].startswith("*"):
            sections.append(((line, words), []))
        elif sections:
            sections[-1][1].append((line, words))
        else:
            raise Problem("a Pajek file starts with *Vertices", line)
    return sections


def _named(words: list[str], names: set[str]) -> list[tuple[str, str]]:
    """The `name value` pairs among a line's drawing instructions."""
    return [(name, value) for name, value in zip(words, [*words[1:], ""], strict=False) if plain(name) in names]


def _vertices(count: int, rows: list[Row], options: Options, start: int) -> list[Node]:
    described: dict[int, Node] = {}
    for line, words in rows:
        number = whole_number(words[0], "a vertex's number", 1, count, line)
        if number in described:
            raise Problem(f"vertex {number} is listed twice", line)
        attributes = gather(_named(words[2:], {"low", "high", "group"}), options, line)
        described[number] = Node(str(number), attributes | {"label": "".join(words[1:2]) or str(number)}, line)
    return [described.get(at) or Node(str(at), {"label": str(at)}, start) for at in range(1, count + 1)]


def _edge(row: Row, undirected: bool, options: Options) -> Edge:
    line, words = row
    # A third word that starts with a letter is a drawing instruction, as in `1 2 c Blue`.
    weighed = len(words) > 2 and (len(words) == 3 or is_blank(words[2]) or not words[2][:1].isalpha())
    pairs = _named(words[2:], {plain(options.weight or "weight")})
    if weighed:
        pairs.append(("weight", words[2]))
    return words[0], "".join(words[1:2]), gather(pairs, options, line), undirected, line


def _matrix(network: Network, size: int, rows: list[Row], start: int) -> Iterator[Edge]:
    entries = [(line, word) for line, words in rows for word in words]
    if len(entries) != size * size:
        raise Problem(f"the matrix has {len(entries):,} entries, not {size:,} by {size:,}", start)
    for at, (line, word) in enumerate(entries):
        if word != "0" and (not is_number(word) or network.number(word, "weight", line)):
            yield str(at // size + 1), str(at % size + 1), {"weight": word}, False, line
