"""Trusted: reads a certificate as the problem and the claims of Spec.v, and words what was proved of it."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction

from verifier.coq import statement
from verifier.coq.generated import one_price, spec
from verifier.coq.network import Agent, Distribution, Network
from verifier.coq.one_price.price_list import Choice, read_price_list
from verifier.coq.one_price.vectors import HeldVector
from verifier.coq.primitives import Some
from verifier.coq.records import Record, Vector, require
from verifier.coq.statement import last, named, shown, shown_range
from verifier.errors import Refuted

AT_GIVEN_PRICES = ("point", "enclosure")
ERRORS = ("value_error", "weight_error")
# For each kind: the seller's terms that its header may have, and the fields of which exactly one sets the prices.
TERMS = {
    "curve": ("cost", *ERRORS, "between", "among"),
    "bounds": ("cost", *ERRORS, "between", "among"),
    "optimum": ("cost", *ERRORS, "between", "among"),
    "family": ("cost",),
    "point": ("cost", *ERRORS),
    "enclosure": ("cost", *ERRORS),
}
PRICING = {"family": ("offsets", "ratios"), "point": ("price", "prices"), "enclosure": ("price", "prices")}
ZERO, ONE = Fraction(0), Fraction(1)
LETTERS: dict[str, spec.Letter] = {"Z": spec.AtZero(), "W": spec.Working(), "O": spec.AtOne()}


class Statement(statement.Statement[spec.Claim]):
    """At the parameter t each agent pays offset + t × rate. Given prices are offsets, and their claims are at t = 0."""

    checker = one_price
    ill_formed = "a weight, a ratio or an error is out of range"
    reads_distributions = True
    offered = (spec.AtLeast, spec.AtMost)

    def __init__(self, header: Record, network: Network) -> None:
        super().__init__(header, network)
        self.pricing = self.pricing_field()
        self.require_question(["optimistic", *([self.pricing] if self.pricing else [])], TERMS[self.kind])
        self.by_group = header.named_numbers(self.pricing) if self.pricing not in ("", "price") else {}
        self.optimistic = header.flag("optimistic")
        self.cost = header.number_or_zero("cost")
        self.value_error = header.number_or_zero("value_error")
        self.weight_error = header.number_or_zero("weight_error")
        self.has_errors = self.value_error != 0 or self.weight_error != 0
        self.lowest = Fraction(0)
        self.highest: Fraction | None = None
        if "between" in header.keys:
            self.lowest, self.highest = header.numbers("between", 2)
        self.is_whole_curve = self.kind in ("curve", "family") and self.highest is None
        # What the records have come to so far.
        self.t = Fraction(0)
        self.held = HeldVector(len(network.agents), self.optimistic)
        self.has_begun = False
        self.is_choosing = False
        self.offer = Fraction(0)
        self.choice: Choice | None = None

    # The problem

    def pricing_field(self) -> str:
        """The field of the header that says who pays what. There is none if all pay the price t."""
        if self.kind not in PRICING:
            return ""
        present = [key for key in PRICING[self.kind] if key in self.header.keys]
        require(len(present) == 1, f"the header needs either {' or '.join(PRICING[self.kind])}")
        return present[0]

    def charge(self, agent: Agent) -> tuple[Fraction, Fraction]:
        """The agent's offset and rate."""
        if not self.pricing:
            return ZERO, ONE
        if self.pricing == "price":
            return self.header.number("price"), ZERO
        if agent.group is None or agent.group not in self.by_group:
            raise Refuted(f"each group needs one of {self.pricing}")
        figure = self.by_group[agent.group]
        if self.pricing == "prices":
            return figure, ZERO
        if self.pricing == "offsets":
            return figure, ONE
        return ZERO, figure

    def problem(self) -> spec.Problem:
        """The instance as the file states it, and the seller's terms."""
        return spec.Problem(
            agents=stated_agents(self.network, self.charge),
            side_of=spec.Optimistic() if self.optimistic else spec.Pessimistic(),
            sale_cost=self.cost,
            value_error=self.value_error,
            weight_error=self.weight_error,
            lowest=self.lowest,
            highest=None if self.highest is None else Some(self.highest),
            distributions=stated_distributions(self.network),
        )

    # The claims

    def claims(self, record: Record) -> Iterator[spec.Claim]:
        """A pessimistic sweep goes down in t, and an optimistic one up."""
        behind, ahead = (spec.Below, spec.Above) if self.optimistic else (spec.Above, spec.Below)
        self.is_choosing = record.type == "choice"
        match record.type:
            case "offer":
                self.offer = record.number("price")
            case "start":
                self.t = record.number("price")
                self.held = HeldVector(len(self.network.agents), self.optimistic)
            case "lift":
                self.held.lift(record)
            case "pivot":
                self.held.pivot(record)
            case "point":
                if self.is_whole_curve and not self.has_begun:
                    yield self.constant(behind(self.t), record)
                self.has_begun = True
                yield self.constant(spec.At(self.t), record)
            case "piece":
                piece = self.piece(record)
                self.t = piece.last_choice
                self.held.replace(Vector(piece.last_values, piece.last_over))
                yield spec.Piece(piece)
            case "rest":
                yield self.constant(ahead(self.t), record)
            case "choice":
                self.choice = Choice(read_price_list(self.header), record)
                yield from self.choice.claims()
            case "conclusion":
                require(self.choice is not None or "among" not in self.header.keys, "no price of the list is chosen")
                yield from self.conclusion(record)

    def structure(self, record: Record) -> tuple[spec.Letter, ...]:
        """For each agent, whether it is at 0, between, or at 1."""
        letters = record.text("structure")
        fits = len(letters) == len(self.network.agents) and set(letters) <= LETTERS.keys()
        require(fits, "each agent needs one letter: Z, W or O")
        return tuple([LETTERS[letter] for letter in letters])

    def constant(self, on: spec.Stretch, record: Record) -> spec.Constant:
        """On this stretch, the equilibrium is the vector that the records have come to."""
        vector = self.held.copy()
        return spec.Constant(on=on, structure=self.structure(record), values=vector.values, over=vector.over)

    def piece(self, record: Record) -> spec.Segment:
        """A piece from the present t and vector. Its `end` lists only the agents that are between 0 and 1."""
        structure = self.structure(record)
        to = record.number("to")
        require(abs(to - self.t) == record.number("epsilon"), "epsilon is not the length of the piece")
        letters = record.text("structure")
        end = record.vector("end", letters.count("W"))
        working = iter(end.values)
        values = [next(working) if letter == "W" else end.over if letter == "O" else 0 for letter in letters]
        events = set(record.indices("events", len(letters)))
        first = self.held.copy()
        return spec.Segment(
            first_choice=self.t,
            first_values=first.values,
            first_over=first.over,
            last_choice=to,
            last_values=tuple(values),
            last_over=end.over,
            piece_structure=structure,
            piece_events=tuple([agent in events for agent in range(len(letters))]),
            may_stop_short=not self.is_whole_curve,
        )

    def conclusion(self, record: Record) -> Iterator[spec.Claim]:
        """The claims about money. An enclosure makes none."""
        if self.kind == "point":
            yield spec.Earns(t=Fraction(0), amount=record.number("revenue"))
        elif self.kind == "bounds":
            yield spec.Guarantee(t=self.offer, amount=record.number("guaranteed_revenue"))
            yield spec.Bound(amount=record.number("revenue_bound"))
        elif self.kind != "enclosure":
            price = record.number("price")
            yield spec.Best(t=price, supremum=record.number("revenue"), attained=record.flag("attained"))
            recommended = record.number("recommended_price")
            amount = record.number("guaranteed_revenue")
            yield spec.Earns(t=recommended, amount=amount)
            if self.has_errors:
                yield spec.Guarantee(t=recommended, amount=amount)

    # What was proved

    def is_headline(self, claim: spec.Claim) -> bool:
        """A long curve has too many pieces to keep, and a choice from a list keeps its own figures."""
        return not isinstance(claim, spec.Constant | spec.Piece) and not self.is_choosing

    def headlines(self, proved: Sequence[spec.Claim]) -> dict[str, object]:
        """The figures have the names of the conclusion's fields."""
        if self.kind in AT_GIVEN_PRICES:
            lower, upper = probabilities(proved)
            if self.kind == "enclosure":
                return {"lower": lower, "upper": upper}
            return {"lower": lower, "upper": upper, "revenue": last(proved, spec.Earns).amount}
        listed = self.choice.headlines() if self.choice else {}
        if self.kind == "bounds":
            guarantee = last(proved, spec.Guarantee)
            bound = last(proved, spec.Bound)
            return listed | {
                "recommended_price": guarantee.t,
                "guaranteed_revenue": guarantee.amount,
                "revenue_bound": bound.amount,
            }
        best = last(proved, spec.Best)
        earns = last(proved, spec.Earns)
        return listed | {
            "price": best.t,
            "revenue": best.supremum,
            "attained": best.attained,
            "recommended_price": earns.t,
            "guaranteed_revenue": earns.amount,
        }

    def summary(self, proved: Sequence[spec.Claim], list_agents: bool) -> Iterator[str]:
        """The money, the question, and on request each agent at the given prices."""
        if self.kind == "enclosure":
            yield f"At {self.place(Fraction(0))} the {self.money} is {shown_range(*self.money_between(proved))}."
        if self.choice:
            yield from self.choice.summary(self.money, self.wherever)
            yield "With a free choice of the price:"
        for sort in spec.Earns, spec.Guarantee, spec.Best, spec.Bound:
            yield from (self.sentence(claim) for claim in proved if isinstance(claim, sort))
        if self.kind in ("curve", "family", "optimum"):
            yield "Each structure and each piece in the file is that of the equilibrium."
        yield from self.question()
        if list_agents and self.kind in AT_GIVEN_PRICES:
            for agent, lower, upper in zip(self.network.agents, *probabilities(proved), strict=True):
                yield f"Agent {named(agent.id)} buys with the probability {shown_range(lower, upper)}."

    @property
    def money(self) -> str:
        """What the specification's `profit` is called."""
        return "expected revenue" if self.cost == 0 else "expected profit"

    @property
    def wherever(self) -> str:
        """Where a guarantee holds."""
        return ", on every instance within the errors" if self.has_errors else ""

    def place(self, t: Fraction) -> str:
        """The prices at the parameter t."""
        if self.pricing == "price":
            return f"the price {shown(self.header.number('price'))}"
        if self.pricing == "prices":
            return f"the prices {self.group_figures()}"
        return f"t = {shown(t)}" if self.pricing else f"the price {shown(t)}"

    def group_figures(self) -> str:
        """Each group's price, offset or ratio."""
        return ", ".join(f"{shown(figure)} for {named(group)}" for group, figure in self.by_group.items())

    def sentence(self, claim: spec.Claim) -> str:
        """A claim about money, in words."""
        in_range = "" if self.highest is None else f" from {shown(self.lowest)} to {shown(self.highest)}"
        match claim:
            case spec.Earns(t=t, amount=amount):
                return f"At {self.place(t)} the {self.money} is {shown(amount)}."
            case spec.Guarantee(t=t, amount=amount):
                return f"At {self.place(t)} the {self.money} is at least {shown(amount)}{self.wherever}."
            case spec.Best(t=t, supremum=supremum, attained=attained):
                how = "attained" if attained else "not attained, but approached"
                over = f" at prices{in_range}" if in_range else ""
                return f"The supremum of the {self.money}{over} is {shown(supremum)}. It is {how} at {self.place(t)}."
            case spec.Bound(amount=amount):
                return f"No price{in_range} has an {self.money} above {shown(amount)}."
        raise TypeError(f"{type(claim).__name__} is no claim about money")

    def money_between(self, proved: Sequence[spec.Claim]) -> tuple[Fraction, Fraction]:
        """The least and the most that the given prices can earn, with each probability between its two bounds."""
        least = most = Fraction(0)
        for agent, lower, upper in zip(self.network.agents, *probabilities(proved), strict=True):
            price, _ = self.charge(agent)
            margin = price - self.cost
            least += margin * (lower if margin >= 0 else upper)
            most += margin * (upper if margin >= 0 else lower)
        return least, most

    def question(self) -> Iterator[str]:
        """The terms on which the claims hold."""
        yield f"The equilibrium is the {'optimistic' if self.optimistic else 'pessimistic'} one."
        if self.pricing == "offsets":
            yield f"Each group pays t plus its offset: {self.group_figures()}."
        if self.pricing == "ratios":
            yield f"Each group pays t times its ratio: {self.group_figures()}."
        if self.kind not in AT_GIVEN_PRICES:
            top = "up" if self.highest is None else f"to {shown(self.highest)}"
            yield f"{'Values of t' if self.pricing else 'Prices'} from {shown(self.lowest)} {top} count."
        if self.cost != 0:
            yield f"Each sale costs {shown(self.cost)}."
        if self.has_errors:
            yield f"The value error is {shown(self.value_error)}, and the weight error {shown(self.weight_error)}."
            yield "Unless a line says otherwise, it is about the instance with the fewest buyers within these errors."


def distributions_of(network: Network) -> dict[int, Distribution]:
    """The distributions that the agents have, each once, by the identity of its object."""
    return {id(agent.distribution): agent.distribution for agent in network.agents if agent.distribution is not None}


def stated_distributions(network: Network) -> tuple[tuple[spec.StatedBand, ...], ...]:
    """The specification's `distributions`."""
    stated = []
    for distribution in distributions_of(network).values():
        bands = [spec.StatedBand(band.low, band.high, band.share) for band in distribution.bands]
        stated.append(tuple(bands))
    return tuple(stated)


def stated_agents(network: Network, charge: Callable[[Agent], tuple[Fraction, Fraction]]) -> tuple[spec.Agent, ...]:
    """The specification's `agents`. `charge` gives each one's offset and rate."""
    positions = {identity: Some(position) for position, identity in enumerate(distributions_of(network))}
    agents = []
    for agent, inflow in zip(network.agents, network.inflow(), strict=True):
        offset, rate = charge(agent)
        agents.append(
            spec.Agent(
                stated_low=agent.low,
                stated_high=agent.high,
                offset=offset,
                rate=rate,
                inflow=inflow,
                drawn_from=None if agent.distribution is None else positions[id(agent.distribution)],
            )
        )
    return tuple(agents)


def probabilities(proved: Sequence[spec.Claim]) -> tuple[tuple[Fraction, ...], tuple[Fraction, ...]]:
    """The proved bounds on each agent's probability, from below and from above."""
    lower = last(proved, spec.AtLeast)
    upper = last(proved, spec.AtMost)
    return (
        tuple([Fraction(value, lower.over) for value in lower.values]),
        tuple([Fraction(value, upper.over) for value in upper.values]),
    )
