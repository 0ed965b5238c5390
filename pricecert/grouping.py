"""A price for each group of agents."""

from collections.abc import Mapping
from concurrent.futures import Executor
from dataclasses import dataclass
from fractions import Fraction
from numbers import Integral
from typing import Self, cast

from algorithms.groups.certificates import group_bounds, require_searchable
from algorithms.groups.survey import Workers
from algorithms.sweep import certificates
from pricecert.instance import Instance
from pricecert.results.base import Result
from pricecert.results.group_bounds import GroupBoundsResult
from pricecert.solving import best_price
from pricecert.values import Number, exact, share
from pricecert.verifying import certify
from verifier.check import DEFAULT_TIMEOUT, Checking
from verifier.errors import InputError, quote

PerGroup = Mapping[str, Number]
_QUEUE_SECONDS = 60


@dataclass(frozen=True)
class Request:
    """One of the questions that `groups` answers. `values` belong to the question "prices", "offsets" or "ratios"."""

    question: str
    values: dict[str, Fraction]
    epsilon: Fraction | None
    choose: int | None

    @classmethod
    def read(
        cls,
        prices: PerGroup | None,
        offsets: PerGroup | None,
        ratios: PerGroup | None,
        epsilon: Number | None,
        choose: int | None,
    ) -> Self:
        tables = {"prices": prices, "offsets": offsets, "ratios": ratios}
        asked = [name for name, table in tables.items() if table is not None]
        if len(asked) + (epsilon is not None or choose is not None) != 1:
            raise InputError(
                "give exactly one of prices, offsets, ratios, epsilon and choose; only the last two go together"
            )
        if asked:
            return cls(asked[0], _per_group(asked[0], tables[asked[0]]), None, None)
        if choose is not None and (isinstance(choose, bool) or not isinstance(choose, Integral) or choose < 1):
            raise InputError("choose must be a whole number of groups, at least 1")
        return cls("search", {}, None if epsilon is None else share(epsilon, "epsilon"), choose)

    def answer(self, instance: Instance, optimistic: bool, method: str, checking: Checking) -> Result:
        if self.choose is not None:
            from pricecert.choosing import choose_partition

            return choose_partition(instance, int(self.choose), optimistic, self.epsilon, checking)
        if self.epsilon is not None:
            return _search(instance, optimistic, self.epsilon, method, checking)
        if self.question == "prices":
            return certify(certificates.point(instance, optimistic, self.values), checking)
        lowest = min(self.values.values(), default=0) if self.question == "offsets" else 0
        values = {group: value - lowest for group, value in self.values.items()}
        return certify(certificates.family(instance, optimistic, self.question, values), checking)


def _per_group(what: str, table: object) -> dict[str, Fraction]:
    if not isinstance(table, Mapping):
        raise InputError(f"{what} must map each group to a number, not be {quote(table)}")
    values = {str(group): exact(value, f"{what}, group {quote(str(group))}") for group, value in table.items()}
    if len(values) != len(table):
        raise InputError(f"{what} name a group twice")
    return values


def _search(instance: Instance, optimistic: bool, epsilon: Fraction, method: str, checking: Checking) -> Result:
    require_searchable(instance)
    one_price = best_price(instance, optimistic, "sweep", method, certificates.DEFAULT_GAP, checking)
    executor = checking.executor
    certificate = group_bounds(
        instance,
        optimistic,
        epsilon,
        start=one_price.recommended_price,  # type: ignore[attr-defined]
        workers=executor and Workers(executor, 2 * checking.timeout + _QUEUE_SECONDS),
        progress=checking.progress,
    )
    result = cast(GroupBoundsResult, certify(certificate, checking))
    result.one_price = one_price
    return result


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
    engine: str = "exact",
    timeout: float = DEFAULT_TIMEOUT,
    executor: Executor | None = None,
) -> Result:
    """A price for each group, verified before it is returned. Give one of these:

    `prices`: who buys at them. `offsets` or `ratios`: the best prices with these differences or proportions.
    `epsilon`: prices that earn at least 1 − epsilon of the best. `choose`: the best partition into that many
    groups, with its prices; `epsilon` may go with it.
    """
    request = Request.read(prices, offsets, ratios, epsilon, choose)
    return request.answer(Instance.adopt(instance), bool(optimistic), method, Checking(engine, timeout, executor))
