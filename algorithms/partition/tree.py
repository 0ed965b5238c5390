"""Best-first branch and bound over the groups' prices and the agents' groups together.

A region's bound lets every agent influence the others as at its lowest price, yet pay its best one.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from fractions import Fraction
from heapq import heappop, heappush
from itertools import count

from algorithms.partition.cascades import values_on_buying
from algorithms.partition.local import Incumbent
from algorithms.partition.market import Estimate, Fields, Moves
from algorithms.partition.twins import twin_classes
from verifier.model.numbers import number_text


@dataclass(frozen=True, slots=True)
class Region:
    """Group g's price is above `above[g]`, which is −1 at first, and at most `upto[g]`.

    Agent i is in a group from `first[i]` to `last[i]`.
    """

    above: list[int]
    upto: list[int]
    first: list[int]
    last: list[int]


@dataclass(slots=True)
class Node:
    """`payments[i]` is the most that agent i can pay in the region, and `wanted[i]` the group where it does."""

    region: Region
    ceiling: Estimate
    payments: list[int]
    wanted: list[int]
    bound: int
    split: Fields = field(default_factory=dict)
    children: list["Node"] = field(default_factory=list)


def move_fields(moves: Moves) -> Fields:
    return {"agents": [agent for agent, _ in moves], "to": [to for _, to in moves]}


class Tree:
    def __init__(self, incumbent: Incumbent) -> None:
        self.incumbent, self.market, groups = incumbent, incumbent.market, incumbent.count
        size = self.market.size
        self.classes = twin_classes(self.market)
        self.twins = {agent: twins for twins in self.classes for agent in twins}
        everything = Region([-1] * groups, [max(self.market.full)] * groups, [0] * size, [groups - 1] * size)
        self.root = self._node(everything, self.market.everybody())
        self._order = count(0, -1)  # among equal bounds, go deep
        self._open = [(-self.root.bound, next(self._order), self.root)]

    @property
    def bound(self) -> int:
        return self._open[0][2].bound

    def grow(self, share: Fraction, work: int) -> None:
        """Until the incumbent earns this share of the bound, or the work is spent."""
        stop = self.market.work + work
        while self.market.work < stop and self.incumbent.best.revenue < share * self.bound:
            node = self._open[0][2]
            if not (regions := self._split(node)):
                return  # attained, or rounding is all that is left
            heappop(self._open)
            for region in regions:
                if region.above is node.region.above and region.first is node.region.first:
                    ceiling = Estimate(node.ceiling.q, node.ceiling.tops, [])
                else:
                    ceiling = self.market.ceiling([region.above[group] for group in region.first], node.ceiling)
                node.children.append(child := self._node(region, ceiling))
                heappush(self._open, (-child.bound, next(self._order), child))

    def records(self) -> Iterator[Fields]:
        market = self.market
        bound = number_text(Fraction(self.bound, market.unit * market.one))
        yield {"type": "search", "bound": bound, "resolution": market.one}
        yield from ({"type": "twins", "agents": twins} for twins in self.classes)
        pending = [self.root]
        while pending:
            node = pending.pop()
            if node.ceiling.moves:
                yield {"type": "ceiling", **move_fields(node.ceiling.moves)}
            elif node.ceiling.exact:
                yield from [{"type": "corner"}, *node.ceiling.exact]
            if node.bound <= self.bound:
                yield {"type": "leaf"}
            else:
                yield node.split
                pending += reversed(node.children)

    def _node(self, region: Region, ceiling: Estimate) -> Node:
        payments, wanted = [], []
        for agent, top in enumerate(ceiling.tops):
            # Payment has one peak, so only the groups on either side of it matter.
            first, last = region.first[agent], region.last[agent]
            group = bisect_right(region.upto, self.market.peak(agent, top), first, last)
            payment = self._payment(agent, top, region, group)
            if group > first:
                cheaper = bisect_left(region.upto, region.upto[group - 1], first, last)
                if (other := self._payment(agent, top, region, cheaper)) >= payment:
                    group, payment = cheaper, other
            payments.append(payment * self.market.counts[agent])
            wanted.append(group)
        self.market.charge(20 * self.market.size + 100)
        return Node(region, ceiling, payments, wanted, sum(payments))

    def _payment(self, agent: int, top: int, region: Region, group: int) -> int:
        """Rounded up. Prices are doubled, because the peak may lie halfway between two ticks."""
        above, upto = region.above[group], region.upto[group]
        width, one, cost = self.market.widths[agent], self.market.one, self.market.cost
        if top <= max(above, cost):
            return 0
        sure = 2 * (top - width * one)
        price = min(max(sure, top + cost, 2 * above), 2 * upto)
        margin = max(price - 2 * cost, 0)
        return margin // 2 * one if price <= sure else -(-margin * (2 * top - price) // (4 * width))

    def _split(self, node: Node) -> list[Region]:
        """Try the pricing that the bound has in mind, and split on whatever explains most of its shortfall."""
        market, region = self.market, node.region
        # An uncertain valuation's ceiling is taken at `above` itself, and demand may jump within the next tick.
        paid = [max(0, region.above[group] + market.all_fixed) for group in node.wanted]
        outcome = self.incumbent.consider(paid)
        slack = [0] * len(region.above)
        for agent, top in enumerate(node.ceiling.tops):
            at_lowest = (paid[agent] - market.cost) * market.response(agent, top - paid[agent]) * market.counts[agent]
            slack[node.wanted[agent]] += node.payments[agent] - at_lowest
        market.charge(12 * market.size + 100)
        lost_influence = node.bound - sum(slack) - market.revenue(paid, outcome.q)
        groups = [g for g, loss in enumerate(slack) if loss > 0 and region.upto[g] - region.above[g] > 1]
        losses = {
            agent: market.reach[agent] * (node.ceiling.q[agent] - outcome.q[agent])
            for agent, group in enumerate(node.wanted)
            if group > region.first[agent] and market.reach[agent]
        }
        if losses and (not groups or lost_influence > sum(slack)):
            return self._split_agent(node, max(losses, key=losses.__getitem__))
        return self._split_price(node, max(groups, key=slack.__getitem__), outcome) if groups else []

    def _split_price(self, node: Node, group: int, outcome: Estimate) -> list[Region]:
        region = node.region
        low, high = region.above[group], region.upto[group]
        at = middle = (low + high) // 2
        if self.market.all_fixed:
            values = {*node.ceiling.tops, *values_on_buying(self.market, outcome), *self.incumbent.best.paid}
            inside = sorted(value for value in values if low < value < high)
            at = min(inside, key=lambda value: abs(value - middle), default=middle)
        node.split = {"type": "split-price", "group": group, "at": number_text(Fraction(at, self.market.unit))}
        upto = [min(price, at) if g <= group else price for g, price in enumerate(region.upto)]
        above = [max(price, at) if g >= group else price for g, price in enumerate(region.above)]
        return [replace(region, upto=upto), replace(region, above=above)]

    def _split_agent(self, node: Node, agent: int) -> list[Region]:
        group, first, last = node.wanted[agent] - 1, node.region.first.copy(), node.region.last.copy()
        node.split = {"type": "split-agent", "agent": agent, "group": group}
        twins = self.twins.get(agent, [agent])
        place = twins.index(agent)
        for twin in twins[: place + 1]:
            last[twin] = min(last[twin], group)
        for twin in twins[place:]:
            first[twin] = max(first[twin], group + 1)
        return [replace(node.region, last=last), replace(node.region, first=first)]
