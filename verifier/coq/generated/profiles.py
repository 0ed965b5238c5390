"""Generated from Profiles.v by `python -m proofs_checks.coq --write`. Do not edit."""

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
from verifier.coq.generated import demand as coq_demand
from verifier.coq.generated import entries as coq_entries
from verifier.coq.generated import network_spec as coq_network_spec

def distance(a_0: Fraction, b_1: Fraction) -> Fraction:
    return b_1 - a_0 if a_0 <= b_1 else a_0 - b_1

def gaps(buyers_0: tuple[coq_demand.Buyer, ...], price_1: Fraction, v_2: coq_network_spec.Profile) -> tuple[Fraction, ...]:
    return tuple([distance(coq_demand.share_at(v_2, x_3), coq_demand.response(coq_demand.buyer_at(buyers_0, x_3), price_1, v_2.numerators, v_2.common_denominator)) for x_3 in range(len(buyers_0))])

def has_residual(buyers_0: tuple[coq_demand.Buyer, ...], price_1: Fraction, v_2: coq_network_spec.Profile, residual_3: Fraction) -> bool:
    return (0 < len(buyers_0) and coq_demand.is_profile(len(buyers_0), v_2)) and coq_entries.largest(gaps(buyers_0, price_1, v_2)) == residual_3

def sales(n_0: primitives.Natural, v_1: coq_network_spec.Profile) -> Fraction:
    return coq_demand.ratio(sum([x_2 for x_2 in tuple([v_1.numerators[x_4] for x_4 in range(n_0)])]), v_1.common_denominator)
