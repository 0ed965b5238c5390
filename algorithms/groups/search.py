"""Best-first branch and bound. docs/groups.md says why it ends, and how its boxes relate to the paper's grid."""

import heapq
from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import count

from algorithms.groups.corners import Corner
from algorithms.groups.decimals import neighbours, shortest_between
from algorithms.groups.survey import Question, Survey, Surveyor, Workers
from algorithms.groups.tree import Node, Tree
from algorithms.sweep.recorder import Fields
from verifier.groups.boxes import Box, Grouping, Prices
from verifier.numbers import number_text, show

MAX_BOXES = 100_000
MAX_BYTES = 4 * 2**30
# Fixed, so that the boxes do not depend on the number of workers.
_CUTS_PER_ROUND = 8
# The share of epsilon that rounding may use up at a corner.
_ROUNDING = Fraction(1, 16)


class Search:
    """`best` is the best offer so far, and no prices earn more than `bound`. Both hold between runs too."""

    def __init__(
        self, grouping: Grouping, epsilon: Fraction, start: Prices | None = None, workers: Workers | None = None
    ) -> None:
        """`start` is an offer to beat, in decimals."""
        self.grouping, self.epsilon, self._workers = grouping, epsilon, workers
        self._surveyor, self._tree = Surveyor(grouping, epsilon), Tree()
        self._corners = self._surveyor.corners
        self._open: list[tuple[Fraction, int, Node]] = []
        self._order = count()
        self._blurred = Fraction(0)  # the highest bound of a box that cutting cannot improve
        whole = Box.whole(len(grouping))
        self.best = self._settled(self._corners.below(start or whole.low))
        self._add([self._tree.root], [(whole, None)])

    @property
    def boxes(self) -> int:
        return self._tree.leaves

    @property
    def bound(self) -> Fraction:
        return max(self._blurred, -self._open[0][0] if self._open else 0)

    def run(
        self,
        rival: Fraction = Fraction(0),
        max_boxes: int = MAX_BOXES,
        progress: Callable[[str], None] | None = None,
    ) -> bool:
        """Cut until `best`, or the revenue `rival` earned elsewhere, is within epsilon. False at a limit."""
        while self.boxes < max_boxes and self._tree.bytes < MAX_BYTES:
            enough = max(self.best.revenue, rival) / (1 - self.epsilon)
            if not self._open or -self._open[0][0] <= enough:
                break
            if progress:
                figures = f"revenue {show(self.best.revenue, 6)}, bound {show(self.bound, 6)}"
                progress(f"{self.boxes:,} boxes, {figures}")
            self._round(enough)
        if self.best.revenue > rival:
            self._tidy()
        return max(self.best.revenue, rival) >= (1 - self.epsilon) * self.bound

    def offer_records(self) -> list[Fields]:
        """What `verifier.groups.walk.walk_offer` reads, for the prices of `best`."""
        return [{"type": "offer", "exact": self.best.exact}, *self.best.records]

    def cover_records(self, bound: Fraction) -> Iterator[Fields]:
        """What `verifier.groups.walk.walk_cover` reads. Any bound from `self.bound` up is proved."""
        yield {"type": "cover", "bound": number_text(bound)}
        yield from self._tree.records()

    def _round(self, enough: Fraction) -> None:
        leaves: list[Node] = []
        questions: list[Question] = []
        while self._open and -self._open[0][0] > enough and len(leaves) < 2 * _CUTS_PER_ROUND:
            leaf = heapq.heappop(self._open)[2]
            survey = self._tree.load(leaf)
            if sum(survey.gains) <= _ROUNDING * self.epsilon * survey.bound:
                self._blurred = max(self._blurred, survey.bound)
                continue
            group = survey.gains.index(max(survey.gains))
            low, third = survey.box.low[group], self.grouping.spans(survey.box)[group] / 3
            price = shortest_between(low + third, low + 2 * third)
            below, above = survey.box.halves(group, price)
            leaves += self._tree.cut(leaf, group, price)
            questions += (below, survey.corner), (above, None)
        self._add(leaves, questions)

    def _add(self, leaves: list[Node], questions: list[Question]) -> None:
        surveys = zip(leaves, self._surveyor.survey_all(questions, self._workers), questions, strict=True)
        # Best corners first: the rest then seldom need a proof from below.
        for leaf, survey, (_, known) in sorted(surveys, key=lambda row: -row[1].corner.revenue):
            if known is None:
                survey = self._try_corner(survey)
            self._tree.store(leaf, survey)
            heapq.heappush(self._open, (-survey.bound, next(self._order), leaf))

    def _try_corner(self, survey: Survey) -> Survey:
        """Make an offer of a promising corner. Where rounding blurs what it earns, find that exactly."""
        offer = survey.corner
        nearly = (1 - _ROUNDING * self.epsilon) * offer.revenue
        if nearly <= self.best.revenue:
            return survey
        if not offer.exact:
            offer = self._corners.below(offer.prices)
        if offer.revenue < nearly and self._corners.can_be_exact:
            offer = self._settled(offer)
            survey = self._surveyor.survey(survey.box, offer)
        if offer.revenue > self.best.revenue:
            self.best = offer
        return survey

    def _tidy(self) -> None:
        """Move each price to a rounder one that earns no less."""
        self.best = self._settled(self.best)
        for group in range(len(self.grouping)):
            prices = self.best.prices
            for price in dict.fromkeys(neighbours(prices[group])):
                offer = self._corners.below((*prices[:group], price, *prices[group + 1 :]))
                if offer.revenue >= (1 - _ROUNDING * self.epsilon) * self.best.revenue:
                    offer = self._settled(offer)
                if offer.revenue >= self.best.revenue:
                    self.best = offer
                    break

    def _settled(self, offer: Corner) -> Corner:
        return offer if offer.exact or not self._corners.can_be_exact else self._corners.exact(offer.prices)
