"""The paper's two reductions, solved and mapped back: from a game (Theorem 4.1) and from a graph (Theorem 4.3)."""

import os
from collections.abc import Mapping, Sequence
from concurrent.futures import Executor
from typing import TYPE_CHECKING, Any

from algorithms import nash, vertex_cover
from pricecert.api.results.reductions import NashResult, VertexCoverResult
from pricecert.api.subjects import NamesAndEdges, load_game, load_graph
from pricecert.api.verifying import certify
from pricecert.reading.options import Options
from pricecert.reading.values import Number, exact
from verifier.check import DEFAULT_ENGINE, DEFAULT_TIMEOUT, Checking
from verifier.errors import InputError, Undecided
from verifier.format.files import PathLike
from verifier.kinds.vertex_cover.graph import MAX_VERTICES

if TYPE_CHECKING:
    import networkx


def reduce_nash(
    game: PathLike | Sequence[Any] | Mapping[str, Any],
    *,
    delta: Number | None = None,
    engine: str = DEFAULT_ENGINE,
    timeout: float = DEFAULT_TIMEOUT,
    executor: Executor | None = None,
) -> NashResult:
    """Verified mixed strategies for a game file, or for the payoff matrices `(A, B)`.

    The result has `row`, `column`, `regret` (in the game's own payoffs) and `instance` (the gadget). Without `delta`,
    δ shrinks from 0.001 if the regret is not negligible beside the smallest difference of payoffs.
    """
    checking, value = Checking(engine, timeout, executor), None if delta is None else exact(delta, "delta")
    return certify(nash.certificate(load_game(game), value), checking)


def reduce_vertex_cover(
    graph: "PathLike | networkx.Graph",
    *,
    unweighted: bool = False,
    engine: str = DEFAULT_ENGINE,
    timeout: float = DEFAULT_TIMEOUT,
    executor: Executor | None = None,
) -> VertexCoverResult:
    """A verified minimum cover of a graph file or a NetworkX graph. The edges' directions and weights are ignored.

    A file that weighs its vertices is refused, unless `unweighted` says to count each as 1. The result has `cover`
    (the vertices' names, as text), `revenue` and `instance` (the gadget).
    """
    checking = Checking(engine, timeout, executor)
    return certify(vertex_cover.certificate(*graph_to_cover(graph, Options(unweighted=unweighted))), checking)


def graph_to_cover(source: object, options: Options) -> NamesAndEdges:
    """Refuses a graph that has no gadget within the limit."""
    names, edges = load_graph(source, options)
    where = f"{os.fspath(source)}: " if isinstance(source, str | os.PathLike) else ""
    if not names:
        raise InputError(f"{where}the graph has no vertices")
    if len(names) > MAX_VERTICES:
        raise Undecided(
            f"{where}the graph has {len(names):,} vertices, so its gadget would have over {len(names) ** 3:,} "
            f"agents; the limit is {MAX_VERTICES} vertices"
        )
    return names, edges
