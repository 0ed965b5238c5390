"""Generated from Barriers.v by `python -m proofs_checks.coq --write`. Do not edit."""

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

def barrier_here(s_0: coq_rows.Setting, e_1: coq_positions.Position) -> bool:
    return all((not (e_1.values[x_2] < e_1.over if s_0.upwards else 0 < e_1.values[x_2]) or (not 0 < e_1.drives[x_2] and (not s_0.rows[x_2].is_eager or not 0 <= e_1.drives[x_2])) for x_2 in range(s_0.count)))

def barrier_ahead(s_0: coq_rows.Setting, e_1: coq_positions.Position) -> bool:
    return all((not (e_1.values[x_2] < e_1.over if s_0.upwards else 0 < e_1.values[x_2]) or ((not not s_0.rows[x_2].slope == 0 and (not 0 < e_1.drives[x_2])) and (not s_0.rows[x_2].is_eager or not 0 <= e_1.drives[x_2])) for x_2 in range(s_0.count)))

def barrier_behind(s_0: coq_rows.Setting, e_1: coq_positions.Position) -> bool:
    return all((not (e_1.values[x_2] < e_1.over if s_0.upwards else 0 < e_1.values[x_2]) or (not 0 < e_1.drives[x_2] and (not s_0.rows[x_2].slope == 0 or (not s_0.rows[x_2].is_eager or not 0 <= e_1.drives[x_2]))) for x_2 in range(s_0.count)))

def barrier_between(s_0: coq_rows.Setting, a_1: coq_positions.Position, b_2: coq_positions.Position) -> bool:
    return all((not (a_1.values[x_3] < a_1.over if s_0.upwards else 0 < a_1.values[x_3]) and (not (b_2.values[x_3] < b_2.over if s_0.upwards else 0 < b_2.values[x_3])) or ((not 0 < a_1.drives[x_3] and (not 0 < b_2.drives[x_3])) and ((not s_0.rows[x_3].is_eager or not 0 <= a_1.drives[x_3]) or (not s_0.rows[x_3].is_eager or not 0 <= b_2.drives[x_3]))) for x_3 in range(s_0.count)))

def payers_at_origin(s_0: coq_rows.Setting, e_1: coq_positions.Position) -> bool:
    return all((not not s_0.rows[x_2].slope == 0 or not (0 < e_1.values[x_2] if s_0.upwards else e_1.values[x_2] < e_1.over) for x_2 in range(s_0.count)))
