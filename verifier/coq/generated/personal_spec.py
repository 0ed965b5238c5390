"""Generated from PersonalSpec.v by `python -m proofs_checks.coq --write`. Do not edit."""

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
class BuyAtLeast:
    asked: tuple[Fraction, ...]
    values: tuple[int, ...]
    over: int

@dataclass(frozen=True, slots=True)
class EarnAtLeast:
    asked: tuple[Fraction, ...]
    amount: Fraction

@dataclass(frozen=True, slots=True)
class NoneEarnMore:
    amount: Fraction
Claim = BuyAtLeast | EarnAtLeast | NoneEarnMore
