"""Who buys at one price: the network where it is small enough to read, and how the probabilities spread."""

from collections import Counter
from fractions import Fraction
from functools import partial
from math import floor
from typing import Any

import networkx
import numpy
from matplotlib import font_manager, rcParams
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import FigureBase
from matplotlib.patches import FancyArrowPatch
from matplotlib.ticker import MaxNLocator

from pricecert.answers.base import Probabilities
from pricecert.answers.words import readable, side_name
from pricecert.report.images import COLOURS, Chart, on_hover
from verifier.model.instance import Instance

Sides = dict[bool, Probabilities]  # by whether the side is the optimistic one

_MOST_AGENTS = 150
_MOST_INFLUENCES = 2_000
_MOST_NAMED, _HUBS_NAMED = 70, 12
_MOST_ARROWS = 200
_LONGEST_NAME = 14
_BINS = 10
NAMELESS = "#n: the nth {}, whose name the font lacks"


def estimates(buyers: Probabilities) -> list[float]:
    return [q / buyers.lower.denominator for q in buyers.lower.numerators]


def _quantity(buyers: Probabilities) -> str:
    return "Buying probability" if buyers.upper is None else "Buying probability (at least)"


def _percent(buyers: Probabilities, agent: int) -> str:
    """In whole percent, for a glance. Only a sure thing is 0% or 100%."""
    low, high = (100 * end for end in buyers.of(agent))
    if high - low >= 1:
        return f"at least {floor(low)}%"
    return "under 1%" if 0 < low < 1 else f"{floor(low)}%"


def _name(optimistic: bool) -> str:
    return f"{side_name(optimistic).capitalize()} equilibrium"


def _is_drawn(instance: Instance) -> bool:
    return len(instance) <= _MOST_AGENTS and len(instance.sources) <= _MOST_INFLUENCES


def caption(instance: Instance) -> str:
    return "Point at an agent in the network to see its name." if _is_drawn(instance) else ""


def buyer_charts(instance: Instance, sides: Sides, lead: bool, where: str = "") -> list[Chart]:
    """The network coloured by the side `lead`, if it is small enough to read, then the spread of every side."""
    spread = Chart(
        "The number of agents in each range of buying probability",
        partial(_draw_spread, sides=sides, title=f"Who buys{where}"),
    )
    if not _is_drawn(instance):
        return [spread]
    side = f"\n{_name(lead)}" if len(sides) > 1 else ""
    network = Chart(
        "The network, with each agent coloured by its buying probability",
        partial(_draw_network, instance=instance, buyers=sides[lead], title=f"Who buys{where}{side}"),
    )
    return [network, spread]


def _draw_spread(figure: FigureBase, sides: Sides, title: str) -> None:
    axes = figure.subplots()
    thickness = 0.8 / len(sides)
    for place, (optimistic, buyers) in enumerate(sides.items()):
        # Exactly 0 and exactly 1 have bins of their own.
        one = buyers.lower.denominator
        counts = Counter(q * _BINS // one + (q > 0) for q in buyers.lower.numerators)
        rows = [row + 0.4 - (place + 0.5) * thickness for row in counts]
        bars = axes.barh(rows, list(counts.values()), thickness, color=COLOURS[optimistic], label=_name(optimistic))
        axes.set_ylabel(_quantity(buyers))
        axes.bar_label(bars, [f"{count:,}" for count in counts.values()], padding=3, fontsize=9)
    ranges = (f"{k / _BINS:g} to {(k + 1) / _BINS:g}" for k in range(_BINS))
    axes.set_yticks(range(_BINS + 2), ["0", *ranges, "1"])
    axes.set(title=title, xlabel="Agents", ylim=(-0.6, _BINS + 1.6), xmargin=0.18)
    axes.xaxis.set_major_locator(MaxNLocator(4, integer=True))
    if len(sides) > 1:
        figure.legend(loc="outside lower left")


def _draw_network(figure: FigureBase, instance: Instance, buyers: Probabilities, title: str) -> None:
    axes = figure.subplots()
    weights = {(source, target): weight for source, target, weight in instance.influences() if weight}
    places = _layout(len(instance), list(weights))
    across = 26 if len(instance) <= 12 else 17 if len(instance) <= 40 else 12 if len(instance) <= 70 else 8
    _draw_influences(axes, places, weights, across)
    shades = estimates(buyers)
    dots = axes.scatter(places[:, 0], places[:, 1], across**2, shades, cmap="YlGnBu", vmin=0, vmax=1)
    dots.set(edgecolor="#444444", linewidth=0.6, zorder=3, clip_on=False)
    on_hover(dots, (f"{readable(name)}: {_percent(buyers, agent)}" for agent, name in enumerate(instance.ids)))
    named = range(len(instance)) if len(instance) <= _MOST_NAMED else _hubs(places, list(weights))
    notes = _draw_names(axes, places, {agent: instance.ids[agent] for agent in named}, shades, across)
    if any(weight < 0 for weight in weights.values()):
        notes.append("Dashed red: negative influence")
    axes.set(title=title, xlim=(-1.2, 1.2), ylim=(-1.12, 1.12))
    axes.set_axis_off()
    label = "\n".join([_quantity(buyers), *notes])
    scale: dict[str, Any] = {"boundaries": numpy.linspace(0, 1, 21), "ticks": numpy.linspace(0, 1, 6)}
    bar = figure.colorbar(dots, ax=axes, location="bottom", shrink=0.7, aspect=30, pad=0.01, label=label, **scale)
    if bar.solids:
        bar.solids.set(rasterized=False, edgecolor="face")


def _layout(size: int, pairs: list[tuple[int, int]]) -> numpy.ndarray:
    """Places within [−1, 1]², with no randomness. Separate components keep a short way apart."""
    graph = networkx.empty_graph(size)
    graph.add_edges_from(pairs)
    steps = dict(networkx.all_pairs_shortest_path_length(graph))
    apart = 1.5 + max(max(row.values()) for row in steps.values()) / 3
    distances = {i: {j: steps[i].get(j, apart) for j in graph} for i in graph}
    found = networkx.kamada_kawai_layout(graph, dist=distances)
    places = numpy.array([found[agent] for agent in range(size)])
    places -= (places.max(axis=0) + places.min(axis=0)) / 2
    return (places / numpy.maximum(numpy.abs(places).max(axis=0), 0.3)).round(3) * min(1, 0.4 + size / 12)


def _draw_influences(
    axes: Axes, places: numpy.ndarray, weights: dict[tuple[int, int], Fraction], across: float
) -> None:
    """A line for a pair that influence each other, and an arrow otherwise unless there are too many."""
    signs = {pair: weight > 0 for pair, weight in weights.items()}
    one_way = {pair for pair, sign in signs.items() if signs.get((pair[1], pair[0])) != sign}
    arrows = one_way if len(one_way) <= _MOST_ARROWS else set()
    for sign, colour, dashes in (True, "#a8a8a8", "solid"), (False, "#c0392b", "dashed"):
        pairs = [pair for pair in signs if signs[pair] == sign]
        lines = [places[list(pair)] for pair in sorted({tuple(sorted(p)) for p in pairs if p not in arrows})]
        width = 0.8 if len(signs) <= 400 else 0.4
        axes.add_collection(LineCollection(lines, colors=colour, linestyles=dashes, linewidths=width))
        for source, target in filter(arrows.__contains__, pairs):
            arrow = FancyArrowPatch(places[source], places[target], arrowstyle="-|>", shrinkB=across / 2)
            arrow.set(color=colour, linestyle=dashes, linewidth=width, mutation_scale=6 + across / 3)
            axes.add_patch(arrow)


def _hubs(places: numpy.ndarray, pairs: list[tuple[int, int]]) -> list[int]:
    """The agents who influence the most others, as far as their names do not collide."""
    hubs: list[int] = []
    for agent, _ in Counter(source for source, _ in pairs).most_common(2 * _HUBS_NAMED):
        if all((abs(places[agent] - places[hub]) > (0.3, 0.08)).any() for hub in hubs):
            hubs.append(agent)
    return hubs[:_HUBS_NAMED]


def _draw_names(
    axes: Axes, places: numpy.ndarray, ids: dict[int, str], shades: list[float], across: float
) -> list[str]:
    """Short names go inside their dots. Returns a note for the reader, if one is needed."""
    names, some_nameless = chart_names(ids)
    inside = across > 10 and all(len(name) <= (2 if across < 20 else 3) for name in names.values())
    for agent, name in names.items():
        text = axes.annotate(name, places[agent], (0, 0 if inside else -across / 2 - 1.5), textcoords="offset points")
        text.set(fontsize=min(9, max(6.6, 3 + across * 0.3)), ha="center", zorder=4, in_layout=False)
        if inside:
            text.set(va="center_baseline", color="white" if shades[agent] > 0.55 else "black")
        else:
            text.set(va="top", bbox={"facecolor": "white", "alpha": 0.8, "linewidth": 0, "pad": 0.3})
    return [NAMELESS.format("agent")] * some_nameless


def chart_names(given: dict[int, str]) -> tuple[dict[int, str], bool]:
    """By position, names that fit a chart. It also says whether any is only a number, for want of its letters."""
    names = {place: readable(name) for place, name in given.items()}
    names |= {place: name[: _LONGEST_NAME - 1] + "…" for place, name in names.items() if len(name) > _LONGEST_NAME}
    missing = _undrawable(names)
    return names | {place: f"#{place + 1}" for place in missing}, bool(missing)


def _undrawable(names: dict[int, str]) -> list[int]:
    """In a page the browser sets the text, in whatever font has the letters."""
    if rcParams["svg.fonttype"] == "none":
        return []
    letters = font_manager.get_font(font_manager.findfont(font_manager.FontProperties())).get_charmap()
    return [agent for agent, name in names.items() if not all(ord(letter) in letters for letter in name)]
