"""The exact engine: the gadget's equilibrium, the strategies that it gives, and their regret."""

from fractions import Fraction

from verifier.errors import Refuted
from verifier.format.certificate import Certificate
from verifier.kinds.nash.claim import NashClaim, Player, read_claim
from verifier.kinds.signed.exact import check_outcome
from verifier.model.numbers import show


def check(certificate: Certificate) -> NashClaim:
    claim = read_claim(certificate)
    check_outcome(claim.equilibrium)
    for player, _ in claim.pairings:
        _check_strategy(claim, player)
    regrets = [_regrets(player, other) for player, other in claim.pairings]
    spread = max(max(map(max, player.payoffs)) - min(map(min, player.payoffs)) for player, _ in claim.pairings)
    for what, derived, claimed in (
        ("regret", max(mean for mean, _ in regrets), claim.regret),
        ("support regret", max(worst for _, worst in regrets), claim.support_regret),
        ("regret bound", (2 * claim.delta - claim.delta**2) * spread / 2, claim.regret_bound),
    ):
        if derived != claimed:
            raise Refuted(f"{claim.where}: the {what} is {show(derived)}, not {show(claimed)}")
    return claim


def _check_strategy(claim: NashClaim, player: Player) -> None:
    # The sum is at least 1/2 in an equilibrium of the gadget: no judge stops a best strategy.
    buying = [claim.equilibrium.q.numerators[agent] for agent in player.agents]
    for number, (share, stated) in enumerate(zip(buying, player.strategy, strict=True), 1):
        if stated != (due := Fraction(share, sum(buying))):
            raise Refuted(
                f"{claim.where}: the equilibrium plays {player.name} {number} with probability {show(due)}, "
                f"not {show(stated)}"
            )


def _regrets(player: Player, other: Player) -> tuple[Fraction, Fraction]:
    """What the player loses against a best response: on average, and with the worst strategy that it plays."""
    values = [sum(x * y for x, y in zip(row, other.strategy, strict=True)) for row in player.payoffs]
    losses = [(p, max(values) - value) for p, value in zip(player.strategy, values, strict=True) if p]
    return Fraction(sum(p * loss for p, loss in losses)), Fraction(max(loss for _, loss in losses))
