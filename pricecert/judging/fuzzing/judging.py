"""The prices at which a solver is tried, and what counts as a right answer there."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

from algorithms.sweep import certificates
from pricecert.api.instance import Instance
from pricecert.api.results.curve import CurveResult
from pricecert.api.verifying import certify
from pricecert.judging.fuzzing.answers import Answer, Failure
from pricecert.report.phrases import side
from verifier.check import Checking
from verifier.numbers import show

Ask = Callable[[Instance, Fraction], Answer | Failure]

_BESIDE = Fraction(1, 2**20)  # a step that floats take exactly
_HAIR = Fraction(1, 10**30)  # a step that only exact arithmetic sees
_ROUNDING = Fraction(1, 10**9)  # how far rounding may be taken to move a price


@dataclass(frozen=True)
class Finding:
    instance: Instance
    price: Fraction
    failure: Failure
    expected: list[Fraction]

    def __str__(self) -> str:
        return f"at price {show(self.price, 35)}, {self.failure.description}"


def certified_curve(instance: Instance, optimistic: bool) -> CurveResult:
    result = certify(certificates.curve(instance, optimistic), Checking())
    if not isinstance(result, CurveResult):
        raise TypeError("a curve certificate gave another kind of result")
    return result


def probe_prices(curve: CurveResult) -> list[Fraction]:
    """At, beside and between the breakpoints; none negative; the shortest to write first."""
    corners = sorted({Fraction(0), *curve.breakpoints})
    prices = {*corners, corners[-1] + 1}
    prices.update((low + high) / 2 for low, high in pairwise(corners))
    prices.update(price + step for price in curve.breakpoints for step in (-_BESIDE, _BESIDE))
    prices.update(price + step for price in curve.jumps for step in (-_HAIR, _HAIR))
    return sorted((price for price in prices if price >= 0), key=lambda price: (price.denominator, price))


@dataclass(frozen=True)
class Judge:
    optimistic: bool
    tolerance: Fraction

    def examine(self, ask: Ask, instance: Instance, prices: Iterable[Fraction] | None = None) -> Finding | None:
        """The first of the prices, by default the probe prices, at which the solver fails."""
        curve = certified_curve(instance, self.optimistic)
        for price in probe_prices(curve) if prices is None else prices:
            answer, truth = ask(instance, price), list(curve.at(price).values())
            if failure := answer if isinstance(answer, Failure) else self._compare(answer, truth, curve, price):
                return Finding(instance, price, failure, truth)
        return None

    def _compare(self, answer: Answer, truth: list[Fraction], curve: CurveResult, price: Fraction) -> Failure | None:
        given = answer.probabilities
        errors = [abs(x - y) for x, y in zip(given, truth, strict=True)]
        if max(errors) <= self.tolerance:
            return None
        if not answer.exact and not _exact_in_floats(curve.instance, price, truth):
            # Rounding may put a right float solver on either side of a jump. Probabilities fall with price.
            least, most = curve.at(price + _ROUNDING).values(), curve.at(price - _ROUNDING).values()
            errors = [max(low - x, x - high) for low, x, high in zip(least, given, most, strict=True)]
            if max(errors) <= self.tolerance:
                return None
        agent = errors.index(max(errors))
        return Failure(
            "wrong-answer",
            f"the function gives {curve.instance.name(agent)} probability {show(given[agent])}, but in the "
            f"{side(self.optimistic)} it is {show(truth[agent])}",
        )


def _exact_in_floats(instance: Instance, price: Fraction, truth: list[Fraction]) -> bool:
    """Whether the data, the reciprocals of the widths and the answer are all short binary fractions."""
    reciprocals = (1 / (high - low) for low, high in zip(instance.low, instance.high, strict=True) if high > low)
    return all(
        2**24 % value.denominator == 0 and abs(value) < 2**24
        for value in (price, *truth, *instance.low, *instance.high, *instance.weights, *reciprocals)
    )
