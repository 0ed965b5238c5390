"""The best group prices with fixed differences or fixed ratios (Claim C.2)."""

from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any, overload

from pricecert.api.results.base import Result, Revenue, Table, share_lost
from pricecert.api.results.group_bounds import price_table
from pricecert.api.results.pieces import Piece, Sweep
from pricecert.reading.values import Number
from pricecert.report.phrases import counted, side, table, texts
from pricecert.report.rounding import at_most, guarantee, price_below
from verifier.check import Verified
from verifier.kinds.sweep.facts import CurveFacts
from verifier.model.numbers import number_text

if TYPE_CHECKING:
    from sympy import Piecewise, Symbol

_DIGITS = 10


class FamilyResult(Result):
    """`prices` earn exactly `revenue`. `revenue_bound` is the family's supremum, which they earn if `attained`.

    A group pays its offset plus t, or its ratio times t. `parameter` is the t of `prices`.
    """

    method = "exact"
    revenue = Revenue[Fraction]()
    guaranteed_revenue = Revenue[Fraction]()
    revenue_bound = Revenue[Fraction]()

    def __init__(self, verified: Verified) -> None:
        super().__init__(verified)
        facts = self._facts = verified.facts_of(CurveFacts)
        self._sweep, self._best = Sweep([facts]), facts.conclusion
        best = self._best
        self.optimistic: bool = facts.setting.optimistic
        self.family: str = "offsets" if "offsets" in self._header.fields else "ratios"
        self._given = self._header.named_numbers(self.family)
        self.attained: bool = best.attained
        self.parameter: Fraction = best.price if best.attained else best.recommended_price
        self.profit: Fraction = best.revenue if best.attained else best.guaranteed_revenue
        self.profit_bound: Fraction = best.revenue
        self.guaranteed_profit: Fraction = best.guaranteed_revenue
        self.prices: dict[str, Fraction] = self._prices_at(self.parameter)
        self.recommended_prices: dict[str, Fraction] = self._prices_at(best.recommended_price)

    @cached_property
    def probabilities(self) -> dict[str, Fraction]:
        """Each agent's buying probability at `prices`."""
        return self.at(self.parameter)

    @cached_property
    def pieces(self) -> list[Piece]:
        """The intervals of t on which the equilibrium is linear, rising."""
        return self._sweep.pieces()

    @overload
    def at(self, parameter: Number) -> dict[str, Fraction]: ...
    @overload
    def at(self, parameter: "Symbol") -> "dict[str, Piecewise]": ...
    def at(self, parameter: Any) -> dict[str, Any]:
        """Each agent's buying probability at any t, or as a function of a sympy Symbol."""
        return self._sweep.at(parameter, "parameter")

    def _prices_at(self, t: Fraction) -> dict[str, Fraction]:
        return {group: x + t if self.family == "offsets" else x * t for group, x in self._given.items()}

    def _open_gap(self) -> Fraction:
        return share_lost(self.profit, self.profit_bound)

    def _figures(self) -> dict[str, Any]:
        return {
            "method": self.method,
            "optimistic": self.optimistic,
            self.family: texts(self._given),
            "parameter": number_text(self.parameter),
            "prices": texts(self.prices),
            "revenue": number_text(self.profit),
            "revenue_bound": number_text(self.profit_bound),
            "attained": self.attained,
            "recommended_prices": texts(self.recommended_prices),
            "guaranteed_revenue": number_text(self.guaranteed_profit),
            "probabilities": texts(self.probabilities),
        }

    def _summary(self) -> list[str]:
        bound, rivals = at_most(self.profit_bound, _DIGITS), f"No prices with these {self.family}"
        if self.profit_bound <= 0:
            fails = "make a profit" if self.cost else "earn anything"
            lines = [f"{rivals} {fails}: the best expected {self._money} is {bound}."]
        else:
            lines = [
                f"Charge these prices, for an expected {self._money} of {guarantee(self.guaranteed_profit, _DIGITS)}:",
                *price_table(self.recommended_prices),
                f"{rivals} earn more than {bound}.",
            ]
            if (best := self._prices_at(self._best.price)) != self.recommended_prices:
                how = "attained at these:" if self.attained else "approached at these, but is not attained:"
                lines += [f"That is {how}", *table(list(best), list(map(price_below, best.values())).__getitem__)]
        size = f"{counted(len(self.instance), 'agent')} in {counted(len(self.prices), 'group')}"
        return [*lines, f"Exact method, {side(self.optimistic)}: {size}."]

    def _claim(self) -> str:
        return (
            f"Under the {side(self.optimistic)}, the recommended group prices have an expected {self._money} of "
            f"{guarantee(self.guaranteed_profit, _DIGITS)}, and none with these {self.family} earn more than "
            f"{at_most(self.profit_bound, _DIGITS)}."
        )

    def _table(self) -> Table:
        agents = zip(self.probabilities.items(), map(str, self.instance.groups), strict=True)
        rows = ((name, group, self.prices[group], probability) for (name, probability), group in agents)
        return ["id", "group", "price", "probability"], rows
