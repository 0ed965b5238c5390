"""The paper's Algorithm 1, for diagonally dominant instances, where the curve has no jump."""

from collections.abc import Iterator

from algorithms.sweep import moves
from algorithms.sweep.recorder import Fields, Recorder
from verifier.errors import InputError
from verifier.model.instance import Instance
from verifier.model.numbers import show


def require_dominance(instance: Instance) -> None:
    for agent, inflow in enumerate(instance.inflows):
        influence, width = sum(weight for _, weight in inflow), instance.high[agent] - instance.low[agent]
        if influence >= width:
            raise InputError(
                f"Algorithm 1 needs a strictly diagonally dominant instance, but the influence on "
                f"{instance.name(agent)} adds up to {show(influence)} and its interval is {show(width)} wide; "
                "use --algorithm sweep"
            )


def sweep(recorder: Recorder) -> Iterator[Fields]:
    market = recorder.market
    yield recorder.point()
    while (direction := moves.slope(recorder.systems, market.pushed(recorder.at, below=True))) and (
        epsilon := moves.epsilon_min(market, recorder.at, direction, recorder.stop)
    ):
        yield recorder.piece(moves.advance(market, recorder.at, direction, epsilon, sweeping=True))
        yield recorder.point()
