"""Generated from Entries.v by `python -m proofs_checks.coq --write`. Do not edit."""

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

def larger(a_0: Fraction, b_1: Fraction) -> Fraction:
    return b_1 if a_0 < b_1 else a_0

def smaller(a_0: Fraction, b_1: Fraction) -> Fraction:
    return a_0 if a_0 < b_1 else b_1

def largest(v_0: tuple[Fraction, ...]) -> Fraction:
    return reduce(lambda x_1, y_2: larger(x_1, y_2), v_0, v_0[0])

def total_of(v_0: tuple[Fraction, ...]) -> Fraction:
    return sum([x_1 for x_1 in v_0])

def is_position(n_0: primitives.Natural, j_1: int) -> bool:
    return 0 <= j_1 and j_1 < n_0

def increasing(v_0: tuple[int, ...]) -> bool:
    return all((v_0[x_1] < v_0[x_1 + 1] for x_1 in range(max(0, len(v_0) - (0 + 1)))))

def nonzero(entries_0: tuple[tuple[int, Fraction], ...]) -> tuple[tuple[int, Fraction], ...]:
    return tuple([x_1 for x_1 in entries_0 if not x_1[1].numerator == 0])

def same_entries(entries_0: tuple[tuple[int, Fraction], ...], others_1: tuple[tuple[int, Fraction], ...]) -> bool:
    return (lambda v_2: (lambda v_3: len(v_2) == len(v_3) and all((x_12[0][0] == x_12[1][0] and x_12[0][1] == x_12[1][1] for x_12 in tuple(zip(v_2, v_3)))))(nonzero(others_1)))(nonzero(entries_0))
