"""Generated from GroupSpec.v by `python -m proofs_checks.coq --write`. Do not edit."""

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
from verifier.coq.generated import spec as coq_spec

@dataclass(frozen=True, slots=True)
class Group:
    group_offset: Fraction
    group_rate: Fraction
    group_axis: primitives.Natural

@dataclass(frozen=True, slots=True)
class Problem:
    network: coq_spec.Problem
    groups: tuple[Group, ...]
    members: tuple[primitives.Natural, ...]
    dimension: primitives.Natural

def no_group() -> Group:
    return Group(Fraction(0, 1), Fraction(0, 1), 0)

@dataclass(frozen=True, slots=True)
class AtLeast:
    point: tuple[Fraction, ...]
    vector: tuple[Fraction, ...]

@dataclass(frozen=True, slots=True)
class AtMost:
    point: tuple[Fraction, ...]
    vector: tuple[Fraction, ...]

@dataclass(frozen=True, slots=True)
class Earns:
    point: tuple[Fraction, ...]
    amount: Fraction

@dataclass(frozen=True, slots=True)
class Guarantee:
    point: tuple[Fraction, ...]
    amount: Fraction

@dataclass(frozen=True, slots=True)
class Bound:
    amount: Fraction

@dataclass(frozen=True, slots=True)
class Within:
    earned: Fraction
    bound: Fraction
    epsilon: Fraction
Claim = AtLeast | AtMost | Earns | Guarantee | Bound | Within
