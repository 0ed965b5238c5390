"""Branch and bound on the price.

Between two sampled prices, demand is bounded first by a constant and then, if that is not enough, by a chord whose
error is second order in their distance. Each sample is only as precise as its distance from the best revenue asks.
"""

from dataclasses import dataclass
from fractions import Fraction
from heapq import heappop, heappush
from itertools import count

import numpy as np

from algorithms.bounds.climbing import COARSEST, FINEST, Climb, barrier
from algorithms.bounds.records import buyers
from algorithms.bounds.system import Floats, Priced, System
from algorithms.groups.decimals import shortest_between
from verifier.bounds.steps import Span
from verifier.bounds.vectors import Prices
from verifier.terms import PLAIN, Terms

_TOLERANCE_PER_EXCESS = 1 / 400
_MOST_SAMPLES, _FEWEST_SAMPLES, _ENTRIES_KEPT = 4_000, 100, 10**8
_WORK_AT_LEAST, _WORK_IN_PASSES = 2 * 10**10, 40_000
_LONGEST_PRICE_BITS = 500_000


def priced_at(system: System, price: Fraction, above: bool = False) -> Priced:
    return Priced(system, Prices.of(system.instance, price, above))


def highest_revenue(span: Span, cost: Fraction) -> Fraction:
    """Net of the cost, of a demand that falls in a straight line between two prices."""
    slope = (span.at_high - span.at_low) / (span.high - span.low)
    choke = span.low - span.at_low / slope if slope else 2 * span.high
    price = sorted([span.low, (cost + choke) / 2, span.high])[1]
    return (price - cost) * (span.at_low + slope * (price - span.low))


def slide(system: System, x: Floats, low: Fraction, high: Fraction, tolerance: float) -> Floats:
    """On the optimistic side: x climbed on to the price `high` by the agents that are already pushed at `low`."""
    start = priced_at(system, low)
    return Climb(priced_at(system, high), x.copy(), tolerance, start.slack(x) > start.error / 2).run()


class Sample:
    """At one price, `near` is a climb towards the extreme equilibrium and `far` a barrier beyond it."""

    def __init__(self, system: System, price: Fraction, start: Floats, tolerance: float, cost: Fraction) -> None:
        self.system, self.price, self.near, self.margin = system, price, start, price - cost
        self.refine(tolerance)

    def refine(self, tolerance: float) -> None:
        self.tolerance = max(tolerance, FINEST)
        # A price with no margin earns nothing, so only the prices above it matter.
        priced = priced_at(self.system, self.price, above=not self.margin)
        climb = Climb(priced, self.near.copy(), self.tolerance)
        self.near = climb.run()
        self.far = barrier(priced, self.near, self.tolerance)
        # On a jump a finer tolerance would use up as much work again; the prices beside it are a better use.
        self.refinable = self.tolerance > FINEST and self.system.work < climb.work_limit
        self.least, self.most = sorted(buyers(self.system, x) for x in (self.near, self.far))

    @property
    def revenue(self) -> Fraction:
        return self.margin * self.least


@dataclass
class Interval:
    """The bound on demand runs from the vector `start` to `end`, which is None while the bound is constant."""

    left: Sample
    right: Sample
    tolerance: float
    start: Floats
    end: Floats | None
    bound: Fraction

    def span(self, start: Floats, end: Floats) -> Span:
        system = self.left.system
        return Span(self.left.price, self.right.price, buyers(system, start), buyers(system, end))


class Search:
    """Afterwards `best` earns within `gap` of every interval's bound, unless precision or work ran out.

    The intervals run from the lowest price of the terms to `top`, where the range ends or above which nobody buys.
    """

    def __init__(self, system: System, gap: Fraction, terms: Terms = PLAIN) -> None:
        self.system, self.gap, self.terms = system, gap, terms
        self._open: list[tuple[Fraction, int, Interval]] = []
        self._order = count()
        nobody = np.zeros(system.size)
        self.best = self._first = first = Sample(system, terms.lowest_price, nobody, COARSEST, terms.cost)
        self.top = max(_top_price(system), first.price)
        if terms.between:
            self.top = min(self.top, terms.between[1])
        if self.top > first.price:
            self._add(first, self._sample(self.top, nobody, COARSEST))
        else:
            while first.refinable and first.revenue < (1 - gap) * first.margin * first.most:
                first.refine(first.tolerance / 64)
        self.intervals = sorted(self._narrow(), key=lambda interval: interval.left.price)

    def extended(self) -> list[Interval]:
        """The intervals, after one that holds their first price, and before one that ends where nobody buys."""
        system, first, intervals = self.system, self._first, self.intervals
        last = intervals[-1].right if intervals else first
        if first.margin:
            price = first.price - first.margin * max(self.gap / 16, Fraction(FINEST))
            start = np.zeros(system.size) if system.mirrored else first.near
            intervals = [_flat(Sample(system, price, start, first.tolerance, self.terms.cost), first), *intervals]
        if (top := _top_price(system)) > last.price:
            intervals = [*intervals, _flat(last, Sample(system, top, np.zeros(system.size), COARSEST, self.terms.cost))]
        return intervals

    def _narrow(self) -> list[Interval]:
        stuck: list[Interval] = []
        work_limit = self.system.allowance(_WORK_AT_LEAST, _WORK_IN_PASSES)
        room = min(max(_ENTRIES_KEPT // self.system.size, _FEWEST_SAMPLES), _MOST_SAMPLES)
        while self._open and self.best.revenue < (1 - self.gap) * self._open[0][2].bound:
            if self.system.work > work_limit or len(self._open) + len(stuck) > room:
                break
            interval = heappop(self._open)[2]
            if not self._improve(interval):
                stuck.append(interval)
        return stuck + [interval for _, _, interval in self._open]

    def _improve(self, interval: Interval) -> bool:
        left, right, excess = interval.left, interval.right, interval.bound - self.best.revenue
        wanted = float(excess / interval.bound) * _TOLERANCE_PER_EXCESS
        noisy = [end for end in (left, right) if 4 * end.margin * (end.most - end.least) > excess]
        length = 1 - left.margin / right.margin
        if refinable := [end for end in noisy if end.refinable]:
            for end in refinable:
                end.refine(min(end.tolerance / 16, wanted))
                self._consider(end)
            self._add(left, right)
        elif interval.end is None:
            self._add_chord(left, right)
        elif (
            length < self.gap / 16
            or 1 - left.price / right.price < FINEST
            or (len(noisy) == 2 and length < 1e-3)
            or right.price.denominator.bit_length() > _LONGEST_PRICE_BITS
        ):
            return False
        else:
            start = (left if self.system.mirrored else right).near
            middle = self._sample(self._middle(left.margin, right.margin), start, wanted)
            self._add(left, middle)
            self._add(middle, right)
        return True

    def _middle(self, low: Fraction, high: Fraction) -> Fraction:
        """A short price near the middle of two margins, or their geometric middle where they differ in scale."""
        if not low:
            middle = high / max(Fraction(2), (self.top - self.terms.cost) / high)
        elif high > 8 * low:
            middle = low * 2 ** ((high // low).bit_length() // 2)
        else:
            middle = (low + high) / 2
        price, leeway = self.terms.cost + middle, (middle - low) / 4
        return shortest_between(price - leeway, price + leeway)

    def _sample(self, price: Fraction, start: Floats, tolerance: float) -> Sample:
        sample = Sample(self.system, price, start, min(tolerance, COARSEST), self.terms.cost)
        self._consider(sample)
        return sample

    def _consider(self, sample: Sample) -> None:
        if sample.revenue > self.best.revenue:
            self.best = sample

    def _add(self, left: Sample, right: Sample) -> None:
        self._push(_flat(left, right))

    def _add_chord(self, left: Sample, right: Sample) -> None:
        system, tolerance = self.system, min(left.tolerance, right.tolerance)
        if system.mirrored:
            start, end = left.near, slide(system, left.near, left.price, right.price, tolerance)
        else:
            # Agents at 1 have slack to spare, which the straight line cannot use, so they stay at 1.
            start, held = left.far, left.far == 1
            end = np.minimum(start, barrier(priced_at(system, right.price), right.near, tolerance, held))
        bound = highest_revenue(Span(left.price, right.price, left.most, buyers(system, end)), self.terms.cost)
        self._push(Interval(left, right, tolerance, start, end, bound))

    def _push(self, interval: Interval) -> None:
        heappush(self._open, (-interval.bound, next(self._order), interval))


def _flat(left: Sample, right: Sample) -> Interval:
    start = left.near if left.system.mirrored else left.far
    return Interval(left, right, left.tolerance, start, None, right.margin * left.most)


def _top_price(system: System) -> Fraction:
    """A decimal above which nobody buys."""
    if not system.mirrored:
        top = system.highest
    elif (valued := system.most > 0).any():
        top = Fraction(2) ** int((np.frexp(system.most)[1] + system.exponents)[valued].max() + 1)
    else:
        top = Fraction(0)
    return shortest_between(top, top * Fraction(5, 4))
