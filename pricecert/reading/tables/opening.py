"""A table from a file of either kind."""

from pricecert.reading.options import Options
from pricecert.reading.tables.delimited import text_table
from pricecert.reading.tables.table import IsHeader, Table
from pricecert.reading.tables.workbook import is_workbook, workbook_table
from pricecert.reading.text import decode


def open_table(data: bytes, origin: str, options: Options, is_header: IsHeader) -> Table:
    if is_workbook(data):
        return workbook_table(data, origin, options, is_header)
    return text_table(decode(data, origin, options), origin, options, is_header)
