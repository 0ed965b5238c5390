"""A proved band around a demand curve that is too large to compute exactly."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise, takewhile
from typing import Self

from pricecert.answers.figures import ZERO, Interval
from pricecert.answers.vectors import total
from verifier.check import Verified
from verifier.kinds.bounds.steps import Span
from verifier.kinds.bounds.walk import BoundsFacts, EnclosureFacts


def floor_of(enclosure: Verified) -> tuple[Fraction, Fraction]:
    """Its price, and the least that it sells."""
    return enclosure.certificate.header.number("price"), total(enclosure.facts_of(EnclosureFacts).lower)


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
    def of(
        cls, ceiling: BoundsFacts, floors: Iterable[tuple[Fraction, Fraction]], first: Fraction, agents: int
    ) -> Self:
        """Demand never rises with the price, so a floor holds at every lower price too."""
        steps, sold = [], ZERO
        rising = [(first, ZERO), *dict(sorted(floor for floor in floors if floor[0] > first)).items()]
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
            return Interval(self.above(price).low, self.most)
        return Interval(_line(self.lower, price, False), _line(self.upper, price, False))

    def estimate(self, price: Fraction) -> Fraction:
        """A demand inside the band, for drawing. A step of `lower` is closest to the curve at its high end."""
        least, most = self.at(price)
        index = bisect_left(self.lower, price, key=lambda span: span.high)
        if not 0 < index < len(self.lower):
            return min(most, self.above(self.first).high)
        before, step = self.lower[index - 1].at_high, self.lower[index]
        return min(most, least + (before - least) * (step.high - price) / (step.high - step.low))

    def above(self, price: Fraction) -> Interval:
        """The limit from above."""
        return Interval(_line(self.lower, price, True), _line(self.upper, price, True))


def _line(spans: Sequence[Span], price: Fraction, above: bool) -> Fraction:
    index = bisect_left(spans, price, key=lambda span: span.high)
    index += above and index < len(spans) and spans[index].high == price
    if index == len(spans):
        return ZERO
    return spans[index].at(price)


def spans_to_follow(
    least: BoundsFacts, greatest: BoundsFacts, cost: Fraction, share: Fraction, agents: int
) -> tuple[list[Span], list[Span]]:
    """The lines that each side's floors must come close to. Optimistic spans bound the pessimistic side too.

    Up to the first price where the upper bounds differ by more than `share`, pessimistic floors follow the optimistic
    spans, and the optimistic side needs no floors of its own.
    """

    def close(price: Fraction, above: bool) -> bool:
        more = _line(greatest.spans, price, above) - _line(least.spans, price, above)
        return more <= share * agents and (price - cost) * more <= share * least.conclusion.guaranteed_revenue

    def agrees(span: Span) -> bool:
        inside = [each.high for each in least.spans if span.low < each.high < span.high]
        return span.high <= cost or (
            all(close(price, True) for price in (span.low, *inside))
            and all(close(price, False) for price in (*inside, span.high))
        )

    shared = list(takewhile(agrees, greatest.spans))
    if not shared:
        return least.spans, greatest.spans
    end = shared[-1].high
    own = [span for span in least.spans if span.high > end]
    own[:1] = [Span(end, span.high, _line([span], end, False), span.at_high) for span in own[:1]]
    return shared + own, greatest.spans[len(shared) :]


def proved_not_unique(least: Band, greatest: Band) -> list[Interval]:
    """Ranges (low, high] of prices throughout which the optimistic demand is proved to exceed the pessimistic."""
    ranges: list[Interval] = []
    for low, high in pairwise(sorted({*least.corners, *greatest.corners})):
        # Both bounds are straight here, so the two ends decide.
        if greatest.above(low).low > least.above(low).high and greatest.at(high).low > least.at(high).high:
            ranges.append(Interval(ranges.pop().low if ranges and ranges[-1].high == low else low, high))
    return ranges
