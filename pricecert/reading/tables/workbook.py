"""A sheet of an .xlsx workbook as a table."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any

from pricecert.reading.options import Options
from pricecert.reading.problems import Problem, listed
from pricecert.reading.tables.cell_numbers import Numeral, Unusable
from pricecert.reading.tables.table import HEAD_ROWS, IsHeader, Row, Table, trimmed
from verifier.errors import quote

MAX_WORKBOOK_BYTES = 2**28
MAX_CELLS = 20_000_000
_EXCEL_ROWS = 2**20


def is_workbook(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04")


def workbook_table(data: bytes, origin: str, options: Options, is_header: IsHeader) -> Table:
    sheets = _read_sheets(data, options.sheet)
    fitting = [name for name, rows in sheets.items() if any(is_header(row[1]) for row in rows[:HEAD_ROWS])]
    names = fitting or list(sheets)
    if len(names) != 1:
        cause = f"any of the sheets {listed(names)} could be meant; keep one or, for INPUT, give --sheet"
        raise Problem(cause if names else "the sheet is empty")
    return Table(origin, options, f"sheet {quote(names[0])}", sheets[names[0]].__iter__)


def _read_sheets(data: bytes, wanted: str | None) -> dict[str, list[Row]]:
    """The wanted sheet, or every visible one, if it has rows."""
    from openpyxl import load_workbook

    try:
        _check_archive(data)
        with warnings.catch_warnings(action="ignore"):  # openpyxl remarks on styles and extensions
            values, formulas = (
                load_workbook(io.BytesIO(data), read_only=True, data_only=only, keep_links=False)
                for only in (True, False)
            )
            names = [sheet.title for sheet in values.worksheets if sheet.sheet_state == "visible"]
            if wanted is not None and wanted not in values.sheetnames:
                raise Problem(f"no sheet is called {quote(wanted)}; there are {listed(values.sheetnames)}")
            names = names if wanted is None else [wanted]
            return {name: rows for name in names if (rows := list(_rows(values[name], formulas[name])))}
    except (Problem, MemoryError):
        raise
    except Exception as error:  # a damaged workbook raises whatever zipfile, the XML parser or openpyxl meet
        raise Problem(f"this is not a readable .xlsx workbook: {quote(str(error))}") from None


def _check_archive(data: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        # zipfile never unpacks more of a member than the size declared here.
        if sum(member.file_size for member in archive.infolist()) > MAX_WORKBOOK_BYTES:
            raise Problem(f"the workbook unpacks past the limit of {MAX_WORKBOOK_BYTES:,} bytes")
        for member in archive.infolist():
            if b"<!ENTITY" in archive.read(member).replace(b"\0", b""):
                raise Problem("the workbook declares XML entities, which are not read")


def _rows(values: Any, formulas: Any) -> Iterator[Row]:
    values.reset_dimensions()  # some programs record the size of a sheet wrongly
    formulas.reset_dimensions()
    cells = 0
    for line, (shown, written) in enumerate(zip(values.iter_rows(), formulas.iter_rows(), strict=True), 1):
        cells += len(shown)
        if line > _EXCEL_ROWS or cells > MAX_CELLS:
            raise Problem(f"the sheet is past the limit of {_EXCEL_ROWS:,} rows or {MAX_CELLS:,} cells")
        if row := trimmed(list(map(_text, shown, written))):
            yield line, row


def _text(shown: Any, written: Any) -> str:
    value = shown.value
    if value is None:
        unsaved = written.data_type == "f" and shown.data_type != "str"
        return Unusable("a formula with no saved value (open the workbook and save it)") if unsaved else ""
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
    return Numeral(text.zfill(len(padded[0])) if padded else text)
