"""A price with proved bounds on what it earns and on what any price earns."""

from fractions import Fraction
from typing import Any, cast

from algorithms.bounds.certificates import enclosure
from pricecert.api.results.base import Result
from pricecert.api.results.enclosure import EnclosureResult
from pricecert.api.verifying import certify
from pricecert.reading.values import Number, exact
from pricecert.report.phrases import counted, side
from pricecert.report.rounding import at_least, at_most
from verifier.bounds.steps import Span
from verifier.bounds.walk import BoundsFacts
from verifier.check import Checking, Verified
from verifier.numbers import decimal_text, number_text, show

_DIGITS = 12


class BoundsResult(Result):
    """The best revenue lies from `guaranteed_revenue`, which `recommended_price` earns, to `revenue_bound`.

    `gap` is their distance as a share of the bound, and `widened` says that it is more than was asked for.
    """

    method = "bounds"
    _facts: BoundsFacts

    def __init__(self, verified: Verified) -> None:
        super().__init__(verified)
        conclusion = self._facts.conclusion
        self.optimistic = self._facts.optimistic
        self.recommended_price = conclusion.recommended_price
        self.guaranteed_revenue = conclusion.guaranteed_revenue
        self.revenue_bound = conclusion.revenue_bound
        self.gap = 1 - self.guaranteed_revenue / self.revenue_bound if self.revenue_bound else Fraction(0)
        self.widened = conclusion.widened

    @property
    def envelope(self) -> list[Span]:
        """Rising from the price 0: on each span's (low, high], demand is at most the line from `at_low` to
        `at_high`, so revenue is at most the price times that. Nobody buys above the last span.
        """
        return list(self._facts.spans)

    def at(self, price: Number) -> dict[str, tuple[Fraction, Fraction]]:
        """A proved interval for each agent's buying probability. Each call solves and verifies that price."""
        certificate = enclosure(self.instance, self.optimistic, exact(price, "price"), self._facts.conclusion.gap)
        return cast(EnclosureResult, certify(certificate, Checking())).intervals

    def _figures(self) -> dict[str, Any]:
        return {
            "method": self.method,
            "optimistic": self.optimistic,
            "recommended_price": decimal_text(self.recommended_price),
            "guaranteed_revenue": number_text(self.guaranteed_revenue),
            "revenue_bound": number_text(self.revenue_bound),
            "gap": number_text(self.gap),
            "widened": self.widened,
        }

    def _summary(self) -> list[str]:
        answer = (
            f"Charge {decimal_text(self.recommended_price)}: it is proved to earn at least "
            f"{at_least(self.guaranteed_revenue, _DIGITS)}, and no price earns more than "
            f"{at_most(self.revenue_bound, _DIGITS)}."
        )
        lines = [
            answer if self.revenue_bound else "No positive price sells: the best revenue is 0.",
            f"Bounds method, {side(self.optimistic)}: {counted(len(self.instance), 'agent')}, "
            f"{counted(len(self._facts.spans), 'price interval')}, gap {at_most(self.gap, 2)}.",
        ]
        if self.widened:
            lines.append(
                f"The gap was widened from the {show(self._facts.conclusion.gap)} asked for, because the search "
                "reached its limit of precision or of work. The two figures above are still proved."
            )
        return lines
