"""Mixed strategies for a two-player game, from an equilibrium of its gadget."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from pricecert.api.results.base import Result, Table
from pricecert.report.phrases import table
from pricecert.report.rounding import at_most
from verifier.check import Verified
from verifier.kinds.nash.claim import NashClaim
from verifier.model.numbers import number_text, show


class NashResult(Result):
    """`instance` is the gadget. `row` and `column` list probabilities in the order of the game's strategies."""

    def __init__(self, verified: Verified) -> None:
        super().__init__(verified)
        claim = self._facts = verified.facts_of(NashClaim)
        self.row, self.column = list(claim.row.strategy), list(claim.column.strategy)
        self.regret, self.support_regret, self.regret_bound = claim.regret, claim.support_regret, claim.regret_bound
        self.delta = claim.delta

    def _figures(self) -> dict[str, Any]:
        claim, game = self._facts, self._facts.game
        return {
            "row": _texts(claim.row.strategy),
            "column": _texts(claim.column.strategy),
            "regret": number_text(claim.regret),
            "support_regret": number_text(claim.support_regret),
            "regret_bound": number_text(claim.regret_bound),
            "delta": number_text(claim.delta),
            "strategies": {"row": list(game.rows), "column": list(game.columns)},
            "game": {"A": list(map(_texts, game.a)), "B": list(map(_texts, game.b))},
        }

    def _summary(self) -> list[str]:
        claim, game = self._facts, self._facts.game
        m, n = game.shape
        return [
            f"An {'approximate' if claim.regret else 'exact'} Nash equilibrium of the {m} x {n} game, "
            f"with regret {'at most ' * bool(claim.regret)}{at_most(claim.regret)} in the game's own payoffs.",
            "The row player plays:",
            *_played(game.rows, claim.row.strategy),
            "The column player plays:",
            *_played(game.columns, claim.column.strategy),
            f"No strategy played loses more than {at_most(claim.support_regret)} against a best response; "
            f"the bound for delta = {show(claim.delta)} is {at_most(claim.regret_bound)}.",
            f"It comes from an exact equilibrium of the gadget, {len(self.instance):,} agents at price 0.5.",
        ]

    def _claim(self) -> str:
        return self._summary()[0]

    def _open_gap(self) -> Fraction:
        return self.regret

    def _table(self) -> Table:
        game = self._facts.game
        players = ("row", game.rows, self.row), ("column", game.columns, self.column)
        rows = [
            (player, name or str(place), probability)
            for player, names, strategy in players
            for place, (name, probability) in enumerate(zip(names, strategy, strict=True), 1)
        ]
        return ["player", "strategy", "probability"], rows


def _texts(numbers: Sequence[Fraction]) -> list[str]:
    return list(map(number_text, numbers))


def _played(names: Sequence[str], strategy: list[Fraction]) -> list[str]:
    """Strategies by position, since names may be empty or repeated, and by name where that says more."""
    played = [k for k, probability in enumerate(strategy) if probability]
    labels = [f"{k + 1}" if names[k] in ("", f"{k + 1}") else f"{k + 1} ({names[k]})" for k in played]
    return table(labels, lambda line: show(strategy[played[line]]))
