"""Each agent's term in a cell of a table, in fractions."""

from bisect import bisect_left, bisect_right
from fractions import Fraction
from operator import attrgetter

from verifier.kinds.bounds.vectors import Integers, probability
from verifier.kinds.groups.boxes import ZERO, Tariff
from verifier.kinds.groups.tables import Cell, Table
from verifier.model.distribution import Distribution
from verifier.model.instance import Instance

_LOW = attrgetter("low")


class CellTerms:
    """Agent i feels an influence from least[i] to most[i]. Its λ is multipliers[i], and its μ is credits[i]."""

    def __init__(self, tariff: Tariff, table: Table) -> None:
        self.tariff, instance = tariff, tariff.instance
        self.least, self.most = _influences(instance, table.lower), _influences(instance, table.upper)
        self.multipliers = [table.scale * probability(entry) for entry in table.multipliers]
        self.credits = [ZERO] * len(instance)
        for source, target, weight in instance.influences():
            self.credits[source] += weight * self.multipliers[target]

    def greatest(self, cell: Cell, agent: int) -> Fraction:
        """A sale is worth the cell's highest margin plus μ. If that is negative, the fewest buyers are best.

        Otherwise demand is that of the cell's lowest price. As influence rises, demand is convex until a band has
        bought whole. So the term is greatest at such an influence, or at an end.
        """
        tariff, group = self.tariff, self.tariff.members[agent]
        cheapest, dearest = tariff.price(group, cell.low), tariff.price(group, cell.high)
        worth, multiplier = dearest - tariff.cost + self.credits[agent], self.multipliers[agent]
        values = tariff.instance.distribution(agent) or Distribution("", tariff.instance.bands(agent))
        least, most = self.least[agent], self.most[agent]
        if worth < 0:
            return worth * _share_from(values, dearest - least) - multiplier * least
        first = bisect_left(values.bands, cheapest - most, key=_LOW)
        last = bisect_right(values.bands, cheapest - least, key=_LOW)
        influences = [least, most, *(cheapest - band.low for band in values.bands[first:last])]
        return max(worth * _share_from(values, cheapest - felt) - multiplier * felt for felt in influences)


def _influences(instance: Instance, vector: Integers) -> list[Fraction]:
    q = list(map(probability, vector))
    return [sum((weight * q[source] for source, weight in inflow), ZERO) for inflow in instance.inflows]


def _share_from(values: Distribution, threshold: Fraction) -> Fraction:
    """The probability of a value that is at least the threshold."""
    below = bisect_left(values.bands, threshold, key=_LOW)  # so many bands start below it
    share = values.knots[len(values.bands) - below]
    if below and threshold < (band := values.bands[below - 1]).high:
        share += band.share * (band.high - threshold) / (band.high - band.low)
    return share
