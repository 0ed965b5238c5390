"""Proved bands around revenue and demand. A band is mostly thinner than the line that runs inside it."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise

from pricecert.report.bands import Band
from pricecert.report.findings import Interval
from pricecert.report.price_axes import PENS, PriceAxes, Spot
from pricecert.report.scales import round_prices

_STEPS = 500
# A fall of this share of the chart's height, within one step, is drawn as a jump.
_JUMP = Fraction(1, 25)


def draw_band(
    axes: PriceAxes, band: Band, cost: Fraction, shown: Interval, ranges: Sequence[Interval], name: str, leads: bool
) -> None:
    """The parts of the band that lie in `ranges`, and a little more at each end, where a jump may be."""

    def spot(price: Fraction, demand: Fraction) -> Spot:
        return price, (price - cost) * demand, demand

    colour, layer = PENS[band.optimistic].colour, 4 if leads else 3
    grid = round_prices(*shown, _STEPS)
    runs: list[list[Spot]] = []
    jumps: list[list[Spot]] = []
    for low, high in ranges:
        steps = grid[max(bisect_left(grid, low) - 1, 0) : bisect_right(grid, high) + 2]
        prices = sorted({*steps[::4], steps[-1], *(price for price in band.corners if steps[0] < price < steps[-1])})
        outline = [end for a, b in pairwise(prices) for end in ((a, band.above(a)), (b, band.at(b)))]
        lower, upper = ([spot(price, ends[edge]) for price, ends in outline] for edge in (0, 1))
        axes.fill(lower, upper, colour)
        line = [spot(price, band.estimate(price)) for price in steps]
        runs.append(line[:1])
        for before, here in pairwise(line):
            if before[1] - here[1] > _JUMP * axes.height or before[2] - here[2] > _JUMP * axes.agents:
                jumps.append([before, here])
                runs.append([])
            runs[-1].append(here)
    axes.lines(runs, color=colour, zorder=layer, linewidth=1.8, label=name, solid_capstyle="butt")
    axes.lines(jumps, color=colour, zorder=layer, linewidth=1, linestyle=":")
