"""A table from a file of either kind."""

from pricecert.reading.delimited import text_table
from pricecert.reading.options import Options
from pricecert.reading.table import IsHeader, Table
from pricecert.reading.text import decode
from pricecert.reading.workbook import is_workbook, workbook_table


def open_table(data: bytes, origin: str, options: Options, is_header: IsHeader) -> Table:
    if is_workbook(data):
        return workbook_table(data, origin, options, is_header)
    return text_table(decode(data, origin, options), origin, options, is_header)
