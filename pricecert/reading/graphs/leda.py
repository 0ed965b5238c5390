"""LEDA graphs, as igraph writes them: a counted list of nodes, then one of edges, each with a value in |{ }|."""

import re
from collections.abc import Iterator
from itertools import islice

from pricecert.reading.cells import whole_number
from pricecert.reading.graphs.nodes import Node, fill
from pricecert.reading.network import Edge, Network
from pricecert.reading.options import Options
from pricecert.reading.problems import Problem
from pricecert.reading.text import numbered_lines
from verifier.errors import quote
from verifier.model.instance import MAX_INFLUENCES

_NODE = re.compile(r"\|\{(.*)\}\|")
_EDGE = re.compile(r"([0-9]+)\s+([0-9]+)\s+[0-9]+\s+\|\{(.*)\}\|")


def read_leda(text: str, origin: str, options: Options) -> Network:
    lines = ((at, line.strip()) for at, line in numbered_lines(text) if line.strip() and not line.startswith("#"))
    opening = [line for _, line in islice(lines, 4)]
    if opening[:1] != ["LEDA.GRAPH"] or opening[3:] not in (["-1"], ["-2"]):
        raise Problem("a LEDA file starts with LEDA.GRAPH, two types, and -1 (directed) or -2 (undirected)", 1)
    nodes = [Node(str(at), {"label": node[1]}, line) for at, (line, node) in enumerate(_counted(lines, _NODE), 1)]
    edges: list[Edge] = [
        (edge[1], edge[2], {"weight": edge[3]} if edge[3] else {}, opening[3] == "-2", line)
        for line, edge in _counted(lines, _EDGE)
    ]
    for line, _ in lines:
        raise Problem("there are more edges than the LEDA file promises", line)
    return fill(Network(origin, "LEDA", options), nodes, edges, "label")


def _counted(lines: Iterator[tuple[int, str]], form: re.Pattern[str]) -> Iterator[tuple[int, re.Match[str]]]:
    start, count = next(lines, (1, ""))
    for _ in range(whole_number(count, "a count in a LEDA file", 0, MAX_INFLUENCES, start)):
        line, content = next(lines, (start, ""))
        if not (found := form.fullmatch(content)):
            raise Problem(f"expected one of {count} items that end in |{{ }}|, not {quote(content)}", line)
        yield line, found
