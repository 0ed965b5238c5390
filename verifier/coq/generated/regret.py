"""Generated from Regret.v by `python -m proofs_checks.coq --write`. Do not edit."""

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
from verifier.coq.generated import entries as coq_entries

def cell(table_0: tuple[tuple[Fraction, ...], ...], i_1: primitives.Natural, k_2: primitives.Natural) -> Fraction:
    return table_0[i_1][k_2]

def transpose(m_0: primitives.Natural, n_1: primitives.Natural, table_2: tuple[tuple[Fraction, ...], ...]) -> tuple[tuple[Fraction, ...], ...]:
    return tuple([tuple([cell(table_2, x_5, x_3) for x_5 in range(m_0)]) for x_3 in range(n_1)])

def is_mixed(m_0: primitives.Natural, x_1: tuple[Fraction, ...]) -> bool:
    return (len(x_1) == m_0 and all((Fraction(0, 1) <= x_1[x_10] for x_10 in range(m_0)))) and coq_entries.total_of(tuple([x_1[x_18] for x_18 in range(m_0)])) == Fraction(1, 1)

def earnings(m_0: primitives.Natural, n_1: primitives.Natural, table_2: tuple[tuple[Fraction, ...], ...], y_3: tuple[Fraction, ...]) -> tuple[Fraction, ...]:
    return tuple([coq_entries.total_of(tuple([cell(table_2, x_4, x_6) * y_3[x_6] for x_6 in range(n_1)])) for x_4 in range(m_0)])

def regret_of(m_0: primitives.Natural, earned_1: tuple[Fraction, ...], x_2: tuple[Fraction, ...]) -> Fraction:
    return coq_entries.largest(earned_1) - coq_entries.total_of(tuple([x_2[x_5] * earned_1[x_5] for x_5 in range(m_0)]))

def support_regret_of(m_0: primitives.Natural, earned_1: tuple[Fraction, ...], x_2: tuple[Fraction, ...]) -> Fraction:
    return (lambda v_3: coq_entries.largest(tuple([v_3 - earned_1[x_4] for x_4 in tuple([x_10 for x_10 in tuple([x_12 for x_12 in range(m_0)]) if Fraction(0, 1) < x_2[x_10]])])))(coq_entries.largest(earned_1))

def range_of(m_0: primitives.Natural, n_1: primitives.Natural, table_2: tuple[tuple[Fraction, ...], ...]) -> Fraction:
    return (lambda v_7: coq_entries.largest(tuple([coq_entries.largest(tuple([v_7 - cell(table_2, x_8, x_10) for x_10 in range(n_1)])) for x_8 in range(m_0)])))(coq_entries.largest(tuple([coq_entries.largest(tuple([cell(table_2, x_3, x_5) for x_5 in range(n_1)])) for x_3 in range(m_0)])))
