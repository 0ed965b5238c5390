"""Generated from PriceLists.v by `python -m proofs_checks.coq --write`. Do not edit."""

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

def flat_ceiling(amount_0: Fraction) -> coq_tour.Ceiling:
    return coq_tour.Ceiling(amount_0, coq_tour.Anywhere(), coq_tour.Anywhere())

def loses_up_to(s_0: coq_rows.Setting, amount_1: Fraction, t_2: Fraction) -> bool:
    return (s_0.charging.same_for_all and t_2 <= s_0.unit_cost) and Fraction(0, 1) <= amount_1

def price_fits(s_0: coq_rows.Setting, arcs_1: tuple[coq_facts.Arc, ...], amount_2: Fraction, index_3: int, t_4: Fraction) -> bool:
    return loses_up_to(s_0, amount_2, t_4) or coq_tour.point_fits(s_0, flat_ceiling(amount_2), coq_tour.arc_at(arcs_1, index_3), t_4)

def is_rung(first_0: Fraction, spacing_1: Fraction, t_2: Fraction) -> bool:
    return (Fraction(t_2 - first_0) / spacing_1).denominator == 1

def ladder_fits(s_0: coq_rows.Setting, arcs_1: tuple[coq_facts.Arc, ...], amount_2: Fraction, stops_3: tuple[coq_tour.Stop, ...], first_4: Fraction, last_5: Fraction, spacing_6: Fraction) -> bool:
    return (0 < len(stops_3) and (lambda v_17: v_17.cut)(coq_tour.stop_at(stops_3, 0)) <= first_4) and all(((lambda v_20: (is_rung(first_4, spacing_6, v_20.cut) and price_fits(s_0, arcs_1, amount_2, v_20.arc_on, v_20.cut)) and ((lambda v_30: (v_30 <= v_20.cut + spacing_6 or loses_up_to(s_0, amount_2, v_30)) or coq_tour.cell_fits(s_0, flat_ceiling(amount_2), coq_tour.arc_at(arcs_1, v_20.arc_after), v_20.cut, v_30))((lambda v_29: v_29.cut)(coq_tour.stop_at(stops_3, x_18 + 1))) if x_18 + 1 < len(stops_3) else last_5 < v_20.cut + spacing_6))(coq_tour.stop_at(stops_3, x_18)) for x_18 in range(len(stops_3))))

def shows_among(s_0: coq_rows.Setting, arcs_1: tuple[coq_facts.Arc, ...], stops_2: tuple[coq_tour.Stop, ...], choices_3: coq_spec.PriceList, t_4: Fraction, amount_5: Fraction) -> bool:
    return (any((t_4 == x_10 for x_10 in choices_3.listed)) and len(stops_2) == len(choices_3.listed)) and all((price_fits(s_0, arcs_1, amount_5, (lambda v_22: v_22.arc_on)(coq_tour.stop_at(stops_2, x_20)), choices_3.listed[x_20]) for x_20 in range(len(choices_3.listed)))) if type(choices_3) is coq_spec.Listed else (((Fraction(0, 1) < choices_3.spacing and choices_3.first <= t_4) and t_4 <= choices_3.last) and is_rung(choices_3.first, choices_3.spacing, t_4)) and ladder_fits(s_0, arcs_1, amount_5, stops_2, choices_3.first, choices_3.last, choices_3.spacing)
