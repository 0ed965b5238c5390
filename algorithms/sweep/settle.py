"""Climb to the least equilibrium at one price, without recursion."""

from collections.abc import Iterator

from gmpy2 import mpq

from algorithms.sweep import moves
from algorithms.sweep.linear import Direction
from algorithms.sweep.recorder import Fields, Recorder


def settle(recorder: Recorder, below: bool) -> Iterator[Fields]:
    """Lift until no pushed agent has slack left and none of them has a fixed valuation.

    Each step puts an agent at 1 or is followed by a new agent joining, so there are O(n) of them.
    """
    market = recorder.market
    while True:
        at = recorder.at
        working = market.pushed(at, below)
        if not any(at.slack[i] or not market.width[i] for i in working):
            return
        if sure := [i for i in working if at.slack[i] >= market.width[i] * (at.one - at.q[i])]:
            yield recorder.lift(moves.buy(market, at, sure))
        elif found := recorder.systems.solve(working, [at.slack[i] for i in working]):
            direction = Direction(found.values, found.over * at.one)
            length = min(mpq(1), moves.first_to_fill(at, direction)[0])
            yield recorder.lift(moves.advance(market, at, direction, length, sweeping=False))
        else:
            yield recorder.pivot(moves.pivot(recorder.systems, at, working))
