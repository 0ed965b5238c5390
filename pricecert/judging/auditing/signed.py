"""Judges claimed probabilities under negative influence, where no equilibrium need be least or greatest.

The question is then whether any equilibrium lies within the tolerance of the claim.
"""

from fractions import Fraction
from math import lcm
from typing import Any

from pricecert.api.instance import Instance
from pricecert.api.verifying import certify
from pricecert.judging.auditing.nearby import distance, equilibrium_near
from pricecert.judging.auditing.terms import Terms
from pricecert.judging.judgement import Judgement
from pricecert.judging.spans import Span
from verifier.certificate import Certificate
from verifier.errors import InputError
from verifier.numbers import number_text, show
from verifier.record import vector_field

_CAVEAT = "With negative influence there may be several equilibria, and none least or greatest."


def judge_any_equilibrium(terms: Terms, price: Fraction, claim: list[Fraction]) -> Judgement:
    instance, tolerance = terms.instance, terms.tolerance
    if terms.optimistic:
        raise InputError(f"{instance.negative_influence()}, so there need be no greatest equilibrium")
    details: dict[str, Any] = {"mistake": None, "tolerance": tolerance, "price": price}
    near = f"within {show(tolerance)} of the claim at price {show(price)}"
    box = [Span(_clip(x - tolerance), _clip(x + tolerance)) for x in claim]
    responses = [_responses(instance, price, box, agent) for agent in range(len(claim))]
    errors = [response.nearest(x) for response, x in zip(responses, claim, strict=True)]
    if max(errors) > tolerance:
        agent = errors.index(max(errors))
        reason = (
            f"there is no equilibrium {near}: {instance.name(agent)} is claimed at {show(claim[agent])}, "
            f"but its best response to the others, anywhere within that tolerance, is {responses[agent]}."
        )
        details |= {"mistake": "no-equilibrium", "agent": instance.ids[agent], "claimed": claim[agent]}
        return Judgement("refuted", reason, details)
    found = equilibrium_near(instance, price, claim, tolerance)
    if found is None:
        reason = f"we found no exact equilibrium {near}, and cannot rule one out; a small residual proves nothing."
        return Judgement("undecided", reason, details)
    evidence: Any = certify(_certificate(instance, price, found), terms.checking)
    details |= {"distance": distance(list(evidence.probabilities.values()), claim), "engines": list(evidence.engines)}
    return Judgement("verified", f"an exact equilibrium lies {near}. {_CAVEAT}", details, (evidence,))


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
