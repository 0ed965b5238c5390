"""The quick way through the rows of a large, plain text table.

The layout has been decided already. Each function fills the network just as the loop over rows would, and returns
True; or it meets something unusual, leaves the network untouched, and returns False. So it reports no fault itself.
"""

from array import array
from collections.abc import Callable, Collection, Iterator
from functools import wraps
from typing import Any, Concatenate, ParamSpec

import numpy as np

from pricecert.reading.influences import Indices, column
from pricecert.reading.network import Network
from pricecert.reading.tables.columns import Columns
from pricecert.reading.tables.table import Row, Table
from verifier.model.columns import decimals
from verifier.model.decimals import first_above, first_negative

LARGE = 2**19  # characters; below this, importing Arrow takes longer than it saves

Arguments = ParamSpec("Arguments")


def _if_plain(
    fill: Callable[Concatenate[Table, Arguments], None],
) -> Callable[Concatenate[Table, Arguments], bool]:
    @wraps(fill)
    def attempt(table: Table, /, *arguments: Arguments.args, **keywords: Arguments.kwargs) -> bool:
        if len(table.text) < LARGE:
            return False
        try:
            from pricecert.reading.tables.arrow import release_memory
        except ImportError:
            return False
        try:
            fill(table, *arguments, **keywords)
        except ValueError:
            return False
        finally:
            release_memory()
        return True

    return attempt


def _chunks(table: Table, header: Row | None, needed: Collection[int]) -> tuple[int, Iterator[list[Any]]]:
    """The line of the first row, and the columns from there on. Those that are `needed` have no gaps."""
    from pricecert.reading.tables.arrow import chunks, require

    # A title's cells could change what 1.234 means.
    require(header in (None, table.head[0]) and len(table.head) > (header is not None))
    line, start = table.head[header is not None][0], 0
    for _ in range(line - 1):
        start = table.text.index("\n", start) + 1
    end = table.text.find("\n", start)
    width = table.text.count(table.delimiter, start, len(table.text) if end < 0 else end) + 1
    require(max(needed) < width <= (1000 if header is None else len(header[1])))
    # Gaps change the width of a row, which matters if spaces divide the cells or there is no header.
    strict = header is None or table.delimiter == " "
    optional = () if strict else set(range(width)) - set(needed)
    return line, chunks(table.text, start, table.delimiter, width, optional)


def _joined(table: Table, parts: list[tuple[Indices, Indices]]) -> tuple[Indices, Indices]:
    """The digits and the places of a whole column."""
    from pricecert.reading.tables.arrow import require

    digits, places = map(np.concatenate, zip(*parts, strict=True))
    # Between semicolons, or with --decimal comma, 1.234 may be a thousand and more.
    require(table.options.decimal == "point" or (table.options.decimal is None and table.usual_decimal_mark == "."))
    return digits, places


@_if_plain
def add_edges(table: Table, network: Network, columns: Columns, undirected: bool) -> None:
    from pricecert.reading.tables import arrow

    weight = None if table.options.unweighted else columns.weight
    needed = [at for at in (columns.source, columns.target, weight, columns.direction) if at is not None]
    line, chunks = _chunks(table, columns.header, needed)
    sources, targets, numbers, marks = [], [], [], []
    for cells in chunks:
        sources.append(arrow.compact(cells[columns.source]))
        targets.append(arrow.compact(cells[columns.target]))
        if weight is not None:
            numbers.append(arrow.decimal_parts(cells[weight]))
        if columns.direction is not None:
            codes, kinds = arrow.distinct(cells[columns.direction])
            marks.append(np.array([kind.lower() in columns.both_ways for kind in kinds.to_pylist()])[codes])
    names, first_rows, ends = arrow.numbered(sources, targets)
    index, rows = dict(zip(names, range(len(names)), strict=True)), ends.shape[1]
    arrow.require(columns.header is None or columns.header[1][columns.source] not in index)  # a repeated header
    digits, places = _joined(table, numbers) if numbers else (np.ones(rows, np.int8), np.zeros(rows, np.uint8))
    codes, digits, places = _shared(digits, places)
    network.decimal_weights, network.codes = (digits, places), column(codes)
    network.index, network.agent_places = index, column(first_rows + line)
    network.sources, network.targets = map(column, ends)
    network.places = column(np.arange(line, line + rows, dtype=np.intc))
    network.both_ways = array(
        "b", (np.concatenate(marks) | undirected).tobytes() if marks else bytes([undirected]) * rows
    )


def _shared(digits: Indices, places: Indices) -> tuple[Indices, Indices, Indices]:
    """A code for each number, and the numbers by code. Equal numbers share a code only if they are short."""
    least, span = int(digits.min()), int(places.max()) + 1
    size = (int(digits.max()) - least + 1) * span
    if size > len(digits):
        return np.arange(len(digits), dtype=np.intc), digits, places
    every = np.arange(size)
    return (digits - least).astype(np.intc) * span + places, every // span + least, every % span


@_if_plain
def add_agents(table: Table, agents: Network, header: Row | None, columns: tuple[int, int, int, int | None]) -> None:
    """`columns` are those of the id, low, high and group."""
    from pricecert.reading.tables import arrow

    (name, low, high, group), names, groups, lows, highs = columns, list[str](), list[str](), [], []
    line, chunks = _chunks(table, header, (name, low, high))
    for cells in chunks:
        arrow.require(header is not None or len(cells) <= max(high, group or 0) + 1)
        names += cells[name].to_pylist()
        lows.append(arrow.decimal_parts(cells[low]))
        highs.append(arrow.decimal_parts(cells[high]))
        if group is not None and group < len(cells):
            groups += cells[group].to_pylist()
    index = dict(zip(names, range(len(names)), strict=True))
    least, most = decimals(*_joined(table, lows)), decimals(*_joined(table, highs))
    arrow.require(len(index) == len(names) and first_negative(least) is None and first_above(least, most) is None)
    agents.index, agents.agent_places = index, column(np.arange(line, line + len(names)))
    agents.decimal_intervals = least, most
    agents.groups = {agent: label for agent, label in enumerate(groups) if label}
