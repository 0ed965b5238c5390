"""The frame of every chart against price: revenue above, demand below, one legend."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction

from matplotlib.axes import Axes
from matplotlib.figure import FigureBase
from matplotlib.ticker import MaxNLocator
from matplotlib.transforms import offset_copy

from pricecert.report.scales import Unit


@dataclass(frozen=True)
class Pen:
    """The optimistic side is drawn wider and underneath, so that both show where they coincide."""

    name: str
    colour: str
    width: float
    dot: float
    layer: int


PENS = {
    False: Pen("Pessimistic (least) equilibrium", "#0b5394", 1.5, 5, 4),
    True: Pen("Optimistic (greatest) equilibrium", "#f0a030", 3.6, 9, 2),
}


class PriceAxes:
    def __init__(
        self, figure: FigureBase, quantity: str, top_price: Fraction, top_revenue: Fraction, agents: int
    ) -> None:
        self.figure = figure
        self.x, self.y = Unit(top_price), Unit(top_revenue)
        self.revenue, self.demand = figure.subplots(2, 1, sharex=True, height_ratios=(5, 4))
        self._frame(self.revenue, self.y.label("Expected revenue"), 1.17 * (self.y(top_revenue) or 1))
        self._frame(self.demand, f"Demand (expected buyers, out of {agents:,})", 1.07 * agents)
        self.demand.yaxis.set_major_locator(MaxNLocator(5, integer=agents > 1, steps=[1, 2, 5, 10]))
        self.demand.xaxis.set_major_locator(MaxNLocator(7, steps=[1, 2, 5, 10]))
        self.demand.set_xlim(0, self.x(top_price))
        self.demand.set_xlabel(self.x.label(quantity))

    @staticmethod
    def _frame(axes: Axes, title: str, top: float) -> None:
        axes.set_title(title)
        axes.set_ylim(-0.05 * top, top)
        axes.grid(True)
        axes.ticklabel_format(style="plain", useOffset=False)

    def shade(self, ranges: Iterable[tuple[Fraction, Fraction]], label: str) -> None:
        """The edge keeps a single price visible."""
        for low, high in ranges:
            for axes in self.revenue, self.demand:
                axes.axvspan(self.x(low), self.x(high), color="#e4e0ee", linewidth=2, zorder=0, label=label)
            label = ""

    def point_at(self, price: Fraction, revenue: Fraction, pen: Pen, label: str) -> None:
        """From above, so that the mark does not hide whether the curve is open or closed there."""
        raised = offset_copy(self.revenue.transData, self.revenue.figure.figure, y=11, units="points")
        self.revenue.plot(
            self.x(price),
            self.y(revenue),
            "v",
            transform=raised,
            color=pen.colour,
            markersize=pen.dot + 2,
            zorder=pen.layer + 1,
            clip_on=False,
            label=label,
        )

    def legend(self) -> None:
        handles, labels = self.revenue.get_legend_handles_labels()
        self.figure.legend(handles, labels, loc="outside lower left", labelspacing=0.35)
