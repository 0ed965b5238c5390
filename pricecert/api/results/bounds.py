"""A price with proved bounds on what it earns and on what any price earns."""

from fractions import Fraction
from typing import Any, NoReturn

from algorithms.sweep.estimates import optimum_is_quick
from pricecert.api.proving import prove_equilibrium
from pricecert.api.results.advice import BestPriceResult, buyers_under
from pricecert.api.results.base import Table
from pricecert.api.results.enclosure import EnclosureResult
from pricecert.reading.values import Number, exact
from pricecert.report.phrases import counted, side
from pricecert.report.rounding import at_most
from verifier.check import Checking, Verified
from verifier.kinds.bounds.steps import Span
from verifier.kinds.bounds.walk import BoundsFacts
from verifier.model.numbers import number_text, show
from verifier.model.terms import Terms

_CURVE = 'pass method="exact" to solve, with between=(low, high) on a large network'
_OPTIMUM = 'pass method="optimum" to solve, or method="exact" on a small network'


class _Lacking:
    """An attribute of the exact results. As with any that is missing, `hasattr` is False."""

    def __init__(self, remedy: str) -> None:
        self.remedy = remedy

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    def __get__(self, result: object, owner: type) -> NoReturn:
        raise AttributeError(
            f"this result has no {self.name!r}, because the bounds method proves only a recommended_price with "
            f"a guarantee and a bound. It is the default on a large network. For {self.name!r}, {self.remedy}"
        )


class BoundsResult(BestPriceResult):
    """The best revenue lies from `guaranteed_revenue`, which `recommended_price` earns, to `revenue_bound`.

    `gap` is their distance as a share of the bound, and `widened` says that it is more than was asked for.
    """

    method = "bounds"
    price = _Lacking(_OPTIMUM)
    revenue = _Lacking(_OPTIMUM)
    profit = _Lacking(_OPTIMUM)
    attained = _Lacking(_OPTIMUM)
    breakpoints = _Lacking(_CURVE)
    jumps = _Lacking(_CURVE)
    pieces = _Lacking(_CURVE)
    revenue_at = _Lacking(_CURVE)
    profit_at = _Lacking(_CURVE)

    def __init__(self, verified: Verified) -> None:
        super().__init__(verified)
        self._facts = verified.facts_of(BoundsFacts)
        conclusion = self._facts.conclusion
        self.optimistic = self._facts.optimistic
        self.recommended_price = conclusion.recommended_price
        self.guaranteed_profit, self.profit_bound = conclusion.guaranteed_revenue, conclusion.revenue_bound
        margin = self.recommended_price - self.cost
        self.expected_buyers = self.guaranteed_profit / margin if margin > 0 else Fraction(0)
        self.gap: Fraction = self._open_gap()
        self.widened: bool = conclusion.widened

    @property
    def envelope(self) -> list[Span]:
        """Rising in price: on each span's (low, high], demand is at most the line from `at_low` to `at_high`."""
        return list(self._facts.spans)

    @property
    def warnings(self) -> list[str]:
        widened = (
            f"the gap was widened from the {show(self._facts.conclusion.gap)} asked for to {at_most(self.gap, 2)}, "
            "because the search reached its limit of precision or of work. Both figures are still proved."
        )
        return [widened] * self.widened + super().warnings

    def at(self, price: Number) -> dict[str, tuple[Fraction, Fraction]]:
        """A proved interval for each agent's buying probability. Each call solves and verifies that price."""
        if getattr(price, "is_Symbol", False):
            raise TypeError(f"the bounds method gives no formula in the price; {_CURVE}")
        verified = prove_equilibrium(
            self.instance,
            exact(price, "price"),
            self.optimistic,
            Checking(),
            method="bounds",
            gap=self._facts.conclusion.gap,
            terms=Terms(value_error=self.value_error, weight_error=self.weight_error),
        )
        return EnclosureResult(verified).intervals

    def _most_buyers(self, price: Fraction) -> Fraction | None:
        if self.between and price == self.between[0]:
            return None  # no span holds the low end
        return buyers_under(self._facts.spans, price) or Fraction(0)

    def _figures(self) -> dict[str, Any]:
        return super()._figures() | {"gap": number_text(self.gap), "widened": self.widened}

    def _summary(self) -> list[str]:
        lines = [
            *self._advice(),
            f"Bounds method, {side(self.optimistic)}: {counted(len(self.instance), 'agent')}, "
            f"{counted(len(self._facts.spans), 'price interval')}, gap {at_most(self.gap, 2)}.",
        ]
        if self.profit_bound and optimum_is_quick(self.instance):
            lines.append("On a network of this size, --method optimum gives the exact best price.")
        return lines

    def _claim(self) -> str:
        return f"{super()._claim()} The gap is {at_most(self.gap, 2)}."

    def _table(self) -> Table:
        columns = "price_low", "price_high", "most_buyers_at_low", "most_buyers_at_high"
        return columns, ((span.low, span.high, span.at_low, span.at_high) for span in self._facts.spans)
