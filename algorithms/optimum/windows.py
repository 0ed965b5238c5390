"""The prices that spans of bounds cannot rule out."""

from collections.abc import Iterable, Iterator
from fractions import Fraction

from algorithms.bounds.search import highest_revenue
from algorithms.decimals import shortest_between
from verifier.kinds.bounds.steps import Span
from verifier.model.terms import Terms

Interval = tuple[Fraction, Fraction]

_HALVINGS = 40


def windows(spans: list[Span], earned: Fraction, terms: Terms, leeway: Fraction) -> list[Interval]:
    """Disjoint and rising. Some price is sure to earn `earned`, and the spans stay below that outside the windows.

    Each end moves out by about the share `leeway` of its price, to a short decimal. That leaves room for a short
    recommended price too.
    """
    lowest = terms.lowest_price
    highest = terms.between[1] if terms.between else max([lowest, *(span.high for span in spans)])
    doubtful = [] if earned else [(lowest, lowest)]
    for span in spans:
        if span.high >= lowest and span.low < highest:
            inside = _cut(span, max(span.low, lowest), min(span.high, highest))
            doubtful += _doubtful(inside, earned, terms.cost, leeway, _HALVINGS if earned else 0)
    return merged(
        (
            max(lowest, shortest_between(low * (1 - 2 * leeway), low * (1 - leeway))),
            min(highest, shortest_between(high * (1 + leeway), high * (1 + 2 * leeway))),
        )
        for low, high in doubtful
    )


def merged(intervals: Iterable[Interval]) -> list[Interval]:
    """The same prices, as intervals that are disjoint and rising."""
    found: list[Interval] = []
    for low, high in sorted(intervals):
        if found and low <= found[-1][1]:
            earlier = found.pop()
            low, high = min(low, earlier[0]), max(high, earlier[1])
        found.append((low, high))
    return found


def _cut(span: Span, low: Fraction, high: Fraction) -> Span:
    slope = (span.at_high - span.at_low) / (span.high - span.low)
    return Span(low, high, span.at_low + slope * (low - span.low), span.at_low + slope * (high - span.low))


def _doubtful(span: Span, earned: Fraction, cost: Fraction, leeway: Fraction, halvings: int) -> Iterator[Interval]:
    ends = (span.low - cost) * span.at_low, (span.high - cost) * span.at_high
    most = highest_revenue(span, cost) if span.low < span.high else ends[0]
    if most < earned or most <= 0:
        return
    # The bound is concave, so if both ends reach `earned`, every price between them does.
    if min(ends) >= earned or span.high - span.low <= leeway * span.high or not halvings:
        yield span.low, span.high
        return
    middle = (span.low + span.high) / 2
    for half in _cut(span, span.low, middle), _cut(span, middle, span.high):
        yield from _doubtful(half, earned, cost, leeway, halvings - 1)
