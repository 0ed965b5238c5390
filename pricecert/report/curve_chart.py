"""Exact revenue and demand against price, with jumps drawn as jumps."""

from collections.abc import Sequence

from pricecert.report.findings import Interval, Reading, breakpoints, limits_at, reading
from pricecert.report.price_axes import PENS, PriceAxes, Spot
from pricecert.report.scales import round_prices
from verifier.kinds.sweep.facts import CurveFacts

# Revenue is quadratic between breakpoints, so it is read at many prices between them too.
_STEPS = 500
_MANY_JUMPS = 12


def draw_curve(
    axes: PriceAxes, curve: CurveFacts, shown: Interval, ranges: Sequence[Interval], name: str, leads: bool
) -> None:
    """The parts of the curve that lie in `ranges`, which lie in `shown`."""
    jumps = {jump.price for jump in curve.jumps}
    prices = {*round_prices(*shown, _STEPS), *breakpoints(curve), curve.conclusion.price}
    runs: list[list[Reading]] = []
    steps: list[list[Reading]] = []
    for low, high in ranges:
        runs.append([])
        for price in sorted({low, high, *(price for price in prices if low < price < high)}):
            readings = [reading(curve, price, limit) for limit in limits_at(curve, price, jumps)]
            runs[-1].append(readings[0])
            if price in jumps:
                runs.append([readings[-1]])
                steps.append(readings)
    ink = {"color": PENS[curve.setting.optimistic].colour, "zorder": 4 if leads else 3}
    axes.lines(map(_spots, runs), linewidth=1.8, label=name, solid_capstyle="butt", **ink)
    axes.lines(map(_spots, steps), linewidth=1, linestyle=":", **ink)
    dots = {"linestyle": "none", "marker": "o", "markersize": 3 if len(steps) > _MANY_JUMPS else 5, "mew": 1.2, **ink}
    ends = [end for step in steps for end in step]
    axes.lines([_spots([end for end in ends if end.limit != "at"])], markerfacecolor="white", **dots)
    # Drawn last, the value covers whichever limit equals it.
    axes.lines([_spots([end for end in ends if end.limit == "at"])], **dots)


def _spots(readings: Sequence[Reading]) -> list[Spot]:
    return [(each.price, each.earned, each.demand) for each in readings]
