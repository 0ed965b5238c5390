"""What every answer has. Its subclasses are the shapes on which results, pages and audits switch."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from operator import sub
from typing import Self

from pricecert.answers.figures import ZERO, Amounts, Ceiling, Floor, Interval, Price, exactly, share_lost
from pricecert.answers.question import Question
from pricecert.answers.vectors import fractions, total
from verifier.check import Verified
from verifier.kinds.nash.claim import NashClaim
from verifier.model.numbers import Vector

CLIFF_ERROR, _CLIFF_LOSS = Fraction(1, 100), Fraction(5, 100)


@dataclass(frozen=True)
class Cliff:
    """If all values and weights are lower by `CLIFF_ERROR`, the advice earns at most `kept`: it loses `percent`."""

    kept: Ceiling
    percent: Floor

    @classmethod
    def find(cls, guarantee: Fraction, kept: Fraction) -> "Cliff | None":
        """The one definition: an error of 1% is proved to cost more than 5%."""
        if guarantee <= 0 or kept >= (1 - _CLIFF_LOSS) * guarantee:
            return None
        return cls(Ceiling(kept), Floor(100 * share_lost(max(kept, ZERO), guarantee)))


@dataclass(frozen=True)
class Probabilities:
    """Each agent buys with at least its entry in `lower` and, unless that is exact, at most its entry in `upper`."""

    lower: Vector
    upper: Vector | None = None

    def of(self, agent: int) -> Interval:
        return exactly(self.lower[agent]) if self.upper is None else Interval(self.lower[agent], self.upper[agent])

    def intervals(self) -> list[Interval]:
        if self.upper is None:
            return list(map(exactly, fractions(self.lower)))
        return list(map(Interval, fractions(self.lower), fractions(self.upper)))

    @cached_property
    def buyers(self) -> Interval:
        return exactly(total(self.lower)) if self.upper is None else Interval(total(self.lower), total(self.upper))

    @cached_property
    def width(self) -> Fraction:
        """Of the widest interval. The two vectors share their denominator."""
        if self.upper is None:
            return ZERO
        return Fraction(max(map(sub, self.upper.numerators, self.lower.numerators)), self.lower.denominator)

    def midpoints(self) -> Vector:
        if self.upper is None:
            return self.lower
        sums = [x + y for x, y in zip(self.lower.numerators, self.upper.numerators, strict=True)]
        return Vector(sums, 2 * self.lower.denominator)


class LeastProbabilities(Probabilities):
    """Only `lower` is proved, so `upper` is 1 for every agent."""

    @classmethod
    def over(cls, lower: Vector) -> Self:
        return cls(lower, Vector([lower.denominator] * len(lower.numerators), lower.denominator))


class Answer:
    """`asked` adds what a certificate does not hold, such as the gap that was aimed at.

    Under errors the figures are those of `question.case`, though `instance` is the stated one.
    `open_gap` is how much the proof leaves open, as `verify --gap` measures it. If `verify` was told what the
    certificate must be about, `matched` says what that turned out to be: the instance, the game or the graph.
    """

    method = "auto"
    algorithm = ""  # of a curve, if this run found it; a certificate does not say
    open_gap = ZERO
    matched: str | None = None
    probabilities: Probabilities | None = None

    def __init__(self, verified: Verified, asked: Question) -> None:
        certificate = verified.certificate
        self.verified, self.kind, self.header = verified, certificate.kind, certificate.header
        self.instance, self.question = certificate.stated, asked.as_stated_in(certificate)
        self.currency: str = getattr(self.instance, "currency", "")

    @property
    def amounts(self) -> Amounts:
        return Amounts(self.currency)

    @property
    def has_side(self) -> bool:
        """Whether it is about the least or the greatest equilibrium."""
        return "optimistic" in self.header.fields

    @property
    def cliff(self) -> Cliff | None:
        return None

    @property
    def warnings(self) -> list[str]:
        """Reasons, besides a cliff, not to take the figures at face value. Summaries and pages both give them."""
        return []

    def again(self) -> Question:
        """The question that gets an answer like this one, as a start for the other side or for other terms."""
        return replace(self.question, method=self.method, algorithm=Question.algorithm, gap=Question.gap)

    def conditions(self) -> list[str]:
        """What the figures take for granted, in sentences."""
        question, cost = self.question, self.question.terms.cost
        sentences = [f"Each sale costs {Price(cost).text(currency=self.currency)}."] if cost else []
        return sentences + ([f"These figures are for {question.case}."] if question.case else [])


class Reduction(Answer):
    """The instance is a gadget, and the answer is about the game or the graph that it stands for."""

    def __init__(self, verified: Verified, asked: Question) -> None:
        super().__init__(verified, asked)
        if isinstance(verified.facts, NashClaim):
            self.open_gap = verified.facts.regret
