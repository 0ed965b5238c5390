"""Generated from Merging.v by `python -m proofs_checks.coq --write`. Do not edit."""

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

@dataclass(frozen=True, slots=True)
class Market:
    merged: coq_network_spec.Network
    buyers: tuple[coq_demand.Buyer, ...]
    counts: tuple[Fraction, ...]
    place_of: tuple[int, ...]
    kept_for: tuple[int, ...]

def position_at(v_0: tuple[int, ...], i_1: primitives.Natural) -> primitives.Natural:
    return max(0, v_0[i_1])

def renumbered(numbers_0: tuple[int, ...], sources_1: tuple[tuple[int, Fraction], ...]) -> tuple[tuple[int, Fraction], ...]:
    return tuple([(numbers_0[max(0, x_2[0])], x_2[1]) for x_2 in sources_1])

def market_of(n_0: coq_network_spec.Network, places_1: tuple[int, ...], kept_2: tuple[int, ...]) -> Market:
    return (lambda v_10: Market(v_10, coq_demand.buyers_of(v_10), primitives.totals(len(kept_2), tuple([(places_1[x_15], 1) for x_15 in range(len(n_0))])), places_1, kept_2))(tuple([(lambda v_9: coq_network_spec.Customer(v_9.least_value, v_9.greatest_value, renumbered(places_1, coq_entries.nonzero(v_9.heard))))(n_0[max(0, x_3)]) for x_3 in kept_2]))

def is_faithful(n_0: coq_network_spec.Network, m_1: Market) -> bool:
    return ((coq_demand.is_network(m_1.merged) and coq_demand.no_negative_weight(m_1.merged)) and all((m_1.place_of[position_at(m_1.kept_for, x_8)] == x_8 and all((m_1.counts[max(0, x_18[0])] == Fraction(1, 1) for x_18 in m_1.merged[x_8].heard)) for x_8 in range(len(m_1.merged))))) and all(((lambda v_36: coq_demand.is_customer(n_0[x_32], v_36.least_value, v_36.greatest_value, renumbered(m_1.kept_for, v_36.heard)))(m_1.merged[position_at(m_1.place_of, x_32)]) for x_32 in range(len(n_0))))

def merge(n_0: coq_network_spec.Network, places_1: tuple[int, ...], kept_2: tuple[int, ...]) -> primitives.Some[Market] | None:
    return (lambda v_21: primitives.Some(v_21) if is_faithful(n_0, v_21) else None)(market_of(n_0, places_1, kept_2)) if (len(places_1) == len(n_0) and all((coq_entries.is_position(len(kept_2), x_13) for x_13 in places_1))) and all((coq_entries.is_position(len(n_0), x_17) for x_17 in kept_2)) else None
