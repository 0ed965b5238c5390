"""Equilibria in floating point. Nothing here is trusted: each guess is confirmed or measured exactly.

From the corner 0, Lemke's path can be exponentially long under strong influence. From the calmest point that
damped best responses visit it is mostly short, so the search restarts from one such point after another.
"""

from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import chain, count

import numpy as np
from scipy.linalg.lapack import dgetrf, dgetrs
from scipy.sparse import csr_array, diags_array
from scipy.sparse.linalg import lgmres

from algorithms.blas import one_blas_thread
from algorithms.signed.budget import Budget, OutOfWork
from algorithms.signed.lemke import Array, Path
from algorithms.sweep.market import Market

_DENSE_AGENTS = 1500
_STEPS = (0.5, 0.1, 0.2, 0.03)
_ROUNDS = 600
_NEWTON_STEPS = 8
_SETTLED = 1e-11
_TIE = 1e-10  # added to the surplus of a fixed valuation, which buys at a tie


class FloatSystem:
    """Each row is divided by its largest coefficient, so that no number overflows."""

    tolerance = 1e-13

    def __init__(self, market: Market, budget: Budget) -> None:
        self.size, self.budget = market.size, budget
        base, width, weights = [], [], []
        for agent in range(self.size):
            row = [int(market.width[agent]), *map(int, market.weights[agent])]
            unit = max(1, *map(abs, row))
            reach = 2 * unit * len(row)  # a base past this decides the agent whatever the others do
            base.append(max(-reach, min(reach, int(market.base[agent]))) / unit + (0 if row[0] else _TIE))
            width.append(row[0] / unit)
            weights += [weight / unit for weight in row[1:]]
        self.base, self.width = np.array(base), np.array(width)
        starts = np.cumsum([0, *map(len, market.sources)])
        sources = np.fromiter(chain.from_iterable(market.sources), dtype=np.int64)
        self.influence = csr_array((np.array(weights), sources, starts), shape=(self.size, self.size))
        self._sparse = csr_array(diags_array(self.width) - self.influence)
        self._dense = self._sparse.toarray() if self.size <= _DENSE_AGENTS else None
        self._product_cost = 25 + self.size / 40 + len(weights) / 700

    def zeros(self, size: int) -> Array:
        return np.zeros(size)

    def pull(self, q: Array) -> Array:
        self.budget.spend(2 * self._product_cost)
        return -(self._sparse @ q)

    def solver(self, rows: Array, columns: Array, extra: Array | None = None) -> Callable[[Array], Array]:
        size = len(rows)
        if size == 0:
            return lambda right: right
        if size > _DENSE_AGENTS:
            raise ZeroDivisionError  # too large to factor, which ends a path just as a singular block does
        self.budget.spend(50 + size**2 / 70 + size**3 / 30_000 + (400 if self._dense is None else 0))
        block = np.empty((size, size), order="F")
        block[:, : len(columns)] = (
            self._sparse[rows][:, columns].toarray() if self._dense is None else self._dense[rows][:, columns]
        )
        if extra is not None:
            block[:, -1] = extra
        factors, order, singular = dgetrf(block, overwrite_a=True)
        if singular:
            raise ZeroDivisionError
        return lambda right: dgetrs(factors, order, right)[0]

    def response(self, q: Array) -> Array:
        self.budget.spend(self._product_cost)
        return np.clip((self.base + self.influence @ q) / np.maximum(self.width, 1e-200), 0, 1)

    def relax(self, q: Array, step: float) -> tuple[Array, Array]:
        """Damped best responses: the point that was nearest to its response, and the last point."""
        calmest, least = q, np.inf
        for _ in range(_ROUNDS):
            move = self.response(q) - q
            if (distance := move @ move) < least:
                calmest, least = q, distance
            if distance < 1e-30:
                break
            q = q + step * move
        return calmest, q

    @one_blas_thread()
    def newton(self, q: Array) -> Array | None:
        """Solve for the agents that respond strictly between 0 and 1, until they are the same agents."""
        for _ in range(_NEWTON_STEPS):
            q = self.response(q)
            working = np.flatnonzero((q > 0) & (q < 1))
            with suppress(ZeroDivisionError):  # on a line of equilibria, q may be one already
                q[working] += self._correction(working, (self.base + self.pull(q))[working])
            if abs(self.response(q) - q).max() < _SETTLED:
                return np.clip(q, 0, 1)
        return None

    def _correction(self, working: Array, slack: Array) -> Array:
        if len(working) <= _DENSE_AGENTS:
            return self.solver(working, working)(slack)
        block = self._sparse[working][:, working]
        cycle = 60 * self._product_cost
        return lgmres(block, slack, rtol=1e-10, atol=1e-15, maxiter=10, callback=lambda _: self.budget.spend(cycle))[0]

    @one_blas_thread()
    def pivot(self, start: Array, margins: Array, pivots: int) -> Array | None:
        path = Path(self, start, margins)
        return np.clip(path.q, 0, 1) if path.follow(pivots) else None


def guesses(market: Market, budget: Budget) -> Iterator[Array]:
    """Vectors that look like equilibria, for as long as the budget lasts."""
    system, random = FloatSystem(market, budget), np.random.default_rng(0)
    q = system.zeros(system.size)
    with suppress(OutOfWork):
        for attempt in count(1):
            calmest, q = system.relax(q, _STEPS[(attempt - 1) % len(_STEPS)])
            margins = random.uniform(0.005, 0.02, system.size)
            # 1, 2, 1, 4, 1, 2, 1, 8, ...: most tries are short, and any length comes in the end.
            pivots = (200 + 2 * system.size) * (attempt & -attempt)
            tries = (
                (system.newton, (calmest,)),
                (system.pivot, (system.response(calmest), margins, min(pivots, 400))),
                (system.pivot, (calmest.round(), margins, pivots)),
            )
            for method, arguments in tries:
                with np.errstate(all="ignore"):
                    guess = method(*arguments)
                if guess is not None and np.isfinite(guess).all():
                    yield guess
            if attempt % len(_STEPS) == 0:
                q = random.random(system.size)
