"""The best price for all agents, or the best parameter of a family of group prices."""

from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass, replace
from decimal import ROUND_FLOOR
from fractions import Fraction
from functools import cached_property

from pricecert.answers.base import CLIFF_ERROR, Answer, Cliff
from pricecert.answers.curve import Curve
from pricecert.answers.figures import ZERO, Ceiling, Exact, Floor, Interval, Price, Threshold, exactly, share_lost
from pricecert.answers.question import Question
from pricecert.answers.rounding import DIGITS, at_most, percent, rounded, up
from pricecert.answers.segments import few_answers
from pricecert.answers.terms import price_list_in_words
from pricecert.answers.words import counted, priced
from verifier.check import Verified
from verifier.kinds.among.steps import Choice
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
    With a price list, the figures are those of the `choice` from it, and `free` is the answer without the list.
    """

    price: Price
    buyers: Exact | Floor
    guarantee: Exact | Floor
    ceiling: Ceiling
    supremum: Interval
    gap: Fraction
    spans: Sequence[Span] = ()
    choice: Choice | None = None
    _free: "BestPrice | None" = None

    @property
    def free(self) -> "BestPrice":
        return self._free or self

    @property
    def list_loss(self) -> Interval:
        """How much less the best price of the list earns than a free choice."""
        return Interval(*(max(end, ZERO) for end in self.free.supremum.minus(self.supremum)))

    def about_the_list(self) -> list[str]:
        """Whether the price is the best of the list, and what the list costs."""
        choice, among, loss, free = self.choice, self.question.terms.among, self.list_loss, self.free
        if not (choice and among):
            return []
        sentences = [f"The list has {counted(len(among), 'price')}: {price_list_in_words(among)}."]
        if not choice.proved_best and (rival := choice.rival()) is not None:
            close = "It is too close to call" if self.loss <= self.gap else "It is left open"
            sentences.append(f"{close} whether {Price(rival).text(currency=self.currency)} earns more.")
        elif self.ceiling:
            sentences.append(f"{self.price.text(currency=self.currency)} is proved to be the best of them.")
        within = " within the range" if self.question.terms.between else ""
        if not loss.high:
            return [*sentences, f"A free choice of price{within} would earn no more."]
        price, earned = free.price.text(currency=self.currency), free.guarantee
        return [
            *sentences,
            f"With a free choice{within}, charging {price} would earn {earned.reached(DIGITS, self.currency)}. "
            f"Keeping to the list costs at most {priced(up(loss.high, 3), self.currency)}, "
            f"or {up(100 * loss.high / free.ceiling, 2)}% of the best {self.question.money}{within}.",
        ]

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
        if buyers is None:
            return None
        buyers = self.choice.most_sold(raised, buyers) if self.choice else buyers
        return Cliff.find(self.guarantee, (self.price - terms.cost) * buyers)

    @property
    def advice(self) -> Advice:
        return Advice(self.price, self.buyers, self.guarantee, self.ceiling)

    @cached_property
    def short_advice(self) -> Advice:
        """With the price rounded down as far as keeps 99.9% of what it earns. A listed price stays as it is."""
        if self.choice:
            return self.advice
        lowest = self.question.terms.between[0] if self.question.terms.between else ZERO
        for digits in range(_FEWEST_DIGITS, _MOST_DIGITS):
            price = Fraction(rounded(self.price, digits, ROUND_FLOOR))
            if price >= lowest and (advice := self._advice(price)).earned >= _KEPT * self.guarantee > 0:
                return advice
        return self._advice(self.price)

    def again(self) -> Question:
        return replace(super().again(), gap=self.gap)

    def _choose(self, choice: Choice, figure: type[Exact | Floor]) -> None:
        """The figures so far are about a free choice. Those of the list take their place."""
        free = copy(self)
        free.question = replace(self.question, terms=replace(self.question.terms, among=None))
        self._free, self.choice, self.price = free, choice, Price(choice.price)
        self.buyers, self.guarantee = figure(choice.floor.at(choice.price)), figure(choice.guaranteed_revenue)
        self.ceiling = Ceiling(choice.revenue_bound)
        self.supremum = Interval(choice.guaranteed_revenue, choice.revenue_bound)
        self.open_gap = self.loss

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
        if self.facts.choice:
            self._choose(self.facts.choice, Floor)
            self.widened = self.loss > self.gap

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
        if facts.choice:
            self._choose(facts.choice, Exact)
            self.best, self.attained = Threshold(self.price), True

    def _advice(self, price: Fraction) -> Advice:
        if not self.curve.covers(price):
            return super()._advice(price)
        spot = self.curve.spot(price)
        return Advice(price, spot.buyers, spot.earned, self.ceiling)

    def _most_buyers(self, price: Fraction) -> Fraction | None:
        return self.curve.spot(price).buyers if self.curve.covers(price) else super()._most_buyers(price)
