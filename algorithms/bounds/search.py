"""Branch and bound on the price.

Between two sampled prices, demand is bounded first by a constant and then, if that is not enough, by a chord whose
error is second order in their distance. Each sample is only as precise as its distance from the best revenue asks.
"""

from dataclasses import dataclass
from fractions import Fraction
from heapq import heappop, heappush
from itertools import count

import numpy as np

from algorithms.bounds.climbing import FINEST, Climb, barrier
from algorithms.bounds.records import buyers
from algorithms.bounds.system import Floats, Priced, System
from algorithms.groups.decimals import shortest_between
from verifier.bounds.vectors import Prices

_COARSEST = 2.0**-10
_TOLERANCE_PER_EXCESS = 1 / 400
_MOST_SAMPLES, _FEWEST_SAMPLES, _ENTRIES_KEPT = 4_000, 100, 10**8
_WORK_AT_LEAST, _WORK_IN_PASSES = 2 * 10**10, 40_000
_LONGEST_PRICE_BITS = 500_000


def priced_at(system: System, price: Fraction, above: bool = False) -> Priced:
    return Priced(system, Prices.of(system.instance, price, above))


def highest_revenue(low: Fraction, high: Fraction, at_low: Fraction, at_high: Fraction) -> Fraction:
    """Of a demand that falls in a straight line between two prices."""
    slope = (at_high - at_low) / (high - low)
    choke = low - at_low / slope if slope else 2 * high
    price = sorted([low, choke / 2, high])[1]
    return price * (at_low + slope * (price - low))


def slide(system: System, x: Floats, low: Fraction, high: Fraction, tolerance: float) -> Floats:
    """On the optimistic side: x climbed on to the price `high` by the agents that are already pushed at `low`."""
    start = priced_at(system, low)
    return Climb(priced_at(system, high), x.copy(), tolerance, start.slack(x) > start.error / 2).run()


class Sample:
    """At one price, `near` is a climb towards the extreme equilibrium and `far` a barrier beyond it."""

    def __init__(self, system: System, price: Fraction, start: Floats, tolerance: float) -> None:
        self.system, self.price, self.near = system, price, start
        self.refine(tolerance)

    def refine(self, tolerance: float) -> None:
        self.tolerance = max(tolerance, FINEST)
        # The price 0 earns nothing, so only the prices above it matter.
        priced = priced_at(self.system, self.price, above=not self.price)
        climb = Climb(priced, self.near.copy(), self.tolerance)
        self.near = climb.run()
        self.far = barrier(priced, self.near, self.tolerance)
        # On a jump a finer tolerance would use up as much work again; the prices beside it are a better use.
        self.refinable = self.tolerance > FINEST and self.system.work < climb.work_limit
        self.least, self.most = sorted(buyers(self.system, x) for x in (self.near, self.far))

    @property
    def revenue(self) -> Fraction:
        return self.price * self.least


@dataclass
class Interval:
    """The bound on demand runs from the vector `start` to `end`, which is None while the bound is constant."""

    left: Sample
    right: Sample
    tolerance: float
    start: Floats
    end: Floats | None
    bound: Fraction


class Search:
    """Afterwards `best` earns within `gap` of every interval's bound, unless precision or work ran out."""

    def __init__(self, system: System, gap: Fraction) -> None:
        self.system, self.gap = system, gap
        self._open: list[tuple[Fraction, int, Interval]] = []
        self._order = count()
        nobody = np.zeros(system.size)
        self.best = Sample(system, Fraction(0), nobody, _COARSEST)
        self.top = _top_price(system)
        if self.top:
            first, last = self.best, Sample(system, self.top, nobody, _COARSEST)
            self._consider(last)
            self._add(first, last)
        self.intervals = sorted(self._narrow(), key=lambda interval: interval.left.price)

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
        noisy = [end for end in (left, right) if 4 * end.price * (end.most - end.least) > excess]
        length = 1 - left.price / right.price
        if refinable := [end for end in noisy if end.refinable]:
            for end in refinable:
                end.refine(min(end.tolerance / 16, wanted))
                self._consider(end)
            self._add(left, right)
        elif interval.end is None:
            self._add_chord(left, right)
        elif (
            length < max(self.gap / 16, Fraction(FINEST))
            or (len(noisy) == 2 and length < 1e-3)
            or right.price.denominator.bit_length() > _LONGEST_PRICE_BITS
        ):
            return False
        else:
            start = (left if self.system.mirrored else right).near
            middle = Sample(self.system, self._middle(left.price, right.price), start, min(wanted, _COARSEST))
            self._consider(middle)
            self._add(left, middle)
            self._add(middle, right)
        return True

    def _middle(self, low: Fraction, high: Fraction) -> Fraction:
        """A short decimal near the middle, or near the geometric middle where the ends differ in scale."""
        if not low:
            middle = high / max(Fraction(2), self.top / high)
        elif high > 8 * low:
            middle = low * 2 ** ((high // low).bit_length() // 2)
        else:
            middle = (low + high) / 2
        return shortest_between(middle - (middle - low) / 4, middle + (middle - low) / 4)

    def _consider(self, sample: Sample) -> None:
        if sample.revenue > self.best.revenue:
            self.best = sample

    def _add(self, left: Sample, right: Sample) -> None:
        start = left.near if self.system.mirrored else left.far
        self._push(Interval(left, right, left.tolerance, start, None, right.price * left.most))

    def _add_chord(self, left: Sample, right: Sample) -> None:
        system, tolerance = self.system, min(left.tolerance, right.tolerance)
        if system.mirrored:
            start, end = left.near, slide(system, left.near, left.price, right.price, tolerance)
        else:
            # Agents at 1 have slack to spare, which the straight line cannot use, so they stay at 1.
            start, held = left.far, left.far == 1
            end = np.minimum(start, barrier(priced_at(system, right.price), right.near, tolerance, held))
        bound = highest_revenue(left.price, right.price, left.most, buyers(system, end))
        self._push(Interval(left, right, tolerance, start, end, bound))

    def _push(self, interval: Interval) -> None:
        heappush(self._open, (-interval.bound, next(self._order), interval))


def _top_price(system: System) -> Fraction:
    """A decimal above which nobody buys."""
    if not system.mirrored:
        top = max(system.instance.high)
    elif (valued := system.most > 0).any():
        top = Fraction(2) ** int((np.frexp(system.most)[1] + system.exponents)[valued].max() + 1)
    else:
        top = Fraction(0)
    return shortest_between(top, top * Fraction(5, 4))
