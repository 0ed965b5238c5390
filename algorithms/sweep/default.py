"""The default sweep: the paper's pieces and pivots, with each jump settled in place."""

from collections.abc import Iterator

from algorithms.sweep import moves
from algorithms.sweep.recorder import Fields, Recorder
from algorithms.sweep.settle import settle


def sweep(recorder: Recorder) -> Iterator[Fields]:
    market = recorder.market
    while True:
        yield from settle(recorder, below=False)
        yield recorder.point()
        while True:
            yield from settle(recorder, below=True)
            working = market.pushed(recorder.at, below=True)
            if direction := moves.slope(recorder.systems, working):
                break
            yield recorder.pivot(moves.pivot(recorder.systems, recorder.at, working))
        if (epsilon := moves.epsilon_min(market, recorder.at, direction)) is None:
            return
        yield recorder.piece(moves.advance(market, recorder.at, direction, epsilon, sweeping=True))
