"""The exact best price: with the equilibrium at every price, or only around the optimum."""

from collections.abc import Iterator
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any, overload

from pricecert.api.results.advice import BestPriceResult, buyers_under
from pricecert.api.results.base import Revenue, Table
from pricecert.api.results.pieces import Piece, Sweep
from pricecert.reading.values import Number, exact
from pricecert.report.phrases import counted, side
from pricecert.report.rounding import brief, price_below
from verifier.check import Verified
from verifier.kinds.optimum.walk import OptimumFacts
from verifier.kinds.sweep.facts import CurveFacts
from verifier.kinds.sweep.steps import Conclusion
from verifier.model.numbers import number_text

if TYPE_CHECKING:
    from sympy import Piecewise, Symbol


class ExactPriceResult(BestPriceResult):
    """`revenue` is the supremum; `price` is the highest price that attains it or, failing that, approaches it."""

    revenue = Revenue[Fraction]()

    def __init__(self, verified: Verified, windows: list[CurveFacts], conclusion: Conclusion) -> None:
        super().__init__(verified)
        self._sweep = Sweep(windows)
        self.optimistic = self._header.flag("optimistic")
        self.price: Fraction = conclusion.price
        self.profit: Fraction = conclusion.revenue
        self.attained: bool = conclusion.attained
        self.recommended_price = conclusion.recommended_price
        self.guaranteed_profit, self.profit_bound = conclusion.guaranteed_revenue, conclusion.revenue
        self.expected_buyers = self._sweep.buyers(self.recommended_price)

    @property
    def breakpoints(self) -> list[Fraction]:
        """The prices at which some agent starts or finishes, rising."""
        return self._sweep.breakpoints()

    @property
    def jumps(self) -> list[Fraction]:
        """The prices at which the equilibrium is discontinuous, rising."""
        return [jump.price for window in self._sweep.windows for jump in window.jumps]

    @cached_property
    def pieces(self) -> list[Piece]:
        """The intervals of prices on which the equilibrium is linear, rising."""
        return self._sweep.pieces()

    @overload
    def at(self, price: Number) -> dict[str, Fraction]: ...
    @overload
    def at(self, price: "Symbol") -> "dict[str, Piecewise]": ...
    def at(self, price: Any) -> dict[str, Any]:
        """Each agent's buying probability at a price, or as a function of a sympy Symbol."""
        return self._sweep.at(price, "price")

    def revenue_at(self, price: Number) -> Fraction:
        value = exact(price, "price")
        return value * self._sweep.buyers(value)

    def profit_at(self, price: Number) -> Fraction:
        value = exact(price, "price")
        return (value - self.cost) * self._sweep.buyers(value)

    def _most_buyers(self, price: Fraction) -> Fraction | None:
        return self._sweep.buyers(price) if self._sweep.covers(price) else None

    def _open_gap(self) -> Fraction:
        return Fraction(0) if self.attained else super()._open_gap()

    def _figures(self) -> dict[str, Any]:
        return super()._figures() | {
            "price": number_text(self.price),
            "revenue": number_text(self.profit),
            "attained": self.attained,
            "breakpoints": len(self.breakpoints),
            "jumps": [number_text(price) for price in self.jumps],
        }

    def _summary(self) -> list[str]:
        lines = self._advice()
        if not self.attained:
            lines.append(
                f"That bound is approached as the price rises to {price_below(self.price)}, but is not attained: "
                f"demand jumps there, and that price itself earns {brief(self.profit_at(self.price))}."
            )
        elif self.profit and self.price != self.recommended_price:
            lines.append(f"The very best price is {price_below(self.price)}.")
        counts = (len(self.instance), "agent"), (len(self.breakpoints), "breakpoint"), (len(self.jumps), "jump")
        size = ", ".join(counted(*each) for each in counts)
        return [*lines, f"{self.method.capitalize()} method, {side(self.optimistic)}: {size}{self._extent()}."]

    def _extent(self) -> str:
        return " in the range" if self.between else ""

    def _table(self) -> Table:
        def rows() -> Iterator[list[Fraction | None]]:
            for price, below, at, above in self._sweep.corners():
                yield [price, at, (price - self.cost) * at, below, above]

        return ["price", "buyers", self._money, "buyers_just_below", "buyers_just_above"], rows()


class CurveResult(ExactPriceResult):
    """The exact equilibrium at every price, or at every price in `between`."""

    method = "exact"

    def __init__(self, verified: Verified) -> None:
        facts = self._facts = verified.facts_of(CurveFacts)
        super().__init__(verified, [facts], facts.conclusion)

    def _claim(self) -> str:
        return f"{super()._claim()} The equilibrium is known exactly at every {self._prices()}."


class OptimumResult(ExactPriceResult):
    """The exact best price. The equilibrium, with its `pieces`, is known only on a few windows of prices around it."""

    method = "optimum"

    def __init__(self, verified: Verified) -> None:
        facts = self._facts = verified.facts_of(OptimumFacts)
        super().__init__(verified, facts.windows, facts.conclusion)

    def _most_buyers(self, price: Fraction) -> Fraction | None:
        if self._sweep.covers(price):
            return self._sweep.buyers(price)
        return buyers_under(self._facts.spans, price) or Fraction(0)

    def _extent(self) -> str:
        return " around the optimum"

    def _claim(self) -> str:
        return f"{super()._claim()} That bound is the exact supremum."
