"""Untrusted: turns the records of the kind `personal` into the checker's steps, and says why one failed."""

from collections.abc import Iterator

from verifier.coq.generated import spec
from verifier.coq.generated.personal_checker import Ask, BoundAll, Enclose, Setting, least_earned
from verifier.coq.generated.personal_spec import BuyAtLeast, Claim, NoneEarnMore
from verifier.coq.hinting import Layout
from verifier.coq.kernel import Machine
from verifier.coq.network import Network
from verifier.coq.one_price.routes import NOT_A_BARRIER, NOT_A_LIFT, Route, Workload
from verifier.coq.personal import all_prices
from verifier.coq.personal.statement import prices_of
from verifier.coq.records import Record, require
from verifier.coq.statement import shown

UPDATE = "agents bytes values"
FIELDS = {"offer": "prices unit", "climb": UPDATE, "barrier": UPDATE, "reached": "", "conclusion": "revenue"}
NEAR, FAR = "(climb )*reached ", "barrier "


class Hints:
    def __init__(self, header: Record, network: Network, machine: Machine) -> None:
        require(header.integer("version") >= 3, f"version {header.integer('version')} has no such kind or terms")
        self.network, self.machine = network, machine
        self.setting: Setting = machine.setting
        problem = self.setting.question
        self.optimistic = isinstance(problem.side_of, spec.Optimistic)
        lower, upper = (FAR, NEAR) if self.optimistic else (NEAR, FAR)
        self.layout = Layout(FIELDS | all_prices.FIELDS, f"offer {lower}({upper})?{all_prices.ORDER}conclusion ")
        self.bound = all_prices.AllPrices(self.setting.worst_network, problem.sale_cost, self.optimistic)
        self.workload = Workload(self.setting.worst_rows)
        self.route = self._new_route()

    def read(self, record: Record) -> None:
        self.layout.check(record)
        match record.type:
            case "offer":
                self.machine.advance(Ask(prices_of(record, self.network)))
            case "climb":
                self.route.climb(record)
            case "reached":
                self._enclose(self.optimistic, NOT_A_LIFT)
            case "barrier":
                self.route.barrier(record)
                self._enclose(not self.optimistic, NOT_A_BARRIER)
            case "quadratic" | "narrow":
                self.bound.read(record)
            case "separate":
                self.proof = self.bound.proof(record)
                self.machine.advance(BoundAll(self.proof))
            case "conclusion":
                require(record.number("revenue") >= 0, "the revenue is below 0")

    def _new_route(self) -> Route:
        route = Route(self.setting.worst_rows, self.workload)
        route.restart(self.setting.question.lowest)
        return route

    def _enclose(self, upper: bool, failure: str) -> None:
        before = self.machine.state
        self.machine.advance(Enclose(tuple(leg.step for leg in self.route.take())))
        after, self.route = self.machine.state, self._new_route()
        require(after.most is not before.most if upper else after.fewest is not before.fewest, failure)

    def lead_to(self, claim: Claim) -> tuple[()]:
        return ()

    def offers(self, record: Record) -> Iterator[Claim]:
        if record.type == ("barrier" if self.optimistic else "reached"):
            state = self.machine.state
            yield BuyAtLeast(state.paid, state.fewest.numerators, state.fewest.common_denominator)

    def failure(self, claim: Claim) -> str:
        if isinstance(claim, NoneEarnMore):
            return self.bound.failure(self.proof)
        return f"the prices are only proved to earn {shown(least_earned(self.setting, self.machine.state))}"
