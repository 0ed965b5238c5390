"""A table from a text file, a workbook or a DataFrame."""

from pricecert.reading.options import Options, TableSource
from pricecert.reading.tables.delimited import text_table
from pricecert.reading.tables.frames import frame_table, is_frame
from pricecert.reading.tables.table import IsHeader, Table
from pricecert.reading.tables.workbook import is_workbook, workbook_table
from pricecert.reading.text import decode, file_name, read_bytes


def source_name(source: TableSource, frame_name: str = "the DataFrame") -> str:
    """What messages call it."""
    return frame_name if is_frame(source) else file_name(source)


def open_table(source: TableSource, origin: str, options: Options, is_header: IsHeader) -> Table:
    if is_frame(source):
        return frame_table(source, origin, options)
    data = read_bytes(file_name(source))
    if is_workbook(data):
        return workbook_table(data, origin, options, is_header)
    return text_table(decode(data, origin, options), origin, options, is_header)
