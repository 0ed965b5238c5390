"""Generated from Rows.v by `python -m proofs_checks.coq --write`. Do not edit."""

# ruff: noqa
# fmt: off
# mypy: ignore-errors
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from math import lcm
from typing import Any

from verifier.coq import primitives
from verifier.coq.generated import spec as coq_spec

@dataclass(frozen=True, slots=True)
class Row:
    base: int
    slope: int
    width: int
    sources: tuple[tuple[primitives.Natural, int], ...]
    is_eager: bool

def no_row() -> Row:
    return Row(0, 0, 0, (), False)

def pessimistic(p_0: coq_spec.Problem) -> bool:
    return True if type(p_0.side_of) is coq_spec.Pessimistic else False

def row_of(p_0: coq_spec.Problem, values_1: Fraction, weights_2: Fraction, a_3: coq_spec.Agent) -> Row:
    return (lambda v_8: (lambda v_13: (lambda v_24: (lambda v_43: (lambda v_46: Row(v_8.numerator * (v_46 // v_8.denominator), a_3.rate.numerator * (v_46 // a_3.rate.denominator), v_13.numerator * (v_46 // v_13.denominator), tuple([(x_71[0], x_71[1].numerator * (v_46 // x_71[1].denominator)) for x_71 in v_24]), pessimistic(p_0) and v_13 == Fraction(0, 1)))((1 if pessimistic(p_0) else -1) * v_43))(reduce(lambda x_25, y_26: lcm(x_25, y_26[1].denominator), v_24, lcm(lcm(v_8.denominator, v_13.denominator), a_3.rate.denominator))))(tuple([(max(0, x_14[0]), weights_2 * x_14[1]) for x_14 in a_3.inflow])))(values_1 * (a_3.stated_high - a_3.stated_low)))(values_1 * a_3.stated_high - a_3.offset)

def well_formed(p_0: coq_spec.Problem) -> bool:
    return (lambda v_5: (((Fraction(0, 1) <= p_0.value_error and p_0.value_error <= Fraction(1, 1)) and Fraction(0, 1) <= p_0.weight_error) and p_0.weight_error <= Fraction(1, 1)) and all((((Fraction(0, 1) <= x_22.stated_low and x_22.stated_low <= x_22.stated_high) and Fraction(0, 1) <= x_22.rate) and all(((0 <= x_36[0] and x_36[0] < v_5) and 0 <= x_36[1].numerator for x_36 in x_22.inflow)) for x_22 in p_0.agents)))(len(p_0.agents))

@dataclass(frozen=True, slots=True)
class Setting:
    question: coq_spec.Problem
    count: primitives.Natural
    rows: tuple[Row, ...]
    upwards: bool
    margins: tuple[int, ...]
    rates: tuple[int, ...]
    money: int
    one_price: bool

def setting_of(p_0: coq_spec.Problem) -> Setting:
    return (lambda v_3: (lambda v_6: (lambda v_21: Setting(p_0, len(p_0.agents), tuple([row_of(p_0, v_3, v_6, x_24) for x_24 in p_0.agents]), pessimistic(p_0), tuple([(lambda v_30: v_30.numerator * (v_21 // v_30.denominator))(x_26.offset - p_0.sale_cost) for x_26 in p_0.agents]), tuple([x_39.rate.numerator * (v_21 // x_39.rate.denominator) for x_39 in p_0.agents]), v_21, all((x_49.offset == Fraction(0, 1) and x_49.rate == Fraction(1, 1) for x_49 in p_0.agents))))(reduce(lambda x_7, y_8: lcm(x_7, (y_8.offset - p_0.sale_cost).denominator), p_0.agents, reduce(lambda x_15, y_16: lcm(x_15, y_16.rate.denominator), p_0.agents, 1))))(Fraction(1, 1) - p_0.weight_error))(Fraction(1, 1) - p_0.value_error)
