"""The spans that prove a search's estimates, from the lowest price up.

Each span starts with the vector that the last one ended with, unless that is too loose. This saves half the records.
"""

from collections.abc import Generator, Iterator
from fractions import Fraction

import numpy as np

from algorithms.bounds.proofs import climb_records
from algorithms.bounds.records import Fields, buyers, change
from algorithms.bounds.search import Interval, Sample, Search, highest_revenue, priced_at, top_price
from algorithms.decimals import shortest_between
from algorithms.floating.approach import span_end
from algorithms.floating.climbing import COARSEST, FINEST
from algorithms.floating.system import Floats
from verifier.kinds.bounds.steps import Span
from verifier.model.numbers import number_text

_LEEWAY = Fraction(9, 8)  # times the search's gap: what a span may earn above the best price
_CLIFF_ERROR, _CLIFF_LOSS = Fraction(1, 100), Fraction(4, 100)

Excess = tuple[Fraction, Fraction]  # how much too much a line earns, and of how much


class Cover:
    """`x` bounds demand at every price above `price`, and `spans` are what the checker has found so far."""

    def __init__(self, search: Search) -> None:
        self.search, self.system, self.price = search, search.system, Fraction(0)
        self._watched: Sample | None = None
        self.x = np.full(self.system.size, 0.0 if self.system.mirrored else 1.0)  # everyone buys
        self._stated = self.x
        self.spans: list[Span] = []

    def watch_for_a_cliff(self) -> None:
        """Errors of 1% sell what a price 1% higher does. If that is much less, make the spans show it."""
        search, best = self.search, self.search.best
        price = best.price / (1 - _CLIFF_ERROR)
        for place, interval in enumerate(search.intervals):
            if interval.left.price < price <= interval.right.price:
                if interval.right.least < (1 - _CLIFF_LOSS) * best.least:
                    knot = shortest_between(price * Fraction(9_998, 10_000), price * Fraction(9_999, 10_000))
                    parts = search.split(interval, knot, COARSEST / 16) if interval.left.price < knot else [interval]
                    self._watched = parts[-1].left
                    search.intervals[place : place + 1] = search.narrow(parts)
                return

    def records(self, between: tuple[Fraction, Fraction] | None) -> Generator[Fields, None, list[Span]]:
        """What `walk_spans` reads for this range, and the spans that it will find."""
        search, system, first = self.search, self.system, self.search.first
        self.price, last = between or (self.price, None)
        if self.price < first.price and first.margin:  # the span that holds the first price must be tight there
            price = first.price - first.margin * max(search.gap / 16, Fraction(FINEST))
            start = np.zeros(system.size) if system.mirrored else first.near
            yield from self._span(price, self.x)
            yield from self._tighten(Sample(system, price, start, first.tolerance, search.terms.cost))
        yield from self._span(first.price, self.x)
        waiting = search.intervals[::-1]
        while waiting:
            waiting += reversed((yield from self._prove(waiting.pop())))
        if self.price != last:
            yield from self._span(top_price(system), self.x)
            if system.mirrored:
                yield from climb_records(priced_at(system, self.price, above=True), self.x, FINEST)
            else:
                yield change("barrier", system, self._stated, np.zeros(system.size))
        return self.spans

    def excess(self, interval: Interval, span: Span) -> Excess | None:
        """None if the span will do for the interval."""
        bound, best = highest_revenue(span, self.search.terms.cost), self.search.best.revenue
        return (bound - best, bound) if bound - best > _LEEWAY * self.search.gap * bound else None

    def _prove(self, interval: Interval) -> Generator[Fields, None, list[Interval]]:
        """One span for the interval, or else finer intervals to take its place."""
        excess = self.excess(interval, interval.line)
        if excess and (finer := self._finer(interval, excess)):
            return finer
        at_low = buyers(self.system, self.x)
        hoped = interval.span(at_low, min(at_low, interval.line.at_high))
        excess = self.excess(interval, hoped)
        if not excess and interval.left is not self._watched:
            end, excess = self._attempt(interval)
        if excess or interval.left is self._watched:
            yield from self._tighten(interval.left, None if interval.left is self._watched else interval)
            end, excess = self._attempt(interval)
        if excess and (finer := self._finer(interval, excess)):
            return finer
        yield from self._span(interval.right.price, end)
        return []

    def _finer(self, interval: Interval, excess: Excess) -> list[Interval]:
        finer = self.search.improve(interval, *excess)
        return finer if self.system.mixtures else self.search.narrow(finer)

    def _attempt(self, interval: Interval) -> tuple[Floats, Excess | None]:
        """The end of a span from x, which is x itself if that will do."""
        if self._flat_will_do(interval):
            return self.x, None
        end = self._slide(interval.right)
        return end, self.excess(interval, interval.span(buyers(self.system, self.x), buyers(self.system, end)))

    def _flat_will_do(self, interval: Interval) -> bool:
        most = buyers(self.system, self.x)
        return not self.excess(interval, interval.span(most, most))

    def _tighten(self, sample: Sample, interval: Interval | None = None) -> Iterator[Fields]:
        """Bring x as close to the equilibrium as the sample is, which is at this price.

        Under distributions that takes many lifts, so they stop once a flat span will do for the interval.
        """
        system = self.system
        if not system.mirrored:
            self.x = np.minimum(self.x, sample.far)  # `_span` states it, since one barrier may come before a span
            return
        priced, tolerance = priced_at(system, self.price, above=True), min(sample.tolerance, COARSEST)
        while True:
            for record in climb_records(priced, self.x, tolerance):
                yield record
                if system.mixtures and interval and self._flat_will_do(interval):
                    return
            if buyers(system, self.x) <= 2 * sample.most - sample.least or tolerance <= FINEST:
                return
            tolerance = max(tolerance / 16, FINEST)

    def _slide(self, to: Sample) -> Floats:
        here, there = priced_at(self.system, self.price), priced_at(self.system, to.price)
        return span_end(here, there, self.x, to.far, to.tolerance)

    def _span(self, price: Fraction, end: Floats) -> Iterator[Fields]:
        if price > self.price:
            if self.x is not self._stated:
                yield change("barrier", self.system, self._stated, self.x)
            yield change("span", self.system, self.x, end) | {"to": number_text(price)}
            self.spans.append(Span(self.price, price, buyers(self.system, self.x), buyers(self.system, end)))
            self.price, self.x, self._stated = price, end, end


def span_records(search: Search, whole: bool = False) -> Generator[Fields, None, list[Span]]:
    """What `walk_spans` reads, and the spans that it will find. The search may find a better price on the way.

    With `whole` they cover every price above 0, though loosely outside the range.
    """
    return Cover(search).records(None if whole else search.terms.between)
