"""A proved band around a demand curve that is too large to compute exactly.

Demand never rises with the price. So intervals that are proved at a few prices bound it at all others.
"""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

from pricecert.report.rounding import rounded
from verifier.bounds.steps import Span

Interval = tuple[Fraction, Fraction]


@dataclass(frozen=True)
class Probe:
    """Proved intervals for the pessimistic and the optimistic demand at one price."""

    price: Fraction
    demands: tuple[Interval, Interval]

    @property
    def least(self) -> Fraction:
        return self.demands[0][0]

    @property
    def most(self) -> Fraction:
        return self.demands[1][1]


def probe_prices(probe: Callable[[Fraction], Probe], first: set[Fraction], count: int) -> list[Probe]:
    """Probe the `first` prices, then halve whichever gap leaves the most revenue in doubt. Rising."""
    probes = [probe(price) for price in sorted(first)]
    while 1 < len(probes) < count:
        left, right = max(pairwise(probes), key=_doubt)
        if not _doubt((left, right)):
            break
        probes.insert(probes.index(right), probe(_short_middle(left.price, right.price)))
    return probes


def _doubt(pair: tuple[Probe, Probe]) -> Fraction:
    left, right = pair
    if right.price - left.price < right.price / 1000:  # too narrow to see, as it gets around a jump
        return Fraction(0)
    fall = max(before[1] - after[0] for before, after in zip(left.demands, right.demands, strict=True))
    return (right.price - left.price) * fall * right.price


def _short_middle(low: Fraction, high: Fraction) -> Fraction:
    unit = Fraction(10) ** rounded((high - low) / 4, 3).adjusted()
    return round((low + high) / 2 / unit) * unit


def band(probes: Sequence[Probe], envelope: Sequence[Span], optimistic: bool, price: Fraction) -> Interval:
    """Bounds on one side's demand at a price > 0. The first probe is at 0, and `envelope` is that side's."""
    after = bisect_left(probes, price, key=lambda probe: probe.price)
    lower = probes[after].demands[optimistic][0] if after < len(probes) else Fraction(0)
    index = bisect_left(envelope, price, key=lambda span: span.high)
    if index == len(envelope):
        return lower, Fraction(0)
    span = envelope[index]
    line = span.at_low + (span.at_high - span.at_low) * (price - span.low) / (span.high - span.low)
    return lower, min(line, probes[after - 1].demands[optimistic][1])


def proved_not_unique(probes: Sequence[Probe]) -> list[Interval]:
    """Closed ranges of prices throughout which the optimistic demand is proved to exceed the pessimistic."""

    def apart(left: Probe, right: Probe) -> bool:
        return right.demands[1][0] > left.demands[0][1]

    ranges: list[Interval] = []
    for place, probe in enumerate(probes):
        if place and apart(probes[place - 1], probe) and ranges and ranges[-1][1] == probes[place - 1].price:
            ranges[-1] = ranges[-1][0], probe.price
        elif apart(probe, probe):
            ranges.append((probe.price, probe.price))
    return ranges
