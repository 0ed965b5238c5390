"""Agents split into groups, and boxes of price vectors with one price for each group."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Self

from verifier.errors import InputError
from verifier.instance import Instance
from verifier.numbers import Vector, show
from verifier.sweep.setting import Setting

MAX_GROUPS = 16
Prices = tuple[Fraction, ...]


def group_names(instance: Instance) -> list[str]:
    """The instance's groups, in the order that numbers them."""
    if None in instance.groups:
        raise InputError(f"{instance.name(instance.groups.index(None))} has no group")
    return sorted(set(map(str, instance.groups)))


@dataclass(frozen=True)
class Box:
    """The price vectors with low ≤ p < high in every group. None is unbounded."""

    low: Prices
    high: tuple[Fraction | None, ...]

    @classmethod
    def whole(cls, groups: int) -> Self:
        return cls((Fraction(0),) * groups, (None,) * groups)

    def halves(self, group: int, price: Fraction) -> tuple["Box", "Box"]:
        """The parts below `price` and from it on."""
        below = (*self.high[:group], price, *self.high[group + 1 :])
        from_it = (*self.low[:group], price, *self.low[group + 1 :])
        return Box(self.low, below), Box(from_it, self.high)

    def __str__(self) -> str:
        sides = zip(self.low, self.high, strict=True)
        return " × ".join(f"[{show(low)}, {'∞' if high is None else show(high)})" for low, high in sides)


@dataclass(frozen=True)
class Grouping:
    """Agent i pays the price of group members[i]. Groups are numbered from 0, and no influence is negative."""

    instance: Instance
    optimistic: bool
    members: Sequence[int]

    @classmethod
    def by_name(cls, instance: Instance, optimistic: bool) -> Self:
        number = {name: group for group, name in enumerate(group_names(instance))}
        return cls(instance, optimistic, [number[str(name)] for name in instance.groups])

    @cached_property
    def agents(self) -> list[list[int]]:
        """The agents of each group."""
        found: list[list[int]] = [[] for _ in range(max(self.members) + 1)]
        for agent, group in enumerate(self.members):
            found[group].append(agent)
        return found

    def __len__(self) -> int:
        return len(self.agents)

    def setting(self, prices: Prices) -> Setting:
        return Setting.at_prices(self.instance, self.optimistic, [prices[group] for group in self.members])

    def totals(self, vector: Vector) -> tuple[Fraction, ...]:
        """The vector's sum over each group."""
        entry = vector.numerators.__getitem__
        return tuple(Fraction(sum(map(entry, agents)), vector.denominator) for agents in self.agents)

    @cached_property
    def ceilings(self) -> list[Fraction]:
        """No agent of a group buys above its ceiling, even if all others do."""
        reach = list(self.instance.high)
        for _, target, weight in self.instance.influences():
            reach[target] += weight
        return [max(map(reach.__getitem__, agents), default=Fraction(0)) for agents in self.agents]

    @cached_property
    def floor(self) -> Fraction:
        """Raising a positive price to the floor changes no purchase.

        It is 0 unless every valuation is 0. Then an agent who pays buys for influence alone, and any will do.
        """
        positive = () if any(self.instance.high) else filter(None, self.instance.weights)
        return min(positive, default=Fraction(0))

    def spans(self, box: Box) -> Prices:
        """How far each price may rise from the box's low corner and still matter to the best revenue."""
        spans = []
        for low, high, ceiling in zip(box.low, box.high, self.ceilings, strict=True):
            top = ceiling if high is None else low if high <= self.floor else min(high, ceiling)
            spans.append(max(top - low, Fraction(0)))
        return tuple(spans)
