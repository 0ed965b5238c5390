"""Who buys at given prices, and what that earns."""

from collections import Counter
from dataclasses import replace
from fractions import Fraction
from functools import cached_property

from pricecert.answers.base import Answer, Probabilities
from pricecert.answers.figures import ZERO, Floor, Interval, exactly
from pricecert.answers.question import Charged, Question
from pricecert.answers.vectors import total
from verifier.check import Verified
from verifier.kinds.bounds.walk import EnclosureFacts
from verifier.kinds.signed.walk import SignedFacts
from verifier.kinds.sweep.facts import PointFacts
from verifier.model.numbers import Vector


class Equilibrium(Answer):
    """The least or the greatest equilibrium at `charged`. It earns `earned`.

    `guarantee` is a floor for every instance within the errors, even where a price is below the cost.
    """

    probabilities: Probabilities

    def __init__(self, verified: Verified, asked: Question) -> None:
        super().__init__(verified, asked)
        header = self.header
        self.charged: Charged = header.number("price") if "price" in header.fields else header.named_numbers("prices")
        self.question = replace(self.question, price=self.charged)
        if isinstance(facts := verified.facts, PointFacts):
            self.method, self.probabilities = "exact", Probabilities(facts.probabilities)
            self.earned = exactly(facts.revenue)
        else:
            facts = verified.facts_of(EnclosureFacts)
            self.method, self.probabilities = "bounds", Probabilities(facts.lower, facts.upper)
            self.earned = self._earned(facts.lower, facts.upper)
        self.buyers, self.open_gap = self.probabilities.buyers, self.probabilities.width
        self.guarantee = Floor(self.earned.low)
        if self.question.errors_hide_a_loss:
            # The certificate bounds only the fewest buyers. With the errors the other way, everyone may buy.
            everyone = Vector([1] * len(self.instance), 1)
            self.guarantee = Floor(self._earned(self.probabilities.lower, everyone).low)

    @cached_property
    def intervals(self) -> dict[str, Interval]:
        """Each agent's probability, by id."""
        return dict(zip(self.instance.ids, self.probabilities.intervals(), strict=True))

    @property
    def warnings(self) -> list[str]:
        if not self.question.errors_hide_a_loss:
            return []
        return [
            "a sale below the cost loses money, so the instance as stated may lose more than these figures say. "
            f"Within the errors, the profit is only proved to be {self.guarantee.reached(currency=self.currency)}."
        ]

    def _earned(self, lower: Vector, upper: Vector) -> Interval:
        """A price below the cost earns least from the most buyers, so each price counts by itself."""
        charged, cost = self.charged, self.question.terms.cost
        if not isinstance(charged, dict):
            return Interval(total(lower), total(upper)).times(charged - cost)
        fewest, most = self._buyers_by_group(lower), self._buyers_by_group(upper)
        parts = [Interval(fewest[group], most[group]).times(charged[group] - cost) for group in fewest]
        return Interval(sum((part.low for part in parts), ZERO), sum((part.high for part in parts), ZERO))

    def _buyers_by_group(self, vector: Vector) -> dict[str, Fraction]:
        sums: Counter[str] = Counter()
        for group, entry in zip(self.instance.groups, vector.numerators, strict=True):
            sums[str(group)] += entry
        return {group: Fraction(entries, vector.denominator) for group, entries in sums.items()}


class AnyEquilibrium(Answer):
    """Under negative influence: one equilibrium, exact or approximate, or none if there are no `probabilities`."""

    def __init__(self, verified: Verified, asked: Question) -> None:
        super().__init__(verified, asked)
        facts = verified.facts_of(SignedFacts)
        self.question = replace(self.question, price=facts.price)
        self.probabilities = Probabilities(facts.outcome.q) if facts.outcome else None
        is_approximate = bool(facts.outcome and facts.outcome.residual)
        self.method = "approximate" if is_approximate else "exact"
        self.open_gap = Fraction(is_approximate)  # a small residual says nothing of the distance from an equilibrium
