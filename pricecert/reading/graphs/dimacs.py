"""Graphs in the DIMACS edge format: `p edge VERTICES EDGES`, then `e U V` for each edge."""

import re
from collections.abc import Iterator
from itertools import islice

from pricecert.reading.network import whole_number
from pricecert.reading.options import Options
from pricecert.reading.problems import Problem
from pricecert.reading.text import numbered_lines
from verifier.errors import quote
from verifier.files import PathLike

MAX_VERTICES = 1_000_000
MAX_EDGES = 10**12

_PROBLEMS = ("edge", "edges", "col", "td")  # td is PACE's variant, whose edges have no leading e
_LINES_SNIFFED = 100

Graph = tuple[list[str], list[tuple[int, int]]]


def _statements(text: str) -> Iterator[tuple[int, list[str]]]:
    for number, line in numbered_lines(text):
        if (words := line.split()) and words[0][0] not in "c%#":
            yield number, words


def is_dimacs(text: str) -> bool:
    """Edges with no problem line count too: as an edge list they would make a star around a vertex "e"."""
    lines = [" ".join(words) for _, words in islice(_statements(text), _LINES_SNIFFED)]
    if any(re.match(r"p (edges?|col|td) \S|p [a-z]+ [0-9]+ [0-9]+$", line) for line in lines):
        return True
    return bool(lines) and all(re.fullmatch("e [0-9]+ [0-9]+", line) for line in lines)


def read_dimacs(text: str, path: PathLike, options: Options) -> Graph:
    statements = _statements(text)
    start, words = next(statements)
    if len(words) != 4 or words[0] != "p" or words[1] not in _PROBLEMS:
        raise Problem(f"a DIMACS graph starts with 'p edge VERTICES EDGES', not {quote(' '.join(words))}", start)
    order = whole_number(words[2], "the number of vertices", 0, MAX_VERTICES, start)
    promised, bare = whole_number(words[3], "the number of edges", 0, MAX_EDGES, start), words[1] == "td"
    edges = []
    for line, words in statements:
        if words[0] == "n":
            if options.unweighted:
                continue
            raise Problem("vertices have weights here, but each counts as 1; --unweighted ignores them", line)
        ends = words if bare else words[1:]
        if len(ends) != 2 or not (bare or words[0] == "e"):
            raise Problem(f"expected an edge, '{'' if bare else 'e '}U V', not {quote(' '.join(words))}", line)
        u, v = (whole_number(end, "a vertex", 1, order, line) - 1 for end in ends)
        edges.append((u, v))
    # Published files count an edge once or twice, however often they list it.
    if promised not in (len(edges), len(set(map(frozenset, edges)))):
        cause = f"the problem line promises {promised:,} edges, but there are {len(edges):,}"
        if len(edges) < promised != 2 * len(edges):
            raise Problem(f"{cause}; is the file whole?", start)
        options.warn_about(path, cause)
    return [str(vertex + 1) for vertex in range(order)], edges
