"""The z3 and cvc5 engines: is there a strategy, a deviation or an equilibrium that belies the conclusion?"""

from collections.abc import Iterator
from fractions import Fraction
from itertools import chain, product
from operator import mul

from verifier.format.certificate import Certificate
from verifier.kinds.nash.claim import NashClaim, Player, read_claim
from verifier.kinds.signed.smt import check_outcome
from verifier.kinds.sweep.model import Profile
from verifier.kinds.sweep.setting import Setting
from verifier.model.numbers import show
from verifier.smt.prover import Sink
from verifier.smt.smtlib import Obligation, counterexample_query, define, every, real, some, times, total

Suspect = tuple[str, str]
# The search of all the gadget's equilibria is for so many strategies a player, and numbers of so many digits.
MAX_SEARCHED_STRATEGIES, MAX_SEARCHED_DIGITS = 3, 12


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
        (every(f"(< {gain} {real(claim.regret)})" for gain in gains), f"the regret is below {show(claim.regret)}"),
        _not_greatest(losses, claim.support_regret, "support regret"),
        _not_greatest(bounds, claim.regret_bound, "regret bound"),
    ]
    sink.require_unsat(counterexample_query(claim.where, "a figure is wrong", suspects, definitions=definitions))
    for player, other in claim.pairings:
        sink.require_unsat(_better_deviation(claim, player, other))
    sink.note("searched all mixed strategies for a deviation that gains more than the regret")
    if _is_small(claim):
        sink.require_unsat(_bad_equilibrium(claim))
        sink.note("searched all equilibria of the gadget for one that maps back above the regret bound")
    else:
        sink.note(
            f"did not search the gadget's other equilibria, which it does up to {MAX_SEARCHED_STRATEGIES} strategies "
            f"a player and {MAX_SEARCHED_DIGITS} digits"
        )
    return claim


def _better_deviation(claim: NashClaim, player: Player, other: Player) -> Obligation:
    mix = {f"mix{i}": f"{player.name} {i + 1}" for i in range(len(player.payoffs))}
    earns = (sum(map(mul, row, other.strategy), Fraction(0)) for row in player.payoffs)
    gain = total(times(x, f"(- {share} {real(p)})") for x, share, p in zip(earns, mix, player.strategy, strict=True))
    return counterexample_query(
        claim.where,
        f"the {player.name} player has a better deviation",
        [(f"(> {gain} {real(claim.regret)})", f"it gains more than the regret, {show(claim.regret)}")],
        reals=mix,
        given=[*(f"(<= 0.0 {share})" for share in mix), f"(= {total(mix)} 1.0)"],
    )


def _is_small(claim: NashClaim) -> bool:
    numbers = chain([claim.delta], *claim.game.a, *claim.game.b, claim.equilibrium.instance.weights)
    longest = max(max(abs(number.numerator), number.denominator) for number in numbers)
    return max(claim.game.shape) <= MAX_SEARCHED_STRATEGIES and longest < 10**MAX_SEARCHED_DIGITS


def _bad_equilibrium(claim: NashClaim) -> Obligation:
    """Theorem 4.1 for this game. It reads the instance as any other, so it trusts no construction of the gadget."""
    instance = claim.equilibrium.instance
    profile = Profile(Setting.uniform(instance, optimistic=False), "q", real(claim.equilibrium.price))
    q, suspects = profile.q, list[Suspect]()
    for player, other in claim.pairings:
        against = [q[agent] for agent in other.agents]
        suspects.append((f"(<= {total(against)} 0.0)", f"the {other.name} player has no strategy"))
        for (i, played), rival in product(enumerate(player.payoffs), player.payoffs):
            # The loss is above the bound, with both sides multiplied by the sum of the opponent's probabilities.
            excess = total(
                times(new - old - claim.regret_bound, y) for old, new, y in zip(played, rival, against, strict=True)
            )
            words = f"{player.name} {i + 1} is played, and loses more than {show(claim.regret_bound)}"
            suspects.append((f"(and (> {q[player.agents[i]]} 0.0) (> {excess} 0.0))", words))
    at_rest = (
        f"(and (<= 0.0 {x} 1.0) (not {profile.wants_more(i)}) (not {profile.wants_less(i)}))" for i, x in enumerate(q)
    )
    return counterexample_query(
        claim.where,
        "another equilibrium of the gadget maps back badly",
        suspects,
        reals={x: instance.name(agent) for agent, x in enumerate(q)},
        given=at_rest,
        definitions=profile.definitions,
    )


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
