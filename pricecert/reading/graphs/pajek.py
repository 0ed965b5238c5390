"""Pajek's .net files: arcs are directed and edges are not, and one file may hold both."""

import re
from collections.abc import Iterator

from pricecert.reading.cells import is_missing, is_number, whole_number
from pricecert.reading.graphs.nodes import Node, fill, gather
from pricecert.reading.headings import choose_relations, plain
from pricecert.reading.network import MAX_DECLARED, Edge, Network
from pricecert.reading.options import Options
from pricecert.reading.problems import Problem, listed
from pricecert.reading.tables.table import Row
from pricecert.reading.text import numbered_lines
from verifier.errors import quote

_WORD = re.compile(r'"([^"]*)"|(\S+)')
_RELATION = re.compile(r":\s*([0-9]+)\s*(.*)")
_NO_NETWORK = ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy")

Section = tuple[Row, list[Row]]  # a heading, and the lines under it


def read_pajek(text: str, origin: str, options: Options) -> Network:
    network, nodes, first_mode, matrices = Network(origin, "Pajek", options), list[Node](), 0, 0
    edges: list[tuple[str, Edge]] = []  # each with the number of its relation
    names: dict[str, str] = {}  # of the relations that headings declare
    for (line, heading), rows in _network_sections(network, _sections(text)):
        section, relation = heading[0].lower().partition(":")[0], "1"
        if declared := _RELATION.search(" ".join(heading)) if section != "*network" else None:
            relation = declared[1]
            names[relation] = declared[2] or names.get(relation, relation)
        if section in ("*network", "*vertices") and nodes:
            raise Problem("a second network starts here; save each in a file of its own", line)
        if section == "*vertices":
            count = whole_number("".join(heading[1:2]), "the number of vertices", 0, MAX_DECLARED, line)
            if heading[2:] and heading[2].isdigit():
                first_mode = whole_number(heading[2], "the size of the first mode", 0, count, line)
            nodes = _vertices(count, rows, options, line)
        elif section in ("*arcs", "*edges", "*arcslist", "*edgeslist"):
            edges += _edges(section, relation, rows, options)
        elif section == "*matrix":
            matrices += 1
            if matrices > 1 and not declared:  # each further matrix is another relation
                relation = names[str(matrices)] = str(matrices)
            edges += ((relation, edge) for edge in _matrix(network, len(nodes), first_mode, rows, line))
            network.says_direction = not first_mode
        elif section != "*network":
            raise Problem(f"{quote(heading[0])} is not a Pajek section that holds a network", line)
    return fill(network, nodes, _of_one_relation(network, edges, names), "label", default_weight="1")


def _network_sections(network: Network, sections: list[Section]) -> Iterator[Section]:
    """A project file also holds partitions and vectors, each with a *Vertices line of its own."""
    started = skipping = False
    for (line, heading), rows in sections:
        section = heading[0].lower()
        if section in _NO_NETWORK:
            network.warn(f"{heading[0]} on line {line}{', and all that follows it,' * started} is not read")
            if started:
                return
            skipping = True
        elif skipping and section == "*vertices":
            skipping = False
        else:
            started, skipping = started or section == "*vertices", False
            yield (line, heading), rows


def _edges(section: str, relation: str, rows: list[Row], options: Options) -> Iterator[tuple[str, Edge]]:
    undirected = section.startswith("*edges")
    for line, words in rows:
        own = relation
        if prefix := re.fullmatch("([0-9]+):(.*)", words[0]):
            own, words = prefix[1], [*filter(None, [prefix[2]]), *words[1:]] or [""]
        if section.endswith("list"):
            yield from ((own, (words[0], end, {}, undirected, line)) for end in words[1:])
        else:
            yield own, _edge((line, words), undirected, options)


def _of_one_relation(network: Network, edges: list[tuple[str, Edge]], names: dict[str, str]) -> list[Edge]:
    relations = {number: names.get(number, number) for number, _ in edges}
    if not names and network.options.relation is None:
        if len(relations) > 1:
            network.warn(f"the relations {listed(relations.values())} are read as one; --relation chooses one of them")
        return [edge for _, edge in edges]
    chosen = choose_relations(relations, network.options)
    return [edge for number, edge in edges if number in chosen]


def _sections(text: str) -> list[Section]:
    sections: list[Section] = []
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
    weighed = len(words) > 2 and (len(words) == 3 or is_missing(words[2]) or not words[2][:1].isalpha())
    pairs = _named(words[2:], {plain(options.weight or "weight")})
    if weighed:
        pairs.append(("weight", words[2]))
    return words[0], "".join(words[1:2]), gather(pairs, options, line), undirected, line


def _matrix(network: Network, size: int, first_mode: int, rows: list[Row], start: int) -> Iterator[Edge]:
    """In a two-mode network the rows are the first vertices, and the columns are the rest."""
    entries = [(line, word) for line, words in rows for word in words]
    if len(entries) == size * size:
        first_mode = 0
    height, width = first_mode or size, size - first_mode
    if len(entries) != height * width:
        raise Problem(f"the matrix has {len(entries):,} entries, not {height:,} by {width:,}", start)
    for at, (line, word) in enumerate(entries):
        if word != "0" and (not is_number(word) or network.number(word, "weight", line)):
            yield str(at // width + 1), str(first_mode + at % width + 1), {"weight": word}, False, line
