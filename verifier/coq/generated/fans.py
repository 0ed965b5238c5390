"""Generated from Fans.v by `python -m proofs_checks.coq --write`. Do not edit."""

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
from verifier.coq.generated import ceilings as coq_ceilings
from verifier.coq.generated import covers as coq_covers
from verifier.coq.generated import entries as coq_entries
from verifier.coq.generated import group_spec as coq_group_spec
from verifier.coq.generated import pricing as coq_pricing
from verifier.coq.generated import rows as coq_rows
from verifier.coq.generated import spec as coq_spec
from verifier.coq.generated import steps as coq_steps

@dataclass(frozen=True, slots=True)
class Edge:
    along: primitives.Natural
    dropped: primitives.Some[tuple[int, ...]] | None
    risen: primitives.Some[tuple[int, ...]] | None

def no_edge() -> Edge:
    return Edge(0, None, None)

@dataclass(frozen=True, slots=True)
class BoxProof:
    upper_steps: tuple[coq_steps.Step, ...]
    lower_steps: tuple[coq_steps.Step, ...]
    spans: tuple[Fraction, ...]
    edges: tuple[Edge, ...]
    places: tuple[primitives.Natural, ...]

@dataclass(frozen=True, slots=True)
class Fan:
    cheap: tuple[Fraction, ...]
    dear: tuple[Fraction, ...]
    reaches: tuple[Fraction, ...]
    slots: tuple[primitives.Natural, ...]
    upper: coq_pricing.Profile
    lower: coq_pricing.Profile
    drops: tuple[coq_pricing.Profile, ...]
    rises: tuple[coq_pricing.Profile, ...]

def moved_profile(s_0: coq_rows.Setting, c_1: coq_covers.Cover, start_2: coq_pricing.Profile, vector_3: primitives.Some[tuple[int, ...]] | None) -> coq_pricing.Profile:
    return coq_pricing.profile_of(s_0, c_1.grain, vector_3.value) if vector_3 is not None else start_2

def fan_of(p_0: coq_group_spec.Problem, s_1: coq_rows.Setting, c_2: coq_covers.Cover, r_3: coq_covers.Region, proof_4: BoxProof, at_near_5: coq_pricing.Profile, at_far_6: coq_pricing.Profile) -> Fan:
    return Fan(coq_pricing.prices_at(p_0, r_3.near), coq_pricing.prices_at(p_0, r_3.far), tuple([proof_4.spans[coq_pricing.axis_of(p_0, x_7)] * (lambda v_13: v_13.group_rate)(coq_pricing.group_of(p_0, x_7)) for x_7 in range(s_1.count)]), tuple([proof_4.places[coq_pricing.axis_of(p_0, x_14)] for x_14 in range(s_1.count)]), at_near_5, at_far_6, tuple([moved_profile(s_1, c_2, at_near_5, x_18.dropped) for x_18 in proof_4.edges]), tuple([moved_profile(s_1, c_2, at_far_6, x_20.risen) for x_20 in proof_4.edges]))

def share_of(v_0: coq_pricing.Profile, i_1: primitives.Natural) -> Fraction:
    return v_0.shares[i_1]

def drop_of(f_0: Fan, a_1: primitives.Natural) -> coq_pricing.Profile:
    return f_0.drops[a_1]

def rise_of(f_0: Fan, a_1: primitives.Natural) -> coq_pricing.Profile:
    return f_0.rises[a_1]

def span_of(f_0: Fan, a_1: primitives.Natural, i_2: primitives.Natural) -> Fraction:
    return f_0.reaches[i_2] if f_0.slots[i_2] == a_1 else Fraction(0, 1)

def slack_of(p_0: coq_group_spec.Problem, price_1: Fraction, v_2: coq_pricing.Profile, i_3: primitives.Natural) -> Fraction:
    return coq_pricing.high_of(p_0, i_3) - (coq_pricing.high_of(p_0, i_3) - coq_pricing.low_of(p_0, i_3)) * share_of(v_2, i_3) + v_2.felt[i_3] - price_1

def may_drop(p_0: coq_group_spec.Problem, f_1: Fan, k_2: Fraction, a_3: primitives.Natural, i_4: primitives.Natural) -> bool:
    return (lambda v_5: share_of(v_5, i_4) == share_of(f_1.upper, i_4) or (((Fraction(0, 1) <= share_of(v_5, i_4) and share_of(v_5, i_4) < share_of(f_1.upper, i_4)) and slack_of(p_0, f_1.cheap[i_4], f_1.upper, i_4) < Fraction(0, 1)) and slack_of(p_0, f_1.cheap[i_4] + k_2 * span_of(f_1, a_3, i_4), v_5, i_4) <= Fraction(0, 1)))(drop_of(f_1, a_3))

def may_rise(p_0: coq_group_spec.Problem, f_1: Fan, k_2: Fraction, a_3: primitives.Natural, i_4: primitives.Natural) -> bool:
    return (lambda v_5: share_of(v_5, i_4) == share_of(f_1.lower, i_4) or (((share_of(f_1.lower, i_4) < share_of(v_5, i_4) and share_of(v_5, i_4) <= Fraction(1, 1)) and Fraction(0, 1) < slack_of(p_0, f_1.dear[i_4], f_1.lower, i_4)) and Fraction(0, 1) <= slack_of(p_0, f_1.dear[i_4] - k_2 * span_of(f_1, a_3, i_4), v_5, i_4)))(rise_of(f_1, a_3))

def yield_at(f_0: Fan, margin_1: Fraction, i_2: primitives.Natural) -> Fraction:
    return coq_covers.yield_of(margin_1, share_of(f_0.lower, i_2), share_of(f_0.upper, i_2))

def at_corner(f_0: Fan, cost_1: Fraction, n_2: primitives.Natural) -> Fraction:
    return coq_entries.total_of(tuple([yield_at(f_0, f_0.cheap[x_3] - cost_1, x_3) for x_3 in range(n_2)]))

def gain(f_0: Fan, cost_1: Fraction, n_2: primitives.Natural, a_3: primitives.Natural) -> Fraction:
    return coq_entries.total_of(tuple([yield_at(f_0, f_0.cheap[x_4] + span_of(f_0, a_3, x_4) - cost_1, x_4) - yield_at(f_0, f_0.cheap[x_4] - cost_1, x_4) for x_4 in range(n_2)]))

def loss(f_0: Fan, cost_1: Fraction, n_2: primitives.Natural, a_3: primitives.Natural) -> Fraction:
    return coq_entries.total_of(tuple([coq_pricing.positive_part(f_0.cheap[x_4] - cost_1) * (share_of(f_0.upper, x_4) - share_of(drop_of(f_0, a_3), x_4)) for x_4 in range(n_2)]))

def subsidy(f_0: Fan, cost_1: Fraction, n_2: primitives.Natural, a_3: primitives.Natural) -> Fraction:
    return coq_entries.total_of(tuple([coq_pricing.positive_part(cost_1 - f_0.cheap[x_4] - f_0.reaches[x_4]) * (share_of(rise_of(f_0, a_3), x_4) - share_of(f_0.lower, x_4)) for x_4 in range(n_2)]))

def edge_adds(f_0: Fan, cost_1: Fraction, k_2: Fraction, n_3: primitives.Natural, a_4: primitives.Natural) -> Fraction:
    return (lambda v_9: v_9 + coq_pricing.positive_part(gain(f_0, cost_1, n_3, a_4) - Fraction(loss(f_0, cost_1, n_3, a_4)) / k_2 - v_9))(Fraction(-subsidy(f_0, cost_1, n_3, a_4)) / k_2)

def fan_passes(p_0: coq_group_spec.Problem, s_1: coq_rows.Setting, c_2: coq_covers.Cover, f_3: Fan, edge_count_4: primitives.Natural) -> bool:
    return all((all((may_drop(p_0, f_3, edge_count_4, x_11, x_13) and may_rise(p_0, f_3, edge_count_4, x_11, x_13) for x_13 in range(s_1.count))) for x_11 in range(edge_count_4))) and at_corner(f_3, p_0.network.sale_cost, s_1.count) + coq_entries.total_of(tuple([edge_adds(f_3, p_0.network.sale_cost, edge_count_4, s_1.count, x_21) for x_21 in range(edge_count_4)])) <= c_2.claimed

def edges_pass(p_0: coq_group_spec.Problem, proof_1: BoxProof) -> bool:
    return all((x_4.along < p_0.dimension for x_4 in proof_1.edges)) and all((proof_1.edges[proof_1.places[x_8]].along == x_8 if proof_1.places[x_8] < len(proof_1.edges) else proof_1.spans[x_8] == Fraction(0, 1) for x_8 in range(p_0.dimension)))

def box_passes(p_0: coq_group_spec.Problem, s_1: coq_rows.Setting, c_2: coq_covers.Cover, r_3: coq_covers.Region, proof_4: BoxProof) -> bool:
    return ((coq_ceilings.has_intervals(p_0) and coq_covers.spans_pass(p_0, c_2, r_3, proof_4.spans)) and edges_pass(p_0, proof_4)) and (lambda v_11: (lambda v_12: fan_passes(p_0, s_1, c_2, fan_of(p_0, s_1, c_2, r_3, proof_4, v_11.value, v_12.value), len(proof_4.edges)) if v_12 is not None else False)(coq_pricing.proved(s_1, False, coq_pricing.prices_at(p_0, r_3.far), proof_4.lower_steps)) if v_11 is not None else False)(coq_pricing.proved(s_1, True, coq_pricing.prices_at(p_0, r_3.near), proof_4.upper_steps))
