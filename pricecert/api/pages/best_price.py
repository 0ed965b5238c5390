"""Reports on the best price for all agents. That on a family of group prices builds on it."""

from array import array
from dataclasses import replace
from fractions import Fraction
from functools import cached_property, partial
from typing import Any, NamedTuple, cast

from algorithms.bounds import certificates as bounds
from algorithms.methods import choose_method
from pricecert.answers.bands import Band, floor_of, spans_to_follow
from pricecert.answers.base import CLIFF_ERROR, Probabilities
from pricecert.answers.best_price import Advice, BestPrice, BoundedBestPrice, ExactBestPrice
from pricecert.answers.equilibrium import Equilibrium
from pricecert.answers.figures import ZERO, Interval, as_json, exactly
from pricecert.answers.question import Question
from pricecert.answers.rounding import percent
from pricecert.answers.words import side
from pricecert.api.pages.base import TwoSidedReport
from pricecert.api.proving import checked, prove_best_price, prove_equilibrium
from pricecert.report import advice, sides
from pricecert.report.advice import Doubt
from pricecert.report.band_view import BandView
from pricecert.report.buyer_charts import buyer_charts, caption
from pricecert.report.buyers import buyers_section
from pricecert.report.curve_view import CurveView
from pricecert.report.images import Chart
from pricecert.report.page import Page, Section
from pricecert.report.segments import segment_charts, segment_sections
from pricecert.report.sheets import Rows
from verifier.check import Checking
from verifier.kinds.bounds.steps import Span
from verifier.kinds.bounds.walk import BoundsFacts
from verifier.model.instance import Instance
from verifier.model.terms import Terms

ERRORS = CLIFF_ERROR, Fraction(5, 100), Fraction(10, 100)
# The page shows four digits of a what-if, so past this many agents bounds at this gap are the cheaper proof.
_EXACT_WHAT_IFS, _WHAT_IF_GAP = 60, Fraction(1, 10**4)
# A band takes a few proofs about the whole network for each time that its width fits into the peak.
_BAND, _BAND_GAP = Fraction(1, 100), Fraction(1, 1000)
_HUGE_BAND, _HUGE_INFLUENCES = Fraction(1, 10), 2_000_000


class _Sales(NamedTuple):
    """At the price that the page advises."""

    probabilities: Probabilities
    buyers: Interval
    earned: Interval


class BestPriceReport(TwoSidedReport[BestPrice]):
    @property
    def other(self) -> BestPrice:
        return self._sides[not self._optimistic]

    def to_dict(self) -> dict[str, Any]:
        if self.given.method == "exact" and isinstance(self._view, CurveView):
            return as_json({"not_unique": list(map(vars, self._view.not_unique))})
        return {}

    def _solve(self, question: Question, checking: Checking) -> BestPrice:
        if question.method == "optimum" and question.optimistic != self._optimistic:
            question = replace(question, method="auto")
        return prove_best_price(self._instance, question, checking)

    def _claim(self, question: Question) -> str:
        return f"The best {'base price' if question.family else 'price'} in the {question.side}"

    @cached_property
    def _view(self) -> CurveView | BandView:
        method = "auto" if self.given.method == "optimum" else self.given.method
        if choose_method(self._instance, method, whole_curve=True) == "bounds":
            return BandView(self.answer, self._bands(), max(each.free.ceiling for each in self._sides))
        return CurveView(self.answer, list(map(self._whole_curve, self._sides)))

    def _whole_curve(self, answer: BestPrice) -> ExactBestPrice:
        if answer.method != "exact":
            proof = partial(prove_best_price, self._instance, replace(answer.again(), method="exact"))
            answer = self._prove(f"The {answer.question.side} at every price", proof)
        return cast(ExactBestPrice, answer)

    def _bands(self) -> list[Band]:
        """At the low prices where the two sides agree, the pessimistic floors serve both."""
        instance, terms, first = self._instance, self.given.free.question.terms, self._terms.lowest_price
        width = _BAND if len(instance.sources) <= _HUGE_INFLUENCES else _HUGE_BAND

        def ceiling(optimistic: bool) -> BoundsFacts:
            def proof(checking: Checking) -> BoundedBestPrice:
                certificate = bounds.best_price(instance, optimistic, _BAND_GAP, terms, band=width)
                return BoundedBestPrice(checked(certificate, checking), Question())

            return self._prove(f"An upper bound on demand in the {side(optimistic)}", proof).facts

        def floors(facts: BoundsFacts, under: list[Span]) -> list[tuple[Fraction, Fraction]]:
            certificates = bounds.floors(instance, facts.optimistic, replace(facts, spans=under), terms, width)
            return self._prove_all(f"Lower bounds on demand in the {side(facts.optimistic)}", certificates, floor_of)

        least, greatest = ceiling(False), ceiling(True)
        for_least, for_greatest = spans_to_follow(least, greatest, terms.cost, width / 3, len(instance))
        low = floors(least, for_least)
        high = low + floors(greatest, for_greatest)
        return [
            Band.of(replace(least, spans=for_least), low, first, len(instance)),
            Band.of(greatest, high, first, len(instance)),
        ]

    def _at_advice(self, claim: str, terms: Terms) -> Equilibrium:
        question = Question(self._optimistic, terms, method="bounds").at(self.answer.short_advice.price)
        return self._prove(claim, partial(prove_equilibrium, self._instance, question))

    @cached_property
    def _sales(self) -> _Sales:
        advised = self.answer.short_advice
        if isinstance(self._view, CurveView):
            curve = self._view.lead
            spot = curve.spot(advised.price)
            return _Sales(Probabilities(curve.vector_at(advised.price)), exactly(spot.buyers), exactly(spot.earned))
        found = self._at_advice("Who buys at the recommended price", self._terms)
        buyers = Interval(max(found.buyers.low, advised.buyers), found.buyers.high)
        return _Sales(found.probabilities, buyers, Interval(max(found.earned.low, advised.earned), found.earned.high))

    @property
    def _advice(self) -> Advice:
        """With the figures that the page opens with, so that it never shows two for the same thing."""
        return replace(self.answer.short_advice, buyers=self._sales.buyers.low, earned=self._sales.earned.low)

    def _charts(self, alone: bool) -> list[Chart]:
        curve, buyers = self._view.chart(self._advice, alone), {self._optimistic: self._sales.probabilities}
        if self.answer.ceiling <= 0:
            return [curve]
        return [
            curve,
            *segment_charts(self.answer, self._sales.probabilities, self._advice.price),
            buyer_charts(self._instance, buyers, self._optimistic, " at the recommended price")[0],
        ]

    def _sheet(self) -> Rows:
        return self._view.sheet()

    def _page(self) -> Page:
        answer, advised, sales, view = self.answer, self._advice, self._sales, self._view
        doubts: list[Doubt] = []
        sections = [advice.list_section(answer, advised)] if answer.choice else []
        if answer.ceiling > 0:
            doubts = list(map(self._doubt, [ZERO, *ERRORS]))
            sections.append(advice.errors_section(answer, advised.price, doubts))
            sections.append(advice.worth_section(answer, advised, self._without_influence()))
            sections += segment_sections(answer, sales.probabilities)
            sections.append(buyers_section(answer, {self._optimistic: sales.probabilities}))
        return Page(
            advice.opening(answer, advised, sales.buyers, sales.earned, doubts),
            self._charts(alone=False),
            f"{view.caption()} {caption(self._instance) if answer.ceiling > 0 else ''}".strip(),
            sections,
            self._details(),
        )

    def _details(self) -> list[Section]:
        return [sides.best_prices(self._sides, self._view.symbol), *self._view.sections(self.answer.short_advice.price)]

    def _without_influence(self) -> Advice:
        alone = replace(self._instance, sources=array("i"), targets=array("i"), codes=array("i"), weights=())
        return self._what_if("The best price without influence", alone, self._terms).short_advice

    def _doubt(self, error: Fraction) -> Doubt:
        """It is relative to the instance as stated, whatever errors the advice allows for."""
        terms = replace(self._terms, value_error=error, weight_error=error)
        if terms == self._terms:
            return Doubt(error, self._sales.earned, self._advice)
        case = f"with errors of {percent(error)}" if error else "without errors"
        best = self._what_if(f"The safest price {case}", self._instance, terms)
        if isinstance(best, ExactBestPrice):
            kept = exactly(best.curve.spot(self._advice.price).earned)
        else:
            kept = self._at_advice(f"What the recommended price earns {case}", terms).earned
        return Doubt(error, kept, best.short_advice)

    def _what_if(self, claim: str, instance: Instance, terms: Terms) -> BestPrice:
        # The sympy and SMT engines take larger curves than bounds.
        limited = self.given.method == "exact" and not {"exact", "coq"}.issuperset(self._checking.engines)
        method = "auto" if limited or len(instance) <= _EXACT_WHAT_IFS else "bounds"
        question = Question(self._optimistic, terms, method=method, gap=_WHAT_IF_GAP)
        return self._prove(claim, partial(prove_best_price, instance, question))
