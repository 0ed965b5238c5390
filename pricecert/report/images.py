"""Charts to figures, and figures to bytes. Nothing here imports pyplot or leaves a setting changed."""

import re
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from io import BytesIO
from typing import Any
from xml.etree import ElementTree

from matplotlib import style
from matplotlib.figure import Figure, FigureBase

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


@dataclass(frozen=True)
class Chart:
    """`draw` fills a figure or a part of one. `description` is for those who cannot see it."""

    description: str
    draw: Callable[[FigureBase], None]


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
    with _house_style():
        return _encode(_compose(charts), format)


def inline_svg(chart: Chart, key: str) -> str:
    """An element for a page, with real text. `key` keeps its ids apart from those of the page's other charts."""
    with _house_style(**{"svg.fonttype": "none", "svg.hashsalt": key}), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        root = ElementTree.fromstring(_encode(_compose([chart]), "svg"))
    for element in root.iter():
        _adapt_to_html(element)
    del root.attrib["width"], root.attrib["height"]
    root.attrib |= {"role": "img", "aria-label": chart.description}
    return ElementTree.tostring(root, encoding="unicode")


def _adapt_to_html(element: ElementTree.Element) -> None:
    """HTML needs no namespaces, and Matplotlib's names for groups would repeat from chart to chart."""
    element.tag = element.tag.rpartition("}")[2]
    element.attrib = {name.rpartition("}")[2]: value for name, value in element.attrib.items()}
    if element.tag == "g":
        element.attrib.pop("id", None)
    if element.tag == "text":
        element.set("style", re.sub("'DejaVu Sans'[^;]*", _FONTS, element.get("style", "")))
