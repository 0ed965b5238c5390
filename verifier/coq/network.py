"""Trusted: reads the header and the instance, with which every kind of certificate begins."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property
from itertools import chain, pairwise
from typing import NamedTuple

from verifier.coq.records import Record, Records, Value, require
from verifier.errors import InputError

VERSIONS = (1, 2, 3)
MAX_FACTOR_DIGITS = 200  # the factor of a packed column multiplies every entry
SAMPLE_ROWS = 10_000  # of a column, to judge whether its entries repeat


class Band(NamedTuple):
    """This share of an agent's types has values that are uniform from `low` to `high`."""

    low: Fraction
    high: Fraction
    share: Fraction


class Distribution(NamedTuple):
    """A mixture of bands, which are disjoint and rise."""

    name: str
    bands: tuple[Band, ...]


class Agent(NamedTuple):
    """Its value is uniform from `low` to `high`, unless it has a distribution. These are then its extremes."""

    id: str
    low: Fraction
    high: Fraction
    group: str | None
    distribution: Distribution | None


class Column(NamedTuple):
    """Entry k is numerators[k] / denominators[k]. Integers take far less time and memory than as many fractions."""

    numerators: tuple[int, ...]
    denominators: tuple[int, ...]

    def repeats(self) -> bool:
        """Whether few entries seem to differ. Only the speed depends on it."""
        sample = self.numerators[:SAMPLE_ROWS]
        return 2 * len(set(sample)) < len(sample)

    def fractions(self) -> tuple[Fraction, ...]:
        """All the entries. If they repeat, each fraction is made only once."""
        fraction = cache(Fraction) if self.repeats() else Fraction
        return tuple(map(fraction, self.numerators, self.denominators))

    def extremes(self) -> list[Fraction]:
        """For each denominator, the least and the greatest entry that has it."""
        sharing = defaultdict(list)
        for numerator, denominator in zip(self.numerators, self.denominators, strict=True):
            sharing[denominator].append(numerator)
        return [Fraction(end(sharing[denominator]), denominator) for denominator in sharing for end in (min, max)]


@dataclass(frozen=True)
class Network:
    """The instance. Influence k gives the agent `targets[k]` the gain `weights[k]` if `sources[k]` buys too."""

    agents: tuple[Agent, ...]
    sources: tuple[int, ...]
    targets: tuple[int, ...]
    weight_column: Column

    @cached_property
    def weights(self) -> tuple[Fraction, ...]:
        """The weight of each influence."""
        return self.weight_column.fractions()

    def by_target(self, items: Iterable[Value]) -> list[list[Value]]:
        """Of one item for each influence, those of the influences on each agent."""
        rows: list[list[Value]] = [[] for _ in self.agents]
        for target, item in zip(self.targets, items, strict=True):
            rows[target].append(item)
        return rows

    def inflow(self) -> list[tuple[tuple[int, Fraction], ...]]:
        """For each agent its sources, each with its weight."""
        if self.weight_column.repeats():
            return [tuple(row) for row in self.by_target(zip(self.sources, self.weights, strict=True))]
        # The same, but the many fractions are made agent by agent. They then lie together, and are read faster.
        rows = self.by_target(zip(self.sources, *self.weight_column, strict=True))
        return [tuple([(source, Fraction(top, bottom)) for source, top, bottom in row]) for row in rows]

    def has_distributions(self) -> bool:
        """Whether any agent's value is a mixture."""
        return any(agent.distribution is not None for agent in self.agents)


def read_header(records: Records) -> Record:
    """The first record, if it is the header of a version that is known here."""
    header = records.take()
    if header.type != "header" or not header.holds("format", str) or header.text("format") != "pricecert":
        raise InputError("not a pricecert certificate")
    if not header.holds("version", int) or header.integer("version") not in VERSIONS:
        raise InputError(f"this checker reads certificates of versions 1 to {VERSIONS[-1]} only")
    return header


def read_network(header: Record, records: Records) -> Network:
    """The records that follow the header, up to the counts that it gives."""
    reader = NetworkReader(header, records)
    distributions = reader.distributions()
    agents = reader.agents(distributions)
    return reader.influences(agents)


class NetworkReader:
    """Reads the three sorts of record that hold the instance."""

    def __init__(self, header: Record, records: Records) -> None:
        self.records = records
        self.version = header.integer("version")
        self.agent_count = header.integer("agents")
        self.influence_count = header.integer("influences")
        self.distribution_count = header.integer("distributions") if "distributions" in header.keys else None
        require(self.agent_count > 0 and self.influence_count >= 0, "there is no agent, or a count is negative")
        if self.distribution_count is not None:
            require(self.version >= 3, f"version {self.version} has no distributions")
            require(self.distribution_count > 0, "'distributions' is left out where there are none")

    def take(self, type: str, keys: list[str]) -> Record:
        """The next record, which must be of this type and have exactly these fields."""
        record = self.records.take()
        require(record.type == type, f"by the header's counts, a record of type {type!r} belongs here")
        record.require_keys(["type", *keys])
        return record

    def distributions(self) -> list[Distribution]:
        """The `distribution` records."""
        distributions = []
        for _ in range(self.distribution_count or 0):
            record = self.take("distribution", ["name", "low", "high", "share"])
            shares = record.numbers("share")
            lows = record.numbers("low", len(shares))
            highs = record.numbers("high", len(shares))
            bands = tuple(map(Band, lows, highs, shares))
            ends = [Fraction(0), *(end for band in bands for end in (band.low, band.high))]
            if ends != sorted(ends) or sum(shares) != 1 or min(shares) <= 0:
                raise InputError("the bands must be disjoint and rise from 0, with shares above 0 that add up to 1")
            distributions.append(Distribution(record.text("name"), bands))
        return distributions

    def agents(self, distributions: list[Distribution]) -> tuple[Agent, ...]:
        """The `agents` records."""
        keys = ["id", "low", "high", "group"] + ([] if self.distribution_count is None else ["distribution"])
        agents: dict[str, Agent] = {}
        while len(agents) < self.agent_count:
            record = self.take("agents", keys)
            ids = record.texts("id")
            rows = len(ids)
            require(0 < rows <= self.agent_count - len(agents), "the rows do not add up to the header's count")
            lows = self.numbers(record, "low", rows).fractions()
            highs = self.numbers(record, "high", rows).fractions()
            groups = record.optionals("group", str, rows)
            for agent in map(Agent, ids, lows, highs, groups, chosen_distributions(record, distributions, rows)):
                require_valid(agent)
                if agent.id in agents:
                    raise InputError("two agents have the same id")
                agents[agent.id] = agent
        return tuple(agents.values())

    def influences(self, agents: tuple[Agent, ...]) -> Network:
        """The `influences` records, and with them the whole instance."""
        sources: list[int] = []
        targets: list[int] = []
        numerators: list[int] = []
        denominators: list[int] = []
        while len(targets) < self.influence_count:
            record = self.take("influences", ["source", "target", "weight"])
            new_targets = self.targets(record)
            rows = len(new_targets)
            require(0 < rows <= self.influence_count - len(targets), "the rows do not add up to the header's count")
            new_sources = self.sources(record, rows)
            ends = new_sources + new_targets
            require(min(ends) >= 0 and max(ends) < len(agents), "a source or target is no agent")
            last_pair = (sources[-1], targets[-1]) if sources else (-1, -1)
            pairs = chain([last_pair], zip(new_sources, new_targets, strict=True))
            if not all(before < pair and pair[0] != pair[1] for before, pair in pairwise(pairs)):
                raise InputError("influences must be sorted, each pair once, and between two different agents")
            sources += new_sources
            targets += new_targets
            weights = self.numbers(record, "weight", rows)
            numerators += weights.numerators
            denominators += weights.denominators
        return Network(agents, tuple(sources), tuple(targets), Column(tuple(numerators), tuple(denominators)))

    # A column is a list, or else an object that packs one.

    def packed_column(self, record: Record, key: str, keys: list[str]) -> Record | None:
        """The object with these fields that stands for a column, if it is packed."""
        if not record.holds(key, dict):
            return None
        require(self.version >= 2, "version 1 has no packed columns")
        column = record.part(key)
        column.require_keys(keys)
        return column

    def targets(self, record: Record) -> tuple[int, ...]:
        """The column `target`."""
        column = self.packed_column(record, "target", ["bytes", "values"])
        if column is None:
            return record.integers("target")
        return column.packed("values", column.integer("bytes"))

    def sources(self, record: Record, rows: int) -> tuple[int, ...]:
        """The column `source`. Packed, it says how often each agent in turn is repeated."""
        column = self.packed_column(record, "source", ["from", "counts"])
        if column is None:
            return record.integers("source", rows)
        counts = column.indices("counts", rows + 1)
        require(sum(counts) == rows, "the counts do not add up to the targets")
        sources: list[int] = []
        for source, count in enumerate(counts, start=column.integer("from")):
            sources += [source] * count
        return tuple(sources)

    def numbers(self, record: Record, key: str, rows: int) -> Column:
        """A column of numbers. Packed, entry k is values[k] × times / 10^places[k]."""
        column = self.packed_column(record, key, ["bytes", "values", "places", "times"])
        if column is None:
            numerators, denominators = zip(*map(Fraction.as_integer_ratio, record.numbers(key, rows)), strict=True)
            return Column(numerators, denominators)
        values = column.packed("values", column.integer("bytes"))
        places = column.binary("places")
        require(len(values) == len(places) == rows, f"{key!r} needs {rows} values and as many places")
        require(len(column.text("times")) <= MAX_FACTOR_DIGITS, "'times' is too long")
        top, bottom = column.number("times").as_integer_ratio()
        powers = [10**place * bottom for place in range(max(places) + 1)]
        return Column(tuple([value * top for value in values]), tuple([powers[place] for place in places]))


def chosen_distributions(record: Record, distributions: list[Distribution], rows: int) -> list[Distribution | None]:
    """The distribution of each agent of a record, if it has one."""
    if "distribution" not in record.keys:
        return [None] * rows
    positions = record.optionals("distribution", int, rows)
    known = all(position is None or 0 <= position < len(distributions) for position in positions)
    require(known, "an agent has a distribution that the file does not hold")
    return [None if position is None else distributions[position] for position in positions]


def require_valid(agent: Agent) -> None:
    """Refuses an agent whose values are out of order, or do not match its distribution."""
    if not 0 <= agent.low <= agent.high:
        raise InputError("each agent needs 0 <= low <= high")
    if agent.distribution is not None:
        bands = agent.distribution.bands
        if (agent.low, agent.high) != (bands[0].low, bands[-1].high):
            raise InputError("an agent's low and high must be the extremes of its distribution")
