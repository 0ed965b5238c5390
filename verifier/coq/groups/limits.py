"""Untrusted: the ceilings, the floor, the spans and the far corners that docs/formats/group-bounds.md defines."""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from verifier.coq.generated.group_spec import Problem
from verifier.coq.network import Network

ZERO = Fraction(0)
Point = tuple[Fraction, ...]


class Box(NamedTuple):
    """The points with low ≤ x < high on every axis. None is unbounded."""

    low: Point
    high: tuple[Fraction | None, ...]

    def halves(self, axis: int, at: Fraction) -> tuple["Box", "Box"]:
        below = Box(self.low, (*self.high[:axis], at, *self.high[axis + 1 :]))
        return below, Box((*self.low[:axis], at, *self.low[axis + 1 :]), self.high)


class Limits:
    """The checker's regions are bounded: they end at `tops`, above the ceilings and the floor."""

    def __init__(self, problem: Problem, network: Network) -> None:
        self.groups, self.members, terms = problem.groups, problem.members, problem.network
        values, weights = 1 - terms.value_error, 1 - terms.weight_error
        self.highest, degrees, inflows = [ZERO] * len(self.groups), [0] * len(self.groups), Counter(network.targets)
        for position, (member, agent) in enumerate(zip(self.members, network.agents, strict=True)):
            self.highest[member] = max(self.highest[member], values * agent.high)
            degrees[member] = max(degrees[member], inflows[position])
        heaviest, ceilings = weights * max(network.weights, default=ZERO), [ZERO] * problem.dimension
        for group, high, degree in zip(self.groups, self.highest, degrees, strict=True):
            if group.group_rate:
                most = (high + degree * heaviest - group.group_offset) / group.group_rate
                ceilings[group.group_axis] = max(ceilings[group.group_axis], most)
        self.ceilings = tuple(ceilings)
        self.is_worthless = not any(self.highest) and not any(group.group_offset for group in self.groups)
        may_have_floor = (self.is_worthless or problem.dimension == 1) and not network.has_distributions()
        self.lightest = min(filter(None, network.weights), default=ZERO) if may_have_floor else ZERO
        self.floor = weights * self.lightest / max(group.group_rate for group in self.groups)
        self.unbounded = tuple([2 * ceiling or Fraction(1) for ceiling in ceilings])
        self.tops = tuple([far if far > self.floor else 2 * self.floor for far in self.unbounded])

    def settle_floor(self, at_origin: Sequence[int]) -> None:
        """The floor is 0 if the upper vector at the point 0 has a buyer who pays and has a value or an offset."""
        for member, entry in zip(self.members, at_origin, strict=True):
            group = self.groups[member]
            if entry and group.group_rate and (self.highest[member] or group.group_offset):
                self.floor = ZERO

    def holds_points(self, box: Box) -> bool:
        return all(low < top for low, top in zip(box.low, self.tops, strict=True))

    def far_corner(self, box: Box) -> Point:
        """As the file has it."""
        return tuple([far if high is None else high for high, far in zip(box.high, self.unbounded, strict=True)])

    def region_end(self, box: Box) -> Point:
        """As the checker has it."""
        return tuple([top if high is None else min(high, top) for high, top in zip(box.high, self.tops, strict=True)])

    def spans(self, box: Box) -> Point:
        floor, spans = self.floor if self.is_worthless or not any(box.low) else ZERO, []
        for low, high, ceiling in zip(box.low, box.high, self.ceilings, strict=True):
            end = ceiling if high is None else low if high <= floor else min(high, ceiling)
            spans.append(max(end - low, ZERO))
        return tuple(spans)
