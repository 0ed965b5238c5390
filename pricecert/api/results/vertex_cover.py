"""A minimum vertex cover, and the best pricing of the gadget that it came from."""

from typing import Any

from pricecert.api.results.base import Result, Table
from pricecert.report.phrases import counted, label
from verifier.check import Verified
from verifier.kinds.vertex_cover.walk import CoverFacts
from verifier.model.numbers import number_text, show


class VertexCoverResult(Result):
    """`instance` is the gadget. `cover` names vertices as text, in the graph's order."""

    def __init__(self, verified: Verified) -> None:
        super().__init__(verified)
        self._facts = verified.facts_of(CoverFacts)
        names = self._facts.graph.vertices
        self.cover = [names[vertex] for vertex in self._facts.cover]
        self.revenue = self._facts.offer.revenue

    def _figures(self) -> dict[str, Any]:
        graph = self._facts.graph
        return {
            "cover": self.cover,
            "revenue": number_text(self.revenue),
            "vertices": len(graph.vertices),
            "edges": len(graph.edges),
            "upper_bound_by": "search" if self._facts.searched else "theorem",
        }

    def _summary(self) -> list[str]:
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
        return lines

    def _claim(self) -> str:
        return self._summary()[0]

    def _table(self) -> Table:
        chosen = set(self.cover)
        return ["vertex", "in_cover"], ((name, name in chosen) for name in self._facts.graph.vertices)
