"""Generated from GraphGadget.v by `python -m proofs_checks.coq --write`. Do not edit."""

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
from verifier.coq.generated import cover_spec as coq_cover_spec
from verifier.coq.generated import demand as coq_demand

def gadget_size(p_0: coq_cover_spec.Problem) -> primitives.Natural:
    return p_0.vertex_count + len(p_0.edges) + p_0.vertex_count * p_0.vertex_count * p_0.vertex_count

def plays_role(p_0: coq_cover_spec.Problem, i_1: primitives.Natural) -> bool:
    return (lambda v_4: coq_demand.is_customer(p_0.customers[i_1], 1, 1, ()) if v_4 == 0 or not i_1 < p_0.vertex_count + v_4 else (lambda v_25: coq_demand.is_customer(p_0.customers[i_1], Fraction(0, 1), Fraction(0, 1), tuple([(x_26, 0 if x_26 < p_0.vertex_count else v_25) for x_26 in range(p_0.vertex_count + v_4)])))(coq_demand.ratio(1, v_4)) if i_1 < p_0.vertex_count else (lambda v_40: coq_demand.is_customer(p_0.customers[i_1], Fraction(0, 1), Fraction(0, 1), tuple([(x_41, 1 if x_41 == v_40[0] or x_41 == v_40[1] else 0) for x_41 in range(p_0.vertex_count)])))(p_0.edges[max(0, i_1 - p_0.vertex_count)]))(len(p_0.edges))

def is_gadget(p_0: coq_cover_spec.Problem) -> bool:
    return len(p_0.customers) == gadget_size(p_0) and all((plays_role(p_0, x_7) for x_7 in range(gadget_size(p_0))))
