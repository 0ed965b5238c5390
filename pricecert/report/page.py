"""What a page is made of, and its HTML. Everything in it is plain text, which the template escapes."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from jinja2 import Environment, PackageLoader, StrictUndefined, Template

from pricecert.report.images import Chart, inline_svg

MOST_ROWS = 1_000


@dataclass(frozen=True)
class Figure:
    """One of the few numbers that a page opens with."""

    name: str
    value: str
    after: str = ""


@dataclass(frozen=True)
class Opening:
    """The answer, as figures or as a sentence. `lines` that start with a space keep their spacing."""

    answer: Sequence[Figure] | str
    lines: Sequence[str] = ()
    warning: str = ""


@dataclass(frozen=True)
class Section:
    """`folded` holds (name, value) pairs that open on request."""

    heading: str
    paragraphs: Sequence[str] = ()
    columns: Sequence[str] = ()
    rows: Sequence[Sequence[str]] = ()
    folded: Sequence[tuple[str, str]] = ()
    bullets: Sequence[str] = ()


@dataclass(frozen=True)
class Page:
    """`sections` are for whoever decides, and `details` for whoever checks."""

    opening: Opening
    charts: Sequence[Chart] = ()
    caption: str = ""
    sections: Sequence[Section] = ()
    details: Sequence[Section] = ()


def first_rows(count: int, noun: str, rest: str) -> list[str]:
    """A sentence for a table that is cut short."""
    return [f"These are the first {MOST_ROWS:,} of {count:,} {noun}; {rest}."] if count > MOST_ROWS else []


def html(page: Page, subject: Sequence[str], engines: Sequence[str], record: Sequence[Section]) -> str:
    """`record` says how the page was made. Its last section is the one that the mark "Verified" leads to."""
    return _template().render(
        subject=" · ".join(subject),
        page=page,
        engines=engines,
        charts=[inline_svg(chart, f"chart {place}") for place, chart in enumerate(page.charts)],
        record=record,
    )


@cache
def _template() -> Template:
    loader = PackageLoader("pricecert.report", "")
    environment = Environment(loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True)
    return environment.get_template("page.html")
