"""What a page or a notebook cell is made of, and all our HTML. Every text is plain, and the templates escape it."""

import os
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from pricecert.report.summary import Line, Listing
from verifier.errors import InputError
from verifier.format.files import PathLike

if TYPE_CHECKING:  # a page without charts does not wait for Matplotlib
    from jinja2 import Environment

    from pricecert.report.images import Chart

MOST_ROWS = 1_000


@dataclass(frozen=True)
class Headline:
    """One of the few numbers that a page opens with."""

    name: str
    value: str
    after: str = ""


@dataclass(frozen=True)
class Opening:
    """The answer, as numbers or as a sentence. A `verdict` stands above it, and colours it."""

    answer: Sequence[Headline] | Line
    lines: Sequence[Line] = ()
    warnings: Sequence[str] = ()
    verdict: str = ""


@dataclass(frozen=True)
class Section:
    """`folded` holds (name, value) pairs that open on request, and `verdicts` colour the rows.

    Under errors a section is marked as being about the worst case, unless it `names_its_case` itself.
    """

    heading: str
    paragraphs: Sequence[str] = ()
    columns: Sequence[str] = ()
    rows: Sequence[Sequence[str]] = ()
    folded: Sequence[tuple[str, str]] = ()
    bullets: Sequence[str] = ()
    verdicts: Sequence[str] = ()
    names_its_case: bool = False


@dataclass(frozen=True)
class Page:
    """`sections` are for whoever decides, and `details` for whoever checks."""

    opening: Opening
    charts: "Sequence[Chart]" = ()
    caption: str = ""
    sections: Sequence[Section] = ()
    details: Sequence[Section] = ()

    def html(self, subject: Sequence[str], verified_by: str = "") -> bytes:
        """The mark "Verified by" leads to the last of the details."""
        text = _render("page.html", page=self, subject=" · ".join(subject), verified_by=verified_by)
        return text.encode("utf-8", "backslashreplace")


def first_rows(count: int, noun: str, rest: str) -> list[str]:
    """A sentence for a table that is cut short."""
    return [f"These are the first {MOST_ROWS:,} of {count:,} {noun}; {rest}."] if count > MOST_ROWS else []


def format_of(path: PathLike, formats: Sequence[str] = ("html", "png", "svg", "pdf", "csv")) -> str:
    ending = Path(path).suffix.lower().removeprefix(".")
    format = "html" if ending == "htm" else ending
    if format not in formats:
        raise InputError(f"{os.fspath(path)}: a report's name ends in {' or '.join(f'.{each}' for each in formats)}")
    return format


def notebook_cell(lines: Sequence[Line], table: Section | None = None, chart: "Chart | None" = None) -> str:
    """The chart is a PNG, which notebook viewers keep where they strip SVG."""
    return _render("cell.html", lines=lines, section=table, chart=chart)


def notebook_text(text: str) -> str:
    return _environment().from_string("<pre>{{ text }}</pre>").render(text=text)


def _render(template: str, **fields: object) -> str:
    return _environment().get_template(template).render(**fields)


@cache
def _environment() -> "Environment":
    from jinja2 import Environment, PackageLoader, StrictUndefined

    loader = PackageLoader("pricecert.report")
    environment = Environment(loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True)
    environment.tests["listing"] = lambda line: isinstance(line, Listing)
    return environment
