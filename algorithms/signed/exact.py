"""The slacks in exact arithmetic: pivoting, and confirming what floats have guessed."""

from collections.abc import Callable
from random import Random

import numpy as np
from flint import fmpz_mat
from gmpy2 import lcm, mpq

from algorithms.signed.budget import Budget
from algorithms.signed.lemke import Array, Path
from algorithms.sweep.market import Integer, Market, Rational

_CORRECTIONS = 3


def over_one_denominator(values: Array) -> tuple[list[Integer], Integer]:
    one = lcm(1, *{value.denominator for value in values})
    return [value.numerator * (one // value.denominator) for value in values], one


class ExactSystem:
    """Each row is the market's, so it has its own positive factor."""

    tolerance: float = 0

    def __init__(self, market: Market, budget: Budget) -> None:
        self.market, self.budget = market, budget
        self.base = np.array(list(map(mpq, market.base)), dtype=object)
        self.width = np.array(market.width, dtype=object)
        self._entries = sum(map(len, market.sources))

    def zeros(self, size: int) -> Array:
        return np.full(size, mpq(0), dtype=object)

    def pull(self, q: Array) -> Array:
        market, (whole, one) = self.market, over_one_denominator(q)
        words = one.bit_length() / 64
        self.budget.spend(50 + self._entries * (0.15 + words / 500) + market.size * (5 + words**1.4 / 3))
        sums = (market.inflow(agent, whole) - market.width[agent] * x for agent, x in enumerate(whole))
        return np.array([mpq(total, one) for total in sums], dtype=object)

    def solver(self, rows: Array, columns: Array, extra: Array | None = None) -> Callable[[Array], Array]:
        market, size = self.market, len(rows)
        self.budget.spend(size**2 + size**3 / 1000)
        place = {agent: k for k, agent in enumerate(columns.tolist())}
        matrix, units = fmpz_mat(size, size), [1] * size
        for k, agent in enumerate(rows.tolist()):
            if agent in place:
                matrix[k, place[agent]] = int(market.width[agent])
            for source, weight in zip(market.sources[agent], market.weights[agent], strict=True):
                if source in place:
                    matrix[k, place[source]] = -int(weight)
        if extra is not None:
            whole, units[-1] = over_one_denominator(extra)
            for k, value in enumerate(whole):
                matrix[k, size - 1] = int(value)

        def solve(right: Array) -> Array:
            whole, one = over_one_denominator(right)
            solution, over = matrix.solve(fmpz_mat(size, 1, list(map(int, whole)))).numer_denom()
            pairs = zip(solution.entries(), units, strict=True)
            return np.array([mpq(int(x) * unit, int(over) * one) for x, unit in pairs], dtype=object)

        return solve

    def response(self, q: Array) -> Array:
        """The paper's transfer function."""
        surplus = self.base + self.pull(q) + self.width * q
        pairs = zip(surplus, self.width, strict=True)
        return np.array([mpq(1) if x >= width else x / width if x > 0 else mpq(0) for x, width in pairs])

    def residual(self, q: Array) -> Rational:
        return abs(self.response(q) - q).max()

    def confirm(self, guess: Array) -> Array | None:
        """An equilibrium with the guess's agents at 0 and at 1, or with a few borderline agents corrected."""
        for _ in range(_CORRECTIONS):
            working, q = np.flatnonzero((guess > 0) & (guess < 1)), self.zeros(len(guess)) + (guess >= 1) * 1
            try:
                q[working] = self.solver(working, working)((self.base + self.pull(q))[working])
            except ZeroDivisionError:
                return None
            guess = self.response(q)
            if (guess == q).all():
                return q
        return None

    def pivot(self, corner: Array) -> Array:
        """Lemke's method from a corner. It may leave a fixed valuation at a tie anywhere in [0, 1]."""
        random = Random(0)  # uneven margins make ties, and the solves that break them, rare
        rows = zip(self.market.width, self.market.weights, strict=True)
        sizes = (max([1, width, *map(abs, weights)]) for width, weights in rows)
        margins = np.array([mpq(size * random.randrange(512, 1024), 2**16) for size in sizes], dtype=object)
        path = Path(self, self.zeros(len(corner)) + corner * 1, margins)
        path.follow()
        return path.q
