"""Generated from Profits.v by `python -m proofs_checks.coq --write`. Do not edit."""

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
from verifier.coq.generated import facts as coq_facts
from verifier.coq.generated import rows as coq_rows
from verifier.coq.generated import spec as coq_spec
from verifier.coq.generated import tour as coq_tour

def is_allowed(s_0: coq_rows.Setting, t_1: Fraction) -> bool:
    return s_0.least_choice <= t_1 and (t_1 <= s_0.greatest_choice.value if s_0.greatest_choice is not None else True)

def floors_from(s_0: coq_rows.Setting, a_1: coq_facts.Arc, t_2: Fraction) -> bool:
    return a_1.status.is_lower and coq_facts.applies_from(s_0, a_1, t_2)

def earns_at_least(s_0: coq_rows.Setting, arcs_1: tuple[coq_facts.Arc, ...], t_2: Fraction, amount_3: Fraction) -> bool:
    return any(((coq_facts.has_point(x_4.domain, t_2) and floors_from(s_0, x_4, t_2)) and amount_3 <= coq_facts.height(x_4, t_2) for x_4 in arcs_1))

def earns_at_most(s_0: coq_rows.Setting, arcs_1: tuple[coq_facts.Arc, ...], t_2: Fraction, amount_3: Fraction) -> bool:
    return any(((coq_facts.has_point(x_4.domain, t_2) and coq_tour.caps_from(s_0, x_4, t_2)) and coq_facts.height(x_4, t_2) <= amount_3 for x_4 in arcs_1))

def shows_earnings(s_0: coq_rows.Setting, arcs_1: tuple[coq_facts.Arc, ...], t_2: Fraction, amount_3: Fraction) -> bool:
    return (is_allowed(s_0, t_2) and earns_at_least(s_0, arcs_1, t_2, amount_3)) and earns_at_most(s_0, arcs_1, t_2, amount_3)

def shows_guarantee(s_0: coq_rows.Setting, arcs_1: tuple[coq_facts.Arc, ...], t_2: Fraction, amount_3: Fraction) -> bool:
    return (is_allowed(s_0, t_2) and coq_facts.no_loss_from(s_0, t_2)) and earns_at_least(s_0, arcs_1, t_2, amount_3)

def shows_bound(s_0: coq_rows.Setting, arcs_1: tuple[coq_facts.Arc, ...], stops_2: tuple[coq_tour.Stop, ...], amount_3: Fraction) -> bool:
    return coq_tour.tour(s_0, arcs_1, coq_tour.Ceiling(amount_3, coq_tour.Anywhere(), coq_tour.Anywhere()), stops_2)

def shows_limit(s_0: coq_rows.Setting, arcs_1: tuple[coq_facts.Arc, ...], t_2: Fraction, beside_3: Fraction, amount_4: Fraction) -> bool:
    return (lambda v_7: (lambda v_10: (not t_2 == beside_3 and is_allowed(s_0, beside_3)) and any(((coq_facts.has_interval(x_19.domain, v_7, v_10) and floors_from(s_0, x_19, v_7)) and amount_4 <= coq_facts.height(x_19, t_2) for x_19 in arcs_1)))(beside_3 if t_2 < beside_3 else t_2))(t_2 if t_2 < beside_3 else beside_3)

def is_idle(arcs_0: tuple[coq_facts.Arc, ...], amount_1: Fraction) -> bool:
    return amount_1 == Fraction(0, 1) or any((((coq_facts.is_exact(x_6.status) and x_6.constant == amount_1) and x_6.linear == Fraction(0, 1)) and x_6.quadratic == Fraction(0, 1) if type(x_6.domain) is coq_spec.Above else False for x_6 in arcs_0))

def shows_best(s_0: coq_rows.Setting, arcs_1: tuple[coq_facts.Arc, ...], stops_2: tuple[coq_tour.Stop, ...], beside_3: Fraction, t_4: Fraction, amount_5: Fraction, attained_6: bool) -> bool:
    return is_allowed(s_0, t_4) and (earns_at_least(s_0, arcs_1, t_4, amount_5) and coq_tour.tour(s_0, arcs_1, coq_tour.Ceiling(amount_5, coq_tour.Anywhere() if is_idle(arcs_1, amount_5) else coq_tour.UpTo(t_4), coq_tour.Anywhere()), stops_2) if attained_6 else shows_limit(s_0, arcs_1, t_4, beside_3, amount_5) and coq_tour.tour(s_0, arcs_1, coq_tour.Ceiling(amount_5, coq_tour.Nowhere(), coq_tour.UpTo(t_4)), stops_2))
