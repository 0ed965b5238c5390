"""Proved bands around revenue and demand. A band is mostly thinner than the line that runs inside it."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise

from pricecert.report.bands import Band
from pricecert.report.findings import Interval
from pricecert.report.price_axes import PENS, PriceAxes, Spot
from pricecert.report.scales import round_prices

_STEPS = 250
# A fall of this share of the agents, from one step to the next, is drawn as a jump.
_JUMP = Fraction(1, 25)


def draw_band(
    axes: PriceAxes, band: Band, cost: Fraction, shown: Interval, ranges: Sequence[Interval], name: str, leads: bool
) -> None:
    """The parts of the band that lie in `ranges`, which lie in `shown`."""

    def spot(price: Fraction, demand: Fraction) -> Spot:
        return price, (price - cost) * demand, demand

    colour, layer = PENS[band.optimistic].colour, 4 if leads else 3
    grid = round_prices(*shown, _STEPS)
    runs: list[list[Spot]] = []
    jumps: list[list[Spot]] = []
    for low, high in ranges:
        prices = sorted({low, high, *(price for price in (*grid, *band.corners) if low < price < high)})
        strips = [((a, band.above(a)), (b, band.at(b))) for a, b in pairwise(prices)]
        edges = [[axes.place(spot(price, ends[edge])) for strip in strips for price, ends in strip] for edge in (0, 1)]
        for column, panel in enumerate((axes.earned, axes.demand), 1):
            lower, upper = ([place[column] for place in edge] for edge in edges)
            places = [place[0] for place in edges[0]]
            panel.fill_between(places, lower, upper, color=colour, alpha=0.3, linewidth=0, zorder=layer - 2)
        runs.append([])
        for price in prices[1:] if low != band.first else prices:
            here = spot(price, band.estimate(price))
            if runs[-1] and runs[-1][-1][2] - here[2] > _JUMP * axes.agents:
                jumps.append([runs[-1][-1], here])
                runs.append([])
            runs[-1].append(here)
    axes.lines(runs, color=colour, zorder=layer, linewidth=1.8, label=name, solid_capstyle="butt")
    axes.lines(jumps, color=colour, zorder=layer, linewidth=1, linestyle=":")
