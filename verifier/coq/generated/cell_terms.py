"""Generated from CellTerms.v by `python -m proofs_checks.coq --write`. Do not edit."""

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
from verifier.coq.generated import pricing as coq_pricing
from verifier.coq.generated import spec as coq_spec

@dataclass(frozen=True, slots=True)
class WholeBand:
    band_from: int
    band_to: int
    band_part: int

def raised(unit_0: int, b_1: coq_spec.StatedBand) -> WholeBand:
    return (lambda v_2: WholeBand(v_2, max(v_2, coq_pricing.up(unit_0, b_1.stated_to)), coq_pricing.up(unit_0, b_1.stated_share)))(coq_pricing.up(unit_0, b_1.stated_from))

def lowered(unit_0: int, b_1: coq_spec.StatedBand) -> WholeBand:
    return (lambda v_2: WholeBand(min(coq_pricing.down(unit_0, b_1.stated_from), v_2), v_2, coq_pricing.down(unit_0, b_1.stated_share)))(coq_pricing.down(unit_0, b_1.stated_to))

def buying(extra_0: int, mixture_1: tuple[WholeBand, ...], t_2: int) -> int:
    return sum([x_3.band_part if t_2 <= x_3.band_from else 0 if x_3.band_to <= t_2 else x_3.band_part * (x_3.band_to - t_2) // (x_3.band_to - x_3.band_from) + extra_0 for x_3 in mixture_1])

@dataclass(frozen=True, slots=True)
class Ladder:
    upper_bands: tuple[WholeBand, ...]
    lower_bands: tuple[WholeBand, ...]
    peaks: tuple[tuple[int, int], ...]

def ladder_of(unit_0: int, stated_1: tuple[coq_spec.StatedBand, ...]) -> Ladder:
    return (lambda v_4: Ladder(v_4, tuple([lowered(unit_0, x_5) for x_5 in stated_1]), tuple([(x_7.band_from, buying(1, v_4, x_7.band_from)) for x_7 in v_4])))(tuple([raised(unit_0, x_2) for x_2 in stated_1]))

@dataclass(frozen=True, slots=True)
class Reading:
    rungs: Ladder
    least_felt: int
    most_felt: int
    multiplier: int
    credit: int

@dataclass(frozen=True, slots=True)
class Quote:
    cheapest: int
    dearest: int
    best_margin: int

def summit(l_0: Ladder, worth_1: int, slope_2: int, first_3: int, last_4: int) -> int:
    return reduce(lambda x_5, y_6: max(x_5, worth_1 * y_6[1] + slope_2 * y_6[0]), tuple([x_19 for x_19 in l_0.peaks if first_3 <= x_19[0] and x_19[0] <= last_4]), max(worth_1 * buying(1, l_0.upper_bands, first_3) + slope_2 * first_3, worth_1 * buying(1, l_0.upper_bands, last_4) + slope_2 * last_4))

def term(r_0: Reading, k_1: Quote) -> int:
    return (lambda v_4: v_4 * buying(0, r_0.rungs.lower_bands, k_1.dearest - r_0.least_felt) - r_0.multiplier * r_0.least_felt if v_4 < 0 else summit(r_0.rungs, v_4, r_0.multiplier, k_1.cheapest - r_0.most_felt, k_1.cheapest - r_0.least_felt) - r_0.multiplier * k_1.cheapest)(k_1.best_margin + r_0.credit)
