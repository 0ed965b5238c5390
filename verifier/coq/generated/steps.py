"""Generated from Steps.v by `python -m proofs_checks.coq --write`. Do not edit."""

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
from verifier.coq.generated import barriers as coq_barriers
from verifier.coq.generated import descents as coq_descents
from verifier.coq.generated import facts as coq_facts
from verifier.coq.generated import lifts as coq_lifts
from verifier.coq.generated import packing as coq_packing
from verifier.coq.generated import positions as coq_positions
from verifier.coq.generated import rows as coq_rows
from verifier.coq.generated import spec as coq_spec

@dataclass(frozen=True, slots=True)
class State:
    here: coq_positions.Position
    bounding: bool
    past: bool
    latest: coq_facts.Fact
    arcs: tuple[coq_facts.Arc, ...]
    ahead: coq_packing.Forecast

@dataclass(frozen=True, slots=True)
class Restart:
    t: Fraction
    over: int

@dataclass(frozen=True, slots=True)
class Move:
    t: Fraction
    over: int
    values: tuple[int, ...]
    ranks: tuple[int, ...]

@dataclass(frozen=True, slots=True)
class Cascade:
    batches: tuple[coq_lifts.Batch, ...]

@dataclass(frozen=True, slots=True)
class Descend:
    flights: tuple[coq_descents.Flight, ...]

@dataclass(frozen=True, slots=True)
class Foresee:
    bits: int
    vectors: tuple[tuple[int, tuple[int, ...]], ...]

@dataclass(frozen=True, slots=True)
class Pass:
    pass

@dataclass(frozen=True, slots=True)
class NoteHere:
    pass

@dataclass(frozen=True, slots=True)
class NoteAhead:
    pass

@dataclass(frozen=True, slots=True)
class NoteBehind:
    pass
Step = Restart | Move | Cascade | Descend | Foresee | Pass | NoteHere | NoteAhead | NoteBehind

def at_origin(s_0: coq_rows.Setting, f_1: coq_packing.Forecast, t_2: Fraction, over_3: int) -> primitives.Some[coq_positions.Position] | None:
    return coq_positions.measure(s_0, f_1, t_2, over_3, tuple([0 if s_0.upwards else over_3 for x_4 in range(s_0.count)]))

def start(s_0: coq_rows.Setting) -> primitives.Some[State] | None:
    return (lambda v_1: primitives.Some(State(v_1.value, True, False, coq_facts.Flat(coq_spec.At(Fraction(0, 1)), v_1.value, coq_facts.Known(False, False)), (), coq_packing.no_forecast())) if v_1 is not None else None)(at_origin(s_0, coq_packing.no_forecast(), Fraction(0, 1), 1))

def go(now_0: State, e_1: coq_positions.Position, bounding_2: bool, past_3: bool) -> State:
    return State(e_1, bounding_2, past_3, now_0.latest, now_0.arcs, now_0.ahead)

def note(now_0: State, f_1: coq_facts.Fact) -> State:
    return State(now_0.here, now_0.bounding, now_0.past, f_1, now_0.arcs + (coq_facts.arc_of(f_1),), now_0.ahead)

def note_flat(s_0: coq_rows.Setting, now_1: State, s0_2: coq_spec.Stretch, is_bound_3: bool, is_barrier_4: bool) -> State:
    return note(now_1, coq_facts.Flat(s0_2, now_1.here, coq_facts.by_side(s_0, is_bound_3, is_barrier_4)))

def move(s_0: coq_rows.Setting, now_1: State, b_2: coq_positions.Position, ranks_3: tuple[int, ...]) -> State:
    return (lambda v_8: (lambda v_13: go(now_1, b_2, v_13, now_1.past) if now_1.here.parameter == b_2.parameter else note(go(now_1, b_2, v_13, False), coq_facts.Sloped(now_1.here, b_2, coq_facts.by_side(s_0, v_13, coq_barriers.barrier_between(s_0, now_1.here, b_2)))))((now_1.bounding and v_8) and coq_lifts.may_lift(s_0, now_1.past, now_1.here, b_2, ranks_3)))(b_2.parameter <= now_1.here.parameter if s_0.upwards else now_1.here.parameter <= b_2.parameter)

def descend(s_0: coq_rows.Setting, now_1: State, flights_2: tuple[coq_descents.Flight, ...]) -> State:
    return (lambda v_7: (lambda v_8: State(v_8.value, not s_0.upwards, True, now_1.latest, now_1.arcs + v_7.roof_arcs, now_1.ahead) if v_8 is not None else now_1)(coq_positions.measure(s_0, now_1.ahead, v_7.reached, now_1.here.over, v_7.roof)))(reduce(lambda x_5, y_6: coq_descents.fly(s_0, now_1.here.over, x_5, y_6), flights_2, coq_descents.Descent(now_1.here.parameter, now_1.here.values, ()))) if s_0.charging.same_for_all and (coq_barriers.barrier_behind(s_0, now_1.here) if s_0.upwards else now_1.bounding) else now_1

def advance(s_0: coq_rows.Setting, now_1: State, x_2: Step) -> State:
    return (lambda v_3: go(now_1, v_3.value, True, False) if v_3 is not None else now_1)(at_origin(s_0, now_1.ahead, x_2.t, x_2.over)) if type(x_2) is Restart else (lambda v_4: move(s_0, now_1, v_4.value, x_2.ranks) if v_4 is not None else now_1)(coq_positions.measure(s_0, now_1.ahead, x_2.t, x_2.over, x_2.values)) if type(x_2) is Move else (lambda v_5: (lambda v_6: go(now_1, v_6.value, now_1.bounding, now_1.past) if v_6 is not None else now_1)(coq_positions.measure(s_0, now_1.ahead, now_1.here.parameter, now_1.here.over, v_5.value)) if v_5 is not None else now_1)(coq_lifts.lift_in_batches(s_0, now_1.past, now_1.here.parameter, now_1.here.over, now_1.here.values, x_2.batches)) if type(x_2) is Cascade else descend(s_0, now_1, x_2.flights) if type(x_2) is Descend else State(now_1.here, now_1.bounding, now_1.past, now_1.latest, now_1.arcs, coq_packing.foresee(s_0, x_2.bits, x_2.vectors)) if type(x_2) is Foresee else go(now_1, now_1.here, now_1.bounding, True) if type(x_2) is Pass else note_flat(s_0, now_1, coq_spec.At(now_1.here.parameter), now_1.bounding and (not now_1.past), coq_barriers.barrier_here(s_0, now_1.here)) if type(x_2) is NoteHere else note_flat(s_0, now_1, coq_spec.Below(now_1.here.parameter) if s_0.upwards else coq_spec.Above(now_1.here.parameter), now_1.bounding, coq_barriers.barrier_ahead(s_0, now_1.here)) if type(x_2) is NoteAhead else (lambda v_11: note_flat(s_0, now_1, coq_spec.Above(now_1.here.parameter) if s_0.upwards else coq_spec.Below(now_1.here.parameter), (((now_1.bounding and (not now_1.past)) and v_11) and coq_barriers.barrier_here(s_0, now_1.here)) and coq_barriers.payers_at_origin(s_0, now_1.here), v_11))(coq_barriers.barrier_behind(s_0, now_1.here))
