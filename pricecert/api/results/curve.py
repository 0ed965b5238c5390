"""The exact equilibrium at every price, and the best price."""

from fractions import Fraction
from typing import Any

from pricecert.api.results.base import Result
from pricecert.reading.values import Number, exact
from pricecert.report.phrases import counted, side
from verifier.check import Verified
from verifier.numbers import decimal_text, number_text, show
from verifier.sweep.facts import CurveFacts


class CurveResult(Result):
    """`revenue` is the supremum; `price` is the highest price that attains it or, failing that, approaches it."""

    method = "exact"
    _facts: CurveFacts

    def __init__(self, verified: Verified) -> None:
        super().__init__(verified)
        conclusion = self._facts.conclusion
        self.optimistic = self._facts.setting.optimistic
        self.price, self.revenue, self.attained = conclusion.price, conclusion.revenue, conclusion.attained
        self.recommended_price = conclusion.recommended_price
        self.guaranteed_revenue = conclusion.guaranteed_revenue
        self.revenue_bound = conclusion.revenue

    @property
    def breakpoints(self) -> list[Fraction]:
        """The prices at which some agent starts or finishes, rising."""
        segments = self._facts.segments
        around = zip(segments[::2], segments[1::2], segments[2::2], strict=False)
        return [
            point.low
            for below, point, above in around
            if point.low is not None and not below.structure == point.structure == above.structure
        ]

    @property
    def jumps(self) -> list[Fraction]:
        """The prices at which the equilibrium is discontinuous, rising."""
        return [jump.price for jump in self._facts.jumps]

    def at(self, price: Number) -> dict[str, Fraction]:
        """Each agent's buying probability at any price."""
        return self._by_id(self._facts.at(exact(price, "price")))

    def revenue_at(self, price: Number) -> Fraction:
        value = exact(price, "price")
        return value * self._facts.demand_at(value)

    def _figures(self) -> dict[str, Any]:
        return {
            "method": self.method,
            "optimistic": self.optimistic,
            "price": number_text(self.price),
            "revenue": number_text(self.revenue),
            "attained": self.attained,
            "recommended_price": decimal_text(self.recommended_price),
            "guaranteed_revenue": number_text(self.guaranteed_revenue),
            "revenue_bound": number_text(self.revenue_bound),
            "breakpoints": len(self.breakpoints),
            "jumps": [number_text(price) for price in self.jumps],
        }

    def _summary(self) -> list[str]:
        price, revenue = show(self.price), show(self.revenue)
        if not self.revenue:
            answer = "No positive price sells: the best revenue is 0."
        elif self.attained:
            answer = f"The best price is {price}, which earns {revenue}."
        else:
            answer = (
                f"Revenue approaches {revenue} as the price rises to {price}, but this is not attained: "
                f"{price} itself earns {show(self.revenue_at(self.price))}."
            )
        return [
            answer,
            f"Charge {decimal_text(self.recommended_price)}: it is proved to earn {show(self.guaranteed_revenue)}, "
            f"and no price earns more than {revenue}.",
            f"Exact method, {side(self.optimistic)}: {counted(len(self.instance), 'agent')}, "
            f"{counted(len(self.breakpoints), 'breakpoint')}, {counted(len(self.jumps), 'jump')}.",
        ]
