"""DIMACS graphs: `p edge VERTICES EDGES`, then `e U V` for each edge; or `p sp` or `p max`, then `a U V WEIGHT`."""

import re
from collections.abc import Iterator
from itertools import islice

from pricecert.reading.cells import whole_number
from pricecert.reading.network import Network
from pricecert.reading.options import Options
from pricecert.reading.problems import Problem
from pricecert.reading.text import numbered_lines
from verifier.errors import quote

MAX_VERTICES = 1_000_000
MAX_EDGES = 10**12

# The letter that starts an edge. PACE's variants have none.
_LETTERS = {"edge": "e", "edges": "e", "col": "e", "clq": "e", "td": "", "tw": "", "sp": "a", "max": "a"}
_LINES_SNIFFED = 100


def _statements(text: str) -> Iterator[tuple[int, list[str]]]:
    for number, line in numbered_lines(text):
        if (words := line.split()) and words[0][0] not in "c%#":
            yield number, words


def is_dimacs(start: str) -> bool:
    """Edges with no problem line count too: as an edge list they would make a star around a vertex "e"."""
    lines = [" ".join(words) for _, words in islice(_statements(start), _LINES_SNIFFED)]
    if any(re.match(r"p (edges?|col|td) \S|p [a-z]{2,} [0-9]+ [0-9]+$", line) for line in lines):
        return True
    return bool(lines) and all(re.fullmatch("e [0-9]+ [0-9]+", line) for line in lines)


def read_dimacs(text: str, origin: str, options: Options) -> Network:
    statements, network = _statements(text), Network(origin, "DIMACS", options)
    start, words = next(statements, (1, []))
    if len(words) != 4 or words[0] != "p" or words[1] not in _LETTERS:
        raise Problem(f"a DIMACS graph starts with 'p edge VERTICES EDGES', not {quote(' '.join(words))}", start)
    order = whole_number(words[2], "the number of vertices", 0, MAX_VERTICES, start)
    promised, letter = whole_number(words[3], "the number of edges", 0, MAX_EDGES, start), _LETTERS[words[1]]
    network.add_numbered_agents(order, 1, start)
    for line, words in statements:
        if words[0] in ("n", "v"):
            if words[-1] not in ("s", "t"):  # these mark a flow's source and sink
                network.vertex_weights_at = network.vertex_weights_at or line
            continue
        values = words[1:] if letter else words
        if len(values) not in (2, 3) or letter not in ("", words[0]):
            raise Problem(f"expected an edge, {quote(f'{letter} U V'.strip())}, not {quote(' '.join(words))}", line)
        u, v = (whole_number(end, "a vertex", 1, order, line) - 1 for end in values[:2])
        if values[2:]:
            network.weight_from = "the third value"
        network.add_edge(u, v, values[2] if values[2:] else "1", line, letter != "a")
    if network.vertex_weights_at and not options.unweighted:
        network.warn(f"the vertices' weights (the first: line {network.vertex_weights_at}) are not read")
    # Published files count an edge once or twice, however often they list it.
    found = len(network.sources)
    if promised != found and promised != len(set(map(frozenset, zip(network.sources, network.targets, strict=True)))):
        cause = f"the problem line promises {promised:,} edges, but there are {found:,}"
        if found < promised != 2 * found:
            raise Problem(f"{cause}; is the file whole?", start)
        network.warn(cause)
    return network
