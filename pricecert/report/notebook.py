"""A result as a notebook cell: its summary, then a plot or a table of what it already holds."""

from base64 import b64encode
from collections.abc import Iterable, Sequence
from fractions import Fraction
from html import escape
from itertools import islice

from pricecert.report.rounding import at_least, at_most, brief, price_below
from pricecert.report.words import readable
from verifier.check import Verified
from verifier.kinds.sweep.facts import CurveFacts

_ROWS_SHOWN = 20


def cell(verified: Verified, summary: str, columns: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """Lines that the summary indents are its own tables, so they keep their spacing."""
    answer, *details = summary.split("\n")
    lines = [f"<p><strong>{escape(answer)}</strong></p>"]
    for line in details:
        look = "font-family: monospace; white-space: pre" if line.startswith(" ") else ""
        lines.append(f'<div style="{look}">{escape(line)}</div>')
    shown = _plot(verified) if verified.certificate.kind in ("curve", "family") else _table(columns, rows)
    return f"<div>{''.join(lines)}{shown}</div>"


def _plot(verified: Verified) -> str:
    """As a PNG, which notebook viewers keep where they strip SVG."""
    from pricecert.report.curve_view import CurveView
    from pricecert.report.images import image
    from pricecert.report.offers import offer_of

    curve, certificate = verified.facts_of(CurveFacts), verified.certificate
    view = CurveView([curve], curve.setting.optimistic, certificate.terms, certificate.kind == "family")
    chart = view.chart(offer_of(verified), alone=True)
    data = b64encode(image([chart], "png")).decode()
    return f'<img alt="{chart.description}" width="440" src="data:image/png;base64,{data}">'


def _table(columns: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    first = list(islice(rows, _ROWS_SHOWN + 1))
    head = "".join(f"<th>{escape(column)}</th>" for column in columns)
    cells = ([_text(*pair) for pair in zip(columns, row, strict=True)] for row in first[:_ROWS_SHOWN])
    body = "".join("<tr>" + "".join(f"<td>{escape(text)}</td>" for text in row) + "</tr>" for row in cells)
    more = f"<div>The first {_ROWS_SHOWN} rows; to_frame() gives all.</div>" if len(first) > _ROWS_SHOWN else ""
    return f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>{more}"


def _text(column: str, value: object) -> str:
    """A column's name says which way it is safe to round."""
    if not isinstance(value, Fraction):
        return "" if value is None else readable(str(value))
    if column in ("at_least", "at_most") or column.startswith("most_"):
        return at_least(value) if column == "at_least" else at_most(value)
    return price_below(value) if column.startswith("price") else brief(value)
