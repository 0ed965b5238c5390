"""Most of the way to an equilibrium in floating point, so that a large network needs one exact solve."""

from collections.abc import Iterator

import numpy as np
from gmpy2 import mpz

from algorithms.floating.setting import Floating
from algorithms.sweep.market import Position, to_fraction
from algorithms.sweep.recorder import Fields, Recorder
from verifier.format.record import vector_field

_UNIT = 2**52  # climbs stay on this grid


def climb(recorder: Recorder) -> tuple[Iterator[Fields], Position]:
    """Lifts that start again from the agents at 1, as Algorithm 2 does, and where they end.

    The recorder moves only if the lifts are read.
    """
    market, at = recorder.market, recorder.at
    held = [x == at.one for x in at.q]
    x = np.array(held, float)
    steps = Floating(recorder.setting).climb(to_fraction(recorder.sign * at.price), x).lifts()
    lifts = [(agents, (x[agents] * _UNIT).astype(np.int64)) for agents in steps]
    t, scale = at.price.numerator, at.price.denominator
    q = [mpz(entry) * scale for entry in (x * _UNIT).astype(np.int64).tolist()]
    landing = market.position(t * _UNIT, q, scale * _UNIT)

    def records() -> Iterator[Fields]:
        if any(0 < entry < at.one for entry in at.q):
            yield recorder.lift(market.corner(at.price, held))
        for agents, values in lifts:
            to = vector_field((_UNIT - values if market.mirrored else values).tolist(), _UNIT)
            yield {"type": "lift", "agents": agents.tolist(), "to": to}
        recorder.at = landing

    return records(), landing
