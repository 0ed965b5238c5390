"""Generated from Descents.v by `python -m proofs_checks.coq --write`. Do not edit."""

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
from verifier.coq.generated import facts as coq_facts
from verifier.coq.generated import knots as coq_knots
from verifier.coq.generated import lifts as coq_lifts
from verifier.coq.generated import packing as coq_packing
from verifier.coq.generated import positions as coq_positions
from verifier.coq.generated import rows as coq_rows
from verifier.coq.generated import spec as coq_spec
from verifier.coq.generated import stairs as coq_stairs

@dataclass(frozen=True, slots=True)
class Flight:
    lowered: tuple[coq_lifts.Batch, ...]
    next_price: Fraction

@dataclass(frozen=True, slots=True)
class Descent:
    reached: Fraction
    roof: tuple[int, ...]
    roof_arcs: tuple[coq_facts.Arc, ...]

def lowers_one(s_0: coq_rows.Setting, t_1: coq_positions.Tariff, over_2: int, v_3: tuple[int, ...], i_4: primitives.Natural, was_5: int) -> bool:
    return ((0 <= v_3[i_4] and v_3[i_4] < was_5) and was_5 <= over_2) and ((coq_knots.drive_ahead(s_0.rows[i_4].drawn.value.onward, over_2, t_1.scale * s_0.rows[i_4].row_unit, (v_3[i_4] if s_0.rows[i_4].drawn.value.onward.rising else over_2 - v_3[i_4]) * s_0.rows[i_4].drawn.value.onward.whole_share, (t_1.scale * coq_packing.worth_of(s_0.rows[i_4], over_2, v_3, i_4) - s_0.rows[i_4].row_unit * (t_1.per_rate if s_0.charging.same_for_all else s_0.charging.offsets[i_4] * t_1.per_offset + s_0.charging.rates[i_4] * t_1.per_rate) if s_0.rows[i_4].drawn.value.onward.rising else -(t_1.scale * coq_packing.worth_of(s_0.rows[i_4], over_2, v_3, i_4) - s_0.rows[i_4].row_unit * (t_1.per_rate if s_0.charging.same_for_all else s_0.charging.offsets[i_4] * t_1.per_offset + s_0.charging.rates[i_4] * t_1.per_rate))) * s_0.rows[i_4].drawn.value.onward.value_unit) if (v_3[i_4] < over_2 if s_0.upwards else 0 < v_3[i_4]) else -1) if s_0.rows[i_4].drawn is not None else t_1.scale * coq_packing.worth_of(s_0.rows[i_4], over_2, v_3, i_4) - s_0.rows[i_4].row_unit * (t_1.per_rate if s_0.charging.same_for_all else s_0.charging.offsets[i_4] * t_1.per_offset + s_0.charging.rates[i_4] * t_1.per_rate) if s_0.upwards else -(t_1.scale * coq_packing.worth_of(s_0.rows[i_4], over_2, v_3, i_4) - s_0.rows[i_4].row_unit * (t_1.per_rate if s_0.charging.same_for_all else s_0.charging.offsets[i_4] * t_1.per_offset + s_0.charging.rates[i_4] * t_1.per_rate))) <= 0

def lower_in_batches(s_0: coq_rows.Setting, t_1: Fraction, over_2: int, start_3: tuple[int, ...], batches_4: tuple[coq_lifts.Batch, ...]) -> primitives.Some[tuple[int, ...]] | None:
    return (lambda v_5: primitives.cascade(lambda x_6, y_7: 0, lambda x_6, y_7: lowers_one(s_0, v_5, over_2, x_6, y_7[0][0], y_7[0][1]), start_3, coq_lifts.as_changes(batches_4)))(coq_positions.tariff_at(s_0, t_1, over_2)) if s_0.upwards else coq_lifts.lift_in_batches(s_0, True, t_1, over_2, start_3, batches_4)

def fly(s_0: coq_rows.Setting, over_1: int, d_2: Descent, f_3: Flight) -> Descent:
    return (lambda v_4: (Descent(f_3.next_price, v_4.value, d_2.roof_arcs + (coq_facts.flat_arc(coq_spec.Above(d_2.reached), coq_facts.Known(False, True), coq_positions.line_of(s_0, over_1, v_4.value)),)) if d_2.reached <= f_3.next_price else d_2) if v_4 is not None else d_2)(lower_in_batches(s_0, d_2.reached, over_1, d_2.roof, f_3.lowered))
