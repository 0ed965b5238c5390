"""Distributions in floating point, on one side.

A *depth* is how far a value lies below the first that buys, as a share of the agent's whole width. On the mirrored side
the bands come from the lowest values up. An agent whose slack at 0 is s goes as deep as s / width.
"""

from fractions import Fraction
from math import ceil, floor

import numpy as np

from algorithms.floating.network import NARROWEST, Floats
from verifier.kinds.bounds.vectors import Integers
from verifier.model.distribution import Distribution
from verifier.model.instance import Instance

ROUNDING = 2.0**-50  # more than floats can err in a probability
KNOT_UNIT = 2**52
_MOST_CELLS, _CELLS_IN_ALL = 2**13, 2**20
_INTERVAL = Distribution.mixture("", [(0, 1, 1)])

Agents = Integers | slice


class Lookup:
    """Finds, for many agents at once, the last row of each one's table that starts below a number."""

    def __init__(self, owners: Integers, starts: Floats) -> None:
        tables = int(owners[-1]) + 1
        self._keys = owners + 1j * starts  # complex numbers sort by their real part first
        self.next_starts = np.append(np.where(owners[1:] == owners[:-1], starts[1:], np.inf), np.inf)
        # Most numbers share their row with the start of their cell, or have the next.
        self._cells = min(_MOST_CELLS, 1 << (_CELLS_IN_ALL // tables).bit_length())
        cell_starts = np.arange(tables)[:, None] + 1j * (np.arange(self._cells + 1) / self._cells)
        self._guesses = np.searchsorted(self._keys, cell_starts.ravel()) - 1

    def rows(self, tables: Integers, numbers: Floats) -> Integers:
        cells = (np.minimum(np.maximum(numbers, 0), 1) * self._cells).astype(np.int64)
        rows = self._guesses.take(tables * (self._cells + 1) + cells)
        later = np.flatnonzero(self.next_starts.take(rows) < numbers)
        rows[later] += 1
        if len(later := later[self.next_starts.take(rows[later]) < numbers[later]]):
            rows[later] = np.searchsorted(self._keys, tables[later] + 1j * numbers[later]) - 1
        return rows


class Mixtures:
    """A row for each band of each distribution, after an empty row for those who do not buy. Intervals share a table.

    `starts[up]` and `ends[up]` are the rows' knots, rounded down or up.
    """

    def __init__(self, instance: Instance, mirrored: bool, width: Floats) -> None:
        self.mirrored, shared = mirrored, len(instance.distributions)
        self.tables = np.array([shared if code is None else code for code in instance.drawn_from], np.int64)
        tables = [_rows(distribution, mirrored) for distribution in (*instance.distributions, _INTERVAL)]
        owners = np.arange(len(tables)).repeat([len(table) for table in tables])
        tops, lengths, starts, ends = zip(*(row for table in tables for row in table), strict=True)
        self.bands = np.concatenate([np.arange(-1, len(table) - 1) for table in tables])  # each row's place, from −1
        self.tops, self.lengths = np.array(tops), np.maximum(lengths, NARROWEST)
        self.starts = _rounded(starts), _rounded(starts, up=True)
        self.ends = _rounded(ends), _rounded(ends, up=True)
        self.by_depth = Lookup(owners, self.tops)
        self._by_knot = Lookup(owners, np.where(self.tops < 0, -1, self.starts[not mirrored]))
        self.only_points = not any(lengths[:-1]) and bool((width[self.tables == shared] <= NARROWEST).all())

    def rows(self, agents: Agents, depths: Floats) -> Integers:
        """The last band that each agent enters."""
        return self.by_depth.rows(self.tables[agents], depths)

    def responses(self, rows: Integers, depths: Floats, up: bool, bonus: float = 0.0) -> Floats:
        """The probabilities at these depths, rounded down or up. The bonus takes nobody out of its band."""
        ends = self.ends[up].take(rows)
        if self.only_points:
            return ends
        starts = self.starts[up].take(rows)
        passed = np.clip((depths - self.tops.take(rows)) / self.lengths.take(rows), 0, 1)
        inside = starts + (ends - starts) * passed + (ROUNDING + bonus if up else -ROUNDING)
        return np.where(passed < 1, np.minimum(inside, ends), ends)

    def span_limits(self, x: Floats) -> Floats:
        """How far each entry can move, as the price rises, before it leaves its band. On a knot it cannot move."""
        if self.mirrored:
            return self.ends[False].take(self._by_knot.rows(self.tables, x))
        return np.where(x == 1, 1, self.starts[True].take(self._by_knot.rows(self.tables, np.nextafter(x, 2))))


def _rows(distribution: Distribution, mirrored: bool) -> list[tuple[float, float, Fraction, Fraction]]:
    """The depth at which each band starts, its length in depth, and its two knots."""
    rows, width = [(-1.0, 0.0, Fraction(0), Fraction(0))], distribution.high - distribution.low or 1
    for low, high, share in distribution.bands if mirrored else distribution.falling:
        top, start = low - distribution.low if mirrored else distribution.high - high, rows[-1][3]
        rows.append((float(top / width), float((high - low) / width), start, start + share))
    return rows


def _rounded(knots: tuple[Fraction, ...], up: bool = False) -> Floats:
    return np.array([(ceil if up else floor)(knot * KNOT_UNIT) for knot in knots]) / KNOT_UNIT
