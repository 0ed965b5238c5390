"""Dicts, NetworkX graphs, and NumPy and SciPy arrays."""

import numbers
from array import array
from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np

from pricecert.reading.instance_file import read_layout
from pricecert.reading.loading import Loaded, loaded_from
from pricecert.reading.network import Indices, Network, column
from pricecert.reading.options import Options
from pricecert.reading.problems import Problem, naming
from pricecert.reading.values import exact
from verifier.errors import InputError, quote
from verifier.model.numbers import integer_text


def dict_instance(data: Any) -> Loaded:
    with naming(""):
        return loaded_from(read_layout(data, "", Options()))


def networkx_instance(graph: Any, **options: Any) -> Loaded:
    with naming(""):
        return loaded_from(_read_networkx(graph, Options(**options)))


def array_instance(low: Any, high: Any, weights: Any, ids: Any, groups: Any, scale: Any) -> Loaded:
    # To SciPy, entries stored at one position mean their sum.
    options = Options(scale=scale, repeats="sum")
    with naming(""):
        return loaded_from(_read_arrays(low, high, weights, ids, groups, options))


def _read_networkx(graph: Any, options: Options) -> Network:
    if not all(hasattr(graph, name) for name in ("nodes", "edges", "is_directed")):
        raise Problem(f"expected a NetworkX graph, not {quote(graph)}")
    network = Network("", "a NetworkX graph", options)
    nodes, edges = list(graph.nodes(data=True)), list(graph.edges(data=True))
    name = {node: integer_text(node) if type(node) is int else str(node) for node, _ in nodes}
    # Edge k has place k, and node k has place ~k.
    network.locate = lambda at: (
        f"edge {quote(name[edges[at][0]])} to {quote(name[edges[at][1]])}"
        if at >= 0
        else f"node {quote(name[nodes[~at][0]])}"
    )
    # NetworkX's readers leave a file's default values here.
    node_default, edge_default = (graph.graph.get(key, {}) for key in ("node_default", "edge_default"))
    for at, (node, attributes) in enumerate(nodes):
        network.add_node(name[node], node_default | attributes, ~at)
    undirected = not graph.is_directed()
    network.add_edges_with_attributes(
        (name[source], name[target], edge_default | attributes, undirected, at)
        for at, (source, target, attributes) in enumerate(edges)
    )
    return network


def _read_arrays(
    low: Any, high: Any, weights: Any, ids: Iterable[Any] | None, groups: Iterable[Any] | None, options: Options
) -> Network:
    network = Network("", "arrays", options)
    network.has_exact_ids = True
    size, sources, targets, values = _entries(weights)
    network.locate = lambda at: f"weights[{sources[at]}, {targets[at]}]" if at >= 0 else f"position {~at}"
    if ids is None:
        network.add_numbered_agents(size, 0, -1)
    else:
        for at, name in enumerate(_sized(ids, size, "ids")):
            network.add_agent(network.name(name, "id", ~at), ~at)
    for at, group in enumerate([] if groups is None else _sized(groups, size, "groups")):
        if group is not None:
            network.groups[at] = network.name(group, "group", ~at)
    # The instance itself checks that 0 ≤ low ≤ high.
    bounds = zip(_per_agent(low, size, "low"), _per_agent(high, size, "high"), strict=True)
    network.intervals = dict(enumerate(bounds))
    codes, network.weights = _encode(values, "weights")
    if not all(network.weights):  # zeros that a sparse matrix stores, or that are written as text
        kept = np.array(list(map(bool, network.weights)))[codes]
        sources, targets, codes = sources[kept], targets[kept], codes[kept]
    network.sources, network.targets, network.codes = column(sources), column(targets), column(codes)
    network.places, network.both_ways = column(np.arange(len(codes))), array("b", bytes(len(codes)))
    return network


def _as_array(values: Any) -> Indices:
    """Lists keep their items as they are: NumPy would round a long integer that stands beside a float."""
    if np.ma.is_masked(values):
        raise Problem("an array has masked values; fill them in")
    try:
        return np.asarray(values) if hasattr(values, "__array__") else np.array(values, dtype=object)
    except ValueError:
        raise Problem("the rows of an array differ in length") from None


def _entries(weights: Any) -> tuple[int, Indices, Indices, Indices]:
    """The size of a matrix, and the rows, columns and values of its entries."""
    sparse = hasattr(weights, "tocoo")
    matrix: Any = weights.tocoo() if sparse else _as_array(weights)
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise Problem(f"weights must be a square matrix, but its shape is {matrix.shape}")
    if sparse:
        return matrix.shape[0], matrix.row, matrix.col, matrix.data
    rows, columns = np.nonzero(matrix != 0)
    return len(matrix), rows, columns, matrix[rows, columns]


def _sized(values: Iterable[Any], size: int, what: str) -> Sequence[Any]:
    items = list(values) if isinstance(values, Iterable) and not isinstance(values, str) else None
    if items is None or len(items) != size:
        raise Problem(f"{what} must have one item for each of the {size:,} agents")
    return items


def _per_agent(values: Any, size: int, what: str) -> list[Fraction]:
    if isinstance(values, str | numbers.Number):
        return [exact(values, what)] * size
    vector = _as_array(values)
    if vector.shape != (size,):
        raise Problem(f"{what} must be one number, or one for each of the {size:,} agents")
    codes, distinct = _encode(vector, what)
    return [distinct[code] for code in codes.tolist()]


def _encode(values: Indices, what: str) -> tuple[Indices, list[Fraction]]:
    """The distinct values, exactly, and the position of each value among them."""
    if values.dtype.kind not in "biuf":
        code_of: dict[Fraction, int] = {}
        codes = [code_of.setdefault(exact(value, what), len(code_of)) for value in values]
        return np.array(codes, dtype=np.intc), list(code_of)
    distinct, positions = np.unique(values, return_inverse=True)
    if values.dtype.kind != "f":
        return positions, list(map(Fraction, distinct.tolist()))
    if not np.isfinite(distinct).all():
        raise InputError(f"{what}: {distinct[~np.isfinite(distinct)][0]} is not a number")
    # A float32 has a shortest text of its own, which it would lose as a Python float.
    texts = map(repr, distinct.tolist()) if values.dtype == np.float64 else map(np.format_float_scientific, distinct)
    return positions, [Fraction(*Decimal(text).as_integer_ratio()) for text in texts]
