"""A price for each group, proved to earn within epsilon of all price vectors (Theorem 4.2)."""

from fractions import Fraction
from functools import cached_property
from typing import Any, Protocol

from pricecert.api.results.base import Result
from pricecert.report.phrases import counted, side, table, texts
from pricecert.report.rounding import at_least, at_most, in_full
from verifier.check import Verified
from verifier.groups.steps import GroupFacts
from verifier.numbers import decimal_text, number_text, show

_DIGITS = 10


def price_table(prices: dict[str, Fraction]) -> list[str]:
    return table(list(prices), list(map(in_full, prices.values())).__getitem__)


class OnePrice(Protocol):
    """What `solve` returns by either method."""

    recommended_price: Fraction
    revenue_bound: Fraction


class GroupBoundsResult(Result):
    """`prices` earn `revenue`: exactly if `revenue_is_exact`, else at least. No prices exceed `revenue_bound`.

    If `family` is "offsets" or "ratios", the bound is on the prices that keep them, and `widened` says that the
    search fell short of the gap asked for. `one_price` is the result of `solve` on the same instance. It has its own
    certificate, so after `verify` it and `gain` are None.
    """

    method = "bounds"
    _facts: GroupFacts

    def __init__(self, verified: Verified) -> None:
        super().__init__(verified)
        facts, header = self._facts, verified.certificate.header
        self.optimistic = facts.tariff.optimistic
        self.family = next((key for key in ("offsets", "ratios") if key in header.fields), None)
        self.prices = header.named_numbers("prices")
        self.revenue, self.revenue_is_exact = facts.revenue, facts.probabilities is not None
        self.guaranteed_revenue = facts.revenue
        self.revenue_bound, self.epsilon = facts.bound, facts.epsilon
        self.one_price: OnePrice | None = None
        self.widened = False

    @cached_property
    def probabilities(self) -> dict[str, Fraction] | None:
        """Each agent's buying probability at `prices`, if the revenue is exact."""
        vector = self._facts.probabilities
        return None if vector is None else self._by_id(vector.fractions())

    @property
    def gain(self) -> Fraction | None:
        """How much more than every single price for all these prices are proved to earn."""
        if self.one_price is None:
            return None
        return max(Fraction(0), self.revenue - self.one_price.revenue_bound)

    def _figures(self) -> dict[str, Any]:
        figures = {
            "method": self.method,
            "optimistic": self.optimistic,
            "prices": texts(self.prices),
            "revenue": number_text(self.revenue),
            "revenue_is_exact": self.revenue_is_exact,
            "guaranteed_revenue": number_text(self.guaranteed_revenue),
            "revenue_bound": number_text(self.revenue_bound),
            "epsilon": number_text(self.epsilon),
            "boxes": self._facts.boxes,
        }
        if self.family is not None:
            figures[self.family] = texts(self._verified.certificate.header.named_numbers(self.family))
            figures["widened"] = self.widened
        if self.one_price is not None and self.gain is not None:
            figures["one_price"] = decimal_text(self.one_price.recommended_price)
            figures["one_price_revenue_bound"] = number_text(self.one_price.revenue_bound)
            figures["gain"] = number_text(self.gain)
        if self.probabilities is not None:
            figures["probabilities"] = texts(self.probabilities)
        return figures

    def _summary(self) -> list[str]:
        rivals = "for these groups" if self.family is None else f"with these {self.family}"
        if self.revenue_bound:
            earned = show(self.revenue) if self.revenue_is_exact else f"at least {at_least(self.revenue, _DIGITS)}"
            lost = at_most(100 * (1 - self.revenue / self.revenue_bound), 3)
            lines = [
                f"These prices earn {earned}:",
                *price_table(self.prices),
                f"No prices {rivals} earn more than {at_most(self.revenue_bound, _DIGITS)}, "
                f"so at most {lost}% is lost.",
                *self._gain_lines(),
            ]
        else:
            lines = [f"No prices {rivals} earn anything: the best revenue is 0."]
        if self.widened:
            lines.append("That is more than the gap asked for: the search reached its limit of precision or of work.")
        size = f"{counted(len(self.instance), 'agent')} in {counted(len(self.prices), 'group')}"
        boxes = "1 box" if self._facts.boxes == 1 else f"{self._facts.boxes:,} boxes"
        return [*lines, f"Search over {boxes} of prices, {side(self.optimistic)}: {size}."]

    def _gain_lines(self) -> list[str]:
        if self.one_price is None:
            return []
        most, gain = self.one_price.revenue_bound, "these prices are not proved to gain on that"
        if self.gain:
            share = f" ({at_least(100 * self.gain / most, 3)}%)" if most else ""
            gain = f"the gain is at least {at_least(self.gain, _DIGITS)}{share}"
        return [f"One price for all earns at most {at_most(most, _DIGITS)}: {gain}."]
