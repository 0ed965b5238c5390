"""Generated from Twins.v by `python -m proofs_checks.coq --write`. Do not edit."""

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
from verifier.coq.generated import merging as coq_merging
from verifier.coq.generated import network_spec as coq_network_spec

def swap(a_0: primitives.Natural, b_1: primitives.Natural, i_2: primitives.Natural) -> primitives.Natural:
    return b_1 if i_2 == a_0 else a_0 if i_2 == b_1 else i_2

def weight_table(m_0: coq_merging.Market) -> tuple[tuple[Fraction, ...], ...]:
    return tuple([primitives.totals(len(m_0.merged), x_1.heard) for x_1 in m_0.merged])

def are_twins(m_0: coq_merging.Market, table_1: tuple[tuple[Fraction, ...], ...], a_2: primitives.Natural, b_3: primitives.Natural) -> bool:
    return ((m_0.merged[a_2].least_value == m_0.merged[b_3].least_value and m_0.merged[a_2].greatest_value == m_0.merged[b_3].greatest_value) and m_0.counts[a_2] == m_0.counts[b_3]) and all((table_1[a_2][x_28] == table_1[b_3][swap(a_2, b_3, x_28)] and table_1[x_28][a_2] == table_1[swap(a_2, b_3, x_28)][b_3] for x_28 in range(len(m_0.merged))))

def leaders_hold(m_0: coq_merging.Market, leaders_1: tuple[int, ...]) -> bool:
    return (lambda v_4: len(leaders_1) == v_4 and (all((coq_merging.position_at(leaders_1, x_13) == x_13 for x_13 in range(v_4))) or (lambda v_17: all(((lambda v_20: v_20 == x_18 or (v_20 < v_4 and are_twins(m_0, v_17, x_18, v_20)))(coq_merging.position_at(leaders_1, x_18)) for x_18 in range(v_4))))(weight_table(m_0))))(len(m_0.merged))
