"""The exact engine: best responses and weighted sums of slacks, in integers and fractions."""

from collections import defaultdict
from fractions import Fraction
from math import lcm

from verifier.errors import Refuted
from verifier.format.certificate import Certificate
from verifier.kinds.signed.walk import PINNED, ClaimedProfile, DeadEnd, SignedFacts, is_fixed, walk
from verifier.model.numbers import show


def check(certificate: Certificate) -> SignedFacts:
    return walk(certificate, check_outcome, check_dead_end)


def _response(claim: ClaimedProfile, agent: int) -> Fraction:
    """The probability that the agent's value, with influence, covers the price."""
    instance, inflow = claim.instance, claim.instance.inflows[agent]
    scale = lcm(*(weight.denominator for _, weight in inflow))
    influence = sum(w.numerator * (scale // w.denominator) * claim.q.numerators[j] for j, w in inflow)
    surplus = instance.high[agent] - claim.price + Fraction(influence, scale * claim.q.denominator)
    width = instance.high[agent] - instance.low[agent]
    if surplus >= width:
        return Fraction(1)
    return surplus / width if surplus > 0 else Fraction(0)


def check_outcome(claim: ClaimedProfile) -> None:
    largest = Fraction(0)
    for agent in range(len(claim.instance)):
        stated, due = claim.q[agent], _response(claim, agent)
        largest = max(largest, abs(stated - due))
        if largest > claim.residual:
            raise Refuted(
                f"{claim.where}: {claim.instance.name(agent)} buys with probability {show(stated)}, but its best "
                f"response is {show(due)}: {show(largest)} apart, where {show(claim.residual)} is claimed"
            )
    if largest != claim.residual:
        raise Refuted(f"{claim.where}: the residual is {show(largest)}, not {show(claim.residual)}")
    earned = (claim.price - claim.cost) * Fraction(sum(claim.q.numerators), claim.q.denominator)
    if earned != claim.revenue:
        raise Refuted(f"{claim.where}: the revenue is {show(earned)}, not {show(claim.revenue)}")


def check_dead_end(leaf: DeadEnd) -> None:
    """An equilibrium in these cases makes the weighted sum ≥ 0, or > 0 if `strict`. No vector in them does."""
    instance, strict = leaf.instance, False
    most, slopes = Fraction(0), defaultdict[int, Fraction](Fraction)
    for agent, multiplier in leaf.multipliers.items():
        case = leaf.cases[agent]
        if case == ("Z" if multiplier > 0 else "O"):
            raise Refuted(
                f"{leaf.where}: the multiplier {show(multiplier)} of {instance.name(agent)} "
                f"has the wrong sign for case {case}"
            )
        strict = strict or (case == "Z" and is_fixed(instance, agent))
        most += multiplier * (instance.high[agent] - leaf.price)
        slopes[agent] -= multiplier * (instance.high[agent] - instance.low[agent])
        for source, weight in instance.inflows[agent]:
            slopes[source] += multiplier * weight
    for agent, slope in slopes.items():
        most += slope * PINNED.get(leaf.cases.get(agent, "W"), int(slope > 0))
    if most > 0 or (most == 0 and not strict):
        raise Refuted(f"{leaf.where}: this case is not ruled out: the weighted slacks can sum to {show(most)}")
