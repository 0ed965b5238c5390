"""Generated from NashChecker.v by `python -m proofs_checks.coq --write`. Do not edit."""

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
from verifier.coq.generated import game_gadget as coq_game_gadget
from verifier.coq.generated import nash_spec as coq_nash_spec
from verifier.coq.generated import network_spec as coq_network_spec
from verifier.coq.generated import profiles as coq_profiles
from verifier.coq.generated import regret as coq_regret

def prepare(p_0: coq_nash_spec.Problem) -> primitives.Some[coq_nash_spec.Problem] | None:
    return primitives.Some(p_0) if (0 < p_0.row_count and 0 < p_0.column_count) and coq_demand.is_network(p_0.customers) else None

def start(unused_0: coq_nash_spec.Problem) -> primitives.Some[tuple[()]] | None:
    return primitives.Some(())

def advance(unused_0: coq_nash_spec.Problem, now_1: tuple[()], unused_2: tuple[()]) -> tuple[()]:
    return now_1

def regrets(p_0: coq_nash_spec.Problem, x_1: tuple[Fraction, ...], y_2: tuple[Fraction, ...]) -> tuple[Fraction, Fraction]:
    return (lambda v_3: (lambda v_4: (coq_entries.larger(coq_regret.regret_of(p_0.row_count, v_3, x_1), coq_regret.regret_of(p_0.column_count, v_4, y_2)), coq_entries.larger(coq_regret.support_regret_of(p_0.row_count, v_3, x_1), coq_regret.support_regret_of(p_0.column_count, v_4, y_2))))(coq_regret.earnings(p_0.column_count, p_0.row_count, coq_regret.transpose(p_0.row_count, p_0.column_count, p_0.column_payoffs), x_1)))(coq_regret.earnings(p_0.row_count, p_0.column_count, p_0.row_payoffs, y_2))

def is_normalised(v_0: coq_network_spec.Profile, first_1: primitives.Natural, count_2: primitives.Natural, x_3: tuple[Fraction, ...]) -> bool:
    return (lambda v_8: (len(x_3) == count_2 and Fraction(0, 1) < v_8) and all((x_3[x_19] == Fraction(coq_demand.share_at(v_0, first_1 + x_19)) / v_8 for x_19 in range(count_2))))(coq_entries.total_of(tuple([coq_demand.share_at(v_0, first_1 + x_4) for x_4 in range(count_2)])))

def bound_of(p_0: coq_nash_spec.Problem) -> Fraction:
    return (p_0.delta - p_0.delta * p_0.delta * Fraction(1, 2 * 1)) * coq_entries.larger(coq_regret.range_of(p_0.row_count, p_0.column_count, p_0.row_payoffs), coq_regret.range_of(p_0.row_count, p_0.column_count, p_0.column_payoffs))

def confirms(p_0: coq_nash_spec.Problem, unused_1: tuple[()], unused_2: tuple[()], c_3: coq_nash_spec.Claim) -> bool:
    return (coq_regret.is_mixed(p_0.row_count, c_3.row) and coq_regret.is_mixed(p_0.column_count, c_3.column)) and (lambda v_8: v_8[0] == c_3.regret and v_8[1] == c_3.support_regret)(regrets(p_0, c_3.row, c_3.column)) if type(c_3) is coq_nash_spec.Strategies else (((coq_game_gadget.is_gadget(p_0) and coq_profiles.has_residual(coq_demand.buyers_of(p_0.customers), Fraction(1, 2 * 1), c_3.buying, Fraction(0, 1))) and Fraction(1, 2 * 1) * coq_profiles.sales(len(p_0.customers), c_3.buying) == c_3.revenue) and is_normalised(c_3.buying, 0, p_0.row_count, c_3.row)) and is_normalised(c_3.buying, p_0.row_count, p_0.column_count, c_3.column) if type(c_3) is coq_nash_spec.FromGadget else c_3.bound == bound_of(p_0) and c_3.support_regret <= c_3.bound
