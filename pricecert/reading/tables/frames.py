"""A pandas DataFrame, or one that pandas wrote as JSON, as a table. pandas itself is never imported."""

import datetime
import numbers
from collections.abc import Iterable
from decimal import Decimal
from typing import Any, TypeGuard

import numpy as np

from pricecert.reading.cells import Numeral, Unusable
from pricecert.reading.options import Frame, Options
from pricecert.reading.problems import Problem
from pricecert.reading.tables.table import Table, trimmed
from pricecert.reading.values import exact
from verifier.model.numbers import decimal_text, integer_text


def is_frame(source: object) -> TypeGuard[Frame]:
    return hasattr(source, "iloc") and hasattr(source, "index")


def frame_table(frame: Frame, origin: str, options: Options, *, of_edges: bool = False) -> Table:
    """The table that `to_csv` would write: the header is line 1, and the index comes first.

    A network drops an index that only numbers its rows, so that column 1 is the frame's own first column.
    """
    data: Any = frame
    if data.ndim == 1:
        data = data.to_frame("value" if data.name is None else data.name)
    if data.columns.nlevels > 1 or (data.index.nlevels > 1 and None in data.index.names):
        raise Problem("give each column, and each level of the index, one name")
    columns = [data.index.get_level_values(at) for at in range(data.index.nlevels)]
    columns += [data.iloc[:, at] for at in range(data.shape[1])]
    header = [*data.index.names, *data.columns]
    numbers_rows = data.index.names == [None] and data.index.dtype.kind in "iu"
    if of_edges and numbers_rows and not _is_square(data):
        header, columns = header[1:], columns[1:]
    return _table(header, zip(*map(_column, columns), strict=True), origin, options, "a DataFrame")


def _is_square(data: Any) -> bool:
    return len(data) == data.shape[1] and set(map(str, data.index)) == set(map(str, data.columns))


def _column(column: Any) -> list[str]:
    # A float32 has a shortest text of its own, which it would lose as a Python float.
    kind = getattr(column.dtype, "numpy_dtype", column.dtype)
    narrow = isinstance(kind, np.dtype) and kind.kind == "f" and kind.itemsize < 8
    values = column.to_numpy(kind, na_value=np.nan) if narrow else column.tolist()
    return ["" if absent else _text(value) for value, absent in zip(values, np.asarray(column.isna()), strict=True)]


def _text(value: Any) -> str:
    if isinstance(value, str):
        return value.strip()
    if isinstance(value, bool | np.bool_):
        return str(value).upper()
    if isinstance(value, numbers.Rational):
        return Numeral(integer_text(int(value.numerator)) if value.denominator == 1 else decimal_text(exact(value)))
    if isinstance(value, np.float32) and value.is_integer():
        # An exponent makes another id, and marks lost digits. NumPy's own choice of one depends on its version.
        return Numeral(int(value) if abs(value) <= 2**24 else np.format_float_scientific(value, trim="-"))
    if isinstance(value, numbers.Real | Decimal):
        return Numeral(str(value).removesuffix(".0"))
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return Unusable(f"a date or a time ({value})")
    if isinstance(value, list | dict | set):
        return Unusable(f"a {type(value).__name__}")
    return "" if value is None else str(value)


def _table(header: Iterable[Any], rows: Iterable[Iterable[str]], origin: str, options: Options, layout: str) -> Table:
    numbered = enumerate([map(_text, header), *rows], 1)
    filled = [(line, cells) for line, row in numbered if (cells := trimmed(list(row)))]
    return Table(origin, options, layout, filled.__iter__)


def json_table(data: Any, origin: str, options: Options) -> Table | None:
    """From `to_json`, by records, by columns or split; None for other JSON."""
    header, rows = _split(data) or _by_records(data) or _by_columns(data) or (None, None)
    if not (isinstance(header, list) and isinstance(rows, list) and all(isinstance(row, list) for row in rows)):
        return None
    return _table(header, (map(_text, row) for row in rows), origin, options, "JSON, with records counted as lines")


def _split(data: Any) -> tuple[Any, Any] | None:
    return (data["columns"], data["data"]) if isinstance(data, dict) and data.keys() >= {"columns", "data"} else None


def _by_records(data: Any) -> tuple[Any, Any] | None:
    if not (isinstance(data, list) and data and all(isinstance(record, dict) for record in data)):
        return None
    header = list(dict.fromkeys(key for record in data for key in record))
    return (header, [list(map(record.get, header)) for record in data]) if len(header) <= 1000 else None


def _by_columns(data: Any) -> tuple[Any, Any] | None:
    if not (isinstance(data, dict) and len(data) > 1 and all(isinstance(column, dict) for column in data.values())):
        return None
    index = next(iter(data.values())).keys()
    if any(column.keys() != index for column in data.values()):
        return None
    return ["", *data], [[key, *(column[key] for column in data.values())] for key in index]
