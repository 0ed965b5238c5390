"""Generated from Lifts.v by `python -m proofs_checks.coq --write`. Do not edit."""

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
from verifier.coq.generated import positions as coq_positions
from verifier.coq.generated import rows as coq_rows
from verifier.coq.generated import stairs as coq_stairs

def ranks_hold(s_0: coq_rows.Setting, past_1: bool, e_2: coq_positions.Position, ranks_3: tuple[int, ...]) -> bool:
    return all((not 0 < ranks_3[x_4] or (((e_2.values[x_4] < e_2.over if s_0.upwards else 0 < e_2.values[x_4]) and 0 <= e_2.drives[x_4]) and any((not x_30[1] == 0 and (((e_2.values[x_30[0]] < e_2.over if s_0.upwards else 0 < e_2.values[x_30[0]]) and 0 <= e_2.drives[x_30[0]]) and ((0 < e_2.drives[x_30[0]] or (past_1 and (not s_0.charging.rates[x_30[0]] == 0))) or coq_positions.is_eager(s_0, e_2.over, x_30[0], e_2.values[x_30[0]])) or (0 < ranks_3[x_30[0]] and ranks_3[x_30[0]] < ranks_3[x_4])) for x_30 in s_0.rows[x_4].sources))) for x_4 in range(s_0.count)))

def may_lift(s_0: coq_rows.Setting, past_1: bool, a_2: coq_positions.Position, b_3: coq_positions.Position, ranks_4: tuple[int, ...]) -> bool:
    return ranks_hold(s_0, past_1, a_2, ranks_4) and all(((((a_2.over == b_3.over and a_2.values[x_7] == b_3.values[x_7] or ((((a_2.values[x_7] < a_2.over if s_0.upwards else 0 < a_2.values[x_7]) and 0 <= a_2.drives[x_7]) and ((0 < a_2.drives[x_7] or (past_1 and (not s_0.charging.rates[x_7] == 0))) or coq_positions.is_eager(s_0, a_2.over, x_7, a_2.values[x_7])) or 0 < ranks_4[x_7]) and (coq_knots.goes_along(s_0.rows[x_7].drawn.value.onward, past_1 and (not s_0.charging.rates[x_7] == 0), a_2.over, a_2.priced.scale * s_0.rows[x_7].row_unit, (a_2.values[x_7] if s_0.rows[x_7].drawn.value.onward.rising else a_2.over - a_2.values[x_7]) * s_0.rows[x_7].drawn.value.onward.whole_share, (a_2.surpluses[x_7] if s_0.rows[x_7].drawn.value.onward.rising else -a_2.surpluses[x_7]) * s_0.rows[x_7].drawn.value.onward.value_unit, b_3.over, b_3.priced.scale * s_0.rows[x_7].row_unit, (b_3.values[x_7] if s_0.rows[x_7].drawn.value.onward.rising else b_3.over - b_3.values[x_7]) * s_0.rows[x_7].drawn.value.onward.whole_share, (b_3.surpluses[x_7] if s_0.rows[x_7].drawn.value.onward.rising else -b_3.surpluses[x_7]) * s_0.rows[x_7].drawn.value.onward.value_unit) if s_0.rows[x_7].drawn is not None else 0 <= (b_3.surpluses[x_7] if s_0.upwards else -b_3.surpluses[x_7])))) or not (0 < b_3.values[x_7] if s_0.upwards else b_3.values[x_7] < b_3.over)) or not (a_2.values[x_7] < a_2.over if s_0.upwards else 0 < a_2.values[x_7])) or not (a_2.values[x_7] * b_3.over < b_3.values[x_7] * a_2.over if s_0.upwards else b_3.values[x_7] * a_2.over < a_2.values[x_7] * b_3.over) for x_7 in range(s_0.count)))

@dataclass(frozen=True, slots=True)
class Batch:
    changed: tuple[int, ...]
    changed_to: tuple[int, ...]

def as_changes(batches_0: tuple[Batch, ...]) -> tuple[tuple[tuple[primitives.Natural, int], ...], ...]:
    return tuple([tuple(zip(tuple([abs(x_5) for x_5 in x_1.changed]), x_1.changed_to)) for x_1 in batches_0])

def lifts_one(s_0: coq_rows.Setting, past_1: bool, t_2: coq_positions.Tariff, over_3: int, i_4: primitives.Natural, was_5: int, surplus_6: int, x_7: int, next_surplus_8: int) -> bool:
    return (((0 <= was_5 and was_5 <= over_3) and (0 <= x_7 and x_7 <= over_3)) and (True if s_0.rows[i_4].drawn is not None else (lambda v_31: ((was_5 < over_3 if s_0.upwards else 0 < was_5) and 0 <= v_31) and ((0 < v_31 or (past_1 and (not s_0.charging.rates[i_4] == 0))) or coq_positions.is_eager(s_0, over_3, i_4, was_5)))(surplus_6 if s_0.upwards else -surplus_6))) and (coq_knots.goes_along(s_0.rows[i_4].drawn.value.onward, past_1 and (not s_0.charging.rates[i_4] == 0), over_3, t_2.scale * s_0.rows[i_4].row_unit, (was_5 if s_0.rows[i_4].drawn.value.onward.rising else over_3 - was_5) * s_0.rows[i_4].drawn.value.onward.whole_share, (surplus_6 if s_0.rows[i_4].drawn.value.onward.rising else -surplus_6) * s_0.rows[i_4].drawn.value.onward.value_unit, over_3, t_2.scale * s_0.rows[i_4].row_unit, (x_7 if s_0.rows[i_4].drawn.value.onward.rising else over_3 - x_7) * s_0.rows[i_4].drawn.value.onward.whole_share, (next_surplus_8 if s_0.rows[i_4].drawn.value.onward.rising else -next_surplus_8) * s_0.rows[i_4].drawn.value.onward.value_unit) if s_0.rows[i_4].drawn is not None else 0 <= (next_surplus_8 if s_0.upwards else -next_surplus_8))

def lift_in_batches(s_0: coq_rows.Setting, past_1: bool, t_2: Fraction, over_3: int, start_4: tuple[int, ...], batches_5: tuple[Batch, ...]) -> primitives.Some[tuple[int, ...]] | None:
    return (lambda v_6: primitives.cascade(lambda x_7, y_8: v_6.scale * coq_packing.worth_of(s_0.rows[y_8[0]], over_3, x_7, y_8[0]) - s_0.rows[y_8[0]].row_unit * (v_6.per_rate if s_0.charging.same_for_all else s_0.charging.offsets[y_8[0]] * v_6.per_offset + s_0.charging.rates[y_8[0]] * v_6.per_rate), lambda x_7, y_8: lifts_one(s_0, past_1, v_6, over_3, y_8[0][0], y_8[0][1], y_8[1], x_7[y_8[0][0]], v_6.scale * coq_packing.worth_of(s_0.rows[y_8[0][0]], over_3, x_7, y_8[0][0]) - s_0.rows[y_8[0][0]].row_unit * (v_6.per_rate if s_0.charging.same_for_all else s_0.charging.offsets[y_8[0][0]] * v_6.per_offset + s_0.charging.rates[y_8[0][0]] * v_6.per_rate)), start_4, as_changes(batches_5)))(coq_positions.tariff_at(s_0, t_2, over_3))
