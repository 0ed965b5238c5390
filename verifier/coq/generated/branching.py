"""Generated from Branching.v by `python -m proofs_checks.coq --write`. Do not edit."""

# ruff: noqa
# fmt: off
# mypy: ignore-errors
from bisect import bisect_right
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from itertools import accumulate
from math import lcm
from typing import Any

from verifier.coq import primitives
from verifier.coq.generated import cover as coq_cover

def has(set_0: tuple[bool, ...], v_1: primitives.Natural) -> bool:
    return set_0[v_1]

def joined(graph_0: tuple[tuple[bool, ...], ...], u_1: primitives.Natural, v_2: primitives.Natural) -> bool:
    return has(graph_0[u_1], v_2)

def neighbour_sets(n_0: primitives.Natural, e_1: tuple[coq_cover.Edge, ...]) -> tuple[tuple[bool, ...], ...]:
    return tuple([(lambda v_16: tuple([any((x_19[0] == x_2 and x_19[1] == x_17 or (x_19[0] == x_17 and x_19[1] == x_2) for x_19 in v_16)) for x_17 in range(n_0)]))(tuple([x_4 for x_4 in e_1 if x_4[0] == x_2 or x_4[1] == x_2])) for x_2 in range(n_0)])

@dataclass(frozen=True, slots=True)
class Branch:
    undecided: tuple[bool, ...]
    taken: int

def only(n_0: primitives.Natural, v_1: primitives.Natural) -> tuple[bool, ...]:
    return tuple([x_2 == v_1 for x_2 in range(n_0)])

def take(n_0: primitives.Natural, b_1: Branch, set_2: tuple[bool, ...]) -> Branch:
    return Branch(tuple([has(b_1.undecided, x_3) and (not has(set_2, x_3)) for x_3 in range(n_0)]), b_1.taken + sum([x_11 for x_11 in tuple([1 if has(b_1.undecided, x_13) and has(set_2, x_13) else 0 for x_13 in range(n_0)])]))

def root(n_0: primitives.Natural, graph_1: tuple[tuple[bool, ...], ...]) -> Branch:
    return take(n_0, Branch(tuple([True for x_2 in range(n_0)]), 0), tuple([joined(graph_1, x_4, x_4) for x_4 in range(n_0)]))

def is_undecided(n_0: primitives.Natural, b_1: Branch, v_2: primitives.Natural) -> bool:
    return v_2 < n_0 and has(b_1.undecided, v_2)

def dominates_over(n_0: primitives.Natural, graph_1: tuple[tuple[bool, ...], ...], b_2: Branch, v_3: primitives.Natural, other_4: primitives.Natural) -> bool:
    return ((is_undecided(n_0, b_2, v_3) and is_undecided(n_0, b_2, other_4)) and joined(graph_1, v_3, other_4)) and all(((not (has(b_2.undecided, x_11) and joined(graph_1, other_4, x_11)) or x_11 == v_3) or (joined(graph_1, v_3, x_11) and (not x_11 == other_4)) for x_11 in range(n_0)))

def is_clique(graph_0: tuple[tuple[bool, ...], ...], vertices_1: tuple[primitives.Natural, ...]) -> bool:
    return all((all((joined(graph_0, vertices_1[x_4], vertices_1[x_2]) for x_4 in range(x_2))) for x_2 in range(len(vertices_1))))

def members(cliques_0: tuple[tuple[primitives.Natural, ...], ...]) -> tuple[tuple[int, Fraction], ...]:
    return tuple([y_2 for x_1 in cliques_0 for y_2 in tuple([(x_3, 1) for x_3 in x_1])])

def are_disjoint(n_0: primitives.Natural, b_1: Branch, cliques_2: tuple[tuple[primitives.Natural, ...], ...]) -> bool:
    return all((all((x_7 < n_0 for x_7 in x_5)) for x_5 in cliques_2)) and (lambda v_13: all((v_13[x_14] <= (1 if has(b_1.undecided, x_14) else 0) for x_14 in range(n_0))))(primitives.totals(n_0, members(cliques_2)))

def needed(b_0: Branch, cliques_1: tuple[tuple[primitives.Natural, ...], ...]) -> int:
    return b_0.taken + sum([len(x_4) - 1 for x_4 in cliques_1])
