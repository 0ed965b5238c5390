"""Generated from Lifts.v by `python -m proofs_checks.coq --write`. Do not edit."""

# ruff: noqa
# fmt: off
# mypy: ignore-errors
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from math import lcm
from typing import Any

from verifier.coq import primitives
from verifier.coq.generated import positions as coq_positions
from verifier.coq.generated import rows as coq_rows

def ranks_hold(s_0: coq_rows.Setting, past_1: bool, e_2: coq_positions.Position, ranks_3: tuple[int, ...]) -> bool:
    return all((not 0 < ranks_3[x_4] or (((e_2.values[x_4] < e_2.over if s_0.upwards else 0 < e_2.values[x_4]) and 0 <= e_2.drives[x_4]) and any((not x_30[1] == 0 and (((e_2.values[x_30[0]] < e_2.over if s_0.upwards else 0 < e_2.values[x_30[0]]) and 0 <= e_2.drives[x_30[0]]) and ((0 < e_2.drives[x_30[0]] or (past_1 and (not s_0.rows[x_30[0]].slope == 0))) or s_0.rows[x_30[0]].is_eager) or (0 < ranks_3[x_30[0]] and ranks_3[x_30[0]] < ranks_3[x_4])) for x_30 in s_0.rows[x_4].sources))) for x_4 in range(s_0.count)))

def may_lift(s_0: coq_rows.Setting, past_1: bool, a_2: coq_positions.Position, b_3: coq_positions.Position, ranks_4: tuple[int, ...]) -> bool:
    return ranks_hold(s_0, past_1, a_2, ranks_4) and all((((not (0 < b_3.values[x_7] if s_0.upwards else b_3.values[x_7] < b_3.over) or not (a_2.values[x_7] < a_2.over if s_0.upwards else 0 < a_2.values[x_7])) or ((((a_2.values[x_7] < a_2.over if s_0.upwards else 0 < a_2.values[x_7]) and 0 <= a_2.drives[x_7]) and ((0 < a_2.drives[x_7] or (past_1 and (not s_0.rows[x_7].slope == 0))) or s_0.rows[x_7].is_eager) or 0 < ranks_4[x_7]) and 0 <= b_3.drives[x_7])) or not (a_2.values[x_7] * b_3.over < b_3.values[x_7] * a_2.over if s_0.upwards else b_3.values[x_7] * a_2.over < a_2.values[x_7] * b_3.over) for x_7 in range(s_0.count)))

def lift_in_batches(s_0: coq_rows.Setting, past_1: bool, e_2: coq_positions.Position, batches_3: tuple[tuple[tuple[int, int], ...], ...]) -> primitives.Some[tuple[int, ...]] | None:
    return (lambda v_10: (lambda v_17: primitives.cascade(lambda x_18, y_19: (0 <= y_19[1] and y_19[1] <= e_2.over) and (lambda v_40: ((x_18[y_19[0]] < e_2.over if s_0.upwards else 0 < x_18[y_19[0]]) and 0 <= v_40) and ((0 < v_40 or (past_1 and (not s_0.rows[y_19[0]].slope == 0))) or s_0.rows[y_19[0]].is_eager))(coq_positions.drive_of(s_0.rows[y_19[0]], e_2.over, v_10, v_17, x_18, y_19[0])), lambda x_18, y_19: 0 <= coq_positions.drive_of(s_0.rows[y_19[0]], e_2.over, v_10, v_17, x_18, y_19[0]), e_2.values, tuple([tuple([(max(0, x_81[0]), x_81[1]) for x_81 in x_79]) for x_79 in batches_3])))((e_2.parameter * e_2.over).denominator))((e_2.parameter * e_2.over).numerator)
