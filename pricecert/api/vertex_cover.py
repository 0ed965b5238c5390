"""A minimum vertex cover by way of pricing: the reduction of Theorem 4.3, solved and mapped back."""

import os
from concurrent.futures import Executor
from typing import TYPE_CHECKING

from algorithms import vertex_cover
from pricecert.api.binding import bind
from pricecert.api.proving import checked
from pricecert.api.results.vertex_cover import VertexCoverResult
from pricecert.reading.bare_graph import Graph, read_any_graph
from pricecert.reading.options import DEFAULTS, Options
from verifier.check import DEFAULT_TIMEOUT, Checking
from verifier.errors import InputError, Undecided, quote
from verifier.format.certificate import Certificate
from verifier.format.files import PathLike
from verifier.kinds.vertex_cover import graph as trusted
from verifier.kinds.vertex_cover.graph import MAX_VERTICES

if TYPE_CHECKING:
    import networkx


def load_graph(source: object, options: Options = DEFAULTS) -> Graph:
    """From a path or a NetworkX graph, refusing one that has no gadget within the limit."""
    names, edges = _read(source, options)
    where = f"{os.fspath(source)}: " if isinstance(source, str | os.PathLike) else ""
    if not names:
        raise InputError(f"{where}the graph has no vertices")
    if len(names) > MAX_VERTICES:
        raise Undecided(
            f"{where}the graph has {len(names):,} vertices, so its gadget would have over {len(names) ** 3:,} "
            f"agents; the limit is {MAX_VERTICES} vertices"
        )
    return names, edges


def _read(source: object, options: Options) -> Graph:
    return read_any_graph(source, options) if isinstance(source, str | os.PathLike) else _from_networkx(source)


def _from_networkx(graph: object) -> Graph:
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
    graph: "PathLike | networkx.Graph",
    *,
    unweighted: bool = False,
    engine: str = "exact",
    timeout: float = DEFAULT_TIMEOUT,
    executor: Executor | None = None,
) -> VertexCoverResult:
    """A verified minimum cover of a graph file or a NetworkX graph. The edges' directions and weights are ignored.

    A file that weighs its vertices is refused, unless `unweighted` says to count each as 1. The result has `cover`
    (the vertices' names, as text), `revenue` and `instance` (the gadget).
    """
    checking = Checking(engine, timeout, executor)
    proof = vertex_cover.certificate(*load_graph(graph, Options(unweighted=unweighted)))
    return VertexCoverResult(checked(proof, checking))


def require_graph(certificate: Certificate, source: object, options: Options = DEFAULTS) -> str:
    """Raises Refuted unless the certificate is about this "graph" or gadget "instance", and returns which it is."""
    stated = trusted.Graph.read(certificate.header)
    graph = stated.vertices, stated.edges
    return bind(certificate, source, options, "graph", lambda given: _difference(graph, _read(given, options)))


def _difference(stated: Graph, given: Graph) -> str | None:
    """By name, so that neither the order of the vertices nor the direction of an edge counts."""
    for name in sorted(set(stated[0]) ^ set(given[0])):
        return f"the vertex {quote(name)} is in only one of them"
    mine, theirs = ({tuple(sorted([names[u], names[v]])) for u, v in edges} for names, edges in (stated, given))
    for u, v in sorted(mine ^ theirs):
        return f"the edge between {quote(u)} and {quote(v)} is in only one of them"
    return None
