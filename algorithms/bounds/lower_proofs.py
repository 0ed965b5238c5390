"""Lower proofs at many falling prices, each found from work that was done for the others."""

from bisect import bisect_right
from fractions import Fraction
from itertools import pairwise

import numpy as np

from algorithms.bounds.proofs import Bracket, Proof
from algorithms.bounds.records import change, entries
from algorithms.bounds.search import priced_at
from algorithms.floating.approach import barrier, climb
from algorithms.floating.climbing import COARSEST
from algorithms.floating.system import Floats, Priced, System
from verifier.kinds.bounds.vectors import Prices

_CHECKPOINTS, _SPARE_STAGES = 40, 4
_MOST_STAGES, _ENTRIES_KEPT = 100, 2 * 10**7


class Climbs:
    """For the pessimistic side. Lifts that hold at one price hold at all lower ones, where fewer of them will do."""

    def __init__(self, system: System) -> None:
        self.system = system
        self._path, self._longest = [self._stage(np.zeros(system.size))], 0

    def at(self, price: Fraction, tolerance: float) -> Proof:
        if self.system.mixtures:  # a lift that skips a stage would not be pushed at its knots
            return Bracket(self.system, Prices.of(self.system.instance, price), tolerance).lower()
        if len(self._path) > self._longest:  # a fresh climb is slower to find, but shorter to check
            del self._path[1:]
        fresh = len(self._path) == 1
        priced, x = priced_at(self.system, price), self._path[-1][0].copy()
        for _ in climb(priced, x, tolerance).lifts():
            self._extend(priced, self._stage(x.copy()))
            if len(self._path) > min(_MOST_STAGES, _ENTRIES_KEPT // self.system.size):  # a long cascade
                del self._path[1:]
                return Bracket(self.system, priced.prices, tolerance).lower()
        self._path, stages = self._path[:1], self._path[1:]
        for stage in stages:
            self._extend(priced, stage)
        if fresh:
            self._longest = len(self._path) + _SPARE_STAGES
        vectors = [vector for vector, _ in self._path]
        records = [change("climb", self.system, *pair) for pair in pairwise(vectors)]
        return Proof([*records, {"type": "reached"}], entries(self.system, x))

    def _stage(self, x: Floats) -> tuple[Floats, Floats]:
        """A vector, and what it adds to each slack."""
        return x, self.system.inflow(x) - self.system.width * x

    def _extend(self, priced: Priced, stage: tuple[Floats, Floats]) -> None:
        """Add a stage, in place of those that it can skip because all who move are pushed before them."""
        while len(self._path) > 1:
            x, gain = self._path[-2]
            if ((stage[0] > x) & (priced.level + gain <= priced.error / 2)).any():
                break
            self._path.pop()
        self._path.append(stage)


class Barriers:
    """For the optimistic side, where climbs go on to higher prices. Each starts from a checkpoint below its price."""

    def __init__(self, system: System, knots: list[Fraction]) -> None:
        self.system, self._prices = system, knots[:: len(knots) // _CHECKPOINTS + 1]
        x = np.zeros(system.size)
        self._starts = [x := climb(priced_at(system, price), x.copy(), COARSEST).run() for price in self._prices]

    def at(self, price: Fraction, tolerance: float) -> Proof:
        system, priced, nobody = self.system, priced_at(self.system, price), np.zeros(self.system.size)
        start = self._starts[place - 1] if (place := bisect_right(self._prices, price)) else nobody
        z = barrier(priced, start, tolerance)
        return Proof([change("barrier", system, nobody, z)], entries(system, z))
