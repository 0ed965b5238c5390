"""The maximum of the quadratic that bounds the profit of all prices, with the records that prove a bound on it.

`verifier.kinds.quadratic.walk` defines the function g.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from math import ceil

import numpy as np
from scipy.sparse import csr_array

from algorithms.bounds.records import Fields
from algorithms.decimals import units
from algorithms.floating.network import Floats
from algorithms.personal.market import TINY, FloatMarket
from verifier.model.instance import Instance
from verifier.model.numbers import number_text

RESOLUTION = 2**40
_ERROR = 2.0**-44  # of one floating-point operation, with room to spare
_WORK = 4 * 10**9  # matrix entries visited, so that runs repeat exactly
_MOST_SHARE_ROUNDS, _MOST_NARROWINGS, _MOST_STEPS = 40, 100, 3_000
_CLOSE_GAP = 1e-7
_ROUGH_GAP = 1e-4  # for comparing mutual shares


@dataclass(frozen=True)
class Peak:
    """g is nearly greatest at `q`, and nowhere above `bound`. `corners` are the boxes, each inside the last."""

    q: Floats
    bound: float
    mutual: Floats
    corners: list[tuple[Floats, Floats]]
    balance: Floats


class ProfitBound:
    """g for any mutual shares. `work` counts the matrix entries visited."""

    def __init__(self, market: FloatMarket, optimistic: bool) -> None:
        self.market, self.margin, self.work = market, market.high - market.cost, 0
        self.both_ways = csr_array(market.inflow + market.inflow.T)
        nothing = csr_array((market.size, market.size))
        self.weaker_way = nothing if optimistic else csr_array(market.inflow.minimum(market.inflow.T))
        sizes = market.high + market.cost + self.both_ways @ np.ones(market.size)
        self.relative_error = _ERROR * (np.diff(self.both_ways.indptr) + 16)
        self.slope_error = self.relative_error * sizes
        self.mutual = np.zeros(market.size)

    def least(self, gap: float) -> Peak:
        """The lowest bound that a search over the mutual shares finds. Any shares give a true one."""
        best = peak = self._peak(_ROUGH_GAP if self.weaker_way.nnz else gap)
        for round in range(_MOST_SHARE_ROUNDS if self.weaker_way.nnz else 0):
            wanted = self._unchargeable(peak.q) / np.maximum(peak.q, TINY)
            shares = _on_grid(self.mutual + (wanted - self.mutual) / (1 + round / 3))
            if self.work > _WORK or np.abs(shares - self.mutual).max() < _ROUGH_GAP:
                break
            self.mutual = shares
            peak = self._peak(_ROUGH_GAP)
            best = min(best, peak, key=lambda found: found.bound)
        if not self.weaker_way.nnz:
            return best
        self.mutual = best.mutual
        return self._peak(gap)

    def _unchargeable(self, q: Floats) -> Floats:
        """The greatest d ≤ q that mutual influence alone sustains. Nobody pays for it in the least equilibrium."""
        d = q
        for _ in range(200):
            self.work += self.market.one_pass
            d, before = np.minimum(self.weaker_way @ d / np.maximum(self.market.width, TINY), q), d
            if (before - d).max() < _ROUGH_GAP / 10:
                break
        return np.where(d < _ROUGH_GAP, 0, d)

    @property
    def _curvature(self) -> Floats:
        return self.market.width * (2 - self.mutual**2)

    def _pull(self, x: Floats) -> Floats:
        self.work += 2 * self.market.one_pass
        pull = self.both_ways @ x
        return pull - self.mutual * (self.weaker_way @ (self.mutual * x)) if self.mutual.any() else pull

    def _value(self, q: Floats) -> float:
        return float(q @ (self.margin + (self._pull(q) - self._curvature * q) / 2))

    def _response(self, others: Floats, doubt: Floats | float = 0) -> Floats:
        """Where g is greatest in each agent's own probability."""
        return (self.margin + self._pull(others) + doubt) / np.maximum(self._curvature, TINY)

    def _peak(self, gap: float) -> Peak:
        corners = [(np.zeros(self.market.size), np.ones(self.market.size))]
        if (self.margin < 0).any():  # otherwise one vector bounds g exactly
            corners += self._narrowed(*corners[0], gap)
        lower, upper = corners[-1]
        balance, bound = self._balance(lower, upper, gap)
        return Peak(max(lower, upper, lower + balance, key=self._value), bound, self.mutual, corners, balance)

    def _narrowed(self, lower: Floats, upper: Floats, gap: float) -> Iterator[tuple[Floats, Floats]]:
        for _ in range(_MOST_NARROWINGS):
            length = (upper - lower).sum()
            raised = np.floor(self._response(lower, -self.slope_error).clip(0, 1) * RESOLUTION) / RESOLUTION
            lower = raised.clip(lower, upper)
            lowered = np.ceil(self._response(upper, self.slope_error).clip(0, 1) * RESOLUTION) / RESOLUTION
            upper = lowered.clip(lower, upper)
            yield lower, upper
            if (left := (upper - lower).sum()) >= 0.999 * length or left**2 <= gap / 100 * upper.sum() ** 2:
                return

    def _balance(self, lower: Floats, upper: Floats, gap: float) -> tuple[Floats, float]:
        """A vector that makes the bound on this box nearly exact, and that bound. It is also the step to the peak."""
        length, curvature, pull = upper - lower, self._curvature, self._pull(lower)
        slope, corner = self.margin - curvature * lower + pull, self._value(lower)
        # Where the slope is negative, slope·x is at most slope·x² / length.
        steepness = np.maximum(curvature + 2 * np.maximum(-slope, 0) / np.maximum(length, TINY), TINY)
        least, step = np.minimum(length, 1 / RESOLUTION), length
        for _ in range(_MOST_STEPS):
            balance, pulled = step, self._pull(step)
            bend = pulled / np.maximum(balance, TINY) - curvature
            bound = corner + self._greatest(slope, bend, length).sum()
            reached = corner + balance @ (slope + bend * balance / 2)
            step = _on_grid(np.minimum((np.maximum(slope, 0) + pulled) / steepness, length)).clip(least)
            if bound - reached <= gap * bound or np.abs(step - balance).max() <= gap / 100 or self.work > 2 * _WORK:
                break
        bend_error = self.relative_error * (self.both_ways @ balance / np.maximum(balance, TINY) + 2 * self.market.high)
        doubtful = self._greatest(slope + self.slope_error, bend + bend_error, length).sum()
        return balance, float(corner + doubtful + 2 * lower @ self.slope_error)

    @staticmethod
    def _greatest(slope: Floats, bend: Floats, length: Floats) -> Floats:
        """Of slope·x + bend·x² / 2, from 0 to the length."""
        x = np.where(bend < 0, np.clip(slope / np.maximum(-bend, TINY), 0, length), length)
        return np.maximum(x * (slope + bend * x / 2), 0)


def profit_bound(instance: Instance, optimistic: bool, cost: Fraction) -> tuple[list[Fields], Fraction]:
    """As `bound_records`, for a caller that needs no prices."""
    market = FloatMarket(instance, cost)
    return bound_records(market, ProfitBound(market, optimistic).least(_CLOSE_GAP))


def bound_records(market: FloatMarket, peak: Peak) -> tuple[list[Fields], Fraction]:
    """The proof of the peak's bound, and that bound as a decimal of about twelve digits."""
    mutual = _steps(peak.mutual) if peak.mutual.any() else None
    records: list[Fields] = [{"type": "quadratic", "resolution": RESOLUTION, "mutual": mutual}]
    for before, after in zip(peak.corners, peak.corners[1:], strict=False):
        for rising, old, new in zip((True, False), before, after, strict=True):
            if len(agents := np.flatnonzero(old != new)):
                records.append(
                    {"type": "narrow", "rising": rising, "agents": agents.tolist(), "to": _steps(new[agents])}
                )
    bound = Fraction(max(peak.bound, 0)) * market.money
    last_digit = next(units(bound or Fraction(1))) / 10**12
    bound = (ceil(bound / last_digit) + 1) * last_digit if bound else bound  # one more pays for rounding the terms up
    unit = last_digit / 10 ** len(str(market.size))
    separate = {"balance": _steps(peak.balance), "unit": number_text(unit), "bound": number_text(bound)}
    return [*records, {"type": "separate", **separate}], bound


def _on_grid(x: Floats) -> Floats:
    return np.rint(x * RESOLUTION) / RESOLUTION


def _steps(x: Floats) -> list[int]:
    return np.rint(x * RESOLUTION).astype(np.int64).tolist()
