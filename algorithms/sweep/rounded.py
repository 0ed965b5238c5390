"""Most of the way to an equilibrium in floating point, so that a large network needs one exact solve."""

from collections.abc import Iterator
from fractions import Fraction

import numpy as np
from gmpy2 import mpz
from numpy.typing import NDArray
from scipy.sparse.csgraph import connected_components

from algorithms.bounds.climbing import Climb
from algorithms.bounds.system import Floats, Mask, Priced, System
from algorithms.sweep.market import Position, to_fraction
from algorithms.sweep.recorder import Fields, Recorder
from verifier.bounds.vectors import Prices
from verifier.record import vector_field
from verifier.sweep.setting import Setting

_TOLERANCE = 2.0**-36
_QUICK_WORK, _QUICK_PASSES = 5 * 10**7, 1_000
_UNIT = 2**52  # climbs stay on this grid


class Floating:
    """A setting in floating point."""

    def __init__(self, setting: Setting) -> None:
        self.setting, self.system = setting, System(setting.instance, setting.optimistic)
        self.codes = np.zeros(self.system.size, np.int64)
        for code, agents in enumerate(setting.classes.values()):
            self.codes[agents] = code

    def climb(self, t: Fraction, x: Floats) -> Climb:
        prices = Prices(tuple(offset + t * rate for offset, rate in self.setting.classes), self.codes)
        return Climb(Priced(self.system, prices), x, _TOLERANCE)

    def states(self, t: Fraction) -> NDArray[np.int8] | None:
        """For each agent 0, 1 or 2, as it seems to be at the origin, working or at the far end. None if it is slow."""
        climb = self.climb(t, np.zeros(self.system.size))
        climb.work_limit = self.system.work + _QUICK_WORK + _QUICK_PASSES * self.system.one_pass
        x = climb.run()
        return (x > 0).astype(np.int8) + (x == 1) if self.system.work < climb.work_limit else None

    def heaviest_part(self, agents: Mask, weights: Floats) -> float:
        """The greatest sum of weights over a connected part of these agents."""
        parts = connected_components(self.system.matrix[agents][:, agents], directed=False)[1]
        return float(np.bincount(parts, weights[agents], 1).max())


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
