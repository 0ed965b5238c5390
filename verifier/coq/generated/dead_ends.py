"""Generated from DeadEnds.v by `python -m proofs_checks.coq --write`. Do not edit."""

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

@dataclass(frozen=True, slots=True)
class Unsplit:
    pass

@dataclass(frozen=True, slots=True)
class CaseZ:
    pass

@dataclass(frozen=True, slots=True)
class CaseW:
    pass

@dataclass(frozen=True, slots=True)
class CaseO:
    pass
Case = Unsplit | CaseZ | CaseW | CaseO

def case_at(branch_0: tuple[Case, ...], i_1: primitives.Natural) -> Case:
    return branch_0[i_1]

def has_fixed_value(c_0: coq_network_spec.Customer) -> bool:
    return c_0.least_value == c_0.greatest_value

def cases_of(c_0: coq_network_spec.Customer) -> tuple[Case, ...]:
    return (CaseZ(), *(CaseO(), *())) if has_fixed_value(c_0) else (CaseZ(), *(CaseW(), *(CaseO(), *())))

def split_on(n_0: coq_network_spec.Network, branch_1: tuple[Case, ...], i_2: primitives.Natural) -> tuple[tuple[Case, ...], ...]:
    return tuple([tuple([x_3 if x_5 == i_2 else case_at(branch_1, x_5) for x_5 in range(len(n_0))]) for x_3 in cases_of(n_0[i_2])])

def has_right_sign(c_0: Case, multiplier_1: Fraction) -> bool:
    return False if type(c_0) is Unsplit else multiplier_1 < Fraction(0, 1) if type(c_0) is CaseZ else True if type(c_0) is CaseW else Fraction(0, 1) < multiplier_1

def is_strict(who_0: coq_network_spec.Customer, c_1: Case) -> bool:
    return has_fixed_value(who_0) if type(c_1) is CaseZ else False

def slopes_of(n_0: coq_network_spec.Network, term_1: tuple[int, Fraction]) -> tuple[tuple[int, Fraction], ...]:
    return (lambda v_8: ((term_1[0], term_1[1] * (v_8.least_value - v_8.greatest_value)), *tuple([(x_17[0], term_1[1] * x_17[1]) for x_17 in v_8.heard])))(n_0[max(0, term_1[0])])

def most_of(c_0: Case, slope_1: Fraction) -> Fraction:
    return Fraction(0, 1) if type(c_0) is CaseZ else slope_1 if type(c_0) is CaseO else coq_entries.larger(Fraction(0, 1), slope_1)

def greatest_sum(n_0: coq_network_spec.Network, price_1: Fraction, branch_2: tuple[Case, ...], terms_3: tuple[tuple[int, Fraction], ...]) -> Fraction:
    return (lambda v_10: sum([x_13[1] * ((lambda v_27: v_27.greatest_value)(n_0[max(0, x_13[0])]) - price_1) for x_13 in terms_3]) + coq_entries.total_of(tuple([most_of(case_at(branch_2, x_28), v_10[x_28]) for x_28 in range(len(n_0))])))(primitives.totals(len(n_0), tuple([y_9 for x_8 in terms_3 for y_9 in slopes_of(n_0, x_8)])))

def rules_out(n_0: coq_network_spec.Network, price_1: Fraction, branch_2: tuple[Case, ...], terms_3: tuple[tuple[int, Fraction], ...]) -> bool:
    return all((coq_entries.is_position(len(n_0), x_6[0]) and has_right_sign(case_at(branch_2, max(0, x_6[0])), x_6[1]) for x_6 in terms_3)) and (lambda v_20: v_20 < Fraction(0, 1) or (v_20 == Fraction(0, 1) and any((is_strict(n_0[max(0, x_29[0])], case_at(branch_2, max(0, x_29[0]))) for x_29 in terms_3))))(greatest_sum(n_0, price_1, branch_2, terms_3))
