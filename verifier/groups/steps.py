"""The claims that a group-bounds certificate is made of, and what an engine must do with each."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Protocol

from verifier.groups.boxes import Box, Grouping, Prices
from verifier.numbers import Vector
from verifier.spool import Reader


@dataclass(frozen=True)
class Leaf:
    """Claim: no prices box.low + t·spans, with t in [0, 1] for each group, earn more than `bound`.

    `upper` is already known to be at or above the equilibrium at box.low. The claim rests on a second one:
    at those prices the equilibrium is at most upper − Σ t[g]·drops[g], which is nowhere negative.
    """

    where: str
    grouping: Grouping
    box: Box
    spans: Prices
    upper: Vector
    drops: dict[int, Vector]
    bound: Fraction


@dataclass(frozen=True)
class Offer:
    """Proved: the equilibrium at `prices` is at least `buying`, and equals it if `exact`."""

    grouping: Grouping
    prices: Prices
    buying: Vector
    exact: bool


@dataclass(frozen=True)
class GroupFacts:
    """The offer earns `revenue` (at least, unless it is exact), and no price vector earns more than `bound`."""

    offer: Offer
    revenue: Fraction
    bound: Fraction
    epsilon: Fraction
    boxes: int


class Engine(Protocol):
    """Each method raises Refuted unless its claim holds. The first two read an embedded proof."""

    def equilibrium(self, reader: Reader, grouping: Grouping, prices: Prices) -> Vector: ...
    def leaf(self, step: Leaf) -> None: ...
    def earns(self, where: str, offer: Offer, revenue: Fraction) -> None:
        """The offer's vector pays exactly `revenue`."""

    def within(self, where: str, revenue: Fraction, bound: Fraction, epsilon: Fraction) -> None:
        """revenue ≥ (1 − epsilon)·bound."""
