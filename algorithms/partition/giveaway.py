"""The special case in the proof of Theorem 4.3: fixed valuations, one price, and copies given away.

A set of agents is blocked if none of them can pay even when all others buy. Everyone buys in the least
equilibrium exactly when each blocked set holds an agent who pays nothing.
"""

from collections.abc import Iterable

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import csr_array

from algorithms.partition.market import Market
from verifier.errors import Undecided

MAX_SECONDS = 60


def fewest_gifts(market: Market, price: int) -> list[int]:
    """Prices of 0 or `price` at which everyone buys, with the fewest agents at 0."""
    inflows: list[dict[int, int]] = [{} for _ in range(market.size)]
    for source, listeners in enumerate(market.listeners):
        for target, weight in listeners:
            inflows[target][source] = weight
    blocked: set[tuple[int, ...]] = set()
    paid = [price] * market.size
    while not all(buys := market.floor(paid).q):
        waiting = (agent for agent, bought in enumerate(buys) if not bought)
        blocked.update(_blocked_set(agent, market.full, inflows, buys, price) for agent in waiting)
        paid = [0 if gift else price for gift in _hitting_set(sorted(blocked), market.counts)]
    return paid


def _blocked_set(
    agent: int, full: list[int], inflows: list[dict[int, int]], buys: list[int], price: int
) -> tuple[int, ...]:
    """A small blocked set around this agent. Those who do not buy form one, so they always suffice."""
    members = [agent]
    for member in members:  # the list grows until every member is held back
        inflow = inflows[member]
        value = full[member] - sum(inflow.get(other, 0) for other in members)
        others = (other for other in inflow if not buys[other] and other not in members)
        while value >= price:
            members.append(next(others))
            value -= inflow[members[-1]]
    return tuple(sorted(members))


def _hitting_set(sets: list[tuple[int, ...]], costs: list[int]) -> Iterable[bool]:
    rows = [row for row, members in enumerate(sets) for _ in members]
    columns = [agent for members in sets for agent in members]
    places = np.array([rows, columns], np.int32)  # SciPy 1.14's milp takes no wider indices
    matrix = csr_array((np.ones(len(rows)), tuple(places)), shape=(len(sets), len(costs)))
    found = milp(
        costs,
        integrality=np.ones(len(costs)),
        bounds=Bounds(0, 1),
        constraints=LinearConstraint(matrix, lb=1),
        options={"time_limit": MAX_SECONDS, "mip_rel_gap": 0},
    )
    if not found.success:
        raise Undecided(f"the search for the best partition did not finish within {MAX_SECONDS} s")
    return found.x > 0.5
