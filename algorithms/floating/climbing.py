"""Climb towards the least equilibrium by lifts.

Every response is rounded down, by more than floating point can err and then to a grid, so each lift is valid in exact
arithmetic and the climb may stop anywhere.
"""

from collections.abc import Iterator
from functools import partial
from math import ceil, inf, log2

import numpy as np
from scipy.sparse import csr_array, diags_array

from algorithms.floating.newton import DENSE_AGENTS, newton_step
from algorithms.floating.system import Floats, Mask, Priced
from verifier.kinds.bounds.vectors import Integers

COARSEST, FINEST = 2.0**-10, 2.0**-46
_WORK_AT_LEAST, _WORK_IN_PASSES = 2 * 10**9, 6_000
_ROUND_STEPS = 10
_ROUND_PROGRESS = 100
_SLOW_RATE = 0.85
_REPAIRS = 30
_FRONT_AGENTS = 24


def grid_for(tolerance: float) -> float:
    """A spacing well below the tolerance, that whole bytes can hold."""
    return 2.0 ** -min(52, 8 * ceil((4 - log2(tolerance)) / 8) - 1)


class Climb:
    """Raises x in place until no allowed agent has more than `tolerance` left to gain, or its work is used up.

    With a `bonus` added to each slack the steps prove nothing, but they end beyond the equilibrium.
    """

    def __init__(
        self, priced: Priced, x: Floats, tolerance: float, allowed: Mask | None = None, bonus: Floats | None = None
    ) -> None:
        self.priced, self.system, self.x = priced, priced.system, x
        self.tolerance, self.grid = tolerance, grid_for(tolerance)
        self.width, self.cap = self.system.width, np.broadcast_to(1.0, len(x))
        self.proving = bonus is None
        self.level = priced.level - priced.error if bonus is None else priced.level + bonus
        if allowed is not None:
            self.level[~allowed] = -np.inf
        self.work_limit = self.system.allowance(_WORK_AT_LEAST, _WORK_IN_PASSES)
        self.few = self.system.one_pass // 200 + 8
        self.tried: dict[int, float] = {}

    def run(self) -> Floats:
        """As `lifts`, where nobody needs them one by one."""
        if self.system.are_many((self.x > 0) & (self.x < 1)):
            self._sweeps(self.level, 3 * self.tolerance)  # the next step is then likely to be within the tolerance
        for _ in self.lifts():
            pass
        return self.x

    def lifts(self) -> Iterator[Integers]:
        """After each lift, the agents that may have moved."""
        system, x = self.system, self.x
        slow_rounds = 0
        while system.work < self.work_limit:
            surplus = self.level + system.inflow(x)
            gains = self._response(surplus, system.width) - x
            if gains.max() > self.tolerance:
                # Agents that the margin for error alone holds back are pushed too.
                pushed, was = (surplus + self.priced.error / 2 > system.width * x) & (x < 1), x.copy()
                slow_rounds = slow_rounds + 1 if self._round(pushed, slow_rounds) else 0
                yield np.flatnonzero(pushed)
                moved = np.flatnonzero((x - was > self.tolerance) & ((was == 0) | (x == 1)))
            elif len(moved := self._ties(slice(None), surplus)) or len(moved := self._last_buyers(surplus)):
                x[moved] = 1
                yield moved
            else:
                return
            yield from self._cascade(moved)

    def _response(self, surplus: Floats, width: Floats, cap: Floats | float = 1.0) -> Floats:
        response = surplus / width
        np.minimum(response, cap, out=response)
        response *= 1 / self.grid
        np.floor(response, out=response)
        response *= self.grid
        return response

    def _cascade(self, moved: Integers) -> Iterator[Integers]:
        """Follow a narrow front of agents who start or finish, without a pass over the whole network."""
        system, x, idle = self.system, self.x, 0
        while 0 < len(moved) <= self.few and idle < 3 and system.work < self.work_limit:
            front = np.sort(np.concatenate([moved, system.listeners(moved)]))
            front = front[(x[front] < 1) & np.concatenate([[True], front[1:] > front[:-1]])]
            if system.degrees[front].sum() > 10 * self.few:
                return
            was, width, surplus = x[front], system.width[front], self.level[front] + system.inflow_on(front, x)
            response = self._response(surplus, width)
            response[self._ties(front, surplus)] = 1
            rising = (response > was + self.tolerance) | (response == 1)
            moved = front[rising]
            x[moved] = response[rising]
            if idle and len(moved) and len(front) <= _FRONT_AGENTS:  # agents who push each other may crawl
                moved = front[rising | (surplus + self.priced.error[front] / 2 > width * was)]
                self._newton(moved[x[moved] < 1])
            idle = 0 if ((x[front] > was) & ((was == 0) | (x[front] == 1))).any() else idle + 1
            if len(moved):
                yield moved

    def _ties(self, agents: Integers | slice, surplus: Floats) -> Integers:
        """Which of the agents reach 1 by a margin that floats cannot see, such as a fixed valuation at a tie."""
        x, priced, sure = self.x, self.priced, []
        if self.proving:
            close = (surplus + 2 * priced.error[agents] >= self.system.width[agents]) & (x[agents] < 1)
            for k in np.flatnonzero(close).tolist():
                agent = k if isinstance(agents, slice) else int(agents[k])
                fresh, self.tried[agent] = self.tried.get(agent) != surplus[k], surplus[k]
                is_clear = surplus[k] >= self.system.width[agent]  # floats do see it, but its gain is small
                if is_clear or (fresh and priced.is_pushed(x, agent) and priced.exact_slack(x, agent, 1) >= 0):
                    sure.append(k)
        return np.array(sure, np.int64)

    def _last_buyers(self, surplus: Floats) -> Integers:
        """All who are short of 1, if they can get there together: from the highest `high` on, nobody need buy.

        At that very price iteration only creeps towards "nobody buys", and would never prove that it earns nothing.
        """
        system, priced, short = self.system, self.priced, np.flatnonzero(self.x < 1)
        if not (self.proving and system.mirrored and min(priced.prices.values) >= system.network.highest):
            return short[:0]
        slack, error = (surplus - system.width * self.x)[short], priced.error[short]
        unsure = short[slack + error / 2 <= 0].tolist()
        pushed = (slack + 2 * error >= 0).all() and all(priced.is_pushed(self.x, agent) for agent in unsure)
        return short if pushed else short[:0]

    def _round(self, pushed: Mask, slow_rounds: int) -> bool:
        """One lift of these pushed agents, made of several sweeps. Whether they converged slowly."""
        steps = self._sweeps(np.where(pushed, self.level, -np.inf), self.tolerance, _ROUND_PROGRESS, pushed)
        if not steps or steps[-1] < _SLOW_RATE**4 * steps[-5]:
            return False
        if slow_rounds and steps[-1] < 2 * steps[-5]:
            self._newton(np.flatnonzero(pushed & (self.x < self.cap)))
        return True

    def _sweeps(self, level: Floats, enough: float, progress: float = inf, moving: Mask | None = None) -> list[float]:
        """Respond a block at a time, each to the latest x, which takes fewer passes than all at once.

        Stops when nobody moves more than `enough`, or the steps have shrunk by `progress`. Else returns the steps.
        """
        system, x, steps = self.system, self.x, []
        blocks = (
            system.network.blocks
            if moving is None
            else system.blocks_of(moving, system.near_start(self.priced.level, x))
        )
        parts = [(agents, rows, level[agents], self.width[agents], self.cap[agents]) for agents, rows in blocks]
        for _ in range(_ROUND_STEPS):
            step = largest = 0.0
            for agents, rows, own_level, width, cap in parts:
                old, new = x[agents], self._response(own_level + rows @ x, width, cap)
                change = np.maximum(new, old, out=new) - old
                x[agents] = new
                step, largest = step + float(change.sum()), max(largest, float(change.max()))
                system.spend(rows.nnz + 4 * len(new))
            steps.append(step)
            if largest <= enough or step * progress <= steps[0]:
                return []
        return steps

    def _newton(self, agents: Integers) -> None:
        if not len(agents):
            return
        x, level, width, start = self.x, self.level[agents], self.width[agents], self.x[agents]
        cap = self.cap[agents]
        if len(agents) <= DENSE_AGENTS:
            links, inflow = self.system.among(agents) / width[:, None], partial(self.system.inflow_on, agents)
        else:
            rows = self.system.matrix[agents]
            links, inflow = csr_array(diags_array(1 / width) @ rows[:, agents]), rows.dot
        gain = np.maximum((level + inflow(x)) / width - start, self.grid / 16)
        margin = self.tolerance / 4 + self.grid * links.sum(axis=1)
        with np.errstate(all="ignore"):
            step = newton_step(self.system, links, gain, cap - start, margin)
        if step is None:
            return
        own = np.maximum(self._response(np.where(step >= cap - start, cap, start + step), np.ones(1)), start)
        for _ in range(_REPAIRS):
            x[agents] = own
            self.system.spend(links.size + 8 * len(agents))
            supported = np.maximum(self._response(level + inflow(x), width, cap), start)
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
