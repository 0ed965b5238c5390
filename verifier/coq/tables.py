"""Trusted: reads an auditor's plain CSV files. Whatever is not plain is an error, so that nothing is guessed.

A plain file is UTF-8 text with commas between its cells, and headings in its first row.
"""

import csv
import re
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from verifier.coq.records import integer_of
from verifier.errors import InputError, quote

DECIMAL = re.compile(r"([+-]?)(?=\.?[0-9])([0-9]*)(?:\.([0-9]*))?(?:[eE]([+-]?[0-9]{1,4}))?")
RATIO = re.compile(r"([+-]?)([0-9]+)/(0*[1-9][0-9]*)")
SYNONYMS = {"from": "source", "to": "target", "valuation": "value", "segment": "group"}
CURRENCY_SIGNS = ("$", "€", "£")
ADVICE = "check.py reads only plain CSV; `pricecert verify --instance` reads other files"


def exact_number(text: str, place: str) -> Fraction:
    """The exact value of a text such as 4, -0.25, 1e-3 or 1/3."""
    if found := RATIO.fullmatch(text):
        sign, numerator, denominator = found.groups()
        size = Fraction(integer_of(numerator), integer_of(denominator))
    elif found := DECIMAL.fullmatch(text):
        sign, whole, decimals, exponent = found.groups("")
        size = integer_of(whole + decimals) * Fraction(10) ** (int(exponent or "0") - len(decimals))
    else:
        raise InputError(f"{place}: {quote(text)} is not a plain number, such as 4, 0.25, 1e-3 or 1/3")
    return -size if sign == "-" else size


@dataclass(frozen=True)
class Row:
    """The cells of a row by their headings, without the spaces around them."""

    place: str
    cells: dict[str, str]

    def text(self, heading: str) -> str:
        """A cell, which is empty if the table has no such column."""
        return self.cells.get(heading, "")

    def number(self, heading: str) -> Fraction:
        """A cell that holds a number, maybe after a currency sign."""
        text = self.text(heading)
        digits = text[1:] if text.startswith(CURRENCY_SIGNS) else text
        return exact_number(digits, f"{self.place}, {heading}")


@dataclass(frozen=True)
class Table:
    """A whole file. Its headings are in lower case."""

    name: str
    headings: list[str]
    rows: list[Row]

    def require(self, *headings: str) -> None:
        """Refuses a table that lacks one of these columns."""
        for heading in headings:
            if heading not in self.headings:
                raise InputError(f"{self.name}: no column is headed {heading!r}. {ADVICE}")

    def currencies(self, *headings: str) -> set[str]:
        """The currency signs in these columns."""
        cells = (row.text(heading) for row in self.rows for heading in headings)
        return {cell[0] for cell in cells if cell.startswith(CURRENCY_SIGNS)}

    def others(self, *headings: str) -> list[str]:
        """Its headings, except these."""
        return [heading for heading in self.headings if heading not in headings]


def read_table(name: str) -> Table:
    """Every row must have a cell for each heading. A row whose cells are all empty is passed over."""
    lines = filled_rows(name)
    place, first = next(lines, (name, []))
    headings = [SYNONYMS.get(cell.lower(), cell.lower()) for cell in first]
    if len(set(headings)) != len(headings):
        raise InputError(f"{place}: two columns have the same heading. {ADVICE}")
    rows = []
    for place, cells in lines:
        if len(cells) != len(headings):
            raise InputError(f"{place}: the row has {len(cells)} cells, and the first has {len(headings)}. {ADVICE}")
        rows.append(Row(place, dict(zip(headings, cells, strict=True))))
    return Table(name, headings, rows)


def filled_rows(name: str) -> Iterator[tuple[str, list[str]]]:
    """The place and the cells of each row that is not empty."""
    try:
        with open(name, encoding="utf-8-sig", newline="") as file:
            reader = csv.reader(file, skipinitialspace=True, strict=True)
            for row in reader:
                cells = [cell.strip() for cell in row]
                if any(cells):
                    yield f"{name}, line {reader.line_num}", cells
    except OSError as error:
        raise InputError(f"{name}: cannot read: {error.strerror}") from None
    except UnicodeDecodeError:
        raise InputError(f"{name}: this is not UTF-8 text. {ADVICE}") from None
    except csv.Error as error:
        raise InputError(f"{name}, line {reader.line_num}: {error}. {ADVICE}") from None
