"""Charts to figures, and figures to bytes. Nothing here imports pyplot or leaves a setting changed."""

import re
import textwrap
import warnings
from base64 import b64encode
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from io import BytesIO
from typing import Any
from xml.etree import ElementTree

from matplotlib import rcParams, style
from matplotlib.collections import Collection
from matplotlib.figure import Figure, FigureBase

COLOURS = {False: "#0b5394", True: "#d98200"}  # of the pessimistic and the optimistic side
GREY = "#c9ced6"  # of the rest of a whole, such as those who do not buy
PRICE_LINE: dict[str, Any] = {"color": "#1c2128", "linestyle": "dashed", "linewidth": 1}
_NOTE_WIDTH = 62
_INCHES = 5.0, 6.2  # one chart, whose text is still legible at the width of a phone
_STYLE = {
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.edgecolor": "#666666",
    "axes.axisbelow": True,
    "axes.titlesize": 10.5,
    "axes.titleweight": "bold",
    "axes.titlelocation": "left",
    "grid.color": "#e6e6e6",
    "legend.frameon": False,
    "legend.fontsize": 9.5,
    "text.parse_math": False,  # a `$` in a name is a dollar sign
    "pdf.fonttype": 42,
    "svg.hashsalt": "pricecert",
}
_NO_DATES: dict[str, dict[str, Any]] = {
    "png": {"Software": None},
    "svg": {"Date": None, "Creator": None, "Format": None, "Type": None},
    "pdf": {"CreationDate": None},
}
_FONTS = "'DejaVu Sans', Verdana, sans-serif"
_PAST_HUNDREDTHS = re.compile(r"(?<=\.[0-9]{2})[0-9]+")


@dataclass(frozen=True)
class Chart:
    """`draw` fills a figure or a part of one. `description` is for those who cannot see it. A `note` stands on top."""

    description: str
    draw: Callable[[FigureBase], None]
    note: str = ""

    def inline_svg(self, key: str) -> str:
        """An element for a page. `key` keeps its ids apart from those of the page's other charts."""
        root = _svg([self], key)
        del root.attrib["width"], root.attrib["height"]
        return ElementTree.tostring(root, encoding="unicode")

    def png_address(self) -> str:
        return "data:image/png;base64," + b64encode(image([self], "png")).decode()


class _Plot(Figure):
    """Shows itself in a notebook even where pyplot was never imported."""

    def _repr_png_(self) -> bytes:
        return _encode(self, "png", dpi=100)


@contextmanager
def _house_style(**more: Any) -> Iterator[None]:
    """The same look whatever the user's matplotlibrc says."""
    with style.context(["default", _STYLE, more]):
        yield


def _compose(charts: Sequence[Chart], figure: Figure | None = None) -> Figure:
    if figure is None:
        figure = _Plot(figsize=(_INCHES[0] * len(charts), _INCHES[1]))
    figure.set_layout_engine("constrained", w_pad=0.08, h_pad=0.06)
    for chart, part in zip(charts, figure.subfigures(1, len(charts), squeeze=False).flat, strict=True):
        chart.draw(part)
        if chart.note:
            part.suptitle(textwrap.fill(chart.note, _NOTE_WIDTH), fontsize=9.5, color="#7a4b00")
    return figure


def _encode(figure: Figure, format: str, dpi: int = 150) -> bytes:
    buffer = BytesIO()
    figure.savefig(buffer, format=format, dpi=dpi, metadata=_NO_DATES[format])
    return buffer.getvalue()


def plot(charts: Sequence[Chart], figure: Figure | None = None) -> Figure:
    """The charts side by side."""
    with _house_style():
        return _compose(charts, figure)


def image(charts: Sequence[Chart], format: str) -> bytes:
    if format == "svg":
        root = _svg(charts, "pricecert")
        root.set("xmlns", "http://www.w3.org/2000/svg")
        return ElementTree.tostring(root, encoding="utf-8", xml_declaration=True)
    with _house_style():
        return _encode(_compose(charts), format)


def on_hover(marks: Collection, texts: Iterable[str]) -> None:
    """Give each mark a text that shows under the pointer. Matplotlib has only links, so `_tidy` converts those."""
    if rcParams["svg.fonttype"] == "none":
        marks.set_urls(list(texts))


def _svg(charts: Sequence[Chart], key: str) -> ElementTree.Element:
    """With real text, which the viewer sets in whatever font has the letters."""
    with _house_style(**{"svg.fonttype": "none", "svg.hashsalt": key}), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        root = ElementTree.fromstring(_encode(_compose(charts), "svg"))
    for element in list(root.iter()):
        _tidy(element)
    root.attrib |= {"role": "img", "aria-label": ". ".join(chart.description for chart in charts)}
    return root


def _tidy(element: ElementTree.Element) -> None:
    """HTML needs no namespaces, and Matplotlib's names for groups would repeat from chart to chart."""
    element.tag = element.tag.rpartition("}")[2]
    element.attrib = {name.rpartition("}")[2]: value for name, value in element.attrib.items()}
    element.tail = None
    if len(element):
        element.text = None
    for name in element.attrib.keys() & {"d", "x", "y"}:
        element.set(name, " ".join(_PAST_HUNDREDTHS.sub("", element.attrib[name]).split()))
    if element.tag == "g":
        element.attrib.pop("id", None)
    elif element.tag == "a":
        ElementTree.SubElement(element, "title").text = element.attrib["href"]
        element.tag, element.attrib = "g", {}
    elif element.tag == "text":
        element.set("style", re.sub("'DejaVu Sans'[^;]*", _FONTS, element.get("style", "")))
        element.set("pointer-events", "none")
