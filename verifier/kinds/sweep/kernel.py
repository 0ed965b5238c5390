"""The trusted kernel: the lift rule and the equilibrium test, in integers.

Agent i has the slack  s_i(t, q) = base_i − t·rate_i + Σ_j T_ji q_j − width_i·q_i,  with rate, T, width ≥ 0.
q is an equilibrium if s_i > 0 implies q_i = 1 and s_i < 0 implies q_i = 0. An agent of width 0 with s_i = 0
has q_i = 1 if ties buy, and 0 if not.

A `Bound` holds a vector q that is below every equilibrium at every t′ ≤ t, or, once `below` is set, at every
t′ < t. Each method keeps that true or raises `Broken`. docs/soundness.md has the proofs.
"""

from collections.abc import Collection
from dataclasses import dataclass
from fractions import Fraction
from itertools import compress, count
from math import gcd
from operator import mul, ne

from verifier.model.numbers import Vector


@dataclass(frozen=True)
class Row:
    """One agent's slack, multiplied by a positive number that makes every coefficient an integer."""

    base: int
    rate: int
    width: int
    sources: list[int]
    weights: list[int]  # all positive


@dataclass(frozen=True)
class State:
    """A price and a vector within [0, 1]. Each slack is a positive multiple of the true one."""

    t: Fraction
    q: Vector
    slack: list[int]


class Broken(Exception):
    def __init__(self, rule: str, agent: int, state: State) -> None:
        self.rule, self.agent, self.state = rule, agent, state


class Bound:
    def __init__(self, rows: list[Row], ties_buy: bool, t: Fraction) -> None:
        self.rows, self.ties_buy, self.below = rows, ties_buy, False
        self.listeners: list[list[int]] = [[] for _ in rows]
        for agent, row in enumerate(rows):
            for source in row.sources:
                self.listeners[source].append(agent)
        self.state = self._measure(t, Vector([0] * len(rows), 1))

    def lift(self, q: Vector) -> None:
        """Move to q at the same price."""
        old = self.state
        if q.denominator != old.q.denominator:
            self._rise(self._measure(old.t, q))
            return
        # The unit is the same, so only those who move or hear a mover have a new slack. Long cascades need this.
        moved = list(compress(count(), map(ne, old.q.numerators, q.numerators)))
        stale, slack = set(moved).union(*map(self.listeners.__getitem__, moved)), old.slack.copy()
        for agent, value in zip(stale, self._slacks(old.t, q, stale), strict=True):
            slack[agent] = value
        self._rise(State(old.t, q, slack))

    def point(self) -> None:
        """q is an equilibrium at t, so it is the least one. From here on the scope is below t."""
        self._require_equilibrium(self.state, self.state)
        self.below = True

    def piece(self, t: Fraction, q: Vector) -> list[int]:
        """The segment to (t, q), for a lower t, is the least equilibrium strictly between its ends.

        Returns the agents that change their state at the end.
        """
        start, end = self.state, self._measure(t, q)
        self._require_equilibrium(start, end)
        self._rise(end)
        self.below = False
        return [
            i
            for i, x in enumerate(q.numerators)
            if (start.slack[i] < 0 and end.slack[i] == 0)
            or (x == q.denominator and start.q.numerators[i] < start.q.denominator)
        ]

    def stay(self, beyond: int) -> None:
        """Every agent whose price varies is at `beyond`, 0 above t or 1 below it, so q stays the least."""
        q = self.state.q
        for i, row in enumerate(self.rows):
            if row.rate and q.numerators[i] != beyond * q.denominator:
                raise Broken("the curve is not yet constant", i, self.state)
        if beyond:
            self._require_equilibrium(self.state, self._measure(self.state.t - 1, q))

    def _measure(self, t: Fraction, q: Vector) -> State:
        return State(t, q, self._slacks(t, q, range(len(self.rows))))

    def _slacks(self, t: Fraction, q: Vector, agents: Collection[int]) -> list[int]:
        # Put t over the vector's denominator, widened by `scale` where it must be.
        scale = t.denominator // gcd(t.denominator, q.denominator)
        x, one = q.numerators, q.denominator
        price = t.numerator * (one * scale // t.denominator)
        return [
            scale * (row.base * one - row.width * own + sum(map(mul, row.weights, map(x.__getitem__, row.sources))))
            - row.rate * price
            for row, own in ((self.rows[agent], x[agent]) for agent in agents)
        ]

    def _pushed(self) -> set[int]:
        """Agents that are strictly above q in every equilibrium in scope."""
        q, slack = self.state.q, self.state.slack
        ready = {i for i, x in enumerate(q.numerators) if x < q.denominator and slack[i] >= 0}
        pushed = [
            i
            for i in ready
            if slack[i] > 0 or (self.below and self.rows[i].rate > 0) or (self.ties_buy and not self.rows[i].width)
        ]
        ready.difference_update(pushed)
        for source in pushed:  # the list grows as the push spreads
            if ready and (reached := ready.intersection(self.listeners[source])):
                ready -= reached
                pushed += reached
        return set(pushed)

    def _rise(self, end: State) -> None:
        """The lift rule: each agent that rises is pushed, and has slack ≥ 0 at the end."""
        pushed, old, new = self._pushed(), self.state.q, end.q
        for i, (was, now) in enumerate(zip(old.numerators, new.numerators, strict=True)):
            if (i in pushed and end.slack[i] >= 0) or was == old.denominator:
                continue
            if now * old.denominator > was * new.denominator:
                if i in pushed:
                    raise Broken("it moves further than its slack allows", i, end)
                raise Broken("it moves though nothing pushes it, so the equilibrium may not be extreme", i, end)
        self.state = end

    def _require_equilibrium(self, start: State, end: State) -> None:
        """Slack and q are linear between two states, so their ends decide every point strictly between."""
        for i, row in enumerate(self.rows):
            first, second = start.slack[i], end.slack[i]
            at_zero = start.q.numerators[i] == 0 and end.q.numerators[i] == 0
            at_one = start.q.numerators[i] == start.q.denominator and end.q.numerators[i] == end.q.denominator
            if (first > 0 or second > 0) and not at_one:
                raise Broken("not an equilibrium", i, start if first > 0 else end)
            if (first < 0 or second < 0) and not at_zero:
                raise Broken("not an equilibrium", i, start if first < 0 else end)
            if not row.width and first == 0 and second == 0 and not (at_one if self.ties_buy else at_zero):
                raise Broken("not an equilibrium, because a fixed valuation buys at a tie", i, start)
