"""Each group's price, buyers and money, as bars."""

from functools import partial
from heapq import nlargest

from matplotlib.axes import Axes
from matplotlib.figure import FigureBase

from pricecert.answers.best_price import Advice
from pricecert.answers.figures import ZERO, Amounts
from pricecert.answers.group_prices import ChosenGroups
from pricecert.answers.purchases import Part, Purchases
from pricecert.answers.rounding import down
from pricecert.report.buyer_charts import NAMELESS, chart_names
from pricecert.report.images import COLOURS, GREY, PRICE_LINE, Chart
from pricecert.report.price_chart import Unit

_MOST_DRAWN, _ROOMY = 12, 8
_LONGEST_PRICE = 14
_TEXT_WIDTH = 0.3  # about the share of the longest bar that a figure takes


def group_charts(purchases: Purchases, one_price: Advice | None) -> list[Chart]:
    """One chart of the groups that earn most, or none without groups."""
    drawn = {group.name for group in nlargest(_MOST_DRAWN, purchases.groups, lambda group: group.earned)}
    if not (groups := [group for group in purchases.groups if group.name in drawn]):
        return []
    description = f"Each group's price, expected buyers and expected {purchases.answer.question.money}"
    return [Chart(description, partial(_draw, purchases=purchases, groups=groups, one_price=one_price))]


def _draw(figure: FigureBase, purchases: Purchases, groups: list[Part], one_price: Advice | None) -> None:
    answer, amounts, rows = purchases.answer, purchases.answer.amounts, range(len(groups))
    colour, size = COLOURS[answer.question.optimistic], 9.5 if len(groups) <= _ROOMY else 7.5
    named = "Group {}" if isinstance(answer, ChosenGroups) else "{}"
    names, some_nameless = chart_names({purchases.groups.index(group): named.format(group.name) for group in groups})
    prices, buyers, earned = figure.subplots(3)

    def bars(axes: Axes, title: str, ends: list[float], texts: list[str], places: list[float] | None = None) -> None:
        """Each text stands to the right of its place, or else of its bar, and there is no scale."""
        axes.barh(rows, ends, 0.7, color=colour)
        for row, text, end in zip(rows, texts, places or ends, strict=True):
            mark = axes.annotate(text, (max(end, 0), row), (4, 0), textcoords="offset points", va="center")
            mark.set(fontsize=size, bbox={"facecolor": "white", "linewidth": 0, "pad": 1.5})
        axes.set_yticks(rows, list(names.values()), fontsize=size)
        axes.set(title=title, xticks=[], ylim=(len(groups) - 0.4, -0.6))
        axes.spines["bottom"].set_visible(False)
        left, right = min(0, *ends), max(axes.get_xlim()[1], 0)
        axes.set_xlim(left, right + _TEXT_WIDTH * (right - left))

    usual = one_price.price if one_price and one_price.ceiling > 0 else None
    unit = Unit(max(groups[0].average, usual or ZERO))
    if usual is not None:
        prices.axvline(unit(usual), **PRICE_LINE, label=f"The best single price: {amounts.price(usual)}")
        figure.legend(loc="outside lower left")
    title = "Average price" if purchases.is_personal else "Price"
    if len(groups) < len(purchases.groups):
        title += f": the top {len(groups)} of {len(purchases.groups):,} groups"
    ends, line = [unit(group.average) for group in groups], unit(usual or ZERO)
    clear = [line if 0 < line - end < _TEXT_WIDTH * max(ends[0], line) else end for end in ends]
    bars(prices, title, ends, [_price_text(group, amounts) for group in groups], clear)

    sizes = [float(len(group.agents)) for group in groups]
    buyers.barh(rows, sizes, 0.7, color=GREY)
    texts = [f"{down(group.buyers, 3)} of {len(group.agents):,}" for group in groups]
    bars(buyers, "Expected buyers, at least", [float(group.buyers) for group in groups], texts, sizes)

    unit = Unit(max(abs(group.earned) for group in groups))
    title = f"Expected {answer.question.money}, at least"
    bars(earned, title, [unit(group.earned) for group in groups], [amounts.down(group.earned) for group in groups])
    notes = [f"In all: {amounts.down(purchases.earned)}"]
    notes += [f"With one price: at most {amounts.up(one_price.ceiling)}"] if one_price else []
    earned.set_xlabel("\n".join(notes + [NAMELESS.format("group")] * some_nameless), loc="left")


def _price_text(group: Part, amounts: Amounts) -> str:
    """A price to charge is in full, unless only the table has room for that."""
    if group.cheapest != group.dearest:
        return amounts.brief(group.average, 4)
    text = amounts.price(group.dearest)
    return text if len(text) <= _LONGEST_PRICE else f"~{amounts.down(group.dearest)}"
