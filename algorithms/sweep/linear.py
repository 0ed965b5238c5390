"""Exact solutions of M_WW u = r, where M = diag(width) − Tᵀ."""

from dataclasses import dataclass

from flint import fmpz_mat
from gmpy2 import mpz

from algorithms.sweep.market import Integer, Market


@dataclass(frozen=True)
class Direction:
    """values / over on the listed agents, and 0 elsewhere."""

    values: dict[int, Integer]
    over: Integer

    def dense(self, size: int) -> list[Integer]:
        zero = mpz(0)
        return [self.values.get(agent, zero) for agent in range(size)]


def solve(market: Market, agents: list[int], right: list[Integer]) -> Direction | None:
    """The solution if there is exactly one and it is ≥ 0. For r ≥ 0, None proves ρ(L_WW) ≥ 1 (Lemma 3.5)."""
    if not agents:
        return Direction({}, mpz(1))
    place = {agent: k for k, agent in enumerate(agents)}
    matrix = fmpz_mat(len(agents), len(agents))
    for k, agent in enumerate(agents):
        matrix[k, k] = int(market.width[agent])
        for source, weight in zip(market.sources[agent], market.weights[agent], strict=True):
            if source in place:
                matrix[k, place[source]] = -int(weight)
    try:
        solution, over = matrix.solve(fmpz_mat(len(agents), 1, [int(x) for x in right])).numer_denom()
    except ZeroDivisionError:
        return None
    values = [mpz(int(x)) for x in solution.entries()]
    return Direction(dict(zip(agents, values, strict=True)), mpz(int(over))) if min(values) >= 0 else None
