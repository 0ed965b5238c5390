"""A branching proof that a graph has no vertex cover below a given size. Sets of vertices are bit masks."""

from collections.abc import Iterator
from typing import Any

from verifier.errors import Undecided

MAX_RECORDS = 200_000


def minimum_records(order: int, edges: list[tuple[int, int]], size: int) -> list[dict[str, Any]]:
    neighbours, loops = [0] * order, 0
    for u, v in edges:
        neighbours[u] |= 1 << v
        neighbours[v] |= 1 << u
        loops |= (u == v) << u
    records: list[dict[str, Any]] = []
    pending = [((1 << order) - 1 & ~loops, loops.bit_count())]
    while pending:
        undecided, taken = pending.pop()
        near = {v: neighbours[v] & undecided for v in _members(undecided) if neighbours[v] & undecided}
        by_degree = sorted(near, key=lambda v: near[v].bit_count())
        cliques = _cliques(near, by_degree)
        if taken + sum(len(clique) - 1 for clique in cliques) >= size:
            vertices = [v for clique in cliques for v in clique]
            records.append({"type": "cliques", "vertices": vertices, "sizes": list(map(len, cliques))})
        elif not near or len(records) >= MAX_RECORDS:
            raise Undecided(
                f"found a cover of {size} vertices, but no proof within {MAX_RECORDS:,} steps that none is smaller"
            )
        elif pair := _domination(near):
            records.append({"type": "dominates", "vertex": pair[0], "over": pair[1]})
            pending.append((undecided & ~(1 << pair[0]), taken + 1))
        else:
            vertex = by_degree[-1]
            records.append({"type": "branch", "vertex": vertex})
            rest = undecided & ~(1 << vertex)
            pending += [(rest & ~near[vertex], taken + near[vertex].bit_count()), (rest, taken + 1)]
    return records


def _members(mask: int) -> Iterator[int]:
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask ^= lowest


def _cliques(near: dict[int, int], by_degree: list[int]) -> list[list[int]]:
    """Disjoint cliques, greedily, from the vertices with the fewest neighbours."""
    cliques, used = [], 0
    for start in by_degree:
        if used >> start & 1:
            continue
        clique, candidates = [start], near[start] & ~used
        while candidates:
            _, _, vertex = max(
                ((near[v] & candidates).bit_count(), -(near[v] & ~used).bit_count(), v) for v in _members(candidates)
            )
            clique.append(vertex)
            candidates &= near[vertex]
        used |= sum(1 << v for v in clique)
        if len(clique) > 1:
            cliques.append(clique)
    return cliques


def _domination(near: dict[int, int]) -> tuple[int, int] | None:
    """A vertex, and a neighbour whose other neighbours are all its own too."""
    pairs = ((v, over) for over in near for v in _members(near[over]) if near[over] & ~near[v] == 1 << v)
    return next(pairs, None)
