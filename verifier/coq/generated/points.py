"""Generated from Points.v by `python -m proofs_checks.coq --write`. Do not edit."""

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
from verifier.coq.generated import demand as coq_demand
from verifier.coq.generated import merging as coq_merging
from verifier.coq.generated import network_spec as coq_network_spec
from verifier.coq.generated import spec as coq_spec

@dataclass(frozen=True, slots=True)
class Lift:
    target: coq_network_spec.Profile
    ranks: tuple[int, ...]

def is_pessimistic(s_0: coq_spec.Side) -> bool:
    return True if type(s_0) is coq_spec.Pessimistic else False

def drive_at(s_0: coq_spec.Side, m_1: coq_merging.Market, prices_2: tuple[Fraction, ...], v_3: coq_network_spec.Profile, i_4: primitives.Natural) -> Fraction:
    return (lambda v_5: (lambda v_10: v_10 - prices_2[i_4] if is_pessimistic(s_0) else prices_2[i_4] - v_10)(coq_demand.top(v_5, v_3.numerators, v_3.common_denominator) - v_5.spread * coq_demand.share_at(v_3, i_4)))(coq_demand.buyer_at(m_1.buyers, i_4))

def is_pushed(s_0: coq_spec.Side, m_1: coq_merging.Market, prices_2: tuple[Fraction, ...], v_3: coq_network_spec.Profile, ranks_4: tuple[int, ...], i_5: primitives.Natural) -> bool:
    return (lambda v_6: ((coq_demand.share_at(v_3, i_5) < Fraction(1, 1) if is_pessimistic(s_0) else Fraction(0, 1) < coq_demand.share_at(v_3, i_5)) and Fraction(0, 1) <= v_6) and ((Fraction(0, 1) < v_6 or (is_pessimistic(s_0) and (lambda v_27: v_27.spread)(coq_demand.buyer_at(m_1.buyers, i_5)) == Fraction(0, 1))) or any(((lambda v_36: (0 < x_28[1].numerator and 0 < v_36) and v_36 < ranks_4[i_5])(ranks_4[max(0, x_28[0])]) for x_28 in m_1.merged[i_5].heard))))(drive_at(s_0, m_1, prices_2, v_3, i_5))

def moves_on(s_0: coq_spec.Side, v_1: coq_network_spec.Profile, w_2: coq_network_spec.Profile, i_3: primitives.Natural) -> bool:
    return (lambda v_8: (lambda v_13: v_8 < v_13 if is_pessimistic(s_0) else v_13 < v_8)(w_2.numerators[i_3] * v_1.common_denominator))(v_1.numerators[i_3] * w_2.common_denominator)

def may_lift(s_0: coq_spec.Side, m_1: coq_merging.Market, prices_2: tuple[Fraction, ...], v_3: coq_network_spec.Profile, x_4: Lift) -> bool:
    return (lambda v_7: (coq_demand.is_profile(v_7, x_4.target) and len(x_4.ranks) == v_7) and all((is_pushed(s_0, m_1, prices_2, v_3, x_4.ranks, x_16) and (not moves_on(s_0, v_3, x_4.target, x_16) or Fraction(0, 1) <= drive_at(s_0, m_1, prices_2, x_4.target, x_16)) if 0 < x_4.ranks[x_16] else not moves_on(s_0, v_3, x_4.target, x_16) for x_16 in range(v_7))))(len(m_1.merged))

def is_equilibrium(m_0: coq_merging.Market, prices_1: tuple[Fraction, ...], v_2: coq_network_spec.Profile) -> bool:
    return all((coq_demand.share_at(v_2, x_3) == coq_demand.response(coq_demand.buyer_at(m_0.buyers, x_3), prices_1[x_3], v_2.numerators, v_2.common_denominator) for x_3 in range(len(m_0.merged))))

def origin_of(s_0: coq_spec.Side, m_1: primitives.Natural) -> coq_network_spec.Profile:
    return coq_network_spec.Profile(tuple([0 if is_pessimistic(s_0) else 1 for x_2 in range(m_1)]), 1)

def extreme_by(s_0: coq_spec.Side, m_1: coq_merging.Market, prices_2: tuple[Fraction, ...], lifts_3: tuple[Lift, ...]) -> primitives.Some[coq_network_spec.Profile] | None:
    return (lambda v_6: (lambda v_9: primitives.Some(v_9) if is_equilibrium(m_1, prices_2, v_9) else None)(reduce(lambda x_7, y_8: y_8.target if may_lift(s_0, m_1, prices_2, x_7, y_8) else x_7, lifts_3, v_6)))(origin_of(s_0, len(m_1.merged)))
