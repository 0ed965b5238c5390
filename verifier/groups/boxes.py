"""The price vectors that a certificate ranges over, as points with one coordinate for each free price."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Self

import numpy as np

from verifier.bounds.vectors import Integers, Prices
from verifier.errors import InputError
from verifier.instance import Instance
from verifier.numbers import Vector, show
from verifier.sweep.setting import Setting, group_names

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

    No offset, rate or influence is negative, and each axis has a group with a positive rate.
    """

    instance: Instance
    optimistic: bool
    names: list[str]
    members: Integers
    offsets: Numbers
    rates: Numbers
    axes: tuple[int, ...]

    @classmethod
    def free(cls, instance: Instance, optimistic: bool) -> Self:
        """Each group's price is an axis."""
        names = group_names(instance)
        if (count := len(names)) > MAX_AXES:
            raise InputError(
                f"there are {count:,} groups, and the limit for free prices is {MAX_AXES}: the work is "
                "exponential in their number. Merge groups, or fix the offsets or the ratios of their prices."
            )
        members = Prices.of(instance, dict.fromkeys(names, ZERO)).codes
        return cls(instance, optimistic, names, members, (ZERO,) * count, (ZERO + 1,) * count, (*range(count),))

    @classmethod
    def family(cls, instance: Instance, optimistic: bool, key: str, values: dict[str, Fraction]) -> Self:
        """One axis, along which the prices keep these "offsets" or "ratios"."""
        (Setting.with_offsets if key == "offsets" else Setting.with_ratios)(instance, optimistic, values)
        given, count = Prices.of(instance, values), len(values)
        line = (given.values, (ZERO + 1,) * count) if key == "offsets" else ((ZERO,) * count, given.values)
        return cls(instance, optimistic, sorted(values), given.codes, *line, (0,) * count)

    @property
    def dimension(self) -> int:
        return max(self.axes) + 1

    def prices(self, point: Numbers) -> Prices:
        terms = zip(self.offsets, self.rates, self.axes, strict=True)
        return Prices(tuple(offset + rate * point[axis] for offset, rate, axis in terms), self.members)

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
    def ceilings(self) -> Numbers:
        """Past its ceiling nobody whose price an axis moves buys, even if all others do."""
        instance, groups = self.instance, len(self.names)
        highest, degrees = [ZERO] * groups, np.zeros(groups, np.int64)
        for group, high in zip(self.members.tolist(), instance.high, strict=True):
            highest[group] = max(highest[group], high)
        np.maximum.at(degrees, self.members, np.bincount(instance.targets, minlength=len(instance)))
        heaviest, ceilings = max(instance.weights, default=ZERO), [ZERO] * self.dimension
        for group, axis in enumerate(self.axes):
            if self.rates[group]:
                most = highest[group] + int(degrees[group]) * heaviest
                ceilings[axis] = max(ceilings[axis], (most - self.offsets[group]) / self.rates[group])
        return tuple(ceilings)

    @cached_property
    def floor(self) -> Fraction:
        """Raising a positive coordinate to the floor changes no purchase.

        It is 0 unless every valuation and offset is. Then an agent who pays buys for influence alone, and any
        influence covers a price up to the lightest weight.
        """
        if any(self.instance.high) or any(self.offsets):
            return ZERO
        return min(filter(None, self.instance.weights), default=ZERO) / max(self.rates)

    def spans(self, box: Box) -> Numbers:
        """How far each coordinate may rise from the box's low corner and still matter to the best revenue."""
        spans = []
        for low, high, ceiling in zip(box.low, box.high, self.ceilings, strict=True):
            top = ceiling if high is None else low if high <= self.floor else min(high, ceiling)
            spans.append(max(top - low, ZERO))
        return tuple(spans)


def stretch(spans: Numbers) -> int:
    """A box lies in the simplex whose edges are its spans times this."""
    return sum(map(bool, spans))


def vertex(low: Numbers, spans: Numbers, axis: int) -> Numbers:
    """The corner of that simplex along this axis."""
    return moved(low, axis, low[axis] + stretch(spans) * spans[axis])
