"""Trusted: reads a certificate as the problem and the claims of CoverSpec.v, and words what was proved of it."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from verifier.coq import statement
from verifier.coq.customers import customers_of
from verifier.coq.generated import cover_checker
from verifier.coq.generated import cover_spec as spec
from verifier.coq.network import Network
from verifier.coq.partition.statement import PricingClaims
from verifier.coq.records import Record, require
from verifier.coq.statement import last, named, shown
from verifier.errors import Refuted

MAX_VERTICES = 150


class Statement(statement.Statement[spec.Claim]):
    """The header holds the graph. The claims about its cover come at the conclusion, when the tree is over."""

    checker = cover_checker
    ill_formed = "the edges must be in increasing order, and the gadget has no negative influence"

    def __init__(self, header: Record, network: Network) -> None:
        super().__init__(header, network)
        self.require_question(["vertices", "lower_ends", "upper_ends"])
        self.names = header.texts("vertices")
        count = len(self.names)
        require(1 <= count <= MAX_VERTICES, f"'vertices' must hold 1 to {MAX_VERTICES} names")
        require(len(set(self.names)) == count, "two vertices have the same name")
        lower_ends = header.indices("lower_ends", count)
        upper_ends = header.indices("upper_ends", count, len(lower_ends))
        self.edges = tuple(zip(lower_ends, upper_ends, strict=True))
        self.pricing = PricingClaims(network)
        self.revenue: Fraction | None = None
        self.cover: tuple[int, ...] | None = None

    def problem(self) -> spec.Problem:
        """The graph, and the instance that should be its gadget."""
        return spec.Problem(vertex_count=len(self.names), edges=self.edges, customers=customers_of(self.network))

    def claims(self, record: Record) -> Iterator[spec.Claim]:
        """The offer and any search claim what they do in the kind `partition`."""
        for claim in self.pricing.claims(record):
            yield spec.Pricing(claim)
        if record.type == "earns":
            self.revenue = record.number("revenue")
        if record.type == "cover":
            self.cover = record.agents("vertices", len(self.names))
        if record.type == "conclusion":
            if self.cover is None or self.revenue is None:
                raise Refuted("the cover or the revenue is missing")
            yield spec.MinimumCover(vertices=self.cover)
            yield spec.BestRevenue(vertices=self.cover, revenue=self.revenue)

    def headlines(self, proved: Sequence[spec.Claim]) -> dict[str, object]:
        """The edges and the cover name vertices by position."""
        return {
            "vertices": self.names,
            "edges": self.edges,
            "cover": last(proved, spec.MinimumCover).vertices,
            "revenue": last(proved, spec.BestRevenue).revenue,
        }

    def summary(self, proved: Sequence[spec.Claim], list_agents: bool) -> Iterator[str]:
        """The cover and the revenue, and on request the graph's edges."""
        cover = last(proved, spec.MinimumCover).vertices
        revenue = last(proved, spec.BestRevenue).revenue
        chosen = ", ".join(named(self.names[vertex]) for vertex in cover) or "none"
        yield f"A minimum cover of the file's graph has {len(cover)} of its {len(self.names)} vertices: {chosen}."
        yield f"Edges of the graph: {len(self.edges):,}."
        yield f"The instance is the graph's gadget. The most that two groups earn from it is {shown(revenue)}."
        yield "The price 0 for the agents of the cover's vertices, and 1 for all others, earns that."
        yield "The equilibrium is the pessimistic one."
        if list_agents:
            for one, other in self.edges:
                yield f"An edge joins {named(self.names[one])} and {named(self.names[other])}."
