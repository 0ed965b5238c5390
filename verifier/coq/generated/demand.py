"""Generated from Demand.v by `python -m proofs_checks.coq --write`. Do not edit."""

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

def is_network(n_0: coq_network_spec.Network) -> bool:
    return (lambda v_3: all((x_4.least_value <= x_4.greatest_value and all((coq_entries.is_position(v_3, x_10[0]) for x_10 in x_4.heard)) for x_4 in n_0)))(len(n_0))

def no_negative_weight(n_0: coq_network_spec.Network) -> bool:
    return all((all((0 <= x_3[1].numerator for x_3 in x_1.heard)) for x_1 in n_0))

@dataclass(frozen=True, slots=True)
class Buyer:
    highest_value: Fraction
    spread: Fraction
    unit_of: int
    gains: tuple[tuple[primitives.Natural, int], ...]

def buyer_of(c_0: coq_network_spec.Customer) -> Buyer:
    return (lambda v_9: Buyer(c_0.greatest_value, c_0.greatest_value - c_0.least_value, v_9, tuple([(max(0, x_12[0]), x_12[1].numerator * (v_9 // x_12[1].denominator)) for x_12 in c_0.heard])))(reduce(lambda x_1, y_2: lcm(x_1, y_2[1].denominator), c_0.heard, 1))

def buyers_of(n_0: coq_network_spec.Network) -> tuple[Buyer, ...]:
    return tuple([buyer_of(x_1) for x_1 in n_0])

def buyer_at(buyers_0: tuple[Buyer, ...], i_1: primitives.Natural) -> Buyer:
    return buyers_0[i_1]

def ratio(x_0: int, over_1: int) -> Fraction:
    return Fraction(x_0) / over_1

def share_at(v_0: coq_network_spec.Profile, i_1: primitives.Natural) -> Fraction:
    return ratio(v_0.numerators[i_1], v_0.common_denominator)

def is_profile(n_0: primitives.Natural, v_1: coq_network_spec.Profile) -> bool:
    return (0 < v_1.common_denominator and len(v_1.numerators) == n_0) and all((0 <= x_12 and x_12 <= v_1.common_denominator for x_12 in v_1.numerators))

def top(b_0: Buyer, values_1: tuple[int, ...], over_2: int) -> Fraction:
    return b_0.highest_value + ratio(sum([x_5[1] * values_1[x_5[0]] for x_5 in b_0.gains]), b_0.unit_of * over_2)

def share_within(width_0: Fraction, surplus_1: Fraction) -> Fraction:
    return Fraction(1, 1) if width_0 <= surplus_1 else Fraction(0, 1) if surplus_1 <= Fraction(0, 1) else Fraction(surplus_1) / width_0

def response(b_0: Buyer, price_1: Fraction, values_2: tuple[int, ...], over_3: int) -> Fraction:
    return share_within(b_0.spread, top(b_0, values_2, over_3) - price_1)

def is_customer(c_0: coq_network_spec.Customer, from_1: Fraction, to_2: Fraction, sources_3: tuple[tuple[int, Fraction], ...]) -> bool:
    return (c_0.least_value == from_1 and c_0.greatest_value == to_2) and coq_entries.same_entries(c_0.heard, sources_3)
