"""Lemke's complementary pivoting on the unit box, in exact or in floating-point arithmetic.

Take t·cover off every slack, with a cover that makes the starting vector an equilibrium at t = 1, and follow
the line of equilibria until t = 0. Each piece of the line ends where one agent is both at a bound and has slack
0; the next piece lets go of whichever of the two held before.

Ties are broken as if agent k's slack were larger by ε^(k+1) for a vanishing ε. Then no two events coincide, so
the line never forks. From a corner of the box it comes in from t = ∞, where that corner is the only equilibrium,
and so it can neither return to a piece nor leave again: in exact arithmetic it reaches t = 0.
"""

from collections.abc import Callable
from typing import Any, Protocol

import numpy as np

Array = Any  # of floats, or of gmpy2.mpq objects
Completion = Callable[[Array, Array], Array]


class System(Protocol):
    """The slacks at q are base + pull(q). A rate no larger than `tolerance` counts as 0."""

    base: Array
    tolerance: float

    def zeros(self, size: int) -> Array: ...

    def pull(self, q: Array) -> Array: ...

    def solver(self, rows: Array, columns: Array, extra: Array | None = None) -> Callable[[Array], Array]:
        """Solves with that block of −pull, `extra` as its last column. Raises ZeroDivisionError if singular."""


class Path:
    """The variables are laid out in one vector: the n probabilities, the n slacks, then t."""

    def __init__(self, system: System, q: Array, margins: Array) -> None:
        """Start at q, where each agent at a bound is kept there with its positive margin to spare."""
        self.system, self.size = system, len(q)
        self.working, self.at_one = (q > 0) & (q < 1), q == 1
        slack, outward = system.base + system.pull(q), np.where(self.at_one, -1, 1)
        self.cover = np.where(self.working, slack, outward * (np.maximum(outward * slack, 0) + margins))
        self.point = np.concatenate([q, slack - self.cover, system.zeros(1) + 1])
        self.t = 2 * self.size
        self.driver = self.t  # the variable that moves off its bound along this piece

    @property
    def q(self) -> Array:
        return np.where(self.working, self.point[: self.size], self.at_one * 1)

    def follow(self, pivots: float = np.inf) -> bool:
        """Whether t reaches 0 within that many pivots."""
        while pivots > 0:
            pivots -= 1
            try:
                blocker, rising = self._advance()
            except ZeroDivisionError:
                return False
            if blocker is None or blocker == self.t:
                return blocker is not None
            agent = blocker % self.size
            if blocker < self.size:
                self.working[agent], self.at_one[agent] = False, rising
            self.driver = (blocker + self.size) % self.t
        return False

    def _advance(self) -> tuple[int | None, bool]:
        """Move to the end of this piece. Returns the variable that ends it, if any, and whether it rose."""
        complete = self._completion()
        direction = self._direction(complete)
        if self.driver < self.size:
            self.working[self.driver] = True
        slack_rate = direction[self.size : self.t] * np.where(self.at_one, -1, 1)
        tolerance = self.system.tolerance
        blockers = np.flatnonzero(
            np.concatenate(
                [
                    self.working & (abs(direction[: self.size]) > tolerance),
                    ~self.working & (slack_rate > tolerance),
                    direction[self.t :] < -tolerance,
                ]
            )
        )
        if not len(blockers):
            return None, False
        rates = direction[blockers]
        steps = (((blockers < self.size) & (rates > 0)) * 1 - self.point[blockers]) / rates
        step = steps.min()
        self.point = self.point + step * direction
        if self.point[self.t] <= tolerance:
            return self.t, False
        blocker = self._first(blockers[steps == step], direction, complete)
        return blocker, bool(direction[blocker] > 0)

    def _direction(self, complete: Completion) -> Array:
        """How all variables change as the driver moves by 1."""
        q, shift = self.system.zeros(self.size), self.system.zeros(self.size)
        agent = self.driver % self.size
        if self.driver < self.size:
            q[agent] += -1 if self.at_one[agent] else 1
            return complete(q, shift)
        if self.driver == self.t:
            change, shift = -1, self.cover
        else:
            change = 1 if self.at_one[agent] else -1
            shift[agent] -= change
        direction = complete(q, shift)
        direction[self.driver] += change
        return direction

    def _completion(self) -> Completion:
        """Extends a change in q and a shift in the slacks to all variables, so that tight slacks stay 0."""
        system, working = self.system, np.flatnonzero(self.working)
        opening = self.driver == self.t
        tight = working if opening else np.append(working, self.driver % self.size)
        solve = system.solver(tight, working, None if opening else self.cover[tight])

        def complete(q: Array, shift: Array) -> Array:
            solution = solve((shift + system.pull(q) if q.any() else shift)[tight])
            q[working] = solution[: len(working)]
            t = system.zeros(1) if opening else solution[-1:]
            slack = shift + system.pull(q) - t * self.cover
            slack[tight] *= 0
            return np.concatenate([q, slack, t])

        return complete

    def _first(self, tied: Array, direction: Array, complete: Completion) -> int:
        """The lexicographic rule: which of the tied variables the perturbation brings to its bound first."""
        for agent in range(self.size):
            if len(tied) == 1:
                break
            nudge = self.system.zeros(self.size)
            nudge[agent] += 1
            delays = -complete(self.system.zeros(self.size), nudge)[tied] / direction[tied]
            tied = tied[delays == delays.min()]
        return int(tied[0])
