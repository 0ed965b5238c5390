"""Climb towards the least equilibrium by lifts.

Every response is rounded down, by more than floating point can err and then to a grid, so each lift is valid in exact
arithmetic and the climb may stop anywhere.
"""

from collections.abc import Iterator
from math import ceil, log2

import numpy as np
from scipy.sparse import csr_array, diags_array

from algorithms.bounds.newton import newton_step
from algorithms.bounds.system import Floats, Mask, Priced
from verifier.bounds.vectors import Integers

COARSEST, FINEST = 2.0**-10, 2.0**-46
_WORK_AT_LEAST, _WORK_IN_PASSES = 2 * 10**9, 6_000
_ROUND_STEPS = 10
_ROUND_PROGRESS = 30
_SLOW_RATE = 0.85
_REPAIRS = 30


def grid_for(tolerance: float) -> float:
    """A spacing far below the tolerance, that whole bytes can hold."""
    return 2.0 ** -min(52, 8 * ceil((9 - log2(tolerance)) / 8) - 1)


class Climb:
    """Raises x in place until no allowed agent has more than `tolerance` left to gain, or its work is used up.

    With a `bonus` added to each slack the steps prove nothing, but they end beyond the equilibrium.
    """

    def __init__(
        self, priced: Priced, x: Floats, tolerance: float, allowed: Mask | None = None, bonus: Floats | None = None
    ) -> None:
        self.priced, self.system, self.x = priced, priced.system, x
        self.tolerance, self.grid = tolerance, grid_for(tolerance)
        self.proving = bonus is None
        self.level = priced.level - priced.error if bonus is None else priced.level + bonus
        if allowed is not None:
            self.level[~allowed] = -np.inf
        self.work_limit = self.system.allowance(_WORK_AT_LEAST, _WORK_IN_PASSES)
        self.few = self.system.one_pass // 200 + 8
        self.tried = np.full(self.system.size, np.nan)

    def run(self) -> Floats:
        for _ in self.lifts():
            pass
        return self.x

    def lifts(self) -> Iterator[Integers]:
        """After each lift, the agents that may have moved."""
        system, x = self.system, self.x
        everyone, slow_rounds = np.arange(system.size), 0
        while system.work < self.work_limit:
            surplus = self.level + system.inflow(x)
            gains = self._response(surplus, system.width) - x
            if gains.max() > self.tolerance:
                # Agents that the margin for error alone holds back are pushed too.
                moved = np.flatnonzero((surplus + self.priced.error / 2 > system.width * x) & (x < 1))
                was = x[moved]
                slow_rounds = slow_rounds + 1 if self._round(moved, slow_rounds) else 0
                yield moved
                moved = moved[(x[moved] - was > self.tolerance) & ((was == 0) | (x[moved] == 1))]
            elif len(moved := self._ties(everyone, surplus)) or len(moved := self._last_buyers(surplus)):
                x[moved] = 1
                yield moved
            else:
                return
            yield from self._cascade(moved)

    def _response(self, surplus: Floats, width: Floats) -> Floats:
        return np.floor(np.minimum(surplus / width, 1) / self.grid) * self.grid

    def _cascade(self, moved: Integers) -> Iterator[Integers]:
        """Follow a narrow front of agents who start or finish, without a pass over the whole network."""
        system, x, idle = self.system, self.x, 0
        while 0 < len(moved) <= self.few and idle < 3 and system.work < self.work_limit:
            front = np.sort(system.listeners(moved))
            front = front[(np.diff(front, prepend=-1) > 0) & (x[front] < 1)]
            if system.degrees[front].sum() > 10 * self.few:
                return
            surplus = self.level[front] + system.inflow(x, front)
            response = self._response(surplus, system.width[front])
            response[np.searchsorted(front, self._ties(front, surplus))] = 1
            rising = (response > x[front] + self.tolerance) | (response == 1)
            moved, response = front[rising], response[rising]
            idle = 0 if (x[moved] == 0).any() or (response == 1).any() else idle + 1
            if len(moved):
                x[moved] = response
                yield moved

    def _ties(self, agents: Integers, surplus: Floats) -> Integers:
        """Agents that reach 1 by a margin that floating point cannot see, such as a fixed valuation at a tie."""
        x, priced = self.x, self.priced
        close = (surplus + 2 * priced.error[agents] >= self.system.width[agents]) & (x[agents] < 1)
        if not self.proving or not close.any():
            return agents[:0]
        close &= self.tried[agents] != surplus
        self.tried[agents[close]] = surplus[close]
        sure = [i for i in agents[close].tolist() if priced.is_pushed(x, i) and priced.exact_slack(x, i, 1) >= 0]
        return np.array(sure, np.int64)

    def _last_buyers(self, surplus: Floats) -> Integers:
        """All who are short of 1, if they can get there together: from the highest `high` on, nobody need buy.

        At that very price iteration only creeps towards "nobody buys", and would never prove that it earns nothing.
        """
        system, priced, short = self.system, self.priced, np.flatnonzero(self.x < 1)
        if not (self.proving and system.mirrored and min(priced.prices.values) >= system.highest):
            return short[:0]
        slack, error = (surplus - system.width * self.x)[short], priced.error[short]
        unsure = short[slack + error / 2 <= 0].tolist()
        pushed = (slack + 2 * error >= 0).all() and all(priced.is_pushed(self.x, agent) for agent in unsure)
        return short if pushed else short[:0]

    def _round(self, agents: Integers, slow_rounds: int) -> bool:
        """One lift of these pushed agents, made of several iterations. Whether they converged slowly."""
        x, inflow = self.x, self.system.inflow_of(agents)
        level, width, own = self.level[agents], self.system.width[agents], x[agents]
        steps: list[float] = []
        for _ in range(_ROUND_STEPS):
            new = np.maximum(self._response(level + inflow(x), width), own)
            change = new - own
            x[agents] = own = new
            steps.append(float(change.sum()))
            if change.max() <= self.tolerance or steps[-1] * _ROUND_PROGRESS <= steps[0]:
                return False
        if steps[-1] < _SLOW_RATE**4 * steps[-5]:
            return False
        if slow_rounds and steps[-1] < 2 * steps[-5]:
            self._newton(agents[own < 1])
        return True

    def _newton(self, agents: Integers) -> None:
        if not len(agents):
            return
        x, level, width, start = self.x, self.level[agents], self.system.width[agents], self.x[agents]
        rows = self.system.matrix[agents]
        links = csr_array(diags_array(1 / width) @ rows[:, agents])
        gain = np.maximum((level + rows @ x) / width - start, self.grid / 16)
        margin = self.tolerance / 4 + self.grid * links.sum(axis=1)
        with np.errstate(all="ignore"):
            step = newton_step(self.system, links, gain, 1 - start, margin)
        if step is None:
            return
        own = np.maximum(self._response(np.where(step >= 1 - start, 1, start + step), np.ones(1)), start)
        for _ in range(_REPAIRS):
            x[agents] = own
            self.system.spend(rows.nnz + 8 * len(agents))
            supported = np.maximum(self._response(level + rows @ x, width), start)
            if (supported >= own).all():
                return
            own = np.minimum(own, supported)
        x[agents] = start


def barrier(priced: Priced, start: Floats, tolerance: float, held: Mask | None = None) -> Floats:
    """A vector that no best response passes, close above the least equilibrium if `start` is close below it.

    The `held` agents are put at 1.
    """
    system, grid = priced.system, grid_for(tolerance)
    z = np.ceil(start / grid) * grid if held is None else np.where(held, 1.0, np.ceil(start / grid) * grid)
    bonus = 2 * tolerance * system.width + 2 * priced.error
    # The bonus would tip an agent that rests at a tie, so such agents get it only once they are pushed.
    slack = priced.slack(z)
    resting = (z == 0) & (slack > -bonus)
    for attempt in range(4):
        pushed = _pushed(priced, z, slack)
        if not pushed.any():
            return z
        resting &= ~pushed & (attempt < 2)
        slack = priced.slack(Climb(priced, z, tolerance, ~resting, bonus).run())
    return np.ones(system.size)


def _pushed(priced: Priced, z: Floats, slack: Floats) -> Mask:
    pushed = (slack > -priced.error / 2) & (z < 1)
    for agent in np.flatnonzero(pushed & (slack < priced.error / 2) & (z == 0)).tolist():
        pushed[agent] = priced.is_pushed(z, agent)
    return pushed
