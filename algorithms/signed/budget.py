"""A limit on work that, unlike a clock, gives the same answer on a busy machine."""

from verifier.errors import Undecided


class OutOfWork(Undecided):
    """A search used up its budget."""


class Budget:
    """A unit is roughly a microsecond."""

    def __init__(self, units: float, search: str) -> None:
        self._left, self._search = units, search

    def spend(self, units: float) -> None:
        self._left -= units
        if self._left < 0:
            raise OutOfWork(f"{self._search} reached its limit on work")
