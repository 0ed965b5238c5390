"""The exact least or greatest equilibrium at one price, or at one price for each group."""

from typing import Any

from pricecert.api.results.base import Result
from pricecert.report.phrases import label, side, table, texts
from verifier.check import Verified
from verifier.numbers import number_text, show
from verifier.sweep.facts import PointFacts


class PointResult(Result):
    """Exactly one of `price` and `prices` is None."""

    method = "exact"
    _facts: PointFacts

    def __init__(self, verified: Verified) -> None:
        super().__init__(verified)
        header = verified.certificate.header
        self.optimistic = self._facts.setting.optimistic
        self.price = header.number("price") if "price" in header.fields else None
        self.prices = header.named_numbers("prices") if "prices" in header.fields else None
        self.probabilities = self._by_id(self._facts.probabilities.fractions())
        self.revenue = self._facts.revenue

    def _figures(self) -> dict[str, Any]:
        charged: dict[str, Any] = {}
        if self.price is not None:
            charged["price"] = number_text(self.price)
        if self.prices is not None:
            charged["prices"] = texts(self.prices)
        return {
            "method": self.method,
            "optimistic": self.optimistic,
            **charged,
            "revenue": number_text(self.revenue),
            "probabilities": texts(self.probabilities),
        }

    def _summary(self) -> list[str]:
        each = ", ".join(f"{label(group)} = {show(price)}" for group, price in (self.prices or {}).items())
        charged = f"prices {each}" if self.price is None else f"price {show(self.price)}"
        vector = self._facts.probabilities
        return [
            f"At {charged}, the {side(self.optimistic)} earns {show(self.revenue)}.",
            f"Expected buyers: {show(sum(self.probabilities.values()))} of {len(self.instance):,}. "
            "Buying probabilities:",
            *table(self.instance.ids, lambda agent: show(vector[agent])),
        ]
