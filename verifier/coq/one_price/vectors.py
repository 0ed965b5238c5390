"""Trusted: the vector of probabilities that the records of a sweep have come to, as docs/formats/sweep.md specifies."""

from collections.abc import Sequence
from fractions import Fraction
from math import gcd, lcm

from verifier.coq.records import Record, Vector, require


class HeldVector:
    """Agent i is at values[i] / over. It starts at the origin: 0 on the pessimistic side, and 1 on the optimistic."""

    def __init__(self, size: int, optimistic: bool) -> None:
        self.optimistic = optimistic
        self.values = [1 if optimistic else 0] * size
        self.over = 1

    def copy(self) -> Vector:
        """The vector as it is at present."""
        return Vector(tuple(self.values), self.over)

    def replace(self, vector: Vector) -> None:
        """Sets every entry."""
        self.values = list(vector.values)
        self.over = vector.over

    def reduce(self) -> None:
        """Writes the same vector over its least denominator."""
        common = gcd(self.over, *self.values)
        if common > 1:
            self.values = [value // common for value in self.values]
            self.over //= common

    def make_room_for(self, denominator: int) -> None:
        """Writes the same vector over a multiple of this denominator."""
        if self.over % denominator != 0:
            self.reduce()
            factor = lcm(self.over, denominator) // self.over
            self.values = [value * factor for value in self.values]
            self.over *= factor

    def set(self, agents: Sequence[int], entries: Vector) -> None:
        """Gives each of these agents its entry."""
        self.make_room_for(entries.over)
        factor = self.over // entries.over
        for agent, value in zip(agents, entries.values, strict=True):
            self.values[agent] = value * factor

    def lift(self, record: Record) -> None:
        """A `lift` sets the entries that it lists."""
        agents = record.agents("agents", len(self.values))
        self.set(agents, record.vector("to", len(agents)))

    def pivot(self, record: Record) -> None:
        """A `pivot` goes along its direction until its agent is at the end opposite to the origin."""
        agents = record.agents("agents", len(self.values))
        direction = dict(zip(agents, record.vector("direction", len(agents)).values, strict=True))
        pivot = record.integer("agent")
        is_positive = all(direction.values()) and pivot in direction
        require(is_positive, "the direction must be positive at the pivot and each listed agent")
        goal = 0 if self.optimistic else self.over
        length = Fraction(goal - self.values[pivot], direction[pivot])
        require(length != 0, "the pivot has nowhere to move")
        self.values = [value * length.denominator for value in self.values]
        self.over *= length.denominator
        for agent, step in direction.items():
            self.values[agent] += length.numerator * step
        self.reduce()
