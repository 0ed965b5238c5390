"""Generated from Barriers.v by `python -m proofs_checks.coq --write`. Do not edit."""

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
from verifier.coq.generated import positions as coq_positions
from verifier.coq.generated import rows as coq_rows
from verifier.coq.generated import stairs as coq_stairs

def barrier_here(s_0: coq_rows.Setting, e_1: coq_positions.Position) -> bool:
    return all(((e_1.drives[x_2] < 0 or (e_1.drives[x_2] <= 0 and (not coq_positions.is_eager(s_0, e_1.over, x_2, e_1.values[x_2])))) or not (e_1.values[x_2] < e_1.over if s_0.upwards else 0 < e_1.values[x_2]) for x_2 in range(s_0.count)))

def barrier_ahead(s_0: coq_rows.Setting, e_1: coq_positions.Position) -> bool:
    return all((not (e_1.values[x_2] < e_1.over if s_0.upwards else 0 < e_1.values[x_2]) or (not not s_0.charging.rates[x_2] == 0 and (e_1.drives[x_2] < 0 or (e_1.drives[x_2] <= 0 and (not coq_positions.is_eager(s_0, e_1.over, x_2, e_1.values[x_2]))))) for x_2 in range(s_0.count)))

def barrier_behind(s_0: coq_rows.Setting, e_1: coq_positions.Position) -> bool:
    return all((((e_1.drives[x_2] < 0 or (e_1.drives[x_2] <= 0 and (not coq_positions.is_eager(s_0, e_1.over, x_2, e_1.values[x_2])))) or not (e_1.values[x_2] < e_1.over if s_0.upwards else 0 < e_1.values[x_2])) or (e_1.drives[x_2] <= 0 and (not s_0.charging.rates[x_2] == 0)) for x_2 in range(s_0.count)))

def goes_back(s_0: coq_rows.Setting, t_1: coq_stairs.Stairs, a_2: coq_positions.Position, b_3: coq_positions.Position, i_4: primitives.Natural) -> bool:
    return (lambda v_9: (lambda v_14: coq_knots.goes_along(t_1, True, a_2.over, v_9, (a_2.values[i_4] if t_1.rising else a_2.over - a_2.values[i_4]) * t_1.whole_share, (a_2.surpluses[i_4] if t_1.rising else -a_2.surpluses[i_4]) * t_1.value_unit, b_3.over, v_14, (b_3.values[i_4] if t_1.rising else b_3.over - b_3.values[i_4]) * t_1.whole_share, (b_3.surpluses[i_4] if t_1.rising else -b_3.surpluses[i_4]) * t_1.value_unit) and 0 < (a_2.surpluses[i_4] * v_14 * b_3.over - b_3.surpluses[i_4] * v_9 * a_2.over if s_0.upwards else -(a_2.surpluses[i_4] * v_14 * b_3.over - b_3.surpluses[i_4] * v_9 * a_2.over)))(b_3.priced.scale * s_0.rows[i_4].row_unit))(a_2.priced.scale * s_0.rows[i_4].row_unit)

def barrier_between(s_0: coq_rows.Setting, a_1: coq_positions.Position, b_2: coq_positions.Position) -> bool:
    return all(((((a_1.drives[x_3] < 0 or (a_1.drives[x_3] <= 0 and (not coq_positions.is_eager(s_0, a_1.over, x_3, a_1.values[x_3])))) and b_2.drives[x_3] <= 0 or (a_1.drives[x_3] <= 0 and (b_2.drives[x_3] < 0 or (b_2.drives[x_3] <= 0 and (not coq_positions.is_eager(s_0, b_2.over, x_3, b_2.values[x_3]))))) if a_1.values[x_3] * b_2.over == b_2.values[x_3] * a_1.over else goes_back(s_0, s_0.rows[x_3].drawn.value.backward, a_1, b_2, x_3)) if s_0.rows[x_3].drawn is not None else (a_1.drives[x_3] < 0 or (a_1.drives[x_3] <= 0 and (not coq_positions.is_eager(s_0, a_1.over, x_3, a_1.values[x_3])))) and b_2.drives[x_3] <= 0 or (a_1.drives[x_3] <= 0 and (b_2.drives[x_3] < 0 or (b_2.drives[x_3] <= 0 and (not coq_positions.is_eager(s_0, b_2.over, x_3, b_2.values[x_3])))))) or (not (a_1.values[x_3] < a_1.over if s_0.upwards else 0 < a_1.values[x_3]) and (not (b_2.values[x_3] < b_2.over if s_0.upwards else 0 < b_2.values[x_3]))) for x_3 in range(s_0.count)))

def payers_at_origin(s_0: coq_rows.Setting, e_1: coq_positions.Position) -> bool:
    return all((not not s_0.charging.rates[x_2] == 0 or not (0 < e_1.values[x_2] if s_0.upwards else e_1.values[x_2] < e_1.over) for x_2 in range(s_0.count)))
