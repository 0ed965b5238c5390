"""Generated from Spec.v by `python -m proofs_checks.coq --write`. Do not edit."""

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

@dataclass(frozen=True, slots=True)
class Pessimistic:
    pass

@dataclass(frozen=True, slots=True)
class Optimistic:
    pass
Side = Pessimistic | Optimistic

@dataclass(frozen=True, slots=True)
class StatedBand:
    stated_from: Fraction
    stated_to: Fraction
    stated_share: Fraction

@dataclass(frozen=True, slots=True)
class Agent:
    stated_low: Fraction
    stated_high: Fraction
    offset: Fraction
    rate: Fraction
    inflow: tuple[tuple[int, Fraction], ...]
    drawn_from: primitives.Some[int] | None

@dataclass(frozen=True, slots=True)
class Problem:
    agents: tuple[Agent, ...]
    side_of: Side
    sale_cost: Fraction
    value_error: Fraction
    weight_error: Fraction
    lowest: Fraction
    highest: primitives.Some[Fraction] | None
    distributions: tuple[tuple[StatedBand, ...], ...]

def no_agent() -> Agent:
    return Agent(Fraction(0, 1), Fraction(0, 1), Fraction(0, 1), Fraction(0, 1), (), None)

@dataclass(frozen=True, slots=True)
class At:
    t: Fraction

@dataclass(frozen=True, slots=True)
class Between:
    a: Fraction
    b: Fraction

@dataclass(frozen=True, slots=True)
class Above:
    t: Fraction

@dataclass(frozen=True, slots=True)
class Below:
    t: Fraction
Stretch = At | Between | Above | Below

@dataclass(frozen=True, slots=True)
class AtZero:
    pass

@dataclass(frozen=True, slots=True)
class Working:
    pass

@dataclass(frozen=True, slots=True)
class AtOne:
    pass
Letter = AtZero | Working | AtOne

@dataclass(frozen=True, slots=True)
class Segment:
    first_choice: Fraction
    first_values: tuple[int, ...]
    first_over: int
    last_choice: Fraction
    last_values: tuple[int, ...]
    last_over: int
    piece_structure: tuple[Letter, ...]
    piece_events: tuple[bool, ...]
    may_stop_short: bool

@dataclass(frozen=True, slots=True)
class Listed:
    listed: tuple[Fraction, ...]

@dataclass(frozen=True, slots=True)
class Ladder:
    first: Fraction
    last: Fraction
    spacing: Fraction
PriceList = Listed | Ladder

@dataclass(frozen=True, slots=True)
class Constant:
    on: Stretch
    structure: tuple[Letter, ...]
    values: tuple[int, ...]
    over: int

@dataclass(frozen=True, slots=True)
class Piece:
    stated: Segment

@dataclass(frozen=True, slots=True)
class AtLeast:
    values: tuple[int, ...]
    over: int

@dataclass(frozen=True, slots=True)
class AtMost:
    values: tuple[int, ...]
    over: int

@dataclass(frozen=True, slots=True)
class Earns:
    t: Fraction
    amount: Fraction

@dataclass(frozen=True, slots=True)
class Guarantee:
    t: Fraction
    amount: Fraction

@dataclass(frozen=True, slots=True)
class Bound:
    amount: Fraction

@dataclass(frozen=True, slots=True)
class Among:
    choices: PriceList
    t: Fraction
    amount: Fraction

@dataclass(frozen=True, slots=True)
class Best:
    t: Fraction
    supremum: Fraction
    attained: bool
Claim = Constant | Piece | AtLeast | AtMost | Earns | Guarantee | Bound | Among | Best
