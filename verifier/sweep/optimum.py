"""The best price, derived from checked segments in plain fractions."""

from collections.abc import Iterator
from fractions import Fraction

from verifier.sweep.steps import Segment

ZERO = Fraction(0)


def revenue_on(segment: Segment, price: Fraction) -> Fraction:
    """The segment's formula, which at an open end gives the limit."""
    low, high, first, second = segment.low, segment.high, segment.at_low, segment.at_high
    if low is None or high is None or low == high:
        return first.fixed + price * first.rated
    share = (price - low) / (high - low)
    return (1 - share) * (first.fixed + price * first.rated) + share * (second.fixed + price * second.rated)


def _peaks(segment: Segment) -> Iterator[Fraction]:
    """Revenue is quadratic, so over prices ≥ 0 it peaks at 0, at an end, or at the vertex.

    A limit at 0 never counts: from below it needs negative prices, and from above it is no more than 0 earns.
    """
    low, high, first, second = segment.low, segment.high, segment.at_low, segment.at_high
    yield from (end for end in (low, high) if end is not None and end > 0)
    if segment.contains(ZERO):
        yield ZERO
    if low is not None and high is not None and first.rated != second.rated:
        slope_at_zero = second.fixed - first.fixed + high * first.rated - low * second.rated
        vertex = slope_at_zero / (2 * (first.rated - second.rated))
        if vertex >= 0 and segment.contains(vertex):
            yield vertex


def best(segments: list[Segment], at_least: Fraction) -> tuple[Fraction, bool, Fraction]:
    """(supremum, attained, highest price that attains it or else approaches it).

    Some price is known to earn `at_least`. The top ray earns nothing, since nobody who pays buys there.
    """
    found = (ZERO, True, ZERO)
    for segment in segments:
        # Demand is highest at the low end and the price at the high end.
        if segment.high is None or segment.at_low.fixed + segment.high * segment.at_low.rated < at_least:
            continue
        for price in _peaks(segment):
            if (revenue := revenue_on(segment, price)) > 0:
                found = max(found, (revenue, segment.contains(price), price))
    return found
