"""Generated from Moves.v by `python -m proofs_checks.coq --write`. Do not edit."""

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
from verifier.coq.generated import network_spec as coq_network_spec
from verifier.coq.generated import payments as coq_payments
from verifier.coq.generated import points as coq_points
from verifier.coq.generated import spec as coq_spec

def may_move(rising_0: bool, b_1: coq_demand.Buyer, sp_2: coq_payments.Span, values_3: tuple[int, ...], over_4: int, x_5: int) -> bool:
    return (lambda v_6: (lambda v_9: coq_demand.ratio(x_5, over_4) <= v_9 if rising_0 else v_9 <= coq_demand.ratio(x_5, over_4) or (0 <= x_5 and coq_payments.is_above(sp_2, v_6)))(coq_demand.share_within(b_1.spread, v_6 - sp_2.lowest)))(coq_demand.top(b_1, values_3, over_4))

def moved(s_0: coq_spec.Side, rising_1: bool, m_2: coq_merging.Market, spans_3: tuple[coq_payments.Span, ...], v_4: coq_network_spec.Profile, moves_5: tuple[tuple[int, int], ...]) -> primitives.Some[tuple[int, ...]] | None:
    return (lambda v_14: None if not all((coq_entries.is_position(len(m_2.merged), x_17[0]) for x_17 in moves_5)) else primitives.cascade(lambda x_25, y_26: 1 if may_move(rising_1, coq_demand.buyer_at(m_2.buyers, y_26[0]), spans_3[y_26[0]], x_25, v_4.common_denominator, y_26[1]) else 0, lambda x_25, y_26: y_26[1] == 1, v_4.numerators, tuple([(x_39, *()) for x_39 in v_14])) if (coq_points.is_pessimistic(s_0) if rising_1 else not coq_points.is_pessimistic(s_0)) else primitives.cascade(lambda x_41, y_42: 0, lambda x_41, y_42: may_move(rising_1, coq_demand.buyer_at(m_2.buyers, y_42[0][0]), spans_3[y_42[0][0]], x_41, v_4.common_denominator, x_41[y_42[0][0]]), v_4.numerators, (v_14, *())))(tuple([(max(0, x_6[0]), x_6[1]) for x_6 in moves_5]))
