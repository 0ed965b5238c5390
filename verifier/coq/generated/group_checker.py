"""Generated from GroupChecker.v by `python -m proofs_checks.coq --write`. Do not edit."""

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
from verifier.coq.generated import cases as coq_cases
from verifier.coq.generated import ceilings as coq_ceilings
from verifier.coq.generated import covers as coq_covers
from verifier.coq.generated import fans as coq_fans
from verifier.coq.generated import group_spec as coq_group_spec
from verifier.coq.generated import guarantees as coq_guarantees
from verifier.coq.generated import pricing as coq_pricing
from verifier.coq.generated import rows as coq_rows
from verifier.coq.generated import steps as coq_steps
from verifier.coq.generated import tables as coq_tables

@dataclass(frozen=True, slots=True)
class Setting:
    asked: coq_group_spec.Problem
    network_rows: coq_rows.Setting

def prepare(p_0: coq_group_spec.Problem) -> primitives.Some[Setting] | None:
    return primitives.Some(Setting(p_0, coq_rows.setting_of(p_0.network))) if coq_pricing.formed(p_0) else None

@dataclass(frozen=True, slots=True)
class State:
    last_offer: primitives.Some[coq_guarantees.Offer] | None
    tables: tuple[tuple[coq_tables.Cells, ...], ...]
    last_cover: primitives.Some[coq_covers.Cover] | None
    waiting: tuple[coq_covers.Region, ...]

def start(unused_0: Setting) -> primitives.Some[State] | None:
    return primitives.Some(State(None, (), None, ()))

@dataclass(frozen=True, slots=True)
class Cut:
    axis: primitives.Natural
    at_: Fraction

@dataclass(frozen=True, slots=True)
class Empty:
    pass

@dataclass(frozen=True, slots=True)
class Lookup:
    position: primitives.Natural
    peaks: tuple[Fraction, ...]

@dataclass(frozen=True, slots=True)
class Corners:
    proof: coq_fans.BoxProof

@dataclass(frozen=True, slots=True)
class Split:
    agent: primitives.Natural
    below: int
    above: int

@dataclass(frozen=True, slots=True)
class Narrow:
    upper: bool
    held: tuple[bool, ...]
    steps: tuple[coq_steps.Step, ...]

@dataclass(frozen=True, slots=True)
class Flat:
    spans: tuple[Fraction, ...]
Rule = Cut | Empty | Lookup | Corners | Split | Narrow | Flat

@dataclass(frozen=True, slots=True)
class Offer:
    point: tuple[Fraction, ...]
    proof: coq_guarantees.OfferProof

@dataclass(frozen=True, slots=True)
class Tabulate:
    table: tuple[coq_tables.Cells, ...]
    proof: coq_tables.TableProof

@dataclass(frozen=True, slots=True)
class Cover:
    shared: coq_covers.Cover
    tops: tuple[Fraction, ...]
    proof: coq_ceilings.FloorProof

@dataclass(frozen=True, slots=True)
class Apply:
    by_rule: Rule
Step = Offer | Tabulate | Cover | Apply

def closed_if(passes_0: bool) -> primitives.Some[tuple[coq_covers.Region, ...]] | None:
    return primitives.Some(()) if passes_0 else None

def parts_of(p_0: coq_group_spec.Problem, s_1: coq_rows.Setting, c_2: coq_covers.Cover, known_3: tuple[tuple[coq_tables.Cells, ...], ...], r_4: coq_covers.Region, x_5: Rule) -> primitives.Some[tuple[coq_covers.Region, ...]] | None:
    return primitives.Some((coq_covers.below_cut(p_0, r_4, x_5.axis, x_5.at_), *(coq_covers.above_cut(p_0, r_4, x_5.axis, x_5.at_), *()))) if type(x_5) is Cut else closed_if(coq_covers.is_empty(p_0, s_1, r_4)) if type(x_5) is Empty else closed_if(x_5.position < len(known_3) and coq_covers.looks_up(p_0, c_2, r_4, known_3[x_5.position], x_5.peaks)) if type(x_5) is Lookup else closed_if(coq_fans.box_passes(p_0, s_1, c_2, r_4, x_5.proof)) if type(x_5) is Corners else (primitives.Some((coq_cases.with_most(r_4, coq_cases.with_entry(s_1, r_4.most, x_5.agent, x_5.below)), *(coq_cases.with_fewest(r_4, coq_cases.with_entry(s_1, r_4.fewest, x_5.agent, x_5.above)), *()))) if coq_cases.may_split(p_0, c_2, x_5.agent, x_5.below, x_5.above) else None) if type(x_5) is Split else (lambda v_14: primitives.Some((v_14.value, *())) if v_14 is not None else None)(coq_cases.narrowed(p_0, s_1, c_2, r_4, x_5.upper, x_5.held, x_5.steps)) if type(x_5) is Narrow else closed_if(coq_covers.is_flat(p_0, s_1, c_2, r_4, x_5.spans))

def apply_rule(p_0: coq_group_spec.Problem, s_1: coq_rows.Setting, now_2: State, x_3: Rule) -> State:
    return ((lambda v_10: State(now_2.last_offer, now_2.tables, primitives.Some(now_2.last_cover.value), v_10.value + now_2.waiting[0 + 1:]) if v_10 is not None else now_2)(parts_of(p_0, s_1, now_2.last_cover.value, now_2.tables, now_2.waiting[0], x_3)) if 0 < len(now_2.waiting) else now_2) if now_2.last_cover is not None else now_2

def advance(w_0: Setting, now_1: State, x_2: Step) -> State:
    return (lambda v_3: State(primitives.Some(v_3.value), now_1.tables, now_1.last_cover, now_1.waiting) if v_3 is not None else now_1)(coq_guarantees.offer_of(w_0.asked, w_0.network_rows, x_2.point, x_2.proof)) if type(x_2) is Offer else (State(now_1.last_offer, now_1.tables + (x_2.table,), now_1.last_cover, now_1.waiting) if coq_tables.table_passes(w_0.asked, w_0.network_rows, x_2.table, x_2.proof) else now_1) if type(x_2) is Tabulate else (State(now_1.last_offer, now_1.tables, primitives.Some(x_2.shared), (coq_covers.whole_region(w_0.asked, w_0.network_rows, x_2.shared, x_2.tops), *())) if coq_covers.cover_passes(w_0.asked, w_0.network_rows, x_2.shared, x_2.tops, x_2.proof) else now_1) if type(x_2) is Cover else apply_rule(w_0.asked, w_0.network_rows, now_1, x_2.by_rule)

def offer_shows(p_0: coq_group_spec.Problem, s_1: coq_rows.Setting, o_2: coq_guarantees.Offer, c_3: coq_group_spec.Claim) -> bool:
    return coq_guarantees.is_offered(p_0, s_1, o_2, c_3.point) and coq_guarantees.in_order_at(s_1, c_3.vector, o_2.at_least) if type(c_3) is coq_group_spec.AtLeast else coq_guarantees.is_offered(p_0, s_1, o_2, c_3.point) and coq_guarantees.in_order_at(s_1, o_2.at_most, c_3.vector) if type(c_3) is coq_group_spec.AtMost else (coq_guarantees.is_offered(p_0, s_1, o_2, c_3.point) and coq_guarantees.earned_by(p_0, s_1, o_2, o_2.at_least, o_2.worst_at_most) == c_3.amount) and coq_guarantees.earned_by(p_0, s_1, o_2, o_2.worst_at_most, o_2.at_least) == c_3.amount if type(c_3) is coq_group_spec.Earns else coq_guarantees.is_offered(p_0, s_1, o_2, c_3.point) and c_3.amount <= coq_guarantees.earned_by(p_0, s_1, o_2, o_2.at_least, o_2.at_most) if type(c_3) is coq_group_spec.Guarantee else False

def confirms(w_0: Setting, now_1: State, unused_2: tuple[()], c_3: coq_group_spec.Claim) -> bool:
    return (len(now_1.waiting) == 0 and now_1.last_cover.value.claimed <= c_3.amount if now_1.last_cover is not None else False) if type(c_3) is coq_group_spec.Bound else c_3.bound - c_3.earned <= c_3.epsilon * (c_3.bound if Fraction(0, 1) <= c_3.bound else -c_3.bound) if type(c_3) is coq_group_spec.Within else offer_shows(w_0.asked, w_0.network_rows, now_1.last_offer.value, c_3) if now_1.last_offer is not None else False
