"""Generated from Positions.v by `python -m proofs_checks.coq --write`. Do not edit."""

# ruff: noqa
# fmt: off
# mypy: ignore-errors
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from math import lcm
from typing import Any

from verifier.coq import primitives
from verifier.coq.generated import rows as coq_rows

@dataclass(frozen=True, slots=True)
class Position:
    parameter: Fraction
    over: int
    values: tuple[int, ...]
    drives: tuple[int, ...]
    fixed: Fraction
    rated: Fraction

def drive_of(r_0: coq_rows.Row, over_1: int, price_2: int, fine_3: int, v_4: tuple[int, ...], i_5: primitives.Natural) -> int:
    return fine_3 * (r_0.base * over_1 - r_0.width * v_4[i_5] + sum([x_20[1] * v_4[x_20[0]] for x_20 in r_0.sources])) - r_0.slope * price_2

def total(s_0: coq_rows.Setting, coefficients_1: tuple[int, ...], over_2: int, v_3: tuple[int, ...]) -> Fraction:
    return Fraction(sum([x_8 for x_8 in tuple([coefficients_1[x_10] * v_3[x_10] for x_10 in range(s_0.count)])])) / (s_0.money * over_2)

def measure(s_0: coq_rows.Setting, t_1: Fraction, over_2: int, v_3: tuple[int, ...]) -> primitives.Some[Position] | None:
    return (lambda v_24: (lambda v_31: primitives.Some(Position(t_1, over_2, v_3, tuple([drive_of(s_0.rows[x_32], over_2, v_24, v_31, v_3, x_32) for x_32 in range(s_0.count)]), total(s_0, s_0.margins, over_2, v_3), total(s_0, s_0.rates, over_2, v_3))))((t_1 * over_2).denominator))((t_1 * over_2).numerator) if 0 < over_2 and all((0 <= v_3[x_8] and v_3[x_8] <= over_2 for x_8 in range(s_0.count))) else None
