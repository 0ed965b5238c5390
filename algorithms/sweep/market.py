"""An instance as integer rows, mirrored on the optimistic side so that solvers only seek least equilibria."""

from dataclasses import dataclass
from fractions import Fraction
from operator import mul
from typing import Any

from gmpy2 import gcd, mpq, mpz

from verifier.kinds.sweep.rows import whole_rows
from verifier.kinds.sweep.setting import Setting

Integer = Any  # gmpy2.mpz
Rational = Any  # gmpy2.mpq


def to_fraction(value: Rational) -> Fraction:
    return Fraction(int(value.numerator), int(value.denominator))


def to_rational(value: Fraction) -> Rational:
    return mpq(value.numerator, value.denominator)


@dataclass(frozen=True)
class Position:
    """The price t / one and the vector q / one. `slack` is scaled by `one` and by each row's own factor.

    An agent at 1 has no further to go, so its slack is not worked out, and is given as 0.
    """

    t: Integer
    q: list[Integer]
    one: Integer
    slack: list[Integer]

    @property
    def price(self) -> Rational:
        return mpq(self.t, self.one)


class Market:
    """Row i is the slack  base − t·rate + Σ inflow·q − width·q_i,  cleared of denominators."""

    def __init__(self, setting: Setting) -> None:
        self.size, self.mirrored = len(setting.instance), setting.optimistic
        self.base: list[Integer] = []
        self.rate: list[Integer] = []
        self.width: list[Integer] = []
        self.sources: list[list[int]] = []
        self.weights: list[list[Integer]] = []
        self.listeners: list[list[int]] = [[] for _ in range(self.size)]
        for agent, (low, high, offset, rate, sources, weights) in enumerate(whole_rows(setting)):
            self.base.append(mpz(offset - low - sum(weights) if self.mirrored else high - offset))
            self.rate.append(mpz(rate))
            self.width.append(mpz(high - low))
            self.sources.append(sources)
            self.weights.append(list(map(mpz, weights)))
            for source in sources:
                self.listeners[source].append(agent)

    def inflow(self, agent: int, values: list[Integer]) -> Integer:
        return sum(map(mul, self.weights[agent], map(values.__getitem__, self.sources[agent])))

    def position(self, t: Integer, q: list[Integer], one: Integer) -> Position:
        """The position in lowest terms, with its slack."""
        common = gcd(one, t, *q)
        if common != 1:
            t, q, one = t // common, [x // common for x in q], one // common
        slack = [
            self.base[i] * one - self.rate[i] * t - self.width[i] * x + self.inflow(i, q) if x < one else mpz(0)
            for i, x in enumerate(q)
        ]
        return Position(t, q, one, slack)

    def corner(self, price: Rational, buyers: list[bool]) -> Position:
        """These agents at 1 and the rest at 0."""
        one = price.denominator
        return self.position(price.numerator, [one if buys else mpz(0) for buys in buyers], one)

    def first_price(self, buyers: list[bool]) -> Rational | None:
        """The highest price at which another agent who pays can start, given these buyers."""
        held = [mpz(buys) for buys in buyers]
        others = (i for i in range(self.size) if self.rate[i] and not buyers[i])
        return max((mpq(self.base[i] + self.inflow(i, held), self.rate[i]) for i in others), default=None)

    def pushed(self, at: Position, below: bool) -> list[int]:
        """The agents that must rise from here: the paper's working set after Step 1."""
        waiting = {i for i, x in enumerate(at.q) if at.slack[i] >= 0 and x < at.one}
        frontier = {
            i for i in waiting if at.slack[i] or (below and self.rate[i]) or not (self.width[i] or self.mirrored)
        }
        found = set(frontier)
        while frontier and len(found) < len(waiting):
            frontier = {i for source in frontier for i in self.listeners[source] if i in waiting} - found
            found |= frontier
        return sorted(found)
