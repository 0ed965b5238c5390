"""Generated from PartitionSpec.v by `python -m proofs_checks.coq --write`. Do not edit."""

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
from verifier.coq.generated import spec as coq_spec

@dataclass(frozen=True, slots=True)
class Problem:
    customers: coq_network_spec.Network
    side_of: coq_spec.Side
    group_count: primitives.Natural
    cost: Fraction

@dataclass(frozen=True, slots=True)
class Earns:
    prices: tuple[Fraction, ...]
    groups: tuple[primitives.Natural, ...]
    earned: Fraction

@dataclass(frozen=True, slots=True)
class EarnsAtLeast:
    prices: tuple[Fraction, ...]
    groups: tuple[primitives.Natural, ...]
    earned: Fraction

@dataclass(frozen=True, slots=True)
class Bound:
    most: Fraction
Claim = Earns | EarnsAtLeast | Bound
