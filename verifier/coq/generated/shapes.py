"""Generated from Shapes.v by `python -m proofs_checks.coq --write`. Do not edit."""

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
from verifier.coq.generated import positions as coq_positions
from verifier.coq.generated import rows as coq_rows
from verifier.coq.generated import spec as coq_spec

def has_structure(s_0: coq_rows.Setting, structure_1: tuple[coq_spec.Letter, ...], a_2: coq_positions.Position, b_3: coq_positions.Position) -> bool:
    return all((not (0 < a_2.values[x_4] or 0 < b_3.values[x_4]) if type(structure_1[x_4]) is coq_spec.AtZero else (0 < a_2.values[x_4] or 0 < b_3.values[x_4]) and (a_2.values[x_4] < a_2.over or b_3.values[x_4] < b_3.over) if type(structure_1[x_4]) is coq_spec.Working else not (a_2.values[x_4] < a_2.over or b_3.values[x_4] < b_3.over) for x_4 in range(s_0.count)))

def is_vector(s_0: coq_rows.Setting, e_1: coq_positions.Position, v_2: tuple[int, ...], d_3: int) -> bool:
    return d_3 == e_1.over and v_2 == e_1.values or ((0 < d_3 and len(v_2) == s_0.count) and all((v_2[x_22] * e_1.over == e_1.values[x_22] * d_3 for x_22 in range(s_0.count))))

def same_stretch(s_0: coq_spec.Stretch, s_1: coq_spec.Stretch) -> bool:
    return (s_0.t == s_1.t if type(s_1) is coq_spec.At else False) if type(s_0) is coq_spec.At else False if type(s_0) is coq_spec.Between else (s_0.t == s_1.t if type(s_1) is coq_spec.Above else False) if type(s_0) is coq_spec.Above else s_0.t == s_1.t if type(s_1) is coq_spec.Below else False

def shows_constant(s_0: coq_rows.Setting, f_1: coq_facts.Fact, s0_2: coq_spec.Stretch, structure_3: tuple[coq_spec.Letter, ...], v_4: tuple[int, ...], d_5: int) -> bool:
    return ((coq_facts.is_exact(f_1.k) and same_stretch(s0_2, f_1.s)) and is_vector(s_0, f_1.e, v_4, d_5)) and has_structure(s_0, structure_3, f_1.e, f_1.e) if type(f_1) is coq_facts.Flat else False

def shows_piece(s_0: coq_rows.Setting, f_1: coq_facts.Fact, c_2: coq_spec.Segment) -> bool:
    return False if type(f_1) is coq_facts.Flat else (((((((s_0.no_stairs and coq_facts.is_exact(f_1.k)) and c_2.first_choice == f_1.a.parameter) and c_2.last_choice == f_1.b.parameter) and is_vector(s_0, f_1.a, c_2.first_values, c_2.first_over)) and is_vector(s_0, f_1.b, c_2.last_values, c_2.last_over)) and has_structure(s_0, c_2.piece_structure, f_1.a, f_1.b)) and all((c_2.piece_events[x_23] if (not f_1.a.drives[x_23] == 0 and (not not f_1.b.drives[x_23] == 0) or (0 < f_1.a.values[x_23] and (not 0 < f_1.b.values[x_23]))) or (f_1.a.values[x_23] < f_1.a.over and (not f_1.b.values[x_23] < f_1.b.over)) else not c_2.piece_events[x_23] for x_23 in range(s_0.count)))) and (c_2.may_stop_short or any((x_77 for x_77 in tuple([c_2.piece_events[x_79] for x_79 in range(s_0.count)]))))

def shows_vector(s_0: coq_rows.Setting, f_1: coq_facts.Fact, upper_2: bool, v_3: tuple[int, ...], d_4: int) -> bool:
    return ((f_1.k.is_upper if upper_2 else f_1.k.is_lower) and coq_facts.has_point(f_1.s, Fraction(0, 1))) and is_vector(s_0, f_1.e, v_3, d_4) if type(f_1) is coq_facts.Flat else False
