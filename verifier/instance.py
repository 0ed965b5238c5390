"""A pricing instance: agents with value intervals, and the influences between them."""

from array import array
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import islice, repeat
from operator import add, eq, lt, mul
from typing import Any, Self

from verifier.errors import InputError, quote
from verifier.numbers import number_text, show

MAX_AGENTS = 20_000_000
MAX_INFLUENCES = 200_000_000


@dataclass(frozen=True, eq=False, repr=False)
class Instance:
    """Held in columns, so that ten million influences stay small.

    Influence k runs from agent `sources[k]` to agent `targets[k]` and weighs `weights[codes[k]]`.
    Influences are sorted by source, then target. The three index columns are `array("i")`.
    """

    ids: tuple[str, ...]
    low: tuple[Fraction, ...]
    high: tuple[Fraction, ...]
    groups: tuple[str | None, ...]
    sources: "array[int]"
    targets: "array[int]"
    codes: "array[int]"
    weights: tuple[Fraction, ...]

    def __post_init__(self) -> None:
        self._check_agents()
        self._check_influences()

    def _check_agents(self) -> None:
        if not 0 < len(self.ids) <= MAX_AGENTS:
            raise InputError(f"an instance has 1 to {MAX_AGENTS:,} agents; this one has {len(self.ids):,}")
        if not len(self.ids) == len(self.low) == len(self.high) == len(self.groups):
            raise InputError("the agents' ids, valuations and groups differ in length")
        seen: set[str] = set()
        for name, low, high in zip(self.ids, self.low, self.high, strict=True):
            if name in seen:
                raise InputError(f"agent {quote(name)} is listed twice")
            seen.add(name)
            if low.numerator < 0:
                raise InputError(f"agent {quote(name)} has a negative low, {show(low)}")
            if low > high:
                raise InputError(f"agent {quote(name)} has low {show(low)} above high {show(high)}")

    def _check_influences(self) -> None:
        size = len(self.ids)
        if not len(self.sources) == len(self.targets) == len(self.codes) <= MAX_INFLUENCES:
            raise InputError(f"the influence columns must have one length, at most {MAX_INFLUENCES:,}")
        for column, end in (self.sources, size), (self.targets, size), (self.codes, len(self.weights)):
            if column and not 0 <= min(column) <= max(column) < end:
                raise InputError("an influence has an index out of range")
        if len(set(self.codes)) != len(self.weights):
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

    def negative_influence(self) -> str | None:
        """The first negative influence in words, if there is one."""
        if all(weight.numerator >= 0 for weight in self.weights):
            return None
        source, target, weight = next(triple for triple in self.influences() if triple[2] < 0)
        return f"{self.name(source)} influences {self.name(target)} by {show(weight)}"

    def difference(self, other: "Instance") -> str | None:
        """The first way in which `other` means another instance. Order and zero weights do not count."""
        if all(getattr(self, column) == getattr(other, column) for column in Instance.__annotations__):
            return None
        position = {name: agent for agent, name in enumerate(other.ids)}
        for name in sorted(set(self.ids) ^ set(position)):
            return f"agent {quote(name)} is in only one of them"
        for agent, name in enumerate(self.ids):
            twin = position[name]
            for field, mine, theirs in ("low", self.low, other.low), ("high", self.high, other.high):
                if mine[agent] != theirs[twin]:
                    return f"{self.name(agent)} has {field} {show(mine[agent])} against {show(theirs[twin])}"
            if self.groups[agent] != other.groups[twin]:
                return f"{self.name(agent)} is in different groups"
            here = {self.ids[source]: weight for source, weight in self.inflows[agent]}
            there = {other.ids[source]: weight for source, weight in other.inflows[twin]}
            for source, _ in sorted(here.items() ^ there.items()):
                weights = f"{show(here.get(source, 0))} against {show(there.get(source, 0))}"
                return f"agent {quote(source)} influences {self.name(agent)} by {weights}"
        return None

    def to_dict(self) -> dict[str, Any]:
        """The instance file's layout, with numbers as exact strings."""
        ids, texts = self.ids, [number_text(weight) for weight in self.weights]
        return {
            "agents": [
                {"id": name, "low": number_text(low), "high": number_text(high)}
                | ({} if group is None else {"group": group})
                for name, low, high, group in zip(ids, self.low, self.high, self.groups, strict=True)
            ],
            "influences": [
                {"source": ids[source], "target": ids[target], "weight": texts[code]}
                for source, target, code in zip(self.sources, self.targets, self.codes, strict=True)
            ],
        }
