"""Where the seller picks who pays what: who gets a discount, and how much influence they have."""

from bisect import bisect_left
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import pairwise

import numpy
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.colors import LinearSegmentedColormap, LogNorm
from matplotlib.figure import FigureBase
from matplotlib.scale import LinearScale, ScaleBase, SymmetricalLogScale
from matplotlib.ticker import NullFormatter, StrMethodFormatter

from pricecert.answers.best_price import Advice
from pricecert.answers.figures import ZERO, Interval
from pricecert.answers.purchases import Part, Purchases
from pricecert.answers.rounding import brief
from pricecert.answers.words import readable
from pricecert.report.advice import sales_columns
from pricecert.report.buyer_charts import chart_names
from pricecert.report.buyers import influence_of
from pricecert.report.images import COLOURS, GREY, PRICE_LINE, Chart, on_hover
from pricecert.report.many_prices import part_row
from pricecert.report.page import Section
from pricecert.report.price_chart import Unit

_MOST_DOTS, _MOST_POINTED_AT, _MOST_NAMED = 2_000, 150, 8
_CELLS = 45
_RANKS = 0, 0.25, 0.5, 0.75, 0.9, 0.99  # a few agents often hold most of the influence, so the top is cut finely
_SKEWED = 10  # past this ratio of the greatest value to the median, an even scale would crowd most agents


@dataclass(frozen=True)
class _Tier:
    """Agents of like influence, of whom `discounted` pay less than the usual price."""

    influence: Interval
    agents: list[int]
    discounted: int


class Discounts:
    """A discount is measured from the best single price or, if that is unknown or earns nothing, from the highest."""

    def __init__(self, purchases: Purchases, one_price: Advice | None) -> None:
        self._purchases, self._answer, self._amounts = purchases, purchases.answer, purchases.answer.amounts
        if one_price and one_price.ceiling > 0:
            self._usual, self._usual_name = one_price.price, "the best single price"
        else:
            self._usual, self._usual_name = max(purchases.prices.values()), "the highest price"
        instance = self._answer.instance
        self._influences = [influence_of(instance, agent) for agent in range(len(instance))]
        self._unit = Unit(max(self._influences))
        self._places = list(map(self._unit, self._influences))
        self._is_discounted = [price < self._usual for price in purchases.paid]

    @cached_property
    def order(self) -> list[int]:
        """Those with a discount first, and then by falling influence."""
        return sorted(range(len(self._places)), key=lambda i: (not self._is_discounted[i], -self._places[i]))

    @cached_property
    def _tiers(self) -> list[_Tier]:
        """The most influential first. Agents with the same influence are never parted."""
        rising = sorted(range(len(self._places)), key=self._places.__getitem__)
        places = [self._places[agent] for agent in rising]
        starts = {bisect_left(places, places[int(rank * len(places))]) for rank in _RANKS}
        return [
            _Tier(
                Interval(self._influences[rising[start]], self._influences[rising[end - 1]]),
                rising[start:end],
                sum(self._is_discounted[agent] for agent in rising[start:end]),
            )
            for start, end in pairwise(sorted({*starts, len(places)}))
        ][::-1]

    def _range(self, tier: _Tier) -> str:
        return tier.influence.text(3, self._answer.currency)

    def _influence(self, part: Part) -> Fraction:
        return sum((self._influences[agent] for agent in part.agents), ZERO)

    def sections(self) -> list[Section]:
        amounts, parts = self._amounts, self._purchases.beside(self._usual)
        held = list(map(self._influence, parts))
        count, size = sum(self._is_discounted), len(self._is_discounted)
        verdict = f"{count:,} of the {size:,} agents {'pays' if count == 1 else 'pay'} less than {self._usual_name}"
        verdict += f", which is {amounts.price(self._usual)}."
        if count and any(held):
            of_agents, of_influence = Fraction(100 * count, size), 100 * held[0] / sum(held, ZERO)
            verdict += (
                f" That is {brief(of_agents, 3)}% of the agents, with {brief(of_influence, 3)}% of all influence."
            )
        meaning = (
            "An agent's influence is the value that its purchase adds for all the others together. A discount can "
            "pay because the agent sways others, or because it would not buy otherwise."
        )
        if self._answer.question.case:
            meaning += " Influence is given as stated, without the errors."
        rows = [
            [*part_row(part, amounts), amounts.brief(influence / len(part.agents), 3)]
            for part, influence in zip(parts, held, strict=True)
        ]
        by_influence = [
            [
                self._range(tier),
                f"{len(tier.agents):,}",
                f"{tier.discounted:,}",
                amounts.brief(self._purchases.part("", tier.agents).average, 3),
            ]
            for tier in self._tiers
        ]
        columns = ["", "Agents", *sales_columns(self._answer), "Average\ninfluence"]
        return [
            Section("Who gets a discount", [verdict, meaning], columns, rows),
            Section(
                "Prices by influence",
                ["Each row holds agents of like influence. The most influential come first."],
                ["Influence", "Agents", "With a\ndiscount", "Average\nprice"],
                by_influence,
                names_its_case=True,
            ),
        ]

    def chart(self) -> Chart:
        return Chart("Each agent's price against its influence, and who gets a discount", self._draw)

    def _draw(self, figure: FigureBase) -> None:
        upper, lower = figure.subfigures(2, height_ratios=(2, 1), squeeze=False).flat
        self._draw_prices(upper)
        self._draw_tiers(lower.subplots())

    def _draw_prices(self, figure: FigureBase) -> None:
        axes, paid, currency = figure.subplots(), self._purchases.paid, self._answer.currency
        unit = Unit(max(*self._purchases.prices.values(), self._usual))
        across, up = numpy.array(self._places), numpy.array(list(map(unit, paid)))
        axes.set(
            title="Each agent's price and influence", xscale=_scale(axes.xaxis, across), yscale=_scale(axes.yaxis, up)
        )
        labels = self._unit.label("Influence", currency), unit.label("Price", currency)
        for axis, label in zip((axes.xaxis, axes.yaxis), labels, strict=True):
            axis.set_label_text(label + ", on a compressed scale" * (axis.get_scale() != "linear"))
            axis.set_major_formatter(StrMethodFormatter("{x:,.10g}"))
        if len(paid) <= _MOST_DOTS:
            self._draw_dots(axes, across, up)
        else:
            self._draw_density(figure, axes, across, up)
        usual = f"{self._usual_name.capitalize()}: {self._amounts.price(self._usual)}"
        axes.axhline(unit(self._usual), **PRICE_LINE, label=usual)
        figure.legend(loc="outside lower left", ncols=2, columnspacing=1, handletextpad=0.4)

    def _draw_dots(self, axes: Axes, across: numpy.ndarray, up: numpy.ndarray) -> None:
        ids, paid, few = self._answer.instance.ids, self._purchases.paid, len(across) <= _MOST_POINTED_AT
        for discounted, colour in (False, "#8c959f"), (True, COLOURS[self._answer.question.optimistic]):
            agents = [agent for agent, is_so in enumerate(self._is_discounted) if is_so == discounted]
            dots = axes.scatter(across[agents], up[agents], 36 if few else 9, colour, alpha=0.75, linewidths=0)
            dots.set(label="A discount" if discounted and agents else "", clip_on=False, zorder=3)
            if few:
                on_hover(dots, (f"{readable(ids[agent])}: {self._amounts.price(paid[agent])}" for agent in agents))
        if len(ids) <= _MOST_NAMED:
            sharing: dict[tuple[float, float], list[str]] = {}
            for agent, name in chart_names(dict(enumerate(ids)))[0].items():
                sharing.setdefault((across[agent], up[agent]), []).append(name)
            for place, names in sharing.items():
                name = names[0] + (f" and {len(names) - 1} more" if len(names) > 1 else "")
                axes.annotate(name, place, (0, 5), textcoords="offset points", ha="center", fontsize=9)
            axes.margins(0.15)

    def _draw_density(self, figure: FigureBase, axes: Axes, across: numpy.ndarray, up: numpy.ndarray) -> None:
        """Dots would hide each other, so each cell of a grid is shaded by how many agents it holds."""
        x, y = axes.xaxis.get_transform(), axes.yaxis.get_transform()
        counts, columns, rows = numpy.histogram2d(x.transform(across), y.transform(up), _CELLS)
        edges = x.inverted().transform(columns), y.inverted().transform(rows)
        colours = LinearSegmentedColormap.from_list("", ["#dde3ea", COLOURS[self._answer.question.optimistic]])
        shades = LogNorm(1, max(10, counts.max()))
        cells = axes.pcolor(*edges, numpy.ma.masked_equal(counts.T, 0), cmap=colours, norm=shades)
        bar = figure.colorbar(cells, ax=axes, label="Agents", aspect=30, pad=0.02, format="{x:,.0f}")
        bar.ax.yaxis.set_minor_formatter(NullFormatter())
        if bar.solids:
            bar.solids.set(rasterized=False, edgecolor="face")

    def _draw_tiers(self, axes: Axes) -> None:
        tiers, rows = self._tiers, range(len(self._tiers))
        whole = axes.barh(rows, 1, 0.7, color=GREY)
        shares = [tier.discounted / len(tier.agents) for tier in tiers]
        axes.barh(rows, shares, 0.7, color=COLOURS[self._answer.question.optimistic])
        axes.bar_label(whole, [f"{tier.discounted:,} of {len(tier.agents):,}" for tier in tiers], padding=4, fontsize=9)
        axes.set_yticks(rows, list(map(self._range, tiers)), fontsize=9)
        axes.set(title="Who gets a discount", ylabel="Influence", xticks=[], xlim=(0, 1.6))
        axes.invert_yaxis()
        axes.spines["bottom"].set_visible(False)


def _scale(axis: Axis, values: numpy.ndarray) -> ScaleBase:
    """A compressed scale is logarithmic, except near 0."""
    median = numpy.median(values[values > 0]) if values.any() else 0
    if values.max() <= _SKEWED * median:
        return LinearScale(axis)
    return SymmetricalLogScale(axis, linthresh=10 ** numpy.floor(numpy.log10(median)), linscale=0.6)
