"""The price vectors that a certificate ranges over, as points with one coordinate for each free price."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Self

import numpy as np

from verifier.errors import InputError
from verifier.kinds.bounds.vectors import Integers, Prices
from verifier.kinds.sweep.setting import Setting, group_names
from verifier.model.instance import Instance
from verifier.model.numbers import Vector, show

MAX_AXES = 16
ZERO = Fraction(0)
Numbers = tuple[Fraction, ...]  # one for each axis, or one for each group


@dataclass(frozen=True)
class Box:
    """The points with low ≤ x < high on every axis. None is unbounded."""

    low: Numbers
    high: tuple[Fraction | None, ...]

    @classmethod
    def whole(cls, axes: int) -> Self:
        return cls((ZERO,) * axes, (None,) * axes)

    def halves(self, axis: int, at: Fraction) -> tuple["Box", "Box"]:
        """The parts below `at` and from it on."""
        return Box(self.low, moved(self.high, axis, at)), Box(moved(self.low, axis, at), self.high)

    def __str__(self) -> str:
        sides = zip(self.low, self.high, strict=True)
        return " × ".join(f"[{show(low)}, {'∞' if high is None else show(high)})" for low, high in sides)


def moved(point: tuple, axis: int, to: Fraction) -> tuple:
    return (*point[:axis], to, *point[axis + 1 :])


@dataclass(frozen=True, eq=False)
class Tariff:
    """Agent i is in group members[i]. At the point x, group g pays offsets[g] + rates[g]·x[axes[g]].

    No offset, rate or influence is negative, and each axis has a group with a positive rate. Each sale costs `cost`.
    """

    instance: Instance
    optimistic: bool
    names: list[str]
    members: Integers
    offsets: Numbers
    rates: Numbers
    axes: tuple[int, ...]
    cost: Fraction

    @classmethod
    def free(cls, instance: Instance, optimistic: bool, cost: Fraction = ZERO) -> Self:
        """Each group's price is an axis."""
        names = group_names(instance)
        if (count := len(names)) > MAX_AXES:
            raise InputError(
                f"there are {count:,} groups, and the limit for free prices is {MAX_AXES}. Merge groups, fix the "
                "offsets or the ratios of their prices, or give each agent a personal price."
            )
        members = Prices.of(instance, dict.fromkeys(names, ZERO)).codes
        return cls(instance, optimistic, names, members, (ZERO,) * count, (ZERO + 1,) * count, (*range(count),), cost)

    @classmethod
    def family(
        cls, instance: Instance, optimistic: bool, key: str, values: dict[str, Fraction], cost: Fraction = ZERO
    ) -> Self:
        """One axis, along which the prices keep these "offsets" or "ratios"."""
        instance.require_intervals(f"a search with {key}")
        (Setting.with_offsets if key == "offsets" else Setting.with_ratios)(instance, optimistic, values)
        given, count = Prices.of(instance, values), len(values)
        each = tuple(given.values)
        line = (each, (ZERO + 1,) * count) if key == "offsets" else ((ZERO,) * count, each)
        return cls(instance, optimistic, sorted(values), given.codes, *line, (0,) * count, cost)

    @property
    def dimension(self) -> int:
        return max(self.axes) + 1

    def groups_on(self, axis: int) -> list[int]:
        return [group for group, own in enumerate(self.axes) if own == axis]

    @cached_property
    def agents_in(self) -> list[Integers]:
        """For each group."""
        return [np.flatnonzero(self.members == group) for group in range(len(self.names))]

    def agents_on(self, axis: int) -> list[int]:
        return [agent for group in self.groups_on(axis) for agent in self.agents_in[group].tolist()]

    @cached_property
    def summands_on(self) -> list[int]:
        """For each axis, about the work for one cell. An interval counts 1, and a distribution more by its length."""
        lengths = (
            0 if code is None else len(self.instance.distributions[code].bands) for code in self.instance.drawn_from
        )
        work = np.fromiter(lengths, np.int64) // 8 + 1 if self.instance.distributions else None
        return np.bincount(np.array(self.axes)[self.members], work).astype(int).tolist()

    def price(self, group: int, x: Fraction) -> Fraction:
        """When the group's axis is at x."""
        offset, rate = self.offsets[group], self.rates[group]
        return x if rate == 1 and not offset else offset + rate * x

    def prices(self, point: Numbers) -> Prices:
        return Prices(tuple(self.price(group, point[axis]) for group, axis in enumerate(self.axes)), self.members)

    def margins(self, point: Numbers) -> Numbers:
        """What a sale to each group earns. It may be negative."""
        return tuple(price - self.cost for price in self.prices(point).values)

    def setting(self, point: Numbers) -> Setting:
        each = self.prices(point).values
        return Setting.at_prices(self.instance, self.optimistic, [each[g] for g in self.members.tolist()])

    def demand(self, vector: Vector | Integers) -> Numbers:
        """The expected number of buyers in each group."""
        if not isinstance(vector, Vector):
            return tuple(Prices(self.offsets, self.members).demands(vector))
        totals = [0] * len(self.names)
        for group, x in zip(self.members.tolist(), vector.numerators, strict=True):
            totals[group] += x
        return tuple(Fraction(total, vector.denominator) for total in totals)

    @cached_property
    def highest(self) -> Numbers:
        """Each group's highest value."""
        highest = [ZERO] * len(self.names)
        for group, high in zip(self.members.tolist(), self.instance.high, strict=True):
            highest[group] = max(highest[group], high)
        return tuple(highest)

    @cached_property
    def ceilings(self) -> Numbers:
        """Past its ceiling nobody whose price an axis moves buys, even if all others do."""
        instance, degrees = self.instance, np.zeros(len(self.names), np.int64)
        np.maximum.at(degrees, self.members, np.bincount(instance.targets, minlength=len(instance)))
        heaviest, ceilings = max(instance.weights, default=ZERO), [ZERO] * self.dimension
        for group, axis in enumerate(self.axes):
            if self.rates[group]:
                most = self.highest[group] + int(degrees[group]) * heaviest
                ceilings[axis] = max(ceilings[axis], (most - self.offsets[group]) / self.rates[group])
        return tuple(ceilings)

    @property
    def is_worthless(self) -> bool:
        return not any(self.highest) and not any(self.offsets)

    def floor(self, box: Box, demand: Numbers) -> Fraction:
        """Raising a positive coordinate of the box to the floor changes no purchase. `demand` bounds the box's.

        It is 0 unless all who pay in the box have the value 0 and no offset. Then they buy for influence alone, and
        any influence covers a price up to the lightest weight.
        """
        groups = zip(self.rates, demand, self.highest, self.offsets, strict=True)
        valued = any(rate and buyers and (high or offset) for rate, buyers, high, offset in groups)
        return self._lightest if self.is_worthless or (box.low == (ZERO,) and not valued) else ZERO

    @cached_property
    def _lightest(self) -> Fraction:
        return min(filter(None, self.instance.weights), default=ZERO) / max(self.rates)

    def spans(self, box: Box, demand: Numbers) -> Numbers:
        """How far each coordinate may rise from the box's low corner and still matter to the best revenue."""
        spans, floor = [], self.floor(box, demand)
        for low, high, ceiling in zip(box.low, box.high, self.ceilings, strict=True):
            top = ceiling if high is None else low if high <= floor else min(high, ceiling)
            spans.append(max(top - low, ZERO))
        return tuple(spans)

    def far_corner(self, box: Box) -> Numbers:
        """A point at which nobody buys more than anywhere in the box."""
        sides = zip(box.high, self.ceilings, strict=True)
        return tuple((2 * ceiling or ZERO + 1) if high is None else high for high, ceiling in sides)


def reaching(box: Box, spans: Numbers) -> list[int]:
    """The axes whose span runs all the way to the far corner."""
    return [axis for axis, span in enumerate(spans) if box.low[axis] + span == box.high[axis]]


def stretch(spans: Numbers) -> int:
    """A box lies in the simplex whose edges are its spans times this."""
    return sum(map(bool, spans))


def vertex(low: Numbers, spans: Numbers, axis: int) -> Numbers:
    """The corner of that simplex along this axis."""
    return moved(low, axis, low[axis] + stretch(spans) * spans[axis])
