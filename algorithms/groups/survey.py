"""Bounding the revenue in boxes, here or on workers. A box's answer depends on nothing but the question."""

import pickle
from concurrent.futures import CancelledError, Executor, Future
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property, lru_cache

from algorithms.groups.corners import Corner, Corners, paid
from algorithms.groups.drops import Drops
from algorithms.sweep.recorder import Fields
from verifier.errors import Undecided
from verifier.groups.boxes import Box, Grouping, Prices
from verifier.record import vector_field

Question = tuple[Box, Corner | None]  # with the proof at the box's low corner, if there is one already


@dataclass(frozen=True)
class Survey:
    """No prices in the box earn more than the corner plus the `gains`, one for each group's rise."""

    box: Box
    corner: Corner
    drops: list[Fields]
    gains: Prices

    @property
    def bound(self) -> Fraction:
        return self.corner.revenue + sum(self.gains)

    def records(self) -> list[Fields]:
        return [{"type": "box", "exact": self.corner.exact}, *self.corner.records, *self.drops]


@dataclass(frozen=True)
class Workers:
    """`patience` is how many seconds to wait for one box before the worker counts as lost."""

    executor: Executor
    patience: float


class Surveyor:
    def __init__(self, grouping: Grouping, epsilon: Fraction) -> None:
        self.grouping, self.epsilon = grouping, epsilon
        self.corners, self.drops = Corners(grouping), Drops(grouping, epsilon)

    def survey(self, box: Box, corner: Corner | None) -> Survey:
        corner = corner or self.corners.above(box.low)
        spans = self.grouping.spans(box)
        gains = [span * demand for span, demand in zip(spans, corner.demand, strict=True)]
        records = []
        for group, drop in self.drops.across(corner.buying, spans).items():
            if gains[group] and (lost := paid(box.low, self.grouping.totals(drop))):
                gains[group] = max(Fraction(0), gains[group] - lost)
                by = vector_field(drop.numerators, drop.denominator)
                records.append({"type": "drop", "group": group, "by": by})
        return Survey(box, corner, records, tuple(gains))

    def survey_all(self, questions: list[Question], workers: Workers | None) -> list[Survey]:
        if workers is None:
            return [self.survey(*question) for question in questions]
        futures: list[Future[Survey]] = []
        try:
            for question in questions:
                futures.append(workers.executor.submit(_survey_there, self._packed, *question))
            return [future.result(workers.patience) for future in futures]
        except (Exception, CancelledError) as error:
            raise Undecided(f"a worker gave no answer for a box of prices ({type(error).__name__})") from error
        finally:
            for future in futures:
                future.cancel()

    @cached_property
    def _packed(self) -> bytes:
        """The question that all boxes share, without the tables that a worker can rebuild."""
        bare = replace(self.grouping, instance=replace(self.grouping.instance))
        return pickle.dumps((bare, self.epsilon))


@lru_cache(maxsize=1)
def _unpacked(packed: bytes) -> Surveyor:
    return Surveyor(*pickle.loads(packed))


def _survey_there(packed: bytes, box: Box, corner: Corner | None) -> Survey:
    return _unpacked(packed).survey(box, corner)
