"""The cells of a table in floating point, and the search for multipliers that make their bounds low.

`verifier.kinds.groups.tables` has the rule.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from algorithms.floating.network import Floats
from algorithms.groups.market import Cohort, Market
from verifier.kinds.bounds.vectors import Integers
from verifier.kinds.groups.boxes import Numbers

MAX_MULTIPLIER = 64.0
_PEAKS_TRIED = 6
_ADJOINT_STEPS = 30
_SMOOTHING = 0.02  # the share of a price over which the slope of demand is taken
_STEP, _MOMENTUM, _SOFTNESS = 0.4, 0.5, 0.3


def adjoint(market: Market, point: Numbers, q: Floats) -> Floats:
    """What one more unit of influence on each agent would earn, at the equilibrium q of this point."""
    tariff = market.tariff
    prices = market.amounts(tariff.prices(point).values)[tariff.members]
    margins = market.amounts(tariff.margins(point))[tariff.members]
    thresholds, reach = prices - market.inflows @ q, _SMOOTHING * prices.max() or _SMOOTHING
    slopes = (market.response(thresholds - reach) - market.response(thresholds + reach)) / (2 * reach)
    multipliers = np.zeros(market.size)
    for _ in range(_ADJOINT_STEPS):
        multipliers = (slopes * (margins + market.outflows @ multipliers)).clip(0, MAX_MULTIPLIER)
    return multipliers


@dataclass(frozen=True)
class Felt:
    """Each agent's influence lies from `least` to `most`. Thresholds are widened by `pad`, to outweigh rounding."""

    least: Floats
    most: Floats
    pad: float


class _Terms:
    """A cohort's terms. Each array has a row for each cell, and a column for each agent."""

    def __init__(self, market: Market, cohort: Cohort, ends: Sequence[Fraction], felt: Felt) -> None:
        self.agents, self._values, tariff = cohort.agents, cohort.values, market.tariff
        prices = [tariff.price(cohort.group, x) for x in ends]
        paid = market.amounts(prices)[:, None]
        self.margins = market.amounts([price - tariff.cost for price in prices[1:]])[:, None]
        self.rises, self.least = np.diff(paid, axis=0), felt.least[self.agents]
        self._first, self._last = (paid[:-1] - felt.pad - each[self.agents] for each in (felt.most, felt.least))
        self.demand = self._values.share_from(self._last)
        self._fewest = self._values.share_from(paid[1:] + felt.pad - self.least) if self.margins.min() < 0 else None
        self._tried = list(self._pushes(_PEAKS_TRIED))

    def _pushes(self, most: int | None) -> Iterator[tuple[Floats, Floats]]:
        """Further demand, and the further influence that it takes."""
        for thresholds, shares in self._values.peaks(self._first, self._last, most):
            yield shares - self.demand, self._last - thresholds

    def sums(self, multipliers: Floats, credits: Floats, surely: bool) -> Floats:
        """For each cell. Unless `surely`, a long distribution is only sampled."""
        worth, multipliers = self.margins + credits[self.agents], multipliers[self.agents]
        terms = np.zeros(worth.shape)
        for buyers, influence in self._pushes(None) if surely else self._tried:
            np.maximum(terms, worth * buyers - multipliers * influence, out=terms)
        terms += worth * self.demand
        if self._fewest is not None:
            terms = np.where(worth < 0, worth * self._fewest, terms)
        return terms.sum(axis=1) - multipliers @ self.least

    def choices(self, multipliers: Floats, credits: Floats, cells: Integers, weights: Floats) -> tuple[Floats, Floats]:
        """The demand and the influence at which each term is greatest, averaged over these cells."""
        worth, multipliers = self.margins[cells] + credits[self.agents], multipliers[self.agents]
        best, demand, felt = np.zeros((3, *worth.shape))
        for buyers, influence in ((buyers[cells], influence[cells]) for buyers, influence in self._tried):
            gains = worth * buyers - multipliers * influence
            better = (gains > best) & (worth > 0)
            for kept, candidate in (best, gains), (demand, buyers), (felt, influence):
                np.copyto(kept, candidate, where=better)
        demand += self.demand[cells]
        if self._fewest is not None:
            demand = np.where(worth < 0, self._fewest[cells], demand)
        return weights @ demand, weights @ felt + self.least

    def errors(self) -> Floats:
        """About what each cell's bound owes to its length."""
        more = np.max([buyers for buyers, _ in self._tried], axis=0)
        return (self.rises * (self.demand + more / 2)).sum(axis=1)


class Relaxation:
    """A table with given cells: `ends` has their ends on each axis."""

    def __init__(self, market: Market, ends: list[list[Fraction]], felt: Felt) -> None:
        self.market, self.ends, self.felt = market, ends, felt
        self._terms = [[_Terms(market, each, own, felt) for each in market.on(axis)] for axis, own in enumerate(ends)]

    def bounds(self, multipliers: Floats, surely: bool = False) -> list[Floats]:
        """For each axis, each cell's."""
        return self._bounds(multipliers, self.market.outflows @ multipliers, surely)

    def errors(self) -> list[Floats]:
        return [np.sum([terms.errors() for terms in on_axis], axis=0) for on_axis in self._terms]

    def descend(self, multipliers: Floats, lowest: float, steps: int) -> Floats:
        """The best of some subgradient steps, whose lengths aim at the total `lowest`."""
        market, best, direction = self.market, (np.inf, multipliers), np.zeros(self.market.size)
        # Where influence is free to range widely, a small change of the multiplier has a large effect.
        ranges = self.felt.most - self.felt.least
        ranges += ranges.mean() / 10 + self.felt.pad
        for step in range(steps + 1):
            credits = market.outflows @ multipliers
            bounds = self._bounds(multipliers, credits, surely=False)
            total = sum(float(on_axis.max()) for on_axis in bounds)
            best = min(best, (total, multipliers), key=lambda pair: pair[0])
            if step == steps or total <= lowest:
                break
            slope = self._slope(multipliers, credits, bounds, _SOFTNESS * (total - lowest) / len(bounds))
            slope[(multipliers == 0) & (slope > 0)] = 0
            if (steepness := slope @ (slope / ranges)) <= 0:
                break
            length = _STEP * (1 - step / steps) * (best[0] - lowest) / steepness
            direction = _MOMENTUM * direction + length * slope / ranges
            multipliers = (multipliers - direction).clip(0, MAX_MULTIPLIER)
        return best[1]

    def _bounds(self, multipliers: Floats, credits: Floats, surely: bool) -> list[Floats]:
        return [
            np.sum([terms.sums(multipliers, credits, surely) for terms in on_axis], axis=0) for on_axis in self._terms
        ]

    def _slope(self, multipliers: Floats, credits: Floats, bounds: list[Floats], softness: float) -> Floats:
        """Of the total. Cells within about `softness` of their axis's best count too, which steadies the descent."""
        demand, felt = np.empty((2, self.market.size))
        for on_axis, own in zip(self._terms, bounds, strict=True):
            shortfall = own.max() - own
            cells = np.flatnonzero(shortfall <= 3 * softness)
            weights = np.exp(-shortfall[cells] / softness)
            for terms in on_axis:
                demand[terms.agents], felt[terms.agents] = terms.choices(
                    multipliers, credits, cells, weights / weights.sum()
                )
        return self.market.inflows @ demand - felt
