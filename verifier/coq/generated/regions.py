"""Generated from Regions.v by `python -m proofs_checks.coq --write`. Do not edit."""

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
from verifier.coq.generated import payments as coq_payments
from verifier.coq.generated import points as coq_points
from verifier.coq.generated import spec as coq_spec

@dataclass(frozen=True, slots=True)
class Region:
    spans: tuple[coq_payments.Span, ...]
    firsts: tuple[primitives.Natural, ...]
    lasts: tuple[primitives.Natural, ...]
    ceiling: coq_network_spec.Profile

def span_at(r_0: Region, g_1: primitives.Natural) -> coq_payments.Span:
    return r_0.spans[g_1]

def span_of_agent(r_0: Region, i_1: primitives.Natural) -> coq_payments.Span:
    return coq_payments.hull(span_at(r_0, r_0.firsts[i_1]), span_at(r_0, r_0.lasts[i_1]))

def everything(m_0: primitives.Natural, groups_1: primitives.Natural, resolution_2: int) -> Region:
    return Region(tuple([coq_payments.all_prices() for x_3 in range(groups_1)]), tuple([0 for x_5 in range(m_0)]), tuple([max(0, groups_1 - (0 + 1)) for x_7 in range(m_0)]), coq_network_spec.Profile(tuple([resolution_2 for x_11 in range(m_0)]), resolution_2))

def with_ceiling(r_0: Region, values_1: tuple[int, ...]) -> Region:
    return Region(r_0.spans, r_0.firsts, r_0.lasts, coq_network_spec.Profile(values_1, r_0.ceiling.common_denominator))

def lowered(s_0: coq_spec.Side, m_1: coq_merging.Market, r_2: Region, moves_3: tuple[tuple[int, int], ...]) -> primitives.Some[Region] | None:
    return (lambda v_8: primitives.Some(with_ceiling(r_2, v_8.value)) if v_8 is not None else None)(coq_moves.moved(s_0, False, m_1, tuple([span_of_agent(r_2, x_4) for x_4 in range(len(m_1.merged))]), r_2.ceiling, moves_3))

def lowest_prices(m_0: coq_merging.Market, r_1: Region) -> tuple[Fraction, ...]:
    return tuple([(lambda v_4: v_4.lowest)(span_of_agent(r_1, x_2)) for x_2 in range(len(m_0.merged))])

def cornered(s_0: coq_spec.Side, m_1: coq_merging.Market, r_2: Region, lifts_3: tuple[coq_points.Lift, ...]) -> primitives.Some[Region] | None:
    return (lambda v_4: primitives.Some(with_ceiling(r_2, tuple([(lambda v_19: v_19 if v_19 < r_2.ceiling.numerators[x_5] else r_2.ceiling.numerators[x_5])((v_4.value.numerators[x_5] * r_2.ceiling.common_denominator + v_4.value.common_denominator - 1) // v_4.value.common_denominator) for x_5 in range(len(m_1.merged))]))) if v_4 is not None else None)(coq_points.extreme_by(s_0, m_1, lowest_prices(m_1, r_2), lifts_3))

def with_spans(r_0: Region, spans_1: tuple[coq_payments.Span, ...]) -> Region:
    return Region(spans_1, r_0.firsts, r_0.lasts, r_0.ceiling)

def split_price(r_0: Region, g_1: primitives.Natural, price_2: Fraction) -> tuple[Region, ...]:
    return (with_spans(r_0, tuple([(lambda v_5: v_5 if g_1 < x_3 else coq_payments.Span(v_5.lowest, v_5.is_open, primitives.Some(coq_payments.capped(v_5, price_2))))(span_at(r_0, x_3)) for x_3 in range(len(r_0.spans))])), *(with_spans(r_0, tuple([(lambda v_12: v_12 if x_10 < g_1 or price_2 < v_12.lowest else coq_payments.Span(price_2, True, v_12.highest))(span_at(r_0, x_10)) for x_10 in range(len(r_0.spans))])), *()))

def split_agent(m_0: primitives.Natural, leaders_1: tuple[int, ...], r_2: Region, a_3: primitives.Natural, g_4: primitives.Natural) -> tuple[Region, ...]:
    return (Region(r_2.spans, r_2.firsts, tuple([g_4 if (coq_merging.position_at(leaders_1, x_5) == coq_merging.position_at(leaders_1, a_3) and (not a_3 < x_5)) and g_4 < r_2.lasts[x_5] else r_2.lasts[x_5] for x_5 in range(m_0)]), r_2.ceiling), *(Region(r_2.spans, tuple([g_4 + 1 if (coq_merging.position_at(leaders_1, x_21) == coq_merging.position_at(leaders_1, a_3) and (not x_21 < a_3)) and r_2.firsts[x_21] < g_4 + 1 else r_2.firsts[x_21] for x_21 in range(m_0)]), r_2.lasts, r_2.ceiling), *()))

def gaps_of(r_0: Region) -> tuple[primitives.Natural, ...]:
    return tuple([x_1 for x_1 in tuple([x_3 for x_3 in range(max(0, len(r_0.spans) - (0 + 1)))]) if (lambda v_10: coq_payments.capped(span_at(r_0, x_1), v_10) < v_10)((lambda v_9: v_9.lowest)(span_at(r_0, x_1 + 1)))])

def most_from(m_0: coq_merging.Market, cost_1: Fraction, r_2: Region, gaps_3: tuple[primitives.Natural, ...], i_4: primitives.Natural) -> Fraction:
    return (lambda v_5: (lambda v_6: (lambda v_7: (lambda v_31: coq_payments.most_within(cost_1, v_5.spread, v_6, v_7, span_of_agent(r_2, i_4)) if len(v_31) == 0 else coq_entries.larger(coq_payments.most_within(cost_1, v_5.spread, v_6, v_7, coq_payments.hull(span_at(r_2, r_2.firsts[i_4]), span_at(r_2, v_31[0]))), coq_payments.most_within(cost_1, v_5.spread, v_6, v_7, coq_payments.hull(span_at(r_2, v_31[0] + 1), span_at(r_2, r_2.lasts[i_4])))))(tuple([x_12 for x_12 in gaps_3 if ((not x_12 < r_2.firsts[i_4] and x_12 < r_2.lasts[i_4]) and coq_payments.capped(span_at(r_2, x_12), v_7) < v_7) and v_7 <= (lambda v_30: v_30.lowest)(span_at(r_2, x_12 + 1))])))(coq_payments.peak_of(cost_1, v_5.spread, v_6)))(coq_demand.top(v_5, r_2.ceiling.numerators, r_2.ceiling.common_denominator)))(coq_demand.buyer_at(m_0.buyers, i_4))

def most_in_region(m_0: coq_merging.Market, cost_1: Fraction, r_2: Region) -> Fraction:
    return (lambda v_3: coq_entries.total_of(tuple([m_0.counts[x_4] * most_from(m_0, cost_1, r_2, v_3, x_4) for x_4 in range(len(m_0.merged))])))(gaps_of(r_2))
