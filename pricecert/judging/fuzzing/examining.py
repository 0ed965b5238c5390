"""What a solver is asked about an instance, and what counts as a right answer."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from typing import Literal, get_args

from algorithms.sweep import certificates
from pricecert.answers.best_price import ExactBestPrice
from pricecert.answers.curve import Curve
from pricecert.answers.figures import exactly
from pricecert.answers.question import Question
from pricecert.answers.rounding import price_text
from pricecert.answers.words import side
from pricecert.api.instance import Instance
from pricecert.api.proving import checked
from pricecert.judging.auditing.best_price import Candidate
from pricecert.judging.fuzzing.replies import Ask, Failure, Reply
from proofs_checks.large import FEWEST_AGENTS
from verifier.check import Checking
from verifier.errors import InputError, quote
from verifier.model import instance as trusted
from verifier.model.numbers import show

Target = Literal["probabilities", "best-price"]

_BESIDE = Fraction(1, 2**20)  # a step that floats take exactly
_HAIR = Fraction(1, 10**30)  # a step that only exact arithmetic sees
_ROUNDING = Fraction(1, 10**9)  # how far rounding may be taken to move a price
_JUMPS_PROBED, _CORNERS_PROBED = 3, 4  # on a large instance


def read_target(name: str) -> Target:
    for target in get_args(Target):
        if name == target:
            return target
    raise InputError(f"the target is probabilities or best-price, not {quote(name)}")


@dataclass(frozen=True)
class Finding:
    """`expected` are the probabilities at `price`. A solver of the best price is given no price, and gets none."""

    instance: Instance
    price: Fraction | None
    failure: Failure
    expected: list[Fraction]

    def __str__(self) -> str:
        return ("" if self.price is None else f"at price {price_text(self.price)}, ") + self.failure.description


def certified_curve(instance: Instance, optimistic: bool) -> ExactBestPrice:
    instance.require_intervals("testing a solver")
    return ExactBestPrice(checked(certificates.curve(instance, optimistic), Checking()), Question())


def probe_prices(curve: Curve) -> list[Fraction]:
    """At, beside and between the breakpoints; none negative; the shortest to write first.

    A large instance has hundreds of breakpoints, so only some are taken, and some of its jumps.
    """
    breakpoints, jumps = curve.breakpoints, list(curve.jumps)
    gaps = list(pairwise(sorted({Fraction(0), *breakpoints})))
    prices = {Fraction(0), max([Fraction(0), *breakpoints]) + 1}
    if len(curve.instance) >= FEWEST_AGENTS:
        jumps = _spread(jumps, _JUMPS_PROBED)
        breakpoints = [*jumps, *_spread(breakpoints, _CORNERS_PROBED)]
        gaps = [gap for gap in gaps if gap[1] in breakpoints]
    prices.update((low + high) / 2 for low, high in gaps)
    prices.update(price + step for price in breakpoints for step in (-_BESIDE, 0, _BESIDE))
    prices.update(price + step for price in jumps for step in (-_HAIR, _HAIR))
    return sorted((price for price in prices if price >= 0), key=lambda price: (price.denominator, price))


def _spread(values: list[Fraction], count: int) -> list[Fraction]:
    """The first, the last, and some at even steps between."""
    return [values[step * (len(values) - 1) // (count - 1)] for step in range(count)] if values else []


def range_for_floats(curve: Curve, price: Fraction) -> tuple[list[Fraction], list[Fraction]]:
    """The least and the most that a right solver in floats may give, before any tolerance."""
    truth = list(curve.at(price).values())
    if _exact_in_floats(curve.instance, price, truth):
        return truth, truth
    # Rounding may put it on either side of a jump. Probabilities fall with price.
    return list(curve.at(price + _ROUNDING).values()), list(curve.at(price - _ROUNDING).values())


@dataclass(frozen=True)
class Judge:
    """`subject` is what the words of a finding call the solver."""

    optimistic: bool
    tolerance: Fraction
    target: Target = "probabilities"
    subject: str = "the function"

    def examine(
        self, ask: Ask, instance: Instance, prices: Sequence[Fraction] | None = None, first: Fraction | None = None
    ) -> Finding | None:
        """The first of the prices at which the solver fails. By default they are the probe prices.

        A large instance is probed at only some prices, so there `first` goes before them.
        """
        best = certified_curve(instance, self.optimistic)
        curve = best.curve
        if self.target == "best-price":
            answer = ask(instance, None)
            failure = answer if isinstance(answer, Failure) else self._compare_price(answer, best)
            return None if failure is None else Finding(instance, None, failure, [])
        if prices is None:
            prices = ([] if first is None or len(instance) < FEWEST_AGENTS else [first]) + probe_prices(curve)
        for price in prices:
            answer, truth = ask(instance, price), list(curve.at(price).values())
            if failure := answer if isinstance(answer, Failure) else self._compare(answer, truth, curve, price):
                return Finding(instance, price, failure, truth)
        return None

    def _compare(self, answer: Reply, truth: list[Fraction], curve: Curve, price: Fraction) -> Failure | None:
        given = answer.numbers
        errors = [abs(x - y) for x, y in zip(given, truth, strict=True)]
        if max(errors) > self.tolerance and not answer.exact:
            least, most = range_for_floats(curve, price)
            errors = [max(low - x, x - high) for low, x, high in zip(least, given, most, strict=True)]
        if max(errors) <= self.tolerance:
            return None
        agent = errors.index(max(errors))
        return Failure(
            "wrong-answer",
            f"{self.subject} gives {curve.instance.name(agent)} probability {show(given[agent])}, but in the "
            f"{side(self.optimistic)} it is {show(truth[agent])}",
        )

    def _compare_price(self, answer: Reply, best: ExactBestPrice) -> Failure | None:
        """As an audit would. Floats get no allowance here: a price just past a jump really does earn less."""
        price, *revenue = answer.numbers
        gives = f"{self.subject} gives the price {price_text(price)}"
        if price < 0:
            return Failure("wrong-answer", f"{gives}, but no price is below 0")
        earned = exactly(best.curve.spot(price).earned)
        verdict, _, sentences = Candidate(best, price, earned, next(iter(revenue), None), self.tolerance).verdict()
        reason = " ".join(sentences).removesuffix(".")
        return None if verdict == "verified" else Failure("wrong-answer", f"{gives}, but {reason}")


def _exact_in_floats(instance: trusted.Instance, price: Fraction, truth: list[Fraction]) -> bool:
    """Whether the data, the reciprocals of the widths and the answer are all short binary fractions.

    On a large instance, the steps that lead to the answer may be long even so.
    """
    reciprocals = (1 / (high - low) for low, high in zip(instance.low, instance.high, strict=True) if high > low)
    return len(instance) < FEWEST_AGENTS and all(
        2**24 % value.denominator == 0 and abs(value) < 2**24
        for value in (price, *truth, *instance.low, *instance.high, *instance.weights, *reciprocals)
    )
