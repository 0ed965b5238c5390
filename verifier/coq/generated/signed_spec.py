"""Generated from SignedSpec.v by `python -m proofs_checks.coq --write`. Do not edit."""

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
    customers: coq_network_spec.Network
    price: Fraction
    cost: Fraction

@dataclass(frozen=True, slots=True)
class Equilibrium:
    buying: coq_network_spec.Profile
    earned: Fraction

@dataclass(frozen=True, slots=True)
class NearEquilibrium:
    buying: coq_network_spec.Profile
    residual: Fraction
    earned: Fraction

@dataclass(frozen=True, slots=True)
class NoEquilibrium:
    pass
Claim = Equilibrium | NearEquilibrium | NoEquilibrium
