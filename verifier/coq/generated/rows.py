"""Generated from Rows.v by `python -m proofs_checks.coq --write`. Do not edit."""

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
from verifier.coq.generated import errors as coq_errors
from verifier.coq.generated import spec as coq_spec
from verifier.coq.generated import stairs as coq_stairs

@dataclass(frozen=True, slots=True)
class BothStairs:
    onward: coq_stairs.Stairs
    backward: coq_stairs.Stairs

@dataclass(frozen=True, slots=True)
class Row:
    row_unit: int
    best_value: int
    width: int
    sources: tuple[tuple[primitives.Natural, int], ...]
    fullest: int
    drawn: primitives.Some[BothStairs] | None

def no_row() -> Row:
    return Row(0, 0, 0, (), 0, None)

def both_stairs_of(up_0: bool, values_1: Fraction, stated_2: tuple[coq_spec.StatedBand, ...]) -> BothStairs:
    return BothStairs(coq_stairs.stairs_of(up_0, values_1, coq_stairs.in_order(up_0, stated_2)), coq_stairs.stairs_of(not up_0, values_1, coq_stairs.in_order(not up_0, stated_2)))

def row_of(values_0: int, weights_1: int, over_2: int, all_stairs_3: tuple[BothStairs, ...], a_4: coq_spec.Agent) -> Row:
    return (lambda v_19: (lambda v_22: (lambda v_25: (lambda v_34: (lambda v_51: Row(over_2 * v_19, v_34, v_34 - a_4.stated_low.numerator * (v_22 // a_4.stated_low.denominator), v_51, v_34 + sum([x_66[1] for x_66 in v_51]), primitives.Some(all_stairs_3[max(0, a_4.drawn_from.value)]) if a_4.drawn_from is not None else None))(tuple([(abs(x_35[0]), x_35[1].numerator * (v_25 // x_35[1].denominator)) for x_35 in a_4.inflow])))(a_4.stated_high.numerator * (v_22 // a_4.stated_high.denominator)))(weights_1 * v_19))((0 if a_4.drawn_from is not None else values_0) * v_19))(lcm(lcm(a_4.stated_low.denominator, a_4.stated_high.denominator), lcm(*[x_13[1].denominator for x_13 in a_4.inflow])))

def rows_of(p_0: coq_spec.Problem) -> tuple[Row, ...]:
    return (lambda v_3: (lambda v_6: (lambda v_9: (lambda v_16: (lambda v_23: (lambda v_30: tuple([row_of(v_16, v_23, v_30, v_9, x_31) for x_31 in p_0.agents]))(v_3.denominator * v_6.denominator))(v_6.numerator * v_3.denominator))(v_3.numerator * v_6.denominator))(tuple([both_stairs_of(coq_stairs.goes_up(p_0.side_of), v_3, x_7) for x_7 in p_0.distributions])))(Fraction(1, 1) - p_0.weight_error))(Fraction(1, 1) - p_0.value_error)

@dataclass(frozen=True, slots=True)
class Charges:
    offsets: tuple[int, ...]
    rates: tuple[int, ...]
    money: int
    same_for_all: bool

def charges_of(stated_offsets_0: tuple[Fraction, ...], stated_rates_1: tuple[Fraction, ...]) -> Charges:
    return (lambda v_12: (lambda v_23: (lambda v_34: Charges(v_23, v_34, v_12, (v_12 == 1 and all((x_41 == 0 for x_41 in v_23))) and all((x_45 == 1 for x_45 in v_34))))(tuple([x_24.numerator * (v_12 // x_24.denominator) for x_24 in stated_rates_1])))(tuple([x_13.numerator * (v_12 // x_13.denominator) for x_13 in stated_offsets_0])))(lcm(lcm(*[x_4.denominator for x_4 in stated_offsets_0]), lcm(*[x_8.denominator for x_8 in stated_rates_1])))

@dataclass(frozen=True, slots=True)
class Setting:
    count: primitives.Natural
    rows: tuple[Row, ...]
    upwards: bool
    no_stairs: bool
    charging: Charges
    unit_cost: Fraction
    least_choice: Fraction
    greatest_choice: primitives.Some[Fraction] | None

def setting_with(p_0: coq_spec.Problem, made_1: tuple[Row, ...]) -> Setting:
    return Setting(len(p_0.agents), made_1, coq_stairs.goes_up(p_0.side_of), all((False if x_4.drawn is not None else True for x_4 in made_1)), charges_of(tuple([x_6.offset for x_6 in p_0.agents]), tuple([x_8.rate for x_8 in p_0.agents])), p_0.sale_cost, p_0.lowest, p_0.highest)

def setting_of(p_0: coq_spec.Problem) -> Setting:
    return Setting(len(p_0.agents), rows_of(p_0), coq_stairs.goes_up(p_0.side_of), all((False if x_3.drawn is not None else True for x_3 in rows_of(p_0))), charges_of(tuple([x_5.offset for x_5 in p_0.agents]), tuple([x_7.rate for x_7 in p_0.agents])), p_0.sale_cost, p_0.lowest, p_0.highest)

def checked_setting(p_0: coq_spec.Problem) -> primitives.Some[Setting] | None:
    return (lambda v_33: primitives.Some(setting_with(p_0, v_33)) if all((0 < x_34.row_unit for x_34 in v_33)) else None)((lambda v_3: (lambda v_6: (lambda v_9: (lambda v_16: (lambda v_23: (lambda v_30: tuple([row_of(v_16, v_23, v_30, v_9, x_31) if coq_errors.is_agent_of(p_0, x_31) else no_row() for x_31 in p_0.agents]))(v_3.denominator * v_6.denominator))(v_6.numerator * v_3.denominator))(v_3.numerator * v_6.denominator))(tuple([both_stairs_of(coq_stairs.goes_up(p_0.side_of), v_3, x_7) for x_7 in p_0.distributions])))(Fraction(1, 1) - p_0.weight_error))(Fraction(1, 1) - p_0.value_error)) if coq_errors.has_terms(p_0) else None
