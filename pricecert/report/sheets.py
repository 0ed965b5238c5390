"""CSV that a spreadsheet opens as data."""

import csv
import re
from collections.abc import Iterable, Sequence
from fractions import Fraction
from io import StringIO

from pricecert.answers.figures import Interval
from pricecert.answers.rounding import at_least, at_most, rounded, written

Rows = Iterable[Sequence[str]]
_DIGITS = 17
_FORMULA = re.compile(r"[\t\r\n]|\s*[=+\-@＝＋－＠]")
_PLAIN_NUMBER = re.compile(r"-[0-9]+(\.[0-9]+)?")


def text_cell(name: str) -> str:
    """An apostrophe keeps a spreadsheet from running a name as a formula."""
    return f"'{name}" if _FORMULA.match(name) and not _PLAIN_NUMBER.fullmatch(name) else name


def number_cell(value: Fraction) -> str:
    return written(rounded(value, _DIGITS))


def interval_cells(figure: Interval) -> list[str]:
    return [at_least(figure.low, _DIGITS), at_most(figure.high, _DIGITS)]


def with_column(rows: Rows, heading: str, value: str) -> Rows:
    """With one more column, which says the same in each row."""
    return ([*row, value if place else heading] for place, row in enumerate(rows))


def csv_bytes(rows: Rows) -> bytes:
    """Names that hold a separator of any locale are quoted, so that no part of one starts a cell."""
    buffer = StringIO()
    plain, quoted = csv.writer(buffer), csv.writer(buffer, quoting=csv.QUOTE_ALL)
    for row in rows:
        (quoted if any(";" in cell or "\t" in cell for cell in row) else plain).writerow(row)
    return buffer.getvalue().encode("utf-8", "backslashreplace")
