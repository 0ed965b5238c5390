"""Proved intervals around the least or greatest equilibrium at one price, or at one price for each group."""

import warnings
from collections import Counter
from fractions import Fraction
from functools import cached_property
from operator import sub
from typing import Any

from algorithms.sweep.certificates import DEFAULT_GAP
from pricecert.api.results.base import Result, Revenue, Table
from pricecert.api.results.long_numbers import fractions, total, vector_texts
from pricecert.api.results.point import AtPricesResult
from pricecert.report.phrases import table
from pricecert.report.rounding import at_most, between
from verifier.check import Verified
from verifier.kinds.bounds.walk import EnclosureFacts
from verifier.model.numbers import Vector, number_text, show

_DIGITS = 10


class EnclosureResult(AtPricesResult):
    """Each probability lies in `intervals`, and the revenue from `guaranteed_revenue` to `revenue_bound`.

    `probabilities`, `revenue` and `expected_buyers` are midpoints. `widened` says that some interval is wider than the
    gap, so that they may be far from the truth.
    """

    method = "bounds"
    guaranteed_revenue = Revenue[Fraction]()
    revenue_bound = Revenue[Fraction]()

    def __init__(self, verified: Verified, gap: Fraction = DEFAULT_GAP) -> None:
        super().__init__(verified)
        self._facts, self._gap = verified.facts_of(EnclosureFacts), gap
        lower, upper = self._facts.lower, self._facts.upper
        # A price below the cost earns least from the most buyers.
        ends = [sorted(pair) for pair in zip(self._earned(lower), self._earned(upper), strict=True)]
        self.guaranteed_profit: Fraction = sum((low for low, _ in ends), Fraction(0))
        self.profit_bound: Fraction = sum((high for _, high in ends), Fraction(0))
        self.profit = (self.guaranteed_profit + self.profit_bound) / 2
        self.expected_buyers: Fraction = (total(lower) + total(upper)) / 2
        self.width: Fraction = Fraction(max(map(sub, upper.numerators, lower.numerators)), lower.denominator)
        self.widened: bool = self.width > gap

    @cached_property
    def intervals(self) -> dict[str, tuple[Fraction, Fraction]]:
        ends = zip(fractions(self._facts.lower), fractions(self._facts.upper), strict=True)
        return dict(zip(self.instance.ids, ends, strict=True))

    @cached_property
    def probabilities(self) -> dict[str, Fraction]:
        return self._by_id(fractions(self._midpoints()))

    @property
    def warnings(self) -> list[str]:
        widened = (
            f"the proved intervals are up to {at_most(self.width, 2)} wide, which is more than the gap of "
            f"{show(self._gap)}. `probabilities` and `{self._money}` are only their midpoints, and may be far from the "
            "truth. Use `intervals`, or --method exact."
        )
        return [widened] * self.widened

    def _midpoints(self) -> Vector:
        lower, upper = self._facts.lower, self._facts.upper
        return Vector([x + y for x, y in zip(lower.numerators, upper.numerators, strict=True)], 2 * lower.denominator)

    def _earned(self, vector: Vector) -> list[Fraction]:
        """From those who pay each of the prices."""
        prices = self._facts.prices
        buyers: Counter[int] = Counter()
        for code, entry in zip(prices.codes.tolist(), vector.numerators, strict=True):
            buyers[code] += entry
        return [(price - self.cost) * buyers[code] / vector.denominator for code, price in enumerate(prices.values)]

    def _open_gap(self) -> Fraction:
        return self.width

    def _figures(self) -> dict[str, Any]:
        ids = self.instance.ids
        lower, upper = vector_texts(ids, self._facts.lower), vector_texts(ids, self._facts.upper)
        return super()._figures() | {
            "guaranteed_revenue": number_text(self.guaranteed_profit),
            "revenue_bound": number_text(self.profit_bound),
            "expected_buyers": number_text(self.expected_buyers),
            "width": number_text(self.width),
            "widened": self.widened,
            "probabilities": vector_texts(ids, self._midpoints()),
            "intervals": {name: [lower[name], upper[name]] for name in ids},
        }

    def _summary(self) -> list[str]:
        lower, upper = self._facts.lower, self._facts.upper
        known = f"proved to lie in an interval at most {at_most(self.width, 2)} wide"
        buyers = between(total(lower), total(upper), _DIGITS)
        return [
            self._earns(between(self.guaranteed_profit, self.profit_bound, _DIGITS)),
            f"Bounds method: each probability is {known if self.width else 'known exactly'}.",
            f"Expected buyers: {buyers}, of {len(self.instance):,}. Buying probabilities:",
            *table(self.instance.ids, lambda agent: between(lower[agent], upper[agent], _DIGITS)),
        ]

    def _claim(self) -> str:
        return " ".join(self._summary()[:2])

    def _table(self) -> Table:
        rows = ((name, (low + high) / 2, low, high) for name, (low, high) in self.intervals.items())
        return ["id", "probability", "at_least", "at_most"], rows


def warn_if_widened(result: Result) -> None:
    """For the public functions, whose caller may read the midpoints and nothing else."""
    if isinstance(result, EnclosureResult):
        for message in result.warnings:
            warnings.warn(message, stacklevel=3)
