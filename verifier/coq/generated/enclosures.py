"""Generated from Enclosures.v by `python -m proofs_checks.coq --write`. Do not edit."""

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
from verifier.coq.generated import positions as coq_positions
from verifier.coq.generated import rows as coq_rows
from verifier.coq.generated import steps as coq_steps

def reprice(s_0: coq_rows.Setting, given_1: tuple[Fraction, ...]) -> coq_rows.Setting:
    return coq_rows.Setting(s_0.count, s_0.rows, s_0.upwards, s_0.no_stairs, coq_rows.charges_of(tuple([given_1[x_2] for x_2 in range(s_0.count)]), tuple([0 for x_6 in range(s_0.count)])), s_0.unit_cost, s_0.least_choice, s_0.greatest_choice)

def enclose(s_0: coq_rows.Setting, given_1: tuple[Fraction, ...], steps_2: tuple[coq_steps.Step, ...]) -> primitives.Some[tuple[coq_positions.Position, coq_facts.Known]] | None:
    return (lambda v_7: (lambda v_8: (lambda v_11: (lambda v_13: (primitives.Some((v_13.e, v_13.k)) if coq_facts.has_point(v_13.s, Fraction(0, 1)) else None) if type(v_13) is coq_facts.Flat else None)((lambda v_12: v_12.latest)(coq_steps.advance(v_7, v_11, coq_steps.NoteHere()))))(reduce(lambda x_9, y_10: coq_steps.advance(v_7, x_9, y_10), steps_2, v_8.value)) if v_8 is not None else None)(coq_steps.start(v_7)))(reprice(s_0, given_1)) if len(given_1) == s_0.count else None
