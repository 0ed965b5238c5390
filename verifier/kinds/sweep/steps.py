"""The steps of a sweep, in the model's own terms, and what an engine must do with each.

Every vector here has one entry for each agent, within [0, 1].
"""

from dataclasses import dataclass
from fractions import Fraction
from typing import Protocol

from verifier.kinds.among.steps import Choice, Line
from verifier.model.numbers import Vector


@dataclass(frozen=True)
class Scope:
    """The prices at which a bound holds: all that come after `price` in the sweep, and, unless `past`, itself.

    `opening` marks the steps before the first point of a whole curve, which hold at every price.
    """

    price: Fraction
    past: bool = False
    opening: bool = False


@dataclass(frozen=True)
class Lift:
    """Claim: in scope, `after` is a bound on every equilibrium, given that `before` is."""

    where: str
    scope: Scope
    before: Vector
    after: Vector


@dataclass(frozen=True)
class Pivot(Lift):
    """A lift along the quasi-eigenvector `direction` of Lemma 3.7, until `agent` reaches its end.

    `last` is the paper's w: direction[last] = 1, and only its slack may change.
    """

    agent: int
    last: int
    direction: Vector


@dataclass(frozen=True)
class Point:
    """Claim: the bound `value` is an equilibrium at `price`, and so the extreme one."""

    where: str
    price: Fraction
    value: Vector


@dataclass(frozen=True)
class Piece:
    """Claim: strictly between the prices `start` and `end` the extreme equilibrium runs straight from `before`
    to `after`; `after` is a bound at `end`; and exactly the agents in `events` change their state there.
    """

    where: str
    start: Fraction
    end: Fraction
    before: Vector
    after: Vector
    structure: str
    events: list[int]


@dataclass(frozen=True)
class Ray:
    """Claim: `value` is the extreme equilibrium at every price before `price`, or, if `last`, after it."""

    where: str
    price: Fraction
    value: Vector
    last: bool


@dataclass(frozen=True)
class Totals:
    """Σ q, Σ (offset − cost)·q and Σ rate·q. Revenue at t, net of the cost, is fixed + t·rated."""

    demand: Fraction
    fixed: Fraction
    rated: Fraction


@dataclass(frozen=True)
class Segment:
    """A point (low == high) or an open interval of prices, on which totals are linear. None is unbounded."""

    low: Fraction | None
    high: Fraction | None
    at_low: Totals
    at_high: Totals
    structure: str

    @property
    def is_point(self) -> bool:
        return self.low == self.high

    @property
    def line(self) -> Line:
        return Line(self.low, self.high, self.at_low.demand, self.at_high.demand, self.is_point, self.is_point)

    def contains(self, price: Fraction) -> bool:
        if self.is_point:
            return price == self.low
        return (self.low is None or self.low < price) and (self.high is None or price < self.high)


@dataclass(frozen=True)
class Conclusion:
    """Claim: the supremum of revenue over the range, and a price that earns within `gap` of it."""

    where: str
    price: Fraction
    revenue: Fraction
    attained: bool
    recommended_price: Fraction
    guaranteed_revenue: Fraction
    gap: Fraction

    def headlines(self) -> dict[str, object]:
        names = "price", "revenue", "attained", "recommended_price", "guaranteed_revenue"
        return {name: getattr(self, name) for name in names}


@dataclass(frozen=True)
class Idle:
    """What is earned if nobody who pays buys, and the price to name if no price earns more."""

    revenue: Fraction
    price: Fraction


class Engine(Protocol):
    """Each method raises Refuted unless the step's claim holds. Steps arrive in the certificate's order."""

    def restart(self) -> None:
        """Forget the steps so far: a new sweep begins, from the first bound."""

    def lift(self, step: Lift) -> None: ...
    def pivot(self, step: Pivot) -> None: ...
    def point(self, step: Point) -> None: ...
    def piece(self, step: Piece) -> None: ...
    def ray(self, step: Ray) -> None: ...
    def optimum(self, segments: list[Segment], claim: Conclusion, idle: Idle) -> None: ...
    def choice(self, claim: Choice) -> None: ...
    def revenue(self, where: str, value: Vector, claimed: Fraction) -> None:
        """At the setting's offsets and cost, `value` earns exactly `claimed`."""
