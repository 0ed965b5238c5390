"""Who buys at one price: the network where it is small enough to read, and how the probabilities spread."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from math import floor
from typing import Any, Self

import networkx
import numpy
from matplotlib import font_manager, rcParams
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import FigureBase
from matplotlib.patches import FancyArrowPatch
from matplotlib.ticker import MaxNLocator

from pricecert.report.images import Chart, on_hover
from pricecert.report.price_axes import PENS
from pricecert.report.rounding import between, probability
from pricecert.report.words import readable
from verifier.check import Verified
from verifier.kinds.bounds.walk import EnclosureFacts
from verifier.kinds.sweep.facts import PointFacts
from verifier.model.instance import Instance
from verifier.model.numbers import Vector

_MOST_AGENTS = 150
_MOST_INFLUENCES = 2_000
_MOST_NAMED, _HUBS_NAMED = 70, 12
_MOST_ARROWS = 200
_LONGEST_NAME = 14
_BINS = 10


@dataclass(frozen=True)
class Buyers:
    """Each agent's probability or, if there is an `upper` bound, its lower bound.

    `optimistic` is None for an equilibrium that is neither extreme.
    """

    probabilities: Vector
    optimistic: bool | None = None
    upper: Vector | None = None

    @classmethod
    def of(cls, at_price: Verified) -> Self:
        """From a certificate of the kind `point` or `enclosure`."""
        if isinstance(point := at_price.facts, PointFacts):
            return cls(point.probabilities, point.setting.optimistic)
        facts = at_price.facts_of(EnclosureFacts)
        return cls(facts.lower, facts.optimistic, facts.upper)

    @property
    def quantity(self) -> str:
        return "Buying probability" if self.upper is None else "Buying probability (at least)"

    def estimates(self) -> list[float]:
        return [q / self.probabilities.denominator for q in self.probabilities.numerators]

    def text(self, agent: int) -> str:
        value = self.probabilities[agent]
        return probability(value) if self.upper is None else between(value, self.upper[agent])

    def share(self, agent: int) -> str:
        """In whole percent, for a glance. Only a sure thing is 0% or 100%."""
        value = self.probabilities[agent]
        text = "under 1%" if 0 < 100 * value < 1 else f"{floor(100 * value)}%"
        return (
            text if self.upper is None or 100 * (self.upper[agent] - value) < 1 else f"at least {floor(100 * value)}%"
        )


def _is_drawn(instance: Instance) -> bool:
    return len(instance) <= _MOST_AGENTS and len(instance.sources) <= _MOST_INFLUENCES


def caption(instance: Instance) -> str:
    return "Point at an agent in the network to see its name." if _is_drawn(instance) else ""


def buyer_charts(instance: Instance, sides: Sequence[Buyers], shown: Buyers, where: str) -> list[Chart]:
    """The network coloured by `shown`, if it is small enough to read, then the spread of every side."""
    spread = Chart(
        "The number of agents in each range of buying probability",
        partial(_draw_spread, sides=sides, title=f"Who buys{where}"),
    )
    if not _is_drawn(instance):
        return [spread]
    side = f"\n{PENS[bool(shown.optimistic)].name}" if len(sides) > 1 else ""
    network = Chart(
        "The network, with each agent coloured by its buying probability",
        partial(_draw_network, instance=instance, buyers=shown, title=f"Who buys{where}{side}"),
    )
    return [network, spread]


def _draw_spread(figure: FigureBase, sides: Sequence[Buyers], title: str) -> None:
    axes = figure.subplots()
    thickness = 0.8 / len(sides)
    for place, buyers in enumerate(sides):
        # Exactly 0 and exactly 1 have bins of their own.
        one = buyers.probabilities.denominator
        counts = Counter(q * _BINS // one + (q > 0) for q in buyers.probabilities.numerators)
        pen = PENS[bool(buyers.optimistic)]
        rows = [row + 0.4 - (place + 0.5) * thickness for row in counts]
        bars = axes.barh(rows, list(counts.values()), thickness, color=pen.colour, label=pen.name)
        axes.bar_label(bars, [f"{count:,}" for count in counts.values()], padding=3, fontsize=9)
    ranges = (f"{k / _BINS:g} to {(k + 1) / _BINS:g}" for k in range(_BINS))
    axes.set_yticks(range(_BINS + 2), ["0", *ranges, "1"])
    axes.set(title=title, xlabel="Agents", ylabel=sides[0].quantity, ylim=(-0.6, _BINS + 1.6), xmargin=0.18)
    axes.xaxis.set_major_locator(MaxNLocator(4, integer=True))
    if len(sides) > 1:
        figure.legend(loc="outside lower left")


def _draw_network(figure: FigureBase, instance: Instance, buyers: Buyers, title: str) -> None:
    axes = figure.subplots()
    weights = {(source, target): weight for source, target, weight in instance.influences() if weight}
    places = _layout(len(instance), list(weights))
    across = 26 if len(instance) <= 12 else 17 if len(instance) <= 40 else 12 if len(instance) <= 70 else 8
    _draw_influences(axes, places, weights, across)
    shades = buyers.estimates()
    dots = axes.scatter(places[:, 0], places[:, 1], across**2, shades, cmap="YlGnBu", vmin=0, vmax=1)
    dots.set(edgecolor="#444444", linewidth=0.6, zorder=3, clip_on=False)
    on_hover(dots, (f"{readable(name)}: {buyers.share(agent)}" for agent, name in enumerate(instance.ids)))
    named = range(len(instance)) if len(instance) <= _MOST_NAMED else _hubs(places, list(weights))
    notes = _draw_names(axes, places, {agent: instance.ids[agent] for agent in named}, shades, across)
    if any(weight < 0 for weight in weights.values()):
        notes.append("Dashed red: negative influence")
    axes.set(title=title, xlim=(-1.2, 1.2), ylim=(-1.12, 1.12))
    axes.set_axis_off()
    label = "\n".join([buyers.quantity, *notes])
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
    names = {agent: readable(name) for agent, name in ids.items()}
    names |= {agent: name[: _LONGEST_NAME - 1] + "…" for agent, name in names.items() if len(name) > _LONGEST_NAME}
    missing = _undrawable(names)
    names |= {agent: f"#{agent + 1}" for agent in missing}
    inside = across > 10 and all(len(name) <= (2 if across < 20 else 3) for name in names.values())
    for agent, name in names.items():
        text = axes.annotate(name, places[agent], (0, 0 if inside else -across / 2 - 1.5), textcoords="offset points")
        text.set(fontsize=min(9, max(6.6, 3 + across * 0.3)), ha="center", zorder=4, in_layout=False)
        if inside:
            text.set(va="center_baseline", color="white" if shades[agent] > 0.55 else "black")
        else:
            text.set(va="top", bbox={"facecolor": "white", "alpha": 0.8, "linewidth": 0, "pad": 0.3})
    return ["#n: the nth agent, whose name the font lacks"] if missing else []


def _undrawable(names: dict[int, str]) -> list[int]:
    """In a page the browser sets the text, in whatever font has the letters."""
    if rcParams["svg.fonttype"] == "none":
        return []
    letters = font_manager.get_font(font_manager.findfont(font_manager.FontProperties())).get_charmap()
    return [agent for agent, name in names.items() if not all(ord(letter) in letters for letter in name)]
