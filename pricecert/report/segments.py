"""What each segment would pay, and which part of it buys: as charts, and as a section of a page."""

from dataclasses import dataclass
from fractions import Fraction
from functools import partial

import numpy
from matplotlib.axes import Axes
from matplotlib.figure import FigureBase
from matplotlib.ticker import MaxNLocator

from pricecert.answers.base import Answer, Probabilities
from pricecert.answers.question import Charged
from pricecert.answers.rounding import down
from pricecert.answers.segments import Segment, segments_of
from pricecert.answers.words import readable
from pricecert.report.buyer_charts import estimates
from pricecert.report.images import COLOURS, GREY, PRICE_LINE, Chart
from pricecert.report.page import MOST_ROWS, Section, first_rows
from pricecert.report.price_chart import Unit, round_prices

_PANELS, _MOST_DRAWN = 5, 10
_MOST_BINS, _TAIL = 40, Fraction(2, 100)
_LONGEST_NAME = 22


@dataclass(frozen=True)
class _Panel:
    """For each bin, the share of the segment whose value is in it, and the part of that share that buys."""

    title: str
    shares: list[float]
    buying: list[float]
    price: Fraction | None


def segment_charts(answer: Answer, buyers: Probabilities, charged: Charged) -> list[Chart]:
    """A panel for each of the largest segments. There is no chart without distributions."""
    if not (segments := answer.instance.derived(segments_of)[:_MOST_DRAWN]):
        return []
    prices = [_price_of(segment, answer, charged) for segment in segments]
    # One bin holds the highest values, so that a far outlier leaves the rest readable.
    end = max([*(each.distribution.value_at(_TAIL) for each in segments), *filter(None, prices)]) or Fraction(1)
    starts = round_prices(Fraction(0), end * Fraction(11, 10), _MOST_BINS)[:-1]
    chances = numpy.array(estimates(buyers))
    panels = [
        _Panel(_title(each, buyers), *_bins(each, starts, chances[each.agents]), price)
        for each, price in zip(segments, prices, strict=True)
    ]
    has_tail = any(each.distribution.high > starts[-1] + starts[1] for each in segments)
    draw = partial(_draw, answer=answer, starts=starts, has_tail=has_tail)
    description = "For each segment, how its own values are spread, and which part of it buys"
    return [Chart(description, partial(draw, panels=panels[k : k + _PANELS])) for k in range(0, len(panels), _PANELS)]


def _price_of(segment: Segment, answer: Answer, charged: Charged) -> Fraction | None:
    """None if its agents pay different prices."""
    if not isinstance(charged, dict):
        return charged
    paid = {charged[str(answer.instance.groups[agent])] for agent in segment.agents}
    return paid.pop() if len(paid) == 1 else None


def _title(segment: Segment, buyers: Probabilities) -> str:
    name = readable(segment.distribution.name)
    name = name if len(name) <= _LONGEST_NAME else name[: _LONGEST_NAME - 1] + "…"
    return f"{name}: at least {down(segment.buyers(buyers).low, 3)} of {len(segment.agents):,} buy"


def _bins(segment: Segment, starts: list[Fraction], chances: numpy.ndarray) -> tuple[list[float], list[float]]:
    """An agent that buys with the probability q does so when its value is among the highest share q."""
    above = [*(float(segment.distribution.share_from(start)) for start in starts), 0.0]
    bought = [float(numpy.minimum(chances, share).mean()) for share in above]
    return (-numpy.diff(above)).tolist(), (-numpy.diff(bought)).tolist()


def _draw(figure: FigureBase, answer: Answer, starts: list[Fraction], has_tail: bool, panels: list[_Panel]) -> None:
    unit, colour = Unit(starts[-1]), COLOURS[answer.question.optimistic]
    places, width = list(map(unit, starts)), unit(starts[1])
    column: list[Axes] = list(figure.subplots(len(panels), sharex=True, squeeze=False).flat)
    for axes, panel in zip(column, panels, strict=True):
        axes.bar(places, panel.shares, 0.92 * width, align="edge", color=GREY, label="Would not buy")
        axes.bar(places, panel.buying, 0.92 * width, align="edge", color=colour, label="Would buy")
        if panel.price is not None:
            axes.axvline(unit(panel.price), **PRICE_LINE, label="Price")
        axes.set_title(panel.title)
        axes.set_xlim(0, places[-1] + width)
        axes.yaxis.set(major_locator=MaxNLocator(3), major_formatter=lambda share, _: f"{100 * share:g}%")
    tail = f"\nThe last bar holds all from {answer.amounts.price(starts[-1])} up." if has_tail else ""
    column[-1].set_xlabel(unit.label("Own value, before any influence", answer.currency) + tail)
    column[len(column) // 2].set_ylabel("Share of the segment")
    marks = {label: mark for axes in column for mark, label in zip(*axes.get_legend_handles_labels(), strict=True)}
    figure.legend(marks.values(), marks, loc="outside lower left", ncols=len(marks))


def segment_sections(answer: Answer, buyers: Probabilities) -> list[Section]:
    """One section, or none without distributions."""
    if not (segments := answer.instance.derived(segments_of)):
        return []
    rows = [
        [
            readable(each.distribution.name),
            f"{len(each.agents):,}",
            "–" if each.answers is None else f"{each.answers:,}",
            " to ".join(dict.fromkeys(map(answer.amounts.brief, (each.distribution.low, each.distribution.high)))),
            answer.amounts.brief(each.distribution.value_at(Fraction(1, 2))),
            down(each.buyers(buyers).low, 3),
            f"{down(100 * each.buyers(buyers).low / len(each.agents), 2)}%",
        ]
        for each in segments[:MOST_ROWS]
    ]
    meaning = [
        "The agents of a segment share one distribution of values, such as their part of a survey. Some buy although "
        "their own value is below the price, because of the buyers who influence them."
    ]
    if answer.question.case:
        meaning.append("Own values are given as stated, without the errors.")
    if len(segments) > _MOST_DRAWN:
        meaning.append(f"The charts show the {_MOST_DRAWN} largest segments.")
    columns = [
        "Segment",
        "Agents",
        "Answers",
        "Own values",
        "Median",
        "Expected buyers,\nat least",
        "Share of\nits agents",
    ]
    return [
        Section("Each segment", meaning + first_rows(len(segments), "segments", "the rest are smaller"), columns, rows)
    ]
