"""Proved intervals around the least or greatest equilibrium at one price, or at one price for each group."""

from collections import Counter
from fractions import Fraction
from functools import cached_property
from operator import sub
from typing import Any

from pricecert.api.results.base import Result
from pricecert.report.phrases import label, side, table, texts
from pricecert.report.rounding import at_least, at_most
from verifier.bounds.walk import EnclosureFacts
from verifier.check import Verified
from verifier.numbers import Vector, number_text, show

_DIGITS = 10


def between(low: Fraction, high: Fraction) -> str:
    """An interval for people, rounded outwards."""
    return show(low) if low == high else f"{at_least(low, _DIGITS)} to {at_most(high, _DIGITS)}"


class EnclosureResult(Result):
    """Each probability lies in `intervals`, and the revenue from `guaranteed_revenue` to `revenue_bound`.

    `probabilities` and `revenue` are the midpoints. Exactly one of `price` and `prices` is None.
    """

    method = "bounds"
    _facts: EnclosureFacts

    def __init__(self, verified: Verified) -> None:
        super().__init__(verified)
        header, lower, upper = verified.certificate.header, self._facts.lower, self._facts.upper
        self.optimistic = self._facts.optimistic
        self.price = header.number("price") if "price" in header.fields else None
        self.prices = header.named_numbers("prices") if "prices" in header.fields else None
        # A negative price earns least from the most buyers.
        self.guaranteed_revenue, self.revenue_bound = sorted([self._earned(lower), self._earned(upper)])
        self.revenue = (self.guaranteed_revenue + self.revenue_bound) / 2
        self.width = Fraction(max(map(sub, upper.numerators, lower.numerators)), lower.denominator)

    @cached_property
    def intervals(self) -> dict[str, tuple[Fraction, Fraction]]:
        ends = zip(self._facts.lower.fractions(), self._facts.upper.fractions(), strict=True)
        return dict(zip(self.instance.ids, ends, strict=True))

    @cached_property
    def probabilities(self) -> dict[str, Fraction]:
        lower, upper = self._facts.lower, self._facts.upper
        ends = zip(lower.numerators, upper.numerators, strict=True)
        return self._by_id(Fraction(low + high, 2 * lower.denominator) for low, high in ends)

    def _earned(self, vector: Vector) -> Fraction:
        prices = self._facts.prices
        buyers: Counter[int] = Counter()
        for code, entry in zip(prices.codes.tolist(), vector.numerators, strict=True):
            buyers[code] += entry
        return Fraction(sum(prices.values[code] * total for code, total in buyers.items()), vector.denominator)

    def _figures(self) -> dict[str, Any]:
        if self.price is None:
            charged: dict[str, Any] = {"prices": texts(self.prices or {})}
        else:
            charged = {"price": number_text(self.price)}
        return {
            "method": self.method,
            "optimistic": self.optimistic,
            **charged,
            "revenue": number_text(self.revenue),
            "guaranteed_revenue": number_text(self.guaranteed_revenue),
            "revenue_bound": number_text(self.revenue_bound),
            "width": number_text(self.width),
            "probabilities": texts(self.probabilities),
            "intervals": {name: list(map(number_text, ends)) for name, ends in self.intervals.items()},
        }

    def _summary(self) -> list[str]:
        each = ", ".join(f"{label(group)} = {show(price)}" for group, price in (self.prices or {}).items())
        charged = f"prices {each}" if self.price is None else f"price {show(self.price)}"
        lower, upper = self._facts.lower, self._facts.upper
        buyers = between(*(Fraction(sum(end.numerators), end.denominator) for end in (lower, upper)))
        return [
            f"At {charged}, the {side(self.optimistic)} earns {between(self.guaranteed_revenue, self.revenue_bound)}.",
            f"Bounds method: each probability is proved to lie in an interval at most {at_most(self.width, 2)} wide.",
            f"Expected buyers: {buyers}, of {len(self.instance):,}. Buying probabilities:",
            *table(self.instance.ids, lambda agent: between(lower[agent], upper[agent])),
        ]
