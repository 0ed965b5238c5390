"""Untrusted: holds a file of the kind `signed` to its form, follows its tree of cases, and says why a claim failed."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from verifier.coq.generated import dead_ends, demand, profiles, signed_checker
from verifier.coq.generated import signed_spec as spec
from verifier.coq.generated.network_spec import Customer, Profile
from verifier.coq.hinting import Layout
from verifier.coq.kernel import Machine
from verifier.coq.network import Network
from verifier.coq.records import Record, require
from verifier.coq.statement import named, shown
from verifier.errors import Refuted

RESIDUAL_LIMIT = Fraction(1, 10**9)
TREE = {"split": "agent", "dead-end": "agents multipliers", "conclusion": ""}
PROFILE = {"profile": "probabilities", "conclusion": "residual revenue"}


def profile_fault(
    network: Network, customers: Sequence[Customer], price: Fraction, profile: Profile, residual: Fraction
) -> str | None:
    """Why the profile does not have this residual, if it does not."""
    for agent, numerator in zip(network.agents, profile.numerators, strict=True):
        if numerator > profile.common_denominator:
            return f"the agent {named(agent.id)} would buy with probability above 1"
    gaps = profiles.gaps(demand.buyers_of(tuple(customers)), price, profile)
    if max(gaps) == residual:
        return None
    furthest = network.agents[gaps.index(max(gaps))]
    return (
        f"the residual of the profile is not {shown(residual)}: "
        f"the agent {named(furthest.id)} is furthest from its best response, by {shown(max(gaps))}"
    )


class Hints:
    def __init__(self, header: Record, network: Network, machine: Machine) -> None:
        self.network, self.machine = network, machine
        self.problem: spec.Problem = machine.setting
        require("cost" not in header.keys or header.integer("version") >= 2, "version 1 has no cost")
        require(self.problem.cost >= 0, "the cost is negative")
        self.layout: Layout | None = None

    def read(self, record: Record) -> None:
        if self.layout is None:
            has_profile = record.type == "profile"
            self.layout = Layout(PROFILE, "profile conclusion ") if has_profile else Layout(TREE, ".*")
        self.layout.check(record)
        if record.type == "split":
            self._split(record)
        elif record.type == "dead-end":
            self._dead_end(record)
        elif "residual" in record.keys:
            self._check_residual(record.number("residual"))

    def lead_to(self, claim: spec.Claim) -> tuple[()]:
        return ()

    def offers(self, record: Record) -> Iterator[spec.Claim]:
        return iter(())

    def failure(self, claim: spec.Claim) -> str:
        if isinstance(claim, spec.NoEquilibrium):
            return "the tree ends before every case is ruled out"
        problem = self.problem
        residual = claim.residual if isinstance(claim, spec.NearEquilibrium) else Fraction(0)
        fault = profile_fault(self.network, problem.customers, problem.price, claim.buying, residual)
        earned = signed_checker.profit_of(problem, claim.buying)
        return fault or f"the revenue is {shown(earned)}, not {shown(claim.earned)}"

    def _check_residual(self, residual: Fraction) -> None:
        require(0 <= residual < RESIDUAL_LIMIT, f"the residual must be from 0 to below {shown(RESIDUAL_LIMIT)}")
        has_negative = any(weight < 0 for weight in self.network.weights)
        require(has_negative or not residual, "with no negative weight, a small residual proves nothing: it must be 0")

    def _branch(self) -> tuple[dead_ends.Case, ...]:
        require(self.machine.state.pending, "every case is ruled out already")
        return self.machine.state.pending[0]

    def _name(self, agent: int) -> str:
        return f"the agent {named(self.network.agents[agent].id)}"

    def _split(self, record: Record) -> None:
        agent = record.index("agent", len(self.network.agents))
        require(self._branch()[agent] == dead_ends.Unsplit(), f"{self._name(agent)} is split a second time")
        self.machine.advance(signed_checker.Split(agent))

    def _dead_end(self, record: Record) -> None:
        agents, branch = record.agents("agents", len(self.network.agents)), self._branch()
        terms = tuple(zip(agents, record.numbers("multipliers", len(agents)), strict=True))
        for agent, multiplier in terms:
            name = self._name(agent)
            require(branch[agent] != dead_ends.Unsplit(), f"{name} has a multiplier but has not been split")
            require(multiplier != 0, f"{name} is listed with the multiplier 0")
            require(dead_ends.has_right_sign(branch[agent], multiplier), f"the multiplier of {name} has the wrong sign")
        before = self.machine.state
        self.machine.advance(signed_checker.DeadEnd(terms))
        if self.machine.state is before:
            most = dead_ends.greatest_sum(self.problem.customers, self.problem.price, branch, terms)
            raise Refuted(f"this case is not ruled out: the weighted slacks can sum to {shown(most)}")
