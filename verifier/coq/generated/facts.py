"""Generated from Facts.v by `python -m proofs_checks.coq --write`. Do not edit."""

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
from verifier.coq.generated import positions as coq_positions
from verifier.coq.generated import rows as coq_rows
from verifier.coq.generated import spec as coq_spec

@dataclass(frozen=True, slots=True)
class Known:
    is_lower: bool
    is_upper: bool

def is_exact(k_0: Known) -> bool:
    return k_0.is_lower and k_0.is_upper

def by_side(s_0: coq_rows.Setting, is_bound_1: bool, is_barrier_2: bool) -> Known:
    return Known(is_bound_1, is_barrier_2) if s_0.upwards else Known(is_barrier_2, is_bound_1)

@dataclass(frozen=True, slots=True)
class Flat:
    s: coq_spec.Stretch
    e: coq_positions.Position
    k: Known

@dataclass(frozen=True, slots=True)
class Sloped:
    a: coq_positions.Position
    b: coq_positions.Position
    k: Known
Fact = Flat | Sloped

@dataclass(frozen=True, slots=True)
class Arc:
    domain: coq_spec.Stretch
    status: Known
    constant: Fraction
    linear: Fraction
    quadratic: Fraction

def no_arc() -> Arc:
    return Arc(coq_spec.At(Fraction(0, 1)), Known(False, False), Fraction(0, 1), Fraction(0, 1), Fraction(0, 1))

def height(a_0: Arc, t_1: Fraction) -> Fraction:
    return a_0.constant + t_1 * (a_0.linear + t_1 * a_0.quadratic)

def flat_arc(s_0: coq_spec.Stretch, k_1: Known, l_2: coq_positions.ProfitLine) -> Arc:
    return Arc(s_0, k_1, l_2.fixed, l_2.rated, Fraction(0, 1))

def arc_of(f_0: Fact) -> Arc:
    return flat_arc(f_0.s, f_0.k, f_0.e.line) if type(f_0) is Flat else (lambda v_3: (lambda v_8: (lambda v_13: Arc(coq_spec.Between(f_0.a.parameter, f_0.b.parameter) if Fraction(0, 1) < v_3 else coq_spec.Between(f_0.b.parameter, f_0.a.parameter), f_0.k, f_0.a.line.fixed - f_0.a.parameter * v_8, v_8 + f_0.a.line.rated - f_0.a.parameter * v_13, v_13))(Fraction(f_0.b.line.rated - f_0.a.line.rated) / v_3))(Fraction(f_0.b.line.fixed - f_0.a.line.fixed) / v_3))(f_0.b.parameter - f_0.a.parameter)

def no_loss_from(s_0: coq_rows.Setting, t_1: Fraction) -> bool:
    return s_0.charging.same_for_all and s_0.unit_cost <= t_1

def applies_from(s_0: coq_rows.Setting, a_1: Arc, t_2: Fraction) -> bool:
    return is_exact(a_1.status) or no_loss_from(s_0, t_2)

def has_point(s_0: coq_spec.Stretch, t_1: Fraction) -> bool:
    return t_1 == s_0.t if type(s_0) is coq_spec.At else s_0.a < t_1 and t_1 < s_0.b if type(s_0) is coq_spec.Between else s_0.t < t_1 if type(s_0) is coq_spec.Above else t_1 < s_0.t

def has_interval(s_0: coq_spec.Stretch, from_1: Fraction, to_2: Fraction) -> bool:
    return False if type(s_0) is coq_spec.At else s_0.a <= from_1 and to_2 <= s_0.b if type(s_0) is coq_spec.Between else s_0.t <= from_1 if type(s_0) is coq_spec.Above else to_2 <= s_0.t
