"""Who buys at one price, or at one price for each group."""

import warnings
from fractions import Fraction
from functools import cached_property
from typing import Any

from pricecert.answers.equilibrium import AnyEquilibrium, Equilibrium
from pricecert.answers.figures import Ceiling, Exact, Floor, Price
from pricecert.answers.rounding import MANY_DIGITS, at_most, brief
from pricecert.answers.vectors import fractions, total
from pricecert.answers.words import counted, label
from pricecert.api.results.base import Result, Revenue
from pricecert.report.summary import Listing, Summary, Table
from verifier.kinds.signed.walk import EPSILON, SignedFacts
from verifier.model.numbers import Vector, show

_LISTED = "Buying probabilities:"


class AtPricesResult(Result):
    """Exactly one of `price` and `prices` is None."""

    revenue = Revenue[Fraction]("profit")
    _answer: Equilibrium

    def __init__(self, answer: Equilibrium) -> None:
        super().__init__(answer)
        self.method: str = answer.method
        self.optimistic: bool = answer.question.optimistic
        self.price: Fraction | None = None if isinstance(answer.charged, dict) else answer.charged
        self.prices: dict[str, Fraction] | None = answer.charged if isinstance(answer.charged, dict) else None
        self.profit: Fraction = answer.earned.middle
        self.expected_buyers: Fraction = answer.buyers.middle

    @cached_property
    def probabilities(self) -> dict[str, Fraction]:
        return self._by_id(fractions(self._answer.probabilities.midpoints()))

    def _figures(self) -> dict[str, Any]:
        return {
            "method": self.method,
            "optimistic": self.optimistic,
            "prices" if self.price is None else "price": self._answer.charged,
            "{money}": self.profit,
            "expected_buyers": self.expected_buyers,
            "probabilities": self._answer.probabilities.midpoints(),
        }

    def _earns(self, amount: str) -> str:
        each = ", ".join(f"{label(group)} = {self._money(Price(x))}" for group, x in (self.prices or {}).items())
        charged = f"prices {each}" if self.price is None else f"price {self._money(Price(self.price))}"
        return f"At {charged}, the {self._question.side} has an expected {self._question.money} of {amount}."


class PointResult(AtPricesResult):
    """Each agent's exact buying probability."""

    def _summarise(self) -> Summary:
        earns = self._earns(self._money(Exact(self.profit)))
        claim = f"{earns} Each probability is known exactly."
        return _with_buyers(self, claim, [earns], self._answer.probabilities.lower)

    def _table(self) -> Table:
        return Table(["id", "probability"], self.probabilities.items())


class EnclosureResult(AtPricesResult):
    """Each probability lies in `intervals`, and the revenue from `guaranteed_revenue` to `revenue_bound`.

    `probabilities`, `revenue` and `expected_buyers` are midpoints. `widened` says that some interval is wider than the
    gap, so that they may be far from the truth.
    """

    guaranteed_revenue = Revenue[Fraction]("guaranteed_profit")
    revenue_bound = Revenue[Fraction]("profit_bound")

    def __init__(self, answer: Equilibrium) -> None:
        super().__init__(answer)
        self.guaranteed_profit, self.profit_bound = Fraction(answer.guarantee), answer.earned.high
        self.width: Fraction = answer.probabilities.width
        self.widened: bool = self.width > answer.question.gap

    @cached_property
    def intervals(self) -> dict[str, tuple[Fraction, Fraction]]:
        return {name: (low, high) for name, (low, high) in self._answer.intervals.items()}

    @property
    def warnings(self) -> list[str]:
        return [self._too_wide()] * self.widened + super().warnings

    def _too_wide(self) -> str:
        return (
            f"the proved intervals are up to {at_most(self.width, 2)} wide, which is more than the gap of "
            f"{show(self._question.gap)}. `probabilities` and `{self._question.money}` are only their midpoints, and "
            f"may be far from the truth. Use `intervals`{'' if self.instance.distributions else ', or --method exact'}."
        )

    def _figures(self) -> dict[str, Any]:
        return super()._figures() | {
            "guaranteed_{money}": self.guaranteed_profit,
            "{money}_bound": self.profit_bound,
            "width": self.width,
            "widened": self.widened,
            "intervals": self._answer.probabilities,
        }

    def _summarise(self) -> Summary:
        answer, known = self._answer, f"proved to lie in an interval at most {at_most(self.width, 2)} wide"
        proved = [
            self._earns(answer.earned.text(MANY_DIGITS, answer.currency)),
            f"Bounds method: each probability is {known if self.width else 'known exactly'}.",
        ]
        buyers = f"Expected buyers: {answer.buyers.text(MANY_DIGITS)}, of {len(self.instance):,}."
        each = Listing.of(_LISTED, self.instance.ids, lambda agent: answer.probabilities.of(agent).text(MANY_DIGITS))
        return Summary(" ".join(proved), [*proved, buyers], each)

    def _table(self) -> Table:
        intervals = self._answer.intervals
        rows = ((name, each.middle, Floor(each.low), Ceiling(each.high)) for name, each in intervals.items())
        return Table(["id", "probability", "at_least", "at_most"], rows)


class SignedResult(Result):
    """Under negative influence. Where there is no equilibrium, `probabilities`, `revenue` and `residual` are None."""

    revenue = Revenue[Fraction | None]("profit")

    def __init__(self, answer: AnyEquilibrium) -> None:
        super().__init__(answer)
        self._facts = answer.verified.facts_of(SignedFacts)
        outcome, instance = self._facts.outcome, self.instance
        self.method, self.price = answer.method, self._facts.price
        self.probabilities = self._by_id(fractions(outcome.q)) if outcome else None
        self.profit = outcome.revenue if outcome else None
        self.residual = outcome.residual if outcome else None
        # Without fixed valuations Brouwer's theorem gives an exact equilibrium; an approximate one does not.
        unknown = self.residual and any(low == high for low, high in zip(instance.low, instance.high, strict=True))
        self.exists = None if unknown else outcome is not None

    def _figures(self) -> dict[str, Any]:
        return {
            "method": self.method,
            "price": self.price,
            "exists": self.exists,
            **({"epsilon": EPSILON} if self.residual else {}),
            "residual": self.residual,
            "{money}": self.profit,
            "probabilities": self.probabilities,
        }

    def _summarise(self) -> Summary:
        at, outcome = f"At price {self._money(Price(self.price))}", self._facts.outcome
        if outcome is None:
            lines = [
                f"{at}, there is no equilibrium.",
                "Fixed valuations and negative influence leave some agent wanting to change, whoever buys. "
                f"The proof rules out {counted(self._facts.dead_ends, 'case')}.",
            ]
            return Summary(" ".join(lines), lines)
        earned = self._money(Exact(outcome.revenue))
        lines = [f"{at}, an {self.method} equilibrium has an expected {self._question.money} of {earned}."]
        if outcome.residual:
            caveat = "be that near" if self.exists else "exist, as some valuations are fixed"
            lines.append(
                f"Each probability is within {at_most(outcome.residual, 3)} of the best response to the others. "
                f"An exact equilibrium need not {caveat}."
            )
        lines.append("It is not claimed to be the least or the greatest: other equilibria may earn more or less.")
        return _with_buyers(self, " ".join(lines), lines, outcome.q)

    def _table(self) -> Table:
        if self.probabilities is None:
            return Table(["price", "equilibria"], [(Price(self.price), 0)])
        return Table(["id", "probability"], self.probabilities.items())


def _with_buyers(result: Result, claim: str, lines: list[str], vector: Vector) -> Summary:
    buyers = f"Expected buyers: {brief(total(vector))} of {len(result.instance):,}."
    return Summary(claim, [*lines, buyers], Listing.of(_LISTED, result.instance.ids, lambda agent: show(vector[agent])))


def warn_if_widened(result: Result) -> None:
    """For the public functions, whose caller may read the midpoints and nothing else."""
    if isinstance(result, EnclosureResult) and result.widened:
        warnings.warn(result._too_wide(), stacklevel=3)
