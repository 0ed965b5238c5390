"""Generated from Cases.v by `python -m proofs_checks.coq --write`. Do not edit."""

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
from verifier.coq.generated import errors as coq_errors
from verifier.coq.generated import group_spec as coq_group_spec
from verifier.coq.generated import pricing as coq_pricing
from verifier.coq.generated import rows as coq_rows
from verifier.coq.generated import spec as coq_spec
from verifier.coq.generated import steps as coq_steps

def with_fewest(r_0: coq_covers.Region, v_1: tuple[int, ...]) -> coq_covers.Region:
    return coq_covers.Region(r_0.near, r_0.far, v_1, r_0.most)

def with_most(r_0: coq_covers.Region, v_1: tuple[int, ...]) -> coq_covers.Region:
    return coq_covers.Region(r_0.near, r_0.far, r_0.fewest, v_1)

def with_entry(s_0: coq_rows.Setting, v_1: tuple[int, ...], agent0_2: primitives.Natural, entry_3: int) -> tuple[int, ...]:
    return tuple([entry_3 if x_4 == agent0_2 else v_1[x_4] for x_4 in range(s_0.count)])

def may_split(p_0: coq_group_spec.Problem, c_1: coq_covers.Cover, agent0_2: primitives.Natural, below_3: int, above_4: int) -> bool:
    return above_4 <= below_3 or (((coq_ceilings.has_intervals(p_0) and coq_pricing.low_of(p_0, agent0_2) == coq_pricing.high_of(p_0, agent0_2)) and 0 <= below_3) and above_4 <= c_1.grain)

def deaf_to(held_0: tuple[bool, ...], a_1: coq_spec.Agent) -> coq_spec.Agent:
    return coq_spec.Agent(a_1.stated_low, a_1.stated_high, a_1.offset, a_1.rate, tuple([x_2 for x_2 in a_1.inflow if not held_0[max(0, x_2[0])]]), a_1.drawn_from)

def muted(n_0: coq_spec.Problem, held_1: tuple[bool, ...]) -> coq_spec.Problem:
    return coq_spec.Problem(tuple([deaf_to(held_1, x_2) for x_2 in n_0.agents]), n_0.side_of, n_0.sale_cost, n_0.value_error, n_0.weight_error, n_0.lowest, n_0.highest, n_0.distributions)

def held_prices(p_0: coq_group_spec.Problem, s_1: coq_rows.Setting, c_2: coq_covers.Cover, held_3: tuple[bool, ...], sent_4: tuple[int, ...], point_5: tuple[Fraction, ...]) -> tuple[Fraction, ...]:
    return (lambda v_6: (lambda v_13: (lambda v_15: tuple([v_6[x_16] - v_15[x_16] for x_16 in range(s_1.count)]))((lambda v_14: v_14.felt)(coq_pricing.profile_of(s_1, c_2.grain, v_13))))(tuple([sent_4[x_7] if held_3[x_7] else 0 for x_7 in range(s_1.count)])))(coq_pricing.prices_at(p_0, point_5))

def narrowed(p_0: coq_group_spec.Problem, s_1: coq_rows.Setting, c_2: coq_covers.Cover, r_3: coq_covers.Region, upper_4: bool, held_5: tuple[bool, ...], steps_6: tuple[coq_steps.Step, ...]) -> primitives.Some[coq_covers.Region] | None:
    return (lambda v_7: (lambda v_8: (lambda v_11: primitives.Some(with_most(r_3, tuple([min(r_3.most[x_12], coq_pricing.up(c_2.grain, v_11.value.shares[x_12])) for x_12 in range(s_1.count)])) if upper_4 else with_fewest(r_3, tuple([max(r_3.fewest[x_20], coq_pricing.down(c_2.grain, v_11.value.shares[x_20])) for x_20 in range(s_1.count)]))) if v_11 is not None else None)(coq_pricing.proved(coq_rows.setting_of(v_7), upper_4, v_8, steps_6)) if coq_ceilings.has_intervals(p_0) and coq_errors.well_formed(v_7) else None)(held_prices(p_0, s_1, c_2, held_5, r_3.most, r_3.near) if upper_4 else held_prices(p_0, s_1, c_2, held_5, r_3.fewest, r_3.far)))(muted(p_0.network, held_5))
