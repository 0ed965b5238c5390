"""Generated from Errors.v by `python -m proofs_checks.coq --write`. Do not edit."""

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
from verifier.coq.generated import spec as coq_spec
from verifier.coq.generated import stairs as coq_stairs

def is_distribution(stated_0: tuple[coq_spec.StatedBand, ...]) -> bool:
    return coq_stairs.has_stairs(True, coq_stairs.in_order(True, stated_0)) and coq_stairs.has_stairs(False, coq_stairs.in_order(False, stated_0))

def is_agent(agent_count_0: int, distribution_count_1: int, a_2: coq_spec.Agent) -> bool:
    return (((0 <= a_2.stated_low.numerator and a_2.stated_low <= a_2.stated_high) and 0 <= a_2.rate.numerator) and (0 <= a_2.drawn_from.value and a_2.drawn_from.value < distribution_count_1 if a_2.drawn_from is not None else True)) and all(((0 <= x_27[0] and x_27[0] < agent_count_0) and 0 <= x_27[1].numerator for x_27 in a_2.inflow))

def has_terms(p_0: coq_spec.Problem) -> bool:
    return (((Fraction(0, 1) <= p_0.value_error and p_0.value_error <= Fraction(1, 1)) and Fraction(0, 1) <= p_0.weight_error) and p_0.weight_error <= Fraction(1, 1)) and all((is_distribution(x_17) for x_17 in p_0.distributions))

def is_agent_of(p_0: coq_spec.Problem, a_1: coq_spec.Agent) -> bool:
    return is_agent(len(p_0.agents), len(p_0.distributions), a_1)

def well_formed(p_0: coq_spec.Problem) -> bool:
    return has_terms(p_0) and all((is_agent_of(p_0, x_3) for x_3 in p_0.agents))
