"""The setting of an audit, the verified truths that it asks for, and its verdict."""

import shlex
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import Any

from pricecert.answers.base import Answer
from pricecert.answers.best_price import BestPrice
from pricecert.answers.equilibrium import Equilibrium
from pricecert.answers.question import Question
from pricecert.answers.words import counted
from pricecert.api.instance import Instance
from pricecert.api.kinds import result_of
from pricecert.api.proving import prove_best_price, prove_equilibrium
from pricecert.judging.judgement import Judgement, SideBySide, Verdict
from verifier.check import Checking
from verifier.errors import InputError

_FINEST_GAP, _COARSEST_GAP = Fraction(1, 10**9), Fraction(1, 10**6)


@dataclass(frozen=True)
class Inquiry:
    """If the `stated` instance was read from a certificate, `original` is the question that it answered."""

    stated: Instance
    question: Question
    tolerance: Fraction
    checking: Checking
    original: Question | None = None

    @cached_property
    def instance(self) -> Instance:
        """The one that claims are judged on: under errors, the worst case."""
        return Instance.adopt(self.question.terms.worst_case(self.stated))

    @cached_property
    def secondary(self) -> "Inquiry":
        """For proofs that may be many, or that only explain a verdict."""
        return replace(self, checking=self.checking.secondary)

    def equilibrium(self, price: Fraction, optimistic: bool) -> Equilibrium:
        if negative := self.stated.negative_influence():
            raise InputError(f"{negative}, so a price may have several equilibria, and no one revenue")
        method = "exact" if self.question.method == "optimum" else self.question.method
        question = replace(self.question, optimistic=optimistic, method=method, gap=self._gap).at(price)
        return prove_equilibrium(self.stated, question, self.checking)

    def best_price(self) -> BestPrice:
        return prove_best_price(self.stated, replace(self.question, gap=self._gap), self.checking)

    def conclude(
        self,
        verdict: Verdict,
        sentences: list[str],
        details: dict[str, Any],
        evidence: Sequence[Answer],
        figures: SideBySide,
        lowest_price: Fraction,
        claimed_agents: int | None = None,
    ) -> Judgement:
        """With the keys and the caveats that every audit has. No claim is about a price below `lowest_price`."""
        question, warnings, agents = self.question, [], len(self.stated)
        shared: dict[str, Any] = {"mistake": None, "tolerance": self.tolerance}
        if evidence:
            shared |= {"method": evidence[0].method, "engines": list(evidence[0].verified.engines)}
        if not self.stated.negative_influence():
            shared |= {"optimistic": question.optimistic} | ({"cost": Fraction(0)} if question.has_cost else {})
            shared |= {term.key: value for term, value in question.given_terms.items()}
        if question.case:
            sentences = [*sentences, f"These figures are for {question.at(lowest_price).case}."]
        if claimed_agents is not None and claimed_agents < agents:
            shared |= {"claimed_agents": claimed_agents, "unclaimed_agents": agents - claimed_agents}
            sentences = [*sentences, f"The claim covers only {claimed_agents:,} of the {counted(agents, 'agent')}."]
            left_out = counted(agents - claimed_agents, "agent")
            warnings.append(
                f"the claims leave out {left_out}, as a table that is cut off would. --complete refuses that."
            )
        if other_question := self._other_question():
            sentences = [*sentences, other_question]
            warnings.append("this verdict is not about the question that the certificate answered.")
        results = tuple(map(result_of, evidence))
        return Judgement(verdict, sentences, shared | details | {"warnings": warnings}, results, figures)

    @property
    def _gap(self) -> Fraction:
        """Bounds much tighter than the tolerance leave few claims undecided."""
        return min(_COARSEST_GAP, max(_FINEST_GAP, self.tolerance / 100))

    def _other_question(self) -> str:
        """Only a certificate's instance is read, so its own answer may well be refuted."""
        asked, original = self.question, self.original
        if original is None or asked.flags() == original.flags():
            return ""
        judged, answered = (
            f"the {each.side} with {each.phrases() or 'no cost or errors'}" for each in (asked, original)
        )
        how = f"give {shlex.join(original.flags())}" if original.flags() else "give nothing"
        how += f" in place of {shlex.join(asked.flags())}" if asked.flags() else ""
        return f"This judges {judged}. The certificate is about {answered}: to ask that, {how}."
