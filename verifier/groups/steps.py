"""The claims that a group-bounds certificate is made of, and what an engine must do with each."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Protocol

from verifier.bounds import steps as bounds
from verifier.bounds.steps import Move
from verifier.groups.boxes import Box, Numbers, Tariff
from verifier.instance import Instance
from verifier.numbers import Vector
from verifier.sweep import steps as sweep
from verifier.sweep.setting import Setting


@dataclass(frozen=True)
class Leaf:
    """The points box.low + t·spans, for t in [0, 1] on each axis. Each group buys from `least` to `demand`.

    Each of the `drops` lowers the vector that proves `demand`, for the simplex's vertex along an axis.
    """

    where: str
    box: Box
    spans: Numbers
    least: Numbers
    demand: Numbers
    drops: dict[int, Move]


@dataclass(frozen=True)
class GroupFacts:
    """The prices at `point` earn `revenue`, and those at no point earn more than `bound`.

    `revenue` is exact if `probabilities` are known, and a lower bound otherwise. Both are net of the tariff's cost.
    """

    tariff: Tariff
    point: Numbers
    probabilities: Vector | None
    revenue: Fraction
    bound: Fraction
    epsilon: Fraction
    boxes: int


class Engine(Protocol):
    """Each check raises Refuted unless its claim holds. Two other engines check the embedded proofs."""

    tariff: Tariff

    @property
    def fixed_point(self) -> bounds.Engine: ...
    def fixed_point_of(self, instance: Instance) -> bounds.Engine: ...
    def exact_point(self, setting: Setting) -> sweep.Engine: ...
    def drops(self, leaf: Leaf) -> None:
        """At t, the equilibrium is at most the corner's vector less Σ t[axis] / stretch · (the axis's drop)."""

    def bounded(self, leaf: Leaf, bound: Fraction) -> None:
        """So no point of the leaf earns more than `bound`."""

    def conclusion(self, where: str, facts: GroupFacts, least: Numbers, most: Numbers) -> None:
        """The revenue is the worst that these demands allow at the point, and within epsilon·|bound| of the bound."""
