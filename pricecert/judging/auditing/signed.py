"""Judges claimed probabilities under negative influence, where no equilibrium need be least or greatest.

The question is then whether any equilibrium lies within the tolerance of the claim.
"""

from fractions import Fraction
from math import lcm
from typing import Any

from pricecert.api.instance import Instance
from pricecert.api.verifying import certify
from pricecert.judging.auditing import digits
from pricecert.judging.auditing.buying import coverage
from pricecert.judging.auditing.inquiry import Inquiry
from pricecert.judging.auditing.nearby import distance, equilibrium_near
from pricecert.judging.judgement import Judgement
from pricecert.judging.sheet import Row, Sheet
from pricecert.judging.spans import Span, exactly, price_text
from pricecert.reading.claims import Printed
from verifier.errors import InputError
from verifier.format.certificate import Certificate
from verifier.format.record import vector_field
from verifier.model.numbers import number_text, show

_CAVEAT = "With negative influence there may be several equilibria, and none least or greatest."
_ANYTHING = Span(Fraction(0), Fraction(1))


def judge_any_equilibrium(inquiry: Inquiry, price: Fraction, claim: dict[int, Printed]) -> Judgement:
    instance, tolerance = inquiry.instance, inquiry.tolerance
    if inquiry.optimistic:
        raise InputError(f"{instance.negative_influence()}, so there need be no greatest equilibrium")
    partly, details = coverage(len(claim), len(instance))
    details = {"mistake": None, "tolerance": tolerance, "price": price} | details
    near = f"within {show(tolerance)} of the claim at price {price_text(price)}"
    box = [_ANYTHING] * len(instance)
    for agent, x in claim.items():
        box[agent] = Span(_clip(x - tolerance), _clip(x + tolerance))
    responses = {agent: _responses(instance, price, box, agent) for agent in claim}
    errors = {agent: responses[agent].nearest(x) for agent, x in claim.items()}
    rows = [
        Row(instance.ids[i], exactly(x), responses[i], "refuted" if errors[i] > tolerance else "undecided")
        for i, x in claim.items()
    ]
    caption = f"Each agent's best response, while the others stay {near}."
    sheet = Sheet(("id", "claimed", "response"), rows, caption)
    if max(errors.values()) > tolerance:
        agent = max(errors, key=errors.__getitem__)
        reason = (
            f"there is no equilibrium {near}: {instance.name(agent)} is claimed at {show(claim[agent])}, "
            f"but its best response to the others, anywhere within that tolerance, is {responses[agent]}."
        )
        details |= {"mistake": "no-equilibrium", "agent": instance.ids[agent], "claimed": Fraction(claim[agent])}
        if rounding := _rounding(inquiry, price, claim):
            agree = f"the probabilities agree with an equilibrium to their printed digits, but none is {near}."
            reason, details = f"{agree} {rounding[0]}", details | rounding[1]
        return Judgement("refuted", reason + partly, details, (), sheet)
    found = equilibrium_near(instance, price, claim, tolerance)
    if found is None:
        reason = f"we found no exact equilibrium {near}, and cannot rule one out; a small residual proves nothing."
        if rounding := _rounding(inquiry, price, claim):
            reason += f" The probabilities agree with one to their printed digits. {rounding[0]}"
            details["passing_tolerance"] = rounding[1]["passing_tolerance"]
        return Judgement("undecided", reason + partly, details, (), sheet)
    evidence = certify(_certificate(instance, price, found), inquiry.checking)
    details |= {"distance": distance(found, claim), "engines": list(evidence.engines)}
    rows = [Row(instance.ids[i], exactly(x), exactly(found[i]), "verified") for i, x in claim.items()]
    sheet = Sheet(("id", "claimed", "certified"), rows, f"Each agent's buying probability in an equilibrium {near}.")
    return Judgement("verified", f"an exact equilibrium lies {near}. {_CAVEAT}{partly}", details, (evidence,), sheet)


def _rounding(inquiry: Inquiry, price: Fraction, claim: dict[int, Printed]) -> tuple[str, dict[str, Any]] | None:
    figures = list(claim.values())
    halves = digits.half_units(figures)
    found = None if halves is None else equilibrium_near(inquiry.instance, price, claim, max(halves))
    if found is None:
        return None
    half = digits.agree(figures, [exactly(found[agent]) for agent in claim], [inquiry.tolerance] * len(claim))
    return None if half is None else digits.remedy(half, exact=True)


def _certificate(instance: Instance, price: Fraction, q: list[Fraction]) -> Certificate:
    one = lcm(*(x.denominator for x in q))
    profile = {"type": "profile", "probabilities": vector_field((int(x * one) for x in q), one)}
    conclusion = {"type": "conclusion", "residual": "0", "revenue": number_text(price * sum(q))}
    return Certificate.make("signed", {"price": number_text(price)}, instance, [profile, conclusion])


def _clip(value: Fraction) -> Fraction:
    return max(Fraction(0), min(Fraction(1), value))


def _responses(instance: Instance, price: Fraction, box: list[Span], agent: int) -> Span:
    """The range of the agent's best response while the others stay in the box. It rises with its surplus."""
    width, ends = instance.high[agent] - instance.low[agent], []
    for pick in min, max:
        influence = sum(pick(weight * x for x in box[source]) for source, weight in instance.inflows[agent])
        surplus = instance.high[agent] - price + influence
        ends.append(_clip(surplus / width) if width else Fraction(surplus >= 0))
    return Span(*ends)
