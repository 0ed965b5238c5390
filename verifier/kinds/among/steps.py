"""The claim about a price list, as an engine receives it."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction


@dataclass(frozen=True)
class Line:
    """A demand that runs straight from the price `low` to `high`. The flags say whether it speaks of these two.

    None is no end. A line without a length, or without an end, is level.
    """

    low: Fraction | None
    high: Fraction | None
    at_low: Fraction
    at_high: Fraction
    has_low: bool
    has_high: bool

    def ends(self) -> tuple[Fraction, Fraction]:
        """Two different prices at which the line has the heights `at_low` and `at_high`."""
        if self.low is None or self.high is None or self.low == self.high:
            return Fraction(0), Fraction(1)
        return self.low, self.high

    def at(self, price: Fraction) -> Fraction:
        low, high = self.ends()
        return self.at_low + (self.at_high - self.at_low) * (price - low) / (high - low)

    def vertex(self, cost: Fraction) -> Fraction | None:
        """Where (price − cost) times the line is greatest, unless the line is level. No line rises."""
        if self.at_low == self.at_high:
            return None
        low, high = self.ends()
        return (cost + low + self.at_low * (high - low) / (self.at_low - self.at_high)) / 2


@dataclass(frozen=True)
class Run:
    """Claim: with the demand of `line`, no price from `first` to `last` earns more than `most`."""

    first: Fraction
    last: Fraction
    line: Line
    most: Fraction


@dataclass(frozen=True)
class Choice:
    """Claim: with the demand of `floor`, `price` earns at least `guaranteed_revenue`, and each of `runs` holds.

    Then no price of the list earns more than `revenue_bound`, and if `proved_best`, none earns more than `price`.
    `ceilings` are the level bounds on demand that were proved for the list's sake.
    """

    where: str
    price: Fraction
    guaranteed_revenue: Fraction
    revenue_bound: Fraction
    proved_best: bool
    cost: Fraction
    floor: Line
    runs: Sequence[Run]
    ceilings: Sequence[Line]

    def rival(self) -> Fraction | None:
        """The other price of the list that may earn most."""
        ends = ((price, run.line) for run in self.runs for price in (run.first, run.last) if price != self.price)
        _, rival = max((((price - self.cost) * line.at(price), price) for price, line in ends), default=(None, None))
        return rival

    def most_sold(self, price: Fraction, known: Fraction) -> Fraction:
        """A `known` bound on the demand at any price, or a ceiling that is lower."""
        return min([known, *(line.at_low for line in self.ceilings if line.low is not None and line.low <= price)])


def headlines(choice: Choice | None) -> dict[str, object]:
    """The figures that a price list adds to those of its kind."""
    names = "price", "guaranteed_revenue", "revenue_bound", "proved_best"
    return {f"choice.{name}": getattr(choice, name) for name in names} if choice else {}
