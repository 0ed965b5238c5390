"""Generated from Ceilings.v by `python -m proofs_checks.coq --write`. Do not edit."""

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
from verifier.coq.generated import group_spec as coq_group_spec
from verifier.coq.generated import pricing as coq_pricing
from verifier.coq.generated import rows as coq_rows
from verifier.coq.generated import spec as coq_spec
from verifier.coq.generated import steps as coq_steps

def has_intervals(p_0: coq_group_spec.Problem) -> bool:
    return all((False if x_1.drawn_from is not None else True for x_1 in p_0.network.agents))

def ceilings_pass(p_0: coq_group_spec.Problem, s_1: coq_rows.Setting, ceilings_2: tuple[Fraction, ...]) -> bool:
    return (lambda v_6: (lambda v_7: (lambda v_8: all(((lambda v_15: v_15.group_rate)(coq_pricing.group_of(p_0, x_9)) == Fraction(0, 1) or (lambda v_22: all((x_23.stated_to <= v_22 for x_23 in coq_pricing.bands_of(p_0, v_8, x_9))))(v_7[x_9] - v_6[x_9]) for x_9 in range(s_1.count))))(coq_pricing.worst_distributions(p_0)))(coq_pricing.prices_at(p_0, ceilings_2)))((lambda v_5: v_5.felt)(coq_pricing.profile_of(s_1, 1, tuple([1 for x_3 in range(s_1.count)]))))

@dataclass(frozen=True, slots=True)
class FloorProof:
    lightest: Fraction
    origin_steps: tuple[coq_steps.Step, ...]

def ignores_floor(p_0: coq_group_spec.Problem, floor_1: Fraction, lump_2: Fraction, most_3: Fraction, i_4: primitives.Natural) -> bool:
    return (lambda v_5: most_3 <= Fraction(0, 1) or (v_5.group_offset == Fraction(0, 1) and (v_5.group_rate == Fraction(0, 1) or (coq_pricing.high_of(p_0, i_4) == Fraction(0, 1) and floor_1 * v_5.group_rate <= lump_2))))(coq_pricing.group_of(p_0, i_4))

def floor_passes(p_0: coq_group_spec.Problem, s_1: coq_rows.Setting, floor_2: Fraction, proof_3: FloorProof) -> bool:
    return floor_2 == Fraction(0, 1) or (((has_intervals(p_0) and Fraction(0, 1) <= proof_3.lightest) and all((all((x_18[1] == Fraction(0, 1) or proof_3.lightest <= x_18[1] for x_18 in x_16.inflow)) for x_16 in p_0.network.agents))) and (lambda v_32: (lambda v_37: all((ignores_floor(p_0, floor_2, v_37, v_32.value.shares[x_38], x_38) for x_38 in range(s_1.count))))((Fraction(1, 1) - p_0.network.weight_error) * proof_3.lightest) if v_32 is not None else False)(coq_pricing.proved(s_1, True, coq_pricing.prices_at(p_0, tuple([Fraction(0, 1) for x_30 in range(p_0.dimension)])), proof_3.origin_steps)))
