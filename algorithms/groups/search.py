"""Best-first branch and bound. docs/groups.md says why it ends, and how its boxes relate to the paper's grid."""

import heapq
from fractions import Fraction
from itertools import count
from math import log

from algorithms.decimals import neighbours, shortest_between
from algorithms.groups.box_bounds import Question, Survey, Surveyor, Workers
from algorithms.groups.corners import ROUNDING
from algorithms.groups.tree import Node, Tree
from verifier.format.progress import Progress
from verifier.kinds.groups.boxes import Box, Numbers, moved
from verifier.model.numbers import show

MAX_BYTES = 4 * 2**30
# Fixed, so that the boxes do not depend on the number of workers.
_BOXES_PER_ROUND = 16
_FAINTEST = Fraction(1, 2**200)
_FAINTEST_PROFIT = Fraction(1, 2**30)
_BOXES_WITHOUT_PROFIT = 1_000  # for each axis


def within(revenue: Fraction, bound: Fraction, epsilon: Fraction) -> bool:
    return bound - revenue <= epsilon * abs(bound)


class Search:
    """At all times, `best` is the best offer so far, and the boxes in `tree` prove that none beats `bound`."""

    def __init__(self, surveyor: Surveyor, start: Numbers, workers: Workers | None) -> None:
        """`start` is the first offer, in decimals."""
        self._surveyor, self._corners, self._workers = surveyor, surveyor.corners, workers
        self._tariff, self._epsilon = surveyor.tariff, surveyor.corners.epsilon
        self._open: list[tuple[Fraction, int, Node]] = []
        self._order = count()
        self._blurred: list[Fraction] = []  # the highest bound of a box that cutting cannot improve
        self._splits = 0
        self.tree = Tree()
        self.best = self._corners.offer(start)
        self._add([self.tree.root], [Question(Box.whole(len(start)), None, self.best.revenue)])
        self._first_bound = self.bound

    @property
    def bound(self) -> Fraction:
        return max([*self._blurred, *(-entry[0] for entry in self._open[:1])])

    def run(self, max_boxes: int, progress: Progress | None) -> None:
        """Cut until `best` is within epsilon of `bound`, or a limit is reached."""
        while self._has_work() and self.tree.leaves + self._splits < max_boxes and self.tree.bytes < MAX_BYTES:
            if progress:
                figures = f"revenue {show(self.best.revenue, 6)}, bound {show(self.bound, 6)}"
                progress(f"{self.tree.leaves:,} boxes, {figures}", self._done())
            self._round()
        self._tidy()

    def _done(self) -> float | None:
        """The share of epsilon's digits that the gap has reached."""
        if self.best.revenue <= 0 or self._epsilon >= 0.99:
            return None
        return min(1, log(max(1 - self.best.revenue / self.bound, self._epsilon)) / log(self._epsilon))

    def _has_work(self) -> bool:
        if not self._open or within(self.best.revenue, -self._open[0][0], self._epsilon):
            return False
        # Where the best prices earn exactly 0, the boxes around them may never close.
        if self.best.revenue:
            return True
        if self._tariff.cost:
            patient = self.tree.leaves + self._splits < _BOXES_WITHOUT_PROFIT * self._tariff.dimension
            return patient and self.bound >= _FAINTEST_PROFIT * self._first_bound
        return self._tariff.is_worthless or self.bound >= _FAINTEST * self._first_bound

    def _round(self) -> None:
        leaves: list[Node] = []
        questions: list[Question] = []
        while self._has_work() and len(leaves) < _BOXES_PER_ROUND:
            leaf = heapq.heappop(self._open)[2]
            survey = self.tree.load(leaf)
            if sum(survey.gains) <= ROUNDING * self._epsilon * abs(survey.bound):
                self._blurred = [max([*self._blurred, survey.bound])]
                continue
            axis = survey.gains.index(max(survey.gains))
            at = self._cut(survey, axis)
            below, above = survey.box.halves(axis, at)
            leaves += self.tree.cut(leaf, axis, at)
            questions += Question(below, survey.upper, self.best.revenue), Question(above, None, self.best.revenue)
        self._add(leaves, questions)

    def _cut(self, survey: Survey, axis: int) -> Fraction:
        """Where a group's price meets the cost, or else at a short decimal near the middle."""
        tariff = self._tariff
        low, third = survey.box.low[axis], tariff.spans(survey.box, survey.upper.demand)[axis] / 3
        for margin, rate, moving in zip(tariff.margins(survey.box.low), tariff.rates, tariff.axes, strict=True):
            if moving == axis and rate and third <= -margin / rate <= 2 * third:
                return low - margin / rate
        return shortest_between(low + third, low + 2 * third)

    def _add(self, leaves: list[Node], questions: list[Question]) -> None:
        for leaf, (survey, offer) in zip(leaves, self._surveyor.answer_all(questions, self._workers), strict=True):
            self.tree.store(leaf, survey)
            self._splits += survey.splits
            heapq.heappush(self._open, (-survey.bound, next(self._order), leaf))
            if offer is not None and offer.revenue > self.best.revenue:
                self.best = offer

    def _tidy(self) -> None:
        """Move each coordinate of the offer to a rounder number that earns no less."""
        self._accept(self.best.point)
        for axis, x in enumerate(self.best.point):
            for rounder in dict.fromkeys(neighbours(x)):
                point = moved(self.best.point, axis, rounder)
                upper = self._corners.around(point, self.best.revenue)[1]
                if upper.revenue >= self.best.revenue and self._accept(point):
                    break

    def _accept(self, point: Numbers) -> bool:
        offer = self._corners.offer(point)
        if no_worse := offer.revenue >= self.best.revenue:
            self.best = offer
        return no_worse
