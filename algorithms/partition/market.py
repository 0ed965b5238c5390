"""A merged instance in integers, with quick bounds on its equilibrium from both sides.

A price is a number of ticks, `unit` to the whole; a probability is a number of steps, `one` to the whole.
With fixed valuations only, `one` is 1 and nothing is rounded.
"""

from collections import deque
from dataclasses import dataclass, field
from fractions import Fraction
from math import ceil, lcm
from operator import mul
from typing import Any

from algorithms.sweep.certificates import exact_point
from verifier.errors import Undecided
from verifier.kinds.partition.merging import Merged
from verifier.kinds.sweep.setting import Setting

EXACT_AGENTS, EXACT_UNCERTAIN_AGENTS = 1000, 200  # up to here, an offer's revenue is proved exactly
MAX_SIZE = 2_000_000
MAX_TOTAL_BITS = 2 * 10**9
_MOVES_PER_AGENT = 60
_SOLVED_AGENTS = 100  # up to here, an iteration that crawls gives way to an exact solve

Fields = dict[str, Any]
Moves = list[tuple[int, int]]


@dataclass(frozen=True)
class Estimate:
    """A bound q on the equilibrium, each agent's highest value under q, and the bound's proof.

    That is `moves`, or, where iteration crawled, the `exact` records of an equilibrium.
    """

    q: list[int]
    tops: list[int]
    moves: Moves
    exact: list[Fields] = field(default_factory=list)


@dataclass(frozen=True)
class Pricing:
    """Each agent's price, and a revenue in ticks × steps that these prices earn at least."""

    paid: list[int]
    revenue: int


def exact_equilibrium(merged: Merged, optimistic: bool, paid: list[Fraction]) -> tuple[list[Fraction], list[Fields]]:
    """The extreme equilibrium at these prices, and the records that prove it."""
    q, proof = exact_point(Setting.at_prices(merged.instance, optimistic, paid))
    return q.fractions(), proof


class Market:
    """`work` counts the arithmetic done so far. Limits are on work, not time, so that runs repeat exactly."""

    def __init__(self, merged: Merged, optimistic: bool, one: int, cost: Fraction = Fraction(0)) -> None:
        self.merged, instance = merged, merged.instance
        self.size, self.counts, self.all_fixed = len(instance), merged.counts, merged.all_fixed
        self.optimistic, self.one, self.work = optimistic, one, 0
        self.terms = self.size + len(instance.codes)
        scale = _common_denominator([*instance.low, *instance.high, *instance.weights, cost], self.terms)
        self.unit = scale * one
        self.cost = int(cost * self.unit)
        self.high = [int(high * self.unit) for high in instance.high]
        self.widths = [int((b - a) * scale) for a, b in zip(instance.low, instance.high, strict=True)]
        self.is_small = self.size <= EXACT_AGENTS and sum(map(bool, self.widths)) <= EXACT_UNCERTAIN_AGENTS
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

    def nobody(self) -> Estimate:
        return Estimate([0] * self.size, self.high, [])

    def everybody(self) -> Estimate:
        return Estimate([self.one] * self.size, self.full, [])

    def floor(self, paid: list[int]) -> Estimate:
        """At most the equilibrium at these prices."""
        start = self.everybody() if self.optimistic else self.nobody()
        outcome, settled = self._relax(start, paid, rising=not self.optimistic, round_up=False)
        if not settled and self.size <= _SOLVED_AGENTS:
            q, proof = self._solve(paid)
            return self._solved([int(x * self.one) for x in q], proof)
        if not self.optimistic:
            return outcome
        if settled:
            return Estimate(outcome.q, outcome.tops, [(i, x) for i, x in enumerate(outcome.q) if x])
        return self._relax(self.nobody(), paid, rising=True, round_up=False)[0]

    def ceiling(self, above: list[int], known: Estimate) -> Estimate:
        """At least the equilibrium at all prices above these, starting from the ceiling `known` for lower ones.

        −1 stands for every price from 0 on.
        """
        # Values are whole ticks, so to a fixed valuation a price just above t is the same as t + 1.
        paid = [max(0, price + (not width)) for price, width in zip(above, self.widths, strict=True)]
        start = known if self.optimistic else self.nobody()
        outcome, settled = self._relax(start, paid, rising=not self.optimistic, round_up=True)
        if not settled and self.size <= _SOLVED_AGENTS:
            q, proof = self._solve([max(0, price) for price in above])
            return self._solved([min(ceil(x * self.one), old) for x, old in zip(q, known.q, strict=True)], proof)
        if self.optimistic:
            return outcome
        if not settled:
            outcome = self._relax(known, paid, rising=False, round_up=True)[0]
        return Estimate(outcome.q, outcome.tops, [(i, x) for i, x in enumerate(outcome.q) if x < known.q[i]])

    def revenue(self, paid: list[int], q: list[int]) -> int:
        """Net of the cost. Where only a floor will be proved, a sale at a loss counts as certain."""
        if self.cost:
            q = (
                q
                if self.is_small
                else [x if price >= self.cost else self.one for price, x in zip(paid, q, strict=True)]
            )
            paid = [price - self.cost for price in paid]
        return sum(map(mul, map(mul, paid, q), self.counts))

    def peak(self, agent: int, top: int) -> int:
        """The price at which the agent brings in most."""
        return max(top - self.widths[agent] * self.one, (top + self.cost) // 2)

    def response(self, agent: int, surplus: int) -> int:
        """The probability of buying, rounded down."""
        width = self.widths[agent]
        return 0 if surplus < 0 else self.one if surplus >= width * self.one else surplus // width

    def _solve(self, paid: list[int]) -> tuple[list[Fraction], list[Fields]]:
        q, proof = exact_equilibrium(self.merged, self.optimistic, [Fraction(price, self.unit) for price in paid])
        self.charge((len(proof) + 2) * (1000 + 30 * self.terms + self.size**2))
        return q, proof

    def _solved(self, q: list[int], proof: list[Fields]) -> Estimate:
        tops = self.high.copy()
        for x, listeners in zip(q, self.listeners, strict=True):
            for listener, weight in listeners:
                tops[listener] += weight * x
        return Estimate(q, tops, [], proof)

    def _relax(self, start: Estimate, paid: list[int], rising: bool, round_up: bool) -> tuple[Estimate, bool]:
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
        return Estimate(q, tops, moves), not queue


def _common_denominator(numbers: list[Fraction], terms: int) -> int:
    if terms > MAX_SIZE:
        raise Undecided(f"choosing groups handles up to {MAX_SIZE:,} distinct agents and influences together")
    scale = 1
    for denominator in {number.denominator for number in numbers}:
        scale = lcm(scale, denominator)
        if scale.bit_length() * max(terms, 4000) > MAX_TOTAL_BITS:
            raise Undecided("the numbers' common denominator is too long for choosing groups; round them")
    return scale
