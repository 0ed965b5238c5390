"""A merged instance in integers, with quick bounds on its equilibrium from both sides.

A price is a number of ticks, `unit` to the whole; a probability is a number of steps, `one` to the whole.
With fixed valuations only, `one` is 1 and nothing is rounded.
"""

from collections import deque
from dataclasses import dataclass
from fractions import Fraction
from math import lcm
from operator import mul

from verifier.errors import Undecided
from verifier.partition.merging import Merged

MAX_SIZE = 2_000_000
MAX_TOTAL_BITS = 2 * 10**9
_MOVES_PER_AGENT = 60

Moves = list[tuple[int, int]]


@dataclass(frozen=True)
class Outcome:
    """A bound q on the equilibrium, each agent's highest value under q, and moves that prove the bound."""

    q: list[int]
    tops: list[int]
    moves: Moves


@dataclass(frozen=True)
class Pricing:
    """Each agent's price, and a revenue in ticks × steps that these prices earn at least."""

    paid: list[int]
    revenue: int


class Market:
    """`work` counts the arithmetic done so far. Limits are on work, not time, so that runs repeat exactly."""

    def __init__(self, merged: Merged, optimistic: bool, one: int) -> None:
        instance = merged.instance
        self.size, self.counts, self.all_fixed = len(instance), merged.counts, merged.all_fixed
        self.optimistic, self.one, self.work = optimistic, one, 0
        self.terms = self.size + len(instance.codes)
        scale = _common_denominator([*instance.low, *instance.high, *instance.weights], self.terms)
        self.unit = scale * one
        self.high = [int(high * self.unit) for high in instance.high]
        self.widths = [int((b - a) * scale) for a, b in zip(instance.low, instance.high, strict=True)]
        weights = [int(weight * scale) for weight in instance.weights]
        self.listeners: list[list[tuple[int, int]]] = [[] for _ in range(self.size)]
        self.full = self.high.copy()
        for source, target, code in zip(instance.sources, instance.targets, instance.codes, strict=True):
            self.listeners[source].append((target, weights[code]))
            self.full[target] += weights[code] * one
        self.reach = [sum(weight * self.counts[i] for i, weight in row) for row in self.listeners]
        self._length = 1 + max(self.full).bit_length() // 1000

    def charge(self, operations: int) -> None:
        self.work += operations * self._length

    def nobody(self) -> Outcome:
        return Outcome([0] * self.size, self.high, [])

    def everybody(self) -> Outcome:
        return Outcome([self.one] * self.size, self.full, [])

    def floor(self, paid: list[int]) -> Outcome:
        """At most the equilibrium at these prices."""
        if self.optimistic:
            outcome, settled = self._relax(self.everybody(), paid, rising=False, round_up=False)
            if settled:
                return Outcome(outcome.q, outcome.tops, [(i, x) for i, x in enumerate(outcome.q) if x])
        return self._relax(self.nobody(), paid, rising=True, round_up=False)[0]

    def ceiling(self, paid: list[int], known: Outcome) -> Outcome:
        """At least the equilibrium at these prices, starting from the ceiling `known` for lower ones."""
        if self.optimistic:
            return self._relax(known, paid, rising=False, round_up=True)[0]
        outcome, settled = self._relax(self.nobody(), paid, rising=True, round_up=True)
        if not settled:
            outcome = self._relax(known, paid, rising=False, round_up=True)[0]
        return Outcome(outcome.q, outcome.tops, [(i, x) for i, x in enumerate(outcome.q) if x < known.q[i]])

    def revenue(self, paid: list[int], q: list[int]) -> int:
        return sum(map(mul, map(mul, paid, q), self.counts))

    def peak(self, agent: int, top: int) -> int:
        """The price at which the agent pays most."""
        return max(top - self.widths[agent] * self.one, top // 2)

    def response(self, agent: int, surplus: int) -> int:
        """The probability of buying, rounded down."""
        width = self.widths[agent]
        return 0 if surplus < 0 else self.one if surplus >= width * self.one else surplus // width

    def _relax(self, start: Outcome, paid: list[int], rising: bool, round_up: bool) -> tuple[Outcome, bool]:
        """Let agents respond in turn, in one direction only. Also says whether they came to rest."""
        q, tops, one, widths = start.q.copy(), start.tops.copy(), self.one, self.widths
        queue, queued = deque(range(self.size)), [True] * self.size
        moves: Moves = []
        operations, limit = 0, _MOVES_PER_AGENT * self.size
        while queue and len(moves) < limit:
            agent = queue.popleft()
            queued[agent] = False
            surplus, width = tops[agent] - paid[agent], widths[agent]
            if surplus < 0 or surplus >= width * one:
                to = 0 if surplus < 0 else one
            else:
                to = -(-surplus // width) if round_up else surplus // width
            operations += 4
            if (change := to - q[agent]) and (change > 0) == rising:
                q[agent] = to
                moves.append((agent, to))
                operations += 2 + len(self.listeners[agent])
                for listener, weight in self.listeners[agent]:
                    tops[listener] += weight * change
                    if not queued[listener]:
                        queued[listener] = True
                        queue.append(listener)
        self.charge(operations + 30)
        return Outcome(q, tops, moves), not queue


def _common_denominator(numbers: list[Fraction], terms: int) -> int:
    if terms > MAX_SIZE:
        raise Undecided(f"choosing groups handles up to {MAX_SIZE:,} distinct agents and influences together")
    scale = 1
    for denominator in {number.denominator for number in numbers}:
        scale = lcm(scale, denominator)
        if scale.bit_length() * max(terms, 4000) > MAX_TOTAL_BITS:
            raise Undecided("the numbers' common denominator is too long for choosing groups; round them")
    return scale
