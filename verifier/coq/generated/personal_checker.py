"""Generated from PersonalChecker.v by `python -m proofs_checks.coq --write`. Do not edit."""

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
from verifier.coq.generated import all_prices as coq_all_prices
from verifier.coq.generated import enclosures as coq_enclosures
from verifier.coq.generated import entries as coq_entries
from verifier.coq.generated import errors as coq_errors
from verifier.coq.generated import facts as coq_facts
from verifier.coq.generated import network_spec as coq_network_spec
from verifier.coq.generated import personal_spec as coq_personal_spec
from verifier.coq.generated import positions as coq_positions
from verifier.coq.generated import rows as coq_rows
from verifier.coq.generated import spec as coq_spec
from verifier.coq.generated import steps as coq_steps

@dataclass(frozen=True, slots=True)
class Setting:
    question: coq_spec.Problem
    worst_rows: coq_rows.Setting
    worst_network: coq_network_spec.Network

@dataclass(frozen=True, slots=True)
class State:
    paid: tuple[Fraction, ...]
    fewest: coq_network_spec.Profile
    most: coq_network_spec.Profile
    ceiling: primitives.Some[Fraction] | None

@dataclass(frozen=True, slots=True)
class Ask:
    given: tuple[Fraction, ...]

@dataclass(frozen=True, slots=True)
class Enclose:
    route: tuple[coq_steps.Step, ...]

@dataclass(frozen=True, slots=True)
class BoundAll:
    proof: coq_all_prices.QuadraticProof
Step = Ask | Enclose | BoundAll

def is_uniform(a_0: coq_spec.Agent) -> bool:
    return False if a_0.drawn_from is not None else True

def worst_customer(values_0: Fraction, weights_1: Fraction, a_2: coq_spec.Agent) -> coq_network_spec.Customer:
    return coq_network_spec.Customer(values_0 * a_2.stated_low, values_0 * a_2.stated_high, tuple([(x_7[0], weights_1 * x_7[1]) for x_7 in a_2.inflow]))

def prepare(p_0: coq_spec.Problem) -> primitives.Some[Setting] | None:
    return primitives.Some(Setting(p_0, coq_rows.setting_of(p_0), tuple([worst_customer(Fraction(1, 1) - p_0.value_error, Fraction(1, 1) - p_0.weight_error, x_5) for x_5 in p_0.agents]))) if coq_errors.well_formed(p_0) and all((is_uniform(x_3) for x_3 in p_0.agents)) else None

def agent_count(s_0: Setting) -> primitives.Natural:
    return len(s_0.question.agents)

def everyone_at(s_0: Setting, x_1: int) -> coq_network_spec.Profile:
    return coq_network_spec.Profile(tuple([x_1 for x_2 in range(agent_count(s_0))]), 1)

def asking(s_0: Setting, given_1: tuple[Fraction, ...], so_far_2: primitives.Some[Fraction] | None) -> State:
    return State(given_1, everyone_at(s_0, 0), everyone_at(s_0, 1), so_far_2)

def start(s_0: Setting) -> primitives.Some[State] | None:
    return primitives.Some(asking(s_0, (), None))

def advance(s_0: Setting, now_1: State, x_2: Step) -> State:
    return asking(s_0, x_2.given, now_1.ceiling) if type(x_2) is Ask else (lambda v_3: (lambda v_4: State(now_1.paid, v_4 if v_3.value[1].is_lower else now_1.fewest, v_4 if v_3.value[1].is_upper else now_1.most, now_1.ceiling))(coq_network_spec.Profile(v_3.value[0].values, v_3.value[0].over)) if v_3 is not None else now_1)(coq_enclosures.enclose(s_0.worst_rows, now_1.paid, x_2.route)) if type(x_2) is Enclose else (lambda v_5: State(now_1.paid, now_1.fewest, now_1.most, primitives.Some(v_5.value)) if v_5 is not None else now_1)(coq_all_prices.most_earned(s_0.worst_network, s_0.question.sale_cost, x_2.proof, s_0.question.side_of))

def are_paid(s_0: Setting, now_1: State, asked_2: tuple[Fraction, ...]) -> bool:
    return (len(asked_2) == agent_count(s_0) and len(now_1.paid) == agent_count(s_0)) and all((asked_2[x_15] == now_1.paid[x_15] for x_15 in range(agent_count(s_0))))

def chance(v_0: coq_network_spec.Profile, i_1: primitives.Natural) -> Fraction:
    return Fraction(v_0.numerators[i_1]) / v_0.common_denominator

def has_no_errors(p_0: coq_spec.Problem) -> bool:
    return p_0.value_error == Fraction(0, 1) and p_0.weight_error == Fraction(0, 1)

def least_brought(s_0: Setting, now_1: State, i_2: primitives.Natural) -> Fraction:
    return (lambda v_7: v_7 * chance(now_1.fewest, i_2) if Fraction(0, 1) <= v_7 else v_7 * chance(now_1.most, i_2) if has_no_errors(s_0.question) else v_7)(now_1.paid[i_2] - s_0.question.sale_cost)

def least_earned(s_0: Setting, now_1: State) -> Fraction:
    return coq_entries.total_of(tuple([least_brought(s_0, now_1, x_2) for x_2 in range(agent_count(s_0))]))

def confirms(s_0: Setting, now_1: State, unused_2: tuple[()], c_3: coq_personal_spec.Claim) -> bool:
    return ((are_paid(s_0, now_1, c_3.asked) and c_3.over == now_1.fewest.common_denominator) and len(c_3.values) == agent_count(s_0)) and all((c_3.values[x_16] == now_1.fewest.numerators[x_16] for x_16 in range(agent_count(s_0)))) if type(c_3) is coq_personal_spec.BuyAtLeast else are_paid(s_0, now_1, c_3.asked) and c_3.amount <= least_earned(s_0, now_1) if type(c_3) is coq_personal_spec.EarnAtLeast else now_1.ceiling.value <= c_3.amount if now_1.ceiling is not None else False
