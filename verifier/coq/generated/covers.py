"""Generated from Covers.v by `python -m proofs_checks.coq --write`. Do not edit."""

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
from verifier.coq.generated import ceilings as coq_ceilings
from verifier.coq.generated import entries as coq_entries
from verifier.coq.generated import group_spec as coq_group_spec
from verifier.coq.generated import pricing as coq_pricing
from verifier.coq.generated import rows as coq_rows
from verifier.coq.generated import spec as coq_spec
from verifier.coq.generated import tables as coq_tables

@dataclass(frozen=True, slots=True)
class Cover:
    claimed: Fraction
    ceilings: tuple[Fraction, ...]
    floor: Fraction
    grain: int

@dataclass(frozen=True, slots=True)
class Region:
    near: tuple[Fraction, ...]
    far: tuple[Fraction, ...]
    fewest: tuple[int, ...]
    most: tuple[int, ...]

def cover_passes(p_0: coq_group_spec.Problem, s_1: coq_rows.Setting, c_2: Cover, tops_3: tuple[Fraction, ...], proof_4: coq_ceilings.FloorProof) -> bool:
    return ((0 < c_2.grain and coq_ceilings.ceilings_pass(p_0, s_1, c_2.ceilings)) and coq_ceilings.floor_passes(p_0, s_1, c_2.floor, proof_4)) and all(((Fraction(0, 1) <= c_2.ceilings[x_13] and c_2.ceilings[x_13] < tops_3[x_13]) and c_2.floor < tops_3[x_13] for x_13 in range(p_0.dimension)))

def whole_region(p_0: coq_group_spec.Problem, s_1: coq_rows.Setting, c_2: Cover, tops_3: tuple[Fraction, ...]) -> Region:
    return Region(tuple([Fraction(0, 1) for x_4 in range(p_0.dimension)]), tops_3, tuple([0 for x_6 in range(s_1.count)]), tuple([c_2.grain for x_8 in range(s_1.count)]))

def moved_to(p_0: coq_group_spec.Problem, point_1: tuple[Fraction, ...], axis_2: primitives.Natural, to_3: Fraction) -> tuple[Fraction, ...]:
    return tuple([to_3 if x_4 == axis_2 else point_1[x_4] for x_4 in range(p_0.dimension)])

def below_cut(p_0: coq_group_spec.Problem, r_1: Region, axis_2: primitives.Natural, at__3: Fraction) -> Region:
    return Region(r_1.near, moved_to(p_0, r_1.far, axis_2, at__3), r_1.fewest, r_1.most)

def above_cut(p_0: coq_group_spec.Problem, r_1: Region, axis_2: primitives.Natural, at__3: Fraction) -> Region:
    return Region(moved_to(p_0, r_1.near, axis_2, at__3), r_1.far, r_1.fewest, r_1.most)

def is_empty(p_0: coq_group_spec.Problem, s_1: coq_rows.Setting, r_2: Region) -> bool:
    return any((r_2.far[x_5] <= r_2.near[x_5] for x_5 in tuple([x_13 for x_13 in range(p_0.dimension)]))) or any((r_2.most[x_15] < r_2.fewest[x_15] for x_15 in tuple([x_23 for x_23 in range(s_1.count)])))

def looks_up(p_0: coq_group_spec.Problem, c_1: Cover, r_2: Region, table_3: tuple[coq_tables.Cells, ...], peaks_4: tuple[Fraction, ...]) -> bool:
    return coq_entries.total_of(tuple([peaks_4[x_9] for x_9 in range(p_0.dimension)])) <= c_1.claimed and all(((lambda v_15: (coq_tables.end_at(v_15, 0) <= r_2.near[x_13] and r_2.far[x_13] <= coq_tables.end_at(v_15, coq_tables.cell_count(v_15))) and all(((v_15.cell_bounds[x_28] <= peaks_4[x_13] or coq_tables.end_at(v_15, x_28 + 1) <= r_2.near[x_13]) or r_2.far[x_13] <= coq_tables.end_at(v_15, x_28) for x_28 in range(coq_tables.cell_count(v_15)))))(coq_tables.cells_on(table_3, x_13)) for x_13 in range(p_0.dimension)))

def spans_pass(p_0: coq_group_spec.Problem, c_1: Cover, r_2: Region, spans_3: tuple[Fraction, ...]) -> bool:
    return all(((lambda v_12: ((Fraction(0, 1) <= r_2.near[x_4] and Fraction(0, 1) <= spans_3[x_4]) and v_12 <= r_2.far[x_4]) and ((r_2.far[x_4] <= v_12 or c_1.ceilings[x_4] <= v_12) or r_2.far[x_4] <= c_1.floor))(r_2.near[x_4] + spans_3[x_4]) for x_4 in range(p_0.dimension)))

def yield_of(margin_0: Fraction, least_1: Fraction, greatest_2: Fraction) -> Fraction:
    return margin_0 * greatest_2 if Fraction(0, 1) < margin_0 else margin_0 * least_1

def is_flat(p_0: coq_group_spec.Problem, s_1: coq_rows.Setting, c_2: Cover, r_3: Region, spans_4: tuple[Fraction, ...]) -> bool:
    return (lambda v_13: spans_pass(p_0, c_2, r_3, spans_4) and coq_entries.total_of(tuple([yield_of(v_13[x_18] - p_0.network.sale_cost, r_3.fewest[x_18], r_3.most[x_18]) for x_18 in range(s_1.count)])) <= c_2.grain * c_2.claimed)(coq_pricing.prices_at(p_0, tuple([r_3.near[x_5] + spans_4[x_5] for x_5 in range(p_0.dimension)])))
