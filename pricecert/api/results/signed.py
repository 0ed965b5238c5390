"""One equilibrium under negative influence, exact or approximate, or the fact that there is none."""

from fractions import Fraction
from typing import Any

from pricecert.api.results.base import Result, Revenue, Table
from pricecert.api.results.long_numbers import total
from pricecert.report.phrases import counted, table, texts
from pricecert.report.rounding import at_most, brief, in_full
from verifier.check import Verified
from verifier.kinds.signed.walk import EPSILON, SignedFacts
from verifier.model.numbers import number_text, show


class SignedResult(Result):
    """Where there is no equilibrium, `probabilities`, `revenue` and `residual` are None."""

    revenue = Revenue[Fraction | None]()

    def __init__(self, verified: Verified) -> None:
        super().__init__(verified)
        self._facts = verified.facts_of(SignedFacts)
        outcome, instance = self._facts.outcome, self.instance
        self.price = self._facts.price
        self.probabilities = self._by_id(outcome.q.fractions()) if outcome else None
        self.profit = outcome.revenue if outcome else None
        self.residual = outcome.residual if outcome else None
        self.method = "approximate" if self.residual else "exact"
        # Without fixed valuations Brouwer's theorem gives an exact equilibrium; an approximate one does not.
        unknown = self.residual and any(low == high for low, high in zip(instance.low, instance.high, strict=True))
        self.exists = None if unknown else outcome is not None

    def _figures(self) -> dict[str, Any]:
        figures: dict[str, Any] = {"method": self.method, "price": number_text(self.price), "exists": self.exists}
        if (outcome := self._facts.outcome) is None:
            return figures | dict.fromkeys(["residual", "revenue", "probabilities"])
        return figures | {
            **({"epsilon": number_text(EPSILON)} if outcome.residual else {}),
            "residual": number_text(outcome.residual),
            "revenue": number_text(outcome.revenue),
            "probabilities": texts(self.probabilities or {}),
        }

    def _summary(self) -> list[str]:
        at, outcome = f"At price {in_full(self.price)}", self._facts.outcome
        if outcome is None:
            return [
                f"{at}, there is no equilibrium.",
                "Fixed valuations and negative influence leave some agent wanting to change, whoever buys. "
                f"The proof rules out {counted(self._facts.dead_ends, 'case')}.",
            ]
        lines = [f"{at}, an {self.method} equilibrium has an expected {self._money} of {brief(outcome.revenue)}."]
        if outcome.residual:
            caveat = "be that near" if self.exists else "exist, as some valuations are fixed"
            lines.append(
                f"Each probability is within {at_most(outcome.residual, 3)} of the best response to the others. "
                f"An exact equilibrium need not {caveat}."
            )
        buyers = total(outcome.q)
        return [
            *lines,
            "It is not claimed to be the least or the greatest: other equilibria may earn more or less.",
            f"Expected buyers: {brief(buyers)} of {len(self.instance):,}. Buying probabilities:",
            *table(self.instance.ids, lambda agent: show(outcome.q[agent])),
        ]

    def _claim(self) -> str:
        return " ".join(self._summary()[: 3 if self.residual else 2])

    def _open_gap(self) -> Fraction:
        """A small residual says nothing of the distance from an equilibrium."""
        return Fraction(bool(self.residual))

    def _table(self) -> Table:
        if self.probabilities is None:
            return ["price", "equilibria"], [(self.price, 0)]
        return ["id", "probability"], self.probabilities.items()
