"""Trusted: reads a certificate as the problem and the claims of PersonalSpec.v, and words what was proved of it."""

from collections.abc import Iterator, Sequence
from decimal import ROUND_CEILING, ROUND_FLOOR
from fractions import Fraction

from verifier.coq import statement
from verifier.coq.generated import personal_checker, spec
from verifier.coq.generated.personal_spec import BuyAtLeast, Claim, EarnAtLeast, NoneEarnMore
from verifier.coq.network import Network
from verifier.coq.one_price.statement import stated_agents
from verifier.coq.records import Record, require
from verifier.coq.statement import last, named, rounded, shown

MAX_TICKS = 10**15


def prices_of(offer: Record, network: Network) -> tuple[Fraction, ...]:
    """Each agent's price, which the record gives as a multiple of a unit."""
    unit = offer.number("unit")
    require(unit > 0, "the unit of the prices is not a positive decimal")
    return tuple([ticks * unit for ticks in offer.indices("prices", MAX_TICKS + 1, len(network.agents))])


class Statement(statement.Statement[Claim]):
    """What the offered prices earn, and a bound on all prices."""

    checker = personal_checker
    ill_formed = "this kind needs non-negative influence, a cost of 0 or more, and errors from 0 to 1"
    offered = (BuyAtLeast,)

    def __init__(self, header: Record, network: Network) -> None:
        super().__init__(header, network)
        self.require_question(["optimistic"], ["cost", "value_error", "weight_error"])
        self.optimistic = header.flag("optimistic")
        self.cost = header.number_or_zero("cost")
        self.value_error = header.number_or_zero("value_error")
        self.weight_error = header.number_or_zero("weight_error")
        self.asked: tuple[Fraction, ...] = ()

    def problem(self) -> spec.Problem:
        """The instance as the file states it, and the seller's terms. No claim speaks of an offset or a rate."""
        zero = Fraction(0)
        return spec.Problem(
            agents=stated_agents(self.network, lambda agent: (zero, zero)),
            side_of=spec.Optimistic() if self.optimistic else spec.Pessimistic(),
            sale_cost=self.cost,
            value_error=self.value_error,
            weight_error=self.weight_error,
            lowest=zero,
            highest=None,
            distributions=(),
        )

    def claims(self, record: Record) -> Iterator[Claim]:
        """What the offer earns is claimed at the conclusion, when its proof is over."""
        match record.type:
            case "offer":
                self.asked = prices_of(record, self.network)
            case "separate":
                yield NoneEarnMore(amount=record.number("bound"))
            case "conclusion":
                yield EarnAtLeast(asked=self.asked, amount=record.number("revenue"))

    def headlines(self, proved: Sequence[Claim]) -> dict[str, object]:
        """`lower` has the probabilities with which the agents buy at least."""
        earn = last(proved, EarnAtLeast)
        buy = last(proved, BuyAtLeast)
        require(buy.asked == earn.asked, "the buyers are proved at other prices than the offer's")
        return {
            "optimistic": self.optimistic,
            "prices": earn.asked,
            "lower": tuple([Fraction(value, buy.over) for value in buy.values]),
            "revenue": earn.amount,
            "revenue_bound": last(proved, NoneEarnMore).amount,
        }

    def summary(self, proved: Sequence[Claim], list_agents: bool) -> Iterator[str]:
        """The money, the question, and on request each agent's price."""
        earn = last(proved, EarnAtLeast)
        money = "expected revenue" if self.cost == 0 else "expected profit"
        most = rounded(last(proved, NoneEarnMore).amount, ROUND_CEILING)
        yield f"With the file's price for each agent the {money} is at least {rounded(earn.amount, ROUND_FLOOR)}."
        yield f"No prices, one for each agent, have an {money} above {most}."
        yield f"The prices run from {shown(min(earn.asked))} to {shown(max(earn.asked))}."
        yield f"The equilibrium is the {'optimistic' if self.optimistic else 'pessimistic'} one."
        if self.cost != 0:
            yield f"Each sale costs {shown(self.cost)}."
        if self.value_error != 0 or self.weight_error != 0:
            yield f"The value error is {shown(self.value_error)}, and the weight error {shown(self.weight_error)}."
            yield "The first figure holds on every instance within these errors, and the second on the worst one."
        if list_agents:
            for agent, price in zip(self.network.agents, earn.asked, strict=True):
                yield f"Agent {named(agent.id)} is asked the price {shown(price)}."
