"""Generated from GameGadget.v by `python -m proofs_checks.coq --write`. Do not edit."""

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
from verifier.coq.generated import nash as coq_nash
from verifier.coq.generated import nash_spec as coq_nash_spec
from verifier.coq.generated import regret as coq_regret

def divisor_of(range_0: Fraction) -> Fraction:
    return Fraction(1, 1) if range_0 == Fraction(0, 1) else Fraction(range_0) / Fraction(2 * 1, 1)

def due_weight(p_0: coq_nash_spec.Problem, a_1: Fraction, b_2: Fraction, source_3: coq_nash.Agent, target_4: coq_nash.Agent) -> Fraction:
    return ((Fraction(-1, 1) if source_3.i == target_4.i else Fraction(0, 1)) if type(source_3) is coq_nash.U else Fraction(0, 1)) if type(target_4) is coq_nash.X else ((Fraction(-1, 1) if source_3.k == target_4.k else Fraction(0, 1)) if type(source_3) is coq_nash.V else Fraction(0, 1)) if type(target_4) is coq_nash.Y else (Fraction(coq_regret.cell(p_0.row_payoffs, target_4.j, source_3.k) - coq_regret.cell(p_0.row_payoffs, target_4.i, source_3.k)) / a_1 if type(source_3) is coq_nash.Y else Fraction(0, 1)) if type(target_4) is coq_nash.U else Fraction(coq_regret.cell(p_0.column_payoffs, source_3.i, target_4.l) - coq_regret.cell(p_0.column_payoffs, source_3.i, target_4.k)) / b_2 if type(source_3) is coq_nash.X else Fraction(0, 1)

def is_strategy(role_0: coq_nash.Agent) -> bool:
    return True if type(role_0) is coq_nash.X else True if type(role_0) is coq_nash.Y else False

def plays_role(p_0: coq_nash_spec.Problem, a_1: Fraction, b_2: Fraction, roles_3: tuple[coq_nash.Agent, ...], i_4: primitives.Natural) -> bool:
    return (lambda v_11: (lambda v_18: (lambda v_21: coq_demand.is_customer(p_0.customers[i_4], Fraction(0, 1), Fraction(1, 1), v_18) if is_strategy(roles_3[i_4]) else coq_demand.is_customer(p_0.customers[i_4], v_21, v_21 + p_0.delta * p_0.delta, v_18))(Fraction(1, 2 * 1) - p_0.delta))(tuple([(x_12, due_weight(p_0, a_1, b_2, roles_3[x_12], roles_3[i_4])) for x_12 in range(v_11)])))(len(roles_3) if is_strategy(roles_3[i_4]) else p_0.row_count + p_0.column_count)

def gadget_size(m_0: primitives.Natural, n_1: primitives.Natural) -> primitives.Natural:
    return m_0 + n_1 + m_0 * m_0 + n_1 * n_1

def roles_kept(p_0: coq_nash_spec.Problem) -> tuple[bool, ...]:
    return (lambda v_1: (lambda v_2: (lambda v_5: tuple([plays_role(p_0, v_1, v_2, v_5, x_6) for x_6 in range(gadget_size(p_0.row_count, p_0.column_count))]))(tuple([coq_nash.agent_at(p_0.row_count, p_0.column_count, x_3) for x_3 in range(gadget_size(p_0.row_count, p_0.column_count))])))(divisor_of(coq_regret.range_of(p_0.row_count, p_0.column_count, p_0.column_payoffs))))(divisor_of(coq_regret.range_of(p_0.row_count, p_0.column_count, p_0.row_payoffs)))

def is_gadget(p_0: coq_nash_spec.Problem) -> bool:
    return len(p_0.customers) == gadget_size(p_0.row_count, p_0.column_count) and all((x_7 for x_7 in roles_kept(p_0)))
