"""Holding a reduction's certificate against the user's own game or graph, or against its gadget.

The readers are imported only when they are needed, since they are slow to load.
"""

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from pricecert.reading.options import DEFAULTS, Options
from pricecert.reading.problems import naming
from pricecert.reading.text import read_bytes
from verifier.check import require_about
from verifier.errors import InputError, Refuted, quote
from verifier.format.certificate import Certificate
from verifier.kinds.nash.claim import stated_game
from verifier.kinds.nash.game import Game
from verifier.kinds.vertex_cover.graph import Graph
from verifier.model.instance import Instance
from verifier.model.numbers import show

NamesAndEdges = tuple[list[str], list[tuple[int, int]]]


def load_game(source: object, options: Options = DEFAULTS) -> Game:
    """From a path or from payoff matrices."""
    from pricecert.reading.games import game_from_data, read_game

    return read_game(source, options) if isinstance(source, str | os.PathLike) else game_from_data(source)


def load_graph(source: object, options: Options = DEFAULTS) -> NamesAndEdges:
    """From a path or a NetworkX graph."""
    from pricecert.reading.bare_graph import read_any_graph

    return read_any_graph(source, options) if isinstance(source, str | os.PathLike) else _from_networkx(source)


def require_game(certificate: Certificate, source: object, options: Options = DEFAULTS) -> str:
    """Raises Refuted unless the certificate is about this "game" or gadget "instance", and returns which it is."""
    stated = stated_game(certificate.header)
    return _require(certificate, source, options, "game", lambda x: _games_differ(stated, load_game(x, options)))


def require_graph(certificate: Certificate, source: object, options: Options = DEFAULTS) -> str:
    """Raises Refuted unless the certificate is about this "graph" or gadget "instance", and returns which it is."""
    stated = Graph.read(certificate.header)
    return _require(certificate, source, options, "graph", lambda x: _graphs_differ(stated, load_graph(x, options)))


def _require(
    certificate: Certificate, source: object, options: Options, what: str, differs: Callable[[Any], str | None]
) -> str:
    """Returns `what` or "instance", whichever the source matches. `differs` reads it as the former."""
    with _rereadable(source) as source:
        instance = _as_instance(source, options)
        # A graph file may be an instance too, so the gadget is known by its agents.
        if instance is None or (instance is not source and set(instance.ids) != set(certificate.stated.ids)):
            try:
                if difference := differs(source):
                    raise Refuted(f"the certificate is for another {what} than the one given: {difference}")
                return what
            except InputError:
                if instance is None:
                    raise
    require_about(certificate, instance)
    return "instance"


def _as_instance(source: object, options: Options) -> Instance | None:
    from pricecert.reading.loading import read_instance

    if isinstance(source, str | os.PathLike):
        with suppress(InputError):
            return read_instance(source, replace(options, warn=lambda message: None)).instance
    return source if isinstance(source, Instance) else None


@contextmanager
def _rereadable(source: object) -> Iterator[object]:
    """A pipe can be read only once, so a copy stands in for it."""
    if not isinstance(source, str | os.PathLike) or os.path.isfile(source):
        yield source
        return
    with TemporaryDirectory() as folder:
        copy = Path(folder, "input")
        with naming(os.fspath(source)):
            copy.write_bytes(read_bytes(source))
        try:
            yield copy
        except InputError as error:
            raise InputError(str(error).replace(str(copy), os.fspath(source))) from None


def _from_networkx(graph: object) -> NamesAndEdges:
    import networkx

    if not isinstance(graph, networkx.Graph):
        raise InputError(f"expected the name of a graph file or a NetworkX graph, not {quote(graph)}")
    positions: dict[str, int] = {}
    for node in graph:
        if str(node) in positions:
            raise InputError(f"two of the graph's nodes are both written {quote(str(node))}")
        positions[str(node)] = len(positions)
    return list(positions), [(positions[str(u)], positions[str(v)]) for u, v in graph.edges()]


def _games_differ(stated: Game, given: Game) -> str | None:
    if stated.shape != given.shape:
        return "it is {} × {} against {} × {}".format(*stated.shape, *given.shape)
    for name, mine, theirs in ("A", stated.a, given.a), ("B", stated.b, given.b):
        for i, k in product(*map(range, stated.shape)):
            if mine[i][k] != theirs[i][k]:
                return f"{name} has {show(mine[i][k])} against {show(theirs[i][k])} in row {i + 1}, column {k + 1}"
    for names, others in (stated.rows, given.rows), (stated.columns, given.columns):
        for number, (name, other) in enumerate(zip(names, others, strict=True), 1):
            if name != other and str(number) not in (name, other):  # bare matrices only number their strategies
                return f"a strategy is called {quote(name)} against {quote(other)}"
    return None


def _graphs_differ(graph: Graph, given: NamesAndEdges) -> str | None:
    """By name, so that neither the order of the vertices nor the direction of an edge counts."""
    stated = graph.vertices, graph.edges
    for name in sorted(set(stated[0]) ^ set(given[0])):
        return f"the vertex {quote(name)} is in only one of them"
    mine, theirs = ({tuple(sorted([names[u], names[v]])) for u, v in edges} for names, edges in (stated, given))
    for u, v in sorted(mine ^ theirs):
        return f"the edge between {quote(u)} and {quote(v)} is in only one of them"
    return None
