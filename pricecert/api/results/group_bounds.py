"""A price for each group, proved to earn within epsilon of all price vectors (Theorem 4.2)."""

from fractions import Fraction
from functools import cached_property
from typing import Any

from pricecert.api.results.advice import BestPriceResult
from pricecert.api.results.base import Result, Revenue, Table, share_lost
from pricecert.api.results.long_numbers import fractions
from pricecert.report.phrases import counted, side, table, texts
from pricecert.report.rounding import at_least, at_most, guarantee, in_full
from verifier.check import Verified
from verifier.kinds.groups.steps import GroupFacts
from verifier.model.numbers import decimal_text, number_text

_DIGITS = 10


def price_table(prices: dict[str, Fraction]) -> list[str]:
    return table(list(prices), list(map(in_full, prices.values())).__getitem__)


class GroupBoundsResult(Result):
    """`prices` earn `revenue`: exactly if `revenue_is_exact`, else at least. No prices exceed `revenue_bound`.

    If `family` is "offsets" or "ratios", the bound is on the prices that keep them, and `widened` says that the
    search fell short of the gap asked for. `one_price` is the result of `solve` on the same instance. It has its own
    certificate, so after `verify` it and `gain` are None.
    """

    method = "bounds"
    revenue = Revenue[Fraction]()
    guaranteed_revenue = Revenue[Fraction]()
    revenue_bound = Revenue[Fraction]()
    revenue_is_exact = Revenue[bool]()

    def __init__(self, verified: Verified) -> None:
        super().__init__(verified)
        facts = self._facts = verified.facts_of(GroupFacts)
        self.optimistic: bool = facts.tariff.optimistic
        self.family: str | None = next((key for key in ("offsets", "ratios") if key in self._header.fields), None)
        self.prices: dict[str, Fraction] = self._header.named_numbers("prices")
        self.profit: Fraction = facts.revenue
        self.profit_is_exact: bool = facts.probabilities is not None
        self.guaranteed_profit: Fraction = facts.revenue
        self.profit_bound: Fraction = facts.bound
        self.epsilon: Fraction = facts.epsilon
        self.one_price: BestPriceResult | None = None
        self.widened: bool = False

    @cached_property
    def probabilities(self) -> dict[str, Fraction] | None:
        """Each agent's buying probability at `prices`, if the revenue is exact."""
        vector = self._facts.probabilities
        return None if vector is None else self._by_id(fractions(vector))

    @property
    def gain(self) -> Fraction | None:
        """How much more than every single price for all these prices are proved to earn."""
        if self.one_price is None:
            return None
        return max(Fraction(0), self.profit - self.one_price.profit_bound)

    def _figures(self) -> dict[str, Any]:
        figures = {
            "method": self.method,
            "optimistic": self.optimistic,
            "prices": texts(self.prices),
            "revenue": number_text(self.profit),
            "revenue_is_exact": self.profit_is_exact,
            "guaranteed_revenue": number_text(self.guaranteed_profit),
            "revenue_bound": number_text(self.profit_bound),
            "epsilon": number_text(self.epsilon),
            "boxes": self._facts.boxes,
        }
        if self.family is not None:
            figures[self.family] = texts(self._header.named_numbers(self.family))
            figures["widened"] = self.widened
        if self.one_price is not None and self.gain is not None:
            figures["one_price"] = decimal_text(self.one_price.recommended_price)
            figures["one_price_revenue_bound"] = number_text(self.one_price.profit_bound)
            figures["gain"] = number_text(self.gain)
        if self.probabilities is not None:
            figures["probabilities"] = texts(self.probabilities)
        return figures

    def _summary(self) -> list[str]:
        if self.profit_bound > 0:
            lost = at_most(100 * self._open_gap(), 3)
            lines = [
                f"Charge these prices, for an expected {self._money} of {self._earned()}:",
                *price_table(self.prices),
                f"No prices {self._rivals()} earn more than {at_most(self.profit_bound, _DIGITS)}, "
                f"so at most {lost}% is lost.",
                *self._gain_lines(),
            ]
        else:
            fails = "make a profit" if self.cost else "earn anything"
            lines = [f"No prices {self._rivals()} {fails}: none earn more than {at_most(self.profit_bound, _DIGITS)}."]
        if self.widened:
            lines.append("That is more than the gap asked for: the search reached its limit of precision or of work.")
        size = f"{counted(len(self.instance), 'agent')} in {counted(len(self.prices), 'group')}"
        boxes = "1 box" if self._facts.boxes == 1 else f"{self._facts.boxes:,} boxes"
        return [*lines, f"Search over {boxes} of prices, {side(self.optimistic)}: {size}."]

    def _gain_lines(self) -> list[str]:
        if self.one_price is None:
            return []
        most, gain = self.one_price.profit_bound, "these prices are not proved to gain on that"
        if self.gain:
            share = f" ({at_least(100 * self.gain / most, 3)}%)" if most else ""
            gain = f"the gain is at least {at_least(self.gain, _DIGITS)}{share}"
        return [f"One price for all earns at most {at_most(most, _DIGITS)}: {gain}."]

    def _rivals(self) -> str:
        return "for these groups" if self.family is None else f"with these {self.family}"

    def _earned(self) -> str:
        return guarantee(self.profit, _DIGITS, self.profit_is_exact)

    def _claim(self) -> str:
        return (
            f"Under the {side(self.optimistic)}, the group prices have an expected {self._money} of {self._earned()}, "
            f"and no prices {self._rivals()} earn more than {at_most(self.profit_bound, _DIGITS)}."
        )

    def _open_gap(self) -> Fraction:
        return share_lost(self.profit, self.profit_bound)

    def _table(self) -> Table:
        return ["group", "price"], self.prices.items()
