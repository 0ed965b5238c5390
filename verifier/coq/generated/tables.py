"""Generated from Tables.v by `python -m proofs_checks.coq --write`. Do not edit."""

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
from verifier.coq.generated import cell_terms as coq_cell_terms
from verifier.coq.generated import group_spec as coq_group_spec
from verifier.coq.generated import pricing as coq_pricing
from verifier.coq.generated import rows as coq_rows
from verifier.coq.generated import spec as coq_spec
from verifier.coq.generated import steps as coq_steps

@dataclass(frozen=True, slots=True)
class Cells:
    cell_ends: tuple[Fraction, ...]
    cell_bounds: tuple[Fraction, ...]

def cells_on(table_0: tuple[Cells, ...], axis_1: primitives.Natural) -> Cells:
    return table_0[axis_1]

def cell_count(c_0: Cells) -> primitives.Natural:
    return len(c_0.cell_bounds)

def end_at(c_0: Cells, k_1: primitives.Natural) -> Fraction:
    return c_0.cell_ends[k_1]

@dataclass(frozen=True, slots=True)
class TableProof:
    near_steps: tuple[coq_steps.Step, ...]
    far_steps: tuple[coq_steps.Step, ...]
    table_unit: int
    factors: tuple[int, ...]

def credits_of(s_0: coq_rows.Setting, factors_1: tuple[int, ...]) -> tuple[Fraction, ...]:
    return primitives.totals(s_0.count, tuple([y_5 for x_4 in tuple([x_6 for x_6 in range(s_0.count)]) for y_5 in tuple([(x_10[0], factors_1[x_4] * x_10[1]) for x_10 in s_0.rows[x_4].sources])]))

def readings_of(p_0: coq_group_spec.Problem, s_1: coq_rows.Setting, proof_2: TableProof, lower_3: coq_pricing.Profile, upper_4: coq_pricing.Profile) -> tuple[coq_cell_terms.Reading, ...]:
    return (lambda v_7: (lambda v_8: tuple([coq_cell_terms.Reading((lambda v_12: v_7[max(0, v_12.value)] if v_12 is not None else coq_cell_terms.ladder_of(proof_2.table_unit, coq_pricing.bands_of(p_0, (), x_9)))((lambda v_11: v_11.drawn_from)(coq_pricing.agent_of(p_0, x_9))), coq_pricing.down(proof_2.table_unit, lower_3.felt[x_9]), coq_pricing.up(proof_2.table_unit, upper_4.felt[x_9]), proof_2.factors[x_9] * s_1.rows[x_9].row_unit, coq_pricing.up(1, v_8[x_9])) for x_9 in range(s_1.count)]))(credits_of(s_1, proof_2.factors)))(tuple([coq_cell_terms.ladder_of(proof_2.table_unit, x_5) for x_5 in coq_pricing.worst_distributions(p_0)]))

def no_reading() -> coq_cell_terms.Reading:
    return coq_cell_terms.Reading(coq_cell_terms.Ladder((), (), ()), 0, 0, 0, 0)

def quote_of(p_0: coq_group_spec.Problem, unit_1: int, g_2: coq_group_spec.Group, from_3: Fraction, to_4: Fraction) -> coq_cell_terms.Quote:
    return coq_cell_terms.Quote(coq_pricing.down(unit_1, coq_pricing.price_of(g_2, from_3)), coq_pricing.up(unit_1, coq_pricing.price_of(g_2, to_4)), coq_pricing.up(unit_1, coq_pricing.price_of(g_2, to_4) - p_0.network.sale_cost))

def cell_passes(p_0: coq_group_spec.Problem, unit_1: int, readings_2: tuple[coq_cell_terms.Reading, ...], moved_3: tuple[primitives.Natural, ...], c_4: Cells, k_5: primitives.Natural) -> bool:
    return (lambda v_8: (lambda v_17: v_17 <= unit_1 * unit_1 * c_4.cell_bounds[k_5])(sum([coq_cell_terms.term(readings_2[x_9], v_8[p_0.members[x_9]]) for x_9 in moved_3])))(tuple([quote_of(p_0, unit_1, x_6, end_at(c_4, k_5), end_at(c_4, k_5 + 1)) for x_6 in p_0.groups]))

def axis_passes(p_0: coq_group_spec.Problem, s_1: coq_rows.Setting, unit_2: int, readings_3: tuple[coq_cell_terms.Reading, ...], table_4: tuple[Cells, ...], axis_5: primitives.Natural) -> bool:
    return (lambda v_12: all((cell_passes(p_0, unit_2, readings_3, v_12, cells_on(table_4, axis_5), x_13) for x_13 in range(cell_count(cells_on(table_4, axis_5))))))(tuple([x_6 for x_6 in tuple([x_8 for x_8 in range(s_1.count)]) if coq_pricing.axis_of(p_0, x_6) == axis_5]))

def near_corner(p_0: coq_group_spec.Problem, table_1: tuple[Cells, ...]) -> tuple[Fraction, ...]:
    return tuple([end_at(cells_on(table_1, x_2), 0) for x_2 in range(p_0.dimension)])

def far_corner(p_0: coq_group_spec.Problem, table_1: tuple[Cells, ...]) -> tuple[Fraction, ...]:
    return tuple([end_at(cells_on(table_1, x_2), cell_count(cells_on(table_1, x_2))) for x_2 in range(p_0.dimension)])

def table_passes(p_0: coq_group_spec.Problem, s_1: coq_rows.Setting, table_2: tuple[Cells, ...], proof_3: TableProof) -> bool:
    return (lambda v_4: (lambda v_5: (lambda v_6: (0 < proof_3.table_unit and all((0 <= proof_3.factors[x_13] for x_13 in range(s_1.count)))) and all((axis_passes(p_0, s_1, proof_3.table_unit, v_6, table_2, x_19) for x_19 in range(p_0.dimension))))(readings_of(p_0, s_1, proof_3, v_5.value, v_4.value)) if v_5 is not None else False)(coq_pricing.proved(s_1, False, coq_pricing.prices_at(p_0, far_corner(p_0, table_2)), proof_3.far_steps)) if v_4 is not None else False)(coq_pricing.proved(s_1, True, coq_pricing.prices_at(p_0, near_corner(p_0, table_2)), proof_3.near_steps))
