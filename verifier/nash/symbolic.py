"""The sympy engine: the game in matrix form."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from sympy import QQ
from sympy.polys.matrices import DomainMatrix

from verifier.certificate import Certificate
from verifier.errors import Refuted
from verifier.nash.claim import NashClaim, read_claim
from verifier.numbers import show
from verifier.signed.symbolic import check_outcome
from verifier.sweep.symbolic import Number, rational, shown


def _matrix(rows: Sequence[Sequence[Fraction]]) -> Any:
    return DomainMatrix([list(map(rational, row)) for row in rows], (len(rows), len(rows[0])), QQ)


def check(certificate: Certificate) -> NashClaim:
    claim = read_claim(certificate)
    check_outcome(claim.equilibrium)
    regrets, losses, spreads = [], [], []
    for player, other in claim.pairings:
        buying = [rational(claim.equilibrium.q[agent]) for agent in player.agents]
        for number, (q, stated) in enumerate(zip(buying, player.strategy, strict=True), 1):
            _require(claim, f"probability of {player.name} {number}", q / sum(buying), stated)
        payoffs = _matrix(player.payoffs)
        against = payoffs * _matrix([other.strategy]).transpose()
        values, entries = against.to_list_flat(), payoffs.to_list_flat()
        regrets.append(max(values) - (_matrix([player.strategy]) * against).to_list_flat()[0])
        losses += [max(values) - value for value, q in zip(values, buying, strict=True) if q > 0]
        spreads.append(max(entries) - min(entries))
    _require(claim, "regret", max(regrets), claim.regret)
    _require(claim, "support regret", max(losses), claim.support_regret)
    delta = rational(claim.delta)
    _require(claim, "regret bound", delta * (1 - delta / 2) * max(spreads), claim.regret_bound)
    return claim


def _require(claim: NashClaim, what: str, derived: Number, stated: Fraction) -> None:
    if derived != rational(stated):
        raise Refuted(f"{claim.where}: the {what} is {shown(derived)}, not {show(stated)}")
