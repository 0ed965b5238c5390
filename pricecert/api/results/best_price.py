"""The best price for all agents: exactly, or within proved bounds."""

from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any, NoReturn, overload

from algorithms.sweep.estimates import optimum_is_quick
from pricecert.answers.best_price import BestPrice, BoundedBestPrice, ExactBestPrice
from pricecert.answers.curve import Curve
from pricecert.answers.figures import Ceiling, Exact, Threshold
from pricecert.answers.pieces import Piece, formulas, pieces_of
from pricecert.answers.rounding import DIGITS, MANY_DIGITS, at_most
from pricecert.answers.words import algorithm_named, counted
from pricecert.api.proving import prove_equilibrium
from pricecert.api.results.base import Result, Revenue
from pricecert.reading.values import Number, exact
from pricecert.report.summary import Summary, Table
from verifier.check import Checking
from verifier.kinds.bounds.steps import Span

if TYPE_CHECKING:
    from sympy import Piecewise, Symbol

_BUYER_DIGITS = 4
_CURVE = 'pass method="exact" to solve, with between=(low, high) on a large network'
_OPTIMUM = 'pass method="optimum" to solve, or method="exact" on a small network'


class BestPriceResult(Result):
    """`recommended_price` earns at least `guaranteed_revenue`, and no price earns more than `revenue_bound`.

    With a cost, the two are named `guaranteed_profit` and `profit_bound`. At least `expected_buyers` buy on average.
    With `among`, only the prices of that list count.
    """

    guaranteed_revenue = Revenue[Fraction]("guaranteed_profit")
    revenue_bound = Revenue[Fraction]("profit_bound")
    _answer: BestPrice

    def __init__(self, answer: BestPrice) -> None:
        super().__init__(answer)
        self.method: str = answer.method
        self.optimistic: bool = answer.question.optimistic
        self.recommended_price, self.expected_buyers = Fraction(answer.price), Fraction(answer.buyers)
        self.guaranteed_profit, self.profit_bound = Fraction(answer.guarantee), Fraction(answer.ceiling)

    @property
    def cliff(self) -> bool:
        """Whether an error of 1% in values and weights is proved to cost `recommended_price` more than 5%."""
        return self._answer.cliff is not None

    @property
    def proved_best(self) -> bool:
        """Whether no other price that counts earns more than `recommended_price` does, however little."""
        choice = self._answer.choice
        return choice.proved_best if choice else self.guaranteed_profit == self.profit_bound

    @property
    def list_loss(self) -> Fraction:
        """The most that `among` costs against a free choice of price. It is exact unless the method is bounds."""
        return self._answer.list_loss.high if self.among else Fraction(0)

    def _figures(self) -> dict[str, Any]:
        free = self._answer.free
        of_a_list = {
            "proved_best": self.proved_best,
            "list_loss": self.list_loss,
            "free_price": free.price,
            "free_guaranteed_{money}": free.guarantee,
            "free_{money}_bound": free.ceiling,
        }
        return {
            "method": self.method,
            "optimistic": self.optimistic,
            "recommended_price": self._answer.price,
            "guaranteed_{money}": self._answer.guarantee,
            "{money}_bound": self._answer.ceiling,
            "expected_buyers": self._answer.buyers,
            "cliff": self.cliff,
            **(of_a_list if self.among else {}),
        }

    def _advice(self, more_proved: str, remarks: list[str], *sizes: str) -> Summary:
        """What every method says, with what this one adds. `sizes` say how large the proof is."""
        answer, question, agents = self._answer, self._question, len(self.instance)
        size = ", ".join([counted(agents, "agent"), *sizes])
        more_proved = " ".join([more_proved, *answer.about_the_list()[:1]])
        method = f"{self.method.capitalize()} method, {question.side}: {size}.{algorithm_named(answer.algorithm)}"
        if not answer.ceiling:
            fails = f"{question.rivals} makes a profit" if self.cost else f"positive {question.rivals} sells"
            nothing = f"No {fails}: the best expected {question.money} is 0."
            return Summary(
                f"Under the {question.side}: {nothing} {more_proved}", [nothing, *answer.about_the_list(), method]
            )
        price, buyers = self._money(answer.price), answer.buyers.reached(max(_BUYER_DIGITS, len(str(agents))))
        claim = (
            f"Under the {question.side}, the price {price} has an expected {question.money} of "
            f"{answer.guarantee.reached(MANY_DIGITS, answer.currency)}, and no {question.rivals} earns more than "
            f"{self._money(answer.ceiling, MANY_DIGITS)}. {more_proved}"
        )
        advice = (
            f"Charge {price}. Expected buyers: {buyers} of {agents:,}. "
            f"Expected {question.money}: {answer.guarantee.reached(DIGITS, answer.currency)}."
        )
        bound = f"It is proved that no {question.rivals} earns more than {self._money(answer.ceiling)}."
        return Summary(
            claim, [f"{advice} {answer.shortfall}".rstrip(), bound, *remarks, *answer.about_the_list(), method]
        )


class ExactPriceResult(BestPriceResult):
    """`revenue` is the supremum; `price` is the highest price that attains it or, failing that, approaches it."""

    revenue = Revenue[Fraction]("profit")
    _answer: ExactBestPrice

    def __init__(self, answer: ExactBestPrice) -> None:
        super().__init__(answer)
        self._curve = answer.curve
        self.price, self.profit = Fraction(answer.best), self.profit_bound
        self.attained: bool = answer.attained

    @property
    def breakpoints(self) -> list[Fraction]:
        """The prices at which some agent starts or finishes, rising."""
        return list(self._curve.breakpoints)

    @property
    def jumps(self) -> list[Fraction]:
        """The prices at which the equilibrium is discontinuous, rising."""
        return list(self._curve.jumps)

    @cached_property
    def pieces(self) -> list[Piece]:
        """The intervals of prices on which the equilibrium is linear, rising."""
        return pieces_of(self._curve)

    @overload
    def at(self, price: Number) -> dict[str, Fraction]: ...
    @overload
    def at(self, price: "Symbol") -> "dict[str, Piecewise]": ...
    def at(self, price: Any) -> dict[str, Any]:
        """Each agent's buying probability at a price, or as a function of a sympy Symbol."""
        return probabilities_on(self._curve, price, "price")

    def revenue_at(self, price: Number) -> Fraction:
        spot = self._curve.spot(exact(price, "price"))
        return spot.price * spot.buyers

    def profit_at(self, price: Number) -> Fraction:
        return self._curve.spot(exact(price, "price")).earned

    def _figures(self) -> dict[str, Any]:
        return super()._figures() | {
            "price": self.price,
            "{money}": self.profit,
            "attained": self.attained,
            "breakpoints": len(self.breakpoints),
            "jumps": self.jumps,
        }

    def _summarise(self) -> Summary:
        answer, remarks = self._answer, []
        if not self.attained:
            remarks.append(
                f"That bound is approached as the price rises to {self._money(answer.best)}, but is not attained: "
                f"demand jumps there, and that price itself earns {self._money(Exact(self.profit_at(self.price)))}."
            )
        elif self.price != self.recommended_price:
            remarks.append(f"The very best price is {self._money(answer.best)}.")
        if answer.is_whole:
            more_proved = f"The equilibrium is known exactly at every {self._question.rivals}."
            where = " in the range" if self.between else ""
        else:
            more_proved, where = "That bound is the exact supremum.", " around the optimum"
        sizes = counted(len(self.breakpoints), "breakpoint"), counted(len(self.jumps), "jump") + where
        return self._advice(more_proved, remarks, *sizes)

    def _table(self) -> Table:
        around = {price: self._curve.buyers_around(price) for price in self._curve.corners()}
        rows = ([Threshold(p), at, self.profit_at(p), below, above] for p, (below, at, above) in around.items())
        return Table(["price", "buyers", self._question.money, "buyers_just_below", "buyers_just_above"], rows)


class CurveResult(ExactPriceResult):
    """The exact equilibrium at every price, or at every price in `between`."""


class OptimumResult(ExactPriceResult):
    """The exact best price. The equilibrium, with its `pieces`, is known only on a few windows of prices around it."""


class _Lacking:
    """An attribute of the exact results. As with any that is missing, `hasattr` is False."""

    def __init__(self, remedy: str) -> None:
        self.remedy = remedy

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    def __get__(self, result: Result | None, owner: type) -> NoReturn:
        remedy = f"It is the default on a large network. For {self.name!r}, {self.remedy}"
        if result is not None and result.instance.distributions:
            remedy = "No other method takes distributions. `equilibrium` gives the buyers and revenue at any price"
        raise AttributeError(
            f"this result has no {self.name!r}, because the bounds method proves only a recommended_price with "
            f"a guarantee and a bound. {remedy}"
        )


class BoundsResult(BestPriceResult):
    """The best revenue lies from `guaranteed_revenue`, which `recommended_price` earns, to `revenue_bound`.

    `gap` is their distance as a share of the bound, and `widened` says that it is more than was asked for.
    """

    price = _Lacking(_OPTIMUM)
    revenue = _Lacking(_OPTIMUM)
    profit = _Lacking(_OPTIMUM)
    attained = _Lacking(_OPTIMUM)
    breakpoints = _Lacking(_CURVE)
    jumps = _Lacking(_CURVE)
    pieces = _Lacking(_CURVE)
    revenue_at = _Lacking(_CURVE)
    profit_at = _Lacking(_CURVE)
    _answer: BoundedBestPrice

    def __init__(self, answer: BoundedBestPrice) -> None:
        super().__init__(answer)
        self.gap: Fraction = answer.loss
        self.widened: bool = answer.widened

    @property
    def envelope(self) -> list[Span]:
        """Rising in price: on each span's (low, high], demand is at most the line from `at_low` to `at_high`."""
        return list(self._answer.spans)

    def at(self, price: Number) -> dict[str, tuple[Fraction, Fraction]]:
        """A proved interval for each agent's buying probability. Each call solves and verifies that price."""
        if getattr(price, "is_Symbol", False):
            raise TypeError(f"the bounds method gives no formula in the price; {_CURVE}")
        question = self._answer.again().at(exact(price, "price"))
        intervals = prove_equilibrium(self.instance, question, Checking()).probabilities.intervals()
        return self._by_id((low, high) for low, high in intervals)

    def _figures(self) -> dict[str, Any]:
        return super()._figures() | {"gap": self.gap, "widened": self.widened}

    def _summarise(self) -> Summary:
        gap = at_most(self.gap, 2)
        summary = self._advice(f"The gap is {gap}.", [], counted(len(self.envelope), "price interval"), f"gap {gap}")
        if not self.profit_bound or not optimum_is_quick(self.instance):
            return summary
        hint = "On a network of this size, --method optimum gives the exact best price."
        return replace(summary, lines=[*summary.lines, hint])

    def _table(self) -> Table:
        rows = ([*map(Threshold, (s.low, s.high)), *map(Ceiling, (s.at_low, s.at_high))] for s in self.envelope)
        return Table(["price_low", "price_high", "most_buyers_at_low", "most_buyers_at_high"], rows)


def probabilities_on(curve: Curve, price: Any, what: str) -> dict[str, Any]:
    """At a number, or as formulas in a sympy Symbol."""
    return formulas(curve, price) if getattr(price, "is_Symbol", False) else curve.at(exact(price, what))
