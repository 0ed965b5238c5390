"""A pricing instance: agents with value intervals or distributions, and the influences between them."""

from array import array
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import islice, repeat
from operator import add, eq, lt, mul
from typing import TYPE_CHECKING, Any, NamedTuple, Self, TypeVar

from verifier.errors import InputError, quote
from verifier.model.decimals import first_above, first_negative, picked, scaled
from verifier.model.distribution import Band, Distribution
from verifier.model.numbers import number_text, show

MAX_AGENTS = 20_000_000
MAX_INFLUENCES = 200_000_000
MAX_BANDS_IN_ALL = 2_000_000
_INDICES = ("sources", "targets", "codes")

Derived = TypeVar("Derived")


class Numbers(NamedTuple):
    """Each is a tuple or a `Decimals`."""

    low: Sequence[Fraction]
    high: Sequence[Fraction]
    weights: Sequence[Fraction]


@dataclass(frozen=True, eq=False, repr=False)
class Instance:
    """Held in columns, so that ten million influences stay small.

    Influence k runs from agent `sources[k]` to agent `targets[k]` and weighs `weights[codes[k]]`.
    Influences are sorted by source, then target. The three index columns are `array("i")`.

    Agent i's value is uniform from `low[i]` to `high[i]`, unless it is drawn from `distributions[drawn_from[i]]`.
    Then those two are only its least and greatest value. Without distributions, `drawn_from` is empty.
    """

    ids: tuple[str, ...]
    low: tuple[Fraction, ...]
    high: tuple[Fraction, ...]
    groups: tuple[str | None, ...]
    sources: "array[int]"
    targets: "array[int]"
    codes: "array[int]"
    weights: tuple[Fraction, ...]
    distributions: tuple[Distribution, ...] = ()
    drawn_from: tuple[int | None, ...] = ()

    def __post_init__(self) -> None:
        self._check_sizes()
        self._check_agents()
        self._check_distributions()
        self._check_indices()

    @classmethod
    def lazy(
        cls,
        ids: tuple[str, ...],
        groups: tuple[str | None, ...],
        numbers: Numbers,
        indices: Sequence["array[int]"],
        *,
        indices_checked: bool = False,
        distributions: tuple[Distribution, ...] = (),
        drawn_from: tuple[int | None, ...] = (),
    ) -> Self:
        """An instance that makes the tuples `low`, `high` and `weights` only if someone asks for them.

        `indices` are the sources, the targets and the codes.
        """
        instance = object.__new__(cls)
        vars(instance).update(zip(_INDICES, indices, strict=True), ids=ids, groups=groups, numbers=numbers)
        vars(instance).update(distributions=distributions, drawn_from=drawn_from)
        instance._check_sizes()
        instance._check_agents()
        instance._check_distributions()
        if not indices_checked:
            instance._check_indices()
        return instance

    if not TYPE_CHECKING:  # which would take any misspelt attribute for a valid one

        def __getattr__(self, name: str) -> tuple[Fraction, ...]:
            if name not in Numbers._fields or "numbers" not in vars(self):
                raise AttributeError(f"{type(self).__name__!r} object has no attribute {name!r}")
            return vars(self).setdefault(name, tuple(getattr(self.numbers, name)))

    def __getstate__(self) -> dict[str, Any]:
        return {key: value for key, value in vars(self).items() if key != "_derived"}

    @cached_property
    def numbers(self) -> Numbers:
        """What `low`, `high` and `weights` hold. On a large network these are far cheaper to read."""
        return Numbers(self.low, self.high, self.weights)

    def derived(self, make: Callable[..., Derived], *arguments: object) -> Derived:
        """`make(self, *arguments)`, kept for the next call. Only the latest result of each `make` is kept."""
        store = vars(self).setdefault("_derived", {})
        if (kept := store.get(make)) is None or kept[0] != arguments:
            kept = store[make] = arguments, make(self, *arguments)
        return kept[1]

    def scaled(self, values: Fraction, weights: Fraction) -> "Instance":
        """With each value, and each weight, multiplied by a factor ≥ 0."""
        numbers = Numbers(*map(scaled, self.numbers, (values, values, weights)))
        return self._revalued(numbers, tuple(each.scaled(values) for each in self.distributions), self.drawn_from)

    def with_distributions(self, of_agents: Sequence[Distribution | None]) -> Self:
        """With each agent's value drawn from its entry. An agent whose entry is None stays as it is."""
        low, high = list(self.numbers.low), list(self.numbers.high)
        code_of: dict[Distribution, int] = {}
        drawn_from: list[int | None] = []
        for agent, given in zip(range(len(self)), of_agents, strict=True):
            if distribution := given or self.distribution(agent):
                low[agent], high[agent] = distribution.low, distribution.high
                drawn_from.append(code_of.setdefault(distribution, len(code_of)))
            else:
                drawn_from.append(None)
        if not code_of:
            return self
        return self._revalued(Numbers(tuple(low), tuple(high), self.numbers.weights), tuple(code_of), tuple(drawn_from))

    def _revalued(
        self, numbers: Numbers, distributions: tuple[Distribution, ...], drawn_from: tuple[int | None, ...]
    ) -> Self:
        return self.lazy(
            self.ids,
            self.groups,
            numbers,
            (self.sources, self.targets, self.codes),
            indices_checked=True,
            distributions=distributions,
            drawn_from=drawn_from,
        )

    def distribution(self, agent: int) -> Distribution | None:
        """None if the agent's value is uniform from its low to its high."""
        code = self.drawn_from[agent] if self.distributions else None
        return None if code is None else self.distributions[code]

    def bands(self, agent: int) -> tuple[Band, ...]:
        """Any agent's value as a mixture. An interval is one band."""
        if distribution := self.distribution(agent):
            return distribution.bands
        return (Band(self.numbers.low[agent], self.numbers.high[agent], Fraction(1)),)

    def require_intervals(self, what: str) -> None:
        """For all that would mistake a distribution for the interval from its least to its greatest value."""
        if self.distributions:
            raise InputError(
                f"{what} needs a value interval for each agent, and does not take the distribution "
                f"{quote(self.distributions[0].name)}. Distributions work in solve, equilibrium, report, audit, "
                "groups --prices and groups --epsilon, by the bounds method and with no negative influence"
            )

    def require_intervals_if_signed(self) -> None:
        if self.distributions and (negative := self.negative_influence()):
            self.require_intervals(f"{negative}, and negative influence")

    def _check_sizes(self) -> None:
        if not 0 < len(self.ids) <= MAX_AGENTS:
            raise InputError(f"an instance has 1 to {MAX_AGENTS:,} agents; this one has {len(self.ids):,}")
        if not len(self.ids) == len(self.numbers.low) == len(self.numbers.high) == len(self.groups):
            raise InputError("the agents' ids, valuations and groups differ in length")
        if not len(self.sources) == len(self.targets) == len(self.codes) <= MAX_INFLUENCES:
            raise InputError(f"the influence columns must have one length, at most {MAX_INFLUENCES:,}")

    def _check_agents(self) -> None:
        low, high, _ = self.numbers
        if len(set(self.ids)) != len(self.ids):
            name = next(name for name, times in Counter(self.ids).items() if times > 1)
            raise InputError(f"agent {quote(name)} is listed twice")
        if (agent := first_negative(low)) is not None:
            raise InputError(f"{self.name(agent)} has a negative low, {show(low[agent])}")
        if (agent := first_above(low, high)) is not None:
            raise InputError(f"{self.name(agent)} has low {show(low[agent])} above high {show(high[agent])}")

    def _check_distributions(self) -> None:
        if len(self.drawn_from) != (len(self.ids) if self.distributions else 0):
            raise InputError("the agents' ids and distributions differ in length")
        if set(self.drawn_from) - {None} != set(range(len(self.distributions))):
            raise InputError("a distribution belongs to no agent, or an agent's distribution does not exist")
        for name, times in Counter(distribution.name for distribution in self.distributions).items():
            if times > 1:
                raise InputError(f"two distributions are named {quote(name)}")
        if sum(len(distribution.bands) for distribution in self.distributions) > MAX_BANDS_IN_ALL:
            raise InputError(f"the distributions are past the limit of {MAX_BANDS_IN_ALL:,} bands in all")
        ends, (low, high, _) = [(each.low, each.high) for each in self.distributions], self.numbers
        for agent, code in enumerate(self.drawn_from):
            if code is not None and (low[agent], high[agent]) != ends[code]:
                raise InputError(f"{self.name(agent)} has a low or high that is not its distribution's")

    def _check_indices(self) -> None:
        size, weights = len(self.ids), len(self.numbers.weights)
        for column, end in (self.sources, size), (self.targets, size), (self.codes, weights):
            if column and not 0 <= min(column) <= max(column) < end:
                raise InputError("an influence has an index out of range")
        if len(set(self.codes)) != weights:
            raise InputError("a weight belongs to no influence")
        if any(map(eq, self.sources, self.targets)):
            raise InputError("an agent influences itself")
        pairs = array("q", map(add, map(mul, self.sources, repeat(size)), self.targets))
        if not all(map(lt, pairs, islice(pairs, 1, None))):
            raise InputError("influences must be sorted by source and target, each pair once")

    @classmethod
    def build(
        cls,
        intervals: Sequence[tuple[Fraction | int, Fraction | int]],
        influences: Iterable[tuple[int, int, Fraction | int]] = (),
        *,
        ids: Sequence[str] | None = None,
        groups: Sequence[str | None] | None = None,
    ) -> Self:
        """From (low, high) pairs and (source, target, weight) triples that name agents by position."""
        triples = sorted(influences)
        code_of: dict[Fraction | int, int] = {}
        codes = array("i", (code_of.setdefault(weight, len(code_of)) for _, _, weight in triples))
        return cls(
            ids=tuple(f"a{i}" for i in range(len(intervals))) if ids is None else tuple(ids),
            low=tuple(Fraction(low) for low, _ in intervals),
            high=tuple(Fraction(high) for _, high in intervals),
            groups=(None,) * len(intervals) if groups is None else tuple(groups),
            sources=array("i", (source for source, _, _ in triples)),
            targets=array("i", (target for _, target, _ in triples)),
            codes=codes,
            weights=tuple(map(Fraction, code_of)),
        )

    def __len__(self) -> int:
        return len(self.ids)

    def __repr__(self) -> str:
        return f"<Instance: {len(self):,} agents, {len(self.sources):,} influences>"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Instance) and self.ids == other.ids and self.difference(other) is None

    def __hash__(self) -> int:
        return hash(self.ids)

    def influences(self) -> Iterator[tuple[int, int, Fraction]]:
        """(source, target, weight), with agents by position."""
        return zip(self.sources, self.targets, map(self.weights.__getitem__, self.codes), strict=True)

    @cached_property
    def inflows(self) -> list[list[tuple[int, Fraction]]]:
        """For each agent, the (source, weight) of every non-zero influence on it."""
        rows: list[list[tuple[int, Fraction]]] = [[] for _ in self.ids]
        for source, target, weight in self.influences():
            if weight:
                rows[target].append((source, weight))
        return rows

    def name(self, agent: int) -> str:
        return f"agent {quote(self.ids[agent])}"

    @cached_property
    def _negative_weight(self) -> int | None:
        return first_negative(self.numbers.weights)

    def negative_influence(self) -> str | None:
        """The first negative influence in words, if there is one."""
        if self._negative_weight is None:
            return None
        source, target, weight = next(triple for triple in self.influences() if triple[2] < 0)
        return f"{self.name(source)} influences {self.name(target)} by {show(weight)}"

    def difference(self, other: "Instance") -> str | None:
        """The first way in which `other` means another instance.

        Order, zero weights and the names of distributions do not count.
        """
        if self._has_columns_of(other):
            return None
        position = {name: agent for agent, name in enumerate(other.ids)}
        for name in sorted(set(self.ids) ^ set(position)):
            return f"agent {quote(name)} is in only one of them"
        compared: set[tuple[int, int]] = set()  # many agents share a long distribution
        for agent, name in enumerate(self.ids):
            twin = position[name]
            for field, mine, theirs in ("low", self.low, other.low), ("high", self.high, other.high):
                if mine[agent] != theirs[twin]:
                    return f"{self.name(agent)} has {field} {show(mine[agent])} against {show(theirs[twin])}"
            pair = id(self.distribution(agent)), id(other.distribution(twin))
            if pair not in compared and self.bands(agent) != other.bands(twin):
                return f"{self.name(agent)} has different distributions of value"
            compared.add(pair)
            if self.groups[agent] != other.groups[twin]:
                return f"{self.name(agent)} is in different groups"
            here = {self.ids[source]: weight for source, weight in self.inflows[agent]}
            there = {other.ids[source]: weight for source, weight in other.inflows[twin]}
            for source, _ in sorted(here.items() ^ there.items()):
                weights = f"{show(here.get(source, 0))} against {show(there.get(source, 0))}"
                return f"agent {quote(source)} influences {self.name(agent)} by {weights}"
        return None

    def weight_factor(self, other: "Instance") -> Fraction | None:
        """The one number by which each weight here is that of `other`, if there is one."""
        mine, theirs = (
            {(one.ids[source], one.ids[target]): weight for source, target, weight in one.influences() if weight}
            for one in (self, other)
        )
        factors = {mine[pair] / theirs[pair] for pair in mine} if mine.keys() == theirs.keys() else set()
        return factors.pop() if len(factors) == 1 else None

    def _has_columns_of(self, other: "Instance") -> bool:
        """A quick way to see that two instances are the same, where they are also held in the same way."""
        mine, theirs = (
            (one.ids, one.groups, one.sources, one.targets, *one.numbers[:2], one.distributions, one.drawn_from)
            for one in (self, other)
        )
        return mine == theirs and (
            (self.codes, self.numbers.weights) == (other.codes, other.numbers.weights)
            or picked(self.numbers.weights, self.codes) == picked(other.numbers.weights, other.codes)
        )

    def to_dict(self) -> dict[str, Any]:
        """The instance file's layout, with numbers as exact strings."""
        ids, texts = self.ids, [number_text(weight) for weight in self.weights]
        named = {distribution.name: distribution.to_list() for distribution in self.distributions}
        return {
            **({"distributions": named} if named else {}),
            "agents": list(map(self._agent_dict, range(len(self)))),
            "influences": [
                {"source": ids[source], "target": ids[target], "weight": texts[code]}
                for source, target, code in zip(self.sources, self.targets, self.codes, strict=True)
            ],
        }

    def _agent_dict(self, agent: int) -> dict[str, str]:
        fields = {"id": self.ids[agent]}
        if distribution := self.distribution(agent):
            fields["distribution"] = distribution.name
        else:
            fields |= {"low": number_text(self.low[agent]), "high": number_text(self.high[agent])}
        if (group := self.groups[agent]) is not None:
            fields["group"] = group
        return fields
