"""Gathers the answers that a page, a plot or a sheet needs. It solves here, and `pricecert.report` only draws."""

from dataclasses import replace

from pricecert.answers.base import Answer
from pricecert.answers.best_price import BestPrice, ExactBestPrice
from pricecert.answers.equilibrium import Equilibrium
from pricecert.answers.group_prices import GroupPrices
from pricecert.answers.purchases import purchases_of
from pricecert.answers.question import Question
from pricecert.api.pages.at_prices import EquilibriumReport, SummaryReport
from pricecert.api.pages.base import MADE_HERE, Report, marked
from pricecert.api.pages.best_price import BestPriceReport
from pricecert.api.pages.many_prices import FamilyReport, GivenPricesReport, SearchReport
from pricecert.api.proving import prove
from pricecert.report.curve_view import CurveView
from pricecert.report.discounts import Discounts
from pricecert.report.group_chart import group_charts
from pricecert.report.images import Chart
from pricecert.report.summary import Summary
from verifier.check import Checking
from verifier.errors import InputError


def report_of(
    given: Answer, question: Question, checking: Checking, summary: Summary, origin: str = "the result's own"
) -> Report:
    """The report that fits the shape of the answer. `origin` says where `given` is from.

    If `question` has another price or other terms than `given`, it is answered anew, by the same method.
    `summary` opens the page of a shape that has no opening of its own.
    """
    if (question.price, question.terms) != (given.question.price, given.question.terms):
        given, origin = _answer_anew(given, question, checking), MADE_HERE
    if isinstance(given, BestPrice):
        best = FamilyReport if given.question.family else BestPriceReport
        return best(given, checking, origin, question.optimistic)
    if isinstance(given, Equilibrium):
        at_prices = GivenPricesReport if isinstance(given.charged, dict) else EquilibriumReport
        return at_prices(given, checking, origin, question.optimistic)
    if question.optimistic != given.question.optimistic:
        raise InputError(f"this result of kind {given.kind!r} has no optimistic side; leave --optimistic out")
    if isinstance(given, GroupPrices):
        return SearchReport(given, checking, origin)
    return SummaryReport(given, checking, origin, summary)


def own_chart(answer: Answer) -> Chart | None:
    """For a notebook: a chart of what the answer already holds, if that is a whole curve or many prices."""
    if isinstance(answer, ExactBestPrice) and answer.is_whole:
        return marked(CurveView(answer, [answer]).chart(answer.short_advice, alone=True), answer.question)
    if (purchases := purchases_of(answer)) is None:
        return None
    one_price = answer.one_price.short_advice if isinstance(answer, GroupPrices) and answer.one_price else None
    if purchases.picks_payers:
        return marked(Discounts(purchases, one_price).chart(), answer.question)
    return marked(group_charts(purchases, one_price)[0], answer.question)


def _answer_anew(given: Answer, question: Question, checking: Checking) -> Answer:
    at_a_price = question.price != given.question.price
    if not isinstance(given, BestPrice) or given.question.family:
        own, others = ("prices", "the price") if at_a_price else ("cost and errors", "those options")
        raise InputError(f"a result of kind {given.kind!r} has its own {own}; leave {others} out")
    method = "auto" if at_a_price and given.method == "optimum" else given.method
    return prove(given.instance, replace(question, method=method, algorithm="sweep", gap=Question.gap), checking)
