"""A local search for good prices, in floating point. It proves nothing."""

from collections.abc import Callable, Iterator
from fractions import Fraction

import numpy as np

from algorithms.decimals import unit_below
from algorithms.groups.corners import Corners
from algorithms.groups.relaxation import adjoint
from verifier.kinds.groups.boxes import ZERO, Numbers

_TRIALS_PER_AXIS = 60
_FIRST_STEP = Fraction(1, 8)
_LEAPS, _LEAP_PRICES = 6, 65


class LocalSearch:
    """`best` is the estimate at the best point so far. Coordinates move in whole multiples of a power of ten."""

    def __init__(self, corners: Corners, start: Numbers, has_time: Callable[[], bool]) -> None:
        self._corners, self._tariff, self._has_time = corners, corners.tariff, has_time
        self.best = corners.estimate(start)
        self.hoped = self.best.hoped  # the most that a point has seemed to earn on the lowest inputs
        self._size = max(start) or max(self._tariff.ceilings) or Fraction(1)
        self._unit = unit_below(corners.epsilon * self._size / 50)
        self._tried: set[Numbers] = set()
        self._most_trials = 0

    def run(self, first_step: Fraction = _FIRST_STEP) -> None:
        """Leaps find the neighbourhood. Steps along the axes, from this share of the prices down, get round cliffs."""
        axes = self._tariff.dimension  # with few of them, the boxes soon find good prices by themselves
        self._most_trials = len(self._tried) + min(_TRIALS_PER_AXIS, 2 * axes**2) * axes
        for _ in range(_LEAPS):
            if not self._leap():
                break
        size = max(self.best.point) or self._size
        step = first_step * size
        while 8 * step >= self._corners.epsilon * size and self._may_go_on():
            before = self.best.revenue
            for direction in self._directions():
                while self._offer(tuple(x + step * d for x, d in zip(self.best.point, direction, strict=True))):
                    pass
            if self.best.revenue - before <= self._corners.epsilon * abs(before) / 20:
                step /= 3

    def resume_from(self, point: Numbers) -> bool:
        """Whether the point is better than the best. If so, the search goes on from there."""
        self._most_trials = len(self._tried) + 1
        if better := self._offer(point):
            self.run(_FIRST_STEP / 9)
        return better

    def _offer(self, point: Numbers) -> bool:
        """Whether it is better, once rounded down."""
        point = tuple(max(x // self._unit * self._unit, ZERO) for x in point)
        if point in self._tried or not self._may_go_on():
            return False
        self._tried.add(point)
        estimate = self._corners.estimate(point, near=self.best)
        self.hoped = max(self.hoped, estimate.hoped)
        if better := estimate.revenue > self.best.revenue:
            self.best = estimate
        return better

    def _may_go_on(self) -> bool:
        return len(self._tried) < self._most_trials and self._has_time()

    def _directions(self) -> Iterator[list[int]]:
        axes = range(self._tariff.dimension)
        for sign in 1, -1:
            yield from ([sign * (axis == moving) for axis in axes] for moving in axes)
            yield [sign] * len(axes)

    def _leap(self) -> bool:
        """Towards the best prices if influence stays as it is, and each sale is credited with what it sways."""
        tariff, market, (point, revenue, _, q) = self._tariff, self._corners.market, self.best
        felt, credits, goal = market.inflows @ q, market.outflows @ adjoint(market, point, q), []
        for axis, x in enumerate(point):
            top, earned = min(2 * (x or self._size), tariff.ceilings[axis]), np.zeros(_LEAP_PRICES)
            for cohort in market.on(axis):
                low, high = market.amounts([tariff.price(cohort.group, end) for end in (ZERO, top)])
                prices, agents = np.linspace(low, high, _LEAP_PRICES)[:, None], cohort.agents
                worth = prices - market.amounts([tariff.cost]) + credits[agents]
                earned += (worth * cohort.values.share_from(prices - felt[agents])).sum(axis=1)
            goal.append(top * int(earned.argmax()) / (_LEAP_PRICES - 1))
        ways = (tuple(x + (y - x) / parts for x, y in zip(point, goal, strict=True)) for parts in (1, 2, 4))
        return any(map(self._offer, ways)) and self.best.revenue - revenue > self._corners.epsilon * abs(revenue) / 20
