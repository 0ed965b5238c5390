"""Exact revenue and demand against price, with jumps drawn as jumps."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import nan
from typing import Any

from matplotlib.figure import FigureBase

from pricecert.report.findings import Reading, Span, breakpoints, limits_at, reading
from pricecert.report.price_axes import PENS, PriceAxes
from pricecert.report.rounding import brief
from pricecert.report.scales import round_prices
from verifier.sweep.facts import CurveFacts

# Revenue is quadratic between breakpoints, so it is read at many prices between them too.
_STEPS = 500
_MANY_JUMPS = 12


def draw_curves(figure: FigureBase, curves: Sequence[CurveFacts], spans: Sequence[Span], quantity: str) -> None:
    grid = round_prices(max(breakpoints(curve)[-1] for curve in curves) * Fraction(106, 100), _STEPS)
    best = max(curve.conclusion.revenue for curve in curves)
    axes = PriceAxes(figure, quantity, grid[-1], best, len(curves[0].setting.instance))
    for curve in curves:
        _draw_curve(axes, curve, grid)
        _mark_optimum(axes, curve)
    ranges = [(span.low, grid[-1] if span.high is None else span.high) for span in spans]
    axes.shade(ranges, "More than one equilibrium")
    axes.legend()


def _draw_curve(axes: PriceAxes, curve: CurveFacts, grid: list[Fraction]) -> None:
    pen = PENS[curve.setting.optimistic]
    jumps = {jump.price for jump in curve.jumps}
    runs: list[list[Reading]] = [[]]
    steps: list[list[Reading]] = []
    for price in sorted({*grid, *breakpoints(curve), curve.conclusion.price}):
        readings = [reading(curve, price, limit) for limit in limits_at(price, jumps)]
        runs[-1].append(readings[0])
        if price in jumps:
            runs.append([readings[-1]])
            steps.append(readings)
    ink = {"color": pen.colour, "zorder": pen.layer}
    _lines(axes, runs, linewidth=pen.width, label=pen.name, solid_capstyle="butt", **ink)
    _lines(axes, steps, linewidth=1, linestyle=":", **ink)
    size = pen.dot * (0.6 if len(steps) > _MANY_JUMPS else 1)
    dots = {"linestyle": "none", "marker": "o", "markersize": size, "mew": 1.3, "clip_on": False, **ink}
    ends = [end for step in steps for end in step]
    _lines(axes, [[end for end in ends if end.limit != "at"]], markerfacecolor="white", **dots)
    # Drawn last, the value covers whichever limit equals it.
    _lines(axes, [[end for end in ends if end.limit == "at"]], **dots)


def _lines(axes: PriceAxes, runs: Iterable[list[Reading]], **look: Any) -> None:
    """On both panels, with a break after each run."""
    points: list[tuple[float, float, float]] = []
    for run in filter(None, runs):
        points += [(axes.x(point.price), axes.y(point.revenue), float(point.demand)) for point in run]
        points.append((nan, nan, nan))
    if points:
        prices, revenues, demands = zip(*points, strict=True)
        axes.revenue.plot(prices, revenues, **look)
        axes.demand.plot(prices, demands, **look)


def _mark_optimum(axes: PriceAxes, curve: CurveFacts) -> None:
    best = curve.conclusion
    if best.revenue:
        label = f"Best: {brief(best.revenue)} at {brief(best.price)}{'' if best.attained else ', not attained'}"
        axes.point_at(best.price, best.revenue, PENS[curve.setting.optimistic], label)
