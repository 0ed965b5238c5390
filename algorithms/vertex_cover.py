"""The reduction of Theorem 4.3: a graph becomes a pricing problem in which the seller picks two groups."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from algorithms.partition.certificates import exact_offer
from algorithms.partition.cover_proof import minimum_records
from algorithms.partition.giveaway import fewest_gifts
from algorithms.partition.local import Incumbent
from algorithms.partition.market import Fields, Market
from algorithms.partition.tree import Tree
from verifier.format.certificate import Certificate
from verifier.kinds.partition.merging import Merged
from verifier.model.instance import Instance

Edge = tuple[int, int]

MAX_SEARCHED_AGENTS = 36
_SEARCH_WORK = 20_000_000


def distinct_edges(edges: Iterable[Edge]) -> list[Edge]:
    """Each edge once, lower end first, in increasing order."""
    return sorted({(min(edge), max(edge)) for edge in edges})


def gadget(vertices: Sequence[str], edges: Iterable[Edge]) -> Instance:
    """The paper's A (one agent for each vertex), D (one for each edge) and M (|V|³ agents), in that order.

    Edges name vertices by position. With no edge, "all of D buys" holds from the start, so A is worth 1.
    """
    pairs, size = distinct_edges(edges), len(vertices)
    influences: list[tuple[int, int, Fraction | int]] = []
    for agent, ends in enumerate(pairs, size):
        share = Fraction(1, len(pairs))
        influences += [(vertex, agent, 1) for vertex in set(ends)]
        influences += [(agent, vertex, share) for vertex in range(size)]
    ids = [f"vertex {name}" for name in vertices]
    ids += [f"edge {number}" for number in range(len(pairs))]
    ids += [f"crowd {number}" for number in range(size**3)]
    intervals = [(0, 0) if pairs else (1, 1)] * (size + len(pairs)) + [(1, 1)] * size**3
    return Instance.build(intervals, influences, ids=ids)


def certificate(vertices: Sequence[str], edges: Iterable[Edge], instance: Instance | None = None) -> Certificate:
    """Price the gadget, seeing only the instance; map the free copies back; prove that cover a minimum one.

    `instance` is the gadget, if it is built already.
    """
    pairs = distinct_edges(edges)
    instance = instance or gadget(vertices, pairs)
    merged = Merged.of(instance)
    market = Market(merged, optimistic=False, one=1)
    paid = fewest_gifts(market, price=market.unit)
    records, _ = exact_offer(merged, False, [Fraction(price, market.unit) for price in paid])
    free = [agent for agent, place in enumerate(merged.places) if not paid[place]]
    cover = sorted({agent if agent < len(vertices) else pairs[agent - len(vertices)][0] for agent in free})
    records += [{"type": "cover", "vertices": cover}, *minimum_records(len(vertices), pairs, len(cover))]
    records += [*_search_records(market, paid), {"type": "conclusion"}]
    claim = {
        "vertices": list(vertices),
        "lower_ends": [lower for lower, _ in pairs],
        "upper_ends": [upper for _, upper in pairs],
    }
    return Certificate.make("vertex-cover", claim, instance, records)


def _search_records(market: Market, paid: list[int]) -> Iterable[Fields]:
    """For a small gadget, the general proof that no two prices and no partition earn more."""
    if market.size > MAX_SEARCHED_AGENTS:
        return []
    incumbent = Incumbent(market, min(2, market.size))
    incumbent.consider(paid)
    tree = Tree(incumbent)
    tree.grow(Fraction(1), _SEARCH_WORK)
    return tree.records() if tree.bound == incumbent.best.revenue else []
