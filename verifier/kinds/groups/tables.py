"""Tables, which bound the profit in a box one axis at a time. Shape is checked here; truth is not.

With a multiplier λ_i ≥ 0 for each agent, and μ_j = Σ_i T_ji λ_i, the profit of any vector q equals

    Σ_i (price_i − cost + μ_i)·q_i − λ_i·influence_i.

In an equilibrium, q_i depends only on the agent's own price and influence. So if each influence may be anything that
the box allows, the agents of one axis no longer depend on the prices of another.
"""

from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from verifier.format.spool import Reader
from verifier.kinds.bounds.vectors import Integers
from verifier.kinds.groups.boxes import Box
from verifier.model.numbers import show

MAX_CELLS = 1_000  # on one axis of one table


class Cell(NamedTuple):
    """From `low` to `high` on the axis, the terms of the agents whose price it moves sum to at most `bound`."""

    where: str
    axis: int
    low: Fraction
    high: Fraction
    bound: Fraction

    def __str__(self) -> str:
        return f"the cell from {show(self.low)} to {show(self.high)} on axis {self.axis}"


@dataclass(frozen=True)
class Table:
    """Throughout `box` the equilibrium lies from `lower` to `upper`. λ is `scale` times the vector `multipliers`.

    On each axis, `cells` run from the box's low corner to its far corner.
    """

    where: str
    box: Box
    lower: Integers
    upper: Integers
    scale: Fraction
    multipliers: Integers
    cells: list[list[Cell]]


def read_cells(reader: Reader, axis: int, low: Fraction, far: Fraction) -> list[Cell]:
    record = reader.take("cells", "ends", "bounds")
    if not 0 < (count := len(record.items("ends"))) <= MAX_CELLS:
        record.refuse(f"an axis has 1 to {MAX_CELLS:,} cells")
    ends, bounds = [low, *record.numbers("ends")], record.numbers("bounds", count)
    if ends[-1] != far or any(start >= end for start, end in pairwise(ends)):
        record.refuse(f"the cells' ends must rise from {show(low)} to {show(far)}")
    return [Cell(record.where, axis, *sides, bound) for sides, bound in zip(pairwise(ends), bounds, strict=True)]


def meeting(cells: list[Cell], box: Box) -> list[Cell]:
    """Those of an axis's cells that hold a point of the box. The last also stands for those past the far corner."""
    low, high = box.low[cells[0].axis], box.high[cells[0].axis]
    return [cell for cell in cells if (low < cell.high or cell is cells[-1]) and (high is None or cell.low < high)]
