"""Trusted: reads a certificate as the problem and the claims of GroupSpec.v, and words what was proved of it."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from verifier.coq import statement
from verifier.coq.generated import group_checker, group_spec, spec
from verifier.coq.network import Network
from verifier.coq.one_price.statement import stated_agents, stated_distributions
from verifier.coq.records import Record, require
from verifier.coq.statement import last, named, shown, shown_range

ZERO, ONE = Fraction(0), Fraction(1)


class Statement(statement.Statement[group_spec.Claim]):
    """The groups are in the order of their names. `point` is where they pay the header's prices."""

    checker = group_checker
    ill_formed = "a weight, an offset, a ratio or an error is out of range"
    reads_distributions = True
    offered = (group_spec.AtLeast, group_spec.AtMost)

    def __init__(self, header: Record, network: Network) -> None:
        super().__init__(header, network)
        self.family = [key for key in ("offsets", "ratios") if key in header.keys][:1]
        terms = ["cost", "value_error", "weight_error", "aim"]
        self.require_question(["optimistic", "epsilon", "prices", *self.family], terms)
        self.optimistic = header.flag("optimistic")
        self.cost = header.number_or_zero("cost")
        self.value_error = header.number_or_zero("value_error")
        self.weight_error = header.number_or_zero("weight_error")
        self.has_errors = self.value_error != 0 or self.weight_error != 0
        self.prices = self.by_group("prices")
        self.names = sorted(self.prices)
        position = {name: k for k, name in enumerate(self.names)}
        self.members = tuple([position[str(agent.group)] for agent in network.agents])
        self.groups = self.read_groups()
        self.dimension = 1 if self.family else len(self.names)
        self.point = self.read_point()
        # What the records have said so far.
        self.is_exact = False
        self.bound: Fraction | None = None

    # The problem

    def by_group(self, key: str) -> dict[str, Fraction]:
        """A field of the header that gives each group a number."""
        numbers = self.header.named_numbers(key)
        require(numbers.keys() == {agent.group for agent in self.network.agents}, f"each group needs one of {key}")
        return numbers

    def read_groups(self) -> tuple[group_spec.Group, ...]:
        """Each group's offset, rate and axis."""
        if not self.family:
            return tuple([group_spec.Group(ZERO, ONE, axis) for axis in range(len(self.names))])
        figures = self.by_group(self.family[0])
        if self.family == ["offsets"]:
            return tuple([group_spec.Group(figures[name], ONE, 0) for name in self.names])
        return tuple([group_spec.Group(ZERO, figures[name], 0) for name in self.names])

    def read_point(self) -> tuple[Fraction, ...]:
        """The point at which each group pays its price."""
        point = [ZERO] * self.dimension
        for name, group in zip(self.names, self.groups, strict=True):
            if group.group_rate != 0:
                point[group.group_axis] = (self.prices[name] - group.group_offset) / group.group_rate
        for name, group in zip(self.names, self.groups, strict=True):
            paid = group.group_offset + point[group.group_axis] * group.group_rate
            require(paid == self.prices[name], "the prices do not keep the offsets or ratios")
        return tuple(point)

    def problem(self) -> group_spec.Problem:
        """The instance as the file states it, the seller's terms, and who pays what."""
        network = spec.Problem(
            agents=stated_agents(self.network, lambda agent: (ZERO, ZERO)),
            side_of=spec.Optimistic() if self.optimistic else spec.Pessimistic(),
            sale_cost=self.cost,
            value_error=self.value_error,
            weight_error=self.weight_error,
            lowest=ZERO,
            highest=None,
            distributions=stated_distributions(self.network),
        )
        return group_spec.Problem(network=network, groups=self.groups, members=self.members, dimension=self.dimension)

    # The claims

    def claims(self, record: Record) -> Iterator[group_spec.Claim]:
        """With errors, prices below the cost guarantee less than they earn on any one instance."""
        if record.type == "offer":
            self.is_exact = record.flag("exact") and not (self.has_errors and min(self.prices.values()) < self.cost)
        elif record.type == "cover":
            self.bound = record.number("bound")
        elif record.type == "conclusion" and self.bound is not None:
            revenue = record.number("revenue")
            yield group_spec.Guarantee(point=self.point, amount=revenue)
            if self.is_exact:
                yield group_spec.Earns(point=self.point, amount=revenue)
            yield group_spec.Bound(amount=self.bound)
            yield group_spec.Within(earned=revenue, bound=self.bound, epsilon=self.header.number("epsilon"))

    # What was proved

    def probabilities(self, proved: Sequence[group_spec.Claim]) -> tuple[Sequence[Fraction], Sequence[Fraction]]:
        """The proved bounds on each agent's probability at the header's prices, from below and from above."""
        lower = last(proved, group_spec.AtLeast)
        upper = last(proved, group_spec.AtMost)
        require(lower.point == upper.point == self.point, "the probabilities are not those of the header's prices")
        return lower.vector, upper.vector

    def buyers(self, proved: Sequence[group_spec.Claim]) -> tuple[Fraction, ...]:
        """For each group the fewest buyers that it can have, or the most if its price is below the cost."""
        buyers = [ZERO] * len(self.names)
        for member, lower, upper in zip(self.members, *self.probabilities(proved), strict=True):
            buyers[member] += upper if self.prices[self.names[member]] < self.cost else lower
        return tuple(buyers)

    def headlines(self, proved: Sequence[group_spec.Claim]) -> dict[str, object]:
        """The prices and the buyers are in the order of the groups' names."""
        return {
            "optimistic": self.optimistic,
            "prices": tuple([self.prices[name] for name in self.names]),
            "revenue": last(proved, group_spec.Guarantee).amount,
            "revenue_is_exact": any(isinstance(claim, group_spec.Earns) for claim in proved),
            "revenue_bound": last(proved, group_spec.Bound).amount,
            "epsilon": last(proved, group_spec.Within).epsilon,
            "buyers": self.buyers(proved),
            "lower": tuple(self.probabilities(proved)[0]),
        }

    def summary(self, proved: Sequence[group_spec.Claim], list_agents: bool) -> Iterator[str]:
        """The money, the question, and on request each agent."""
        money = "expected revenue" if self.cost == 0 else "expected profit"
        amount = shown(last(proved, group_spec.Guarantee).amount)
        earned = amount if self.is_exact and not self.has_errors else f"at least {amount}"
        wherever = ", on every instance within the errors" if self.has_errors else ""
        yield f"At the prices {listed(self.prices)} the {money} is {earned}{wherever}."
        rivals = (
            f"with the {self.family[0]} {listed(self.by_group(self.family[0]))}" if self.family else "for the groups"
        )
        yield f"No prices {rivals} have an {money} above {shown(last(proved, group_spec.Bound).amount)}."
        yield f"The difference is at most the share {shown(last(proved, group_spec.Within).epsilon)} of that bound."
        yield f"The equilibrium is the {'optimistic' if self.optimistic else 'pessimistic'} one."
        if self.family == ["offsets"]:
            yield "Each group pays its offset and the same amount more, which is not negative."
        if self.cost != 0:
            yield f"Each sale costs {shown(self.cost)}."
        if self.has_errors:
            yield f"The value error is {shown(self.value_error)}, and the weight error {shown(self.weight_error)}."
            yield "The bound is about the instance with the fewest buyers within these errors."
        if list_agents:
            for agent, lower, upper in zip(self.network.agents, *self.probabilities(proved), strict=True):
                yield f"Agent {named(agent.id)} buys with the probability {shown_range(lower, upper)}."


def listed(figures: dict[str, Fraction]) -> str:
    """Each group's price, offset or ratio."""
    return ", ".join(f"{shown(figure)} for {named(name)}" for name, figure in figures.items())
