"""Finish a climb under distributions in exact arithmetic.

A share such as 1/3 lies on no grid, so rounded vectors never reach a tie that it causes. Here an entry on a knot is
exact. An entry inside a band is exact too if few agents are inside one, and rounded otherwise.
"""

from collections.abc import Iterator, Sequence
from functools import cached_property
from math import ceil, floor

import numpy as np
from flint import fmpq, fmpq_mat
from gmpy2 import mpq

from algorithms.floating.exact_responses import ExactResponses, Stretch
from algorithms.floating.mixtures import Mixtures
from algorithms.floating.system import Floats, Priced

_GRID = mpq(1, 2**52)
_MOST_INSIDE = 100
_SLOW_ROUNDS = 20
_FEW = 100  # below one agent in so many, a pass in floats saves nothing
_WORK_AT_LEAST, _WORK_IN_PASSES = 5 * 10**9, 40_000


class Settling:
    """`x` starts where a climb in floats has stopped."""

    def __init__(self, priced: Priced, mixtures: Mixtures, x: Floats, tolerance: float) -> None:
        self.priced, self.mixtures = priced, mixtures
        self.system, self.exact, self.tolerance = priced.system, ExactResponses(priced), mpq(tolerance)
        self.x = list(map(mpq, x.tolist()))
        self._inside: dict[int, Stretch] = {}  # the agents whose best response lies strictly inside a band
        self._work_limit = self.system.allowance(_WORK_AT_LEAST, _WORK_IN_PASSES)

    def lifts(self) -> Iterator[list[int]]:
        """After each lift, the agents that moved, in rising order."""
        front: Sequence[int] = range(self.system.size)
        rounds = 0
        while self.system.work < self._work_limit:
            moved, rounds = self._respond(self.x, front, up=False), rounds + 1
            if moved:
                yield moved
            if (not moved or rounds % _SLOW_ROUNDS == 0) and len(self._inside) <= _MOST_INSIDE:
                for agents in self._solve_inside():
                    moved = [*moved, *agents]
                    yield agents
            if not moved:
                return
            front = self._listeners(moved)

    @cached_property
    def barrier(self) -> list[mpq] | None:
        """Close above x, and x itself if that is an equilibrium. None if the work ran out."""
        z, limit = self.x.copy(), self.system.allowance(_WORK_AT_LEAST, _WORK_IN_PASSES)
        moved = self._respond(z, range(self.system.size), up=True)
        while moved and self.system.work < limit:
            moved = self._respond(z, self._listeners(moved), up=True)
        return None if moved else z

    def _listeners(self, agents: list[int]) -> list[int]:
        """These agents, and those whom they influence."""
        return np.union1d(agents, self.system.listeners(np.array(agents))).tolist()

    def _respond(self, x: list[mpq], agents: Sequence[int], up: bool) -> list[int]:
        """All of these agents respond to x at once."""
        targets, knots = {}, self._clear_responses(x, agents) if _FEW * len(agents) > len(x) else {}
        for agent in agents:
            if agent in knots:
                response, band = knots[agent], None
            else:
                response, band = self.exact.respond(agent, self.exact.pull(x, agent))
            self._inside.pop(agent, None)
            if band:
                self._inside[agent] = band
            if response <= x[agent]:
                continue
            if not band:
                targets[agent] = response
            elif up:
                targets[agent] = min(ceil((response + 2 * self.tolerance) / _GRID) * _GRID, band.end)
            elif response > x[agent] + self.tolerance or x[agent] < band.start:
                targets[agent] = max(floor(response / _GRID) * _GRID, band.start)
        for agent, target in targets.items():
            x[agent] = target
        return list(targets)

    def _clear_responses(self, x: list[mpq], agents: Sequence[int]) -> dict[int, mpq]:
        """Those that floats show to lie on a knot, well away from both of its bands."""
        system, priced, mixtures, chosen = self.system, self.priced, self.mixtures, np.array(agents)
        surplus = priced.level + system.inflow(np.fromiter(map(float, x), float))
        least, most = (((surplus + sign * priced.error) / system.width)[chosen] for sign in (-1, 1))
        rows = mixtures.rows(chosen, least)
        past = (mixtures.bands[rows] < 0) | (least > mixtures.tops[rows] + mixtures.lengths[rows])
        clear = past & (most < mixtures.by_depth.next_starts[rows])
        pairs = zip(chosen[clear].tolist(), mixtures.bands[rows[clear]].tolist(), strict=True)
        return {agent: self.exact.stretches(agent)[band].end if band >= 0 else mpq(0) for agent, band in pairs}

    def _solve_inside(self) -> Iterator[list[int]]:
        """Takes the agents inside bands to their limit, or to their bands' ends."""
        x, bands = self.x, dict(sorted(self._inside.items()))
        # A lift moves only pushed agents. Half a step leaves them pushed, and pushes their listeners.
        gains: dict[int, mpq] = {}
        while len(pushed := self._gains(bands)) > len(gains):
            gains = pushed
            for agent, gain in gains.items():
                x[agent] += min(gain, bands[agent].end - x[agent]) / 2
            yield list(gains)
        if pushed:
            rooms = [bands[agent].end - x[agent] for agent in pushed]
            weights = [dict(self.exact.inflow(agent)) for agent in pushed]
            links = [[row.get(j, 0) / bands[i].slope for j in pushed] for i, row in zip(pushed, weights, strict=True)]
            self.system.spend(100 * len(pushed) ** 3)
            for agent, step in zip(pushed, _steps(links, list(pushed.values()), rooms), strict=True):
                x[agent] += step
            yield list(pushed)

    def _gains(self, bands: dict[int, Stretch]) -> dict[int, mpq]:
        """How far each pushed agent would rise if its band had no end."""
        x = self.x
        gains = {agent: (self.exact.pull(x, agent) - band.at(x[agent])) / band.slope for agent, band in bands.items()}
        return {agent: gain for agent, gain in gains.items() if gain > 0}


def _steps(links: list[list[mpq]], gains: list[mpq], rooms: list[mpq]) -> list[mpq]:
    """The u with u = min(room, gain + links·u), by the policy iteration of `algorithms.floating.newton`."""
    steps, everyone = rooms, range(len(rooms))
    free: list[int] = []
    while True:
        wanted = [gains[i] + sum(links[i][j] * steps[j] for j in everyone) for i in everyone]
        if free == (free := [i for i in everyone if wanted[i] < rooms[i]]):
            return steps
        matrix = _matrix([[(i == j) - links[i][j] for j in free] for i in free])
        change = matrix.solve(_matrix([[wanted[i] - steps[i]] for i in free])).entries()
        steps = steps.copy()
        for i, entry in zip(free, change, strict=True):
            steps[i] += mpq(int(entry.p), int(entry.q))


def _matrix(rows: list[list[mpq]]) -> fmpq_mat:
    return fmpq_mat([[fmpq(int(entry.numerator), int(entry.denominator)) for entry in row] for row in rows])
