"""An upper bound on the sum of a cell's terms: `cell_terms.py` in 64-bit integers, with every step rounded outwards.

Nothing overflows, whatever the input. Each number is counted in a unit that keeps it within ±2³¹, only two are ever
multiplied, and each product is shortened before it is added up over fewer than 2²⁵ agents.
"""

from collections.abc import Iterable
from fractions import Fraction
from itertools import accumulate

import numpy as np

from verifier.kinds.bounds.vectors import HALF_BITS, Integers
from verifier.kinds.groups.boxes import ZERO, Tariff
from verifier.kinds.groups.tables import Cell, Table
from verifier.model.instance import Instance

_FULL = 1 << HALF_BITS  # the probability 1, and the largest amount in its unit
_SUM_BITS = 25
_BATCH = 2**13  # terms, which then stay in the processor's cache
_UP, _DOWN = -1, 1  # sign·((sign·x) // y) rounds this way


def _counts(numbers: Iterable[Fraction], unit: Fraction, way: int) -> Integers:
    top, bottom = unit.as_integer_ratio()
    return np.array([way * (way * x.numerator * bottom // (x.denominator * top)) for x in numbers], np.int64)


def _times(counts: Integers, factor: Fraction, way: int) -> Integers:
    """Python's own integers hold the products."""
    return (way * (counts.astype(object) * (way * factor.numerator) // factor.denominator)).astype(np.int64)


def _shortened(counts: Integers, bits: int, way: int) -> Integers:
    return way * ((way * counts) >> bits)


class _Values:
    """All agents' bands, with their ends and shares rounded one way. An interval is a distribution of its own."""

    def __init__(self, instance: Instance, unit: Fraction, way: int) -> None:
        self.way, shared, (low, high, _) = way, instance.distributions, instance.numbers
        bands = [band for distribution in shared for band in distribution.bands]
        self.low = _counts([*low, *(band.low for band in bands)], unit, way)
        self.high = _counts([*high, *(band.high for band in bands)], unit, way)
        # The share of the values that lie in a band or a later one, and in a later one.
        whole, share = np.full(len(instance), _FULL), Fraction(1, _FULL)
        self.upto = np.append(whole, _counts((x for each in shared for x in each.knots[:0:-1]), share, way))
        self.past = np.append(0 * whole, _counts((x for each in shared for x in each.knots[-2::-1]), share, way))
        # Agent i's bands start at first[i]. `keys` rise, so one search finds any agent's band.
        starts = list(accumulate((len(each.bands) for each in shared), initial=len(instance)))
        self.first, owners = np.arange(len(instance)), np.arange(len(self.low))
        for code in range(len(shared)):
            owners[starts[code] : starts[code + 1]] = starts[code]
        for agent, drawn in enumerate(instance.drawn_from):
            if drawn is not None:
                self.first[agent] = starts[drawn]
        self.keys = (owners << 32) + self.low if shared else None

    def next_band(self, agents: Integers, thresholds: Integers) -> Integers:
        """Each agent's first band that does not start below its threshold, or else the one after its last."""
        if self.keys is None:
            return agents + (self.low[agents] < thresholds)
        return np.searchsorted(self.keys, (self.first[agents] << 32) + np.clip(thresholds, 0, _FULL + 1))

    def share_from(self, agents: Integers, thresholds: Integers) -> Integers:
        """The probability of a value that is at least the threshold."""
        band = np.maximum(self.next_band(agents, thresholds) - 1, self.first[agents])
        low, high, upto, past = self.low[band], self.high[band], self.upto[band], self.past[band]
        above = (upto - past) * np.clip(high - thresholds, 0, high - low)
        return np.where(thresholds <= low, upto, past + self.way * (self.way * above // np.maximum(high - low, 1)))


class RoundedNetwork:
    """No value, influence or sum of the two exceeds 2³⁰ times `unit` before it is rounded."""

    def __init__(self, instance: Instance) -> None:
        self.size, numbers, codes = len(instance), instance.numbers, np.asarray(instance.codes)
        self.sources, self.targets = np.asarray(instance.sources), np.asarray(instance.targets)
        self.weight_unit = (max(numbers.weights, default=ZERO) or Fraction(1)) / _FULL
        self._weights = {way: _counts(numbers.weights, self.weight_unit, way)[codes] for way in (_UP, _DOWN)}
        reach = int(self.flow(np.full(self.size, _FULL << HALF_BITS), _UP).max()) * self.weight_unit
        self.unit = (max(numbers.high) + reach or Fraction(1)) / _FULL
        self.values = {way: _Values(instance, self.unit, way) for way in (_UP, _DOWN)}

    def flow(self, vector: Integers, way: int, backwards: bool = False) -> Integers:
        """In `weight_unit`, each agent's weighted sum of its sources' entries, or `backwards` of its targets'."""
        senders, receivers = (self.targets, self.sources) if backwards else (self.sources, self.targets)
        amounts = self._weights[way] * _shortened(vector, HALF_BITS, way).take(senders)
        sums = np.zeros(self.size, np.int64)
        np.add.at(sums, receivers, _shortened(amounts, HALF_BITS, way))
        return sums


class RoundedTerms:
    """Prices and influences count in the network's unit, what a sale is worth in `money`, and terms in money / 2³⁰."""

    def __init__(self, tariff: Tariff, table: Table) -> None:
        self.tariff, self.network = tariff, tariff.instance.derived(RoundedNetwork)
        network, to_values = self.network, self.network.weight_unit / self.network.unit
        self.least = _times(network.flow(table.lower, _DOWN), to_values, _DOWN)
        self.most = _times(network.flow(table.upper, _UP), to_values, _UP)
        credits, credit_unit = network.flow(table.multipliers, _UP, backwards=True), table.scale * network.weight_unit
        dearest = max(tariff.prices(tariff.far_corner(table.box)).values)
        largest = max(dearest, tariff.cost, int(credits.max()) * credit_unit, table.scale * network.unit * _FULL)
        self.money = largest / _FULL
        self.credits = _times(credits, credit_unit / self.money, _UP)
        self.multipliers = _times(table.multipliers, table.scale * network.unit / self.money / _FULL, _DOWN)

    def totals(self, cells: list[Cell]) -> list[Fraction]:
        """For each of these cells of one axis."""
        sums = np.zeros(len(cells), np.int64)
        for group in self.tariff.groups_on(cells[0].axis):
            count = _BATCH // len(self.tariff.agents_in[group]) + 1
            for start in range(0, len(cells), count):
                sums[start : start + count] += self._sums(cells[start : start + count], group)
        unit = self.money * 2**_SUM_BITS / _FULL
        return [each * unit for each in sums.tolist()]

    def _sums(self, cells: list[Cell], group: int) -> Integers:
        """Each array holds the group's agents once for each cell."""
        tariff, unit, members = self.tariff, self.network.unit, self.tariff.agents_in[group]
        agents = np.tile(members, len(cells))
        # Past this price nobody buys, however the values and influences were rounded.
        cut_off = (_FULL + 3) * unit
        cheapest = [tariff.price(group, cell.low) for cell in cells]
        dearest = [tariff.price(group, cell.high) for cell in cells]
        margins = _counts((price - tariff.cost for price in dearest), self.money, _UP)
        worth = margins.repeat(len(members)) + self.credits[agents]
        prices = _counts((min(price, cut_off) for price in cheapest), unit, _DOWN).repeat(len(members))
        terms = self._gains(agents, np.maximum(worth, 0), prices)
        if (losing := worth < 0).any():
            prices = _counts((min(price, cut_off) for price in dearest), unit, _UP).repeat(len(members))
            fewest = self.network.values[_DOWN].share_from(agents, prices - self.least[agents])
            terms[losing] = (worth * fewest - self.multipliers[agents] * self.least[agents])[losing]
        return _shortened(terms, _SUM_BITS, _UP).reshape(len(cells), -1).sum(axis=1)

    def _gains(self, agents: Integers, worth: Integers, price: Integers) -> Integers:
        """The greatest term at either end of each agent's influence, and wherever a band has just bought whole."""
        values, multipliers = self.network.values[_UP], self.multipliers[agents]
        least, most = self.least[agents], self.most[agents]
        terms = np.maximum(
            worth * values.share_from(agents, price - least) - multipliers * least,
            worth * values.share_from(agents, price - most) - multipliers * most,
        )
        band, stop = values.next_band(agents, price - most), values.next_band(agents, price - least)
        active = np.flatnonzero(band < stop)
        while len(active):
            at = band[active]
            term = worth[active] * values.upto[at] - multipliers[active] * (price[active] - values.low[at])
            terms[active] = np.maximum(terms[active], term)
            band[active] += 1
            active = active[band[active] < stop[active]]
        return terms
