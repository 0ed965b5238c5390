"""Trusted: reads a certificate as the problem and the claim of SignedSpec.v, and words what was proved of it."""

from collections.abc import Iterator, Sequence
from decimal import ROUND_CEILING
from fractions import Fraction

from verifier.coq import statement
from verifier.coq.customers import customers_of, probabilities_of, profile_of
from verifier.coq.generated import signed_checker
from verifier.coq.generated import signed_spec as spec
from verifier.coq.generated.network_spec import Profile
from verifier.coq.network import Network
from verifier.coq.records import Record
from verifier.coq.statement import named, rounded, shown


class Statement(statement.Statement[spec.Claim]):
    """The conclusion makes the one claim. It is about the profile, or says that there is no equilibrium."""

    checker = signed_checker

    def __init__(self, header: Record, network: Network) -> None:
        super().__init__(header, network)
        self.require_question(["price"], ["cost"])
        self.price = header.number("price")
        self.cost = header.number_or_zero("cost")
        self.profile: Profile | None = None

    def problem(self) -> spec.Problem:
        """The instance as the file states it, the price and the cost."""
        return spec.Problem(customers=customers_of(self.network), price=self.price, cost=self.cost)

    def claims(self, record: Record) -> Iterator[spec.Claim]:
        """The records of a tree of cases are only hints."""
        if record.type == "profile":
            self.profile = profile_of(record, self.network)
        if record.type != "conclusion":
            return
        if self.profile is None:
            yield spec.NoEquilibrium()
        elif record.number("residual") == 0:
            yield spec.Equilibrium(buying=self.profile, earned=record.number("revenue"))
        else:
            residual = record.number("residual")
            yield spec.NearEquilibrium(buying=self.profile, residual=residual, earned=record.number("revenue"))

    def headlines(self, proved: Sequence[spec.Claim]) -> dict[str, object]:
        """Where there is no equilibrium, there are no probabilities."""
        (claim,) = proved
        if isinstance(claim, spec.NoEquilibrium):
            return {"price": self.price, "probabilities": None}
        return {
            "price": self.price,
            "probabilities": probabilities_of(claim.buying),
            "residual": claim.residual if isinstance(claim, spec.NearEquilibrium) else Fraction(0),
            "revenue": claim.earned,
        }

    def summary(self, proved: Sequence[spec.Claim], list_agents: bool) -> Iterator[str]:
        """The price and the money, what is not claimed, and on request each agent."""
        (claim,) = proved
        at = f"At the price {shown(self.price)}"
        if isinstance(claim, spec.NoEquilibrium):
            yield f"{at} there is no equilibrium."
            return
        money = f"expected {'revenue' if self.cost == 0 else 'profit'} is {shown(claim.earned)}"
        if isinstance(claim, spec.Equilibrium):
            yield f"{at} the file's probabilities are an equilibrium, whose {money}."
            yield "Other equilibria may earn more or less."
        else:
            yield f"{at} and the file's probabilities, the {money}."
            yield f"Each is within {rounded(claim.residual, ROUND_CEILING)} of the best response to the others."
            yield "They are no equilibrium. It is not proved that one is near, or that there is one."
        if self.cost != 0:
            yield f"Each sale costs {shown(self.cost)}."
        if list_agents:
            for agent, probability in zip(self.network.agents, probabilities_of(claim.buying), strict=True):
                yield f"Agent {named(agent.id)} buys with the probability {shown(probability)}."
