"""A result as a notebook cell. It shows what the result holds, and solves nothing more."""

from base64 import b64encode
from html import escape
from typing import Any


def cell(result: Any) -> str:
    """Lines that the summary indents are its tables, so they keep their spacing."""
    answer, *details = str(result).split("\n")
    lines = [f"<p><strong>{escape(answer)}</strong></p>"]
    for line in details:
        look = "font-family: monospace; white-space: pre" if line.startswith(" ") else ""
        lines.append(f'<div style="{look}">{escape(line)}</div>')
    return f"<div>{''.join(lines)}{_curve(result) if result.kind == 'curve' else ''}</div>"


def _curve(result: Any) -> str:
    """As a PNG, which notebook viewers keep where they strip SVG."""
    from pricecert.report.curve_view import curve_chart
    from pricecert.report.images import image

    chart = curve_chart([result._facts], [], "Price")
    data = b64encode(image([chart], "png")).decode()
    return f'<img alt="{chart.description}" width="440" src="data:image/png;base64,{data}">'
