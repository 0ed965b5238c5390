"""Proofs about the equilibrium at one point of a tariff, and about how it falls from there."""

from copy import copy
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from algorithms.bounds.proofs import Bracket, Proof
from algorithms.bounds.records import Fields, entries, update
from algorithms.floating.approach import climb
from algorithms.floating.climbing import FINEST, Climb
from algorithms.floating.system import Floats, Priced, System
from algorithms.groups.market import Market
from algorithms.sweep.certificates import exact_point
from verifier.kinds.bounds.vectors import ONE, Integers, Prices
from verifier.kinds.groups.boxes import ZERO, Numbers, Tariff, moved, vertex
from verifier.kinds.groups.cases import rounded_up, with_stand_ins
from verifier.model.instance import Instance

# The share of epsilon that rounding may use up at a corner.
ROUNDING = Fraction(1, 16)
_OFFER_TOLERANCE = 2.0**-30


@dataclass(frozen=True)
class Corner:
    """`records` prove that the equilibrium at `point` is on one side of `vector`, and earns on that side of `revenue`.

    If `exact`, they prove its value, and `vector` is that rounded up. In an offer, `losses` prove the upper
    vector for the groups that pay less than the cost.
    """

    point: Numbers
    demand: Numbers
    revenue: Fraction
    vector: Integers
    records: list[Fields]
    exact: bool = False
    losses: list[Fields] = field(default_factory=list)


class Estimate(NamedTuple):
    """About what an offer of `point` would guarantee, what it earns on the lowest inputs, and who buys there."""

    point: Numbers
    revenue: Fraction
    hoped: Fraction
    vector: Floats


class Corners:
    """Works in fixed point; with `exactly`, also in fractions where that is not enough.

    With errors and a cost, `rosiest` is the instance with the highest inputs.
    """

    def __init__(self, tariff: Tariff, epsilon: Fraction, exactly: bool, rosiest: Instance | None = None) -> None:
        self.tariff, self.epsilon, self.exactly, self.rosiest = tariff, epsilon, exactly, rosiest
        self._tolerance = max(float(epsilon) / 256, FINEST)
        self.system = System(tariff.instance, tariff.optimistic)
        self._other = System(tariff.instance, not tariff.optimistic)
        self._with_stand_ins = lru_cache(16)(
            lambda split: System(with_stand_ins(tariff.instance, split), tariff.optimistic)
        )

    @cached_property
    def market(self) -> Market:
        return Market(self.tariff)

    def paid(self, point: Numbers, gaining: Numbers, losing: Numbers) -> Fraction:
        """With one demand for the groups that pay above the cost, and another for the rest."""
        sales = zip(self.tariff.margins(point), gaining, losing, strict=True)
        return sum((margin * (x if margin > 0 else y) for margin, x, y in sales), ZERO)

    def doubt(self, point: Numbers, most: Numbers, least: Numbers) -> Fraction:
        """By how much the losses at these two demands differ."""
        return self.paid(point, most, least) - self.paid(point, most, most)

    def rise(self, low: Numbers, spans: Numbers, most: Numbers, least: Numbers) -> tuple[Fraction, list[Fraction]]:
        """The most that such demands earn at a corner, and what each axis can add over its span."""
        at_corner = self.paid(low, most, least)
        tops = (moved(low, axis, low[axis] + span) for axis, span in enumerate(spans))
        return at_corner, [self.paid(top, most, least) - at_corner for top in tops]

    def around(self, point: Numbers, to_beat: Fraction) -> tuple[Corner, Corner]:
        """Proofs from below and from above. If they might earn more than `to_beat`, they are made to agree."""
        bracket = self.bracket(self.tariff.prices(point))
        while True:
            lower, upper = self._rounded(point, bracket.lower(), bracket.upper())
            if upper.revenue - ROUNDING * self.epsilon * abs(upper.revenue) <= max(lower.revenue, to_beat):
                return lower, upper
            if bracket.tolerance <= FINEST:
                return (exact := self.exact(point), exact) if self.exactly else (lower, upper)
            bracket.refine(bracket.tolerance / 256)

    def offer(self, point: Numbers) -> Corner:
        """A proof from below that is fit to show: exact if that is allowed, and else far finer than epsilon needs."""
        if self.exactly:
            return self.guaranteed(self.exact(point))
        bracket = self.bracket(self.tariff.prices(point), tolerance=min(_OFFER_TOLERANCE, self._tolerance))
        while True:
            lower, upper = self._rounded(point, bracket.lower(), bracket.upper())
            is_close = upper.revenue - lower.revenue <= ROUNDING * self.epsilon * abs(upper.revenue)
            if is_close or not self.tariff.instance.distributions or not bracket.sharpen():
                return self.guaranteed(lower)

    def guaranteed(self, offer: Corner) -> Corner:
        """The offer on every instance within the errors. Those with the highest inputs lose most below the cost."""
        if self.rosiest is None or min(self.tariff.margins(offer.point)) >= 0:
            return offer
        system = System(self.rosiest, self.tariff.optimistic)
        upper = Bracket(system, self.tariff.prices(offer.point), _OFFER_TOLERANCE).upper()
        revenue = self.paid(offer.point, offer.demand, self.tariff.demand(upper.vector))
        return replace(offer, revenue=revenue, losses=upper.records)

    def estimate(self, point: Numbers, near: Estimate | None = None) -> Estimate:
        """An estimate `near` saves work, if the equilibrium at this point lies beyond its vector."""
        prices, mirrored = self.tariff.prices(point), self.system.mirrored
        start = np.zeros(self.system.size)
        if near and all(x >= y if mirrored else x <= y for x, y in zip(point, near.point, strict=True)):
            start = 1 - near.vector if mirrored else near.vector.copy()
        vector = self._climbed(self.system, prices, start)
        least = most = self._demand(vector)
        if self.rosiest is not None and min(self.tariff.margins(point)) < 0:
            most = self._demand(self._climbed(System(self.rosiest, mirrored), prices, np.zeros(len(start))))
        return Estimate(point, self.paid(point, least, most), self.paid(point, least, least), vector)

    def exact(self, point: Numbers) -> Corner:
        buying, records = exact_point(self.tariff.setting(point))
        demand = self.tariff.demand(buying)
        return Corner(point, demand, self.paid(point, demand, demand), rounded_up(buying), records, exact=True)

    def fan(
        self, corner: Numbers, vector: Integers, spans: Numbers, axes: list[int]
    ) -> dict[int, tuple[Numbers, Fields]]:
        """For these axes, a bound on demand at the simplex's vertex, with the record that proves it.

        An upper `vector` drops along positive spans, and a lower one rises along negative spans.
        """
        if not axes:
            return {}
        falling = spans[axes[0]] > 0
        system = copy(self.system if falling == self.tariff.optimistic else self._other)
        start, priced = (ONE - vector if falling else vector) / ONE, Priced(system, self.tariff.prices(corner))
        pushed, moves = priced.slack(start) > priced.error / 2, {}
        for axis in axes:
            priced = Priced(system, self.tariff.prices(vertex(corner, spans, axis)))
            end = Climb(priced, start.copy(), self._tolerance, pushed).run()
            record = update("drop" if falling else "rise", system, end, np.flatnonzero(end != start))
            moves[axis] = self.tariff.demand(entries(system, end)), record | {"axis": axis}
        return moves

    def bracket(self, prices: Prices, split: tuple[int, ...] = (), tolerance: float | None = None) -> Bracket:
        # A system counts its work, which threads must not share.
        system = copy(self._with_stand_ins(split) if split else self.system)
        return Bracket(system, prices, tolerance or self._tolerance)

    def _climbed(self, system: System, prices: Prices, start: Floats) -> Floats:
        x = climb(Priced(copy(system), prices), start, self._tolerance).run()
        return 1 - x if system.mirrored else x

    def _demand(self, vector: Floats) -> Numbers:
        return tuple(map(Fraction, np.bincount(self.tariff.members, vector).tolist()))

    def _rounded(self, point: Numbers, lower: Proof, upper: Proof) -> tuple[Corner, Corner]:
        least, most = self.tariff.demand(lower.vector), self.tariff.demand(upper.vector)
        losses = upper.records if min(self.tariff.margins(point)) < 0 else []
        return (
            Corner(point, least, self.paid(point, least, most), lower.vector, lower.records, losses=losses),
            Corner(point, most, self.paid(point, most, least), upper.vector, upper.records),
        )
