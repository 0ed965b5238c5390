"""Proved bands around revenue and demand."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise
from typing import Any

import numpy
from matplotlib.figure import FigureBase

from pricecert.report.price_axes import PENS, PriceAxes
from pricecert.report.probes import Probe, band, proved_not_unique
from pricecert.report.rounding import at_least, brief
from pricecert.report.scales import round_prices

_STEPS = 500


def draw_bands(figure: FigureBase, sides: Sequence[Any], probes: Sequence[Probe]) -> None:
    """`sides` are the two results of the bounds method."""
    best = max(result.revenue_bound for result in sides)
    # The axis ends where revenue is proved too small to see, which may be far below the last sale.
    visible = [right.price for left, right in pairwise(probes) if right.price * left.most > best / 200]
    grid = round_prices(max(visible, default=Fraction(0)) * Fraction(106, 100), _STEPS)
    axes = PriceAxes(figure, "Price p", grid[-1], best, len(sides[0].instance))
    shown = [probe for probe in probes if probe.price <= grid[-1]]
    # A price just above each probe makes the band's steps upright.
    corners = {probe.price + shift for probe in shown for shift in (0, grid[1] / 100)}
    prices = sorted({*grid, *corners})[1:]
    for result in sides:
        _draw_band(axes, result, probes, prices)
        _draw_probes(axes, result.optimistic, shown)
        if result.revenue_bound:
            label = f"Best: at least {at_least(result.guaranteed_revenue)} at {brief(result.recommended_price, 10)}"
            axes.point_at(result.recommended_price, result.guaranteed_revenue, PENS[result.optimistic], label)
    axes.shade(proved_not_unique(probes), "Proved to have more than one equilibrium")
    axes.legend()


def _draw_band(axes: PriceAxes, result: Any, probes: Sequence[Probe], prices: list[Fraction]) -> None:
    pen, envelope = PENS[result.optimistic], result.envelope
    demands = [band(probes, envelope, result.optimistic, price) for price in prices]
    revenues = [[axes.y(price * end) for end in ends] for price, ends in zip(prices, demands, strict=True)]
    look: dict[str, Any] = {
        "facecolor": (pen.colour, 0.25),
        "edgecolor": pen.colour,
        "linewidth": pen.width / 3.5,
        "zorder": pen.layer,
        "label": f"{pen.name}: proved band",
    }
    places = [axes.x(price) for price in prices]
    for panel, values in (axes.revenue, revenues), (axes.demand, demands):
        lower, upper = numpy.array(values, float).T
        panel.fill_between(places, lower, upper, **look)


def _draw_probes(axes: PriceAxes, optimistic: bool, probes: Sequence[Probe]) -> None:
    pen, places = PENS[optimistic], [axes.x(probe.price) for probe in probes]
    lows = [probe.demands[optimistic][0] for probe in probes]
    revenues = [axes.y(probe.price * low) for probe, low in zip(probes, lows, strict=True)]
    for panel, values in (axes.revenue, revenues), (axes.demand, list(map(float, lows))):
        panel.plot(places, values, ".", color=pen.colour, markersize=0.8 * pen.dot, zorder=pen.layer + 1)
