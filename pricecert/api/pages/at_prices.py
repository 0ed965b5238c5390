"""Reports on an equilibrium at given prices, and on the answers that have only their summary to show."""

from fractions import Fraction
from typing import cast

from pricecert.answers.base import Answer, Probabilities
from pricecert.answers.equilibrium import Equilibrium
from pricecert.answers.question import Question
from pricecert.api.pages.base import Report, TwoSidedReport
from pricecert.api.proving import prove_equilibrium
from pricecert.report import advice, sides
from pricecert.report.buyer_charts import Sides, buyer_charts, caption
from pricecert.report.buyers import buyers_section, probability_rows
from pricecert.report.images import Chart
from pricecert.report.page import Headline, Opening, Page
from pricecert.report.segments import segment_charts, segment_sections
from pricecert.report.sheets import Rows
from pricecert.report.summary import Summary
from verifier.check import Checking
from verifier.errors import InputError


class EquilibriumReport(TwoSidedReport[Equilibrium]):
    def _solve(self, question: Question, checking: Checking) -> Equilibrium:
        return prove_equilibrium(self._instance, question, checking)

    def _claim(self, question: Question) -> str:
        what = "Each agent's probability" if self.given.method == "exact" else "An interval for each agent"
        return f"{what} in the {question.side}"

    def _buyers(self) -> Sides:
        return {each.question.optimistic: each.probabilities for each in self._sides}

    def _price(self) -> str:
        return self.given.amounts.price(cast(Fraction, self.given.charged))

    def _charts(self, alone: bool) -> list[Chart]:
        where = f" at a price of {self._price()}" if alone else ""
        segments = segment_charts(self.answer, self.answer.probabilities, self.answer.charged)
        return [*segments, *buyer_charts(self._instance, self._buyers(), self._optimistic, where)]

    def _sheet(self) -> Rows:
        return probability_rows(self._instance, self.answer.probabilities)

    def _page(self) -> Page:
        answer = self.answer
        headlines = advice.headlines(answer, answer.buyers, answer.earned)
        sections = [*segment_sections(answer, answer.probabilities), buyers_section(answer, self._buyers())]
        return Page(
            Opening(
                [Headline("At a price of", self._price(), "for each sale"), *headlines], [advice.conditions(answer)]
            ),
            self._charts(alone=False),
            caption(self._instance),
            sections,
            [sides.at_prices(self._sides), sides.uniqueness(*self._sides)],
        )


class SummaryReport(Report):
    """For negative influence and the reductions. It opens with the summary, and shows who buys where that is known."""

    def __init__(self, given: Answer, checking: Checking, origin: str, summary: Summary) -> None:
        super().__init__(given, checking, origin)
        self._summary, self._side = summary, given.question.optimistic

    def _claim(self, question: Question) -> str:
        return f"What is said above to be proved (kind “{self.given.kind}”)"

    def _held(self, what: str) -> Probabilities:
        if self.given.probabilities is None:
            raise InputError(f"a result of kind {self.given.kind!r} has no {what}; an .html page shows what it has")
        return self.given.probabilities

    def _charts(self, alone: bool) -> list[Chart]:
        return buyer_charts(self._instance, {self._side: self._held("plot")}, self._side)

    def _sheet(self) -> Rows:
        return probability_rows(self._instance, self._held("table"))

    def _page(self) -> Page:
        first, *lines = self._summary.lines
        opening = Opening(first, [*lines, *self.given.conditions()])
        if self.given.probabilities is None:
            return Page(opening)
        section = buyers_section(self.given, {self._side: self.given.probabilities})
        return Page(opening, self._charts(alone=False), caption(self._instance), [section])
