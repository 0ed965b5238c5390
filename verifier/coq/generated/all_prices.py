"""Generated from AllPrices.v by `python -m proofs_checks.coq --write`. Do not edit."""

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
from verifier.coq.generated import spec as coq_spec
from verifier.coq.generated import ties as coq_ties

@dataclass(frozen=True, slots=True)
class Narrowing:
    rising: bool
    corner: tuple[int, ...]

@dataclass(frozen=True, slots=True)
class Cuboid:
    lower_corner: tuple[int, ...]
    upper_corner: tuple[int, ...]

@dataclass(frozen=True, slots=True)
class QuadraticProof:
    tie_scale: int
    tie_lists: tuple[tuple[coq_ties.Tie, ...], ...]
    resolution: int
    mutual_shares: tuple[int, ...]
    narrowings: tuple[Narrowing, ...]
    balance: tuple[int, ...]
    rounding_unit: Fraction

def share(proof_0: QuadraticProof, v_1: tuple[int, ...], i_2: primitives.Natural) -> Fraction:
    return Fraction(v_1[i_2]) / proof_0.resolution

def margin_at(n_0: coq_network_spec.Network, cost_1: Fraction, i_2: primitives.Natural) -> Fraction:
    return n_0[i_2].greatest_value - cost_1

def curvature_at(n_0: coq_network_spec.Network, proof_1: QuadraticProof, i_2: primitives.Natural) -> Fraction:
    return (lambda v_3: (n_0[i_2].greatest_value - n_0[i_2].least_value) * (2 * 1 - v_3 * v_3))(share(proof_1, proof_1.mutual_shares, i_2))

def whole_link(proof_0: QuadraticProof, i_1: primitives.Natural, t_2: coq_ties.Tie) -> int:
    return (lambda v_5: (t_2.inward + t_2.outward) * proof_0.resolution * proof_0.resolution - proof_0.mutual_shares[i_1] * proof_0.mutual_shares[t_2.partner] * v_5)(t_2.inward if t_2.inward <= t_2.outward else t_2.outward)

def pull_at(proof_0: QuadraticProof, v_1: tuple[int, ...], i_2: primitives.Natural) -> Fraction:
    return Fraction(sum([whole_link(proof_0, i_2, x_7) * v_1[x_7.partner] for x_7 in coq_ties.ties_of(proof_0.tie_lists, i_2)])) / (proof_0.tie_scale * proof_0.resolution * proof_0.resolution * proof_0.resolution)

def slope_at(n_0: coq_network_spec.Network, cost_1: Fraction, proof_2: QuadraticProof, v_3: tuple[int, ...], i_4: primitives.Natural, own_5: Fraction) -> Fraction:
    return margin_at(n_0, cost_1, i_4) - curvature_at(n_0, proof_2, i_4) * own_5 + pull_at(proof_2, v_3, i_4)

def may_move(n_0: coq_network_spec.Network, cost_1: Fraction, proof_2: QuadraticProof, box_3: Cuboid, step_4: Narrowing, i_5: primitives.Natural) -> bool:
    return (box_3.lower_corner[i_5] <= step_4.corner[i_5] and step_4.corner[i_5] <= box_3.upper_corner[i_5]) and (step_4.corner[i_5] == box_3.lower_corner[i_5] or Fraction(0, 1) <= slope_at(n_0, cost_1, proof_2, box_3.lower_corner, i_5, share(proof_2, step_4.corner, i_5)) if step_4.rising else step_4.corner[i_5] == box_3.upper_corner[i_5] or slope_at(n_0, cost_1, proof_2, box_3.upper_corner, i_5, share(proof_2, step_4.corner, i_5)) <= Fraction(0, 1))

def narrowed(n_0: coq_network_spec.Network, cost_1: Fraction, proof_2: QuadraticProof, so_far_3: primitives.Some[Cuboid] | None, step_4: Narrowing) -> primitives.Some[Cuboid] | None:
    return (primitives.Some(Cuboid(step_4.corner, so_far_3.value.upper_corner) if step_4.rising else Cuboid(so_far_3.value.lower_corner, step_4.corner)) if all((may_move(n_0, cost_1, proof_2, so_far_3.value, step_4, x_5) for x_5 in range(len(n_0)))) else None) if so_far_3 is not None else None

def greatest_term(slope_0: Fraction, bend_1: Fraction, reach_2: Fraction) -> Fraction:
    return Fraction(slope_0 * slope_0) / ((Fraction(0, 1) - bend_1) * (2 * 1)) if Fraction(0, 1) < slope_0 and slope_0 + bend_1 * reach_2 < Fraction(0, 1) else (lambda v_33: Fraction(0, 1) if v_33 <= Fraction(0, 1) else v_33)(reach_2 * (slope_0 + Fraction(bend_1 * reach_2) / (2 * 1)))

def rounded_up(proof_0: QuadraticProof, x_1: Fraction) -> Fraction:
    return (lambda v_4: (0 - (0 - v_4.numerator) // v_4.denominator) * proof_0.rounding_unit)(Fraction(x_1) / proof_0.rounding_unit)

def is_shut(box_0: Cuboid, i_1: primitives.Natural) -> bool:
    return box_0.lower_corner[i_1] == box_0.upper_corner[i_1]

def part_at(n_0: coq_network_spec.Network, cost_1: Fraction, proof_2: QuadraticProof, box_3: Cuboid, i_4: primitives.Natural) -> Fraction:
    return (lambda v_5: (lambda v_6: Fraction(v_5 * (margin_at(n_0, cost_1, i_4) + v_6)) / (2 * 1) + (Fraction(0, 1) if is_shut(box_3, i_4) else (lambda v_21: rounded_up(proof_2, greatest_term(v_6, v_21, share(proof_2, box_3.upper_corner, i_4) - v_5)))(Fraction(pull_at(proof_2, proof_2.balance, i_4)) / share(proof_2, proof_2.balance, i_4) - curvature_at(n_0, proof_2, i_4))))(slope_at(n_0, cost_1, proof_2, box_3.lower_corner, i_4, v_5)))(share(proof_2, box_3.lower_corner, i_4))

def has_shares(proof_0: QuadraticProof, s_1: coq_spec.Side, i_2: primitives.Natural) -> bool:
    return 0 <= proof_0.mutual_shares[i_2] and proof_0.mutual_shares[i_2] <= (proof_0.resolution if type(s_1) is coq_spec.Pessimistic else 0)

def is_balanced(proof_0: QuadraticProof, box_1: Cuboid, i_2: primitives.Natural) -> bool:
    return 0 < proof_0.balance[i_2] or (proof_0.balance[i_2] == 0 and is_shut(box_1, i_2))

def unit_cube(n_0: coq_network_spec.Network, proof_1: QuadraticProof) -> Cuboid:
    return Cuboid(tuple([0 for x_2 in range(len(n_0))]), tuple([proof_1.resolution for x_6 in range(len(n_0))]))

def most_earned(n_0: coq_network_spec.Network, cost_1: Fraction, proof_2: QuadraticProof, s_3: coq_spec.Side) -> primitives.Some[Fraction] | None:
    return (lambda v_20: (primitives.Some(coq_entries.total_of(tuple([part_at(n_0, cost_1, proof_2, v_20.value, x_25) for x_25 in range(len(n_0))]))) if all((is_balanced(proof_2, v_20.value, x_21) for x_21 in range(len(n_0)))) else None) if v_20 is not None else None)(reduce(lambda x_18, y_19: narrowed(n_0, cost_1, proof_2, x_18, y_19), proof_2.narrowings, primitives.Some(unit_cube(n_0, proof_2)))) if ((0 < proof_2.resolution and Fraction(0, 1) < proof_2.rounding_unit) and coq_ties.are_ties_of(n_0, proof_2.tie_scale, proof_2.tie_lists)) and all((has_shares(proof_2, s_3, x_14) for x_14 in range(len(n_0)))) else None
