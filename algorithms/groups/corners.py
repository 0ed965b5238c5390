"""Proofs about the equilibrium at one price vector."""

from dataclasses import dataclass
from fractions import Fraction
from operator import mul

from algorithms.sweep.certificates import point_recorder, point_records
from algorithms.sweep.recorder import Fields
from verifier.groups.boxes import Grouping, Prices
from verifier.numbers import Vector


@dataclass(frozen=True)
class Corner:
    """`records` prove that the equilibrium at `prices` is `buying` or, unless `exact`, on one side of it."""

    prices: Prices
    buying: Vector
    demand: Prices
    exact: bool
    records: list[Fields]

    @property
    def revenue(self) -> Fraction:
        return paid(self.prices, self.demand)


def paid(prices: Prices, demand: Prices) -> Fraction:
    return sum(map(mul, prices, demand), Fraction(0))


class Corners:
    def __init__(self, grouping: Grouping) -> None:
        self.grouping = grouping
        self.can_be_exact = True

    def exact(self, prices: Prices) -> Corner:
        recorder = point_recorder(self.grouping.setting(prices))
        records = list(point_records(recorder))
        at = recorder.at
        buying = Vector([int(at.one - x if self.grouping.optimistic else x) for x in at.q], int(at.one))
        return Corner(prices, buying, self.grouping.totals(buying), True, records)

    def above(self, prices: Prices) -> Corner:
        return self.exact(prices)

    def below(self, prices: Prices) -> Corner:
        return self.exact(prices)
