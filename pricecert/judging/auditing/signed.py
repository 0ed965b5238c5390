"""Judges claimed probabilities under negative influence, where no equilibrium need be least or greatest.

The question is then whether any equilibrium lies within the tolerance of the claim.
"""

from fractions import Fraction
from typing import Any

from algorithms.signed.certificates import given_equilibrium
from pricecert.answers.equilibrium import AnyEquilibrium
from pricecert.answers.figures import Interval, exactly
from pricecert.answers.question import Question
from pricecert.answers.rounding import price_text
from pricecert.api.instance import Instance
from pricecert.api.proving import checked
from pricecert.judging.auditing import printed_digits
from pricecert.judging.auditing.inquiry import Inquiry
from pricecert.judging.auditing.nearby import distance, equilibrium_near
from pricecert.judging.judgement import Judgement, Row, SideBySide, Verdict
from pricecert.reading.claims import Printed
from verifier.errors import InputError
from verifier.model.numbers import show

_CAVEAT = "With negative influence there may be several equilibria, and none least or greatest."
_ANYTHING = Interval(Fraction(0), Fraction(1))


def judge_any_equilibrium(inquiry: Inquiry, price: Fraction, claim: dict[int, Printed]) -> Judgement:
    instance, tolerance = inquiry.instance, inquiry.tolerance
    if inquiry.question.optimistic:
        raise InputError(f"{instance.negative_influence()}, so there need be no greatest equilibrium")
    details: dict[str, Any] = {"price": price}
    near = f"within {show(tolerance)} of the claim at price {price_text(price)}"
    box = [_ANYTHING] * len(instance)
    for agent, x in claim.items():
        box[agent] = Interval(_clip(x - tolerance), _clip(x + tolerance))
    responses = {agent: _responses(instance, price, box, agent) for agent in claim}
    errors = {agent: responses[agent].nearest(x) for agent, x in claim.items()}
    rows = [
        Row(instance.ids[i], exactly(x), responses[i], "refuted" if errors[i] > tolerance else "undecided")
        for i, x in claim.items()
    ]
    caption = f"Each agent's best response, while the others stay {near}."
    figures, evidence = SideBySide(("id", "claimed", "response"), rows, caption), []
    verdict: Verdict
    if max(errors.values()) > tolerance:
        verdict, agent = "refuted", max(errors, key=errors.__getitem__)
        sentences = [
            f"there is no equilibrium {near}: {instance.name(agent)} is claimed at {show(claim[agent])}, "
            f"but its best response to the others, anywhere within that tolerance, is {responses[agent]}."
        ]
        details |= {"mistake": "no-equilibrium", "agent": instance.ids[agent], "claimed": claim[agent]}
        if rounding := _rounding(inquiry, price, claim):
            agree = f"the probabilities agree with an equilibrium to their printed digits, but none is {near}."
            sentences, details = [agree, rounding[0]], details | rounding[1]
    elif (found := equilibrium_near(instance, price, claim, tolerance)) is None:
        verdict = "undecided"
        sentences = [f"we found no exact equilibrium {near}, and cannot rule one out; a small residual proves nothing."]
        if rounding := _rounding(inquiry, price, claim):
            sentences += ["The probabilities agree with one to their printed digits.", rounding[0]]
            details["passing_tolerance"] = rounding[1]["passing_tolerance"]
    else:
        verdict, sentences = "verified", [f"an exact equilibrium lies {near}.", _CAVEAT]
        evidence.append(
            AnyEquilibrium(checked(given_equilibrium(instance, price, found), inquiry.checking), Question())
        )
        details["distance"] = distance(found, claim)
        rows = [Row(instance.ids[i], exactly(x), exactly(found[i]), "verified") for i, x in claim.items()]
        caption = f"Each agent's buying probability in an equilibrium {near}."
        figures = SideBySide(("id", "claimed", "certified"), rows, caption)
    return inquiry.conclude(verdict, sentences, details, evidence, figures, price, len(claim))


def _rounding(inquiry: Inquiry, price: Fraction, claim: dict[int, Printed]) -> tuple[str, dict[str, Any]] | None:
    figures = list(claim.values())
    halves = printed_digits.half_units(figures)
    found = None if halves is None else equilibrium_near(inquiry.instance, price, claim, max(halves))
    if found is None:
        return None
    half = printed_digits.agree(figures, [exactly(found[agent]) for agent in claim], [inquiry.tolerance] * len(claim))
    return None if half is None else printed_digits.remedy(half, exact=True)


def _clip(value: Fraction) -> Fraction:
    return max(Fraction(0), min(Fraction(1), value))


def _responses(instance: Instance, price: Fraction, box: list[Interval], agent: int) -> Interval:
    """The range of the agent's best response while the others stay in the box. It rises with its surplus."""
    width, ends = instance.high[agent] - instance.low[agent], []
    for pick in min, max:
        influence = sum(pick(weight * x for x in box[source]) for source, weight in instance.inflows[agent])
        surplus = instance.high[agent] - price + influence
        ends.append(_clip(surplus / width) if width else Fraction(surplus >= 0))
    return Interval(*ends)
