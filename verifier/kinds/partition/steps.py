"""What a partition certificate says, and what an engine must do with each of its claims.

Agents are those of the merged instance.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import Protocol

from verifier.kinds.partition.merging import Merged
from verifier.kinds.quadratic import walk as quadratic
from verifier.kinds.sweep import steps as sweep
from verifier.kinds.sweep.setting import Setting
from verifier.model.numbers import Vector, show

Products = Iterable[tuple[Fraction | int, Fraction]]


@dataclass(frozen=True)
class PriceSpan:
    """The prices from `low`, which is left out if `open`, up to and including `high`. None is unbounded."""

    low: Fraction
    open: bool
    high: Fraction | None

    def __hash__(self) -> int:
        return hash((self.low.numerator, self.high and self.high.numerator))  # a Fraction's own hash is slow

    def __str__(self) -> str:
        return f"prices {'above' if self.open else 'from'} {show(self.low)}"


@dataclass(frozen=True)
class ChosenPrices:
    """Merged agent k pays `prices[groups[k]]`. That earns `revenue`, or at least that if it is not `exact`."""

    prices: list[Fraction]
    groups: list[int]
    revenue: Fraction
    exact: bool


@dataclass(frozen=True)
class PartitionFacts:
    """No partition into at most `count` groups earns more than `bound`."""

    merged: Merged
    optimistic: bool
    count: int
    epsilon: Fraction
    offer: ChosenPrices
    bound: Fraction

    def headlines(self) -> dict[str, object]:
        return {
            "optimistic": self.optimistic,
            "max_groups": self.count,
            "prices": tuple(self.offer.prices),
            "groups": tuple(self.offer.groups[place] for place in self.merged.places),
            "revenue": self.offer.revenue,
            "revenue_is_exact": self.offer.exact,
            "revenue_bound": self.bound,
        }


class Engine(Protocol):
    """Each claim raises Refuted unless it holds. A vector may change once the call has returned."""

    merged: Merged

    def at_prices(self, setting: Setting) -> sweep.Engine:
        """The engine for an embedded point proof."""

    def buys_at_most(self, where: str, agent: int, q: Vector, span: PriceSpan, value: Fraction) -> None:
        """Claim: at every price in the span, the agent's response to q is at most `value`, which is < 1."""

    def buys_at_least(self, where: str, agent: int, q: Vector, price: Fraction, value: Fraction) -> None:
        """Claim: at this price, the agent's response to q is at least `value`, which is > 0."""

    def most_paid(self, where: str, agent: int, q: Vector, spans: tuple[PriceSpan, ...], cost: Fraction) -> Fraction:
        """A bound ≥ 0, which the engine establishes, on what the agent's response to q earns within these spans."""

    def quadratic(self, g: quadratic.Quadratic) -> quadratic.Engine:
        """The engine for an embedded bound on all prices."""

    def total(self, where: str, products: Products, claimed: Fraction, at_most: bool = False) -> None:
        """Claim: the products add up to `claimed`, or to no more than that."""
