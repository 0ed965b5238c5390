"""The two ways to approach the least equilibrium of a system, for intervals and distributions alike."""

import numpy as np

from algorithms.floating import climbing
from algorithms.floating.climbing import Climb
from algorithms.floating.mixed_climbing import MixedClimb, mixed_grid
from algorithms.floating.system import Floats, Priced


def climb(priced: Priced, x: Floats, tolerance: float) -> Climb:
    """From below. Its `lifts` or its `run` raise x in place."""
    if mixtures := priced.system.mixtures:
        return MixedClimb(priced, mixtures, x, tolerance, up=False)
    return Climb(priced, x, tolerance)


def barrier(priced: Priced, start: Floats, tolerance: float) -> Floats:
    """A vector that no best response passes, close above the least equilibrium if `start` is close below it."""
    if not (mixtures := priced.system.mixtures):
        return climbing.barrier(priced, start, tolerance)
    rise = MixedClimb(priced, mixtures, start.copy(), tolerance, up=True)
    z = rise.run()
    return z if rise.finished else np.ones(len(z))


def span_end(here: Priced, there: Priced, x: Floats, far: Floats, tolerance: float) -> Floats:
    """Where a span can end that starts from the upper bound x. `far` is a barrier at its last price.

    An agent that has slack to spare stays where it is, since a straight line cannot use that. None leaves its band.
    """
    system = here.system
    if mixtures := system.mixtures:
        if mixtures.only_points:
            return x
        limits = mixtures.span_limits(x)
        if system.mirrored:
            return MixedClimb(there, mixtures, x.copy(), tolerance, up=False, limit=limits).run()
        return np.minimum(x, barrier(there, np.maximum(far, _coarse(limits, tolerance)), tolerance))
    slack = here.slack(x)
    if system.mirrored:
        return Climb(there, x.copy(), tolerance, slack > here.error / 2).run()
    return np.minimum(x, climbing.barrier(there, far, tolerance, (x == 1) & (slack > -here.error / 2)))


def _coarse(x: Floats, tolerance: float) -> Floats:
    """Rounded up, to entries that take no more bytes than the tolerance needs."""
    grid = mixed_grid(tolerance)
    return np.ceil(x / grid) * grid
