"""The sympy engine: the paper's transfer function, and each dead end as a linear form in the probabilities."""

from fractions import Fraction
from typing import Any

from sympy import QQ, Add, Integer, Rational, Symbol

from verifier.errors import Refuted
from verifier.format.certificate import Certificate
from verifier.kinds.signed.walk import PINNED, ClaimedProfile, DeadEnd, SignedFacts, walk
from verifier.kinds.sweep.symbolic import rational, shown
from verifier.model.numbers import show

Expression = Any  # a sympy expression


def check(certificate: Certificate) -> SignedFacts:
    return walk(certificate, check_outcome, check_dead_end)


def check_outcome(claim: ClaimedProfile) -> None:
    instance, price = claim.instance, rational(claim.price)
    q = [QQ(x, claim.q.denominator) for x in claim.q.numerators]
    responses = []
    for low, high, inflow in zip(instance.low, instance.high, instance.inflows, strict=True):
        surplus = rational(high) - price + sum(rational(weight) * q[source] for source, weight in inflow)
        share = QQ(int(surplus >= 0)) if low == high else surplus / (rational(high) - rational(low))
        responses.append(sorted([QQ(0), QQ(1), share])[1])
    worst = max(range(len(q)), key=lambda agent: abs(q[agent] - responses[agent]))
    if (residual := abs(q[worst] - responses[worst])) != rational(claim.residual):
        raise Refuted(
            f"{claim.where}: the residual is {shown(residual)}, not {show(claim.residual)}: {instance.name(worst)} "
            f"buys with probability {shown(q[worst])}, and its best response is {shown(responses[worst])}"
        )
    if (earned := (price - rational(claim.cost)) * sum(q)) != rational(claim.revenue):
        raise Refuted(f"{claim.where}: the revenue is {shown(earned)}, not {show(claim.revenue)}")


def _constant(value: Fraction) -> Expression:
    return Rational(value.numerator, value.denominator)


def _slack(leaf: DeadEnd, agent: int) -> Expression:
    def q(j: int) -> Expression:
        return Integer(PINNED[leaf.cases[j]]) if leaf.cases.get(j) in PINNED else Symbol(f"q{j}")

    low, high = _constant(leaf.instance.low[agent]), _constant(leaf.instance.high[agent])
    influence = Add(*(_constant(weight) * q(source) for source, weight in leaf.instance.inflows[agent]))
    return high - _constant(leaf.price) + influence - (high - low) * q(agent)


def check_dead_end(leaf: DeadEnd) -> None:
    instance = leaf.instance
    for agent, multiplier in leaf.multipliers.items():
        if multiplier * {"Z": -1, "W": 0, "O": 1}[leaf.cases[agent]] < 0:
            raise Refuted(
                f"{leaf.where}: in case {leaf.cases[agent]}, the slack of {instance.name(agent)} times "
                f"{show(multiplier)} can be negative"
            )
    form = Add(*(_constant(multiplier) * _slack(leaf, agent) for agent, multiplier in leaf.multipliers.items()))
    # A linear form is greatest on the unit box where each variable with a positive coefficient is 1.
    terms = form.expand().as_coefficients_dict().items()
    most = Add(*(coefficient for term, coefficient in terms if term == 1 or coefficient > 0))
    refusers = [i for i in leaf.multipliers if leaf.cases[i] == "Z" and instance.low[i] == instance.high[i]]
    if not (most <= 0 if refusers else most < 0):
        raise Refuted(f"{leaf.where}: the weighted slacks reach {shown(most)}, which rules nothing out")
