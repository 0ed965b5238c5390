"""Generated from Offers.v by `python -m proofs_checks.coq --write`. Do not edit."""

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
from verifier.coq.generated import entries as coq_entries
from verifier.coq.generated import merging as coq_merging
from verifier.coq.generated import moves as coq_moves
from verifier.coq.generated import network_spec as coq_network_spec
from verifier.coq.generated import partition_spec as coq_partition_spec
from verifier.coq.generated import payments as coq_payments
from verifier.coq.generated import points as coq_points

def is_offer(p_0: coq_partition_spec.Problem, m_1: coq_merging.Market, prices_2: tuple[Fraction, ...], groups_3: tuple[primitives.Natural, ...]) -> bool:
    return ((not p_0.group_count < len(prices_2) and all((Fraction(0, 1) <= x_16 for x_16 in prices_2))) and len(groups_3) == len(p_0.customers)) and all((groups_3[x_26] < len(prices_2) and groups_3[coq_merging.position_at(m_1.kept_for, coq_merging.position_at(m_1.place_of, x_26))] == groups_3[x_26] for x_26 in range(len(p_0.customers))))

def merged_prices(m_0: coq_merging.Market, prices_1: tuple[Fraction, ...], groups_2: tuple[primitives.Natural, ...]) -> tuple[Fraction, ...]:
    return tuple([prices_1[groups_2[coq_merging.position_at(m_0.kept_for, x_3)]] for x_3 in range(len(m_0.merged))])

def profit_at(m_0: coq_merging.Market, cost_1: Fraction, paid_2: tuple[Fraction, ...], v_3: coq_network_spec.Profile, is_floor_4: bool) -> Fraction:
    return coq_entries.total_of(tuple([(lambda v_11: m_0.counts[x_5] * (v_11 * (Fraction(1, 1) if is_floor_4 and v_11 < Fraction(0, 1) else coq_demand.share_at(v_3, x_5))))(paid_2[x_5] - cost_1) for x_5 in range(len(m_0.merged))]))

def exact_profit(p_0: coq_partition_spec.Problem, m_1: coq_merging.Market, paid_2: tuple[Fraction, ...], lifts_3: tuple[coq_points.Lift, ...]) -> primitives.Some[Fraction] | None:
    return (lambda v_4: primitives.Some(profit_at(m_1, p_0.cost, paid_2, v_4.value, False)) if v_4 is not None else None)(coq_points.extreme_by(p_0.side_of, m_1, paid_2, lifts_3))

def floor_profit(p_0: coq_partition_spec.Problem, m_1: coq_merging.Market, paid_2: tuple[Fraction, ...], resolution_3: int, moves_4: tuple[tuple[int, int], ...]) -> primitives.Some[Fraction] | None:
    return (lambda v_7: (lambda v_10: (lambda v_13: primitives.Some(profit_at(m_1, p_0.cost, paid_2, coq_network_spec.Profile(v_13.value, resolution_3), True)) if v_13 is not None else None)(coq_moves.moved(p_0.side_of, True, m_1, v_7, v_10, moves_4)) if 0 < resolution_3 else None)(coq_network_spec.Profile(tuple([0 for x_8 in paid_2]), resolution_3)))(tuple([coq_payments.Span(x_5, False, primitives.Some(x_5)) for x_5 in paid_2]))
