"""Untrusted: holds a file of the kind `vertex-cover` to its form, follows its tree, and says why a claim failed."""

from collections.abc import Iterator
from itertools import accumulate, chain, pairwise

from verifier.coq.generated import branching, graph_gadget, partition_checker
from verifier.coq.generated import cover_checker as checker
from verifier.coq.generated import cover_spec as spec
from verifier.coq.hinting import Layout
from verifier.coq.kernel import Machine
from verifier.coq.network import Network
from verifier.coq.partition import pricing
from verifier.coq.records import Record, require
from verifier.coq.statement import named
from verifier.errors import Refuted

FIELDS = {"cover": "vertices", "branch": "vertex", "dominates": "vertex over", "cliques": "vertices sizes"}
ORDER = f"offer {pricing.POINT}earns cover (branch |dominates |cliques )++({pricing.SEARCH})?conclusion "
NOT_THE_GADGET = "the instance is not the graph's gadget"


class Hints:
    def __init__(self, header: Record, network: Network, machine: Machine) -> None:
        self.network, self.machine, self.names = network, machine, header.texts("vertices")
        self.problem: spec.Problem = machine.setting.question
        self._check_ids()
        self.layout = Layout(pricing.FIELDS | FIELDS | {"conclusion": ""}, ORDER)
        self.pricing = pricing.Pricing(
            spec.seller(self.problem),
            network,
            lambda: machine.state.pricing,
            lambda step: machine.advance(checker.Price(step)),
        )
        self.cover: tuple[int, ...] = ()

    def read(self, record: Record) -> None:
        self.layout.check(record)
        self.pricing.read(record)
        if record.type == "cover":
            self.cover = record.agents("vertices", len(self.names))
        elif record.type == "search":
            require(record.number("bound") == self.pricing.revenue, "the bound is not the revenue")
        elif record.type == "branch":
            self.machine.advance(checker.Apply(checker.BranchOn(self._undecided(record, "vertex"))))
        elif record.type == "dominates":
            self._dominates(record)
        elif record.type == "cliques":
            self._cliques(record)

    def lead_to(self, claim: spec.Claim) -> partition_checker.Advice:
        if isinstance(claim, spec.Pricing):
            return self.pricing.lead_to(claim.pricing_claim)
        return partition_checker.NoAdvice()

    def offers(self, record: Record) -> Iterator[spec.Claim]:
        return iter(())

    def failure(self, claim: spec.Claim) -> str:
        if isinstance(claim, spec.Pricing):
            return self.pricing.failure(claim.pricing_claim)
        for edge in self.problem.edges:
            if not checker.touches(claim.vertices, edge):
                return f"the edge between {self._name(edge[0])} and {self._name(edge[1])} is not covered"
        if isinstance(claim, spec.MinimumCover):
            return "the tree ends before it covers every branch"
        for position, agent in enumerate(self.network.agents):
            if not graph_gadget.plays_role(self.problem, position):
                return f"{NOT_THE_GADGET}: the agent {named(agent.id)} has another value or other influences"
        return f"the offer must earn exactly |V'| - |C| = {len(self.network.agents) - len(claim.vertices)}"

    def _check_ids(self) -> None:
        found, due = len(self.network.agents), graph_gadget.gadget_size(self.problem)
        require(found == due, f"{NOT_THE_GADGET}: it has {found:,} agents, not {due:,}")
        require(all(lower <= upper for lower, upper in self.problem.edges), "each edge has its lower end first")
        ids = chain(
            (f"vertex {name}" for name in self.names),
            (f"edge {number}" for number in range(len(self.problem.edges))),
            (f"crowd {number}" for number in range(len(self.names) ** 3)),
        )
        is_named = all(
            agent.id == id and agent.group is None for agent, id in zip(self.network.agents, ids, strict=True)
        )
        require(is_named, f"{NOT_THE_GADGET}: its agents have other ids, or have groups")

    def _name(self, vertex: int) -> str:
        return f"the vertex {named(self.names[vertex])}"

    def _branch(self) -> branching.Branch:
        require(self.machine.state.pending, "no branch is left")
        return self.machine.state.pending[0]

    def _undecided(self, record: Record, key: str) -> int:
        vertex = record.index(key, len(self.names))
        require(self._branch().undecided[vertex], f"{self._name(vertex)} is already decided")
        return vertex

    def _takes(self, rule: checker.Rule) -> bool:
        before = self.machine.state
        self.machine.advance(checker.Apply(rule))
        return self.machine.state is not before

    def _dominates(self, record: Record) -> None:
        vertex, other = self._undecided(record, "vertex"), self._undecided(record, "over")
        cause = f"{self._name(vertex)} is not joined to {self._name(other)} and all its neighbours"
        require(self._takes(checker.Dominates(vertex, other)), cause)

    def _cliques(self, record: Record) -> None:
        vertices, branch = record.indices("vertices", len(self.names)), self._branch()
        sizes = record.indices("sizes", len(vertices) + 1)
        fit = sum(sizes) == len(vertices) and min(sizes, default=2) >= 2
        require(fit, "the sizes must be 2 or more and add up to the number of vertices listed")
        cliques = tuple([vertices[start:end] for start, end in pairwise([0, *accumulate(sizes)])])
        if not self._takes(checker.Cliques(cliques)):
            are_disjoint = branching.are_disjoint(len(self.names), branch, cliques)
            require(are_disjoint, "the cliques must be disjoint and hold undecided vertices only")
            raise Refuted("two vertices are in one clique but not joined")
        least = branching.needed(branch, cliques)
        cause = f"this shows only that a cover here has {least} vertices or more, not {len(self.cover)}"
        require(least >= len(self.cover), cause)
