"""Exact solutions of M_WW u = r, where M = diag(width) − Tᵀ."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING

from flint import fmpz_mat
from gmpy2 import lcm, mpz

from algorithms.sweep.estimates import too_large
from algorithms.sweep.market import Integer, Market

if TYPE_CHECKING:
    from algorithms.sweep.refinement import Block, Refiner

REFINE_FROM_AGENTS = 100  # below this, FLINT is faster
_MOST_DENSE_AGENTS = 8_000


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
        self._known: dict[tuple[tuple[int, Integer], ...], Direction | None] = {}
        self._block = lru_cache(2)(self._new_block)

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

    def escape(self, agents: list[int]) -> Direction | None:
        """A short vector u ≥ 0 along which no moving agent's slack falls, if floating point finds one. Then ρ ≥ 1."""
        return next(filter(None, map(self._escape_part, self._parts(agents))), None)

    def _parts(self, agents: list[int]) -> Iterator[list[int]]:
        unseen = set(agents)
        while unseen:
            part = [unseen.pop()]
            for agent in part:  # the list grows as the search spreads
                reached = unseen.intersection(self.market.sources[agent] + self.market.listeners[agent])
                unseen -= reached
                part += reached
            yield sorted(part)

    def _solve_part(self, right: dict[int, Integer]) -> Direction | None:
        if self._escape_part(list(right)):
            return None
        found = self._refined(right) or solve_with_flint(self.market, right)
        return found if found and min(found.values.values()) >= 0 else None

    @cached_property
    def _refiner(self) -> "Refiner":
        from algorithms.sweep.refinement import Refiner

        return Refiner(self.market)

    def _new_block(self, agents: tuple[int, ...]) -> "Block":
        return self._refiner.block(list(agents))

    def _escape_part(self, agents: list[int]) -> Direction | None:
        if len(agents) < REFINE_FROM_AGENTS or not (guess := self._block(tuple(agents)).escape()):
            return None
        direction = Direction({i: mpz(u) for i, u in zip(agents, guess, strict=True) if u}, mpz(1))
        return direction if all(use <= 0 for use in self._uses(direction)) else None

    def _refined(self, right: dict[int, Integer]) -> Direction | None:
        if len(right) >= REFINE_FROM_AGENTS:
            for numerators, over in self._block(tuple(right)).guesses(list(right.values())):
                direction = Direction(dict(zip(right, numerators, strict=True)), over)
                if all(use == r * over for use, r in zip(self._uses(direction), right.values(), strict=True)):
                    return direction
        return None

    def _uses(self, direction: Direction) -> Iterator[Integer]:
        """M·u on the direction's agents: the slack that each uses up."""
        market, u = self.market, direction.dense(self.market.size)
        return (market.width[i] * u[i] - market.inflow(i, u) for i in direction.values)


def solve_with_flint(market: Market, right: dict[int, Integer]) -> Direction | None:
    """The solution on the agents in `right`, or None if M is singular there."""
    if len(right) > _MOST_DENSE_AGENTS:
        cause = f"{len(right):,} agents form a system that is too long or too nearly singular for floating point"
        raise too_large("an exact answer", cause, "--method bounds proves one to within a gap")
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
