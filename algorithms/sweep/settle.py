"""Climb to the least equilibrium at one price, without recursion."""

from collections.abc import Iterator

from gmpy2 import lcm, mpq, mpz

from algorithms.sweep import moves
from algorithms.sweep.linear import Direction
from algorithms.sweep.market import Market, Position
from algorithms.sweep.recorder import Fields, Recorder

LEAP_FROM_AGENTS = 20
ROUND_FROM_AGENTS = 300
_LEAP_UNIT = 2**32
_LEAP_ROUNDS = 30


def settle(recorder: Recorder, below: bool) -> Iterator[Fields]:
    """Lift until no pushed agent has slack left and none of them has a fixed valuation.

    Each step but the last puts an agent at 1 or lets a new one start, so there are at most 2n + 1.
    """
    market, climbed_with = recorder.market, None
    while True:
        at = recorder.at
        working = market.pushed(at, below)
        if not any(at.slack[i] or not market.width[i] for i in working):
            return
        if _rounds(recorder, market.size) and at.q.count(at.one) != climbed_with:
            from algorithms.sweep.rounded import climb

            lifts, landing = climb(recorder)
            if _progress(landing) > _progress(at):
                yield from lifts
            climbed_with = recorder.at.q.count(recorder.at.one)
        elif sure := [i for i in working if at.slack[i] >= market.width[i] * (at.one - at.q[i])]:
            yield recorder.lift(moves.buy(market, at, sure))
        elif _leaps(recorder, working) and _progress(landing := _leap(market, at, working)) > _progress(at):
            yield recorder.lift(landing)
        elif found := recorder.systems.solve(working, [at.slack[i] for i in working]):
            direction = Direction(found.values, found.over * at.one)
            length = min(mpq(1), moves.first_to_fill(at, direction)[0])
            yield recorder.lift(moves.advance(market, at, direction, length, sweeping=False))
        else:
            yield start_jump(recorder, working)


def start_jump(recorder: Recorder, working: list[int]) -> Fields:
    """Put an agent at 1, where ρ ≥ 1. A pivot takes a dozen exact solves, and a rounded direction none."""
    at = recorder.at
    if _rounds(recorder, len(working)) and (direction := recorder.systems.escape(working)):
        length = moves.first_to_fill(at, direction)[0]
        return recorder.lift(moves.advance(recorder.market, at, direction, length, sweeping=False))
    return recorder.pivot(moves.pivot(recorder.systems, at, working))


def _rounds(recorder: Recorder, agents: int) -> bool:
    """A whole curve keeps to the paper's steps. A window or a point may round."""
    return recorder.stop is not None and agents >= ROUND_FROM_AGENTS


def _leaps(recorder: Recorder, working: list[int]) -> bool:
    return len(working) >= LEAP_FROM_AGENTS and not _rounds(recorder, recorder.market.size)


def _progress(at: Position) -> int:
    return sum(x == at.one for x in at.q) + sum(slack >= 0 for slack in at.slack)


def _leap(market: Market, at: Position, working: list[int]) -> Position:
    """Some rounds of best responses, rounded down so that no slack turns negative.

    This passes many events in one short step, where each exact partial step would lengthen every number.
    """
    slack = {i: at.slack[i] * _LEAP_UNIT // at.one for i in working}
    room = {i: (at.one - at.q[i]) * _LEAP_UNIT // at.one for i in working}
    rise, full = [mpz(0)] * market.size, set()
    for _ in range(_LEAP_ROUNDS):
        for i in working:
            rise[i] = (slack[i] + market.inflow(i, rise)) // market.width[i]
            if rise[i] > room[i]:
                rise[i] = room[i]
                full.add(i)
    one = lcm(at.one, _LEAP_UNIT)
    scale, unit = one // at.one, one // _LEAP_UNIT
    q = [one if i in full else x * scale + rise[i] * unit for i, x in enumerate(at.q)]
    return market.position(at.t * scale, q, one)
