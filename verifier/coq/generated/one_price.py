"""Generated from OnePrice.v by `python -m proofs_checks.coq --write`. Do not edit."""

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
from verifier.coq.generated import price_lists as coq_price_lists
from verifier.coq.generated import profits as coq_profits
from verifier.coq.generated import rows as coq_rows
from verifier.coq.generated import shapes as coq_shapes
from verifier.coq.generated import spec as coq_spec
from verifier.coq.generated import steps as coq_steps
from verifier.coq.generated import tour as coq_tour

def prepare(x_0: coq_spec.Problem) -> primitives.Some[coq_rows.Setting] | None:
    return coq_rows.checked_setting(x_0)

def start(x_0: coq_rows.Setting) -> primitives.Some[coq_steps.State] | None:
    return coq_steps.start(x_0)

def advance(x_0: coq_rows.Setting, x_1: coq_steps.State, x_2: coq_steps.Step) -> coq_steps.State:
    return coq_steps.advance(x_0, x_1, x_2)

@dataclass(frozen=True, slots=True)
class Advice:
    stops: tuple[coq_tour.Stop, ...]
    beside: Fraction

def confirms(s_0: coq_rows.Setting, now_1: coq_steps.State, a_2: Advice, c_3: coq_spec.Claim) -> bool:
    return coq_shapes.shows_constant(s_0, now_1.latest, c_3.on, c_3.structure, c_3.values, c_3.over) if type(c_3) is coq_spec.Constant else coq_shapes.shows_piece(s_0, now_1.latest, c_3.stated) if type(c_3) is coq_spec.Piece else coq_shapes.shows_vector(s_0, now_1.latest, False, c_3.values, c_3.over) if type(c_3) is coq_spec.AtLeast else coq_shapes.shows_vector(s_0, now_1.latest, True, c_3.values, c_3.over) if type(c_3) is coq_spec.AtMost else coq_profits.shows_earnings(s_0, now_1.arcs, c_3.t, c_3.amount) if type(c_3) is coq_spec.Earns else coq_profits.shows_guarantee(s_0, now_1.arcs, c_3.t, c_3.amount) if type(c_3) is coq_spec.Guarantee else coq_profits.shows_bound(s_0, now_1.arcs, a_2.stops, c_3.amount) if type(c_3) is coq_spec.Bound else coq_price_lists.shows_among(s_0, now_1.arcs, a_2.stops, c_3.choices, c_3.t, c_3.amount) if type(c_3) is coq_spec.Among else coq_profits.shows_best(s_0, now_1.arcs, a_2.stops, a_2.beside, c_3.t, c_3.supremum, c_3.attained)
