"""Theorem 4.3: choosing two groups and their prices finds a least vertex cover."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations, product

import networkx

from algorithms.vertex_cover import gadget
from proofs_checks.entry import entry
from proofs_checks.work import REFUTED, TESTED, Work, require
from verifier.model.instance import Instance

Graph = tuple[int, list[tuple[int, int]]]
TRIANGLE: Graph = 3, [(0, 1), (0, 2), (1, 2)]


def _cascade(instance: Instance, prices: dict[int, Fraction], *, ties_buy: bool = True) -> set[int]:
    """Which of the listed agents buy in the least equilibrium, when valuations are fixed."""
    buyers: set[int] = set()
    while True:
        before = len(buyers)
        for i in prices.keys() - buyers:
            value = instance.low[i] + sum(weight for j, weight in instance.inflows[i] if j in buyers)
            if value > prices[i] or (ties_buy and value == prices[i]):
                buyers.add(i)
        if len(buyers) == before:
            return buyers


def _values(instance: Instance, agent: int) -> set[Fraction]:
    values = {instance.low[agent]}
    for _, weight in instance.inflows[agent]:
        values |= {value + weight for value in values}
    return values


def best_partition(instance: Instance, groups: int) -> Fraction:
    """The best revenue with fixed valuations, over all partitions and all real prices, by brute force.

    Raising a price to the next value that some agent can have changes no decision, so only those are tried.
    """
    values = [_values(instance, agent) for agent in range(len(instance))]
    linked = sorted({*instance.sources, *instance.targets})
    isolated = [agent for agent in range(len(instance)) if agent not in linked]

    def most_paid(agents: Sequence[int], menu: tuple[Fraction, ...]) -> Fraction:
        return sum((max((p for p in menu if p <= max(values[i])), default=Fraction(0)) for i in agents), Fraction(0))

    everything = sorted(set().union(*values))
    menus = combinations(everything, min(groups, len(everything)))
    best = Fraction(0)
    for ceiling, menu in sorted(((most_paid(range(len(instance)), m), m) for m in menus), reverse=True):
        if ceiling <= best:
            break
        # A price that an agent can never pay only keeps it from buying, which helps nobody.
        choices = [[p for p in menu if p <= max(values[i])] or [menu[0]] for i in linked]
        offers = (dict(zip(linked, offer, strict=True)) for offer in product(*choices))
        paid = max(sum(offer[i] for i in _cascade(instance, offer)) for offer in offers)
        best = max(best, most_paid(isolated, menu) + paid)
    return best


def _least_cover(graph: Graph) -> int:
    size, edges = graph
    subsets = (set(chosen) for count in range(size + 1) for chosen in combinations(range(size), count))
    return len(next(chosen for chosen in subsets if all(chosen & set(edge) for edge in edges)))


def _gadget(graph: Graph) -> Instance:
    return gadget([str(vertex) for vertex in range(graph[0])], graph[1])


def _graphs(largest: int) -> Iterator[Graph]:
    for graph in networkx.graph_atlas_g():
        if len(graph) <= largest and graph.number_of_edges():
            yield len(graph), list(graph.edges)


@entry(
    "theorem-4.3",
    "Theorem 4.3",
    REFUTED,
    "For every graph, the gadget's best revenue is its number of agents less the size of a least vertex cover.",
    correction="theorem-4.3-corrected",
)
def printed_reduction(work: Work) -> str:
    no_edge = Instance.build([(0, 0)] * 2 + [(1, 1)] * 2**3)
    revenue = best_partition(no_edge, 2)
    work.figure("two vertices and no edge: agents and best revenue", (len(no_edge), revenue), (10, 8))
    work.refute("the revenue is the number of agents, the cover being empty", revenue == len(no_edge))
    triangle = _gadget(TRIANGLE)
    free = dict.fromkeys(range(6), Fraction(0))
    starters = [len(_cascade(triangle, free, ties_buy=ties_buy)) for ties_buy in (True, False)]
    work.figure("a triangle: the buyers in A and D at price 0, if ties buy and if not", starters, [6, 0])
    two, three = (best_partition(triangle, groups) for groups in (2, 3))
    work.figure("a triangle: the best revenue with two groups and with three", (two, three), (31, 33))
    return (
        f"Two vertices and no edge give {len(no_edge)} agents and an empty cover, but revenue {revenue}. The "
        "gadget also needs ties to buy, or nobody in A or D ever starts. For three groups the paper's dummy "
        f"agents are needed, and it does not give them: without any, a triangle earns {three}, not {two}."
    )


def _two_groups(graph: Graph) -> bool:
    instance = _gadget(graph)
    revenue = best_partition(instance, 2)
    require(revenue == len(instance) - _least_cover(graph), f"the best revenue is {revenue}")
    return True


def _three_groups(graph: Graph) -> bool:
    plain = _gadget(graph)
    rich = 4 * len(plain)
    instance = Instance.build([*zip(plain.low, plain.high, strict=True), (rich, rich)], plain.influences())
    revenue = best_partition(instance, 3)
    require(revenue == rich + len(plain) - _least_cover(graph), f"the best revenue is {revenue}")
    return True


@entry(
    "theorem-4.3-corrected",
    "Theorem 4.3, identity, corrected",
    TESTED,
    "With two groups, ties that buy and a graph with an edge, the gadget's best revenue is its number of agents "
    "less the size of a least vertex cover. For three groups, add one isolated agent "
    "whose value is four times the number of agents; it pays that value, and the rest earn as before.",
    theorem="reductions.CoverProof.theorem_4_3",
    reading="It covers all real prices ≥ 0 and any number of groups from two on. NP-hardness is not checked.",
)
def corrected_reduction(work: Work) -> str:
    for groups, largest, check in (2, work.size(4, 5), _two_groups), (3, work.size(3, 4), _three_groups):
        what = f"graphs with {groups} groups (all with an edge and up to {largest} vertices, up to isomorphism)"
        work.test(what, _graphs(largest), check)
    return "The oracle is a brute-force search over partitions and prices. NP-hardness of vertex cover is not checked."
