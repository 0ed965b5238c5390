"""The steps of a bounds proof, in the model's own terms, and what an engine must do with each.

The *extreme* equilibrium is the least one on the pessimistic side and the greatest on the optimistic side.
Its *origin* is the vector that iteration towards it starts from: all 0, or all 1.
"""

from dataclasses import dataclass
from fractions import Fraction
from typing import Protocol

from verifier.errors import Undecided
from verifier.kinds.among.steps import Choice, Line
from verifier.kinds.bounds.vectors import Entries, Integers, Prices
from verifier.model.instance import Instance


@dataclass(frozen=True)
class Move:
    """`agents` have moved one way from the entries `was`, which leaves `after`. The next record reuses `after`."""

    where: str
    agents: Integers
    was: Entries
    after: Entries

    def before(self) -> Entries:
        vector = self.after.copy()
        vector[self.agents] = self.was
        return vector


@dataclass(frozen=True)
class Span:
    """At prices in (low, high], demand is at most the line from `at_low` to `at_high`."""

    low: Fraction
    high: Fraction
    at_low: Fraction
    at_high: Fraction

    @property
    def line(self) -> Line:
        """A span without a length stands for its one price."""
        return Line(self.low, self.high, self.at_low, self.at_high, self.low == self.high, True)

    def at(self, price: Fraction) -> Fraction:
        """The line's value. The span must have a length."""
        return self.at_low + (self.at_high - self.at_low) * (price - self.low) / (self.high - self.low)


@dataclass(frozen=True)
class Conclusion:
    where: str
    recommended_price: Fraction
    guaranteed_revenue: Fraction
    revenue_bound: Fraction
    gap: Fraction
    widened: bool
    cost: Fraction = Fraction(0)


class Engine(Protocol):
    """Each method raises Refuted unless its claim holds."""

    instance: Instance
    optimistic: bool

    def climb(self, move: Move, prices: Prices) -> None:
        """If the vector lay between the origin and every equilibrium at `prices`, it still does."""

    def barrier(self, where: str, vector: Entries, prices: Prices, changed: Integers | None = None) -> None:
        """No best response to `vector` is further from the origin than it, so neither is the extreme equilibrium.

        With `changed`, the vector was such a barrier before these agents moved towards the origin. That pushes none
        of the others, so an engine may pass over them.
        """

    def slide(self, move: Move, low: Fraction, high: Fraction) -> None:
        """The vector, which bounded the extreme equilibrium from above at prices over `low`, falls as the price
        rises to `high`, and stays such a bound all along the straight line. A barrier stays a barrier.
        """

    def choice(self, claim: Choice) -> None:
        """The claim about a price list."""

    def revenues(self, spans: list[Span], sold: Fraction, claim: Conclusion) -> None:
        """Net of the cost, no span earns more than the bound, and the demand `sold` earns what is guaranteed.

        A span counts with both its ends, which may be one price.
        """


def require_small(instance: Instance, engine: str, agents: int, influences: int) -> None:
    if len(instance) > agents or len(instance.codes) > influences:
        raise Undecided(
            f"the {engine} checks bounds on at most {agents:,} agents and {influences:,} influences, and this "
            f"network has {len(instance):,} and {len(instance.codes):,}; use the exact engine"
        )
