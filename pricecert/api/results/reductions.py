"""What the two reductions map back: mixed strategies for a game, and a minimum vertex cover."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from pricecert.answers.base import Reduction
from pricecert.answers.rounding import at_most
from pricecert.answers.words import counted, label
from pricecert.api.results.base import Result
from pricecert.report.summary import Line, Listing, Summary, Table
from verifier.kinds.nash.claim import NashClaim
from verifier.kinds.vertex_cover.walk import CoverFacts
from verifier.model.numbers import show


class NashResult(Result):
    """`instance` is the gadget. `row` and `column` list probabilities in the order of the game's strategies."""

    def __init__(self, answer: Reduction) -> None:
        super().__init__(answer)
        claim = self._facts = answer.verified.facts_of(NashClaim)
        self.row, self.column = list(claim.row.strategy), list(claim.column.strategy)
        self.regret, self.support_regret, self.regret_bound = claim.regret, claim.support_regret, claim.regret_bound
        self.delta = claim.delta

    def _figures(self) -> dict[str, Any]:
        game = self._facts.game
        keys = "row", "column", "regret", "support_regret", "regret_bound", "delta"
        return {key: getattr(self, key) for key in keys} | {
            "strategies": {"row": game.rows, "column": game.columns},
            "game": {"A": game.a, "B": game.b},
        }

    def _summarise(self) -> Summary:
        game = self._facts.game
        m, n = game.shape
        claim = (
            f"An {'approximate' if self.regret else 'exact'} Nash equilibrium of the {m} x {n} game, "
            f"with regret {'at most ' * bool(self.regret)}{at_most(self.regret)} in the game's own payoffs."
        )
        lines: list[Line] = [
            claim,
            _played("row", game.rows, self.row),
            _played("column", game.columns, self.column),
            f"No strategy played loses more than {at_most(self.support_regret)} against a best response; "
            f"the bound for delta = {show(self.delta)} is {at_most(self.regret_bound)}.",
            f"It comes from an exact equilibrium of the gadget, {len(self.instance):,} agents at price 0.5.",
        ]
        return Summary(claim, lines)

    def _table(self) -> Table:
        game = self._facts.game
        players = ("row", game.rows, self.row), ("column", game.columns, self.column)
        rows = [
            (player, name or str(place), probability)
            for player, names, strategy in players
            for place, (name, probability) in enumerate(zip(names, strategy, strict=True), 1)
        ]
        return Table(["player", "strategy", "probability"], rows)


def _played(player: str, names: Sequence[str], strategy: list[Fraction]) -> Listing:
    """Strategies by position, since names may be empty or repeated, and by name where that says more."""
    played = [k for k, probability in enumerate(strategy) if probability]
    labels = [f"{k + 1}" if names[k] in ("", f"{k + 1}") else f"{k + 1} ({names[k]})" for k in played]
    return Listing.of(f"The {player} player plays:", labels, lambda row: show(strategy[played[row]]))


class VertexCoverResult(Result):
    """`instance` is the gadget. `cover` names vertices as text, in the graph's order."""

    def __init__(self, answer: Reduction) -> None:
        super().__init__(answer)
        self._facts = answer.verified.facts_of(CoverFacts)
        names = self._facts.graph.vertices
        self.cover = [names[vertex] for vertex in self._facts.cover]
        self.revenue = self._facts.offer.revenue

    def _figures(self) -> dict[str, Any]:
        graph = self._facts.graph
        return {
            "cover": self.cover,
            "revenue": self.revenue,
            "vertices": len(graph.vertices),
            "edges": len(graph.edges),
            "upper_bound_by": "search" if self._facts.searched else "theorem",
        }

    def _summarise(self) -> Summary:
        graph, size = self._facts.graph, len(self.cover)
        loops = sum(u == v for u, v in graph.edges)
        theorem = (
            "Theorem 4.3 (proved in Coq), since the cover is minimum" if graph.edges else "each agent's value of 1"
        )
        upper = "a search of all its pricings" if self._facts.searched else theorem
        lines = [
            f"A minimum vertex cover has {size} of the graph's {len(graph.vertices)} vertices: "
            f"{', '.join(map(label, self.cover)) or 'none'}.",
            f"The graph has {counted(len(graph.edges), 'distinct edge')}"
            + (f", including {counted(loops, 'self-loop')}." if loops else "."),
            f"The gadget's best revenue is {show(self.revenue)} = |V'| - |C| = {len(self.instance)} - {size}.",
            f"  At least that: {counted(size, 'agent')} at price 0 and the rest at price 1 earn it.",
            f"  At most that: by {upper}.",
        ]
        if not graph.edges:
            lines.append("The paper's gadget needs an edge; without one, the vertices' agents are worth 1.")
        return Summary(lines[0], lines)

    def _table(self) -> Table:
        chosen = set(self.cover)
        return Table(["vertex", "in_cover"], ((name, name in chosen) for name in self._facts.graph.vertices))
