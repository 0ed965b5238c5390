"""Reports on the best price: for all agents, or along a family of group prices."""

from array import array
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cached_property, partial
from typing import Any

from algorithms.bounds import certificates as bounds
from algorithms.sweep.certificates import family
from pricecert.api.methods import choose_method
from pricecert.api.proving import checked, prove_best_price, prove_equilibrium
from pricecert.api.reporting.base import TwoSidedReport, method_of
from pricecert.report import advice, price_view, sides
from pricecert.report.advice import Doubt
from pricecert.report.band_view import BandView
from pricecert.report.bands import Band, Floor, floor_of, spans_to_follow
from pricecert.report.buyer_charts import Buyers, buyer_charts, caption
from pricecert.report.curve_view import CurveView
from pricecert.report.images import Chart
from pricecert.report.offers import Offer, Sales, conclusion_of, offer_of, sales_of, sales_on
from pricecert.report.page import Page, Section
from pricecert.report.phrases import side
from pricecert.report.rounding import percent
from pricecert.report.sheets import Rows
from pricecert.report.words import amount
from verifier.check import Checking, Verified
from verifier.kinds.bounds.steps import Span
from verifier.kinds.bounds.walk import BoundsFacts
from verifier.kinds.sweep.facts import CurveFacts
from verifier.model.instance import Instance
from verifier.model.terms import Terms

_ERRORS = Fraction(1, 100), Fraction(5, 100), Fraction(10, 100)
# The page shows four digits of a what-if, so past this many agents bounds at this gap are the cheaper proof.
_EXACT_WHAT_IFS, _WHAT_IF_GAP = 60, Fraction(1, 10**4)
# A band takes a few proofs about the whole network for each time that its width fits into the peak.
_BAND, _BAND_GAP = Fraction(1, 100), Fraction(1, 1000)
_HUGE_BAND, _HUGE_INFLUENCES = Fraction(1, 10), 2_000_000


class BestPriceReport(TwoSidedReport):
    """Of the kind `curve`, `bounds` or `optimum`."""

    @property
    def other(self) -> Verified:
        return self._sides[not self._optimistic]

    def to_dict(self) -> dict[str, Any]:
        return self._view.to_dict() if self.given.certificate.kind in ("curve", "family") else {}

    def _solve(self, optimistic: bool, checking: Checking) -> Verified:
        method, gap = method_of(self.given), conclusion_of(self.given).gap
        if method == "optimum" and optimistic != self._optimistic:
            method = "auto"
        return prove_best_price(self._instance, optimistic, checking, method=method, gap=gap, terms=self._terms)

    def _claim(self, optimistic: bool) -> str:
        return f"The best price in the {side(optimistic)}"

    @cached_property
    def _offer(self) -> Offer:
        return offer_of(self.answer)

    @cached_property
    def _view(self) -> CurveView | BandView:
        instance, kind = self._instance, self.given.certificate.kind
        if kind == "bounds" or (kind == "optimum" and choose_method(instance, "auto", whole_curve=True) == "bounds"):
            peak = max(offer_of(each).ceiling for each in self._sides)
            return BandView(self._bands(), self._optimistic, self._terms, len(instance), peak)
        return CurveView([self._curve(False), self._curve(True)], self._optimistic, self._terms, kind == "family")

    def _curve(self, optimistic: bool) -> CurveFacts:
        verified = self._sides[optimistic]
        if verified.certificate.kind == "optimum":
            proof = partial(prove_best_price, self._instance, optimistic, method="exact", terms=self._terms)
            verified = self._prove(f"The {side(optimistic)} at every price", proof)
        return verified.facts_of(CurveFacts)

    def _bands(self) -> list[Band]:
        """At the low prices where the two sides agree, the pessimistic floors serve both."""
        instance, terms, first = self._instance, self._terms, self._terms.lowest_price
        width = _BAND if len(instance.sources) <= _HUGE_INFLUENCES else _HUGE_BAND

        def ceiling(optimistic: bool) -> BoundsFacts:
            certificate = partial(bounds.best_price, instance, optimistic, _BAND_GAP, terms, band=width)
            claim = f"An upper bound on demand in the {side(optimistic)}"
            return self._prove(claim, lambda checking: checked(certificate(), checking)).facts_of(BoundsFacts)

        def floors(facts: BoundsFacts, under: list[Span]) -> list[Floor]:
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

    def _at_offer(self, claim: str, terms: Terms) -> Verified:
        price, terms = self._offer.price, replace(terms, between=None)
        proof = partial(prove_equilibrium, self._instance, price, self._optimistic, method="bounds", terms=terms)
        return self._prove(claim, proof)

    @cached_property
    def _outcome(self) -> tuple[Buyers, Sales]:
        """At the price that the page advises."""
        offer = self._offer
        if isinstance(view := self._view, CurveView):
            return Buyers(view.lead.vector_at(offer.price), self._optimistic), sales_on(view.lead, offer.price)
        enclosure = self._at_offer("Who buys at the recommended price", self._terms)
        buyers, earned = (sales := sales_of(enclosure)).buyers, sales.earned
        narrowed = Sales((max(buyers[0], offer.buyers), buyers[1]), (max(earned[0], offer.earned), earned[1]))
        return Buyers.of(enclosure), narrowed

    @property
    def _advised(self) -> Offer:
        """With the figures that the page opens with, so that it never shows two for the same thing."""
        return replace(self._offer, buyers=self._outcome[1].buyers[0], earned=self._outcome[1].earned[0])

    def _charts(self, alone: bool) -> list[Chart]:
        curve, buyers = self._view.chart(self._advised, alone), self._outcome[0]
        if self._offer.ceiling <= 0:
            return [curve]
        return [curve, buyer_charts(self._instance, [buyers], buyers, " at the recommended price")[0]]

    def _sheet(self) -> Rows:
        return self._view.sheet()

    def _page(self) -> Page:
        (buyers, sales), offer, view = self._outcome, self._advised, self._view
        pays, grouped = offer.ceiling > 0, self.given.certificate.kind == "family"
        doubts = self._doubts() if pays else []
        return Page(
            advice.opening(offer, sales, len(self._instance), self._terms, self._optimistic, doubts, grouped),
            self._charts(alone=False),
            f"{view.caption()} {caption(self._instance) if pays else ''}".strip(),
            [*self._sections(doubts), price_view.buyers_section(self._instance, [buyers], buyers)] if pays else [],
            [sides.best_prices(self._sides, "t" if grouped else "p"), *view.sections(offer.price)],
        )

    def _sections(self, doubts: Sequence[Doubt]) -> list[Section]:
        alone = replace(self._instance, sources=array("i"), targets=array("i"), codes=array("i"), weights=())
        without = offer_of(self._what_if("The best price without influence", alone, self._terms))
        return [
            advice.errors_section(self._offer.price, doubts, self._terms),
            advice.worth_section(self._advised, without, self._terms),
        ]

    def _doubts(self) -> list[Doubt]:
        """From no error up. Each is relative to the instance as stated, whatever errors the advice allows for."""
        errors = [Fraction(0), *_ERRORS]
        if self._terms.has_errors:
            return list(map(self._doubt, errors))
        return [Doubt(errors[0], self._outcome[1].earned, self._advised), *map(self._doubt, _ERRORS)]

    def _doubt(self, error: Fraction) -> Doubt:
        terms = replace(self._terms, value_error=error, weight_error=error)
        case = f"with errors of {percent(error)}" if error else "without errors"
        best = self._what_if(f"The safest price {case}", self._instance, terms)
        if best.certificate.kind == "curve":
            kept = sales_on(best.facts_of(CurveFacts), self._offer.price)
        else:
            kept = sales_of(self._at_offer(f"What the recommended price earns {case}", terms))
        return Doubt(error, kept.earned, offer_of(best))

    def _what_if(self, claim: str, instance: Instance, terms: Terms) -> Verified:
        # The sympy and SMT engines take larger curves than bounds.
        limited = self.given.certificate.kind == "curve" and not {"exact", "coq"}.issuperset(self._checking.engines)
        method = "auto" if limited or len(instance) <= _EXACT_WHAT_IFS else "bounds"
        proof = partial(prove_best_price, instance, self._optimistic, method=method, gap=_WHAT_IF_GAP, terms=terms)
        return self._prove(claim, proof)


class FamilyReport(BestPriceReport):
    """A family takes no errors, so its page has the groups' prices in place of the what-ifs."""

    @cached_property
    def _rule(self) -> tuple[str, dict[str, Fraction]]:
        header = self.given.certificate.header
        key = "offsets" if "offsets" in header.fields else "ratios"
        return key, header.named_numbers(key)

    def _solve(self, optimistic: bool, checking: Checking) -> Verified:
        gap = conclusion_of(self.given).gap
        return checked(family(self._instance, optimistic, *self._rule, gap, terms=self._terms), checking)

    def _claim(self, optimistic: bool) -> str:
        return f"The best base price in the {side(optimistic)}"

    def _doubts(self) -> list[Doubt]:
        return []

    def _sections(self, doubts: Sequence[Doubt]) -> list[Section]:
        (key, values), base = self._rule, self._offer.price
        prices = {group: base + x if key == "offsets" else base * x for group, x in values.items()}
        rules = {group: f"t + {amount(x)}" if key == "offsets" else f"{amount(x)} × t" for group, x in values.items()}
        return [advice.prices_section(prices, rules)]
