"""Reports on many prices: given ones, those of a family, and those that a search found for groups or for agents."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cached_property, partial
from typing import cast

from pricecert.answers.base import CLIFF_ERROR, Cliff
from pricecert.answers.best_price import Advice
from pricecert.answers.equilibrium import Equilibrium
from pricecert.answers.figures import ZERO
from pricecert.answers.group_prices import ChosenGroups, GroupPrices
from pricecert.answers.purchases import Purchases, purchases_of
from pricecert.answers.question import Question
from pricecert.answers.rounding import percent
from pricecert.api.pages import best_price
from pricecert.api.pages.at_prices import EquilibriumReport
from pricecert.api.pages.base import MADE_HERE, Report
from pricecert.api.proving import prove_equilibrium, prove_one_price, with_errors
from pricecert.report import advice, many_prices, record, sides
from pricecert.report.buyer_charts import Sides, buyer_charts, caption
from pricecert.report.buyers import buyers_section, price_rows
from pricecert.report.discounts import Discounts
from pricecert.report.group_chart import group_charts
from pricecert.report.images import Chart
from pricecert.report.page import Opening, Page, Section
from pricecert.report.segments import segment_charts, segment_sections
from pricecert.report.sheets import Rows
from verifier.errors import Undecided
from verifier.model.instance import Instance

_ONE_PRICE = "The best single price"


class ManyPricesReport(Report):
    """What these reports share. A certificate holds neither the best single price nor the what-ifs."""

    @cached_property
    def _held(self) -> Purchases:
        return cast(Purchases, purchases_of(self.answer))

    @property
    def purchases(self) -> Purchases:
        return self._held

    @cached_property
    def _one_price(self) -> Advice | None:
        """None if it is undecided, since the prices stand without their gain."""
        if isinstance(self.given, GroupPrices) and (known := self.given.one_price):
            self._proofs.append(record.Proof(_ONE_PRICE, known.verified.checkers, known.verified.notes, MADE_HERE))
            return known.short_advice
        question = Question(self.answer.question.optimistic, self._terms)
        try:
            return self._prove(_ONE_PRICE, partial(prove_one_price, self._instance, question)).short_advice
        except Undecided:
            return None

    @cached_property
    def _discounts(self) -> Discounts | None:
        return Discounts(self.purchases, self._one_price) if self.purchases.picks_payers else None

    def _buyers(self) -> Sides:
        return {self.answer.question.optimistic: self.purchases.probabilities}

    def _charts(self, alone: bool) -> list[Chart]:
        purchases, optimistic = self.purchases, self.answer.question.optimistic
        return [
            *([self._discounts.chart()] if self._discounts else []),
            *group_charts(purchases, self._one_price),
            *segment_charts(self.answer, purchases.probabilities, purchases.prices),
            buyer_charts(self._instance, self._buyers(), optimistic, " at these prices")[0],
        ]

    def _sheet(self) -> Rows:
        return price_rows(self.purchases)

    def _sections(self, what_ifs: Sequence[Section] = ()) -> list[Section]:
        purchases, discounts = self.purchases, self._discounts
        return [
            *many_prices.group_sections(purchases),
            many_prices.gain_section(purchases, self._one_price),
            *what_ifs,
            *(discounts.sections() if discounts else []),
            *segment_sections(self.answer, purchases.probabilities),
            buyers_section(self.answer, self._buyers(), purchases, discounts.order if discounts else None),
        ]

    def _advice_page(self, ceiling: Fraction, details: list[Section], remark: str = "") -> Page:
        """For prices that a search found. No rivals earn more than `ceiling`, and `remark` opens the caption."""
        purchases = self.purchases
        if ceiling <= 0:
            return Page(many_prices.opening(purchases, ceiling, None, None), details=details)
        cases = {error: self._with_errors(error) for error in (ZERO, *best_price.ERRORS)}
        kept = {error: self._floor(case) for error, case in cases.items()}
        # Personal prices bring their own warning.
        may_fall = not (self._terms.has_errors or purchases.is_personal)
        cliff = Cliff.find(purchases.earned, cases[CLIFF_ERROR].earned.high) if may_fall else None
        return Page(
            many_prices.opening(purchases, ceiling, self._one_price, cliff),
            self._charts(alone=False),
            f"{remark} {caption(self._instance)}".strip(),
            self._sections([many_prices.errors_section(self.answer, kept, cases[ZERO].earned.high)]),
            details,
        )

    def _with_errors(self, error: Fraction) -> Equilibrium:
        """It is relative to the instance as stated, whatever errors the prices allow for."""
        question = with_errors(self.answer.question, self.purchases.prices, error)
        case = f"with errors of {percent(error)}" if error else "without errors"
        return self._prove(f"What these prices earn {case}", partial(prove_equilibrium, self._by_payer, question))

    def _floor(self, case: Equilibrium) -> Fraction:
        """The page's own case keeps the figure that it opens with, so that it never shows two for the same thing."""
        return self.purchases.earned if case.question.terms == self._terms else case.guarantee

    @cached_property
    def _by_payer(self) -> Instance:
        """The instance in which those who share a price are a group."""
        return replace(self._instance, groups=self._held.payers) if self._held.picks_payers else self._instance


class SearchReport(ManyPricesReport):
    given: GroupPrices

    def _claim(self, question: Question) -> str:
        return f"What these prices earn in the {question.side}, and the most that others earn"

    @cached_property
    def purchases(self) -> Purchases:
        if not isinstance(self.given, ChosenGroups):
            return self._held
        question = Question(self.given.question.optimistic, self._terms, self._held.prices)
        found = self._prove("Who buys at these prices", partial(prove_equilibrium, self._by_payer, question))
        return replace(self._held, probabilities=found.probabilities)

    def _page(self) -> Page:
        return self._advice_page(self.given.ceiling, [many_prices.exact_section(self.given)])


class FamilyReport(ManyPricesReport, best_price.BestPriceReport):
    """It has the exact curve against the base price too, and that is its sheet."""

    def _charts(self, alone: bool) -> list[Chart]:
        groups, *others = super()._charts(alone)
        return [groups, self._view.chart(self.answer.short_advice, alone), *others]

    def _sheet(self) -> Rows:
        return self._view.sheet()

    def _page(self) -> Page:
        remark = f"Each group's price follows from the base price. {self._view.caption()}".strip()
        return self._advice_page(self.answer.ceiling, self._details(), remark)


class GivenPricesReport(ManyPricesReport, EquilibriumReport):
    def _buyers(self) -> Sides:
        return EquilibriumReport._buyers(self)

    def _page(self) -> Page:
        answer = self.answer
        charge, _, _, *gain = many_prices.headlines(self.purchases, self._one_price)
        headlines = [replace(charge, name="At"), *advice.headlines(answer, answer.buyers, answer.earned), *gain]
        return Page(
            Opening(headlines, [advice.conditions(answer)]),
            self._charts(alone=False),
            caption(self._instance),
            self._sections(),
            [sides.at_prices(self._sides), sides.uniqueness(*self._sides)],
        )
