"""Generated from Packing.v by `python -m proofs_checks.coq --write`. Do not edit."""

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
from verifier.coq.generated import rows as coq_rows

def worth_of(r_0: coq_rows.Row, over_1: int, v_2: tuple[int, ...], i_3: primitives.Natural) -> int:
    return r_0.best_value * over_1 - r_0.width * v_2[i_3] + sum([x_14[1] * v_2[x_14[0]] for x_14 in r_0.sources])

def all_worths(s_0: coq_rows.Setting, over_1: int, v_2: tuple[int, ...]) -> tuple[int, ...]:
    return tuple([worth_of(s_0.rows[x_3], over_1, v_2, x_3) for x_3 in range(s_0.count)])

def is_vector_of_shares(s_0: coq_rows.Setting, over_1: int, v_2: tuple[int, ...]) -> bool:
    return (0 < over_1 and len(v_2) == s_0.count) and all((0 <= x_13 and x_13 <= over_1 for x_13 in v_2))

@dataclass(frozen=True, slots=True)
class Forecast:
    lane: int
    foreseen: tuple[tuple[int, tuple[int, ...]], ...]
    packed: tuple[int, ...]

def no_forecast() -> Forecast:
    return Forecast(0, (), ())

def foresee(s_0: coq_rows.Setting, bits_1: int, vectors_2: tuple[tuple[int, tuple[int, ...]], ...]) -> Forecast:
    return (lambda v_9: Forecast(bits_1, vectors_2, all_worths(s_0, reduce(lambda x_33, y_34: (x_33 << bits_1) + y_34[0], vectors_2, 0), tuple([reduce(lambda x_43, y_44: (x_43 << bits_1) + y_44[1][x_41], vectors_2, 0) for x_41 in range(s_0.count)]))) if (0 <= bits_1 and all((is_vector_of_shares(s_0, x_16[0], x_16[1]) for x_16 in vectors_2))) and (lambda v_24: all((s_0.rows[x_25].fullest * v_9 < v_24 for x_25 in range(s_0.count))))(1 << bits_1) else no_forecast())(reduce(lambda x_3, y_4: max(x_3, y_4[0]), vectors_2, 0))

def work_out(s_0: coq_rows.Setting, over_1: int, v_2: tuple[int, ...]) -> primitives.Some[tuple[int, ...]] | None:
    return None if not is_vector_of_shares(s_0, over_1, v_2) else primitives.Some(tuple([s_0.rows[x_11].best_value * (over_1 - v_2[x_11]) + (s_0.rows[x_11].fullest - s_0.rows[x_11].width) * v_2[x_11] for x_11 in range(s_0.count)])) if all((x_5 == v_2[0] for x_5 in v_2)) else primitives.Some(all_worths(s_0, over_1, v_2))

def find_worths(s_0: coq_rows.Setting, f_1: Forecast, over_2: int, v_3: tuple[int, ...]) -> primitives.Some[tuple[int, ...]] | None:
    return (lambda v_6: (lambda v_23: (lambda v_40: (lambda v_45: primitives.Some(tuple([x_46 >> v_40 & v_45 for x_46 in f_1.packed])))((1 << f_1.lane) - 1))(f_1.lane * (v_6 - 1 - v_23[0])) if 0 < len(v_23) else work_out(s_0, over_2, v_3))(tuple([x_7 for x_7 in tuple([x_9 for x_9 in range(v_6)]) if f_1.foreseen[x_7][0] == over_2 and f_1.foreseen[x_7][1] == v_3])))(len(f_1.foreseen))
