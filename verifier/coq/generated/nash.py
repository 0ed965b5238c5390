"""Generated from Nash.v by `python -m proofs_checks.coq --write`. Do not edit."""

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
class X:
    i: primitives.Natural

@dataclass(frozen=True, slots=True)
class Y:
    k: primitives.Natural

@dataclass(frozen=True, slots=True)
class U:
    i: primitives.Natural
    j: primitives.Natural

@dataclass(frozen=True, slots=True)
class V:
    k: primitives.Natural
    l: primitives.Natural
Agent = X | Y | U | V

def agent_at(m_0: primitives.Natural, n_1: primitives.Natural, a_2: primitives.Natural) -> Agent:
    return X(a_2) if a_2 < m_0 else Y(max(0, a_2 - m_0)) if a_2 < m_0 + n_1 else (lambda v_23: U(v_23 // m_0, v_23 % m_0))(max(0, a_2 - (m_0 + n_1))) if a_2 < m_0 + n_1 + m_0 * m_0 else (lambda v_36: V(v_36 // n_1, v_36 % n_1))(max(0, a_2 - (m_0 + n_1 + m_0 * m_0)))
