"""The default sweep: the paper's pieces and pivots, with each jump settled in place."""

from collections.abc import Iterator

from algorithms.sweep import moves
from algorithms.sweep.recorder import Fields, Recorder
from algorithms.sweep.settle import settle, start_jump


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
            yield start_jump(recorder, working)
        if (epsilon := moves.epsilon_min(market, recorder.at, direction, recorder.stop)) is None:
            return
        yield recorder.piece(moves.advance(market, recorder.at, direction, epsilon, sweeping=True))
