"""Generated from Tour.v by `python -m proofs_checks.coq --write`. Do not edit."""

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
from verifier.coq.generated import rows as coq_rows
from verifier.coq.generated import spec as coq_spec

@dataclass(frozen=True, slots=True)
class Nowhere:
    pass

@dataclass(frozen=True, slots=True)
class UpTo:
    t: Fraction

@dataclass(frozen=True, slots=True)
class Anywhere:
    pass
Licence = Nowhere | UpTo | Anywhere

@dataclass(frozen=True, slots=True)
class Ceiling:
    top: Fraction
    may_reach: Licence
    may_approach: Licence

def licensed(l_0: Licence, t_1: Fraction) -> bool:
    return False if type(l_0) is Nowhere else t_1 <= l_0.t if type(l_0) is UpTo else True

def unlimited(l_0: Licence) -> bool:
    return True if type(l_0) is Anywhere else False

def under(c_0: Ceiling, value_1: Fraction, may_touch_2: bool) -> bool:
    return value_1 <= c_0.top if may_touch_2 else value_1 < c_0.top

@dataclass(frozen=True, slots=True)
class Stop:
    cut: Fraction
    arc_on: int
    arc_after: int

def stop_at(stops_0: tuple[Stop, ...], k_1: primitives.Natural) -> Stop:
    return stops_0[k_1]

def arc_at(arcs_0: tuple[coq_facts.Arc, ...], index_1: int) -> coq_facts.Arc:
    return arcs_0[max(0, index_1)]

def caps_from(s_0: coq_rows.Setting, a_1: coq_facts.Arc, t_2: Fraction) -> bool:
    return a_1.status.is_upper and coq_facts.applies_from(s_0, a_1, t_2)

def constant_fits(c_0: Ceiling, value_1: Fraction) -> bool:
    return under(c_0, value_1, unlimited(c_0.may_reach) and unlimited(c_0.may_approach))

def point_fits(s_0: coq_rows.Setting, c_1: Ceiling, a_2: coq_facts.Arc, t_3: Fraction) -> bool:
    return (caps_from(s_0, a_2, t_3) and coq_facts.has_point(a_2.domain, t_3)) and under(c_1, coq_facts.height(a_2, t_3), licensed(c_1.may_reach, t_3) and licensed(c_1.may_approach, t_3))

def arc_fits(c_0: Ceiling, a_1: coq_facts.Arc, from_2: Fraction, to_3: Fraction) -> bool:
    return (lambda v_4: (lambda v_5: (lambda v_20: ((v_20 <= c_0.top and under(c_0, v_4, licensed(c_0.may_approach, from_2))) and under(c_0, v_5, licensed(c_0.may_approach, to_3))) and (((licensed(c_0.may_reach, to_3) or v_4 < c_0.top) or v_20 < c_0.top) or v_5 < c_0.top))(a_1.constant + Fraction(from_2 + to_3) / Fraction(2 * 1, 1) * a_1.linear + from_2 * to_3 * a_1.quadratic))(coq_facts.height(a_1, to_3)))(coq_facts.height(a_1, from_2))

def coarse(t_0: Fraction, up_1: int) -> Fraction:
    return (lambda v_2: Fraction(t_0.numerator * v_2 // t_0.denominator + up_1) / v_2)(2 * (2 * (2 * (2 * (2 * (2 * (2 * (2 * (2 * (2 * (2 * (2 * (2 * (2 * (2 * (2 * (2 * (2 * (2 * (2 * 1))))))))))))))))))))

def cell_fits(s_0: coq_rows.Setting, c_1: Ceiling, a_2: coq_facts.Arc, from_3: Fraction, to_4: Fraction) -> bool:
    return (caps_from(s_0, a_2, from_3) and coq_facts.has_interval(a_2.domain, from_3, to_4)) and ((coarse(from_3, 0) <= from_3 and to_4 <= coarse(to_4, 1)) and arc_fits(c_1, a_2, coarse(from_3, 0), coarse(to_4, 1)) or arc_fits(c_1, a_2, from_3, to_4))

def ray_fits(s_0: coq_rows.Setting, c_1: Ceiling, a_2: coq_facts.Arc, from_3: Fraction) -> bool:
    return (((caps_from(s_0, a_2, from_3) and a_2.linear == Fraction(0, 1)) and a_2.quadratic == Fraction(0, 1)) and constant_fits(c_1, a_2.constant)) and (a_2.domain.t <= from_3 if type(a_2.domain) is coq_spec.Above else False)

def may_start(s_0: coq_rows.Setting, c_1: Ceiling, t_2: Fraction) -> bool:
    return t_2 <= s_0.least_choice or ((s_0.charging.same_for_all and t_2 <= s_0.unit_cost) and constant_fits(c_1, Fraction(0, 1)))

def may_end(s_0: coq_rows.Setting, t_1: Fraction) -> bool:
    return s_0.greatest_choice.value <= t_1 if s_0.greatest_choice is not None else False

def tour(s_0: coq_rows.Setting, arcs_1: tuple[coq_facts.Arc, ...], c_2: Ceiling, stops_3: tuple[Stop, ...]) -> bool:
    return (0 < len(stops_3) and may_start(s_0, c_2, (lambda v_12: v_12.cut)(stop_at(stops_3, 0)))) and all(((lambda v_15: point_fits(s_0, c_2, arc_at(arcs_1, v_15.arc_on), v_15.cut) and (cell_fits(s_0, c_2, arc_at(arcs_1, v_15.arc_after), v_15.cut, (lambda v_22: v_22.cut)(stop_at(stops_3, x_13 + 1))) if x_13 + 1 < len(stops_3) else may_end(s_0, v_15.cut) or ray_fits(s_0, c_2, arc_at(arcs_1, v_15.arc_after), v_15.cut)))(stop_at(stops_3, x_13)) for x_13 in range(len(stops_3))))
