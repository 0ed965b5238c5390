"""The claims that a group-bounds certificate is made of, and what an engine must do with each."""

from dataclasses import dataclass, field
from fractions import Fraction
from operator import mul
from typing import Protocol

from verifier.kinds.bounds import steps as bounds
from verifier.kinds.bounds.steps import Move
from verifier.kinds.groups.boxes import Box, Numbers, Tariff
from verifier.kinds.groups.tables import Cell, Table
from verifier.kinds.sweep import steps as sweep
from verifier.kinds.sweep.setting import Setting
from verifier.model.instance import Instance
from verifier.model.numbers import Vector


@dataclass(frozen=True)
class Fan:
    """At corner + t·spans, the equilibrium is beyond the corner's vector plus Σ t[axis] / stretch · (the axis's move).

    With `sign` 1 the prices rise and the vector, an upper bound, drops. With −1 the spans are negative, and it is a
    lower bound that rises.
    """

    where: str
    corner: Numbers
    spans: Numbers
    moves: dict[int, Move]
    sign: int = 1

    @property
    def verb(self) -> str:
        return "drop" if self.sign > 0 else "rise"


@dataclass(frozen=True)
class Leaf:
    """The points box.low + t·spans, for t in [0, 1] on each axis. Each group buys from `least` to `demand`.

    Each of the `drops` lowers the vector that proves `demand`, for the simplex's vertex along an axis.
    Each of the `rises` lifts the vector that proves `least` likewise, from the far corner.
    """

    where: str
    box: Box
    spans: Numbers
    least: Numbers
    demand: Numbers
    drops: dict[int, Move]
    rises: dict[int, Move] = field(default_factory=dict)


@dataclass(frozen=True)
class GroupFacts:
    """The prices at `point` earn `revenue`, and those at no point earn more than `bound`.

    `revenue` is exact if `probabilities` are known, and a lower bound otherwise. Both are net of the tariff's cost.
    With errors, `revenue` is earned on every instance within them, and `bound` is about the one with the lowest inputs.

    `buyers` has the demand with which each group counts in `revenue`: the least that is proved, or the most where
    the price is below the cost. `vector` has each agent's least probability.
    """

    tariff: Tariff
    point: Numbers
    probabilities: Vector | None
    revenue: Fraction
    bound: Fraction
    epsilon: Fraction
    aim: Fraction  # the epsilon that was asked for
    boxes: int
    summands: int  # about how many figures the bounds add up, which is what a check of them takes its time for
    buyers: Numbers
    vector: Vector

    @property
    def revenues(self) -> Numbers:
        """What each group adds to `revenue`."""
        return tuple(map(mul, self.tariff.margins(self.point), self.buyers))

    def headlines(self) -> dict[str, object]:
        return {
            "optimistic": self.tariff.optimistic,
            "prices": self.tariff.prices(self.point).values,
            "revenue": self.revenue,
            "revenue_is_exact": self.probabilities is not None,
            "revenue_bound": self.bound,
            "epsilon": self.epsilon,
            "buyers": self.buyers,
            "lower": tuple(self.vector.fractions()),
        }


class Engine(Protocol):
    """Each check raises Refuted unless its claim holds. Two other engines check the embedded proofs."""

    tariff: Tariff

    @property
    def fixed_point(self) -> bounds.Engine: ...
    def fixed_point_of(self, instance: Instance) -> bounds.Engine: ...
    def exact_point(self, setting: Setting) -> sweep.Engine: ...
    def fan(self, fan: Fan) -> None:
        """The fan's claim holds, given that the vector at its corner is such a bound."""

    def bounded(self, leaf: Leaf, bound: Fraction) -> None:
        """Given its fans, no point of the leaf earns more than `bound`."""

    def table(self, table: Table) -> None:
        """Given the table's two vectors, each cell's bound holds."""

    def looked_up(self, where: str, box: Box, cells: list[list[Cell]], bound: Fraction) -> None:
        """However one of these cells is picked on each axis, their bounds sum to at most `bound`."""

    def conclusion(self, where: str, facts: GroupFacts, least: Numbers, most: Numbers) -> None:
        """The revenue is the worst that these demands allow at the point, and within epsilon·|bound| of the bound."""
