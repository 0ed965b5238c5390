"""Generated from Ties.v by `python -m proofs_checks.coq --write`. Do not edit."""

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
from verifier.coq.generated import network_spec as coq_network_spec

@dataclass(frozen=True, slots=True)
class Tie:
    partner: primitives.Natural
    inward: int
    outward: int
    mirror: primitives.Natural

def no_tie() -> Tie:
    return Tie(0, 0, 0, 0)

def ties_of(ties_0: tuple[tuple[Tie, ...], ...], i_1: primitives.Natural) -> tuple[Tie, ...]:
    return ties_0[i_1]

def in_order(own_0: tuple[Tie, ...]) -> bool:
    return all((x_1 == 0 or (lambda v_13: v_13.partner)(own_0[max(0, x_1 - (0 + 1))]) < own_0[x_1].partner for x_1 in range(len(own_0))))

def is_mirrored(ties_0: tuple[tuple[Tie, ...], ...], i_1: primitives.Natural, t_2: Tie) -> bool:
    return (t_2.partner < len(ties_0) and t_2.mirror < len(ties_of(ties_0, t_2.partner))) and (lambda v_17: v_17.partner == i_1 and v_17.inward == t_2.outward)(ties_of(ties_0, t_2.partner)[t_2.mirror])

def is_source(scale_0: int, source_1: tuple[int, Fraction], t_2: Tie) -> bool:
    return source_1[0] == t_2.partner and source_1[1].numerator * scale_0 == t_2.inward * source_1[1].denominator

def lists_sources(scale_0: int, sources_1: tuple[tuple[int, Fraction], ...], own_2: tuple[Tie, ...]) -> bool:
    return (lambda v_13: (lambda v_20: len(v_13) == len(v_20) and all((is_source(scale_0, x_29[0], x_29[1]) for x_29 in tuple(zip(v_13, v_20)))))(tuple([x_14 for x_14 in own_2 if not x_14.inward == 0])))(tuple([x_3 for x_3 in sources_1 if not x_3[1].numerator == 0]))

def are_ties_of(n_0: coq_network_spec.Network, scale_1: int, ties_2: tuple[tuple[Tie, ...], ...]) -> bool:
    return (0 < scale_1 and len(ties_2) == len(n_0)) and all(((lambda v_17: (in_order(v_17) and all((is_mirrored(ties_2, x_15, x_22) for x_22 in v_17))) and lists_sources(scale_1, n_0[x_15].heard, v_17))(ties_of(ties_2, x_15)) for x_15 in range(len(n_0))))
