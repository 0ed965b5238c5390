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

def drive_ahead(t_0: coq_stairs.Stairs, over_1: int, fine_2: int, u_3: int, gain_4: int) -> int:
    return tread_drive(t_0.treads[bisect_right(t_0.knots, u_3 // over_1)], over_1, fine_2, u_3, gain_4)

def knots_pass(lenient_0: bool, crossed_1: tuple[coq_stairs.Tread, ...], run_2: int, rise_3: int, base_4: int) -> bool:
    return all((0 < x_5.enters * run_2 + x_5.starts * rise_3 + base_4 or ((lenient_0 or x_5.takes_ties) and 0 <= x_5.enters * run_2 + x_5.starts * rise_3 + base_4) for x_5 in crossed_1))

def treads_pass(t_0: coq_stairs.Stairs, lenient_1: bool, first_2: primitives.Natural, last_3: primitives.Natural, over_a_4: int, fine_a_5: int, u_a_6: int, gain_a_7: int, over_b_8: int, fine_b_9: int, u_b_10: int, gain_b_11: int) -> bool:
    return ((lambda v_18: 0 < v_18 or ((lenient_1 or t_0.treads[first_2].takes_ties) and 0 <= v_18))(tread_drive(t_0.treads[first_2], over_a_4, fine_a_5, u_a_6, gain_a_7)) and 0 <= tread_drive(t_0.treads[last_3], over_b_8, fine_b_9, u_b_10, gain_b_11)) and (first_2 == last_3 or (first_2 < last_3 and (lambda v_53: 0 <= v_53 and 0 < t_0.treads[last_3].enters * fine_a_5 * over_a_4 + gain_a_7 or knots_pass(lenient_1, t_0.treads[first_2 + 1:last_3 + 1], (u_b_10 * over_a_4 - u_a_6 * over_b_8) * fine_a_5 * fine_b_9, v_53, gain_a_7 * u_b_10 * fine_b_9 - gain_b_11 * u_a_6 * fine_a_5))(gain_b_11 * fine_a_5 * over_a_4 - gain_a_7 * fine_b_9 * over_b_8)))

def goes_along(t_0: coq_stairs.Stairs, lenient_1: bool, over_a_2: int, fine_a_3: int, u_a_4: int, gain_a_5: int, over_b_6: int, fine_b_7: int, u_b_8: int, gain_b_9: int) -> bool:
    return u_a_4 * over_b_6 < u_b_8 * over_a_2 and treads_pass(t_0, lenient_1, bisect_right(t_0.knots, u_a_4 // over_a_2), bisect_right(t_0.knots, (u_b_8 - 1) // over_b_6), over_a_2, fine_a_3, u_a_4, gain_a_5, over_b_6, fine_b_7, u_b_8, gain_b_9)
