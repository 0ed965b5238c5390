"""Generated from NashSpec.v by `python -m proofs_checks.coq --write`. Do not edit."""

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
from verifier.coq.generated import network_spec as coq_network_spec

@dataclass(frozen=True, slots=True)
class Problem:
    row_count: primitives.Natural
    column_count: primitives.Natural
    row_payoffs: tuple[tuple[Fraction, ...], ...]
    column_payoffs: tuple[tuple[Fraction, ...], ...]
    delta: Fraction
    customers: coq_network_spec.Network

@dataclass(frozen=True, slots=True)
class Strategies:
    row: tuple[Fraction, ...]
    column: tuple[Fraction, ...]
    regret: Fraction
    support_regret: Fraction

@dataclass(frozen=True, slots=True)
class FromGadget:
    row: tuple[Fraction, ...]
    column: tuple[Fraction, ...]
    buying: coq_network_spec.Profile
    revenue: Fraction

@dataclass(frozen=True, slots=True)
class RegretBound:
    support_regret: Fraction
    bound: Fraction
Claim = Strategies | FromGadget | RegretBound
