"""The public functions that solve: for the best price, for who buys at a price, and for a price for each group."""

from collections.abc import Iterable
from concurrent.futures import Executor
from typing import Any, Literal, TypedDict, Unpack, overload

from pricecert.answers.question import DEFAULT_GAP, PerGroup, Question
from pricecert.api.instance import Instance
from pricecert.api.kinds import result_of
from pricecert.api.proving import prove
from pricecert.api.results.at_prices import EnclosureResult, PointResult, SignedResult, warn_if_widened
from pricecert.api.results.best_price import BoundsResult, CurveResult, OptimumResult
from pricecert.api.results.group_prices import FamilyResult, GroupBoundsResult, PartitionResult, PersonalResult
from pricecert.reading.values import Number, exact
from verifier.check import DEFAULT_ENGINE, DEFAULT_TIMEOUT, Checking

Solved = CurveResult | BoundsResult | OptimumResult
Priced = PointResult | EnclosureResult | FamilyResult | GroupBoundsResult | PartitionResult | PersonalResult


class CheckKeywords(TypedDict, total=False):
    """Keywords that do not change the type of a result, so that each overload need not list them again."""

    engine: str
    timeout: float
    executor: Executor | None


class GroupKeywords(CheckKeywords, total=False):
    optimistic: bool
    method: str
    gap: Number
    time_limit: Number | None
    cost: Number | None
    value_error: Number | None
    weight_error: Number | None


class SolveKeywords(CheckKeywords, total=False):
    algorithm: str
    gap: Number
    cost: Number | None
    value_error: Number | None
    weight_error: Number | None
    between: tuple[Number, Number] | None
    among: str | Iterable[Number] | None


def ask(instance: Instance, question: Question, checking: Checking) -> Any:
    """The verified result, of the class that fits the question and the method that ran."""
    return result_of(prove(Instance.adopt(instance), question, checking))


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
) -> Solved: ...
def solve(
    instance: Instance,
    optimistic: bool = False,
    *,
    algorithm: str = "sweep",
    method: str = "auto",
    gap: Number = DEFAULT_GAP,
    cost: Number | None = None,
    value_error: Number | None = None,
    weight_error: Number | None = None,
    between: tuple[Number, Number] | None = None,
    among: str | Iterable[Number] | None = None,
    engine: str = DEFAULT_ENGINE,
    timeout: float = DEFAULT_TIMEOUT,
    executor: Executor | None = None,
) -> Solved:
    """The best price under the least equilibrium, or the greatest, verified before it is returned.

    `method` is "exact" for the whole curve, "optimum" for the exact best price alone, "bounds" for a price within
    `gap` of the best, or "auto" to pick by size. With a `cost` of each sale, profit counts. With `value_error` or
    `weight_error`, shares such as "5%", the worst case counts. `between` is (low, high), the prices to consider.
    `among` lists them: as numbers, or as text such as "9.99,14.99" or, for FIRST:LAST:STEP, "4.99:29.99:1".
    """
    terms = {"cost": cost, "value_error": value_error, "weight_error": weight_error, "between": between, "among": among}
    question = Question.read(optimistic, method, gap, algorithm).under(terms)
    return ask(instance, question, Checking(engine, timeout, executor))


def equilibrium(
    instance: Instance,
    price: Number,
    *,
    optimistic: bool = False,
    method: str = "auto",
    gap: Number = DEFAULT_GAP,
    cost: Number | None = None,
    value_error: Number | None = None,
    weight_error: Number | None = None,
    engine: str = DEFAULT_ENGINE,
    timeout: float = DEFAULT_TIMEOUT,
    executor: Executor | None = None,
) -> PointResult | EnclosureResult | SignedResult:
    """The least equilibrium at `price`, or the greatest, verified before it is returned.

    On a large network it is known within intervals. A `UserWarning` says if they are wider than `gap`.
    """
    terms = {"cost": cost, "value_error": value_error, "weight_error": weight_error}
    question = Question.read(optimistic, method, gap).under(terms).at(exact(price, "price"))
    result = ask(instance, question, Checking(engine, timeout, executor))
    warn_if_widened(result)
    return result


@overload
def price_groups(
    instance: Instance, *, prices: PerGroup, **others: Unpack[GroupKeywords]
) -> PointResult | EnclosureResult: ...
@overload
def price_groups(
    instance: Instance, *, offsets: PerGroup, **others: Unpack[GroupKeywords]
) -> FamilyResult | GroupBoundsResult: ...
@overload
def price_groups(
    instance: Instance, *, ratios: PerGroup, **others: Unpack[GroupKeywords]
) -> FamilyResult | GroupBoundsResult: ...
@overload
def price_groups(
    instance: Instance, *, epsilon: Number = ..., **others: Unpack[GroupKeywords]
) -> GroupBoundsResult: ...
@overload
def price_groups(
    instance: Instance, *, choose: int, epsilon: Number | None = ..., **others: Unpack[GroupKeywords]
) -> PartitionResult: ...
@overload
def price_groups(
    instance: Instance, *, personal: Literal[True], epsilon: Number | None = ..., **others: Unpack[GroupKeywords]
) -> PersonalResult: ...
@overload
def price_groups(
    instance: Instance,
    *,
    prices: PerGroup | None = ...,
    offsets: PerGroup | None = ...,
    ratios: PerGroup | None = ...,
    epsilon: Number | None = ...,
    choose: int | None = ...,
    personal: bool = ...,
    **others: Unpack[GroupKeywords],
) -> Priced: ...
def price_groups(
    instance: Instance,
    *,
    prices: PerGroup | None = None,
    offsets: PerGroup | None = None,
    ratios: PerGroup | None = None,
    epsilon: Number | None = None,
    choose: int | None = None,
    personal: bool = False,
    optimistic: bool = False,
    method: str = "auto",
    gap: Number = DEFAULT_GAP,
    time_limit: Number | None = None,
    cost: Number | None = None,
    value_error: Number | None = None,
    weight_error: Number | None = None,
    engine: str = DEFAULT_ENGINE,
    timeout: float = DEFAULT_TIMEOUT,
    executor: Executor | None = None,
) -> Priced:
    """A price for each group, verified before it is returned. Give at most one of these:

    `prices`: who buys at them. `offsets` or `ratios`: the best prices with these differences or proportions.
    `epsilon`: prices that earn at least 1 − epsilon of the best. `choose`: the best partition into that many
    groups, with its prices. `personal`: a price for each agent. `epsilon` may go with the last two.

    After about `time_limit` seconds a search ends with the gap that it has proved. With none of the six, epsilon is
    0.01 and the limit a minute. With a `cost` of each sale, profit counts, and with errors the worst case.
    """
    terms = {"cost": cost, "value_error": value_error, "weight_error": weight_error}
    question = Question.read(optimistic, method, gap).under(terms)
    question = question.for_groups(prices, offsets, ratios, epsilon, choose, time_limit, personal)
    result = ask(instance, question, Checking(engine, timeout, executor))
    warn_if_widened(result)
    return result
