"""Judges a bare claim, one with no certificate, by its distance to the certified truth."""

from concurrent.futures import Executor

from pricecert.api.instance import Instance
from pricecert.api.terms import read_terms
from pricecert.judging.auditing.claims import Claim, Claims
from pricecert.judging.auditing.inquiry import Inquiry
from pricecert.judging.judgement import Judgement
from pricecert.judging.tolerance import DEFAULT_TOLERANCE, read_tolerance
from pricecert.reading.claims import Layout
from pricecert.reading.values import Number
from verifier.check import DEFAULT_TIMEOUT, Checking


def audit(
    instance: Instance,
    *,
    price: Number | None = None,
    claims: Claims | None = None,
    best_price: Number | None = None,
    revenue: Number | None = None,
    profit: Number | None = None,
    cost: Number | None = None,
    claims_sheet: str | None = None,
    claims_columns: tuple[str, str] | None = None,
    optimistic: bool = False,
    tolerance: Number = DEFAULT_TOLERANCE,
    method: str = "auto",
    engine: str = "exact",
    timeout: float = DEFAULT_TIMEOUT,
    executor: Executor | None = None,
) -> Judgement:
    """Judge one of four claims. A false one is returned as refuted, not raised.

    `price` with `claims`: buying probabilities, by id for some or all agents, or as a sequence for all.
    `price` with `revenue`: what that price earns.
    `claims` alone: what several prices earn, as a mapping or as pairs.
    `best_price`, maybe with `revenue`: that no price earns more.

    `claims` may also be a DataFrame, a Series or a table's path. With a `cost`, what a price earns is its `profit`.
    """
    claim = Claim(price, claims, best_price, revenue, profit, cost, Layout(claims_sheet, claims_columns))
    checking, allowed = Checking(engine, timeout, executor), read_tolerance(tolerance)
    return claim.judge(Inquiry(Instance.adopt(instance), bool(optimistic), allowed, method, checking, read_terms(cost)))
