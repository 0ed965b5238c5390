"""The columns of a plain text table, split and parsed by Arrow. No float is made.

Each function raises ValueError at anything that the ordinary reader might see differently.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray
from pyarrow import csv

Cells = Any  # an Arrow array of strings
Integers = NDArray[Any]

CHUNK = 2**22  # characters at a time
_LONGEST_CELL = 10_000
_SPACES = "\t\v\f\x1c\x1d\x1e\x1f\x85\xa0\u1680\u2028\u2029\u202f\u205f\u3000" + "".join(
    map(chr, range(0x2000, 0x200B))
)
_DECIMAL = r"^-?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]{1,3})?$"


def require(condition: object) -> None:
    if not condition:
        raise ValueError("the table is not plain")


def chunks(text: str, start: int, delimiter: str, width: int, may_have_gaps: bool) -> Iterator[list[Cells]]:
    """The lines from the offset `start`, each with `width` cells."""
    end, names = len(text), list(map(str, range(width)))
    while end > start and text[end - 1] == "\n":
        end -= 1
    while start < end:
        cut = text.find("\n", start + CHUNK, end)
        piece = text[start : end if cut < 0 else cut] + "\n"
        start += len(piece)
        require(len(piece) < 2 * CHUNK + _LONGEST_CELL)
        _require_plain(piece, delimiter)
        table = csv.read_csv(
            pa.BufferReader(piece.encode()),
            csv.ReadOptions(column_names=names, use_threads=False, block_size=2**28),
            csv.ParseOptions(delimiter=delimiter, quote_char=False, ignore_empty_lines=False),
            csv.ConvertOptions(column_types=dict.fromkeys(names, pa.string()), check_utf8=False),
        )
        columns = [column.chunk(0) if column.num_chunks == 1 else column.combine_chunks() for column in table.columns]
        if '"' in piece:
            columns = list(map(_unquoted, columns))
        require(may_have_gaps or all(lengths(cells).all() for cells in columns))
        yield columns


def _require_plain(piece: str, delimiter: str) -> None:
    """No comment, no attributes, no decimal comma, and nothing that would be stripped from a cell."""
    require(not any(mark in piece for mark in "#%{,\ufeff" + _SPACES if mark != delimiter))
    if delimiter != " " and " " in piece:
        require(piece[0] != " " and not any(f" {mark}" in piece or f"{mark} " in piece for mark in delimiter + '\n"'))


def _unquoted(cells: Cells) -> Cells:
    require(_all_match(cells, '^("[^"]*"|[^"]*)$') and lengths(cells).max() < _LONGEST_CELL)
    return pc.ascii_trim(cells, characters='"')


def _all_match(cells: Cells, pattern: str) -> bool:
    return pc.match_substring_regex(cells, pattern=pattern).false_count == 0


def _values(array: Any, kind: type, extra: int = 0) -> Integers:
    """A view of an array's values, or of its offsets. Arrow's own `to_numpy` would import pandas."""
    return np.frombuffer(array.buffers()[1], kind)[array.offset : array.offset + len(array) + extra]


def _arrow(values: Integers) -> Any:
    return pa.Array.from_buffers(pa.int64(), len(values), [None, pa.py_buffer(np.ascontiguousarray(values, np.int64))])


def lengths(cells: Cells) -> Integers:
    return np.diff(_values(cells, np.int32, 1))


def _integers(cells: Cells) -> Integers:
    return _values(cells.cast(pa.int64()), np.int64)


def distinct(cells: Cells) -> tuple[Integers, Cells]:
    """The position of each cell among the distinct ones, and those."""
    coded = cells.dictionary_encode()
    return _values(coded.indices, np.int32), coded.dictionary


def decimal_parts(cells: Cells) -> tuple[Integers, Integers]:
    """Cell k is digits[k] / 10^places[k], with as few places as can be."""
    codes = None
    if 2 * len(cells[:4000].unique()) < len(cells[:4000]):
        codes, cells = distinct(cells)
    require(_all_match(cells, _DECIMAL) and lengths(cells).max() < 200)
    places = np.zeros(len(cells), np.int64)
    if (np.frombuffer(cells.buffers()[2], np.uint8) > ord("9")).any():
        parts = pc.split_pattern(pc.ascii_lower(cells), pattern="e")
        starts, flat = _values(parts, np.int32, 1), parts.flatten()
        raised = np.diff(starts) == 2
        if raised.any():
            places[raised] = -_integers(pc.ascii_ltrim(flat.take(_arrow(starts[:-1][raised] + 1)), characters="+"))
        cells = flat.take(_arrow(starts[:-1]))
    point = _values(pc.find_substring(cells, pattern="."), np.int32)
    places += np.where(point < 0, 0, lengths(cells) - point - 1)
    digits = _integers(pc.replace_substring(cells, pattern=".", replacement="")).copy()
    require(((digits > -(10**18)) & (digits < 10**18) & (places > -18) & (places < 256)).all())
    if (places < 0).any():
        factor = 10 ** np.maximum(-places, 0)
        require((abs(digits) < 10**18 // factor).all())
        digits, places = digits * factor, np.maximum(places, 0)
    places[digits == 0] = 0
    padded = np.flatnonzero(places)
    while len(padded := padded[(digits[padded] % 10 == 0) & (places[padded] > 0)]):
        digits[padded] //= 10
        places[padded] -= 1
    return (digits, places.astype(np.uint8)) if codes is None else (digits[codes], places.astype(np.uint8)[codes])


def compact(cells: Cells) -> Any:
    """Ids as integers if each is a short whole number with no leading zero, since those are quicker to number."""
    offsets, sizes = _values(cells, np.int32, 1), lengths(cells)
    if sizes.max() > 9 or pc.ascii_is_decimal(cells).false_count:
        return cells
    padded = (np.frombuffer(cells.buffers()[2], np.uint8)[offsets[:-1]] == ord("0")) & (sizes > 1)
    return cells if padded.any() else _values(cells.cast(pa.int32()), np.int32)


def numbered(sources: list[Any], targets: list[Any]) -> tuple[list[str], Integers, Integers]:
    """From chunks of `compact` ids: the ids in order of first mention, each one's first row, and the rows' ends."""
    parts = sources + targets
    if all(isinstance(part, np.ndarray) for part in parts):
        codes, names = np.concatenate(parts), None
        if codes.max() > 4 * len(codes):
            codes, names = distinct(_arrow(codes))
    else:
        texts = (_arrow(part).cast(pa.string()) if isinstance(part, np.ndarray) else part for part in parts)
        codes, names = distinct(pa.concat_arrays(list(texts)))
    ends = codes.reshape(2, -1)
    first = np.full(int(codes.max()) + 1, len(codes), np.int32)
    for side in 0, 1:
        np.minimum.at(first, ends[side], np.arange(side, len(codes), 2, dtype=np.int32))
    used = np.flatnonzero(first < len(codes))
    used = used[np.argsort(first[used])]
    position = np.zeros(len(first), np.int32)
    position[used] = np.arange(len(used))
    ordered = _arrow(used) if names is None else names.take(_arrow(used))
    return ordered.cast(pa.string()).to_pylist(), first[used] // 2, position[ends]


def release_memory() -> None:
    pa.default_memory_pool().release_unused()
