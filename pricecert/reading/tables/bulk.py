"""The quick way through the rows of a large, plain table.

The plan has been made already. Each function fills the network just as the loop over rows would, and returns
True; or it meets something unusual, leaves the network untouched, and returns False. So it reports no fault itself.
"""

from array import array
from collections.abc import Callable, Collection, Iterator
from functools import wraps
from typing import Any, Concatenate, ParamSpec, TypeVar

import numpy as np

from pricecert.reading.cells import Unusable
from pricecert.reading.network import Indices, Network, column
from pricecert.reading.tables.edge_plan import EdgePlan
from pricecert.reading.tables.plan import WATCHED, Plan
from pricecert.reading.tables.table import Table, cell
from verifier.model.columns import decimals
from verifier.model.decimals import first_above, first_negative

LARGE = 2**19  # characters; below this, importing Arrow takes longer than it saves

Arguments = ParamSpec("Arguments")
SomePlan = TypeVar("SomePlan", bound=Plan)


def _if_plain(
    fill: Callable[Concatenate[SomePlan, Arguments], None],
) -> Callable[Concatenate[SomePlan, Arguments], bool]:
    @wraps(fill)
    def attempt(plan: SomePlan, /, *arguments: Arguments.args, **keywords: Arguments.kwargs) -> bool:
        if len(plan.table.text) < LARGE and plan.table.batches is None:
            return False
        from pricecert.reading.tables.arrow import release_memory

        try:
            fill(plan, *arguments, **keywords)
        except ValueError:
            return False
        finally:
            release_memory()
        return True

    return attempt


def _chunks(plan: Plan, needed: Collection[int]) -> Iterator[list[Any]]:
    """The columns, from the first row under the header on. Those that are `needed` have no gaps."""
    from pricecert.reading.tables.arrow import lengths, require

    require(plan.head and plan.last_header_line == plan.line)
    require(not any(isinstance(text, Unusable) for at in needed for text in plan.column(at)))
    if plan.table.batches is None:
        chunks = _text_chunks(plan)
    else:
        require(plan.line == 1 and plan.head[0][0] == 2)
        chunks = plan.table.batches()
    for cells in chunks:
        require(max(needed) < len(cells) <= plan.widest and all(lengths(cells[at]).all() for at in needed))
        for rows in slice(2 * WATCHED), slice(None):  # the first rows satisfy a column of many different cells
            for at in plan.watched():
                plan.watch(at, cells[at][rows].unique()[:WATCHED].to_pylist() if at < len(cells) else [""])
        yield cells


def _text_chunks(plan: Plan) -> Iterator[list[Any]]:
    from pricecert.reading.tables.arrow import chunks, require

    text, delimiter, start = plan.table.text, plan.table.delimiter, 0
    for _ in range(plan.head[0][0] - 1):
        start = text.index("\n", start) + 1
    end = text.find("\n", start)
    width = text.count(delimiter, start, len(text) if end < 0 else end) + 1
    require(width <= 1000)
    # Gaps change the width of a row, which matters if spaces divide the cells or there is no header.
    return chunks(text, start, delimiter, width, may_have_gaps=plan.header is not None and delimiter != " ")


def _joined(table: Table, parts: list[tuple[Indices, Indices]]) -> tuple[Indices, Indices]:
    """The digits and the places of a whole column."""
    from pricecert.reading.tables.arrow import require

    digits, places = map(np.concatenate, zip(*parts, strict=True))
    # Between semicolons, or with --decimal comma, 1.234 may be a thousand and more.
    require(table.options.decimal == "point" or (table.options.decimal is None and table.usual_decimal_mark == "."))
    return digits, places


@_if_plain
def add_edges(plan: EdgePlan, network: Network, undirected: bool) -> None:
    from pricecert.reading.tables import arrow

    arrow.require(len(plan.targets) == 1 and not (plan.float_ids or plan.options.split or "relation" in plan.roles))
    direction, sources, targets, numbers, marks = plan.roles.get("direction"), [], [], [], []
    for cells in _chunks(plan, plan.roles.values()):
        sources.append(arrow.compact(cells[plan.source]))
        targets.append(arrow.compact(cells[plan.targets[0]]))
        if plan.weight is not None:
            numbers.append(arrow.decimal_parts(cells[plan.weight]))
        if direction is not None:
            codes, kinds = arrow.distinct(cells[direction])
            marks.append(np.array([kind.lower() in plan.both_ways for kind in kinds.to_pylist()])[codes])
    names, first_rows, ends = arrow.numbered(sources, targets)
    index, rows, line = dict(zip(names, range(len(names)), strict=True)), ends.shape[1], plan.head[0][0]
    arrow.require(index.keys().isdisjoint([*plan.gaps, cell(plan.headings, plan.source)]))  # or the header is repeated
    arrow.require(plan.table.text or not any("\n" in name or "e+" in name for name in names))
    digits, places = _joined(plan.table, numbers) if numbers else (np.ones(rows, np.int8), np.zeros(rows, np.uint8))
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
def add_agents(plan: Plan, agents: Network, low: int, high: int) -> None:
    from pricecert.reading.tables import arrow

    group, names, groups, lows, highs = plan.roles.get("group"), list[str](), list[str](), [], []
    for cells in _chunks(plan, (plan.roles["id"], low, high)):
        names += cells[plan.roles["id"]].to_pylist()
        lows.append(arrow.decimal_parts(cells[low]))
        highs.append(arrow.decimal_parts(cells[high]))
        if group is not None and group < len(cells):
            groups += cells[group].to_pylist()
    index, line = dict(zip(names, range(len(names)), strict=True)), plan.head[0][0]
    least, most = decimals(*_joined(plan.table, lows)), decimals(*_joined(plan.table, highs))
    arrow.require(len(index) == len(names) and first_negative(least) is None and first_above(least, most) is None)
    agents.index, agents.agent_places = index, column(np.arange(line, line + len(names)))
    agents.decimal_intervals = least, most
    agents.groups = {agent: label for agent, label in enumerate(groups) if label}
