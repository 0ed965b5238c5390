"""Reports on an equilibrium at given prices, and on the kinds that have only their summary to show."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property

from pricecert.api.proving import prove_equilibrium
from pricecert.api.reporting.base import Report, TwoSidedReport, method_of
from pricecert.report import advice, price_view, sides
from pricecert.report.buyer_charts import Buyers, buyer_charts, caption
from pricecert.report.images import Chart
from pricecert.report.offers import sales_of
from pricecert.report.page import Figure, Opening, Page
from pricecert.report.phrases import side
from pricecert.report.sheets import Rows
from pricecert.report.words import amount, earnings
from verifier.check import Checking, Verified
from verifier.errors import InputError
from verifier.kinds.groups.steps import GroupFacts
from verifier.kinds.signed.walk import SignedFacts


class OnePriceReport(TwoSidedReport):
    """Of the kind `point` or `enclosure`."""

    @cached_property
    def _charged(self) -> Fraction | dict[str, Fraction]:
        header = self.given.certificate.header
        return header.number("price") if "price" in header.fields else header.named_numbers("prices")

    def _solve(self, optimistic: bool, checking: Checking) -> Verified:
        method = method_of(self.given)
        return prove_equilibrium(self._instance, self._charged, optimistic, checking, method=method, terms=self._terms)

    def _claim(self, optimistic: bool) -> str:
        what = "Each agent's probability" if self.given.certificate.kind == "point" else "An interval for each agent"
        return f"{what} in the {side(optimistic)}"

    @cached_property
    def _buyers(self) -> list[Buyers]:
        return [Buyers.of(each) for each in self._sides]

    def _charts(self, alone: bool) -> list[Chart]:
        where = f" at a price of {amount(self._charged)}" if alone and isinstance(self._charged, Fraction) else ""
        return buyer_charts(self._instance, self._buyers, self._buyers[self._optimistic], where)

    def _sheet(self) -> Rows:
        return price_view.probability_rows(self._instance, Buyers.of(self.answer))

    def _page(self) -> Page:
        sales, charged, instance = [sales_of(each) for each in self._sides], self._charged, self._instance
        below_cost = min(charged.values() if isinstance(charged, dict) else [charged]) < self._terms.cost
        figures = advice.figures(sales[self._optimistic], len(instance), self._terms, below_cost)
        sections = [price_view.buyers_section(instance, self._buyers, self._buyers[self._optimistic])]
        if isinstance(charged, Fraction):
            figures.insert(0, Figure("At a price of", amount(charged), "for each sale"))
        else:
            sections.insert(0, advice.prices_section(charged))
        return Page(
            Opening(figures, [advice.conditions(self._terms, self._optimistic, below_cost)]),
            self._charts(alone=False),
            caption(instance),
            sections,
            [sides.at_prices(sales, earnings(self._terms.cost)), price_view.uniqueness_section(*sales)],
        )


class AnyEquilibriumReport(Report):
    """Opens with the result's summary, and shows who buys if the certificate holds exact probabilities."""

    def __init__(self, given: Verified, checking: Checking, origin: str, summary: Sequence[str]) -> None:
        super().__init__(given, checking, origin)
        self._summary, facts = summary, given.facts
        vector = facts.probabilities if isinstance(facts, GroupFacts) else None
        if isinstance(facts, SignedFacts) and facts.outcome:
            vector = facts.outcome.q
        self._buyers = None if vector is None else Buyers(vector)

    def _claim(self, optimistic: bool) -> str:
        return f"What is said above to be proved (kind “{self.given.certificate.kind}”)"

    def _held(self, what: str) -> Buyers:
        if self._buyers is None:
            kind = self.given.certificate.kind
            raise InputError(f"a result of kind {kind!r} has no {what}; an .html page shows what it has")
        return self._buyers

    def _charts(self, alone: bool) -> list[Chart]:
        return buyer_charts(self._instance, [buyers := self._held("plot")], buyers, "")

    def _sheet(self) -> Rows:
        return price_view.probability_rows(self._instance, self._held("table"))

    def _page(self) -> Page:
        # The page has in full the table of probabilities that ends a summary.
        answer, *lines = "\n".join(self._summary).partition(" Buying probabilities:\n")[0].split("\n")
        if self._buyers is None:
            return Page(Opening(answer, lines))
        section = price_view.buyers_section(self._instance, [self._buyers], self._buyers)
        return Page(Opening(answer, lines), self._charts(alone=False), caption(self._instance), [section])
