"""Generated from Guarantees.v by `python -m proofs_checks.coq --write`. Do not edit."""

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
from verifier.coq.generated import covers as coq_covers
from verifier.coq.generated import entries as coq_entries
from verifier.coq.generated import errors as coq_errors
from verifier.coq.generated import group_spec as coq_group_spec
from verifier.coq.generated import pricing as coq_pricing
from verifier.coq.generated import rows as coq_rows
from verifier.coq.generated import spec as coq_spec
from verifier.coq.generated import steps as coq_steps

def enlarged(values_0: Fraction, weights_1: Fraction, a_2: coq_spec.Agent) -> coq_spec.Agent:
    return coq_spec.Agent(values_0 * a_2.stated_low, values_0 * a_2.stated_high, a_2.offset, a_2.rate, tuple([(x_7[0], weights_1 * x_7[1]) for x_7 in a_2.inflow]), a_2.drawn_from)

def rosiest(n_0: coq_spec.Problem) -> coq_spec.Problem:
    return (lambda v_3: (lambda v_6: coq_spec.Problem(tuple([enlarged(v_3, v_6, x_7) for x_7 in n_0.agents]), n_0.side_of, n_0.sale_cost, Fraction(0, 1), Fraction(0, 1), n_0.lowest, n_0.highest, tuple([tuple([coq_pricing.stretched(v_3, x_11) for x_11 in x_9]) for x_9 in n_0.distributions])))(Fraction(1, 1) + n_0.weight_error))(Fraction(1, 1) + n_0.value_error)

@dataclass(frozen=True, slots=True)
class Offer:
    offered: tuple[Fraction, ...]
    at_least: tuple[Fraction, ...]
    at_most: tuple[Fraction, ...]
    worst_at_most: tuple[Fraction, ...]

@dataclass(frozen=True, slots=True)
class OfferProof:
    least_steps: tuple[coq_steps.Step, ...]
    rosiest_steps: primitives.Some[tuple[coq_steps.Step, ...]] | None
    worst_steps: primitives.Some[tuple[coq_steps.Step, ...]] | None

def everyone(s_0: coq_rows.Setting) -> tuple[Fraction, ...]:
    return tuple([Fraction(1, 1) for x_1 in range(s_0.count)])

def upper_or_all(s_0: coq_rows.Setting, given_1: tuple[Fraction, ...], steps_2: tuple[coq_steps.Step, ...]) -> tuple[Fraction, ...]:
    return (lambda v_3: v_3.value.shares if v_3 is not None else everyone(s_0))(coq_pricing.proved(s_0, True, given_1, steps_2))

def offer_of(p_0: coq_group_spec.Problem, s_1: coq_rows.Setting, point_2: tuple[Fraction, ...], proof_3: OfferProof) -> primitives.Some[Offer] | None:
    return (lambda v_4: (lambda v_5: primitives.Some(Offer(v_4, v_5.value.shares, (lambda v_6: upper_or_all(coq_rows.setting_of(v_6), v_4, proof_3.rosiest_steps.value) if coq_errors.well_formed(v_6) else everyone(s_1))(rosiest(p_0.network)) if proof_3.rosiest_steps is not None else everyone(s_1), upper_or_all(s_1, v_4, proof_3.worst_steps.value) if proof_3.worst_steps is not None else everyone(s_1))) if v_5 is not None else None)(coq_pricing.proved(s_1, False, v_4, proof_3.least_steps)))(coq_pricing.prices_at(p_0, point_2))

def in_order_at(s_0: coq_rows.Setting, x_1: tuple[Fraction, ...], y_2: tuple[Fraction, ...]) -> bool:
    return all((x_1[x_3] <= y_2[x_3] for x_3 in range(s_0.count)))

def is_offered(p_0: coq_group_spec.Problem, s_1: coq_rows.Setting, o_2: Offer, point_3: tuple[Fraction, ...]) -> bool:
    return (lambda v_4: all((Fraction(0, 1) <= point_3[x_7] for x_7 in range(p_0.dimension))) and all((v_4[x_13] == o_2.offered[x_13] for x_13 in range(s_1.count))))(coq_pricing.prices_at(p_0, point_3))

def earned_by(p_0: coq_group_spec.Problem, s_1: coq_rows.Setting, o_2: Offer, gaining_3: tuple[Fraction, ...], losing_4: tuple[Fraction, ...]) -> Fraction:
    return coq_entries.total_of(tuple([coq_covers.yield_of(o_2.offered[x_5] - p_0.network.sale_cost, losing_4[x_5], gaining_3[x_5]) for x_5 in range(s_1.count)]))
