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
from algorithms.sweep.certificates import exact_point
from verifier.bounds.vectors import ONE, Integers
from verifier.groups.boxes import Numbers, Tariff, vertex

# The share of epsilon that rounding may use up at a corner.
ROUNDING = Fraction(1, 16)
_OFFER_TOLERANCE = 2.0**-30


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
        bracket = self._bracket(point, self._tolerance)
        while True:
            lower, upper = self._rounded(point, bracket.lower()), self._rounded(point, bracket.upper())
            if (1 - ROUNDING * self.epsilon) * upper.revenue <= max(lower.revenue, to_beat):
                return lower, upper
            if bracket.tolerance <= FINEST:
                return (exact := self.exact(point), exact) if self.exactly else (lower, upper)
            bracket.refine(bracket.tolerance / 256)

    def offer(self, point: Numbers) -> Corner:
        """A proof from below that is fit to show: exact if that is allowed, and else far finer than epsilon needs."""
        if self.exactly:
            return self.exact(point)
        return self._rounded(point, self._bracket(point, min(self._tolerance, _OFFER_TOLERANCE)).lower())

    def exact(self, point: Numbers) -> Corner:
        buying, records = exact_point(self.tariff.setting(point))
        demand = self.tariff.demand(buying)
        return Corner(point, demand, self.paid(point, demand), None, records)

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

    def _bracket(self, point: Numbers, tolerance: float) -> Bracket:
        # A system counts its work, which threads must not share.
        return Bracket(copy(self._system), self.tariff.prices(point), tolerance)

    def _rounded(self, point: Numbers, proof: Proof) -> Corner:
        demand = self.tariff.demand(proof.vector)
        return Corner(point, demand, self.paid(point, demand), proof.vector, proof.records)
