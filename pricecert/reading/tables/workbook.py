"""A sheet of an .xlsx workbook as a table."""

import io
import re
import warnings
import zipfile
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from functools import lru_cache
from typing import Any, NamedTuple

from pricecert.reading.cells import Numeral, Uncalculated, Unusable
from pricecert.reading.currencies import split_currency
from pricecert.reading.options import Options
from pricecert.reading.problems import Problem, counted, listed
from pricecert.reading.tables.table import HEAD_ROWS, IsHeader, Row, Table, cell, trimmed
from verifier.errors import quote

MAX_WORKBOOK_BYTES = 2**28
MAX_CELLS = 20_000_000
_EXCEL_ROWS = 2**20
_STRICT_NAMESPACES = {  # openpyxl knows only the usual spelling of each
    b"http://purl.oclc.org/ooxml/spreadsheetml/main": b"http://schemas.openxmlformats.org/spreadsheetml/2006/main",
    b"http://purl.oclc.org/ooxml/officeDocument/": b"http://schemas.openxmlformats.org/officeDocument/2006/",
    b"http://purl.oclc.org/ooxml/drawingml/": b"http://schemas.openxmlformats.org/drawingml/2006/",
}
_IS_SET = rb"""\s*=\s*["'](?:1|true)["']"""
_NEVER_CALCULATED = re.compile(rb"<(\w+:)?calcPr\b[^<>]*\bfullCalcOnLoad" + _IS_SET)
_BY_HAND = re.compile(rb"""<(\w+:)?calcPr\b[^<>]*\bcalcMode\s*=\s*["']manual""")
_HIDDEN = re.compile(rb"<(?:\w+:)?(row|col)\s[^<>]*\bhidden" + _IS_SET)
_MERGED_DOWN = re.compile(rb"""<(?:\w+:)?mergeCell\s+ref=["']([A-Z]{1,3})([0-9]{1,7}):\1([0-9]{1,7})["']""")
_FORMULA = re.compile(rb"<(\w+:)?f[\s>]")


class _Sheet(NamedTuple):
    rows: list[Row]
    doubts: list[str]  # warnings, in case this sheet is read


def is_workbook(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04")


def workbook_table(data: bytes, origin: str, options: Options, is_header: IsHeader) -> Table:
    sheets = _read_sheets(data, options.sheet)
    fitting = [name for name, (rows, _) in sheets.items() if any(is_header(row[1]) for row in rows[:HEAD_ROWS])]
    names = fitting or list(sheets)
    if len(names) != 1:
        advice = "keep one, or give --sheet for INPUT or --claims-sheet for claims"
        cause = f"any of the sheets {listed(names)} could be meant; {advice}"
        raise Problem(cause if names else "the sheet is empty")
    for doubt in sheets[names[0]].doubts:
        options.warn_about(origin, doubt)
    return Table(origin, options, f"sheet {quote(names[0])}", sheets[names[0]].rows.__iter__)


def _read_sheets(data: bytes, wanted: str | None) -> dict[str, _Sheet]:
    """The wanted sheet, or every visible one, if it has rows."""
    from openpyxl import load_workbook

    try:
        parts = _unpack(data)
        if any(b"purl.oclc.org/ooxml" in part for part in parts.values()):
            data = _without_strict_namespaces(parts)
        settings = b"".join(part for name, part in parts.items() if name.endswith("workbook.xml"))
        calculated = not _NEVER_CALCULATED.search(settings)
        with warnings.catch_warnings(action="ignore"):  # openpyxl remarks on styles and extensions
            values, formulas = (
                load_workbook(io.BytesIO(data), read_only=True, data_only=only, keep_links=False)
                for only in (True, False)
            )
            names = [sheet.title for sheet in values.worksheets if sheet.sheet_state == "visible"]
            if wanted is not None and wanted not in values.sheetnames:
                raise Problem(f"no sheet is called {quote(wanted)}; there are {listed(values.sheetnames)}")
            names = names if wanted is None else [wanted]
            sheets = {}
            for name in names:
                if rows := list(_rows(values[name], formulas[name], calculated)):
                    xml = parts[values[name]._worksheet_path]
                    _fill_merged_cells(rows, xml)
                    sheets[name] = _Sheet(rows, list(_doubts(xml, settings)))
            return sheets
    except (Problem, MemoryError):
        raise
    except Exception as error:  # a damaged workbook raises whatever zipfile, the XML parser or openpyxl meet
        raise Problem(f"this is not a readable .xlsx workbook: {quote(str(error))}") from None


def _unpack(data: bytes) -> dict[str, bytes]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        # zipfile never unpacks more of a member than the size declared here.
        if sum(member.file_size for member in archive.infolist()) > MAX_WORKBOOK_BYTES:
            raise Problem(f"the workbook unpacks past the limit of {MAX_WORKBOOK_BYTES:,} bytes")
        parts = {member.filename: archive.read(member) for member in archive.infolist()}
    if any(b"<!ENTITY" in part.replace(b"\0", b"") for part in parts.values()):
        raise Problem("the workbook declares XML entities, which are not read")
    for part, name in ("content.xml", "an OpenDocument file"), ("xl/workbook.bin", "an .xlsb workbook"):
        if part in parts:
            raise Problem(f"{name} is not read; save it as .xlsx or CSV")
    if "[Content_Types].xml" not in parts:
        raise Problem(f"this is a zip archive of {listed(parts, 3)}, not a readable .xlsx workbook; unpack it")
    return parts


def _without_strict_namespaces(parts: dict[str, bytes]) -> bytes:
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        for name, part in parts.items():
            for strict, usual in _STRICT_NAMESPACES.items():
                part = part.replace(strict, usual)
            archive.writestr(name, part)
    return data.getvalue()


def _doubts(sheet: bytes, settings: bytes) -> Iterator[str]:
    """From the sheet's XML, since openpyxl's quick mode drops what is hidden from view."""
    hidden = _HIDDEN.findall(sheet)
    if rows := hidden.count(b"row"):
        yield f"read {counted(rows, 'hidden row')} like any other; to leave a row out, delete it"
    if b"col" in hidden:
        yield "hidden columns are read like any other"
    if _BY_HAND.search(settings) and _FORMULA.search(sheet):
        yield "the workbook is set to calculate by hand, so its formulas' saved values may be out of date"


def _fill_merged_cells(rows: list[Row], sheet: bytes) -> None:
    """A cell that is merged down a column holds for each of its rows."""
    from openpyxl.utils import column_index_from_string

    lines, filled = [line for line, _ in rows], 0
    for letters, first, last in _MERGED_DOWN.findall(sheet):
        at, start = column_index_from_string(letters.decode()) - 1, bisect_left(lines, int(first))
        if lines[start : start + 1] == [int(first)] and (text := cell(rows[start][1], at)):
            for _, cells in rows[start + 1 : bisect_right(lines, int(last))]:
                filled += max(1, at - len(cells))
                cells += [""] * (at + 1 - len(cells))
                cells[at] = text
        if filled > MAX_CELLS:
            raise Problem(f"the merged cells are past the limit of {MAX_CELLS:,}")


def _rows(values: Any, formulas: Any, calculated: bool) -> Iterator[Row]:
    values.reset_dimensions()  # some programs record the size of a sheet wrongly
    formulas.reset_dimensions()
    cells = 0
    for line, (shown, written) in enumerate(zip(values.iter_rows(), formulas.iter_rows(), strict=True), 1):
        cells += len(shown)
        if line > _EXCEL_ROWS or cells > MAX_CELLS:
            raise Problem(f"the sheet is past the limit of {_EXCEL_ROWS:,} rows or {MAX_CELLS:,} cells")
        if row := trimmed([_text(*both, calculated) for both in zip(shown, written, strict=True)]):
            yield line, row


def _text(shown: Any, written: Any, calculated: bool) -> str:
    value = shown.value
    # A program that cannot calculate saves 0 or nothing for a formula.
    if written.data_type == "f" and (not calculated or (value is None and shown.data_type != "str")):
        return Uncalculated("a formula that was never calculated (open and save the workbook)")
    if value is None:
        return ""
    if shown.data_type == "e":
        return Unusable(f"the error {value}")
    if shown.data_type == "d":
        return Unusable(f"a date or a time ({value})")
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, str):
        return value.strip()
    text = str(value).removesuffix(".0")
    # 7 in the format 000 is seen as 007, and an id is what is seen.
    padded = text.isdigit() and re.fullmatch("0+", shown.number_format or "")
    number = Numeral(text.zfill(len(padded[0])) if padded else text)
    if currency := _currency_shown(shown.number_format or ""):
        number.currency = currency
    return number


@lru_cache
def _currency_shown(number_format: str) -> str:
    """`[$€-407]` shows € in the manner of a country, and `_€` only leaves room for one."""
    return split_currency(re.sub(r"\[\$([^]-]*)[^]]*\]|_.", r" \1 ", number_format))[1]
