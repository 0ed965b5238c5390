"""Groups and prices that the seller chose, what they earn, and what no other choice exceeds."""

from collections import Counter
from fractions import Fraction
from typing import Any

from pricecert.api.results.base import Result, Table, share_lost
from pricecert.report.phrases import counted, side, table, texts
from pricecert.report.rounding import at_least, at_most, guarantee, in_full
from verifier.check import Verified
from verifier.kinds.partition.steps import PartitionFacts
from verifier.model.numbers import number_text, show

_DIGITS = 10
_VERDICTS = {
    "certificate": "The certificate proves that this is optimal.",
    "z3": "z3 found that no pricing is better. Optimality rests on z3's word and not on the certificate, "
    "which proves only the bound above.",
}


class PartitionResult(Result):
    """Groups are named "1", "2", ... by rising price. `optimality` says who vouches that nothing earns more."""

    def __init__(self, verified: Verified) -> None:
        super().__init__(verified)
        facts = self._facts = verified.facts_of(PartitionFacts)
        offer = facts.offer
        names = [str(group + 1) for group in range(len(offer.prices))]
        self.optimistic, self.epsilon = facts.optimistic, facts.epsilon
        self.prices = dict(zip(names, offer.prices, strict=True))
        groups = (names[offer.groups[place]] for place in facts.merged.places)
        self.partition = dict(zip(self.instance.ids, groups, strict=True))
        self.revenue, self.revenue_bound = offer.revenue, facts.bound
        self.optimality: str | None = "certificate" if offer.revenue == facts.bound else None
        self.revenue_is_exact = offer.exact or self.revenue == self.revenue_bound
        self.within_epsilon = self.revenue >= (1 - self.epsilon) * self.revenue_bound

    def _figures(self) -> dict[str, Any]:
        return {
            "optimistic": self.optimistic,
            "max_groups": self._facts.count,
            "prices": texts(self.prices),
            "revenue": number_text(self.revenue),
            "revenue_is_exact": self.revenue_is_exact,
            "revenue_bound": number_text(self.revenue_bound),
            "epsilon": number_text(self.epsilon),
            "within_epsilon": self.within_epsilon,
            "optimality": self.optimality,
            "partition": self.partition,
        }

    def _summary(self) -> list[str]:
        sizes, groups, ids = Counter(self.partition.values()), list(self.prices), self.instance.ids
        return [
            *self._bounds(),
            self._verdict(),
            "Prices by group:",
            *table(groups, lambda g: f"{in_full(self.prices[groups[g]])}  ({counted(sizes[groups[g]], 'agent')})"),
            "Groups by agent:",
            *table(ids, lambda agent: self.partition[ids[agent]]),
        ]

    def _verdict(self) -> str:
        if self.optimality:
            return _VERDICTS[self.optimality]
        reached = f"at least {at_least(100 * self.revenue / self.revenue_bound, 4)}% of the optimum"
        if self.within_epsilon:
            return f"That is {reached}, within epsilon = {show(self.epsilon)}."
        goal = f"within epsilon = {show(self.epsilon)}" if self.epsilon else "optimal"
        return f"The search stopped at its limit. This is the best found, {reached}; it is not proved {goal}."

    def _bounds(self) -> list[str]:
        return [
            f"With {counted(len(self.prices), 'chosen group')}, the {side(self.optimistic)} has an expected revenue of "
            f"{guarantee(self.revenue, _DIGITS, self.revenue_is_exact)}.",
            f"No partition into at most {counted(self._facts.count, 'group')} earns more than "
            f"{at_most(self.revenue_bound, _DIGITS)}, at any prices.",
        ]

    def _claim(self) -> str:
        return " ".join(self._bounds())

    def _open_gap(self) -> Fraction:
        return share_lost(self.revenue, self.revenue_bound)

    def _table(self) -> Table:
        return ["id", "group", "price"], ((name, group, self.prices[group]) for name, group in self.partition.items())
