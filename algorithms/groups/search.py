"""Best-first branch and bound. The package's docstring says why it ends."""

import heapq
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from itertools import count
from math import inf, log

from algorithms.bounds.records import Fields
from algorithms.decimals import neighbours, shortest_between
from algorithms.groups.box_bounds import BoxBound, BoxQuestion
from algorithms.groups.corners import ROUNDING
from algorithms.groups.local import LocalSearch
from algorithms.groups.relaxation import adjoint
from algorithms.groups.tables import TableQuestion, Tabulation
from algorithms.groups.tree import Node, Tree
from algorithms.groups.workers import Bounder
from verifier.format.progress import Progress
from verifier.kinds.groups.boxes import Box, Numbers, moved
from verifier.model.numbers import show

MAX_BYTES = 4 * 2**30
# A round does not depend on the number of workers, so neither do the boxes.
_BOXES_PER_ROUND, _INFLUENCES_PER_ROUND = 16, 2_000_000
_FAINTEST = Fraction(1, 2**200)
_FAINTEST_PROFIT = Fraction(1, 2**30)
_BOXES_WITHOUT_PROFIT = 1_000  # for each axis
# With few axes, a few tables find the region that matters, and drops close a small gap in it sooner than more tables.
_TABLES_BEFORE_DROPS, _SMALL_EPSILON = {2: 4, 3: 12}, Fraction(1, 1_000)
_TABLES_BEFORE_CASES = 100
_SHRUNK = Fraction(4, 5)  # a box that trimming leaves this share of, or more, is also cut in two


def within(revenue: Fraction, bound: Fraction, epsilon: Fraction) -> bool:
    return bound - revenue <= epsilon * abs(bound)


@dataclass(frozen=True)
class _Tabled:
    """A box whose bound so far is looked up in `table`."""

    box: Box
    table: Tabulation


class Search:
    """Once it runs, `best` is the best offer so far, and the boxes in `tree` prove that none beats `bound`."""

    def __init__(self, bounder: Bounder, start: Numbers, has_time: Callable[[], bool]) -> None:
        """`start` is the first offer, in decimals."""
        self._bounder, self._corners, self._has_time = bounder, bounder.corners, has_time
        self._tariff, self._epsilon = self._corners.tariff, self._corners.epsilon
        self._open: list[tuple[Fraction, int, Node, _Tabled | None]] = []
        self._order = count()
        self._blurred: list[Fraction] = []  # the highest bound of a box that cutting cannot improve
        self._splits, self._tables_left = 0, inf
        self._local = LocalSearch(self._corners, start, has_time)
        self.tree, self.has_tables = Tree(), False
        self.best = self._corners.offer(start)
        # With errors, the most that some prices seem to earn on the lowest inputs. No bound can be lower.
        self._hoped = self.best.revenue

    @property
    def bound(self) -> Fraction:
        return max([*self._blurred, *(-entry[0] for entry in self._open[:1])])

    @property
    def leading(self) -> Numbers:
        """The best point so far, proved or not."""
        return self._local.best.point if self._local.best.revenue > self.best.revenue else self.best.point

    def run(self, max_boxes: int, max_tables: float, progress: Progress | None) -> None:
        """Cut until `best` is within epsilon of `bound`, or a limit is reached."""
        if progress:
            progress("a local search for good prices", None)
        self._begin(max_tables)
        while self._has_work() and self.tree.leaves + self._splits < max_boxes and self.tree.bytes < MAX_BYTES:
            if not self._has_time():
                break
            if progress:
                money = "profit" if self._tariff.cost else "revenue"
                figures = f"{money} {show(self.best.revenue, 6)}, bound {show(self.bound, 6)}"
                progress(f"{self.tree.leaves:,} boxes, {figures}", self._done())
            self._round()
        self._tidy()

    def _begin(self, max_tables: float) -> None:
        whole = Box.whole(self._tariff.dimension)
        if self._tariff.dimension > 1 or self._tariff.instance.distributions:
            self._local.run()
            self._accept(self._local.best.point)
        self._tables_left = min(self._most_tables(), max_tables)
        self.has_tables = self._tables_left > 0
        if self.has_tables:
            self._tables_left -= 1
            multipliers = adjoint(self._corners.market, self._local.best.point, self._local.best.vector)
            self._add([(self.tree.root, None, TableQuestion(whole, multipliers, self.best.revenue, self._enough))])
        else:
            self._add([(self.tree.root, None, BoxQuestion(whole, None, self.best.revenue))])
        self._first_bound = self.bound

    def _most_tables(self) -> float:
        """Tables have no floor, and no cases for the jump at which a price below the cost tends to stand."""
        tariff, axes = self._tariff, self._tariff.dimension
        if tariff.instance.distributions:
            return inf
        if axes == 1 or tariff.is_worthless or (axes in _TABLES_BEFORE_DROPS and self.best.revenue <= 0):
            return 0
        if axes > 2 and self._epsilon >= _SMALL_EPSILON and min(tariff.margins(self.best.point)) >= 0:
            return inf
        return _TABLES_BEFORE_DROPS.get(axes, inf)

    @property
    def _enough(self) -> Fraction:
        """The highest bound that ends the search."""
        aims = (self.best.revenue, self._epsilon), (self._hoped, self._epsilon / 2)
        return max(revenue / (1 - share if revenue > 0 else 1 + share) for revenue, share in aims)

    def _done(self) -> float | None:
        """The share of epsilon's digits that the gap has reached."""
        if self.best.revenue <= 0 or self._epsilon >= 0.99:
            return None
        return min(1, log(max(1 - self.best.revenue / self.bound, self._epsilon)) / log(self._epsilon))

    def _has_work(self) -> bool:
        if not self._open or -self._open[0][0] <= self._enough:
            return False
        # Where the best prices earn exactly 0, the boxes around them may never close.
        if self.best.revenue:
            return True
        if self._tariff.cost or self.has_tables:
            patient = self.tree.leaves + self._splits < _BOXES_WITHOUT_PROFIT * self._tariff.dimension
            return patient and self.bound >= _FAINTEST_PROFIT * self._first_bound
        return self._tariff.is_worthless or self.bound >= _FAINTEST * self._first_bound

    def _round(self) -> None:
        tasks: list[tuple[Node, Fraction | None, BoxQuestion | TableQuestion]] = []
        most = min(_BOXES_PER_ROUND, _INFLUENCES_PER_ROUND // (len(self._tariff.instance.codes) + 1)) or 1
        # A table is costly, so a round leaves those boxes that the search may never need to open.
        urgent = self.bound - (self.bound - self._enough) / 8 if self._tables_left > 0 else self._enough
        while self._has_work() and len(tasks) < most and (not tasks or -self._open[0][0] >= urgent):
            negated, _, leaf, tabled = heapq.heappop(self._open)
            if tabled is None:
                tasks += self._halve(leaf)
            elif self._takes_table(tabled):
                self._tables_left -= 1
                question = TableQuestion(tabled.box, tabled.table.multipliers, self.best.revenue, self._enough)
                tasks.append((leaf, -negated, question))
            elif self._tariff.instance.distributions:
                self._blur(-negated)
            else:
                tasks.append((leaf, -negated, BoxQuestion(tabled.box, None, self.best.revenue)))
        self._add(tasks)

    def _takes_table(self, tabled: _Tabled) -> bool:
        """Where sales make a loss, the corners need cases. Those cost so much that further tables come first."""
        has_losses = min(self._tariff.margins(tabled.box.low)) < 0
        return not tabled.table.is_final and self._tables_left + _TABLES_BEFORE_CASES * has_losses > 0

    def _blur(self, bound: Fraction) -> None:
        self._blurred = [max([*self._blurred, bound])]

    def _halve(self, leaf: Node) -> list[tuple[Node, None, BoxQuestion]]:
        bounded = self.tree.load(leaf)
        if sum(bounded.gains) <= ROUNDING * self._epsilon * abs(bounded.bound):
            self._blur(bounded.bound)
            return []
        axis = bounded.gains.index(max(bounded.gains))
        at = self._cut(bounded, axis)
        (below, above), (first, second) = bounded.box.halves(axis, at), self.tree.cut(leaf, axis, at)
        revenue = self.best.revenue
        return [
            (first, None, BoxQuestion(below, bounded.upper, revenue)),
            (second, None, BoxQuestion(above, None, revenue)),
        ]

    def _cut(self, bounded: BoxBound, axis: int) -> Fraction:
        """Where a group's price meets the cost, or else at a short decimal near the middle."""
        tariff = self._tariff
        low, third = bounded.box.low[axis], tariff.spans(bounded.box, bounded.upper.demand)[axis] / 3
        for margin, rate, moving in zip(tariff.margins(bounded.box.low), tariff.rates, tariff.axes, strict=True):
            if moving == axis and rate and third <= -margin / rate <= 2 * third:
                return low - margin / rate
        return shortest_between(low + third, low + 2 * third)

    def _add(self, tasks: list[tuple[Node, Fraction | None, BoxQuestion | TableQuestion]]) -> None:
        """A task is a leaf, the bound that a table has given it or a box around it, and a question about it."""
        answers = self._bounder.answer_all([question for _, _, question in tasks])
        for (leaf, known, question), answer in zip(tasks, answers, strict=True):
            if isinstance(question, TableQuestion):
                self._add_table(leaf, known, question.box, *answer)
                continue
            bounded, offer = answer
            self.tree.store(leaf, bounded)
            self._splits += bounded.splits
            self._push(leaf, bounded.bound, known)
            if self._corners.rosiest is not None:
                self._hoped = max(self._hoped, self._corners.paid(bounded.box.low, *[bounded.upper.demand] * 2))
            if offer is not None and offer.revenue > self.best.revenue:
                self.best = offer

    def _add_table(
        self, leaf: Node, known: Fraction | None, box: Box, table: Tabulation, records: list[Fields]
    ) -> None:
        """Cuts off the prices that the table rules out. If those are few, it also cuts the rest in two."""
        self._try(table.peak)
        if table.at_corner > self.best.revenue:
            self._try(box.low)
        node, before = self.tree.tabulate(leaf, records), sum(table.stakes(box))
        for axis, at, upwards in table.trims(self._enough):
            node.lookup = table.bound(box)
            parts = list(zip(self.tree.cut(node, axis, at), box.halves(axis, at), strict=True))
            node, box = parts.pop(upwards)
            self._push_tabled(*parts[0], table, known)
        stakes, node.lookup = table.stakes(box), table.bound(box)
        if node.lookup <= self._enough or sum(stakes) < _SHRUNK * before or table.is_final:
            self._push_tabled(node, box, table, known)
            return
        axis = stakes.index(max(stakes))
        at = table.middle(box, axis)
        for half, part in zip(self.tree.cut(node, axis, at), box.halves(axis, at), strict=True):
            self._push_tabled(half, part, table, known)

    def _push_tabled(self, leaf: Node, box: Box, table: Tabulation, known: Fraction | None) -> None:
        leaf.lookup = table.bound(box)
        self._push(leaf, leaf.lookup, known, _Tabled(box, table))

    def _push(self, leaf: Node, bound: Fraction, known: Fraction | None, tabled: _Tabled | None = None) -> None:
        """While the bound is `known` or more, the tree leaves out this leaf in favour of the one that has it."""
        heapq.heappush(self._open, (-(bound if known is None else min(bound, known)), next(self._order), leaf, tabled))

    def _try(self, point: Numbers) -> None:
        if self._local.resume_from(point):
            self._accept(self._local.best.point)
        if self._corners.rosiest is not None:
            self._hoped = max(self._hoped, self._local.hoped)

    def _tidy(self) -> None:
        """Move each coordinate of the offer to a rounder number that earns no less."""
        if not self.best.exact:
            self._accept(self.best.point)
        current = self._corners.estimate(self.best.point)
        for axis, x in enumerate(self.best.point):
            for rounder in dict.fromkeys(neighbours(x)):
                estimate = self._corners.estimate(moved(self.best.point, axis, rounder), near=current)
                slack = self._epsilon * abs(current.revenue) / 2**10
                if estimate.revenue >= current.revenue - slack and self._accept(estimate.point):
                    current = estimate
                    break

    def _accept(self, point: Numbers) -> bool:
        offer = self._corners.offer(point)
        if no_worse := offer.revenue >= self.best.revenue:
            self.best = offer
        return no_worse
