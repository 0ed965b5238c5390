"""Generated from Pairs.v by `python -m proofs_checks.coq --write`. Do not edit."""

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
from verifier.coq.generated import network_spec as coq_network_spec

def no_entry() -> tuple[int, Fraction]:
    return (0, Fraction(0, 1))

def mutual(n_0: coq_network_spec.Network, i_1: primitives.Natural, e_2: tuple[int, Fraction], back_3: int) -> Fraction:
    return (lambda v_11: coq_entries.smaller(e_2[1], v_11[max(0, back_3)][1]) if coq_entries.is_position(len(v_11), back_3) and v_11[max(0, back_3)][0] == i_1 else Fraction(0, 1))((lambda v_10: v_10.heard)(n_0[max(0, e_2[0])]))

def charge_of(n_0: coq_network_spec.Network, backs_1: tuple[tuple[int, ...], ...], i_2: primitives.Natural) -> Fraction:
    return n_0[i_2].greatest_value + sum([x_9[1] for x_9 in n_0[i_2].heard]) - Fraction(1, 2 * 1) * coq_entries.total_of(tuple([mutual(n_0, i_2, n_0[i_2].heard[x_15], backs_1[i_2][x_15]) for x_15 in range(len(n_0[i_2].heard))]))

def pairs_apply(n_0: coq_network_spec.Network) -> bool:
    return all(((x_1.least_value == x_1.greatest_value and Fraction(0, 1) <= x_1.greatest_value) and coq_entries.increasing(tuple([x_11[0] for x_11 in x_1.heard])) for x_1 in n_0))

def pairs_bound(n_0: coq_network_spec.Network, backs_1: tuple[tuple[int, ...], ...]) -> Fraction:
    return coq_entries.total_of(tuple([charge_of(n_0, backs_1, x_2) for x_2 in range(len(n_0))]))
