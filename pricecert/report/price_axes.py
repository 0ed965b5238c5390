"""The frame of every chart against price: revenue or profit above, buyers below, one legend."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import nan
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import FigureBase
from matplotlib.ticker import MaxNLocator, StrMethodFormatter

from pricecert.report.findings import ZERO, Interval
from pricecert.report.offers import Offer
from pricecert.report.scales import Unit
from pricecert.report.words import amount, down, earnings
from verifier.model.terms import Terms

# A price, what it earns, and its demand.
Spot = tuple[Fraction, Fraction, Fraction]


@dataclass(frozen=True)
class Pen:
    name: str
    colour: str


PENS = {False: Pen("Pessimistic equilibrium", "#0b5394"), True: Pen("Optimistic equilibrium", "#d98200")}


def prices_shown(terms: Terms, last_sale: Fraction) -> Interval:
    """The range that was asked for, or else from 0 to just past the last sale."""
    return terms.between or (ZERO, (last_sale or Fraction(1)) * Fraction(106, 100))


def line_name(optimistic: bool, leads: bool, differ: bool) -> str:
    """The side that does not lead is drawn only where it differs."""
    return (
        PENS[optimistic].name + ("" if leads else ", where it differs")
        if differ
        else "Pessimistic and optimistic equilibrium alike"
    )


class PriceAxes:
    def __init__(
        self, figure: FigureBase, quantity: str, prices: Interval, peak: Fraction, agents: int, cost: Fraction
    ) -> None:
        self.figure, self.agents, self.noun = figure, agents, earnings(cost)
        # If no price makes a profit, the losses are all there is to see.
        self.height = peak if peak > 0 else cost * agents
        self.x, self.y = Unit(prices[1]), Unit(self.height)
        self.earned, self.demand = figure.subplots(2, 1, sharex=True, height_ratios=(5, 4))
        top = self.y(self.height) or 1
        heights = (
            (-1.05 * top, 0.1 * top)
            if cost and peak <= 0
            else ((-0.2 if prices[0] < cost else -0.04) * top, 1.12 * top)
        )
        self._frame(self.earned, self.y.label(f"Expected {self.noun}"), heights)
        self._frame(self.demand, f"Expected buyers, out of {agents:,}", (-0.04 * agents, 1.07 * agents))
        if cost:
            self.earned.axhline(0, color="#666666", linewidth=0.8, zorder=1)
        self.demand.yaxis.set_major_locator(MaxNLocator(5, integer=agents > 1, steps=[1, 2, 5, 10]))
        self.demand.xaxis.set_major_locator(MaxNLocator(7, steps=[1, 2, 5, 10]))
        left, right = map(self.x, prices)
        self.demand.set_xlim((left, right) if right - left > 1e-9 * right else (0.9 * left, 1.1 * right or 1))
        self.demand.set_xlabel(self.x.label(quantity))

    @staticmethod
    def _frame(axes: Axes, title: str, heights: tuple[float, float]) -> None:
        axes.set(title=title, ylim=heights)
        axes.grid(True)
        axes.ticklabel_format(style="plain", useOffset=False)
        axes.yaxis.set_major_formatter(StrMethodFormatter("{x:,.10g}"))

    def _place(self, spot: Spot) -> tuple[float, float, float]:
        return self.x(spot[0]), self.y(spot[1]), float(spot[2])

    def lines(self, runs: Iterable[Sequence[Spot]], **look: Any) -> None:
        """On both panels, with a break after each run."""
        places = [place for run in runs if run for place in (*map(self._place, run), (nan, nan, nan))]
        if places:
            prices, earned, demands = zip(*places, strict=True)
            self.earned.plot(prices, earned, **look)
            self.demand.plot(prices, demands, **look)

    def fill(self, lower: Sequence[Spot], upper: Sequence[Spot], colour: str) -> None:
        """On both panels, between two runs at the same prices."""
        if lower:
            (prices, *lows), (_, *highs) = (zip(*map(self._place, run), strict=True) for run in (lower, upper))
            for axes, low, high in zip((self.earned, self.demand), lows, highs, strict=True):
                axes.fill_between(prices, low, high, color=colour, alpha=0.3, linewidth=0, zorder=1)

    def shade(self, ranges: Iterable[Interval], label: str) -> None:
        """The edge keeps a single price visible."""
        for low, high in ranges:
            for axes in self.earned, self.demand:
                axes.axvspan(self.x(low), self.x(high), color="#eeebf5", linewidth=2, zorder=0, label=label)
            label = ""

    def finish(self, offer: Offer, alone: bool) -> None:
        """Ring the best price, which leaves a jump's dot inside it to be seen. A chart `alone` gives its figures."""
        if offer.ceiling > 0:
            figures = f": {amount(offer.price)}, for a {self.noun} of {down(offer.earned)}" if alone else ""
            self.lines(
                [[(offer.price, offer.earned, offer.buyers)]],
                linestyle="none",
                marker="o",
                markersize=11,
                markerfacecolor="none",
                markeredgewidth=2,
                color="#c0392b",
                zorder=6,
                clip_on=False,
                label=f"Recommended price{figures}",
            )
        self.figure.legend(*self.earned.get_legend_handles_labels(), loc="outside lower left", labelspacing=0.45)
