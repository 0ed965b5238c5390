"""From edges as listed to the sorted influence columns of an instance."""

from array import array
from collections.abc import Iterator
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pricecert.reading.network import Network
from pricecert.reading.problems import counted, place_text
from verifier.errors import quote
from verifier.instance import Instance
from verifier.numbers import show

Indices = NDArray[Any]


def column(values: Indices) -> "array[int]":
    return array("i", values.astype(np.intc, copy=False).tobytes())


def influence_columns(network: Network, position: Indices) -> dict[str, Any]:
    """Instance's four influence fields. Agent k of the network becomes agent `position[k]`."""
    size = int(position.max()) + 1
    pairs, edges = _sorted_pairs(network, position, size)
    first = np.flatnonzero(np.diff(pairs, prepend=-1))
    weights, codes = list(network.weights), np.asarray(network.codes)[edges]
    if len(first) < len(pairs):
        pairs, codes = pairs[first], _merge_repeats(network, edges, codes, first, weights)
    codes, weights = _in_order_of_use(codes, weights)
    if (scale := network.options.number("scale")) is not None:
        codes, weights = _in_order_of_use(codes if scale else codes * 0, [scale * w for w in weights])
    sources, targets = np.divmod(pairs, size)
    return {
        "sources": column(sources),
        "targets": column(targets),
        "codes": column(codes),
        "weights": tuple(weights),
    }


def runs_one_way(instance: Instance) -> bool:
    """Whether there are influences, and none has its reverse."""
    sources, targets = np.asarray(instance.sources), np.asarray(instance.targets)
    forward = sources < targets
    if forward.all() or not forward.any():
        return len(sources) > 0
    pairs = np.minimum(sources, targets).astype(np.int64) * len(instance) + np.maximum(sources, targets)
    pairs.sort()
    return not (pairs[1:] == pairs[:-1]).any()


def _sorted_pairs(network: Network, position: Indices, size: int) -> tuple[Indices, Indices]:
    """Each influence as `source * size + target`, and the edge that it comes from; ties in file order."""
    sources, targets = position[np.asarray(network.sources)], position[np.asarray(network.targets)]
    loops = sources == targets
    if loops.any():
        first = place_text(network.locate(network.places[int(loops.argmax())]))
        network.warn(f"dropped {counted(int(loops.sum()), 'self-loop')} (the first: {first})")
    both_ways = np.asarray(network.both_ways, dtype=bool) | bool(network.options.undirected)
    kept = np.column_stack([~loops, ~loops & both_ways])
    pairs = np.column_stack([sources * size + targets, targets * size + sources])[kept]
    order = np.argsort(pairs, kind="stable")
    return pairs[order], np.nonzero(kept)[0][order]


def _merge_repeats(
    network: Network, edges: Indices, codes: Indices, first: Indices, weights: list[Fraction]
) -> Indices:
    """One code for each run of equal pairs; the runs start at `first`. Sums join `weights`."""
    rule, ends = network.options.repeats, np.append(first[1:], len(codes))
    if rule == "last":
        return codes[ends - 1]
    merged = codes[first]
    if rule is None:
        _require_agreement(network, edges, np.repeat(edges[first], ends - first))
    elif rule != "first":
        combine: Any = {"sum": sum, "max": max, "min": min}[rule]
        code_of = {weight: code for code, weight in enumerate(weights)}
        for run, start, end in _long_runs(first, ends):
            weight = combine(weights[code] for code in codes[start:end].tolist())
            merged[run] = code_of.setdefault(weight, len(code_of))
        weights[:] = code_of
    return merged


def _long_runs(starts: Indices, ends: Indices) -> Iterator[tuple[int, int, int]]:
    runs = np.flatnonzero(ends - starts > 1)
    return zip(runs.tolist(), starts[runs].tolist(), ends[runs].tolist(), strict=True)


def _require_agreement(network: Network, edges: Indices, leaders: Indices) -> None:
    """Each edge must weigh what the first edge of its pair, its leader, does."""
    codes = np.asarray(network.codes)
    clashes = np.flatnonzero(codes[edges] != codes[leaders])
    if not len(clashes):
        repeats = np.unique(edges[edges != leaders])
        if network.repeats_add_up and not network.options.unweighted:
            cause = "this entry is repeated; SciPy and MATLAB add repeats up, and --repeats sum does the same"
            raise network.problem(cause, network.places[repeats[0]])
        first = place_text(network.locate(network.places[repeats[0]]))
        sources = np.asarray(network.sources)
        if ((sources[edges] != sources[leaders]) == (edges != leaders)).all():
            network.warn(f"{counted(len(repeats), 'edge')} listed in both directions counted once (the first: {first})")
        else:
            found = f"{counted(len(repeats), 'repeated edge')} with the same weight"
            network.warn(f"{found} counted once (the first: {first}); --repeats sum adds them up")
        return
    clash = clashes[edges[clashes].argmin()]
    later, earlier, names = edges[clash], leaders[clash], list(network.index)
    raise network.problem(
        f"the pair {quote(names[network.sources[later]])}, {quote(names[network.targets[later]])} is repeated"
        f" with different weights: {show(network.weights[codes[later]])} here and"
        f" {show(network.weights[codes[earlier]])} at {place_text(network.locate(network.places[earlier]))};"
        " choose with --repeats sum, first, last, max or min",
        network.places[later],
    )


def _in_order_of_use(codes: Indices, weights: list[Fraction]) -> tuple[Indices, list[Fraction]]:
    """Number the weights as Instance.build does, so that equal instances have equal columns."""
    first_use = np.full(len(weights), len(codes))
    np.minimum.at(first_use, codes, np.arange(len(codes)))
    used = codes[np.sort(first_use[first_use < len(codes)])]
    renumbered = np.zeros(len(weights), dtype=np.intc)
    renumbered[used] = np.arange(len(used))
    return renumbered[codes], [weights[code] for code in used.tolist()]
