"""Untrusted: names for a parsed line, and for the fields of the checker's tuples in the order of the Coq records."""

from fractions import Fraction
from typing import Any, NamedTuple

Fields = dict[str, Any]


class Setting(NamedTuple):
    question: Any
    size: int
    rows: Any
    upwards: bool
    margins: Any
    rates: Any
    money: int
    one_price: bool


class Problem(NamedTuple):
    agents: Any
    side: Any
    cost: Fraction
    value_error: Fraction
    weight_error: Fraction
    lowest: Fraction
    highest: Any


class Row(NamedTuple):
    base: int
    slope: int
    width: int
    sources: Any
    is_eager: bool


class Position(NamedTuple):
    parameter: Fraction
    over: int
    values: tuple[int, ...]
    drives: tuple[int, ...]
    fixed: Fraction
    rated: Fraction


class State(NamedTuple):
    here: Any
    bounding: bool
    past: bool
    latest: Any
    arcs: Any


class Arc(NamedTuple):
    domain: Any
    status: tuple[bool, bool]
    constant: Fraction
    linear: Fraction
    quadratic: Fraction
