"""The best price, derived from checked segments in plain fractions."""

from collections.abc import Iterator
from fractions import Fraction

from verifier.kinds.sweep.steps import Idle, Segment

ZERO = Fraction(0)


def revenue_on(segment: Segment, price: Fraction) -> Fraction:
    """The segment's formula, which at an open end gives the limit."""
    low, high, first, second = segment.low, segment.high, segment.at_low, segment.at_high
    if low is None or high is None or low == high:
        return first.fixed + price * first.rated
    share = (price - low) / (high - low)
    return (1 - share) * (first.fixed + price * first.rated) + share * (second.fixed + price * second.rated)


def peaks(segment: Segment) -> Iterator[Fraction]:
    """Revenue is quadratic, so over prices ≥ 0 it peaks at 0, at an end, or at the vertex.

    A limit at 0 from below does not count, since it needs negative prices.
    """
    low, high, first, second = segment.low, segment.high, segment.at_low, segment.at_high
    if high is not None and high > 0:
        yield high
    if low is not None and low >= 0 and low != high:
        yield low
    if segment.contains(ZERO):
        yield ZERO
    if low is not None and high is not None and first.rated != second.rated:
        slope_at_zero = second.fixed - first.fixed + high * first.rated - low * second.rated
        vertex = slope_at_zero / (2 * (first.rated - second.rated))
        if vertex >= 0 and segment.contains(vertex):
            yield vertex


def best(segments: list[Segment], cost: Fraction, at_least: Fraction, idle: Idle) -> tuple[Fraction, bool, Fraction]:
    """(supremum, attained, highest price that attains it or else approaches it).

    Some price is known to earn `at_least`. The top ray earns the idle revenue, since nobody who pays buys there.
    """
    found = (idle.revenue, True, idle.price)
    for segment in segments:
        if segment.high is None:
            continue
        # Nobody pays more than at the high end or buys more than at the low end; at least the high end's cost is due.
        most, least = segment.at_low, segment.at_high
        if most.fixed + segment.high * most.rated + cost * (most.demand - least.demand) < at_least:
            continue
        for price in peaks(segment):
            if (revenue := revenue_on(segment, price)) > idle.revenue:
                found = max(found, (revenue, segment.contains(price), price))
    return found
