"""Generated from Positions.v by `python -m proofs_checks.coq --write`. Do not edit."""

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
from verifier.coq.generated import knots as coq_knots
from verifier.coq.generated import packing as coq_packing
from verifier.coq.generated import rows as coq_rows
from verifier.coq.generated import stairs as coq_stairs

@dataclass(frozen=True, slots=True)
class Tariff:
    scale: int
    per_offset: int
    per_rate: int

def tariff_at(s_0: coq_rows.Setting, t_1: Fraction, over_2: int) -> Tariff:
    return (lambda v_7: Tariff(s_0.charging.money * v_7.denominator, over_2 * v_7.denominator, v_7.numerator))(t_1 * over_2)

def is_eager(s_0: coq_rows.Setting, over_1: int, i_2: primitives.Natural, x_3: int) -> bool:
    return (x_3 < over_1 if s_0.upwards else 0 < x_3) and (lambda v_12: v_12.takes_ties)(coq_knots.tread_ahead(s_0.rows[i_2].drawn.value.onward, over_1, x_3)) if s_0.rows[i_2].drawn is not None else s_0.upwards and s_0.rows[i_2].width == 0

@dataclass(frozen=True, slots=True)
class ProfitLine:
    fixed: Fraction
    rated: Fraction

def total(s_0: coq_rows.Setting, coefficients_1: tuple[int, ...], over_2: int, v_3: tuple[int, ...]) -> Fraction:
    return Fraction(sum(tuple([coefficients_1[x_10] * v_3[x_10] for x_10 in range(s_0.count)]))) / (s_0.charging.money * over_2)

def line_of(s_0: coq_rows.Setting, over_1: int, v_2: tuple[int, ...]) -> ProfitLine:
    return (lambda v_13: ProfitLine(-s_0.unit_cost * v_13, v_13) if s_0.charging.same_for_all else ProfitLine(total(s_0, s_0.charging.offsets, over_1, v_2) - s_0.unit_cost * v_13, total(s_0, s_0.charging.rates, over_1, v_2)))(Fraction(sum(v_2[:s_0.count])) / over_1)

@dataclass(frozen=True, slots=True)
class Position:
    parameter: Fraction
    over: int
    values: tuple[int, ...]
    priced: Tariff
    worths: tuple[int, ...]
    surpluses: tuple[int, ...]
    drives: tuple[int, ...]
    line: ProfitLine

def measure(s_0: coq_rows.Setting, f_1: coq_packing.Forecast, t_2: Fraction, over_3: int, v_4: tuple[int, ...]) -> primitives.Some[Position] | None:
    return (lambda v_5: (lambda v_6: (lambda v_29: primitives.Some(Position(t_2, over_3, v_4, v_6, v_5.value, v_29, v_29 if s_0.upwards and s_0.no_stairs else tuple([(coq_knots.drive_ahead(s_0.rows[x_32].drawn.value.onward, over_3, v_6.scale * s_0.rows[x_32].row_unit, (v_4[x_32] if s_0.rows[x_32].drawn.value.onward.rising else over_3 - v_4[x_32]) * s_0.rows[x_32].drawn.value.onward.whole_share, (v_29[x_32] if s_0.rows[x_32].drawn.value.onward.rising else -v_29[x_32]) * s_0.rows[x_32].drawn.value.onward.value_unit) if (v_4[x_32] < over_3 if s_0.upwards else 0 < v_4[x_32]) else -1) if s_0.rows[x_32].drawn is not None else v_29[x_32] if s_0.upwards else -v_29[x_32] for x_32 in range(s_0.count)]), line_of(s_0, over_3, v_4))))(tuple([v_6.scale * v_5.value[x_7] - s_0.rows[x_7].row_unit * (v_6.per_rate if s_0.charging.same_for_all else s_0.charging.offsets[x_7] * v_6.per_offset + s_0.charging.rates[x_7] * v_6.per_rate) for x_7 in range(s_0.count)])))(tariff_at(s_0, t_2, over_3)) if v_5 is not None else None)(coq_packing.find_worths(s_0, f_1, over_3, v_4))
