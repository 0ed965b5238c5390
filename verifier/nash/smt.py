"""The z3 and cvc5 engines: is there a strategy, or a switch of strategy, that the conclusion gets wrong?"""

from collections.abc import Iterator
from fractions import Fraction
from itertools import chain

from verifier.certificate import Certificate
from verifier.nash.claim import NashClaim, read_claim
from verifier.numbers import show
from verifier.prover import Sink
from verifier.signed.smt import check_outcome
from verifier.smtlib import counterexample_query, define, every, real, some, times, total

Suspect = tuple[str, str]


def check(certificate: Certificate, sink: Sink) -> NashClaim:
    claim = read_claim(certificate)
    check_outcome(claim.equilibrium, sink)
    # The equilibrium is checked above, so each player's probabilities have a positive sum.
    sink.require_unsat(counterexample_query(claim.where, "a strategy is wrong", _wrong_strategies(claim)))
    definitions, gains, losses, bounds = [], [], [], []
    for player, other in claim.pairings:
        values = [f"{player.name}{i}" for i in range(len(player.payoffs))]
        for value, row in zip(values, player.payoffs, strict=True):
            definitions.append(define(value, total(map(times, other.strategy, map(real, row)))))
        definitions.append(define(f"{player.name}_mean", total(map(times, player.strategy, values))))
        gains += [f"(- {value} {player.name}_mean)" for value in values]
        played = [value for value, p in zip(values, player.strategy, strict=True) if p]
        losses += [f"(- {better} {value})" for value in played for better in values]
        entries = list(chain(*player.payoffs))
        spread = f"(- {real(max(entries))} {real(min(entries))})"
        bounds.append(times(claim.delta, times(1 - claim.delta / 2, spread)))
    suspects = [
        _not_greatest(gains, claim.regret, "regret"),
        _not_greatest(losses, claim.support_regret, "support regret"),
        _not_greatest(bounds, claim.regret_bound, "regret bound"),
    ]
    sink.require_unsat(counterexample_query(claim.where, "a figure is wrong", suspects, definitions=definitions))
    return claim


def _wrong_strategies(claim: NashClaim) -> Iterator[Suspect]:
    for player, _ in claim.pairings:
        buying = [real(claim.equilibrium.q[agent]) for agent in player.agents]
        for number, (q, stated) in enumerate(zip(buying, player.strategy, strict=True), 1):
            words = f"the probability of {player.name} {number} is not {show(stated)}"
            yield f"(distinct {q} {times(stated, total(buying))})", words


def _not_greatest(terms: list[str], stated: Fraction, what: str) -> Suspect:
    above = some(f"(> {term} {real(stated)})" for term in terms)
    below = every(f"(< {term} {real(stated)})" for term in terms)
    return some([above, below]), f"the {what} is not {show(stated)}"
