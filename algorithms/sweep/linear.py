"""Exact solutions of M_WW u = r, where M = diag(width) − Tᵀ."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from flint import fmpz_mat
from gmpy2 import lcm, mpz

from algorithms.sweep.market import Integer, Market

if TYPE_CHECKING:
    from algorithms.sweep.refinement import Refiner

REFINE_FROM_AGENTS = 100  # below this, FLINT is faster
_LARGEST_REFINED_ENTRY = 2**40


@dataclass(frozen=True)
class Direction:
    """values / over on the listed agents, and 0 elsewhere."""

    values: dict[int, Integer]
    over: Integer

    def dense(self, size: int) -> list[Integer]:
        zero = mpz(0)
        return [self.values.get(agent, zero) for agent in range(size)]


class Systems:
    """Solves each connected part of a working set by itself, and again only when an event has touched it."""

    def __init__(self, market: Market) -> None:
        self.market = market
        self._neighbours = [{*into, *out} for into, out in zip(market.sources, market.listeners, strict=True)]
        self._known: dict[tuple[tuple[int, Integer], ...], Direction | None] = {}

    def solve(self, agents: list[int], right: list[Integer]) -> Direction | None:
        """A solution ≥ 0. For r ≥ 0, None proves ρ(L_WW) ≥ 1 (Lemma 3.5); for r > 0 the converse holds too."""
        target = dict(zip(agents, right, strict=True))
        systems = [tuple((i, target[i]) for i in part) for part in self._parts(agents)]
        self._known = {key: self._known[key] if key in self._known else self._solve_part(dict(key)) for key in systems}
        parts = [part for part in self._known.values() if part]
        if len(parts) < len(systems):
            return None
        over, values = lcm(*(part.over for part in parts)), {}
        for part in parts:
            factor = over // part.over
            values.update({i: u * factor for i, u in part.values.items()})
        return Direction(values, over)

    def _parts(self, agents: list[int]) -> Iterator[list[int]]:
        unseen = set(agents)
        while unseen:
            part = [unseen.pop()]
            for agent in part:  # the list grows as the search spreads
                reached = self._neighbours[agent] & unseen
                unseen -= reached
                part += reached
            yield sorted(part)

    def _solve_part(self, right: dict[int, Integer]) -> Direction | None:
        found = self._refined(right) or solve_with_flint(self.market, right)
        return found if found and min(found.values.values()) >= 0 else None

    @cached_property
    def _refiner(self) -> "Refiner | None":
        from algorithms.sweep.refinement import Refiner

        market = self.market
        largest = max(max([width, *weights]) for width, weights in zip(market.width, market.weights, strict=True))
        return Refiner(market) if largest < _LARGEST_REFINED_ENTRY else None

    def _refined(self, right: dict[int, Integer]) -> Direction | None:
        if len(right) < REFINE_FROM_AGENTS or max(right.values()) >= _LARGEST_REFINED_ENTRY or not self._refiner:
            return None
        if (guess := self._refiner.guess(list(right), list(right.values()))) is None:
            return None
        market, direction = self.market, Direction(dict(zip(right, guess[0], strict=True)), guess[1])
        u = direction.dense(market.size)
        exact = all(market.width[i] * u[i] - market.inflow(i, u) == r * direction.over for i, r in right.items())
        return direction if exact else None


def solve_with_flint(market: Market, right: dict[int, Integer]) -> Direction | None:
    """The solution on the agents in `right`, or None if M is singular there."""
    place = {agent: k for k, agent in enumerate(right)}
    matrix = fmpz_mat(len(right), len(right))
    for agent, k in place.items():
        matrix[k, k] = int(market.width[agent])
        for source, weight in zip(market.sources[agent], market.weights[agent], strict=True):
            if source in place:
                matrix[k, place[source]] = -int(weight)
    try:
        solution, over = matrix.solve(fmpz_mat(len(right), 1, [int(x) for x in right.values()])).numer_denom()
    except ZeroDivisionError:
        return None
    return Direction(dict(zip(right, (mpz(int(x)) for x in solution.entries()), strict=True)), mpz(int(over)))
