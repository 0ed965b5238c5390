"""Branch and bound on the price, by estimates. `covering` proves them, and comes back here where one was too low.

Between two sampled prices, demand is bounded by a chord whose error is second order in their distance.
Each sample is only as precise as its distance from the best revenue asks.

Across a point of a distribution no chord is valid, so the bound is flat and many more samples are needed. Then the
search stops short of the gap, and `covering` takes the rest one at a time, so that they need not all be kept.
"""

from fractions import Fraction
from heapq import heapify, heappop, heappush
from math import log

import numpy as np

from algorithms.bounds.records import buyers
from algorithms.decimals import shortest_between, unit_below
from algorithms.floating.approach import barrier, climb
from algorithms.floating.climbing import COARSEST, FINEST
from algorithms.floating.system import Floats, Priced, System
from verifier.format.progress import Progress
from verifier.kinds.bounds.steps import Span
from verifier.kinds.bounds.vectors import Prices
from verifier.model.terms import PLAIN, Terms

_TOLERANCE_PER_EXCESS = 1 / 200
_KNOCK_ON = Fraction(4, 3)  # about how many buyers in all a chord is off for each one that it holds back
_MOST_SAMPLES, _FEWEST_SAMPLES, _ENTRIES_KEPT = 4_000, 100, 10**8
_WORK_AT_LEAST, _WORK_IN_PASSES = 2 * 10**10, 40_000
_COSTLY_WORK, _COSTLY_PASSES, _OFF_CENTRE = 10**8, 500, 8
_LONGEST_PRICE_BITS = 500_000
_KEPT_STEPS = 2.0**31
_STOP_SHORT, _MOST_STRIDES, _MOST_PASSING_SAMPLES = 32, 8, 50_000


def priced_at(system: System, price: Fraction, above: bool = False) -> Priced:
    return Priced(system, Prices.of(system.instance, price, above))


def highest_revenue(span: Span, cost: Fraction) -> Fraction:
    """Net of the cost, of a demand that falls in a straight line between two prices."""
    slope = (span.at_high - span.at_low) / (span.high - span.low)
    choke = span.low - span.at_low / slope if slope else 2 * span.high
    price = sorted([span.low, (cost + choke) / 2, span.high])[1]
    return (price - cost) * (span.at_low + slope * (price - span.low))


class _Kept:
    """A vector in [0, 1]. A search keeps many, and most lie on a grid that takes half the memory."""

    def __init__(self, x: Floats) -> None:
        steps = x * _KEPT_STEPS
        whole = steps.astype(np.uint32)
        self._entries: np.ndarray = whole if np.array_equal(whole, steps) else steps

    def floats(self) -> Floats:
        """A copy."""
        return self._entries * (1 / _KEPT_STEPS)


class Sample:
    """At one price, `near` is a climb towards the extreme equilibrium and `far` a barrier beyond it."""

    def __init__(self, system: System, price: Fraction, start: Floats, tolerance: float, cost: Fraction) -> None:
        self.system, self.price, self.margin = system, price, price - cost
        self._approach(start.copy(), tolerance)

    def refine(self, tolerance: float) -> None:
        self._approach(self.near, tolerance)

    def _approach(self, near: Floats, tolerance: float) -> None:
        self.tolerance = max(tolerance, FINEST)
        # A price with no margin earns nothing, so only the prices above it matter.
        priced = priced_at(self.system, self.price, above=not self.margin)
        ascent = climb(priced, near, self.tolerance)
        started = self.system.work
        ascent.run()
        self.costly = self.system.work - started > (much := _COSTLY_WORK + _COSTLY_PASSES * self.system.one_pass)
        far = barrier(priced, near, self.tolerance)
        self._near, self._far = _Kept(near), _Kept(far)
        self.least, self.most = sorted(buyers(self.system, x) for x in (near, far))
        # On a jump a finer tolerance would use up as much work again; the prices beside it are a better use.
        torn = self.system.work - started > much and 2 * self.least < self.most
        self.refinable = self.tolerance > FINEST and self.system.work < ascent.work_limit and not torn

    @property
    def near(self) -> Floats:
        return self._near.floats()

    @property
    def far(self) -> Floats:
        return self._far.floats()

    @property
    def revenue(self) -> Fraction:
        return self.margin * self.least

    @property
    def upper(self) -> Floats:
        """The buying probabilities that add up to `most`."""
        return 1 - self.near if self.system.mirrored else self.far


class Interval:
    """`line` is about the best bound on demand that one span can prove here, and `bound` the most that it earns.

    A span cannot lower the agents who start at 1 with slack to spare, nor take one out of its band. It ends too high by
    what they would lose, `held`.
    """

    def __init__(self, left: Sample, right: Sample) -> None:
        self.left, self.right = left, right
        self.held = _KNOCK_ON * self._held_back()
        self.line = self.span(left.most, min(left.most, right.most + self.held))
        self.bound = highest_revenue(self.line, left.price - left.margin)

    def _held_back(self) -> Fraction:
        left, right, mixtures = self.left, self.right, self.left.system.mixtures
        if not mixtures:
            return Fraction(float(((1 - right.upper) * (left.upper == 1)).sum()))
        if mixtures.only_points:
            return left.most
        if mixtures.mirrored:
            return Fraction(float(np.maximum(right.near - mixtures.span_limits(left.near), 0).sum()))
        return Fraction(float(np.maximum(mixtures.span_limits(left.far) - right.far, 0).sum()))

    def span(self, at_low: Fraction, at_high: Fraction) -> Span:
        return Span(self.left.price, self.right.price, at_low, at_high)

    def __lt__(self, other: "Interval") -> bool:
        """The highest bound comes first."""
        return self.bound > other.bound


class Search:
    """Afterwards `best` earns within `gap` of every interval's bound, unless precision or work ran out.

    Under distributions it is only within `_STOP_SHORT` times that.

    The intervals run from the sample `first`, at the lowest price of the terms, to the price `top`, where the range
    ends or above which nobody buys.
    """

    def __init__(self, system: System, gap: Fraction, terms: Terms = PLAIN, progress: Progress | None = None) -> None:
        self.system, self.gap, self.terms, self._progress = system, gap, terms, progress
        self._work_limit = system.allowance(_WORK_AT_LEAST, _WORK_IN_PASSES)
        kept = _ENTRIES_KEPT // 5 if system.mixtures else _ENTRIES_KEPT
        self._room = min(max(kept // system.size, _FEWEST_SAMPLES), _MOST_SAMPLES)
        nobody = np.zeros(system.size)
        self.best = self.first = first = Sample(system, terms.lowest_price, nobody, COARSEST, terms.cost)
        self.top = max(top_price(system), first.price)
        if terms.between:
            self.top = min(self.top, terms.between[1])
        self.intervals: list[Interval] = []
        if self.top > first.price:
            self.intervals = self.narrow([Interval(first, self._sample(self.top, nobody, COARSEST))])
        else:
            while first.refinable and first.revenue < (1 - gap) * first.margin * first.most:
                first.refine(first.tolerance / 64)
        self._progress = None
        if system.mixtures:
            self._room = _MOST_PASSING_SAMPLES

    def narrow(self, intervals: list[Interval]) -> list[Interval]:
        """Finer intervals that cover the same prices, rising, and whose bounds are within the gap."""
        heapify(heap := list(intervals))
        stuck: list[Interval] = []
        gap = min(_STOP_SHORT * self.gap, max(self.gap, Fraction(1, 100))) if self.system.mixtures else self.gap
        while heap and (excess := heap[0].bound - self.best.revenue) > gap * heap[0].bound:
            interval = heappop(heap)
            if self._progress:
                share, aim = (max(float(each), FINEST) for each in (excess / interval.bound, gap))
                self._progress(f"searching, gap {share:.0e}", min(log(share) / log(aim), 1))
            if not (finer := self.improve(interval, excess, interval.bound)):
                stuck.append(interval)
            for part in finer:
                heappush(heap, part)
        return sorted(stuck + heap, key=lambda interval: interval.left.price)

    def improve(self, interval: Interval, excess: Fraction, scale: Fraction) -> list[Interval]:
        """The interval with more precise ends, or its two halves; nothing at a limit of precision or of work.

        Its line earns `excess` too much, of about `scale`.
        """
        left, right = interval.left, interval.right
        if self.system.work > self._work_limit or self._room <= 0:
            return []
        wanted = float(excess / scale) * _TOLERANCE_PER_EXCESS
        noisy = [end for end in (left, right) if 4 * end.margin * (end.most - end.least) > excess]
        if refinable := [end for end in noisy if end.refinable]:
            for end in refinable:
                end.refine(min(end.tolerance / 8, wanted))
                self._consider(end)
            return [Interval(left, right)]
        length = 1 - left.margin / right.margin
        if (
            length < self.gap / 16
            or 1 - left.price / right.price < FINEST
            or (len(noisy) == 2 and length < 1e-3)
            or right.price.denominator.bit_length() > _LONGEST_PRICE_BITS
        ):
            return []
        low, high = left.margin, right.margin
        if low and left.costly != right.costly:  # a long cascade lies between, so keep to the side that is cheap
            part, wanted = (
                2 * (high - low) / _OFF_CENTRE,
                min(wanted, float(length) * _TOLERANCE_PER_EXCESS) / _OFF_CENTRE,
            )
            low, high = (high - part, high) if left.costly else (low, low + part)
        return self.split(interval, self._stride(interval) or self._middle(low, high), wanted)

    def _stride(self, interval: Interval) -> Fraction | None:
        """Where bounds are flat: the price up to which the first sample's will do, if a few such strides cross it."""
        left, right, mixtures = interval.left, interval.right, self.system.mixtures
        if not (mixtures and mixtures.only_points and left.most):
            return None
        stride = self.best.revenue * (1 + self.gap) / left.most - left.margin
        if not 0 < stride < right.price - left.price < _MOST_STRIDES * stride:
            return None
        return shortest_between(left.price + stride * Fraction(15, 16), left.price + stride)

    def split(self, interval: Interval, price: Fraction, tolerance: float) -> list[Interval]:
        if self.system.mixtures:  # round prices lie on ties, which rounded vectors cannot decide
            price -= unit_below(min(self.gap * (price - self.terms.cost), price - interval.left.price) / 50)
        start = (interval.left if self.system.mirrored else interval.right).near
        middle = self._sample(price, start, tolerance)
        return [Interval(interval.left, middle), Interval(middle, interval.right)]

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
        self._room -= 1
        sample = Sample(self.system, price, start, min(tolerance, COARSEST), self.terms.cost)
        self._consider(sample)
        return sample

    def _consider(self, sample: Sample) -> None:
        if sample.revenue > self.best.revenue:
            self.best = sample


def top_price(system: System) -> Fraction:
    """A decimal above which nobody buys."""
    if not system.mirrored:
        top = system.network.highest
    elif (valued := system.most > 0).any():
        top = Fraction(2) ** int((np.frexp(system.most)[1] + system.network.exponents)[valued].max() + 1)
    else:
        top = Fraction(0)
    return shortest_between(top, top * Fraction(5, 4))
