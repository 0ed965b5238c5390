"""A minimum vertex cover by way of pricing: the reduction of Theorem 4.3, solved and mapped back."""

import os
from concurrent.futures import Executor
from typing import Any

from algorithms import vertex_cover
from pricecert.api.results.base import Result
from pricecert.api.verifying import certify
from pricecert.reading.dimacs import Graph, read_any_graph
from pricecert.reading.options import DEFAULTS, Options
from verifier.check import DEFAULT_TIMEOUT, Checking
from verifier.errors import InputError, Undecided, quote
from verifier.vertex_cover.graph import MAX_VERTICES


def load_graph(source: Any, options: Options = DEFAULTS) -> Graph:
    """From a path or a NetworkX graph, refusing one that has no gadget within the limit."""
    is_path = isinstance(source, str | os.PathLike)
    names, edges = read_any_graph(source, options) if is_path else _from_networkx(source)
    where = f"{os.fspath(source)}: " if is_path else ""
    if not names:
        raise InputError(f"{where}the graph has no vertices")
    if len(names) > MAX_VERTICES:
        raise Undecided(
            f"{where}the graph has {len(names):,} vertices, so its gadget would have over {len(names) ** 3:,} "
            f"agents; the limit is {MAX_VERTICES} vertices"
        )
    return names, edges


def _from_networkx(graph: Any) -> Graph:
    import networkx

    if not isinstance(graph, networkx.Graph):
        raise InputError(f"expected the name of a graph file or a NetworkX graph, not {quote(graph)}")
    positions: dict[str, int] = {}
    for node in graph:
        if str(node) in positions:
            raise InputError(f"two of the graph's nodes are both written {quote(str(node))}")
        positions[str(node)] = len(positions)
    return list(positions), [(positions[str(u)], positions[str(v)]) for u, v in graph.edges()]


def reduce_vertex_cover(
    graph: Any, *, engine: str = "exact", timeout: float = DEFAULT_TIMEOUT, executor: Executor | None = None
) -> Result:
    """A verified minimum cover of a graph file or a NetworkX graph. Directions and weights are ignored.

    The result has `cover` (the vertices' names, as text), `revenue` and `instance` (the gadget).
    """
    checking = Checking(engine, timeout, executor)
    return certify(vertex_cover.certificate(*load_graph(graph)), checking)
