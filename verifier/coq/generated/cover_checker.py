"""Generated from CoverChecker.v by `python -m proofs_checks.coq --write`. Do not edit."""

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
from verifier.coq.generated import branching as coq_branching
from verifier.coq.generated import cover as coq_cover
from verifier.coq.generated import cover_spec as coq_cover_spec
from verifier.coq.generated import entries as coq_entries
from verifier.coq.generated import graph_gadget as coq_graph_gadget
from verifier.coq.generated import partition_checker as coq_partition_checker

@dataclass(frozen=True, slots=True)
class Setting:
    question: coq_cover_spec.Problem
    neighbours: tuple[tuple[bool, ...], ...]

@dataclass(frozen=True, slots=True)
class State:
    pending: tuple[coq_branching.Branch, ...]
    fewest: int
    pricing: coq_partition_checker.State

@dataclass(frozen=True, slots=True)
class BranchOn:
    vertex: primitives.Natural

@dataclass(frozen=True, slots=True)
class Dominates:
    vertex: primitives.Natural
    other: primitives.Natural

@dataclass(frozen=True, slots=True)
class Cliques:
    cliques: tuple[tuple[primitives.Natural, ...], ...]
Rule = BranchOn | Dominates | Cliques

@dataclass(frozen=True, slots=True)
class Apply:
    next: Rule

@dataclass(frozen=True, slots=True)
class Price:
    pricing_step: coq_partition_checker.Step
Step = Apply | Price

def is_graph(n_0: primitives.Natural, e_1: tuple[coq_cover.Edge, ...]) -> bool:
    return all((x_4[0] < n_0 and x_4[1] < n_0 for x_4 in e_1)) and coq_entries.increasing(tuple([x_16[0] * n_0 + x_16[1] for x_16 in e_1]))

def prepare(p_0: coq_cover_spec.Problem) -> primitives.Some[Setting] | None:
    return primitives.Some(Setting(p_0, coq_branching.neighbour_sets(p_0.vertex_count, p_0.edges))) if is_graph(p_0.vertex_count, p_0.edges) and coq_partition_checker.is_well_formed(coq_cover_spec.seller(p_0)) else None

def start(s_0: Setting) -> primitives.Some[State] | None:
    return primitives.Some(State((coq_branching.root(s_0.question.vertex_count, s_0.neighbours), *()), s_0.question.vertex_count, coq_partition_checker.Unmerged()))

def apply_rule(s_0: Setting, now_1: State, x_2: Rule) -> State:
    return (lambda v_7: (State((coq_branching.take(s_0.question.vertex_count, now_1.pending[0], coq_branching.only(s_0.question.vertex_count, x_2.vertex)), *(coq_branching.take(s_0.question.vertex_count, now_1.pending[0], s_0.neighbours[x_2.vertex]), *v_7)), now_1.fewest, now_1.pricing) if coq_branching.is_undecided(s_0.question.vertex_count, now_1.pending[0], x_2.vertex) else now_1) if type(x_2) is BranchOn else (State((coq_branching.take(s_0.question.vertex_count, now_1.pending[0], coq_branching.only(s_0.question.vertex_count, x_2.vertex)), *v_7), now_1.fewest, now_1.pricing) if coq_branching.dominates_over(s_0.question.vertex_count, s_0.neighbours, now_1.pending[0], x_2.vertex, x_2.other) else now_1) if type(x_2) is Dominates else State(v_7, min(now_1.fewest, coq_branching.needed(now_1.pending[0], x_2.cliques)), now_1.pricing) if coq_branching.are_disjoint(s_0.question.vertex_count, now_1.pending[0], x_2.cliques) and all((coq_branching.is_clique(s_0.neighbours, x_12) for x_12 in x_2.cliques)) else now_1)(now_1.pending[0 + 1:])

def advance(s_0: Setting, now_1: State, x_2: Step) -> State:
    return (now_1 if len(now_1.pending) == 0 else apply_rule(s_0, now_1, x_2.next)) if type(x_2) is Apply else State(now_1.pending, now_1.fewest, coq_partition_checker.advance(coq_cover_spec.seller(s_0.question), now_1.pricing, x_2.pricing_step))

def touches(c_0: tuple[primitives.Natural, ...], e_1: coq_cover.Edge) -> bool:
    return any((x_2 == e_1[0] or x_2 == e_1[1] for x_2 in c_0))

def is_minimum(p_0: coq_cover_spec.Problem, now_1: State, c_2: tuple[primitives.Natural, ...]) -> bool:
    return (((all((x_11 < p_0.vertex_count for x_11 in c_2)) and coq_entries.increasing(tuple([x_15 for x_15 in c_2]))) and all((touches(c_2, x_19) for x_19 in p_0.edges))) and len(now_1.pending) == 0) and len(c_2) <= now_1.fewest

def confirms(s_0: Setting, now_1: State, a_2: coq_partition_checker.Advice, c_3: coq_cover_spec.Claim) -> bool:
    return is_minimum(s_0.question, now_1, c_3.vertices) if type(c_3) is coq_cover_spec.MinimumCover else (is_minimum(s_0.question, now_1, c_3.vertices) and coq_graph_gadget.is_gadget(s_0.question)) and c_3.revenue == len(s_0.question.customers) - len(c_3.vertices) if type(c_3) is coq_cover_spec.BestRevenue else coq_partition_checker.confirms(coq_cover_spec.seller(s_0.question), now_1.pricing, a_2, c_3.pricing_claim)
