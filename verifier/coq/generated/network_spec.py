"""Generated from NetworkSpec.v by `python -m proofs_checks.coq --write`. Do not edit."""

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
class Customer:
    least_value: Fraction
    greatest_value: Fraction
    heard: tuple[tuple[int, Fraction], ...]
Network = tuple[Customer, ...]

def nobody() -> Customer:
    return Customer(Fraction(0, 1), Fraction(0, 1), ())

@dataclass(frozen=True, slots=True)
class Profile:
    numerators: tuple[int, ...]
    common_denominator: int
