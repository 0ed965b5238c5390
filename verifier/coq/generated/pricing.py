"""Generated from Pricing.v by `python -m proofs_checks.coq --write`. Do not edit."""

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
from verifier.coq.generated import enclosures as coq_enclosures
from verifier.coq.generated import entries as coq_entries
from verifier.coq.generated import errors as coq_errors
from verifier.coq.generated import facts as coq_facts
from verifier.coq.generated import group_spec as coq_group_spec
from verifier.coq.generated import positions as coq_positions
from verifier.coq.generated import rows as coq_rows
from verifier.coq.generated import spec as coq_spec
from verifier.coq.generated import steps as coq_steps

def positive_part(x_0: Fraction) -> Fraction:
    return coq_entries.larger(Fraction(0, 1), x_0)

def down(unit_0: int, x_1: Fraction) -> int:
    return x_1.numerator * unit_0 // x_1.denominator

def up(unit_0: int, x_1: Fraction) -> int:
    return -down(unit_0, -x_1)

def is_group(p_0: coq_group_spec.Problem, g_1: coq_group_spec.Group) -> bool:
    return (Fraction(0, 1) <= g_1.group_offset and Fraction(0, 1) <= g_1.group_rate) and g_1.group_axis < p_0.dimension

def formed(p_0: coq_group_spec.Problem) -> bool:
    return ((coq_errors.well_formed(p_0.network) and all((is_group(p_0, x_7) for x_7 in p_0.groups))) and len(p_0.members) == len(p_0.network.agents)) and all((x_15 < len(p_0.groups) for x_15 in p_0.members))

def group_of(p_0: coq_group_spec.Problem, i_1: primitives.Natural) -> coq_group_spec.Group:
    return p_0.groups[p_0.members[i_1]]

def axis_of(p_0: coq_group_spec.Problem, i_1: primitives.Natural) -> primitives.Natural:
    return (lambda v_2: v_2.group_axis)(group_of(p_0, i_1))

def price_of(g_0: coq_group_spec.Group, x_1: Fraction) -> Fraction:
    return g_0.group_offset + x_1 * g_0.group_rate

def prices_at(p_0: coq_group_spec.Problem, point_1: tuple[Fraction, ...]) -> tuple[Fraction, ...]:
    return (lambda v_6: tuple([v_6[x_7] for x_7 in p_0.members]))(tuple([price_of(x_2, point_1[x_2.group_axis]) for x_2 in p_0.groups]))

def agent_of(p_0: coq_group_spec.Problem, i_1: primitives.Natural) -> coq_spec.Agent:
    return p_0.network.agents[i_1]

def kept(p_0: coq_group_spec.Problem) -> Fraction:
    return Fraction(1, 1) - p_0.network.value_error

def low_of(p_0: coq_group_spec.Problem, i_1: primitives.Natural) -> Fraction:
    return kept(p_0) * (lambda v_4: v_4.stated_low)(agent_of(p_0, i_1))

def high_of(p_0: coq_group_spec.Problem, i_1: primitives.Natural) -> Fraction:
    return kept(p_0) * (lambda v_4: v_4.stated_high)(agent_of(p_0, i_1))

def stretched(factor_0: Fraction, b_1: coq_spec.StatedBand) -> coq_spec.StatedBand:
    return coq_spec.StatedBand(factor_0 * b_1.stated_from, factor_0 * b_1.stated_to, b_1.stated_share)

def worst_distributions(p_0: coq_group_spec.Problem) -> tuple[tuple[coq_spec.StatedBand, ...], ...]:
    return tuple([tuple([stretched(kept(p_0), x_3) for x_3 in x_1]) for x_1 in p_0.network.distributions])

def bands_of(p_0: coq_group_spec.Problem, shared_1: tuple[tuple[coq_spec.StatedBand, ...], ...], i_2: primitives.Natural) -> tuple[coq_spec.StatedBand, ...]:
    return (lambda v_4: shared_1[max(0, v_4.value)] if v_4 is not None else (coq_spec.StatedBand(low_of(p_0, i_2), high_of(p_0, i_2), Fraction(1, 1)), *()))((lambda v_3: v_3.drawn_from)(agent_of(p_0, i_2)))

@dataclass(frozen=True, slots=True)
class Profile:
    shares: tuple[Fraction, ...]
    felt: tuple[Fraction, ...]

def profile_of(s_0: coq_rows.Setting, over_1: int, v_2: tuple[int, ...]) -> Profile:
    return (lambda v_5: Profile(tuple([Fraction(v_2[x_6]) / v_5 for x_6 in range(s_0.count)]), tuple([Fraction(sum([x_22[1] * v_2[x_22[0]] for x_22 in s_0.rows[x_16].sources])) / (s_0.rows[x_16].row_unit * v_5) for x_16 in range(s_0.count)])))(max(1, over_1))

def proved(s_0: coq_rows.Setting, upper_1: bool, given_2: tuple[Fraction, ...], steps_3: tuple[coq_steps.Step, ...]) -> primitives.Some[Profile] | None:
    return (lambda v_4: (primitives.Some(profile_of(s_0, v_4.value[0].over, v_4.value[0].values)) if (v_4.value[1].is_upper if upper_1 else v_4.value[1].is_lower) else None) if v_4 is not None else None)(coq_enclosures.enclose(s_0, given_2, steps_3))
