"""The best price for all agents, or the best parameter of a family of group prices."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import ROUND_FLOOR
from fractions import Fraction
from functools import cached_property

from pricecert.answers.base import CLIFF_ERROR, Answer, Cliff
from pricecert.answers.curve import Curve
from pricecert.answers.figures import ZERO, Ceiling, Exact, Floor, Interval, Price, Threshold, exactly, share_lost
from pricecert.answers.question import Question
from pricecert.answers.rounding import at_most, percent, rounded
from pricecert.answers.segments import few_answers
from verifier.check import Verified
from verifier.kinds.bounds.steps import Span
from verifier.kinds.bounds.walk import BoundsFacts
from verifier.kinds.optimum.walk import OptimumFacts
from verifier.kinds.sweep.facts import CurveFacts
from verifier.model.numbers import show

_POOR_ADVICE = Fraction(1, 100)
_FEWEST_DIGITS, _MOST_DIGITS, _KEPT = 4, 40, Fraction(999, 1000)


@dataclass(frozen=True)
class Advice:
    """`price` finds at least `buyers` and earns at least `earned`. No price earns more than `ceiling`."""

    price: Fraction
    buyers: Fraction
    earned: Fraction
    ceiling: Fraction


class BestPrice(Answer):
    """The recommended `price` finds `buyers` and earns `guarantee`. No price earns more than `ceiling`.

    `spans` bound the demand wherever it is not known exactly. `gap` is the one that the certificate aimed at.
    """

    price: Price
    buyers: Exact | Floor
    guarantee: Exact | Floor
    ceiling: Ceiling
    supremum: Interval
    gap: Fraction
    spans: Sequence[Span] = ()

    @property
    def loss(self) -> Fraction:
        """The most that the advice loses, as a share of the ceiling."""
        return share_lost(self.guarantee, self.ceiling)

    @property
    def shortfall(self) -> str:
        """A sentence for advice that may be far from the best, as it may be in a true certificate."""
        if self.ceiling <= 0 or self.loss <= _POOR_ADVICE:
            return ""
        if isinstance(self.guarantee, Exact):
            return f"This advice loses {Exact(100 * self.loss).reached(4)}% of the best."
        return f"This advice may lose up to {at_most(100 * self.loss, 4)}% of the best."

    @property
    def warnings(self) -> list[str]:
        poor = f"the recommended price is not proved to earn within {percent(_POOR_ADVICE)} of the best."
        return [f"{poor} {self.shortfall} Solve again with a smaller --gap."] if self.shortfall else []

    @cached_property
    def cliff(self) -> Cliff | None:
        terms = self.question.terms
        if terms.has_errors or self.question.family:
            return None
        # Lowering every value and weight by a share sells as much as raising the price to match.
        raised = self.price / (1 - CLIFF_ERROR)
        buyers = self._most_buyers(min(raised, terms.between[1]) if terms.between else raised)
        return None if buyers is None else Cliff.find(self.guarantee, (self.price - terms.cost) * buyers)

    @cached_property
    def short_advice(self) -> Advice:
        """With the price rounded down as far as keeps 99.9% of what it earns."""
        lowest = self.question.terms.between[0] if self.question.terms.between else ZERO
        for digits in range(_FEWEST_DIGITS, _MOST_DIGITS):
            price = Fraction(rounded(self.price, digits, ROUND_FLOOR))
            if price >= lowest and (advice := self._advice(price)).earned >= _KEPT * self.guarantee > 0:
                return advice
        return self._advice(self.price)

    def again(self) -> Question:
        return replace(super().again(), gap=self.gap)

    def _advice(self, price: Fraction) -> Advice:
        """A price up to the recommended one finds no fewer buyers."""
        return Advice(price, self.buyers, (price - self.question.terms.cost) * self.buyers, self.ceiling)

    def _most_buyers(self, price: Fraction) -> Fraction | None:
        """None if the certificate does not say."""
        between = self.question.terms.between
        if between and price == between[0]:
            return None  # no span holds the low end
        return next((span.at(price) for span in self.spans if span.low < price <= span.high), ZERO)


class BoundedBestPrice(BestPrice):
    """`widened` says that the loss may be more than the gap that was aimed at."""

    method = "bounds"

    def __init__(self, verified: Verified, asked: Question) -> None:
        super().__init__(verified, asked)
        self.facts = verified.facts_of(BoundsFacts)
        best = self.facts.conclusion
        self.spans, self.gap, self.widened = self.facts.spans, best.gap, best.widened
        self.price = Price(best.recommended_price)
        self.guarantee, self.ceiling = Floor(best.guaranteed_revenue), Ceiling(best.revenue_bound)
        self.supremum = Interval(best.guaranteed_revenue, best.revenue_bound)
        margin = self.price - self.question.terms.cost
        self.buyers = Floor(self.guarantee / margin if margin > 0 else ZERO)
        self.open_gap = self.loss

    @property
    def warnings(self) -> list[str]:
        widened = (
            f"the gap was widened from the {show(self.gap)} asked for to {at_most(self.loss, 2)}, "
            "because the search reached its limit of precision or of work. Both figures are still proved."
        )
        return ([widened] if self.widened else super().warnings) + few_answers(self, self.price, self.buyers)


class ExactBestPrice(BestPrice):
    """`best` is the highest price that attains the supremum or, unless `attained`, approaches it.

    `curve` holds every price that was asked about if `is_whole`, and otherwise only some around the best.
    """

    def __init__(self, verified: Verified, asked: Question) -> None:
        super().__init__(verified, asked)
        if isinstance(facts := verified.facts, OptimumFacts):
            self.method, self.curve, self.spans = "optimum", Curve(facts.windows), facts.spans
        else:
            facts = verified.facts_of(CurveFacts)
            self.method, self.curve = "exact", Curve([facts])
        best = facts.conclusion
        self.is_whole, self.gap = self.method == "exact", best.gap
        self.best, self.attained = Threshold(best.price), best.attained
        self.price, self.buyers = Price(best.recommended_price), Exact(self.curve.spot(best.recommended_price).buyers)
        self.guarantee, self.ceiling = Exact(best.guaranteed_revenue), Ceiling(best.revenue)
        self.supremum = exactly(best.revenue)
        self.open_gap = ZERO if self.attained else self.loss

    def _advice(self, price: Fraction) -> Advice:
        if not self.curve.covers(price):
            return super()._advice(price)
        spot = self.curve.spot(price)
        return Advice(price, spot.buyers, spot.earned, self.ceiling)

    def _most_buyers(self, price: Fraction) -> Fraction | None:
        return self.curve.spot(price).buyers if self.curve.covers(price) else super()._most_buyers(price)
