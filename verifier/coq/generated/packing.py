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
    foreseen_over: int
    foreseen: tuple[tuple[int, ...], ...]
    packed: tuple[int, ...]

def no_forecast() -> Forecast:
    return Forecast(0, 0, (), ())

def pack(bits_0: int, n_1: primitives.Natural, vectors_2: tuple[tuple[int, ...], ...]) -> tuple[int, ...]:
    return reduce(lambda x_3, y_4: tuple([(x_3[x_5] << bits_0) + y_4[x_5] for x_5 in range(n_1)]), vectors_2, tuple([0 for x_15 in range(n_1)]))

def pack_overs(bits_0: int, over_1: int, vectors_2: tuple[tuple[int, ...], ...]) -> int:
    return reduce(lambda x_3, y_4: (x_3 << bits_0) + over_1, vectors_2, 0)

def foresee(s_0: coq_rows.Setting, bits_1: int, over_2: int, vectors_3: tuple[tuple[int, ...], ...]) -> Forecast:
    return Forecast(bits_1, over_2, vectors_3, all_worths(s_0, pack_overs(bits_1, over_2, vectors_3), pack(bits_1, s_0.count, vectors_3))) if (0 <= bits_1 and all((is_vector_of_shares(s_0, over_2, x_10) for x_10 in vectors_3))) and (lambda v_14: all((s_0.rows[x_15].fullest * over_2 < v_14 for x_15 in range(s_0.count))))(1 << bits_1) else no_forecast()

def find_worths(s_0: coq_rows.Setting, f_1: Forecast, over_2: int, v_3: tuple[int, ...]) -> primitives.Some[tuple[int, ...]] | None:
    return (lambda v_6: (lambda v_15: (lambda v_36: (lambda v_41: primitives.Some(tuple([x_42 >> v_36 & v_41 for x_42 in f_1.packed])))((1 << f_1.lane) - 1))(f_1.lane * (v_6 - 1 - v_15[0])) if over_2 == f_1.foreseen_over and 0 < len(v_15) else primitives.Some(all_worths(s_0, over_2, v_3)) if is_vector_of_shares(s_0, over_2, v_3) else None)(tuple([x_7 for x_7 in tuple([x_9 for x_9 in range(v_6)]) if f_1.foreseen[x_7] == v_3])))(len(f_1.foreseen))
