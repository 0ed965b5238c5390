"""Untrusted: holds a file of the kind `nash` to its form, and says why a claim failed. The checker needs no steps."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import product

from verifier.coq.generated import game_gadget, nash_checker, profiles
from verifier.coq.generated import nash_spec as spec
from verifier.coq.hinting import Layout
from verifier.coq.kernel import Machine
from verifier.coq.network import Network
from verifier.coq.records import Record, require
from verifier.coq.signed.hints import profile_fault
from verifier.coq.statement import named, shown

FIELDS = {"profile": "probabilities", "conclusion": "revenue row column regret support_regret regret_bound"}
PRICE = Fraction(1, 2)
NOT_THE_GADGET = "the instance is not the gadget of this game"


def _gadget_ids(rows: int, columns: int) -> Iterator[str]:
    row_numbers, column_numbers = range(1, rows + 1), range(1, columns + 1)
    yield from (f"X{i}" for i in row_numbers)
    yield from (f"Y{k}" for k in column_numbers)
    yield from (f"U{i}_{j}" for i, j in product(row_numbers, repeat=2))
    yield from (f"V{i}_{j}" for i, j in product(column_numbers, repeat=2))


class Hints:
    def __init__(self, header: Record, network: Network, machine: Machine) -> None:
        self.network, self.layout = network, Layout(FIELDS, "profile conclusion ")
        self.problem: spec.Problem = machine.setting
        rows, columns = self.problem.row_count, self.problem.column_count
        parts = 2 * max(rows, columns) + 4
        require(0 < self.problem.delta <= Fraction(1, parts), f"delta must be above 0 and at most 1/{parts}")
        found = [(agent.id, agent.group) for agent in network.agents]
        due = [(name, None) for name in _gadget_ids(rows, columns)]
        require(found == due, f"{NOT_THE_GADGET}: its agents have other ids, are out of order, or have groups")

    def read(self, record: Record) -> None:
        self.layout.check(record)

    def lead_to(self, claim: spec.Claim) -> tuple[()]:
        return ()

    def offers(self, record: Record) -> Iterator[spec.Claim]:
        return iter(())

    def failure(self, claim: spec.Claim) -> str:
        if isinstance(claim, spec.FromGadget):
            return self._gadget_fault(claim)
        if isinstance(claim, spec.RegretBound):
            bound = nash_checker.bound_of(self.problem)
            if bound != claim.bound:
                return f"the regret bound is {shown(bound)}, not {shown(claim.bound)}"
            return f"the support regret {shown(claim.support_regret)} is above the bound {shown(bound)}"
        regret, support_regret = nash_checker.regrets(self.problem, claim.row, claim.column)
        if regret != claim.regret:
            return f"the regret is {shown(regret)}, not {shown(claim.regret)}"
        return f"the support regret is {shown(support_regret)}, not {shown(claim.support_regret)}"

    def _gadget_fault(self, claim: spec.FromGadget) -> str:
        problem = self.problem
        for agent, is_kept in zip(self.network.agents, game_gadget.roles_kept(problem), strict=True):
            if not is_kept:
                return f"{NOT_THE_GADGET}: the agent {named(agent.id)} has another interval or other influences"
        if fault := profile_fault(self.network, problem.customers, PRICE, claim.buying, Fraction(0)):
            return fault
        revenue = PRICE * profiles.sales(len(problem.customers), claim.buying)
        if revenue != claim.revenue:
            return f"the revenue is {shown(revenue)}, not {shown(claim.revenue)}"
        player = "column" if nash_checker.is_normalised(claim.buying, 0, problem.row_count, claim.row) else "row"
        return f"the {player} player's strategy is not the one that the equilibrium plays"
