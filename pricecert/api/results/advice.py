"""What every search for one best price gives: a price to charge, what it earns, and what no price exceeds."""

from collections.abc import Iterable
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any

from pricecert.api.results.base import Result, Revenue, share_lost
from pricecert.report.phrases import side
from pricecert.report.rounding import DIGITS, at_least, at_most, guarantee, in_full
from verifier.model.numbers import decimal_text, number_text

if TYPE_CHECKING:
    from verifier.kinds.bounds.steps import Span

_CLIFF_ERROR, _CLIFF_LOSS = Fraction(1, 100), Fraction(5, 100)
_BUYER_DIGITS = 4


class BestPriceResult(Result):
    """`recommended_price` earns at least `guaranteed_revenue`, and no price earns more than `revenue_bound`.

    With a cost, the two are named `guaranteed_profit` and `profit_bound`. At least `expected_buyers` buy on average.
    """

    method: str
    optimistic: bool
    recommended_price: Fraction
    guaranteed_profit: Fraction
    profit_bound: Fraction
    expected_buyers: Fraction
    guaranteed_revenue = Revenue[Fraction]()
    revenue_bound = Revenue[Fraction]()

    @property
    def cliff(self) -> bool:
        """Whether an error of 1% in values and weights is proved to cost `recommended_price` more than 5%."""
        return self._after_error is not None and self._after_error < (1 - _CLIFF_LOSS) * self.guaranteed_profit

    @property
    def warnings(self) -> list[str]:
        if self._after_error is None or not self.cliff:
            return []
        lost = at_least(100 * share_lost(self._after_error, self.guaranteed_profit), 2)
        return [
            f"this price stands on a cliff. If values and weights are 1% lower than given, it earns at most "
            f"{at_most(self._after_error)}, a loss of {lost}% or more. "
            "--value-error 1% --weight-error 1% gives the price that is best despite such errors."
        ]

    @cached_property
    def _after_error(self) -> Fraction | None:
        """The most that the price earns when all inputs are too high by the same share, if the certificate says."""
        if self.value_error or self.weight_error or self.guaranteed_profit <= 0:
            return None
        # Lowering every value and weight by a share sells as much as raising the price to match.
        price = self.recommended_price / (1 - _CLIFF_ERROR)
        buyers = self._most_buyers(min(price, self.between[1]) if self.between else price)
        return None if buyers is None else (self.recommended_price - self.cost) * buyers

    def _most_buyers(self, price: Fraction) -> Fraction | None:
        raise NotImplementedError

    def _open_gap(self) -> Fraction:
        return share_lost(self.guaranteed_profit, self.profit_bound)

    def _figures(self) -> dict[str, Any]:
        return {
            "method": self.method,
            "optimistic": self.optimistic,
            "recommended_price": decimal_text(self.recommended_price),
            "guaranteed_revenue": number_text(self.guaranteed_profit),
            "revenue_bound": number_text(self.profit_bound),
            "expected_buyers": number_text(self.expected_buyers),
            "cliff": self.cliff,
        }

    def _reached(self, figure: Fraction, digits: int) -> str:
        return guarantee(figure, digits, exact=self.method != "bounds")

    def _prices(self) -> str:
        return "price" + (" from {} to {}".format(*map(in_full, self.between)) if self.between else "")

    def _nothing_earns(self) -> str:
        if self.cost:
            return f"No {self._prices()} makes a profit: the best expected profit is 0."
        return f"No positive {self._prices()} sells: the best expected revenue is 0."

    def _advice(self) -> list[str]:
        if not self.profit_bound:
            return [self._nothing_earns()]
        digits = max(_BUYER_DIGITS, len(str(len(self.instance))))
        return [
            f"Charge {in_full(self.recommended_price)}. Expected buyers: {self._reached(self.expected_buyers, digits)} "
            f"of {len(self.instance):,}. Expected {self._money}: {self._reached(self.guaranteed_profit, DIGITS)}.",
            f"It is proved that no {self._prices()} earns more than {at_most(self.profit_bound)}.",
        ]

    def _claim(self) -> str:
        if not self.profit_bound:
            return f"Under the {side(self.optimistic)}: {self._nothing_earns()}"
        return (
            f"Under the {side(self.optimistic)}, the price {in_full(self.recommended_price)} has an expected "
            f"{self._money} of {self._reached(self.guaranteed_profit, 10)}, and no {self._prices()} earns more than "
            f"{at_most(self.profit_bound, 10)}."
        )


def buyers_under(spans: "Iterable[Span]", price: Fraction) -> Fraction | None:
    """The most that may buy at this price, if one of the spans holds it."""
    for span in spans:
        if span.low < price <= span.high:
            return span.at(price)
    return None
