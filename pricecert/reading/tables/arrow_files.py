"""A Parquet or Feather file as a table. A float means its shortest decimal text."""

import json
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc

from pricecert.reading.cells import Numeral, Unusable
from pricecert.reading.options import Options
from pricecert.reading.problems import Problem
from pricecert.reading.tables.table import Row, Table, trimmed
from pricecert.reading.text import MAX_BYTES, MAX_LINES
from verifier.errors import quote

_BATCH = 2**17  # rows


def arrow_table(data: bytes, origin: str, options: Options) -> Table:
    """The header counts as line 1. An index that pandas saved comes first, as in its CSV."""
    form = "Parquet" if data.startswith(b"PAR1") else "Feather"
    try:
        schema, parts = _unpack(data, form)
        index = json.loads((schema.metadata or {}).get(b"pandas", "{}")).get("index_columns", [])
        order = sorted(range(len(schema)), key=lambda at: schema.names[at] not in index)
        kinds = [_kind_of_cell(schema.types[at]) for at in order]
        texts = [[_as_text(part.column(at)) for at in order] for part in parts if len(part)]
        header = ["" if (name := schema.names[at]).startswith("__index_level_") else name.strip() for at in order]
    except MemoryError:
        raise
    except (pa.ArrowException, OSError, ValueError, AttributeError, TypeError) as error:
        raise Problem(f"this is not a readable {form} file: {quote(str(error))}") from None

    def scan() -> Iterator[Row]:
        line = 1
        yield from [(line, trimmed(list(header)))] if any(header) else []
        for columns in texts:
            for start in range(0, len(columns[0]) if columns else 0, 1000):
                rows = zip(*(column[start : start + 1000].to_pylist() for column in columns), strict=True)
                for row in rows:
                    line += 1
                    if cells := trimmed([text and kind(text) for kind, text in zip(kinds, row, strict=True)]):
                        yield line, cells

    return Table(origin, options, f"{form}, with rows counted as lines", scan, batches=texts.__iter__)


def _unpack(data: bytes, form: str) -> tuple[Any, list[Any]]:
    """A batch at a time, so that a file that unpacks to no end is stopped."""
    if form == "Parquet":
        from pyarrow import parquet

        file = parquet.ParquetFile(pa.BufferReader(data))
        schema, batches = file.schema_arrow, file.iter_batches(_BATCH, use_threads=False)
    elif data.startswith(b"FEA1"):
        raise Problem("this is version 1 of Feather, which is not read; save it again, or as Parquet or CSV")
    else:
        file = pa.ipc.open_file(pa.BufferReader(data))
        schema, batches = file.schema, map(file.get_batch, range(file.num_record_batches))
    parts, rows, size = [], 0, 0
    for batch in batches:
        rows, size = rows + len(batch), size + batch.nbytes
        if rows > MAX_LINES or size > MAX_BYTES:
            raise Problem(f"the file unpacks past the limit of {MAX_LINES:,} rows or {MAX_BYTES:,} bytes")
        batch.validate(full=True)
        parts.append(batch)
    return schema, parts


def _kind_of_cell(kind: Any) -> type[str]:
    if pa.types.is_dictionary(kind):
        return _kind_of_cell(kind.value_type)
    if pa.types.is_temporal(kind) or pa.types.is_nested(kind) or "binary" in str(kind):
        return Unusable
    return Numeral if pa.types.is_floating(kind) or pa.types.is_decimal(kind) else str


def _as_text(column: Any) -> Any:
    if pa.types.is_dictionary(column.type):
        column = column.dictionary_decode()
    if _kind_of_cell(column.type) is Unusable:
        what = "a date or a time (as stored)" if pa.types.is_temporal(column.type) else "a list, a record or bytes"
        return pc.if_else(column.is_valid(), what, "")
    if pa.types.is_floating(column.type):
        column = pc.if_else(pc.is_nan(column), None, column)
        with suppress(pa.ArrowInvalid):  # whole floats may be ids, which Arrow would write with an exponent
            if (pc.max(pc.abs(column)).as_py() or 0) < 2 ** (53 if column.type == pa.float64() else 24):
                column = column.cast(pa.int64())
    return pc.utf8_trim_whitespace(column.cast(pa.string())).fill_null("")
