"""Trusted: demands that a certificate is about the instance in the auditor's own tables.

The two must have the same ids, and for each the same values, the same group and the same influences.
The order of the rows does not count, nor does an influence of weight 0.
"""

from collections import defaultdict
from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

from verifier.coq.network import Agent, Band, Network
from verifier.coq.statement import named, shown
from verifier.coq.tables import Row, Table
from verifier.errors import InputError, Refuted

Pair = tuple[str, str]  # the ids of a source and a target


class Spread(NamedTuple):
    """A distribution of values, in a form that does not depend on how it was cut into bands."""

    points: dict[Fraction, Fraction]  # the share that has exactly this value
    steps: dict[Fraction, Fraction]  # by how much the density of the others changes at this value


def spread_of(bands: Iterable[Band]) -> Spread:
    """The bands may overlap."""
    points: dict[Fraction, Fraction] = defaultdict(Fraction)
    steps: dict[Fraction, Fraction] = defaultdict(Fraction)
    for low, high, share in bands:
        if low == high:
            points[low] += share
        else:
            steps[low] += share / (high - low)
            steps[high] -= share / (high - low)
    return Spread(
        points={value: share for value, share in points.items() if share != 0},
        steps={value: step for value, step in steps.items() if step != 0},
    )


class Customer(NamedTuple):
    """A row of the agent table. One without an interval takes its values from the survey."""

    place: str
    interval: tuple[Fraction, Fraction] | None
    group: str | None


def interval_of(row: Row) -> tuple[Fraction, Fraction] | None:
    """A row's `value`, or its `low` and `high`. None if it leaves them empty."""
    if row.text("value") and (row.text("low") or row.text("high")):
        raise InputError(f"{row.place}: the row has a value, and a low or a high too")
    if row.text("value"):
        return row.number("value"), row.number("value")
    if not row.text("low") and not row.text("high"):
        return None
    low, high = row.number("low"), row.number("high")
    if low > high:
        raise InputError(f"{row.place}: low is above high")
    return low, high


def require_one_currency(tables: list[Table]) -> None:
    """Amounts in two currencies cannot be taken as plain numbers."""
    signs: set[str] = set()
    for table in tables:
        signs |= table.currencies("low", "high", "value", "weight")
        if len(signs) > 1:
            raise InputError(f"{table.name}: the amounts are in several currencies: {' and '.join(sorted(signs))}")


class Evidence:
    """The instance that the auditor's tables mean. `remarks` say how they were read, and what does not count."""

    def __init__(
        self, influences: Table, agents: Table, survey: Table | None, scale: Fraction, undirected: bool
    ) -> None:
        require_one_currency([influences, agents] if survey is None else [influences, agents, survey])
        self.influence_file = influences.name
        self.agent_file = agents.name
        self.scale = scale
        self.remarks: list[str] = []
        self.agreement: dict[tuple[int, str | None], bool] = {}
        self.customers = self.read_agents(agents)
        self.weights = self.read_influences(influences, undirected)
        self.survey = None if survey is None else self.read_survey(survey)

    # Reading

    def note_unread(self, table: Table, *read: str) -> None:
        """No column is passed over without a word."""
        if unread := table.others(*read):
            self.remarks.append(f"Columns of {table.name} that were not read: {', '.join(map(named, unread))}.")

    def read_agents(self, table: Table) -> dict[str, Customer]:
        """Each agent by its id."""
        table.require("id")
        self.note_unread(table, "id", "low", "high", "value", "group")
        customers: dict[str, Customer] = {}
        for row in table.rows:
            if row.text("id") in customers:
                raise InputError(f"{row.place}: agent {named(row.text('id'))} is listed again")
            customers[row.text("id")] = Customer(row.place, interval_of(row), row.text("group") or None)
        return customers

    def read_influences(self, table: Table, undirected: bool) -> dict[Pair, Fraction]:
        """The weight of each pair, before it is scaled. If the table has only the two ends, every weight is 1."""
        table.require("source", "target")
        weighted = bool(table.others("source", "target"))
        if weighted:
            table.require("weight")
        self.note_unread(table, "source", "target", "weight")
        if undirected:
            self.remarks.append(f"Each row of {table.name} works both ways.")
        if self.scale != 1:
            self.remarks.append(f"Each weight of {table.name} is multiplied by {shown(self.scale)}.")
        weights: dict[Pair, Fraction] = {}
        loops = repeats = 0
        for row in table.rows:
            source, target = row.text("source"), row.text("target")
            weight = row.number("weight") if weighted else Fraction(1)
            for end in source, target:
                if end not in self.customers:
                    raise InputError(f"{row.place}: agent {named(end)} is not in {self.agent_file}")
            if source == target:
                loops += 1
                continue
            if (source, target) in weights:
                repeats += 1
            for pair in [(source, target), (target, source)] if undirected else [(source, target)]:
                if weights.setdefault(pair, weight) != weight:
                    raise InputError(f"{row.place}: the pair is listed again with another weight")
        if loops:
            self.remarks.append(f"Rows of {table.name} from an agent to itself, which do not count: {loops:,}.")
        if repeats:
            self.remarks.append(f"Rows of {table.name} that repeat a pair, which counts once: {repeats:,}.")
        return weights

    def read_survey(self, table: Table) -> dict[str | None, Spread]:
        """The distribution of each group or, if the survey has no groups, that of everybody under None."""
        sizes = [heading for heading in ("count", "share") if heading in table.headings]
        if len(sizes) > 1:
            raise InputError(f"{table.name}: a survey has a count or a share, and not both")
        self.note_unread(table, "low", "high", "value", "group", *sizes)
        answers: dict[str | None, list[Band]] = defaultdict(list)
        for row in table.rows:
            interval = interval_of(row)
            size = row.number(sizes[0]) if sizes else Fraction(1)
            if interval is None or size < 0 or ("group" in table.headings and not row.text("group")):
                raise InputError(f"{row.place}: the answer lacks its value or its group, or counts less than 0")
            if size > 0:
                answers[row.text("group") or None].append(Band(*interval, size))
        self.note_survey_use(table, answers.keys())
        spreads = {}
        for group, bands in answers.items():
            total = sum(band.share for band in bands)
            spreads[group] = spread_of(Band(band.low, band.high, band.share / total) for band in bands)
        return spreads

    def note_survey_use(self, table: Table, groups: Iterable[str | None]) -> None:
        """A survey that no agent draws on would agree with every certificate."""
        drawing = [customer for customer in self.customers.values() if customer.interval is None]
        if not drawing:
            raise InputError(f"{table.name}: the survey does not count, as each agent has values in {self.agent_file}")
        self.remarks.append(f"Agents whose values come from {table.name}: {len(drawing):,}.")
        used = {customer.group for customer in drawing}
        if unused := [named(group) for group in groups if group is not None and group not in used]:
            self.remarks.append(f"Groups of {table.name} that no agent draws on: {', '.join(unused)}.")

    # Comparing

    def require_same(self, network: Network) -> None:
        """Refutes, with the first difference, unless the certificate's instance is this one."""
        self.agreement.clear()
        difference = self.agent_difference(network) or self.influence_difference(network)
        if difference is not None:
            raise Refuted(f"the certificate is about another instance: {difference}")

    def agent_difference(self, network: Network) -> str | None:
        """The first agent that is missing on either side, or that differs."""
        ids = {agent.id for agent in network.agents}
        for name, customer in self.customers.items():
            if name not in ids:
                return f"it lacks agent {named(name)} of {customer.place}"
        for agent in network.agents:
            if agent.id not in self.customers:
                return f"its agent {named(agent.id)} is not in {self.agent_file}"
            customer = self.customers[agent.id]
            if found := self.what_differs(agent, customer):
                there, here = found
                return f"agent {named(agent.id)} has {there} there, but {here} in {customer.place}"
        return None

    def what_differs(self, agent: Agent, customer: Customer) -> tuple[str, str] | None:
        """What the certificate says of an agent and what the tables say, if the two differ."""
        if agent.group != customer.group:
            return group_words(agent.group), group_words(customer.group)
        if customer.interval is None:
            if not self.agrees_with_survey(agent, customer):
                return "one distribution of values", "another from the survey by its row"
        elif agent.distribution is not None and len(agent.distribution.bands) > 1:
            return "a distribution of values", value_words(*customer.interval)
        elif (agent.low, agent.high) != customer.interval:
            return value_words(agent.low, agent.high), value_words(*customer.interval)
        return None

    def agrees_with_survey(self, agent: Agent, customer: Customer) -> bool:
        """Many agents share a long distribution, which is compared once for each group."""
        surveyed = self.surveyed(customer)
        if agent.distribution is None:
            return spread_of([Band(agent.low, agent.high, Fraction(1))]) == surveyed
        pair = (id(agent.distribution), agent.group)
        if pair not in self.agreement:
            self.agreement[pair] = spread_of(agent.distribution.bands) == surveyed
        return self.agreement[pair]

    def surveyed(self, customer: Customer) -> Spread:
        """What the survey says of an agent that has no values of its own."""
        if self.survey is None:
            raise InputError(f"{customer.place}: the agent needs a value, or a low and a high, or else --survey")
        group = None if None in self.survey else customer.group
        if group not in self.survey:
            raise InputError(f"{customer.place}: the survey has no answer for an agent with {group_words(group)}")
        return self.survey[group]

    def influence_difference(self, network: Network) -> str | None:
        """The first pair whose weights differ."""
        ids = [agent.id for agent in network.agents]
        rows = zip(network.sources, network.targets, network.weights, strict=True)
        stated = {(ids[source], ids[target]): weight for source, target, weight in rows if weight != 0}
        listed = {pair: weight for pair, weight in self.weights.items() if weight != 0}
        for pair in [*listed, *stated]:
            there = stated.get(pair, Fraction(0))
            here = listed.get(pair, Fraction(0)) * self.scale
            if there != here:
                return (
                    f"agent {named(pair[0])} influences agent {named(pair[1])} by {shown(there)} there,"
                    f" but by {shown(here)} in {self.influence_file}{missing_options(stated, listed, self.scale)}"
                )
        return None


def group_words(group: str | None) -> str:
    """A group, for a message."""
    return "no group" if group is None else f"the group {named(group)}"


def value_words(low: Fraction, high: Fraction) -> str:
    """An interval, for a message."""
    return f"low {shown(low)} and high {shown(high)}"


def missing_options(stated: dict[Pair, Fraction], listed: dict[Pair, Fraction], scale: Fraction) -> str:
    """The options under which the influences would agree, if there are any. This only ends a refusal."""
    options = []
    if stated.keys() != listed.keys():
        options.append("--undirected")
        mirrored = {(target, source): weight for (source, target), weight in listed.items()}
        if listed | mirrored != mirrored | listed:
            return ""
        listed = listed | mirrored
    if stated.keys() != listed.keys():
        return ""
    factor, *other_factors = {stated[pair] / listed[pair] for pair in stated}
    if other_factors or "[" in shown(factor):
        return ""
    if factor != scale:
        options.append(f"--scale {shown(factor)}")
    return f". The influences would agree with {' '.join(options)}"
