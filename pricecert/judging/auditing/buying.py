"""Judges claimed buying probabilities by their distance to the certified ones, and names the mistake."""

from contextlib import suppress
from fractions import Fraction
from functools import cached_property

from pricecert.judging import spans
from pricecert.judging.auditing.iteration import is_iterate
from pricecert.judging.auditing.nearby import equilibrium_near
from pricecert.judging.auditing.terms import Terms
from pricecert.judging.judgement import Judgement
from pricecert.judging.spans import Span
from pricecert.report.phrases import side
from proofs_checks.oracle import transfer
from verifier.errors import Undecided
from verifier.numbers import show

_CRAWL = 10  # a claim that heads for its limit but is this many steps short of it was crawling


def judge_probabilities(terms: Terms, price: Fraction, claim: list[Fraction]) -> Judgement:
    instance, evidence = terms.instance, terms.equilibrium(price, terms.optimistic)
    named = spans.probabilities(evidence)
    truth, wanted = list(named.values()), f"the {side(terms.optimistic)} at price {show(price, 17)}"
    errors = [span.nearest(x) for span, x in zip(truth, claim, strict=True)]
    refuted = max(errors) > terms.tolerance
    if not refuted:
        errors = [span.farthest(x) for span, x in zip(truth, claim, strict=True)]
    error = max(errors)
    agent = errors.index(error)
    details = terms.details(evidence) | {"price": price, "agent": instance.ids[agent], "distance": error}
    if error <= terms.tolerance:
        return Judgement(
            "verified", f"every probability is within {show(terms.tolerance)} of {wanted}.", details, (evidence,)
        )
    details |= {"claimed": claim[agent], "probabilities": named}
    words = "the proved intervals are too wide to settle it at this tolerance."
    if refuted:
        diagnosis = _Diagnosis(terms, price, claim, truth)
        details["mistake"], words = diagnosis.mistake()
        details["residual"], details["residual_agent"] = diagnosis.residual, instance.ids[diagnosis.unsettled]
    reason = (
        f"{words} In {wanted}, {instance.name(agent)} buys with probability {truth[agent]}; "
        f"the claim says {show(claim[agent])}."
    )
    return Judgement("refuted" if refuted else "undecided", reason, details, (evidence,))


class _Diagnosis:
    """The claim is known to be wrong. The first explanation that fits is the one given."""

    def __init__(self, terms: Terms, price: Fraction, claim: list[Fraction], truth: list[Span]) -> None:
        self.terms, self.price, self.claim, self.truth = terms, price, claim, truth
        self.responses = transfer(terms.instance, price, claim)
        self.steps = [response - x for response, x in zip(self.responses, claim, strict=True)]
        self.unsettled = max(range(len(claim)), key=lambda agent: abs(self.steps[agent]))
        self.residual = abs(self.steps[self.unsettled])

    def mistake(self) -> tuple[str, str]:
        terms, agent = self.terms, self.unsettled
        across = self._side_of_a_jump()
        aside = f" It holds just {across} this price, across a jump." if across else ""
        is_opposite = self._matches(self._opposite)
        if is_opposite or equilibrium_near(terms.instance, self.price, self.claim, terms.tolerance):
            wanted, other = ("greatest", "least") if terms.optimistic else ("least", "greatest")
            which = f": it is the {other}" if is_opposite else ""
            return "not-extreme", f"the claim is an equilibrium, but not the {wanted}{which}.{aside}"
        unsettled = (
            f"{terms.instance.name(agent)} is claimed at {show(self.claim[agent])}, but its best response to the "
            f"others is {show(self.responses[agent])} (a residual of {show(self.residual, 3)})."
        )
        for start in 0, 1:
            # A claim that never left the start shows no sign of an iteration, so a jump explains it better.
            if not (across and set(self.claim) == {start}) and self._stopped_early(start):
                return "stopped-early", f"this looks like an iteration from {start} that stopped early: {unsettled}"
        if across:
            return "wrong-side-of-jump", f"the claim is from the wrong side of a jump: {unsettled}{aside}"
        return "no-equilibrium", f"the claim is no equilibrium: {unsettled}"

    @cached_property
    def _opposite(self) -> list[Span] | None:
        return self._extreme(self.price, not self.terms.optimistic)

    def _extreme(self, price: Fraction, optimistic: bool) -> list[Span] | None:
        try:
            return list(spans.probabilities(self.terms.equilibrium(price, optimistic)).values())
        except Undecided:  # the verdict stands without it
            return None

    def _matches(self, figures: list[Span] | None) -> bool:
        return figures is not None and all(
            span.farthest(x) <= self.terms.tolerance for span, x in zip(figures, self.claim, strict=True)
        )

    def _stopped_early(self, start: int) -> bool:
        """Iterates from 0 rise towards the least equilibrium; those from 1 fall towards the greatest."""
        limit = self.truth if start == self.terms.optimistic else self._opposite
        if limit is None or not all(-self.terms.tolerance <= x <= 1 + self.terms.tolerance for x in self.claim):
            return False
        sign, noise = 1 - 2 * start, self.terms.tolerance
        ahead = [sign * (span[1 - start] - x) for span, x in zip(limit, self.claim, strict=True)]
        on_the_way = min(ahead) >= -noise and all(sign * step >= -noise for step in self.steps)
        if on_the_way and (self.residual <= noise or _CRAWL * self.residual <= max(ahead)):
            return True
        return is_iterate(self.terms.instance, self.price, self.claim, start, noise)

    def _side_of_a_jump(self) -> str | None:
        """Where the claim is right, if that is at a price that differs by rounding with a jump in between."""
        if any(low != high for low, high in self.truth):
            return None  # bounds locate no jump
        for direction, word in (1, "above"), (-1, "below"):
            other = self.price * (1 + direction * self.terms.tolerance / 10)
            if self._matches(self._extreme(other, self.terms.optimistic)):
                low, high = sorted([self.price, other])
                with suppress(Undecided):
                    jumps = getattr(self.terms.best_price(), "jumps", [])
                    return word if any(low <= jump <= high for jump in jumps) else None
        return None
