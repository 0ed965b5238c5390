"""Splitting a box into cases where demand jumps inside it, so that no cut of the prices would help."""

from dataclasses import dataclass, field
from fractions import Fraction

import numpy as np

from algorithms.bounds.records import Fields
from algorithms.floating.system import Priced
from algorithms.groups.corners import Corners
from verifier.kinds.bounds.vectors import ONE, probability
from verifier.kinds.groups.boxes import Box, Numbers
from verifier.kinds.groups.cases import Case
from verifier.model.numbers import number_text

MAX_SPLITS = 24  # in one box


@dataclass
class _Node:
    case: Case
    records: list[Fields]
    bound: Fraction
    halves: "list[_Node]" = field(default_factory=list)


class Cases:
    """A tree of cases for one box, grown at the case that may earn most."""

    def __init__(self, corners: Corners, box: Box, spans: Numbers, whole: Case) -> None:
        self._corners, self._tariff, self._box, self._spans = corners, corners.tariff, box, spans
        self._root = self._node(whole, [])
        self._leaves, self.splits = [self._root], 0

    @property
    def bound(self) -> Fraction:
        return max(leaf.bound for leaf in self._leaves)

    def grow(self, enough: Fraction, blur: Fraction) -> None:
        """Until the bound is `enough`, or the losses of its case are known to within `blur`."""
        while self.splits < MAX_SPLITS and self.bound > enough:
            leaf = max(self._leaves, key=lambda leaf: leaf.bound)
            doubt = self._corners.doubt(self._box.low, *self._demands(leaf.case))
            if doubt <= blur or (agent := self._trigger(leaf.case)) is None:
                return
            self._split(leaf, agent)

    def records(self) -> list[Fields]:
        records, waiting = [], [self._root]
        while waiting:
            node = waiting.pop()
            records += node.records
            waiting += reversed(node.halves)
        return records

    def _split(self, leaf: _Node, agent: int) -> None:
        tariff, case = self._tariff, leaf.case
        at = (int(case.lower[agent]) + int(case.upper[agent])) // 2
        below, above = case.halves(tariff.instance, agent, at)
        upper = self._corners.bracket(below.pinning(tariff.prices(self._box.low), below.upper), below.split).upper()
        far = tariff.prices(tariff.far_corner(self._box))
        lower = self._corners.bracket(above.pinning(far, above.lower), above.split).lower()
        leaf.records = [*leaf.records, {"type": "split", "agent": agent, "at": number_text(probability(at))}]
        leaf.halves = [
            self._node(below.under(upper.vector), upper.records),
            self._node(above.over(lower.vector), lower.records),
        ]
        self._leaves = [other for other in self._leaves if other is not leaf]
        self._leaves += [half for half in leaf.halves if not half.case.is_empty]
        self.splits += 1

    def _trigger(self, case: Case) -> int | None:
        """An agent whose step may start the jump: the cheap corner pulls it off the vector of the dear one.

        The least equilibrium jumps when an agent starts to buy, and the greatest when one ceases to buy for sure.
        """
        system = self._corners.system
        start, end = (ONE - case.upper, ONE - case.lower) if system.mirrored else (case.lower, case.upper)
        corner = self._tariff.far_corner(self._box) if system.mirrored else self._box.low
        priced = Priced(system, self._tariff.prices(corner))
        pulled = priced.slack(start / ONE) >= -priced.error
        pulled[list(case.split)] = True
        room = (end - start) / ONE * (np.diff(system.first_target) > 0)
        score = room * np.where(pulled, np.where(start == 0, 1, 2.0**-4), 2.0**-8)
        return int(score.argmax()) if score.any() else None

    def _demands(self, case: Case) -> tuple[Numbers, Numbers]:
        return self._tariff.demand(case.upper), self._tariff.demand(case.lower)

    def _node(self, case: Case, records: list[Fields]) -> _Node:
        at_corner, gains = self._corners.rise(self._box.low, self._spans, *self._demands(case))
        return _Node(case, records, at_corner + sum(gains))
