"""A branching proof that no vertex cover is smaller than a given size.

Each branch holds the vertices that are still undecided and how many it has put in the cover.
"""

from itertools import combinations

from verifier.format.record import Record
from verifier.format.spool import Reader
from verifier.kinds.vertex_cover.graph import Graph


def walk_minimum(reader: Reader, graph: Graph, size: int) -> None:
    count = len(graph.vertices)
    neighbours: list[set[int]] = [set() for _ in range(count)]
    for u, v in graph.edges:
        neighbours[u].add(v)
        neighbours[v].add(u)
    loops = {u for u, v in graph.edges if u == v}
    pending = [(set(range(count)) - loops, len(loops))]
    while pending:
        undecided, taken = pending.pop()
        if reader.peek().type == "branch":
            vertex = _undecided(reader.take("branch", "vertex"), "vertex", graph, undecided)
            forced, rest = neighbours[vertex] & undecided, undecided - {vertex}
            pending += [(rest - forced, taken + len(forced)), (rest, taken + 1)]
        elif reader.peek().type == "dominates":
            record = reader.take("dominates", "vertex", "over")
            vertex, over = (_undecided(record, key, graph, undecided) for key in ("vertex", "over"))
            if (neighbours[over] & undecided) - neighbours[vertex] != {vertex}:
                record.refuse(f"{graph.name(vertex)} is not joined to {graph.name(over)} and all its neighbours")
            pending.append((undecided - {vertex}, taken + 1))
        else:
            record = reader.take("cliques", "vertices", "sizes")
            if (least := taken + _needed(record, graph, neighbours, undecided)) < size:
                record.refuse(f"this shows only that a cover here has {least} vertices or more, not {size}")


def _undecided(record: Record, key: str, graph: Graph, undecided: set[int]) -> int:
    vertex = record.index(key, len(graph.vertices))
    if vertex not in undecided:
        record.refuse(f"{graph.name(vertex)} is already decided")
    return vertex


def _needed(record: Record, graph: Graph, neighbours: list[set[int]], undecided: set[int]) -> int:
    """A cover leaves out at most one vertex of each clique."""
    vertices = record.indices("vertices", len(graph.vertices))
    sizes = record.indices("sizes", len(vertices) + 1)
    if len(undecided.intersection(vertices)) != len(vertices):
        record.refuse("the cliques must be disjoint and hold undecided vertices only")
    if sum(sizes) != len(vertices) or min(sizes, default=2) < 2:
        record.refuse("the sizes must be 2 or more and add up to the number of vertices listed")
    start = 0
    for size in sizes:
        for u, v in combinations(vertices[start : start + size], 2):
            if v not in neighbours[u]:
                record.refuse(f"{graph.name(u)} and {graph.name(v)} are in one clique but not joined")
        start += size
    return len(vertices) - len(sizes)
