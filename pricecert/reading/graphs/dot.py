"""Graphviz's DOT, as igraph and NetworkX write it: nodes and edges with attributes, but no subgraphs or ports."""

import re
from itertools import pairwise

from pricecert.reading.graphs.nodes import Node, fill, gather, tokens
from pricecert.reading.network import Edge, Network
from pricecert.reading.options import Options
from pricecert.reading.problems import Problem
from verifier.errors import quote

_TOKEN = re.compile(
    r'/\*.*?(?:\*/|\Z)|(?://|#)[^\n]*|"(?:[^"\\]++|\\.)*+"|->|--|-?[0-9.]+[eE][+-]?[0-9]+|-?[\w.]+|[^\s;,]', re.DOTALL
)
_ID = re.compile(r'"(.*)"|(-?[\w.][\w.+-]*)', re.DOTALL)
_DIRECTIONS = {"forward": False, "both": True, "none": True}  # whether an edge works both ways


class _Parser:
    def __init__(self, text: str, options: Options) -> None:
        self._tokens, self._options = tokens(text, _TOKEN, ("/*", "//", "#")), options
        self.line, self.next = 1, ""
        self.take()

    def take(self) -> str:
        token = self.next
        self.line, self.next = next(self._tokens, (self.line, ""))
        return token

    def takes(self, *words: str) -> str:
        return self.take().lower() if self.next.lower() in words else ""

    def name(self) -> str:
        if self.next.lower() == "subgraph" or not (found := _ID.fullmatch(self.next)):
            what = quote(self.next) if self.next else "the end of the file"
            raise Problem(f"of DOT, only plain nodes and edges are read; expected a name, not {what}", self.line)
        self.take()
        return found[2] or found[1].replace('\\"', '"').replace("\\\n", "")

    def attributes(self) -> dict[str, str]:
        pairs, line = [], self.line
        while self.takes("["):
            while not self.takes("]"):
                pairs.append((self.name(), self.name() if self.takes("=") else "true"))
        return gather(pairs, self._options, line)


def read_dot(text: str, origin: str, options: Options) -> Network:
    parser, nodes, edges = _Parser(text, options), dict[str, Node](), list[Edge]()
    defaults: dict[str, dict[str, str]] = {"graph": {}, "node": {}, "edge": {}}
    parser.takes("strict")
    kind = parser.takes("graph", "digraph")
    if parser.next != "{":
        parser.name()
    if not (kind and parser.takes("{")):
        raise Problem("a DOT file starts with 'graph {' or 'digraph {'", parser.line)
    while not parser.takes("}"):
        if subject := parser.takes(*defaults):
            defaults[subject] |= parser.attributes()
            continue
        line, names = parser.line, [parser.name()]
        if parser.takes("="):
            parser.name()
            continue
        while parser.takes("->" if kind == "digraph" else "--"):
            names.append(parser.name())
        attributes = parser.attributes()
        for name in names:
            node = nodes.setdefault(name, Node(name, dict(defaults["node"]), line))
            node.attributes.update(attributes if len(names) == 1 else {})
        for source, target in pairwise(names):
            own = defaults["edge"] | attributes
            if (arrow := own.get("dir", "forward" if kind == "digraph" else "none")) not in _DIRECTIONS:
                raise Problem(f"a DOT edge with dir={quote(arrow)} is not read; write it the way that it runs", line)
            edges.append((source, target, own, _DIRECTIONS[arrow], line))
    if parser.next:
        raise Problem("a second graph starts here; save each in a file of its own", parser.line)
    usual = "label" if any("name" in node.attributes for node in nodes.values()) else "id"  # igraph numbers its nodes
    return fill(Network(origin, "DOT", options), list(nodes.values()), edges, usual, default_weight="1")
