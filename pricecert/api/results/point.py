"""The exact least or greatest equilibrium at one price, or at one price for each group."""

from fractions import Fraction
from functools import cached_property
from typing import Any

from pricecert.api.results.base import Result, Revenue, Table
from pricecert.api.results.long_numbers import fractions, total, vector_texts
from pricecert.report.phrases import label, side, table, texts
from pricecert.report.rounding import brief, in_full
from verifier.check import Verified
from verifier.kinds.sweep.facts import PointFacts
from verifier.model.numbers import number_text, show


class AtPricesResult(Result):
    """Exactly one of `price` and `prices` is None."""

    method: str
    profit: Fraction
    revenue = Revenue[Fraction]()

    def __init__(self, verified: Verified) -> None:
        super().__init__(verified)
        header = self._header
        self.optimistic: bool = header.flag("optimistic")
        self.price: Fraction | None = header.number("price") if "price" in header.fields else None
        self.prices: dict[str, Fraction] | None = header.named_numbers("prices") if self.price is None else None

    def _figures(self) -> dict[str, Any]:
        charged = {"prices": texts(self.prices or {})} if self.price is None else {"price": number_text(self.price)}
        return {"method": self.method, "optimistic": self.optimistic, **charged, "revenue": number_text(self.profit)}

    def _case(self) -> str:
        lowest = min((self.prices or {}).values()) if self.price is None else self.price
        return (
            "the case with the fewest buyers, which need not lose the most" if lowest < self.cost else super()._case()
        )

    def _earns(self, amount: str) -> str:
        each = ", ".join(f"{label(group)} = {in_full(price)}" for group, price in (self.prices or {}).items())
        charged = f"prices {each}" if self.price is None else f"price {in_full(self.price)}"
        return f"At {charged}, the {side(self.optimistic)} has an expected {self._money} of {amount}."


class PointResult(AtPricesResult):
    """Each agent's exact buying probability."""

    method = "exact"

    def __init__(self, verified: Verified) -> None:
        super().__init__(verified)
        facts = self._facts = verified.facts_of(PointFacts)
        self._vector, self.profit = facts.probabilities, facts.revenue
        self.expected_buyers: Fraction = total(self._vector)

    @cached_property
    def probabilities(self) -> dict[str, Fraction]:
        return self._by_id(fractions(self._vector))

    def _figures(self) -> dict[str, Any]:
        return super()._figures() | {
            "expected_buyers": number_text(self.expected_buyers),
            "probabilities": vector_texts(self.instance.ids, self._vector),
        }

    def _summary(self) -> list[str]:
        return [
            self._earns(brief(self.profit)),
            f"Expected buyers: {brief(self.expected_buyers)} of {len(self.instance):,}. Buying probabilities:",
            *table(self.instance.ids, lambda agent: show(self._vector[agent])),
        ]

    def _claim(self) -> str:
        return f"{self._earns(brief(self.profit))} Each probability is known exactly."

    def _table(self) -> Table:
        return ["id", "probability"], self.probabilities.items()
