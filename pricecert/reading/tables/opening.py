"""A table from text, a workbook, a Parquet or Feather file, JSON or a DataFrame."""

import re
from dataclasses import replace

from pricecert.reading.bands import is_band
from pricecert.reading.options import Options, TableSource
from pricecert.reading.strict_json import parse_json
from pricecert.reading.tables.delimited import text_table
from pricecert.reading.tables.frames import frame_table, is_frame, json_table
from pricecert.reading.tables.table import HEAD_ROWS, IsHeader, Table
from pricecert.reading.tables.workbook import is_workbook, workbook_table
from pricecert.reading.text import decode, file_name, read_bytes


def source_name(source: TableSource, frame_name: str = "the DataFrame") -> str:
    """What messages call it."""
    return frame_name if is_frame(source) else file_name(source)


def headed(options: Options) -> Options:
    """For a table whose columns always have names."""
    return replace(options, header=options.header is not False)


def binary_table(data: bytes, origin: str, options: Options, is_header: IsHeader) -> Table | None:
    if data.startswith((b"PAR1\x15", b"ARROW1\0", b"FEA1\0")):
        from pricecert.reading.tables.arrow_files import arrow_table

        return arrow_table(data, origin, headed(options))
    return workbook_table(data, origin, options, is_header) if is_workbook(data) else None


def open_table(source: TableSource, origin: str, options: Options, is_header: IsHeader) -> Table:
    if is_frame(source):
        return frame_table(source, origin, headed(options))
    data = read_bytes(file_name(source))
    if table := binary_table(data, origin, options, is_header):
        return table
    text = decode(data, origin, options)
    table = json_table(parse_json(text), origin, headed(options)) if re.match(r'\s*\[?\s*\{\s*"', text) else None
    if _is_column_of_bands(text):
        options = replace(options, delimiter="tab")
    return table or text_table(text, origin, options, is_header)


def _is_column_of_bands(text: str) -> bool:
    """The spaces in `5 to 10` or `under 5` divide no cells. One between two digits may."""
    below = [line.strip() for line in text[:100_000].split("\n")[1:HEAD_ROWS]]
    spaced = [line for line in below if " " in line]
    return 2 * sum(map(is_band, spaced)) > len(spaced) and not re.search(r"[,;|\t]|\d +\d", "\n".join(below))
