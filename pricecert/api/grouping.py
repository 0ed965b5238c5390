"""A price for each group of agents."""

from collections.abc import Mapping
from concurrent.futures import Executor
from dataclasses import dataclass
from fractions import Fraction
from numbers import Integral
from typing import Self, Unpack, cast, overload

from algorithms.groups.certificates import free_tariff, group_bounds
from algorithms.groups.workers import Workers
from algorithms.sweep import certificates
from pricecert.api.at_price import equilibrium_at
from pricecert.api.instance import Instance
from pricecert.api.keywords import GroupKeywords
from pricecert.api.methods import choose_method
from pricecert.api.proving import checked
from pricecert.api.results.enclosure import EnclosureResult, warn_if_widened
from pricecert.api.results.family import FamilyResult
from pricecert.api.results.group_bounds import GroupBoundsResult
from pricecert.api.results.partition import PartitionResult
from pricecert.api.results.point import PointResult
from pricecert.api.solving import best_price
from pricecert.api.terms import read_terms
from pricecert.reading.values import Number, exact, share
from verifier.check import DEFAULT_TIMEOUT, Checking
from verifier.errors import InputError, quote
from verifier.model.terms import Terms
from verifier.smt.prover import patience

PerGroup = Mapping[str, Number]
GroupPrices = PointResult | EnclosureResult | FamilyResult | GroupBoundsResult | PartitionResult


@dataclass(frozen=True)
class Request:
    """What `groups` is asked. `question` is "prices", "offsets" or "ratios", with its `values`, or "search"."""

    question: str
    values: dict[str, Fraction]
    epsilon: Fraction | None
    choose: int | None
    gap: Fraction
    terms: Terms
    has_cost: bool

    @classmethod
    def read(
        cls,
        tables: dict[str, PerGroup | None],
        epsilon: Number | None,
        choose: int | None,
        gap: Number,
        cost: Number | None,
    ) -> Self:
        asked, allowed = [name for name, table in tables.items() if table is not None], share(gap, "the gap")
        if len(asked) + (epsilon is not None or choose is not None) != 1:
            raise InputError(
                "give exactly one of prices, offsets, ratios, epsilon and choose; only the last two go together"
            )
        terms = read_terms(cost)
        if choose is not None and terms.cost:
            raise InputError("choosing the groups cannot take a cost; name the groups, and give epsilon with the cost")
        if asked:
            return cls(asked[0], _per_group(asked[0], tables[asked[0]]), None, None, allowed, terms, cost is not None)
        if choose is not None and (isinstance(choose, bool) or not isinstance(choose, Integral) or choose < 1):
            raise InputError("choose must be a whole number of groups, at least 1")
        return cls(
            "search",
            {},
            None if epsilon is None else share(epsilon, "epsilon"),
            choose,
            allowed,
            terms,
            cost is not None,
        )

    def answer(self, instance: Instance, optimistic: bool, method: str, checking: Checking) -> GroupPrices:
        result = self._answer(instance, optimistic, method, checking)
        result._asked_for_profit = self.has_cost
        return result

    def _answer(self, instance: Instance, optimistic: bool, method: str, checking: Checking) -> GroupPrices:
        terms = self.terms
        if self.choose is not None:
            from pricecert.api.choosing import choose_partition

            if method != "auto":
                raise InputError("there is no choice of method for choosing groups; leave the method out")
            return choose_partition(instance, int(self.choose), optimistic, self.epsilon, checking)
        if self.question == "prices":
            found = equilibrium_at(instance, self.values, optimistic, method, checking, self.gap, terms)
            return cast(PointResult | EnclosureResult, found)  # group prices take no negative weight
        if self.epsilon is not None:
            free_tariff(instance, optimistic, self.epsilon)  # refuse before any long work
            one_price = best_price(instance, optimistic, "sweep", method, self.gap, checking, terms)
            result = _search(
                instance, optimistic, method, checking, terms, self.epsilon, start=one_price.recommended_price
            )
            result.one_price = one_price
            return result
        lowest = min(self.values.values(), default=0) if self.question == "offsets" else 0
        family = self.question, {group: value - lowest for group, value in self.values.items()}
        if choose_method(instance, method, whole_curve=True) == "exact":
            return FamilyResult(
                checked(certificates.family(instance, optimistic, *family, self.gap, terms=terms), checking)
            )
        result = _search(instance, optimistic, method, checking, terms, self.gap, family)
        result.widened = result._open_gap() > self.gap
        return result


def _search(
    instance: Instance,
    optimistic: bool,
    method: str,
    checking: Checking,
    terms: Terms,
    epsilon: Fraction,
    family: tuple[str, dict[str, Fraction]] | None = None,
    start: Fraction = Fraction(0),
) -> GroupBoundsResult:
    # Exact equilibria are used wherever they are affordable, even under the bounds method.
    exactly = method == "exact" or choose_method(instance, "auto", whole_curve=False) == "exact"
    executor, progress = checking.executor, checking.progress
    workers = None if executor is None else Workers(executor, patience(checking.timeout))
    certificate = group_bounds(
        instance,
        optimistic,
        epsilon,
        family,
        exactly=exactly,
        start=start,
        workers=workers,
        progress=progress,
        terms=terms,
    )
    return GroupBoundsResult(checked(certificate, checking))


def _per_group(what: str, table: object) -> dict[str, Fraction]:
    if not isinstance(table, Mapping):
        raise InputError(f"{what} must map each group to a number, not be {quote(table)}")
    values = {str(group): exact(value, f"{what}, group {quote(str(group))}") for group, value in table.items()}
    if len(values) != len(table):
        raise InputError(f"{what} name a group twice")
    return values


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
def price_groups(instance: Instance, *, epsilon: Number, **others: Unpack[GroupKeywords]) -> GroupBoundsResult: ...
@overload
def price_groups(
    instance: Instance, *, choose: int, epsilon: Number | None = ..., **others: Unpack[GroupKeywords]
) -> PartitionResult: ...
@overload
def price_groups(
    instance: Instance,
    *,
    prices: PerGroup | None = ...,
    offsets: PerGroup | None = ...,
    ratios: PerGroup | None = ...,
    epsilon: Number | None = ...,
    choose: int | None = ...,
    **others: Unpack[GroupKeywords],
) -> GroupPrices: ...
def price_groups(
    instance: Instance,
    *,
    prices: PerGroup | None = None,
    offsets: PerGroup | None = None,
    ratios: PerGroup | None = None,
    epsilon: Number | None = None,
    choose: int | None = None,
    optimistic: bool = False,
    method: str = "auto",
    gap: Number = "1e-6",
    cost: Number | None = None,
    engine: str = "exact",
    timeout: float = DEFAULT_TIMEOUT,
    executor: Executor | None = None,
) -> GroupPrices:
    """A price for each group, verified before it is returned. Give one of these:

    `prices`: who buys at them. `offsets` or `ratios`: the best prices with these differences or proportions.
    `epsilon`: prices that earn at least 1 − epsilon of the best. `choose`: the best partition into that many
    groups, with its prices; `epsilon` may go with it. With a `cost` of each sale, profit counts; `choose` takes none.
    """
    request = Request.read({"prices": prices, "offsets": offsets, "ratios": ratios}, epsilon, choose, gap, cost)
    result = request.answer(Instance.adopt(instance), bool(optimistic), method, Checking(engine, timeout, executor))
    warn_if_widened(result)
    return result
