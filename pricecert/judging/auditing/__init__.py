"""Judges a bare claim, one with no certificate, by its distance to the certified truth."""

from collections.abc import Iterable
from concurrent.futures import Executor

from pricecert.answers.question import Question
from pricecert.api.instance import Instance
from pricecert.judging.auditing.claims import Claim, Claims
from pricecert.judging.auditing.inquiry import Inquiry
from pricecert.judging.judgement import DEFAULT_TOLERANCE, Judgement, read_tolerance
from pricecert.reading.claims import Layout
from pricecert.reading.values import Number
from verifier.check import DEFAULT_ENGINE, DEFAULT_TIMEOUT, Checking


def audit(
    instance: Instance,
    *,
    price: Number | None = None,
    claims: Claims | None = None,
    best_price: Number | None = None,
    revenue: Number | None = None,
    profit: Number | None = None,
    cost: Number | None = None,
    value_error: Number | None = None,
    weight_error: Number | None = None,
    between: tuple[Number, Number] | None = None,
    among: str | Iterable[Number] | None = None,
    complete: bool = False,
    claims_sheet: str | None = None,
    claims_columns: tuple[str, str] | None = None,
    optimistic: bool = False,
    tolerance: Number = DEFAULT_TOLERANCE,
    method: str = "auto",
    engine: str = DEFAULT_ENGINE,
    timeout: float = DEFAULT_TIMEOUT,
    executor: Executor | None = None,
) -> Judgement:
    """Judge one of four claims. A false one is returned as refuted, not raised.

    `price` with `claims`: buying probabilities, by id for some or all agents, or as a sequence for all.
    `complete` refuses those that leave out an agent.
    `price` with `revenue`: what that price earns.
    `claims` alone: what several prices earn, as a mapping or as pairs.
    `best_price`, maybe with `revenue`: that no price earns more.

    `claims` may also be a DataFrame, a Series or a table's path. With a `cost`, what a price earns is its `profit`.
    """
    terms = {"cost": cost, "value_error": value_error, "weight_error": weight_error, "between": between, "among": among}
    question = Question.read(optimistic, method).under(terms)
    claim = Claim(question, price, claims, best_price, revenue, profit, complete, Layout(claims_sheet, claims_columns))
    checking = Checking(engine, timeout, executor)
    return claim.judge(Inquiry(Instance.adopt(instance), question, read_tolerance(tolerance), checking))
