"""A proved band around a demand curve that is too large to compute exactly."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from typing import Self

from pricecert.report.findings import ZERO, Interval
from verifier.bounds.steps import Span
from verifier.bounds.walk import BoundsFacts, EnclosureFacts
from verifier.check import Verified

# A price, and the least that it sells.
Floor = tuple[Fraction, Fraction]


def floor_of(enclosure: Verified) -> Floor:
    facts = enclosure.facts_of(EnclosureFacts)
    (price,) = facts.prices.values
    return price, Fraction(sum(facts.lower.numerators), facts.lower.denominator)


@dataclass(frozen=True)
class Band:
    """One side's demand lies between the lines of `lower` and of `upper`, each 0 above its last span.

    The band starts at the price `first`, where demand is known only to be at most `most`.
    """

    optimistic: bool
    first: Fraction
    most: Fraction
    lower: Sequence[Span]
    upper: Sequence[Span]

    @classmethod
    def of(cls, ceiling: BoundsFacts, floors: Iterable[Floor], first: Fraction, agents: int) -> Self:
        """Demand never rises with the price, so a floor holds at every lower price too."""
        steps, sold = [], ZERO
        rising = [(first, ZERO), *sorted(dict(floor for floor in floors if floor[0] > first).items())]
        for (low, _), (high, demand) in reversed(list(pairwise(rising))):
            sold = max(sold, demand)
            steps.append(Span(low, high, sold, sold))
        upper = [span for span in ceiling.spans if span.high > first]
        return cls(ceiling.optimistic, first, Fraction(agents), steps[::-1], upper)

    @property
    def corners(self) -> list[Fraction]:
        return sorted({self.first, *(span.high for span in (*self.lower, *self.upper))})

    def at(self, price: Fraction) -> Interval:
        if price == self.first:
            return self.above(price)[0], self.most
        return _line(self.lower, price, False), _line(self.upper, price, False)

    def estimate(self, price: Fraction) -> Fraction:
        """A demand inside the band, for drawing. A step of `lower` is closest to the curve at its high end."""
        least, most = self.at(price)
        index = bisect_left(self.lower, price, key=lambda span: span.high)
        if not 0 < index < len(self.lower):
            return min(most, self.above(self.first)[1])
        before, step = self.lower[index - 1].at_high, self.lower[index]
        return min(most, least + (before - least) * (step.high - price) / (step.high - step.low))

    def above(self, price: Fraction) -> Interval:
        """The limit from above."""
        return _line(self.lower, price, True), _line(self.upper, price, True)


def _line(spans: Sequence[Span], price: Fraction, above: bool) -> Fraction:
    index = bisect_left(spans, price, key=lambda span: span.high)
    index += above and index < len(spans) and spans[index].high == price
    if index == len(spans):
        return ZERO
    span = spans[index]
    return span.at_low + (span.at_high - span.at_low) * (price - span.low) / (span.high - span.low)


def proved_not_unique(least: Band, greatest: Band) -> list[Interval]:
    """Ranges (low, high] of prices throughout which the optimistic demand is proved to exceed the pessimistic."""
    ranges: list[Interval] = []
    for low, high in pairwise(sorted({*least.corners, *greatest.corners})):
        # Both bounds are straight here, so the two ends decide.
        if greatest.above(low)[0] > least.above(low)[1] and greatest.at(high)[0] > least.at(high)[1]:
            ranges.append((ranges.pop()[0] if ranges and ranges[-1][1] == low else low, high))
    return ranges
