"""Climb towards the least equilibrium where values have distributions.

In each lift an agent goes no further than the band that the vector before the lift pushes it into. So it is pushed at
every knot on its way. Within that band it responds as an interval does, and `Climb` takes over.
"""

from collections.abc import Generator, Iterator
from math import ceil, floor

import numpy as np
from gmpy2 import mpq

from algorithms.floating.climbing import Climb, grid_for
from algorithms.floating.exact_responses import ExactResponses
from algorithms.floating.mixtures import KNOT_UNIT, ROUNDING, Agents, Mixtures
from algorithms.floating.network import NARROWEST, entries_of
from algorithms.floating.system import MOST_UPDATES, Floats, Priced
from verifier.kinds.bounds.vectors import Integers

_COARSEST_GRID = 2.0**-31  # so that rounding seldom decides whether a point buys
_UPDATE_COST, _LOOK_COST = 24, 20  # of one influence's update and of one agent's band, in entries of a product
_EVERYONE = slice(None)


def mixed_grid(tolerance: float) -> float:
    return min(grid_for(tolerance), _COARSEST_GRID)


class MixedClimb(Climb):
    """With `up`, every response is rounded up instead. The steps prove nothing then, but they end on a barrier.

    No entry passes its `limit`.
    """

    def __init__(
        self, priced: Priced, mixtures: Mixtures, x: Floats, tolerance: float, up: bool, limit: Floats | None = None
    ) -> None:
        super().__init__(priced, x, tolerance)
        self.mixtures, self.up, self.limit, self.exact = mixtures, up, limit, ExactResponses(priced)
        self.grid = mixed_grid(tolerance)
        self.bonus = 2 * tolerance if up else 0.0
        self.sure_level, self.doubt = self.level, 2 * priced.error / self.system.width
        self.finished = False

    def run(self) -> Floats:
        for _ in self.lifts(thorough=self.up):
            pass
        return self.x

    def lifts(self, thorough: bool = True) -> Iterator[Integers]:
        """Unless `thorough`, a cascade that dies out among points is not followed by a search for ties."""
        system, x, only_points = self.system, self.x, self.mixtures.only_points
        slow_rounds = 0
        while not self.finished and system.work < self.work_limit:
            surplus = self.sure_level + system.inflow(x)
            depths, rows, rising = self._look(_EVERYONE, surplus)
            if len(rising):
                was = x.copy()
                self._raise(rising, rows[rising], depths[rising])
                if not only_points:
                    slow_rounds = slow_rounds + 1 if self._within_bands(rows, surplus, was, slow_rounds) else 0
                yield (moved := np.flatnonzero(x > was))
                gains = (x - was)[moved]
                if self.up and only_points and self._is_harmless(gains, rows, depths):
                    self.finished = True
                elif (yield from self._spread(moved, gains, surplus)):
                    self.finished = only_points and not thorough
            elif len(moved := self._decide_ties(rows, depths)) or len(moved := self._finish_together()):
                yield moved
            else:
                self.finished = True

    def _look(self, agents: Agents, surplus: Floats) -> tuple[Floats, Integers, Integers]:
        """Each agent's depth and band, and the places of those who have enough to gain."""
        depths, x = surplus / self.system.width[agents], self.x[agents]
        rows = self.mixtures.rows(agents, depths)
        targets = self._targets(agents, rows, depths, 0.0)
        self.system.spend(_LOOK_COST * len(x) + 100_000)
        rising = targets > x if self.up else (targets > x + self.tolerance) | ((targets == 1) & (x < 1))
        return depths, rows, np.flatnonzero(rising)

    def _targets(self, agents: Agents, rows: Integers, depths: Floats, bonus: float) -> Floats:
        targets = self.mixtures.responses(rows, depths + self.doubt[agents] if self.up else depths, self.up, bonus)
        return targets if self.limit is None else np.minimum(targets, self.limit[agents])

    def _raise(self, agents: Integers, rows: Integers, depths: Floats) -> None:
        targets = self._targets(agents, rows, depths, self.bonus) / self.grid
        self.x[agents] = (np.ceil(targets) if self.up else np.floor(targets)) * self.grid

    def _within_bands(self, rows: Integers, surplus: Floats, was: Floats, slow_rounds: int) -> bool:
        """Go on with the lift as if each agent's band were its interval. Whether that converged slowly."""
        mixtures, width, error = self.mixtures, self.system.width, self.priced.error
        starts, ends = mixtures.starts[self.up][rows], mixtures.ends[self.up][rows]
        self.cap = np.floor((ends if self.limit is None else np.minimum(ends, self.limit)) / self.grid) * self.grid
        self.width = np.maximum(width * mixtures.lengths[rows] / np.maximum(ends - starts, 1 / KNOT_UNIT), NARROWEST)
        shift = self.width * (starts + (self.bonus if self.up else -ROUNDING)) - width * mixtures.tops[rows]
        self.level = self.sure_level + shift + (2 * error if self.up else 0)
        pushed = (self.x < self.cap) & (self.up | (surplus + shift + error / 2 > self.width * was))
        return bool(pushed.any()) and self._round(pushed, slow_rounds)

    def _is_harmless(self, gains: Floats, rows: Integers, depths: Floats) -> bool:
        """Whether these gains take nobody to its next point, as when they only round each entry up."""
        deepest = depths + self.doubt + gains.max() * self.system.network.reach / self.system.width
        return bool((deepest < self.mixtures.by_depth.next_starts.take(rows)).all())

    def _spread(self, moved: Integers, gains: Floats, surplus: Floats) -> Generator[Integers, None, bool]:
        """Follow a cascade by adding each change to the listeners' surplus. Returns whether it died out.

        It is left to a pass over the whole network when that is quicker.
        """
        system, network, x = self.system, self.system.network, self.x
        for _ in range(MOST_UPDATES):
            changes = int((network.first_target[moved + 1] - network.first_target[moved]).sum())
            if _UPDATE_COST * changes > system.one_pass + _LOOK_COST * len(x):
                return False
            influences, counts = entries_of(network.first_target, moved)
            front, sums = _sums(
                network.targets[influences], network.all_weights[influences] * gains.repeat(counts), len(x)
            )
            surplus[front] += sums
            system.spend(_UPDATE_COST * changes)
            depths, rows, rising = self._look(front, surplus[front])
            if not len(moved := front[rising]):
                return True
            was = x[moved]
            self._raise(moved, rows[rising], depths[rising])
            gains = x[moved] - was
            yield moved
        return False

    def _decide_ties(self, rows: Integers, depths: Floats) -> Integers:
        """Moves those who enter one more band by a margin that floats cannot see."""
        x, grid, rounding = self.x, mpq(self.grid), ceil if self.up else floor
        close = np.flatnonzero((self.mixtures.by_depth.next_starts.take(rows) <= depths + self.doubt) & (x < 1))
        responses = (self.exact.respond(agent, self.exact.pull(x, agent))[0] for agent in close.tolist())
        targets = np.array([float(rounding(response / grid) * grid) for response in responses])
        if self.limit is not None:
            targets = np.minimum(targets, self.limit[close])
        rising = targets > x[close] + (0 if self.up else self.tolerance * (targets < 1))
        x[close[rising]] = targets[rising]
        return close[rising]

    def _finish_together(self) -> Integers:
        """Moves all who are short of 1, if they are pushed in their last bands. See `Climb._last_buyers`."""
        system, x, short = self.system, self.x, np.flatnonzero(self.x < 1)
        past_all_values = system.mirrored and min(self.priced.prices.values) >= system.network.highest
        if self.up or self.limit is not None or not past_all_values:
            return short[:0]
        for agent in short.tolist():
            last, own = self.exact.stretches(agent)[-1], mpq(x[agent])
            slack = self.exact.pull(x, agent) - last.at(own)
            if own < last.start or slack < 0 or (slack == 0 and not self.exact.ties_push):
                return short[:0]
        x[short] = 1
        return short


def _sums(agents: Integers, amounts: Floats, size: int) -> tuple[Integers, Floats]:
    """The agents that occur, rising, and the sum of each one's amounts. Sorting is quicker only for a few."""
    if 20 * len(agents) < size:
        distinct, places = np.unique(agents, return_inverse=True)
        return distinct, np.bincount(places, amounts, len(distinct)).astype(float, copy=False)
    sums = np.bincount(agents, amounts, size).astype(float, copy=False)
    return (distinct := np.flatnonzero(sums > 0)), sums[distinct]
