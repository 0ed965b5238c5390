"""The z3 and cvc5 engines for group bounds: each box is a search for prices that escape its claims."""

from collections.abc import Iterator
from fractions import Fraction

from verifier.certificate import Certificate
from verifier.groups.boxes import Grouping, Prices
from verifier.groups.steps import GroupFacts, Leaf, Offer
from verifier.groups.walk import walk
from verifier.instance import Instance
from verifier.numbers import Vector, show
from verifier.prover import Sink
from verifier.smtlib import Obligation, counterexample_query, every, real, script, some, times, total
from verifier.spool import Reader
from verifier.sweep.model import Profile, constants
from verifier.sweep.smt import SmtEngine
from verifier.sweep.walk import walk_point


def check(certificate: Certificate, sink: Sink) -> GroupFacts:
    return walk(certificate, SmtBoxes(certificate.instance, sink))


class SmtBoxes:
    """In a box, `t<g>` is the share of its span by which group g's price has risen."""

    def __init__(self, instance: Instance, sink: Sink) -> None:
        self.instance, self.sink = instance, sink

    def equilibrium(self, reader: Reader, grouping: Grouping, prices: Prices) -> Vector:
        setting = grouping.setting(prices)
        return walk_point(reader, setting, SmtEngine(setting, self.sink))

    def leaf(self, step: Leaf) -> None:
        shares = {f"t{group}": f"share of group {group}'s span" for group in range(len(step.spans))}
        inside = [f"(<= 0.0 {share} 1.0)" for share in shares]
        if step.drops:
            self._no_contact(step, shares, inside)
        form, upper = _form(step, "t"), constants(step.upper)
        revenue = total(
            total([times(step.box.low[group], form[i]), times(step.spans[group], f"(* {upper[i]} t{group})")])
            for i, group in enumerate(step.grouping.members)
        )
        assertions = [*inside, f"(= earned {revenue})", f"(> earned {real(step.bound)})"]
        fault = f"prices in {step.box} may earn an amount above the bound {show(step.bound)}"
        labels = {"earned": "amount"} | shares
        self.sink.require_unsat(Obligation(step.where, fault, script(labels, assertions), labels))

    def earns(self, where: str, offer: Offer, revenue: Fraction) -> None:
        prices = (offer.prices[group] for group in offer.grouping.members)
        earned = total(map(times, prices, constants(offer.buying)))
        self._never(where, f"the proved revenue is not {show(revenue)}", earned, "distinct", real(revenue))

    def within(self, where: str, revenue: Fraction, bound: Fraction, epsilon: Fraction) -> None:
        fault = f"the revenue {show(revenue)} is not within {show(epsilon)} of the bound {show(bound)}"
        self._never(where, fault, f"(* (- 1.0 {real(epsilon)}) {real(bound)})", ">", real(revenue))

    def _never(self, where: str, fault: str, due: str, relation: str, stated: str) -> None:
        text = script(["due"], [f"(= due {due})", f"({relation} due {stated})"])
        self.sink.require_unsat(Obligation(where, fault, text, {"due": "revenue due"}))

    def _no_contact(self, step: Leaf, shares: dict[str, str], inside: list[str]) -> None:
        """An equilibrium below `upper` but not below the form at t would touch the form at some way ≤ t."""
        members = step.grouping.members
        clearances = [f"clear{agent}" for agent in range(len(members))]
        terms = [f"(- {on} {clear})" for on, clear in zip(_form(step, "way"), clearances, strict=True)]
        rival = Profile(step.grouping.setting(step.box.low), "z", "0.0", terms)
        for agent, group in enumerate(members):
            rival.surplus[agent] = f"(- {rival.surplus[agent]} {times(step.spans[group], f't{group}')})"
        given = [
            *inside,
            *(f"(<= 0.0 way{group} t{group})" for group in step.drops),
            *(f"(<= 0.0 {clear})" for clear in clearances),
            *rival.is_equilibrium(),
        ]

        def suspects() -> Iterator[tuple[str, str]]:
            for agent, clear in enumerate(clearances):
                if short := [f"(< way{g} t{g})" for g, drop in step.drops.items() if drop.numerators[agent]]:
                    words = f"{self.instance.name(agent)} need not drop from {show(step.upper[agent])}"
                    yield every([f"(<= {clear} 0.0)", some(short)]), words

        hidden = dict.fromkeys([*clearances, *(f"way{group}" for group in step.drops)], "")
        self.sink.require_unsat(
            counterexample_query(
                step.where,
                f"an equilibrium in {step.box} falls more slowly than claimed",
                suspects(),
                reals=shares | hidden,
                given=given,
                definitions=rival.definitions,
            )
        )


def _form(step: Leaf, share: str) -> list[str]:
    """upper − Σ share<g>·drops[g]."""
    return [
        total([z, *(times(-drop[agent], f"{share}{group}") for group, drop in step.drops.items())])
        for agent, z in enumerate(constants(step.upper))
    ]
