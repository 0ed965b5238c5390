"""A narrow band around the whole demand curve: spans that hug it from above, and steps under it.

A band's width is a share of the best revenue, and of the number of agents. At a jump it cannot be that narrow.
"""

from collections.abc import Iterator
from fractions import Fraction

import numpy as np

from algorithms.bounds.covering import Cover, Excess
from algorithms.bounds.lower_proofs import Barriers, Climbs
from algorithms.bounds.proofs import Proof
from algorithms.bounds.search import Interval, Search
from algorithms.decimals import shortest_between
from algorithms.floating.climbing import COARSEST
from algorithms.floating.system import System
from verifier.kinds.bounds.steps import Span
from verifier.kinds.bounds.vectors import demand

# Shares of the width
_ABOVE, _IN_ALL = Fraction(1, 3), 0.97
_JUMP = Fraction(1, 5)  # a fall within this share of the margin counts as a jump
_HUGE = Fraction(2**900)  # within the range of floats


class CloseCover(Cover):
    def __init__(self, search: Search, width: Fraction) -> None:
        super().__init__(search)
        self.width = width

    def excess(self, interval: Interval, span: Span) -> Excess | None:
        left, right, best = interval.left, interval.right, self.search.best
        excess = super().excess(interval, span)
        if excess or not best.revenue:
            return excess
        if span.high - span.low >= _JUMP * self.width * max(right.margin, best.margin):
            # Between the ends, demand sags under the line where agents stop buying.
            sag = Fraction(float((left.upper * (right.upper == 0)).sum())) / 2
            above = min(max(span.at_low - left.least, span.at_high - right.least) + sag, span.at_low - right.least)
        elif self.system.mixtures:  # such short spans come in long runs, which must not keep their first bound
            above = span.at_low - left.most
        else:
            return None
        scale = min(best.revenue, right.margin * self.system.size)
        return (right.margin * above, scale) if right.margin * above > _ABOVE * self.width * scale else None


def steps_under(
    system: System, spans: list[Span], cost: Fraction, peak: Fraction, width: Fraction
) -> Iterator[tuple[Fraction, Proof]]:
    """Lower proofs at falling prices. Each holds at all lower prices too, and serves until the spans leave it."""
    if not peak or not (spans := [span for span in spans if span.high > cost]):
        return
    # Margins are in units of the one at which the two limits on the width meet.
    unit, price = peak / system.size, spans[-1].high
    margins = [float(min((end - cost) / unit, _HUGE)) for span in spans for end in (span.low, span.high)]
    shares = [float(end / system.size) for span in spans for end in (span.at_low, span.at_high)]
    price = min(price, cost + _HUGE * unit)
    floors = Barriers(system, [span.low for span in spans]) if system.mirrored else Climbs(system)
    crawl = 1
    while True:
        margin = float((price - cost) / unit)
        tolerance = min(float(width) / max(margin, 1) / 32, COARSEST)
        proof = floors.at(price, tolerance)
        yield price, proof
        sold = float(demand(proof.vector) / system.size)
        # Nobody can tell a step that is too short to see from a jump.
        shortest = float(_JUMP * width) * max(margin, 1)
        tried = np.unique([*margins, *(margin - shortest * np.arange(1, 2 / float(_JUMP * width)))])
        tried = tried[(margins[0] <= tried) & (tried < margin)]
        doubt = np.maximum(tried, 1) * (np.interp(np.nextafter(tried, -1), margins, shares) - sold)
        if not len(wide := tried[doubt > _IN_ALL * float(width)]):
            return
        # Where the band is too wide at once, time after time, shorter steps will not mend it.
        step, crawl = (shortest * max(crawl // 4, 1), 2 * crawl) if wide[-1] == tried[-1] else (shortest, 1)
        if (lower := min(tried[tried > wide[-1]].min(initial=margin), margin - step)) <= margins[0]:
            return
        price = shortest_between(*(cost + Fraction(end) * unit for end in (lower, lower + shortest / 4)))
