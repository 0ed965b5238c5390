"""The best price for all agents."""

from concurrent.futures import Executor
from typing import Literal, Unpack, overload

from pricecert.api.instance import Instance
from pricecert.api.keywords import SolveKeywords
from pricecert.api.proving import prove_best_price
from pricecert.api.results.bounds import BoundsResult
from pricecert.api.results.curve import CurveResult, OptimumResult
from pricecert.api.terms import read_terms
from pricecert.reading.values import Number, share
from verifier.check import DEFAULT_TIMEOUT, Checking
from verifier.model.terms import PLAIN, Terms

BestPrice = CurveResult | BoundsResult | OptimumResult


def best_price(
    instance: Instance,
    optimistic: bool,
    algorithm: str,
    method: str,
    gap: Number,
    checking: Checking,
    terms: Terms = PLAIN,
) -> BestPrice:
    verified = prove_best_price(
        instance, optimistic, checking, method=method, algorithm=algorithm, gap=share(gap, "the gap"), terms=terms
    )
    kind = verified.certificate.kind
    return (CurveResult if kind == "curve" else BoundsResult if kind == "bounds" else OptimumResult)(verified)


@overload
def solve(
    instance: Instance, optimistic: bool = ..., *, method: Literal["exact"], **others: Unpack[SolveKeywords]
) -> CurveResult: ...
@overload
def solve(
    instance: Instance, optimistic: bool = ..., *, method: Literal["bounds"], **others: Unpack[SolveKeywords]
) -> BoundsResult: ...
@overload
def solve(
    instance: Instance, optimistic: bool = ..., *, method: Literal["optimum"], **others: Unpack[SolveKeywords]
) -> OptimumResult: ...
@overload
def solve(
    instance: Instance, optimistic: bool = ..., *, method: str = ..., **others: Unpack[SolveKeywords]
) -> BestPrice: ...
def solve(
    instance: Instance,
    optimistic: bool = False,
    *,
    algorithm: str = "sweep",
    method: str = "auto",
    gap: Number = "1e-6",
    cost: Number | None = None,
    value_error: Number | None = None,
    weight_error: Number | None = None,
    between: tuple[Number, Number] | None = None,
    engine: str = "exact",
    timeout: float = DEFAULT_TIMEOUT,
    executor: Executor | None = None,
) -> BestPrice:
    """The best price under the least equilibrium, or the greatest, verified before it is returned.

    `method` is "exact" for the whole curve, "optimum" for the exact best price alone, "bounds" for a price within
    `gap` of the best, or "auto" to pick by size. With a `cost` of each sale, profit counts. With `value_error` or
    `weight_error`, shares such as "5%", the worst case counts. `between` is (low, high), the prices to consider.
    """
    checking, terms = Checking(engine, timeout, executor), read_terms(cost, value_error, weight_error, between)
    result = best_price(Instance.adopt(instance), bool(optimistic), algorithm, method, gap, checking, terms)
    result._asked_for_profit = cost is not None
    return result
