"""Proofs about the equilibrium at one point of a tariff, and about how it falls from there."""

from copy import copy
from dataclasses import dataclass
from fractions import Fraction
from operator import mul

import numpy as np

from algorithms.bounds.climbing import FINEST, Climb
from algorithms.bounds.proofs import Bracket, Proof
from algorithms.bounds.records import Fields, entries, update
from algorithms.bounds.system import Priced, System
from algorithms.sweep.certificates import point_recorder, point_records
from verifier.bounds.vectors import ONE, Integers
from verifier.groups.boxes import Numbers, Tariff, vertex
from verifier.numbers import Vector

# The share of epsilon that rounding may use up at a corner.
ROUNDING = Fraction(1, 16)


@dataclass(frozen=True)
class Corner:
    """`records` prove that the equilibrium at `point` is on one side of `vector`, or, without one, its value."""

    point: Numbers
    demand: Numbers
    revenue: Fraction
    vector: Integers | None
    records: list[Fields]

    @property
    def exact(self) -> bool:
        return self.vector is None


class Corners:
    """Works in fixed point; with `exactly`, also in fractions where that is not enough."""

    def __init__(self, tariff: Tariff, epsilon: Fraction, exactly: bool) -> None:
        self.tariff, self.epsilon, self.exactly = tariff, epsilon, exactly
        self._tolerance = max(float(epsilon) / 256, FINEST)
        self._system = System(tariff.instance, tariff.optimistic)
        self._mirror = self._system if tariff.optimistic else System(tariff.instance, optimistic=True)

    def paid(self, point: Numbers, demand: Numbers) -> Fraction:
        return sum(map(mul, self.tariff.prices(point).values, demand), Fraction(0))

    def around(self, point: Numbers, to_beat: Fraction) -> tuple[Corner, Corner]:
        """Proofs from below and from above. If they might earn more than `to_beat`, they are made to agree."""
        # A system counts its work, which threads must not share.
        bracket = Bracket(copy(self._system), self.tariff.prices(point), self._tolerance)
        while True:
            lower, upper = self._rounded(point, bracket.lower()), self._rounded(point, bracket.upper())
            if (1 - ROUNDING * self.epsilon) * upper.revenue <= max(lower.revenue, to_beat):
                return lower, upper
            if bracket.tolerance <= FINEST:
                lower = self.settled(lower)
                return lower, lower if lower.exact else upper
            bracket.refine(bracket.tolerance / 256)

    def settled(self, corner: Corner) -> Corner:
        """The same corner, exact if that is allowed."""
        if corner.exact or not self.exactly:
            return corner
        recorder = point_recorder(self.tariff.setting(corner.point))
        records, at = list(point_records(recorder)), recorder.at
        buying = Vector([int(at.one - x if self.tariff.optimistic else x) for x in at.q], int(at.one))
        demand = self.tariff.demand(buying)
        return Corner(corner.point, demand, self.paid(corner.point, demand), None, records)

    def drops(self, upper: Corner, spans: Numbers, axes: list[int]) -> dict[int, tuple[Numbers, Fields]]:
        """For these axes, a bound on demand at the simplex's vertex, with the record that proves it."""
        if upper.vector is None or not axes:
            return {}
        mirror, start = copy(self._mirror), (ONE - upper.vector) / ONE
        priced = Priced(mirror, self.tariff.prices(upper.point))
        pushed, drops = priced.slack(start) > priced.error / 2, {}
        for axis in axes:
            priced = Priced(mirror, self.tariff.prices(vertex(upper.point, spans, axis)))
            end = Climb(priced, start.copy(), self._tolerance, pushed).run()
            record = update("drop", mirror, end, np.flatnonzero(end != start)) | {"axis": axis}
            drops[axis] = self.tariff.demand(entries(mirror, end)), record
        return drops

    def _rounded(self, point: Numbers, proof: Proof) -> Corner:
        demand = self.tariff.demand(proof.vector)
        return Corner(point, demand, self.paid(point, demand), proof.vector, proof.records)
