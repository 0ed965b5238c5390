"""Proofs of a lower and an upper vector at any prices, for `verifier.kinds.bounds.walk` to read."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from algorithms.bounds.records import Fields, entries, exact_entries, exact_update, update
from algorithms.bounds.settling import Settling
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
        self._settling: Settling | None = None
        self._exact_climbs: list[Fields] = []

    def sharpen(self, factor: float = 64) -> bool:
        """Bring the bounds closer. False if nothing is left to try.

        Under distributions the last resort is exact arithmetic. Where all bands are points, nothing else can help.
        """
        mixtures = self.system.mixtures
        if self.tolerance > FINEST and not (mixtures and mixtures.only_points):
            self.refine(self.tolerance / factor)
        elif mixtures and not self._settling:
            self._settling = settling = Settling(self._priced, mixtures, self._x, self.tolerance)
            self._exact_climbs = [exact_update("climb", self.system, settling.x, moved) for moved in settling.lifts()]
        else:
            return False
        return True

    def lower(self) -> Proof:
        """For `walk_lower`."""
        return self._far() if self.system.mirrored else self._near()

    def upper(self) -> Proof:
        """For `walk_upper`."""
        return self._near() if self.system.mirrored else self._far()

    def _near(self) -> Proof:
        records = [*self._climbs, *self._exact_climbs, {"type": "reached"}]
        if self._settling:
            return Proof(records, exact_entries(self.system, self._settling.x, up=False))
        return Proof(records, entries(self.system, self._x))

    def _far(self) -> Proof:
        if self._settling and (exact := self._settling.barrier):
            record = exact_update("barrier", self.system, exact, [agent for agent, entry in enumerate(exact) if entry])
            return Proof([record], exact_entries(self.system, exact, up=True))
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
