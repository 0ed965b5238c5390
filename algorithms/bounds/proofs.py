"""Proofs of a lower and an upper vector at any prices, for `verifier.kinds.bounds.walk` to read."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from algorithms.bounds.records import Fields, entries, exact_entries, exact_update, update
from algorithms.floating.approach import barrier, climb
from algorithms.floating.climbing import FINEST
from algorithms.floating.system import Floats, Priced, System
from verifier.kinds.bounds.vectors import Integers, Prices


@dataclass(frozen=True)
class Proof:
    """`vector` is what the checker will hold after `records`, in units of 1/ONE."""

    records: list[Fields]
    vector: Integers


class Bracket:
    """Bounds from both sides on the extreme equilibrium at some prices. Make the System once for many of these.

    `tolerance` is what an agent may be off its best response; the bounds are about tolerance/(1 − ρ) apart.
    """

    def __init__(self, system: System, prices: Prices, tolerance: float) -> None:
        self.system, self._priced = system, Priced(system, prices)
        self._x = np.zeros(system.size)
        self._climbs: list[Fields] = []
        self.refine(tolerance)

    def refine(self, tolerance: float) -> None:
        """Go on to a smaller tolerance. Nothing finer than FINEST is tried."""
        self.tolerance = max(tolerance, FINEST)
        self._climbs += climb_records(self._priced, self._x, self.tolerance)
        self._barrier: Floats | None = None
        self._settled: tuple[Proof, Proof | None] | None = None

    def sharpen(self, factor: float = 64) -> bool:
        """Bring the bounds closer. False if nothing is left to try.

        Under distributions the last resort is exact arithmetic. Where all bands are points, nothing else can help.
        """
        mixtures = self.system.mixtures
        if self.tolerance > FINEST and not (mixtures and mixtures.only_points):
            self.refine(self.tolerance / factor)
        elif mixtures and not self._settled:
            self._settle()
        else:
            return False
        return True

    def _settle(self) -> None:
        from algorithms.bounds.settling import Settling  # FLINT is slow to load

        system, settling = self.system, Settling(self._priced, self._x, self.tolerance)
        climbs = [exact_update("climb", system, settling.x, agents) for agents in settling.lifts()]
        near = Proof([*self._climbs, *climbs, {"type": "reached"}], exact_entries(system, settling.x, up=False))
        far = None
        if z := settling.barrier():
            record = exact_update("barrier", system, z, [agent for agent, entry in enumerate(z) if entry])
            far = Proof([record], exact_entries(system, z, up=True))
        self._settled = near, far

    def lower(self) -> Proof:
        """For `walk_lower`."""
        return self._far() if self.system.mirrored else self._near()

    def upper(self) -> Proof:
        """For `walk_upper`."""
        return self._near() if self.system.mirrored else self._far()

    def _near(self) -> Proof:
        if self._settled:
            return self._settled[0]
        return Proof([*self._climbs, {"type": "reached"}], entries(self.system, self._x))

    def _far(self) -> Proof:
        if self._settled and self._settled[1]:
            return self._settled[1]
        if self._barrier is None:
            self._barrier = barrier(self._priced, self._x, self.tolerance)
        z = self._barrier
        return Proof([update("barrier", self.system, z, np.flatnonzero(z))], entries(self.system, z))


def vacuous_records(system: System, upper: bool) -> list[Fields]:
    """The proof that no probability is above 1, or that none is below 0."""
    if upper == system.mirrored:
        return [{"type": "reached"}]
    return [update("barrier", system, np.ones(system.size), np.arange(system.size))]


def climb_records(priced: Priced, x: Floats, tolerance: float) -> Iterator[Fields]:
    for agents in climb(priced, x, tolerance).lifts():
        yield update("climb", priced.system, x, agents)
