"""The reduction of Theorem 4.3: a graph becomes a pricing problem in which the seller picks two groups."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from verifier.instance import Instance

Edge = tuple[int, int]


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
