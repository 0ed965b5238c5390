"""The paper's Algorithm 2: after a pivot, sweep the subproblem of Lemma 3.8 again from the top.

The subproblem is the same market with the agents of O′ held at 1. The recursive call is the algorithm's last
act, so it is a loop here. Steps of the subproblem above the jump's price are recorded as lifts at that price.
A fixed valuation that is pushed joins O′ just as a pivot does.
"""

from collections.abc import Iterator

from algorithms.sweep import moves
from algorithms.sweep.market import Market, Position, Rational
from algorithms.sweep.recorder import Fields, Recorder


def _subproblem(market: Market, at: Position, jump_price: Rational) -> Position:
    """Where the subproblem's sweep starts: O′ at 1, the rest at 0, and the highest price that matters."""
    buyers = [x == at.one for x in at.q]
    first = market.first_price(buyers)
    return market.corner(jump_price if first is None else max(first, jump_price), buyers)


def sweep(recorder: Recorder) -> Iterator[Fields]:
    market, at = recorder.market, recorder.at
    reached, point_recorded = at.price, False  # the certificate's price; `at` may be above it
    below = False
    while True:
        working = market.pushed(at, below)
        if fixed := [i for i in working if not market.width[i]]:
            at = moves.buy(market, at, fixed)
            yield recorder.lift(at)
        elif not below:
            if at.price == reached and not point_recorded:
                point_recorded = True
                yield recorder.point()
            below = True
            continue
        elif direction := moves.slope(recorder.systems, working):
            epsilon, lead = moves.epsilon_min(market, at, direction, recorder.stop), at.price - reached
            if lead:
                at = moves.advance(market, at, direction, min(lead, epsilon or lead), sweeping=True)
                yield recorder.lift(at)
            elif epsilon:
                at = moves.advance(market, at, direction, epsilon, sweeping=True)
                reached, point_recorded = at.price, False
                yield recorder.piece(at)
            else:
                return
            below = False
            continue
        else:
            move = moves.pivot(recorder.systems, at, working)
            at = move.end
            yield recorder.pivot(move)
        at, below = _subproblem(market, at, reached), False
        yield recorder.lift(at)
