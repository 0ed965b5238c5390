"""From a result to a view, and from a view to a file, a figure or a notebook cell."""

import os
from fractions import Fraction
from functools import cache
from pathlib import Path
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined, Template
from matplotlib.figure import Figure

from pricecert.api.at_price import equilibrium_at
from pricecert.report import images
from pricecert.report.bounds_view import BoundsView, EnclosureView
from pricecert.report.curve_view import CurveView, FamilyView
from pricecert.report.price_view import PointView, ProbabilitiesView
from pricecert.report.sheets import csv_bytes
from pricecert.report.view import MADE_HERE, View
from pricecert.report.words import readable
from verifier.check import Checking
from verifier.errors import InputError, quote
from verifier.files import PathLike, atomic_output

FORMATS = ("html", "png", "svg", "pdf", "csv")
_VIEWS: dict[str, type[View]] = {
    "curve": CurveView,
    "family": FamilyView,
    "point": PointView,
    "bounds": BoundsView,
    "enclosure": EnclosureView,
}


def view_of(
    result: Any, checking: Checking, origin: str = MADE_HERE, optimistic: bool = False, price: Fraction | None = None
) -> View:
    """With `price`, the view is of the equilibrium at that price, by the result's method and on its side."""
    if price is not None:
        if result.kind not in ("curve", "bounds"):
            raise InputError(f"a result of kind {result.kind!r} has its own prices; leave the price out")
        result = equilibrium_at(result.instance, price, optimistic or result.optimistic, result.method, checking)
        origin = MADE_HERE
    if optimistic and result.kind not in _VIEWS and not getattr(result, "optimistic", False):
        raise InputError(f"this result of kind {result.kind!r} has no optimistic side; leave --optimistic out")
    plain = ProbabilitiesView if getattr(result, "probabilities", None) else View
    return _VIEWS.get(result.kind, plain)(result, checking, origin, optimistic)


def format_of(path: PathLike) -> str:
    ending = Path(path).suffix.lower().removeprefix(".")
    if ending not in (*FORMATS, "htm"):
        raise InputError(f"{os.fspath(path)}: a report's name ends in .html, .png, .svg, .pdf or .csv")
    return "html" if ending == "htm" else ending


def write(view: View, path: PathLike, name: str | None = None) -> None:
    """`name` is that of the input, for the page's title."""
    format = format_of(path)
    if format == "html":
        content = _page(view, name).encode()
    elif format == "csv":
        content = csv_bytes(view.sheet())
    else:
        content = images.image(_charts(view), format)
    with atomic_output(path) as file:
        file.write(content)


def plot(view: View, figure: Figure | None) -> Figure:
    if figure is not None and not isinstance(figure, Figure):
        raise InputError(f"figure must be a Matplotlib Figure, as from pyplot.figure(), not {quote(figure)}")
    return images.plot(_charts(view), figure)


def _charts(view: View) -> list[images.Chart]:
    if charts := view.charts():
        return charts
    raise view.lacks("plot")


@cache
def _template() -> Template:
    loader = PackageLoader("pricecert.report", "")
    environment = Environment(loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True)
    return environment.get_template("page.html")


def _page(view: View, name: str | None) -> str:
    answer, *details = view.summary()
    return _template().render(
        subject=" · ".join([*([readable(name)] if name else []), *view.subject()]),
        answer=answer,
        details=details,
        engines=view.answer.engines,
        charts=[images.inline_svg(chart, f"chart {place}") for place, chart in enumerate(view.charts())],
        caption=view.caption(),
        sections=[*view.sections(), view.verification()],
    )
