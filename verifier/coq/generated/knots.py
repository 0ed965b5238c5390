"""Generated from Knots.v by `python -m proofs_checks.coq --write`. Do not edit."""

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
from verifier.coq.generated import stairs as coq_stairs

def tread_ahead(t_0: coq_stairs.Stairs, over_1: int, x_2: int) -> coq_stairs.Tread:
    return t_0.treads[bisect_right(t_0.knots, (x_2 if t_0.rising else over_1 - x_2) * t_0.whole_share // over_1)]

def tread_drive(t_0: coq_stairs.Tread, over_1: int, fine_2: int, u_3: int, gain_4: int) -> int:
    return (t_0.enters * fine_2 * over_1 + gain_4) * (t_0.finishes - t_0.starts) - (t_0.enters - t_0.leaves) * (u_3 - t_0.starts * over_1) * fine_2

def stair_drive(t_0: coq_stairs.Stairs, over_1: int, fine_2: int, x_3: int, surplus_4: int) -> int:
    return (lambda v_9: tread_drive(t_0.treads[bisect_right(t_0.knots, v_9 // over_1)], over_1, fine_2, v_9, (surplus_4 if t_0.rising else -surplus_4) * t_0.value_unit))((x_3 if t_0.rising else over_1 - x_3) * t_0.whole_share)

def passes(lenient_0: bool, t_1: coq_stairs.Tread, drive_2: int) -> bool:
    return 0 < drive_2 or ((lenient_0 or t_1.takes_ties) and 0 <= drive_2)

def crosses(t_0: coq_stairs.Stairs, lenient_1: bool, over_a_2: int, fine_a_3: int, x_a_4: int, surplus_a_5: int, over_b_6: int, fine_b_7: int, x_b_8: int, surplus_b_9: int) -> bool:
    return (lambda v_14: (lambda v_19: (lambda v_26: 0 < v_26 and (lambda v_35: (lambda v_40: (lambda v_45: (lambda v_52: (passes(lenient_1, t_0.treads[v_45], tread_drive(t_0.treads[v_45], over_a_2, fine_a_3, v_14, v_35)) and 0 <= tread_drive(t_0.treads[v_52], over_b_6, fine_b_7, v_19, v_40)) and (v_45 == v_52 or (v_45 < v_52 and (lambda v_83: 0 <= v_83 and 0 < t_0.treads[v_52].enters * fine_a_3 * over_a_2 + v_35 or (lambda v_104: (lambda v_115: all((0 < x_116.enters * v_104 + x_116.starts * v_83 + v_115 or ((lenient_1 or x_116.takes_ties) and 0 <= x_116.enters * v_104 + x_116.starts * v_83 + v_115) for x_116 in t_0.treads[v_45 + 1:v_52 + 1])))(v_35 * v_19 * fine_b_7 - v_40 * v_14 * fine_a_3))(v_26 * fine_a_3 * fine_b_7))(v_40 * fine_a_3 * over_a_2 - v_35 * fine_b_7 * over_b_6))))(bisect_right(t_0.knots, (v_19 - 1) // over_b_6)))(bisect_right(t_0.knots, v_14 // over_a_2)))((surplus_b_9 if t_0.rising else -surplus_b_9) * t_0.value_unit))((surplus_a_5 if t_0.rising else -surplus_a_5) * t_0.value_unit))(v_19 * over_a_2 - v_14 * over_b_6))((x_b_8 if t_0.rising else over_b_6 - x_b_8) * t_0.whole_share))((x_a_4 if t_0.rising else over_a_2 - x_a_4) * t_0.whole_share)
