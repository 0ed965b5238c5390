"""A set of pricings: a span for each group's price, and a range of groups for each agent.

Groups are numbered by rising price, and each class of twins is placed in rising groups.
"""

from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import pairwise
from typing import Self

from verifier.format.record import Record
from verifier.format.spool import Reader
from verifier.kinds.partition.merging import Merged
from verifier.kinds.partition.steps import PriceSpan
from verifier.model.numbers import Vector, show


@dataclass(frozen=True)
class Region:
    """Agent i is in a group from `first[i]` to `last[i]`. `ceiling` bounds the equilibrium throughout."""

    spans: list[PriceSpan]
    first: list[int]
    last: list[int]
    ceiling: Vector

    @classmethod
    def everything(cls, size: int, count: int, resolution: int) -> Self:
        spans = [PriceSpan(Fraction(0), False, None)] * count
        return cls(spans, [0] * size, [count - 1] * size, Vector([resolution] * size, resolution))

    def choices(self) -> list[tuple[PriceSpan, ...]]:
        """For each agent, the distinct spans of its groups."""
        ranges = list(zip(self.first, self.last, strict=True))
        spans = {(first, last): tuple(dict.fromkeys(self.spans[first : last + 1])) for first, last in set(ranges)}
        return [spans[ends] for ends in ranges]

    def split_price(self, record: Record) -> tuple[Self, Self]:
        """The group's price is at most `at`, and so are those before it; or above, like those after it."""
        group, at = record.index("group", len(self.spans)), record.number("at")
        span = self.spans[group]
        if (at, False) < (span.low, span.open) or (span.high is not None and at >= span.high):
            record.refuse(f"{show(at)} does not split the prices that group {group} may have here")
        cheap = [s if s.high is not None and s.high < at else replace(s, high=at) for s in self.spans[: group + 1]]
        dear = [s if s.low > at else PriceSpan(at, True, s.high) for s in self.spans[group:]]
        return (
            replace(self, spans=cheap + self.spans[group + 1 :]),
            replace(self, spans=self.spans[:group] + dear),
        )

    def split_agent(self, record: Record, twins: dict[int, list[int]]) -> tuple[Self, Self]:
        """The agent is in `group` or a cheaper one, like its earlier twins; or not, like its later ones."""
        agent, group = record.index("agent", len(self.first)), record.index("group", len(self.spans))
        if not self.first[agent] <= group < self.last[agent]:
            record.refuse(f"group {group} does not split groups {self.first[agent]} to {self.last[agent]}")
        first, last = self.first.copy(), self.last.copy()
        for twin in twins.get(agent, [agent]):
            if twin <= agent:
                last[twin] = min(last[twin], group)
            if twin >= agent:
                first[twin] = max(first[twin], group + 1)
        return replace(self, last=last), replace(self, first=first)


def read_twins(reader: Reader, merged: Merged) -> dict[int, list[int]]:
    """Each listed agent's class. Any two of a class can trade places and leave the instance as it was."""
    instance = merged.instance
    classes: dict[int, list[int]] = {}
    outflows: list[list[tuple[int, Fraction]]] = [[] for _ in instance.ids]
    for source, target, weight in instance.influences():
        outflows[source].append((target, weight))

    def seen_from(agent: int, twin: int) -> list[object]:
        links = [{-1 if j == twin else j: w for j, w in rows[agent]} for rows in (instance.inflows, outflows)]
        return [instance.low[agent], instance.high[agent], merged.counts[agent], links]

    while reader.peek().type == "twins":
        record = reader.take("twins", "agents")
        agents = record.agents("agents", len(instance))
        if len(agents) < 2 or not classes.keys().isdisjoint(agents):
            record.refuse("a class of twins has two or more agents, and none is in another class")
        for one, other in pairwise(agents):
            if seen_from(one, other) != seen_from(other, one):
                record.refuse(f"{instance.name(one)} and {instance.name(other)} are not interchangeable")
        classes |= dict.fromkeys(agents, agents)
    return classes
