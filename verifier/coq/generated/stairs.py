"""Generated from Stairs.v by `python -m proofs_checks.coq --write`. Do not edit."""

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
from verifier.coq.generated import spec as coq_spec

@dataclass(frozen=True, slots=True)
class Tread:
    starts: int
    finishes: int
    enters: int
    leaves: int
    takes_ties: bool

@dataclass(frozen=True, slots=True)
class Stairs:
    rising: bool
    whole_share: int
    value_unit: int
    treads: tuple[Tread, ...]
    knots: tuple[int, ...]

def goes_up(s_0: coq_spec.Side) -> bool:
    return True if type(s_0) is coq_spec.Pessimistic else False

def stated_at(stated_0: tuple[coq_spec.StatedBand, ...], k_1: primitives.Natural) -> coq_spec.StatedBand:
    return stated_0[k_1]

def in_order(up_0: bool, stated_1: tuple[coq_spec.StatedBand, ...]) -> tuple[coq_spec.StatedBand, ...]:
    return stated_1[::-1] if up_0 else stated_1

def share_unit(stated_0: tuple[coq_spec.StatedBand, ...]) -> int:
    return lcm(*[x_1.stated_share.denominator for x_1 in stated_0])

def whole_shares(stated_0: tuple[coq_spec.StatedBand, ...]) -> tuple[int, ...]:
    return (lambda v_1: tuple([x_2.stated_share.numerator * (v_1 // x_2.stated_share.denominator) for x_2 in stated_0]))(share_unit(stated_0))

def has_stairs(up_0: bool, ordered_1: tuple[coq_spec.StatedBand, ...]) -> bool:
    return (all(((Fraction(0, 1) <= x_6.stated_from and x_6.stated_from <= x_6.stated_to) and Fraction(0, 1) < x_6.stated_share for x_6 in ordered_1)) and sum(whole_shares(ordered_1)) == share_unit(ordered_1)) and all((not x_22 + 1 < len(ordered_1) or ((lambda v_34: v_34.stated_to)(stated_at(ordered_1, x_22 + 1)) <= (lambda v_35: v_35.stated_from)(stated_at(ordered_1, x_22)) if up_0 else (lambda v_38: v_38.stated_to)(stated_at(ordered_1, x_22)) <= (lambda v_39: v_39.stated_from)(stated_at(ordered_1, x_22 + 1))) for x_22 in range(len(ordered_1))))

def tread_of(up_0: bool, scale_1: int, from_2: int, to_3: int, b_4: coq_spec.StatedBand) -> Tread:
    return (lambda v_13: (lambda v_22: Tread(from_2, to_3, v_22 if up_0 else -v_13, v_13 if up_0 else -v_22, up_0 and v_13 == v_22))(b_4.stated_to.numerator * (scale_1 // b_4.stated_to.denominator)))(b_4.stated_from.numerator * (scale_1 // b_4.stated_from.denominator))

def stairs_of(up_0: bool, factor_1: Fraction, ordered_2: tuple[coq_spec.StatedBand, ...]) -> Stairs:
    return (lambda v_11: (lambda v_14: (lambda v_27: Stairs(up_0, share_unit(ordered_2), factor_1.denominator * v_11, v_27, tuple([x_32.finishes for x_32 in v_27])))(tuple([tread_of(up_0, factor_1.numerator * v_11, v_14[x_15], v_14[x_15 + 1], stated_at(ordered_2, x_15)) for x_15 in range(len(ordered_2))])))(tuple(accumulate(whole_shares(ordered_2), initial=0))))(lcm(*[lcm(x_3.stated_from.denominator, x_3.stated_to.denominator) for x_3 in ordered_2]))
