"""Reads a vertex-cover certificate. Claims about pricing go to an engine; those about the graph are checked here."""

from collections.abc import Callable
from dataclasses import dataclass

from verifier.format.certificate import Certificate
from verifier.format.record import Record
from verifier.kinds.partition.merging import Merged
from verifier.kinds.partition.steps import ChosenPrices, Engine
from verifier.kinds.partition.walk import walk_bound, walk_offer
from verifier.kinds.vertex_cover.graph import Graph, require_gadget
from verifier.kinds.vertex_cover.minimum import walk_minimum
from verifier.model.numbers import show


@dataclass(frozen=True)
class CoverFacts:
    """`cover` is a minimum one, and the gadget's optimum is `offer.revenue`.

    If `searched`, the upper bound was also proved on the gadget itself, with no appeal to Theorem 4.3.
    """

    graph: Graph
    cover: list[int]
    offer: ChosenPrices
    searched: bool

    def headlines(self) -> dict[str, object]:
        return {
            "vertices": tuple(self.graph.vertices),
            "edges": tuple(self.graph.edges),
            "cover": tuple(self.cover),
            "revenue": self.offer.revenue,
        }


def walk(certificate: Certificate, make_engine: Callable[[Merged], Engine]) -> CoverFacts:
    header, instance = certificate.claim("vertices", "lower_ends", "upper_ends"), certificate.instance
    graph = Graph.read(header)
    require_gadget(header, graph, instance)
    reader, engine = certificate.reader(), make_engine(Merged.of(instance))
    offer = walk_offer(reader, engine, optimistic=False, count=2)
    record = reader.take("cover", "vertices")
    cover = record.agents("vertices", len(graph.vertices))
    _require_cover(record, graph, set(cover))
    if offer.revenue != len(instance) - len(cover) or not offer.exact:
        record.refuse(f"the offer must earn exactly |V'| - |C| = {len(instance) - len(cover)}")
    if cover != _mapped_back(graph, engine.merged, offer):
        record.refuse("this is not the cover that the agents who pay nothing stand for")
    walk_minimum(reader, graph, len(cover))
    searched = reader.peek().type == "search"
    if searched:
        record = reader.peek()
        if (bound := walk_bound(reader, engine, optimistic=False, count=2)) != offer.revenue:
            record.refuse(f"the bound, {show(bound)}, is not the revenue, {show(offer.revenue)}")
    reader.conclusion()
    return CoverFacts(graph, cover, offer, searched)


def _require_cover(record: Record, graph: Graph, cover: set[int]) -> None:
    for u, v in graph.edges:
        if u not in cover and v not in cover:
            record.refuse(f"the edge between {graph.name(u)} and {graph.name(v)} is not covered")


def _mapped_back(graph: Graph, merged: Merged, offer: ChosenPrices) -> list[int]:
    """A vertex's agent stands for the vertex, and an edge's agent for its lower end."""
    meanings = [*range(len(graph.vertices)), *(lower for lower, _ in graph.edges)]
    return sorted(
        {vertex for agent, vertex in enumerate(meanings) if not offer.prices[offer.groups[merged.places[agent]]]}
    )
