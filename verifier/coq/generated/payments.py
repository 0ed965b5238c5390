"""Generated from Payments.v by `python -m proofs_checks.coq --write`. Do not edit."""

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

@dataclass(frozen=True, slots=True)
class Span:
    lowest: Fraction
    is_open: bool
    highest: primitives.Some[Fraction] | None

def all_prices() -> Span:
    return Span(Fraction(0, 1), False, None)

def hull(first_0: Span, last_1: Span) -> Span:
    return Span(first_0.lowest, first_0.is_open, last_1.highest)

def capped(sp_0: Span, price_1: Fraction) -> Fraction:
    return coq_entries.smaller(price_1, sp_0.highest.value) if sp_0.highest is not None else price_1

def is_above(sp_0: Span, value_1: Fraction) -> bool:
    return value_1 <= sp_0.lowest if sp_0.is_open else value_1 < sp_0.lowest

def peak_of(cost_0: Fraction, width_1: Fraction, top_2: Fraction) -> Fraction:
    return coq_entries.larger(top_2 - width_1, (top_2 + cost_0) * Fraction(1, 2 * 1))

def most_within(cost_0: Fraction, width_1: Fraction, top_2: Fraction, peak_3: Fraction, sp_4: Span) -> Fraction:
    return Fraction(0, 1) if is_above(sp_4, top_2) else (lambda v_5: coq_entries.larger(Fraction(0, 1), (v_5 - cost_0) * coq_demand.share_within(width_1, top_2 - v_5)))(capped(sp_4, coq_entries.larger(peak_3, sp_4.lowest)))
