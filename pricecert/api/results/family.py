"""The best group prices with fixed differences or fixed ratios (Claim C.2)."""

from fractions import Fraction
from functools import cached_property
from typing import Any

from pricecert.api.results.base import Result
from pricecert.api.results.group_bounds import price_table
from pricecert.reading.values import Number, exact
from pricecert.report.phrases import counted, side, texts
from verifier.check import Verified
from verifier.numbers import number_text, show
from verifier.sweep.facts import CurveFacts


class FamilyResult(Result):
    """`prices` earn exactly `revenue`. `revenue_bound` is the family's supremum, which they earn if `attained`.

    A group pays its offset plus t, or its ratio times t. `parameter` is the t of `prices`.
    """

    method = "exact"
    _facts: CurveFacts

    def __init__(self, verified: Verified) -> None:
        super().__init__(verified)
        header, best = verified.certificate.header, self._facts.conclusion
        self.optimistic = self._facts.setting.optimistic
        self.family = "offsets" if "offsets" in header.fields else "ratios"
        self._given = header.named_numbers(self.family)
        self.attained, self.revenue_bound = best.attained, best.revenue
        self.parameter = best.price if best.attained else best.recommended_price
        self.revenue = best.revenue if best.attained else best.guaranteed_revenue
        self.prices = self._prices_at(self.parameter)
        self.recommended_prices = self._prices_at(best.recommended_price)
        self.guaranteed_revenue = best.guaranteed_revenue

    @cached_property
    def probabilities(self) -> dict[str, Fraction]:
        """Each agent's buying probability at `prices`."""
        return self.at(self.parameter)

    def at(self, parameter: Number) -> dict[str, Fraction]:
        """Each agent's buying probability at any t."""
        return self._by_id(self._facts.at(exact(parameter, "parameter")))

    def _prices_at(self, t: Fraction) -> dict[str, Fraction]:
        return {group: x + t if self.family == "offsets" else x * t for group, x in self._given.items()}

    def _figures(self) -> dict[str, Any]:
        return {
            "method": self.method,
            "optimistic": self.optimistic,
            self.family: texts(self._given),
            "parameter": number_text(self.parameter),
            "prices": texts(self.prices),
            "revenue": number_text(self.revenue),
            "revenue_bound": number_text(self.revenue_bound),
            "attained": self.attained,
            "recommended_prices": texts(self.recommended_prices),
            "guaranteed_revenue": number_text(self.guaranteed_revenue),
            "probabilities": texts(self.probabilities),
        }

    def _summary(self) -> list[str]:
        supremum = show(self.revenue_bound)
        if not self.revenue_bound:
            lines = [f"No prices with these {self.family} earn anything: the best revenue is 0."]
        elif self.attained:
            lines = [f"The best prices with these {self.family} earn {supremum}:", *price_table(self.prices)]
        else:
            lines = [
                f"With these {self.family}, revenue approaches {supremum} at the following prices, "
                "but this is not attained:",
                *price_table(self._prices_at(self._facts.conclusion.price)),
            ]
        if not self.attained or self.recommended_prices != self.prices:
            lines.append(f"Charge these, which are proved to earn {show(self.guaranteed_revenue)}:")
            lines += price_table(self.recommended_prices)
        size = f"{counted(len(self.instance), 'agent')} in {counted(len(self.prices), 'group')}"
        return [*lines, f"Exact method, {side(self.optimistic)}: {size}."]
