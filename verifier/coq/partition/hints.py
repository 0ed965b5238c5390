"""Untrusted: holds a file of the kind `partition` to its form. `pricing.py` takes the steps."""

from collections.abc import Iterator

from verifier.coq.generated import partition_spec as spec
from verifier.coq.generated.partition_checker import Advice, Bounded, OnAllPrices
from verifier.coq.hinting import Layout
from verifier.coq.kernel import Machine
from verifier.coq.network import Network
from verifier.coq.partition.pricing import FIELDS, OFFER, SEARCH, Pricing
from verifier.coq.personal import all_prices
from verifier.coq.records import Record, require
from verifier.errors import Refuted


class Hints:
    def __init__(self, header: Record, network: Network, machine: Machine) -> None:
        version = header.integer("version")
        require("cost" not in header.keys or version >= 3, f"version {version} has no such kind or terms")
        self.epsilon = header.number("epsilon")
        require(0 <= self.epsilon < 1, "epsilon is not at least 0 and below 1")
        fields = FIELDS | {"conclusion": "within_epsilon"} | (all_prices.FIELDS if version >= 3 else {})
        self.layout = Layout(fields, f"{OFFER}(pairs |{SEARCH}|{all_prices.ORDER})conclusion ")
        self.machine, problem = machine, machine.setting
        self.all_prices = all_prices.AllPrices(problem.customers, problem.cost, header.flag("optimistic"))
        self.pricing = Pricing(machine.setting, network, lambda: machine.state, machine.advance)

    def read(self, record: Record) -> None:
        self.layout.check(record)
        self.pricing.read(record)
        if record.type in ("quadratic", "narrow"):
            self.all_prices.read(record)
        elif record.type == "separate":
            proof, self.pricing.bound = self.all_prices.proof(record), record.number("bound")
            self.machine.advance(OnAllPrices(proof, self.pricing.bound))
            if not isinstance(self.machine.state, Bounded):
                raise Refuted(self.all_prices.failure(proof))
        elif record.type == "conclusion":
            within = self.pricing.revenue >= (1 - self.epsilon) * self.pricing.bound
            cause = f"the revenue is {'' if within else 'not '}within epsilon of the bound"
            require(record.flag("within_epsilon") == within, cause)

    def lead_to(self, claim: spec.Claim) -> Advice:
        return self.pricing.lead_to(claim)

    def offers(self, record: Record) -> Iterator[spec.Claim]:
        return iter(())

    def failure(self, claim: spec.Claim) -> str:
        return self.pricing.failure(claim)
