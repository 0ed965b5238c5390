"""Generated from SignedChecker.v by `python -m proofs_checks.coq --write`. Do not edit."""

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
from verifier.coq.generated import dead_ends as coq_dead_ends
from verifier.coq.generated import demand as coq_demand
from verifier.coq.generated import entries as coq_entries
from verifier.coq.generated import network_spec as coq_network_spec
from verifier.coq.generated import profiles as coq_profiles
from verifier.coq.generated import signed_spec as coq_signed_spec

Setting = coq_signed_spec.Problem

@dataclass(frozen=True, slots=True)
class State:
    pending: tuple[tuple[coq_dead_ends.Case, ...], ...]

@dataclass(frozen=True, slots=True)
class Split:
    agent: int

@dataclass(frozen=True, slots=True)
class DeadEnd:
    terms: tuple[tuple[int, Fraction], ...]
Step = Split | DeadEnd

def prepare(p_0: coq_signed_spec.Problem) -> primitives.Some[Setting] | None:
    return primitives.Some(p_0) if coq_demand.is_network(p_0.customers) else None

def start(p_0: Setting) -> primitives.Some[State] | None:
    return primitives.Some(State((tuple([coq_dead_ends.Unsplit() for x_1 in p_0.customers]), *())))

def advance(p_0: Setting, now_1: State, x_2: Step) -> State:
    return now_1 if len(now_1.pending) == 0 else (lambda v_11: (State(coq_dead_ends.split_on(p_0.customers, now_1.pending[0], max(0, x_2.agent)) + v_11) if coq_entries.is_position(len(p_0.customers), x_2.agent) else now_1) if type(x_2) is Split else State(v_11) if coq_dead_ends.rules_out(p_0.customers, p_0.price, now_1.pending[0], x_2.terms) else now_1)(now_1.pending[0 + 1:])

def profit_of(p_0: Setting, v_1: coq_network_spec.Profile) -> Fraction:
    return (p_0.price - p_0.cost) * coq_profiles.sales(len(p_0.customers), v_1)

def confirms(p_0: Setting, now_1: State, unused_2: tuple[()], c_3: coq_signed_spec.Claim) -> bool:
    return coq_profiles.has_residual(coq_demand.buyers_of(p_0.customers), p_0.price, c_3.buying, Fraction(0, 1)) and profit_of(p_0, c_3.buying) == c_3.earned if type(c_3) is coq_signed_spec.Equilibrium else coq_profiles.has_residual(coq_demand.buyers_of(p_0.customers), p_0.price, c_3.buying, c_3.residual) and profit_of(p_0, c_3.buying) == c_3.earned if type(c_3) is coq_signed_spec.NearEquilibrium else len(now_1.pending) == 0
