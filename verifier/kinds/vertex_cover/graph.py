"""The graph in the header, and the check that the certificate's instance is its gadget."""

from dataclasses import dataclass
from fractions import Fraction
from itertools import chain, pairwise, product, repeat
from typing import Self

from verifier.errors import quote
from verifier.format.record import Record
from verifier.model.instance import Instance
from verifier.model.numbers import show

MAX_VERTICES = 150


@dataclass(frozen=True)
class Graph:
    """Edges name vertices by position. An edge with equal ends is a self-loop."""

    vertices: list[str]
    edges: list[tuple[int, int]]

    def name(self, vertex: int) -> str:
        return f"vertex {quote(self.vertices[vertex])}"

    @classmethod
    def read(cls, header: Record) -> Self:
        vertices = header.items("vertices")
        if not 0 < len(vertices) <= MAX_VERTICES or any(type(name) is not str for name in vertices):
            header.refuse(f"'vertices' must hold 1 to {MAX_VERTICES} names")
        lower = header.indices("lower_ends", len(vertices))
        edges = list(zip(lower, header.indices("upper_ends", len(vertices), len(lower)), strict=True))
        if any(u > v for u, v in edges) or any(one >= other for one, other in pairwise(edges)):
            header.refuse("edges must be in increasing order, each once and with its lower end first")
        return cls(vertices, edges)


def require_gadget(header: Record, graph: Graph, instance: Instance) -> None:
    size, edges = len(graph.vertices), len(graph.edges)
    wrong = "the instance is not the graph's gadget"
    if len(instance) != size + edges + size**3:
        header.refuse(f"{wrong}: it has {len(instance):,} agents, not {size + edges + size**3:,}")
    agents = chain(
        zip((f"vertex {name}" for name in graph.vertices), repeat(Fraction(0 if edges else 1))),
        zip((f"edge {number}" for number in range(edges)), repeat(Fraction(0))),
        zip((f"crowd {number}" for number in range(size**3)), repeat(Fraction(1))),
    )
    found = zip(instance.ids, instance.low, instance.high, instance.groups, strict=True)
    for (name, value), agent in zip(agents, found, strict=True):
        if agent != (name, value, value, None):
            header.refuse(f"{wrong}: agent {quote(agent[0])} should be {quote(name)}, worth {value}, in no group")
    due = {(end, agent): Fraction(1) for agent, edge in enumerate(graph.edges, size) for end in edge}
    due |= {pair: Fraction(1, edges) for pair in product(range(size, size + edges), range(size))}
    given = {(source, target): weight for source, target, weight in instance.influences()}
    if given != due:
        pair = min(pair for pair in given | due if given.get(pair) != due.get(pair))
        weight = f"by {show(due[pair])}" if pair in due else "not at all"
        header.refuse(f"{wrong}: {instance.name(pair[0])} should influence {instance.name(pair[1])} {weight}")
