"""Where the agents seem to stand along a line of prices."""

from fractions import Fraction

import numpy as np
from numpy.typing import NDArray
from scipy.sparse.csgraph import connected_components

from algorithms.floating.climbing import Climb
from algorithms.floating.system import Floats, Mask, Priced, System
from verifier.kinds.bounds.vectors import Prices
from verifier.kinds.sweep.setting import Setting

_TOLERANCE = 2.0**-36
_QUICK_WORK, _QUICK_PASSES = 5 * 10**7, 1_000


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
