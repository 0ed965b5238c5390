"""The sympy engine: the game in matrix form, and the gadget's best responses with δ as a symbol."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from sympy import QQ, ring
from sympy.polys.matrices import DomainMatrix

from verifier.errors import Refuted
from verifier.format.certificate import Certificate
from verifier.kinds.nash.claim import NashClaim, Player, read_claim
from verifier.kinds.signed.symbolic import check_outcome
from verifier.kinds.sweep.symbolic import Number, rational, shown
from verifier.model.numbers import show


def _matrix(rows: Sequence[Sequence[Fraction]]) -> Any:
    return DomainMatrix([list(map(rational, row)) for row in rows], (len(rows), len(rows[0])), QQ)


def check(certificate: Certificate) -> NashClaim:
    claim = read_claim(certificate)
    check_outcome(claim.equilibrium)
    regrets, losses, bounds = [], [], []
    for player, other in claim.pairings:
        buying = [rational(claim.equilibrium.q[agent]) for agent in player.agents]
        for number, (q, stated) in enumerate(zip(buying, player.strategy, strict=True), 1):
            _require(claim, f"probability of {player.name} {number}", q / sum(buying), stated)
        payoffs = _matrix(player.payoffs)
        against = payoffs * _matrix([other.strategy]).transpose()
        values = against.to_list_flat()
        regrets.append(max(values) - (_matrix([player.strategy]) * against).to_list_flat()[0])
        losses += [max(values) - value for value, q in zip(values, buying, strict=True) if q > 0]
        bounds.append(_correspondence(claim, player, other))
    _require(claim, "regret", max(regrets), claim.regret)
    _require(claim, "support regret", max(losses), claim.support_regret)
    _require(claim, "regret bound", max(bounds), claim.regret_bound)
    return claim


def _correspondence(claim: NashClaim, player: Player, other: Player) -> Number:
    """The most that a strategy in use loses in any equilibrium, derived from the instance's own influences.

    A strategy's agent answers 1/2 less its judges, so it buys only while each judge is below 1/2. As polynomials in δ
    and the opponent's probabilities y, a judge's answer is 1/2 + (gain − threshold) / (unit·δ²). A best strategy
    has no gain against it, so its judges are at 0, its agent is at 1/2, and Σy ≥ 1/2 likewise.
    """
    instance, half, value = claim.equilibrium.instance, QQ(1, 2), rational(claim.delta)
    polynomials, delta, *ys = ring(["delta", *(f"y{agent}" for agent in other.agents)], QQ)
    monomials = {agent: y.LM for agent, y in zip(other.agents, ys, strict=True)}
    earns = [polynomials(dict(zip(monomials.values(), map(rational, row), strict=True))) for row in player.payoffs]
    unit = rational(max(map(max, player.payoffs)) - min(map(min, player.payoffs))) / 2
    low, width, threshold = half - delta, delta**2, (delta - delta**2 / 2) * unit
    interval = [form(value, *[0] * len(ys)) for form in (low, low + width)]
    for agent, own in zip(player.agents, earns, strict=True):
        judges = [judge for judge, weight in instance.inflows[agent] if weight == -1]
        if (
            instance.low[agent] != 0
            or instance.high[agent] != 1
            or not len(judges) == len(earns) == len(instance.inflows[agent])
        ):
            raise Refuted(f"{claim.where}: {instance.name(agent)} does not answer 1/2 less its judges")
        for judge, rival in zip(judges, earns, strict=True):
            heard = {monomials.get(source): rational(weight) for source, weight in instance.inflows[judge]}
            fits = None not in heard and [rational(instance.low[judge]), rational(instance.high[judge])] == interval
            if not fits or (low + width - half + polynomials(heard) - width / 2) * unit != rival - own - threshold:
                raise Refuted(f"{claim.where}: {instance.name(judge)} does not measure the gain from a switch")
    return threshold(value, *[0] * len(ys)) / half


def _require(claim: NashClaim, what: str, derived: Number, stated: Fraction) -> None:
    if derived != rational(stated):
        raise Refuted(f"{claim.where}: the {what} is {shown(derived)}, not {show(stated)}")
