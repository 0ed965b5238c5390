"""A price for each group, proved to earn within epsilon of all price vectors (Theorem 4.2)."""

from fractions import Fraction
from functools import cached_property
from typing import Any

from pricecert.results.base import Result
from pricecert.results.wording import counted, side, table
from verifier.check import Verified
from verifier.groups.boxes import group_names
from verifier.groups.steps import GroupFacts
from verifier.numbers import decimal_text, number_text, show


def texts(values: dict[str, Fraction]) -> dict[str, str]:
    return {name: number_text(value) for name, value in values.items()}


def price_table(prices: dict[str, Fraction]) -> list[str]:
    """Short prices in full, so that they can be charged as shown."""
    full = [decimal_text(price) for price in prices.values()]
    shown = [text if len(text) <= 40 else show(p) for text, p in zip(full, prices.values(), strict=True)]
    return table(list(prices), shown.__getitem__)


class GroupBoundsResult(Result):
    """`prices` earn `revenue`: exactly if `method` is "exact", else at least. No prices exceed `revenue_bound`.

    `one_price` is the verified result of `solve` on the same instance. It is not part of the certificate, so
    after `verify` it and `gain` are None.
    """

    _facts: GroupFacts

    def __init__(self, verified: Verified) -> None:
        super().__init__(verified)
        facts = self._facts
        self.method = "exact" if facts.offer.exact else "bounds"
        self.optimistic = facts.offer.grouping.optimistic
        self.prices = dict(zip(group_names(self.instance), facts.offer.prices, strict=True))
        self.revenue, self.revenue_bound, self.epsilon = facts.revenue, facts.bound, facts.epsilon
        self.one_price: Any = None

    @cached_property
    def probabilities(self) -> dict[str, Fraction] | None:
        """Each agent's buying probability at `prices`, if `method` is "exact"."""
        offer = self._facts.offer
        return self._by_id(offer.buying.fractions()) if offer.exact else None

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
            "prices": {group: decimal_text(price) for group, price in self.prices.items()},
            "revenue": number_text(self.revenue),
            "revenue_bound": number_text(self.revenue_bound),
            "epsilon": number_text(self.epsilon),
            "boxes": self._facts.boxes,
        }
        if self.gain is not None:
            figures["one_price"] = decimal_text(self.one_price.recommended_price)
            figures["one_price_revenue_bound"] = number_text(self.one_price.revenue_bound)
            figures["gain"] = number_text(self.gain)
        if self.probabilities is not None:
            figures["probabilities"] = texts(self.probabilities)
        return figures

    def _summary(self) -> list[str]:
        if self.revenue_bound:
            lines = [
                f"These prices earn {'' if self.method == 'exact' else 'at least '}{show(self.revenue)}:",
                *price_table(self.prices),
                f"No prices for these groups earn more than {show(self.revenue_bound)}, so at most "
                f"{_percent(1 - self.revenue / self.revenue_bound)} is lost (epsilon is {show(self.epsilon)}).",
                *self._gain_lines(),
            ]
        else:
            lines = ["No prices for these groups earn anything: the best revenue is 0."]
        size = f"{counted(len(self.instance), 'agent')} in {counted(len(self.prices), 'group')}"
        boxes = "1 box" if self._facts.boxes == 1 else f"{self._facts.boxes:,} boxes"
        return [*lines, f"Search over {boxes} of prices, {side(self.optimistic)}: {size}."]

    def _gain_lines(self) -> list[str]:
        if self.gain is None:
            return []
        most = self.one_price.revenue_bound
        share = f" ({_percent(self.gain / most)})" if most else ""
        gain = f"the gain is {show(self.gain)}{share}" if self.gain else "these prices gain nothing over that"
        return [f"One price for all earns at most {show(most)}: {gain}."]


def _percent(share: Fraction) -> str:
    return f"{show(100 * share, 3)}%"
