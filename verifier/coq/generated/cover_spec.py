"""Generated from CoverSpec.v by `python -m proofs_checks.coq --write`. Do not edit."""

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
from verifier.coq.generated import cover as coq_cover
from verifier.coq.generated import network_spec as coq_network_spec
from verifier.coq.generated import partition_spec as coq_partition_spec
from verifier.coq.generated import spec as coq_spec

@dataclass(frozen=True, slots=True)
class Problem:
    vertex_count: primitives.Natural
    edges: tuple[coq_cover.Edge, ...]
    customers: coq_network_spec.Network

@dataclass(frozen=True, slots=True)
class MinimumCover:
    vertices: tuple[primitives.Natural, ...]

@dataclass(frozen=True, slots=True)
class BestRevenue:
    vertices: tuple[primitives.Natural, ...]
    revenue: Fraction

@dataclass(frozen=True, slots=True)
class Pricing:
    pricing_claim: coq_partition_spec.Claim
Claim = MinimumCover | BestRevenue | Pricing

def seller(p_0: Problem) -> coq_partition_spec.Problem:
    return coq_partition_spec.Problem(p_0.customers, coq_spec.Pessimistic(), 0 + 1 + 1, Fraction(0, 1))
