"""Making a table for a box, and cutting the box where the table says that prices cannot win."""

from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from math import ceil, log2

import numpy as np

from algorithms.bounds.records import Fields, whole_vector
from algorithms.decimals import shortest_between, unit_below
from algorithms.floating.climbing import COARSEST
from algorithms.floating.network import Floats
from algorithms.groups.corners import Corners
from algorithms.groups.relaxation import Felt, Relaxation
from verifier.kinds.bounds.vectors import ONE
from verifier.kinds.groups.boxes import Box, Numbers
from verifier.kinds.groups.tables import Cell, meeting
from verifier.model.numbers import number_text

_FIRST_CELLS, _MOST_CELLS, _MOST_PARTS = 10, 64, 4
_ROUNDS, _STEPS = 2, 7
_CELL_SHARE = 0.1  # of what a box is above the best offer, the part that its cells' lengths may add
_MULTIPLIER_BITS = 23


@dataclass(frozen=True)
class TableQuestion:
    """The descent starts from `multipliers`. The best offer earns `to_beat`, and a bound of `enough` closes the box."""

    box: Box
    multipliers: Floats
    to_beat: Fraction
    enough: Fraction


@dataclass(frozen=True)
class Tabulation:
    """A table as the search needs it. `peak` is where it is highest, and the low corner earns about `at_corner`.

    `pull` says how much each axis, for each unit of its length, widens the range of influence.
    A table `is_final` if its box is so small that another table could add nothing.
    """

    cells: list[list[Cell]]
    multipliers: Floats
    peak: Numbers
    at_corner: Fraction
    pull: list[Fraction]
    is_final: bool

    def bound(self, box: Box) -> Fraction:
        return sum((max(cell.bound for cell in meeting(cells, box)) for cells in self.cells), Fraction(0))

    def trims(self, level: Fraction) -> list[tuple[int, Fraction, bool]]:
        """Cuts, each with whether the part to keep is above it. The parts cut off earn at most `level`."""
        peaks = [max(cell.bound for cell in cells) for cells in self.cells]
        excess, cuts = sum(peaks) - level, []
        for axis, (cells, peak) in enumerate(zip(self.cells, peaks, strict=True)):
            alive = [cell for cell in cells if peak - cell.bound < excess]
            if alive and alive[0] is not cells[0]:
                cuts.append((axis, alive[0].low, True))
            if alive and alive[-1] is not cells[-1]:
                cuts.append((axis, alive[-1].high, False))
        return cuts

    def stakes(self, box: Box) -> list[Fraction]:
        on_axes = (meeting(cells, box) for cells in self.cells)
        return [pull * (cells[-1].high - cells[0].low) for pull, cells in zip(self.pull, on_axes, strict=True)]

    def middle(self, box: Box, axis: int) -> Fraction:
        cells = meeting(self.cells[axis], box)
        low, third = cells[0].low, (cells[-1].high - cells[0].low) / 3
        inside = [cell.low for cell in cells if low + third <= cell.low <= low + 2 * third]
        centre = low + third * 3 / 2
        return min(inside, key=lambda x: abs(x - centre)) if inside else shortest_between(low + third, low + 2 * third)


class Tabulator:
    def __init__(self, corners: Corners) -> None:
        self._corners, self._tariff, self._market = corners, corners.tariff, corners.market
        # A few times what the exact engine's integers round by, unless epsilon is too small to afford that.
        self._pad = min(2.0**-26, max(float(corners.epsilon) * 2.0**-13, 2.0**-42))

    def answer(self, question: TableQuestion) -> tuple[Tabulation, list[Fields]]:
        tariff, market, box = self._tariff, self._market, question.box
        far = tariff.far_corner(box)
        tolerance = min(float(self._corners.epsilon) / 16, COARSEST)
        upper = self._corners.bracket(tariff.prices(box.low), tolerance=tolerance).upper()
        lower = self._corners.bracket(tariff.prices(far), tolerance=tolerance).lower()
        most, least = (market.inflows @ (proof.vector / ONE) for proof in (upper, lower))
        felt = Felt(np.maximum(least - self._pad, 0), most + self._pad, self._pad)
        ends = [self._first_ends(axis, box.low[axis], far[axis], most) for axis in range(len(far))]
        relaxation, multipliers = self._optimised(Relaxation(market, ends, felt), question)
        scale = 2.0 ** ceil(log2(max(multipliers.max(), 2.0**-20)))
        entries = np.floor(multipliers / scale * 2**_MULTIPLIER_BITS).astype(np.int64) * (ONE >> _MULTIPLIER_BITS)
        multipliers = entries / ONE * scale
        cells = self._cells(relaxation, multipliers)
        opening = whole_vector("table", entries) | {"scale": number_text(Fraction(scale))}
        records = [opening, *upper.records, *lower.records, *map(_record, cells)]
        demand = tariff.demand(upper.vector)
        return self._tabulation(relaxation, cells, multipliers, self._corners.paid(box.low, demand, demand)), records

    def _optimised(self, relaxation: Relaxation, question: TableQuestion) -> tuple[Relaxation, Floats]:
        """Better cells and better multipliers, in turn."""
        to_beat, enough = self._market.amounts([question.to_beat, question.enough]).tolist()
        multipliers = question.multipliers
        relaxation = self._refined(relaxation, multipliers, to_beat, enough)
        for _ in range(_ROUNDS):
            multipliers = relaxation.descend(multipliers, to_beat, _STEPS)
            relaxation = self._refined(relaxation, multipliers, to_beat, enough)
        return relaxation, multipliers

    def _first_ends(self, axis: int, low: Fraction, far: Fraction, most: Floats) -> list[Fraction]:
        """Even cells as far as anybody may buy, and a cell's end wherever a group's price meets the cost."""
        tariff, market, ends, last = self._tariff, self._market, {low, far}, low
        for group in tariff.groups_on(axis):
            if rate := tariff.rates[group]:
                keenest = Fraction((market.high + most)[tariff.agents_in[group]].max() + 2.0**-20) * market.unit
                last = max(last, (keenest - tariff.offsets[group]) / rate)
                ends.add((tariff.cost - tariff.offsets[group]) / rate)
        if (last := min(last, far)) > low:
            ends.update(_divided(low, last, _FIRST_CELLS), [shortest_between(last, last + (last - low) / _FIRST_CELLS)])
        return sorted(end for end in ends if low <= end <= far)

    def _refined(self, relaxation: Relaxation, multipliers: Floats, to_beat: float, enough: float) -> Relaxation:
        """With shorter cells where their length matters: the more so, the nearer they are to their axis's best."""
        bounds, errors = relaxation.bounds(multipliers), relaxation.errors()
        total = sum(on_axis.max() for on_axis in bounds)
        if total <= enough:
            return relaxation
        sharp = total - sum(own[on_axis.argmax()] for on_axis, own in zip(bounds, errors, strict=True))
        allowed = max(_CELL_SHARE * (sharp - to_beat), (enough - sharp) / 2, (enough - to_beat) / 8, 2.0**-200)
        all_ends = [
            _subdivided(ends, own / (allowed / len(bounds) + (on_axis.max() - on_axis) / 2))
            for ends, on_axis, own in zip(relaxation.ends, bounds, errors, strict=True)
        ]
        return relaxation if all_ends == relaxation.ends else Relaxation(self._market, all_ends, relaxation.felt)

    def _cells(self, relaxation: Relaxation, multipliers: Floats) -> list[list[Cell]]:
        """Each bound is raised by more than the rounding of these floats and of the exact engine's integers."""
        tariff, market, cells = self._tariff, self._market, []
        dearest = tariff.prices(tuple(ends[-1] for ends in relaxation.ends)).values
        credits, all_bounds = market.outflows @ multipliers, relaxation.bounds(multipliers, surely=True)
        largest = max(*market.amounts([*dearest, tariff.cost]), 2 * multipliers.max(), credits.max())
        for axis, (ends, bounds) in enumerate(zip(relaxation.ends, all_bounds, strict=True)):
            margin = self._pad * largest * sum(len(cohort.agents) for cohort in market.on(axis)) / 2
            # Without multipliers, a sum of nothing but losses and zeros has the sure sign.
            padded = np.where((bounds == 0) & ~multipliers.any(), 0, bounds + margin)
            unit = unit_below(Fraction(margin) * market.unit)
            counts = map(ceil, (padded * float(market.unit / unit)).tolist())
            stated = zip(pairwise(ends), counts, strict=True)
            cells.append([Cell("", axis, low, high, count * unit) for (low, high), count in stated])
        return cells

    def _tabulation(
        self, relaxation: Relaxation, cells: list[list[Cell]], multipliers: Floats, at_corner: Fraction
    ) -> Tabulation:
        tariff, market, felt = self._tariff, self._market, relaxation.felt
        peaks = [max(on_axis, key=lambda cell: cell.bound) for on_axis in cells]
        corners = tuple(on_axis[0].low for on_axis in cells), tuple(on_axis[-1].high for on_axis in cells)
        cheap, dear = (market.amounts(tariff.prices(corner).values)[tariff.members] for corner in corners)
        keen = market.response(cheap - felt.most)
        # An agent's price may matter only with much influence, or only with little, where it starts a cascade.
        swayed = sum(market.response(cheap - each) - market.response(dear - each) for each in (felt.least, felt.most))
        sway = market.outflows @ (multipliers + multipliers.mean() + 1 / 4)
        stakes = sway * swayed + (dear - cheap) * keen / 8 + 2.0**-100
        stakes = np.bincount(np.array(tariff.axes)[tariff.members], stakes)
        pull = [Fraction(stake) / (far - low) for stake, low, far in zip(stakes.tolist(), *corners, strict=True)]
        length = Fraction(float(np.dot(dear - cheap, keen))) * market.unit
        is_final = length <= self._corners.epsilon * abs(sum((cell.bound for cell in peaks), Fraction(0))) / 4
        return Tabulation(cells, multipliers, tuple(cell.low for cell in peaks), at_corner, pull, is_final)


def _subdivided(ends: list[Fraction], wanted: Floats) -> list[Fraction]:
    """Each cell in about so many parts, as far as there is room."""
    wanted, room = np.minimum(wanted, _MOST_PARTS), max(_MOST_CELLS, len(wanted))
    while (counts := np.maximum(np.ceil(wanted), 1)).sum() > room:
        wanted *= 0.8
    finer = ends[:1]
    for (low, high), count in zip(pairwise(ends), counts.tolist(), strict=True):
        finer += [*_divided(low, high, int(count)), high] if count > 1 else [high]
    return finer


def _divided(low: Fraction, high: Fraction, parts: int) -> list[Fraction]:
    """Short decimals that cut the range into about equal parts."""
    unit = unit_below((high - low) / (8 * parts))
    first, last = low // unit, high // unit
    return [(first + k * (last - first) // parts) * unit for k in range(1, parts)]


def _record(cells: list[Cell]) -> Fields:
    ends, bounds = ([number_text(getattr(cell, key)) for cell in cells] for key in ("high", "bound"))
    return {"type": "cells", "ends": ends, "bounds": bounds}
