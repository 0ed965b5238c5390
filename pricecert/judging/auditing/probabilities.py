"""Judges claimed buying probabilities by their distance to the certified ones, and names the mistake."""

from contextlib import suppress
from fractions import Fraction
from functools import cached_property
from typing import Any

from pricecert.answers.best_price import ExactBestPrice
from pricecert.answers.figures import Interval, exactly
from pricecert.answers.rounding import price_text
from pricecert.answers.words import side
from pricecert.judging.auditing import printed_digits
from pricecert.judging.auditing.earnings import within
from pricecert.judging.auditing.inquiry import Inquiry
from pricecert.judging.auditing.nearby import equilibrium_near, is_iterate
from pricecert.judging.judgement import Judgement, Row, SideBySide, gravest
from pricecert.reading.claims import Printed
from proofs_checks.oracle import transfer
from verifier.errors import Undecided
from verifier.model.numbers import show

_CRAWL = 10  # a claim that heads for its limit but is this many steps short of it was crawling
_ONE = exactly(Fraction(1))


def judge_probabilities(inquiry: Inquiry, price: Fraction, claim: dict[int, Printed]) -> Judgement:
    """`claim` is by position, rising, for some agents or for all."""
    instance, tolerance = inquiry.instance, inquiry.tolerance
    evidence = inquiry.equilibrium(price, inquiry.question.optimistic)
    truth, wanted = list(evidence.intervals.values()), f"the {inquiry.question.side} at price {price_text(price)}"
    rows = [Row(instance.ids[i], exactly(x), truth[i], within(x, truth[i], tolerance, _ONE)) for i, x in claim.items()]
    caption = f"Each agent's buying probability in {wanted}. A claim passes within {show(tolerance)} of the truth."
    figures = SideBySide(("id", "claimed", "certified"), rows, caption, listed="probabilities")
    verdict = gravest(row.verdict for row in rows)
    errors = {i: truth[i].nearest(x) if verdict == "refuted" else truth[i].farthest(x) for i, x in claim.items()}
    agent = max(errors, key=errors.__getitem__)
    details = {"price": price, "agent": instance.ids[agent], "distance": errors[agent]}
    if verdict == "verified":
        every = "every probability" if len(claim) == len(instance) else "every claimed probability"
        sentences = [f"{every} is within {show(tolerance)} of {wanted}."]
    else:
        sentences, more = ["the proved intervals are too wide to settle it at this tolerance."], dict[str, Any]()
        if verdict == "refuted":
            sentences, more = _Diagnosis(inquiry, price, claim, truth).mistake()
        details |= {"claimed": claim[agent], "probabilities": evidence.intervals} | more
        sentences.append(
            f"In {wanted}, {instance.name(agent)} buys with probability {truth[agent].brief()}; "
            f"the claim says {show(claim[agent], 17)}."
        )
    return inquiry.conclude(verdict, sentences, details, [evidence], figures, price, len(claim))


class _Diagnosis:
    """The claim is known to be wrong. The first explanation that fits is the one given."""

    def __init__(self, inquiry: Inquiry, price: Fraction, claim: dict[int, Printed], truth: list[Interval]) -> None:
        self.inquiry, self.price, self.figures, self.truth = inquiry, price, claim, truth
        self.claim = list(map(Fraction, claim.values()))

    def mistake(self) -> tuple[list[str], dict[str, Any]]:
        """Its sentences and its details."""
        inquiry, whole = self.inquiry, len(self.claim) == len(self.truth)
        details = {"residual": self._residual, "residual_agent": inquiry.instance.ids[self._unsettled]} if whole else {}
        truth = self._claimed_part(self.truth)
        half = printed_digits.agree(list(self.figures.values()), truth, [inquiry.tolerance] * len(truth))
        if half is not None:
            remedy, more = printed_digits.remedy(half, all(each.is_exact for each in truth))
            agree = "the probabilities agree with the truth to their printed digits"
            return [f"{agree}, but not within {show(inquiry.tolerance)}.", remedy], details | more
        name, *sentences = self._of_all() if whole else self._of_some()
        return sentences, details | {"mistake": name}

    def _of_some(self) -> tuple[str, ...]:
        """Without the others' probabilities, an agent has no best response to compare its claim with."""
        if self._matches(self._opposite):
            return "not-extreme", f"the claim fits the {side(not self.inquiry.question.optimistic)} instead."
        if across := self._side_of_a_jump():
            return "wrong-side-of-jump", f"the claim holds just {across} this price, across a jump."
        return "wrong-probability", "a claimed probability is wrong."

    def _of_all(self) -> tuple[str, ...]:
        inquiry, agent = self.inquiry, self._unsettled
        across = self._side_of_a_jump()
        aside = [f"It holds just {across} this price, across a jump."] if across else []
        is_opposite = self._matches(self._opposite)
        if is_opposite or equilibrium_near(
            inquiry.instance, self.price, dict(enumerate(self.claim)), inquiry.tolerance
        ):
            wanted, other = ("greatest", "least") if inquiry.question.optimistic else ("least", "greatest")
            which = f": it is the {other}" if is_opposite else ""
            return "not-extreme", f"the claim is an equilibrium, but not the {wanted}{which}.", *aside
        response = self.claim[agent] + self._steps[agent]
        unsettled = (
            f"{inquiry.instance.name(agent)} is claimed at {show(self.claim[agent])}, but its best response to the "
            f"others is {show(response)} (a residual of {show(self._residual, 3)})."
        )
        for start in 0, 1:
            # A claim that never left the start shows no sign of an iteration, so a jump explains it better.
            if not (across and set(self.claim) == {start}) and self._stopped_early(start):
                return "stopped-early", f"this looks like an iteration from {start} that stopped early: {unsettled}"
        if across:
            return "wrong-side-of-jump", f"the claim is from the wrong side of a jump: {unsettled}", *aside
        return "no-equilibrium", f"the claim is no equilibrium: {unsettled}"

    @cached_property
    def _steps(self) -> list[Fraction]:
        responses = transfer(self.inquiry.instance, self.price, self.claim)
        return [response - x for response, x in zip(responses, self.claim, strict=True)]

    @cached_property
    def _unsettled(self) -> int:
        return max(range(len(self.claim)), key=lambda agent: abs(self._steps[agent]))

    @property
    def _residual(self) -> Fraction:
        return abs(self._steps[self._unsettled])

    def _claimed_part(self, figures: list[Interval]) -> list[Interval]:
        return [figures[agent] for agent in self.figures]

    @cached_property
    def _opposite(self) -> list[Interval] | None:
        return self._extreme(self.price, not self.inquiry.question.optimistic)

    def _extreme(self, price: Fraction, optimistic: bool) -> list[Interval] | None:
        try:
            return self.inquiry.secondary.equilibrium(price, optimistic).probabilities.intervals()
        except Undecided:  # the verdict stands without it
            return None

    def _matches(self, figures: list[Interval] | None) -> bool:
        return figures is not None and all(
            each.farthest(x) <= self.inquiry.tolerance
            for each, x in zip(self._claimed_part(figures), self.claim, strict=True)
        )

    def _stopped_early(self, start: int) -> bool:
        """Iterates from 0 rise towards the least equilibrium; those from 1 fall towards the greatest."""
        limit = self.truth if start == self.inquiry.question.optimistic else self._opposite
        if limit is None or not all(-self.inquiry.tolerance <= x <= 1 + self.inquiry.tolerance for x in self.claim):
            return False
        sign, noise = 1 - 2 * start, self.inquiry.tolerance
        ahead = [sign * (each[1 - start] - x) for each, x in zip(limit, self.claim, strict=True)]
        on_the_way = min(ahead) >= -noise and all(sign * step >= -noise for step in self._steps)
        if on_the_way and (self._residual <= noise or _CRAWL * self._residual <= max(ahead)):
            return True
        return is_iterate(self.inquiry.instance, self.price, self.claim, start, noise)

    def _side_of_a_jump(self) -> str | None:
        """Where the claim is right, if that is at a price that differs by rounding with a jump in between."""
        if any(low != high for low, high in self.truth):
            return None  # bounds locate no jump
        for direction, word in (1, "above"), (-1, "below"):
            other = self.price * (1 + direction * self.inquiry.tolerance / 10)
            if self._matches(self._extreme(other, self.inquiry.question.optimistic)):
                low, high = sorted([self.price, other])
                with suppress(Undecided):
                    best = self.inquiry.secondary.best_price()
                    jumps = best.curve.jumps if isinstance(best, ExactBestPrice) else {}
                    return word if any(low <= jump <= high for jump in jumps) else None
        return None
