"""The one chart against price: revenue or profit above, buyers below, both sides, one legend."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import ceil, nan
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import FigureBase
from matplotlib.ticker import MaxNLocator, StrMethodFormatter

from pricecert.answers.best_price import Advice, BestPrice
from pricecert.answers.curve import Spot
from pricecert.answers.figures import ZERO, Interval
from pricecert.answers.rounding import amount, down, rounded
from pricecert.answers.words import priced, side_name
from pricecert.report.images import COLOURS, Chart
from pricecert.report.page import Section
from pricecert.report.sheets import Rows

STEPS = 500  # revenue is not linear in the price, so it is read at this many prices


class Unit:
    """A power of ten in which numbers up to `largest` fit a float and make short tick labels."""

    def __init__(self, largest: Fraction) -> None:
        exponent = rounded(largest, 3).adjusted() if largest else 0
        self.exponent = 0 if -3 <= exponent < 6 else exponent
        self._size = Fraction(10) ** self.exponent

    def __call__(self, value: Fraction) -> float:
        return float(value / self._size)

    def label(self, quantity: str, currency: str) -> str:
        quantity += f" ({currency})" if currency else ""
        return f"{quantity}, in units of 1e{self.exponent}" if self.exponent else quantity


def round_prices(first: Fraction, last: Fraction, most: int) -> list[Fraction]:
    """Both ends, and between them short decimals in at most `most` even steps."""
    if first == last:
        return [first]
    power = Fraction(10) ** rounded((last - first) / most, 3).adjusted()
    step = next(power * factor for factor in (1, 2, 5, 10) if power * factor * most >= last - first)
    return [first, *(step * k for k in range(first // step + 1, ceil(last / step))), last]


class PriceView:
    """Both sides of a best-price `answer` at every price. Its own side leads, and no price earns more than `peak`."""

    sides: Sequence[bool] = (False, True)
    qualifier = ""

    def __init__(self, answer: BestPrice, peak: Fraction) -> None:
        self.answer, self.question, self.terms, self.peak = answer, answer.question, answer.question.terms, peak
        self.symbol, self.quantity = ("t", "Base price") if answer.question.family else ("p", "Price")

    def chart(self, advice: Advice, alone: bool) -> Chart:
        """A chart that stands `alone`, without the page, gives the advice's figures."""

        def draw(figure: FigureBase) -> None:
            shown = self._shown(advice.price)
            axes, apart, lead = PriceAxes(figure, self, shown), self._apart(shown), self.question.optimistic
            self._draw(axes, lead, shown, [shown], self._ink(lead, bool(apart)))
            if (not lead) in self.sides:
                self._draw(axes, not lead, shown, apart, self._ink(not lead, bool(apart)))
            axes.shade(apart, "More than one equilibrium")
            axes.mark([price for price in self.terms.among or () if shown.low <= price <= shown.high])
            axes.finish(advice, alone)

        return Chart(f"Expected {self.question.money} and buyers against price{self.qualifier}", draw)

    def caption(self) -> str:
        raise NotImplementedError

    def sections(self, price: Fraction) -> list[Section]:
        """`price` is the recommended one."""
        raise NotImplementedError

    def sheet(self) -> Rows:
        """With a cost, the profits follow the columns that every sheet has."""
        raise NotImplementedError

    def _shown(self, advised: Fraction) -> Interval:
        """The range that was asked for, or else from 0 to just past the last sale."""
        last = max(self._last_sale(), advised) or Fraction(1)
        return Interval(*self.terms.between) if self.terms.between else Interval(ZERO, last * Fraction(106, 100))

    def _ink(self, optimistic: bool, differ: bool) -> dict[str, Any]:
        """The side that does not lead is drawn only where it differs."""
        leads, name = optimistic == self.question.optimistic, f"{side_name(optimistic).capitalize()} equilibrium"
        if not differ and len(self.sides) > 1:
            name = "Pessimistic and optimistic equilibrium alike"
        elif not leads:
            name += ", where it differs"
        return {"color": COLOURS[optimistic], "zorder": 4 if leads else 3, "label": name}

    def _last_sale(self) -> Fraction:
        raise NotImplementedError

    def _apart(self, shown: Interval) -> list[Interval]:
        """Where the two sides differ."""
        raise NotImplementedError

    def _draw(
        self, axes: "PriceAxes", optimistic: bool, shown: Interval, ranges: Sequence[Interval], ink: dict[str, Any]
    ) -> None:
        """The parts of one side that lie in `ranges`, which lie in `shown`."""
        raise NotImplementedError


class PriceAxes:
    def __init__(self, figure: FigureBase, view: PriceView, prices: Interval) -> None:
        agents, cost, peak = len(view.answer.instance), view.terms.cost, view.peak
        self.figure, self.agents, self.money, self.currency = figure, agents, view.question.money, view.answer.currency
        # If no price makes a profit, the losses are all there is to see.
        self.height = peak if peak > 0 else cost * agents
        self.x, self.y = Unit(prices.high), Unit(self.height)
        self.earned, self.demand = figure.subplots(2, 1, sharex=True, height_ratios=(5, 4))
        top = self.y(self.height) or 1
        heights = (
            (-1.05 * top, 0.1 * top)
            if cost and peak <= 0
            else ((-0.2 if prices.low < cost else -0.04) * top, 1.12 * top)
        )
        self._frame(self.earned, self.y.label(f"Expected {self.money}", self.currency), heights)
        self._frame(self.demand, f"Expected buyers, out of {agents:,}", (-0.04 * agents, 1.07 * agents))
        if cost:
            self.earned.axhline(0, color="#666666", linewidth=0.8, zorder=1)
        self.demand.yaxis.set_major_locator(MaxNLocator(5, integer=agents > 1, steps=[1, 2, 5, 10]))
        self.demand.xaxis.set_major_locator(MaxNLocator(7, steps=[1, 2, 5, 10]))
        left, right = map(self.x, prices)
        self.demand.set_xlim((left, right) if right - left > 1e-9 * right else (0.9 * left, 1.1 * right or 1))
        self.demand.set_xlabel(self.x.label(view.quantity, self.currency))

    @staticmethod
    def _frame(axes: Axes, title: str, heights: tuple[float, float]) -> None:
        axes.set(title=title, ylim=heights)
        axes.grid(True)
        axes.ticklabel_format(style="plain", useOffset=False)
        axes.yaxis.set_major_formatter(StrMethodFormatter("{x:,.10g}"))

    def _place(self, spot: Spot) -> tuple[float, float, float]:
        return self.x(spot.price), self.y(spot.earned), float(spot.buyers)

    def lines(self, runs: Iterable[Sequence[Spot]], **look: Any) -> None:
        """On both panels, with a break after each run."""
        places = [place for run in runs if run for place in (*map(self._place, run), (nan, nan, nan))]
        if places:
            prices, earned, demands = zip(*places, strict=True)
            self.earned.plot(prices, earned, **look)
            self.demand.plot(prices, demands, **look)

    def curve(self, runs: Iterable[Sequence[Spot]], jumps: Iterable[Sequence[Spot]], ink: dict[str, Any]) -> None:
        self.lines(runs, **ink, linewidth=1.8, solid_capstyle="butt")
        self.lines(jumps, **ink | {"label": None}, linewidth=1, linestyle=":")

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

    def mark(self, listed: Sequence[Fraction]) -> None:
        """A mark for each price of a list, on the foot of the upper panel."""
        if listed:
            foot, ink = self.earned.get_xaxis_transform(), {"color": "#2e7d32", "label": "Prices of the list"}
            ticks = list(map(self.x, listed[:: len(listed) // STEPS + 1]))
            self.earned.plot(ticks, [0] * len(ticks), "^", transform=foot, markersize=5, clip_on=False, **ink)

    def finish(self, advice: Advice, alone: bool) -> None:
        """Ring the best price, which leaves a jump's dot inside it to be seen."""
        if advice.ceiling > 0:
            price, earned = (priced(text, self.currency) for text in (amount(advice.price), down(advice.earned)))
            figures = f": {price}, for a {self.money} of {earned}" if alone else ""
            self.lines(
                [[Spot(advice.price, advice.earned, advice.buyers)]],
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
