"""Untrusted: turns the records of a proof at given prices into the lifts of Points.v."""

from collections.abc import Sequence
from fractions import Fraction
from math import gcd, lcm

from verifier.coq.generated import points
from verifier.coq.generated.merging import Market
from verifier.coq.generated.network_spec import Profile
from verifier.coq.generated.spec import Side
from verifier.coq.records import Record, require


class Lifting:
    """`here` is the vector that the records have reached, and `lifts` are the way there."""

    def __init__(self, side: Side, market: Market, prices: tuple[Fraction, ...]) -> None:
        self.side, self.market, self.prices = side, market, prices
        self.size, self.upwards = len(market.merged), points.is_pessimistic(side)
        self.here: Profile = points.origin_of(side, self.size)
        self.lifts: list[points.Lift] = []

    def lift(self, record: Record) -> None:
        agents = record.agents("agents", self.size)
        to = record.vector("to", len(agents))
        over = lcm(self.here.common_denominator, to.over)
        old_scale, new_scale = over // self.here.common_denominator, over // to.over
        values = [x * old_scale for x in self.here.numerators]
        for agent, x in zip(agents, to.values, strict=True):
            values[agent] = x * new_scale
        self._go(values, over)

    def pivot(self, record: Record) -> None:
        agents = record.agents("agents", self.size)
        direction = dict(zip(agents, record.vector("direction", len(agents)).values, strict=True))
        pivot, over = record.integer("agent"), self.here.common_denominator
        require(direction.get(pivot), "the direction must be positive at the pivot")
        length = Fraction(over * self.upwards - self.here.numerators[pivot], direction[pivot])
        values = [
            x * length.denominator + length.numerator * direction.get(agent, 0)
            for agent, x in enumerate(self.here.numerators)
        ]
        self._go(values, over * length.denominator)

    def point(self, record: Record) -> None:
        over = self.here.common_denominator
        letters = "".join("Z" if x == 0 else "O" if x == over else "W" for x in self.here.numerators)
        require(letters == record.text("structure"), "the vector does not have this structure")
        require(points.is_equilibrium(self.market, self.prices, self.here), "the vector is no equilibrium")

    def _go(self, values: list[int], over: int) -> None:
        require(0 <= min(values) <= max(values) <= over, "a probability is not between 0 and 1")
        common = gcd(over, *values)
        target = Profile(tuple([x // common for x in values]), over // common)
        movers = [agent for agent in range(self.size) if points.moves_on(self.side, self.here, target, agent)]
        lift = points.Lift(target, self._ranks(movers))
        if not self._is_allowed(lift):  # a mover may be pushed only by way of agents who stay where they are
            lift = points.Lift(target, self._ranks(range(self.size)))
            require(self._is_allowed(lift), "an agent moves though nothing pushes it, or further than its slack allows")
        self.lifts.append(lift)
        self.here = target

    def _is_allowed(self, lift: points.Lift) -> bool:
        return points.may_lift(self.side, self.market, self.prices, self.here, lift)

    def _ranks(self, agents: Sequence[int]) -> tuple[int, ...]:
        """The order in which the push spreads among these agents."""
        goal, ranks = self.here.common_denominator * self.upwards, [0] * self.size
        pushed: list[int] = []
        listeners: dict[int, list[int]] = {}
        for agent in (agent for agent in agents if self.here.numerators[agent] != goal):
            drive = points.drive_at(self.side, self.market, self.prices, self.here, agent)
            if drive > 0 or (drive == 0 and self.upwards and self.market.buyers[agent].spread == 0):
                ranks[agent] = 1
                pushed.append(agent)
            elif drive == 0:
                for source, _ in self.market.merged[agent].heard:
                    listeners.setdefault(source, []).append(agent)
        for source in pushed:  # the list grows
            for agent in listeners.get(source, ()):
                if not ranks[agent]:
                    ranks[agent] = ranks[source] + 1
                    pushed.append(agent)
        return tuple(ranks)
