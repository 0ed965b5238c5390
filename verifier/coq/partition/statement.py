"""Trusted: reads a certificate as the problem and the claims of PartitionSpec.v, and words what was proved of it."""

from collections import Counter
from collections.abc import Iterator, Sequence
from decimal import ROUND_CEILING, ROUND_FLOOR
from fractions import Fraction

from verifier.coq import statement
from verifier.coq.customers import customers_of
from verifier.coq.generated import partition_checker
from verifier.coq.generated import partition_spec as spec
from verifier.coq.generated.spec import Optimistic, Pessimistic
from verifier.coq.network import Network
from verifier.coq.records import Record, require
from verifier.coq.statement import last, named, rounded, shown
from verifier.errors import Refuted

MAX_GROUPS = 10**9
Offer = spec.Earns | spec.EarnsAtLeast


def merged_places(network: Network) -> tuple[int, ...]:
    """The number that the records give each agent. Those who influence nobody, and are alike, share one."""
    speakers = {source for source, weight in zip(network.sources, network.weights, strict=True) if weight != 0}
    place_of: dict[object, int] = {}
    places = []
    for position, (agent, inflow) in enumerate(zip(network.agents, network.inflow(), strict=True)):
        heard = tuple([(source, weight) for source, weight in inflow if weight != 0])
        traits = position if position in speakers else (agent.low, agent.high, heard)
        places.append(place_of.setdefault(traits, len(place_of)))
    return tuple(places)


class PricingClaims:
    """Reads the claims of an offer and of a bound, for this kind and for `vertex-cover`."""

    def __init__(self, network: Network) -> None:
        self.network = network
        self.prices: tuple[Fraction, ...] = ()
        self.groups: tuple[int, ...] = ()
        self.has_floor = False
        self.bound: Fraction | None = None

    def claims(self, record: Record) -> Iterator[spec.Claim]:
        """The offer is claimed at `earns`. The bound is claimed at the conclusion, when its proof is over."""
        match record.type:
            case "offer":
                places = merged_places(self.network)
                self.prices = record.numbers("prices")
                merged_groups = record.indices("groups", len(self.prices), max(places) + 1)
                self.groups = tuple([merged_groups[place] for place in places])
            case "floor":
                self.has_floor = True
            case "earns":
                sort = spec.EarnsAtLeast if self.has_floor else spec.Earns
                yield sort(prices=self.prices, groups=self.groups, earned=record.number("revenue"))
            case "pairs" | "search" | "separate":
                self.bound = record.number("bound")
            case "conclusion" if self.bound is not None:
                yield spec.Bound(most=self.bound)


class Statement(statement.Statement[spec.Claim]):
    """An offer with what it earns, and a bound on all offers."""

    checker = partition_checker
    ill_formed = "this kind needs non-negative influence, and a cost of 0 or more"

    def __init__(self, header: Record, network: Network) -> None:
        super().__init__(header, network)
        self.require_question(["optimistic", "groups", "epsilon"], ["cost"])
        self.optimistic = header.flag("optimistic")
        self.group_count = header.integer("groups")
        require(1 <= self.group_count <= MAX_GROUPS, f"'groups' must be positive, and at most {MAX_GROUPS:,}")
        self.cost = header.number_or_zero("cost")
        self.pricing = PricingClaims(network)

    def problem(self) -> spec.Problem:
        """The instance as the file states it, and the seller's terms."""
        return spec.Problem(
            customers=customers_of(self.network),
            side_of=Optimistic() if self.optimistic else Pessimistic(),
            group_count=self.group_count,
            cost=self.cost,
        )

    def claims(self, record: Record) -> Iterator[spec.Claim]:
        """The claims of this kind are all about pricing."""
        return self.pricing.claims(record)

    def headlines(self, proved: Sequence[spec.Claim]) -> dict[str, object]:
        """`groups` gives each agent's position in `prices`."""
        offer = offer_among(proved)
        return {
            "optimistic": self.optimistic,
            "max_groups": self.group_count,
            "cost": self.cost,
            "prices": offer.prices,
            "groups": offer.groups,
            "revenue": offer.earned,
            "revenue_is_exact": isinstance(offer, spec.Earns),
            "revenue_bound": last(proved, spec.Bound).most,
        }

    def summary(self, proved: Sequence[spec.Claim], list_agents: bool) -> Iterator[str]:
        """The money, the prices, the question, and on request each agent's price."""
        offer = offer_among(proved)
        money = "expected revenue" if self.cost == 0 else "expected profit"
        if isinstance(offer, spec.Earns):
            yield f"With the file's groups and prices the {money} is {shown(offer.earned)}."
        else:
            yield f"With the file's groups and prices the {money} is at least {rounded(offer.earned, ROUND_FLOOR)}."
        most = rounded(last(proved, spec.Bound).most, ROUND_CEILING)
        yield f"No partition into {self.group_count:,} or fewer groups has an {money} above {most}, at any prices."
        if list_agents or len(offer.prices) <= 10:
            for group, members in sorted(Counter(offer.groups).items()):
                yield f"Agents who are asked the price {shown(offer.prices[group])}: {members:,}."
        yield f"The equilibrium is the {'optimistic' if self.optimistic else 'pessimistic'} one."
        if self.cost != 0:
            yield f"Each sale costs {shown(self.cost)}."
        if list_agents:
            for agent, group in zip(self.network.agents, offer.groups, strict=True):
                yield f"Agent {named(agent.id)} is asked the price {shown(offer.prices[group])}."


def offer_among(proved: Sequence[spec.Claim]) -> Offer:
    """The last claim about an offer."""
    for claim in reversed(proved):
        if isinstance(claim, Offer):
            return claim
    raise Refuted("no offer is proved")
