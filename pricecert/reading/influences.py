"""From edges as listed to the sorted influence columns of an instance."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Any

import numpy as np

from pricecert.reading.network import Indices, Network
from pricecert.reading.problems import counted, place_text
from verifier.errors import quote
from verifier.model.columns import decimals
from verifier.model.decimals import Decimals
from verifier.model.instance import Instance
from verifier.model.numbers import show


def influence_columns(network: Network, position: Indices) -> tuple[Indices, Indices, Indices, Sequence[Fraction]]:
    """The sources, targets, codes and weights of the instance. Agent k of the network becomes agent `position[k]`."""
    size, scale = len(position), network.options.number("scale")
    pairs, edges = _sorted_pairs(network, position, size)
    codes, starts = np.asarray(network.codes)[edges], np.append(True, pairs[1:] != pairs[:-1])[: len(pairs)]
    weights: Sequence[Fraction] = network.weights
    if not starts.all():
        if network.decimal_weights is not None:
            codes, weights = _by_value(codes, *network.decimal_weights)
        codes, weights = _merge_repeats(network, edges, codes, np.flatnonzero(starts), weights)
        pairs = pairs[starts]
    elif network.decimal_weights is not None:
        weights = decimals(*network.decimal_weights)
    codes, used = _in_order_of_use(codes if scale != 0 else codes * 0, len(weights))
    if isinstance(weights, Decimals):
        places = np.frombuffer(weights.places, np.uint8)
        weights = decimals(np.asarray(weights.digits)[used], places[used], Fraction(1) if scale is None else scale)
    else:
        weights = tuple(weights[code] if scale is None else scale * weights[code] for code in used.tolist())
    sources, targets = np.divmod(pairs, size)
    return sources.astype(np.intc), targets.astype(np.intc), codes, weights


def _by_value(codes: Indices, digits: Indices, places: Indices) -> tuple[Indices, Decimals]:
    """New codes, which are equal where the numbers are. Each number has as few places as it can."""
    order = np.lexsort((places, digits))
    digits, places = digits[order], places[order]
    new = np.append(True, (digits[1:] != digits[:-1]) | (places[1:] != places[:-1]))
    renumbered = np.empty(len(order), np.intc)
    renumbered[order] = np.cumsum(new) - 1
    return renumbered[codes], decimals(digits[new], places[new])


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
    if network.options.reverse:
        sources, targets = targets, sources
    loops = sources == targets
    if loops.any():
        first = place_text(network.locate(network.places[int(loops.argmax())]))
        network.warn(f"dropped {counted(int(loops.sum()), 'self-loop')} (the first: {first})")
    both_ways = np.asarray(network.both_ways, dtype=bool) | bool(network.options.undirected)
    pairs, edges = sources.astype(np.int64) * size + targets, np.arange(len(loops), dtype=np.intc)
    if (back := np.flatnonzero(both_ways & ~loops)).size or loops.any():
        pairs = np.concatenate([pairs[~loops], targets[back].astype(np.int64) * size + sources[back]])
        edges = np.concatenate([edges[~loops], edges[back]])
    if size * size * len(loops) >= 2**64:
        order = np.lexsort((edges, pairs))
        return pairs[order], edges[order]
    # Sorting one packed column is several times quicker than finding the order.
    packed, count = pairs.view(np.uint64), np.uint64(max(len(loops), 1))
    packed *= count
    packed += edges.view(np.uintc)
    packed.sort()
    edges = (packed % count).astype(np.intc)
    packed //= count
    return pairs, edges


def _merge_repeats(
    network: Network, edges: Indices, codes: Indices, first: Indices, weights: Sequence[Fraction]
) -> tuple[Indices, Sequence[Fraction]]:
    """One code for each run of equal pairs, which start at `first`; and the weights, with any sums."""
    rule, ends = network.options.repeats, np.append(first[1:], len(codes))
    if rule is None:
        _require_agreement(network, edges, codes, np.repeat(first, ends - first), weights)
    merged = codes[ends - 1 if rule == "last" else first]
    if rule not in ("sum", "max", "min"):
        return merged, weights
    combine: Any = {"sum": sum, "max": max, "min": min}[rule]
    values = list(weights)
    code_of = {weight: code for code, weight in enumerate(values)}
    for run, start, end in _long_runs(first, ends):
        weight = combine(values[code] for code in codes[start:end].tolist())
        merged[run] = code_of.setdefault(weight, len(values))
        if merged[run] == len(values):
            values.append(weight)
    return merged, values


def _long_runs(starts: Indices, ends: Indices) -> Iterator[tuple[int, int, int]]:
    runs = np.flatnonzero(ends - starts > 1)
    return zip(runs.tolist(), starts[runs].tolist(), ends[runs].tolist(), strict=True)


def _require_agreement(
    network: Network, edges: Indices, codes: Indices, run_starts: Indices, weights: Sequence[Fraction]
) -> None:
    """Each edge must weigh what the first edge of its pair, its leader, does."""
    leaders, clashes = edges[run_starts], np.flatnonzero(codes != codes[run_starts])
    if not len(clashes):
        repeats = np.unique(edges[edges != leaders])
        first = place_text(network.locate(network.places[repeats[0]]))
        sources = np.asarray(network.sources)
        if not network.repeats_add_up and ((sources[edges] != sources[leaders]) == (edges != leaders)).all():
            network.warn(f"{counted(len(repeats), 'edge')} listed in both directions counted once (the first: {first})")
        else:
            found = f"{counted(len(repeats), 'repeated edge')} with the same weight"
            as_others = ", as SciPy and MATLAB do" * network.repeats_add_up
            network.warn(f"{found} counted once (the first: {first}); --repeats sum adds them up{as_others}")
        return
    clash = clashes[edges[clashes].argmin()]
    later, earlier, names = edges[clash], leaders[clash], list(network.index)
    raise network.problem(
        f"the pair {quote(names[network.sources[later]])}, {quote(names[network.targets[later]])} is repeated"
        f" with different weights: {show(weights[codes[clash]])} here and"
        f" {show(weights[codes[run_starts[clash]]])} at {place_text(network.locate(network.places[earlier]))};"
        " choose with --repeats sum, first, last, max or min",
        network.places[later],
    )


def _in_order_of_use(codes: Indices, count: int) -> tuple[Indices, Indices]:
    """Number the weights as Instance.build does: the new codes, and the old code of each new one."""
    first_use = np.full(count, len(codes), np.intc)
    np.minimum.at(first_use, codes, np.arange(len(codes), dtype=np.intc))
    used = codes[np.sort(first_use[first_use < len(codes)])]
    renumbered = np.zeros(count, dtype=np.intc)
    renumbered[used] = np.arange(len(used))
    return renumbered[codes], used
