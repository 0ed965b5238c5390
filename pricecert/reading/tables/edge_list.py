"""A table with a row for each edge, or for each agent and those whom it names."""

import re
from collections import defaultdict
from collections.abc import Iterator

from pricecert.reading.cells import MISSING_MARKS, is_missing, is_zero, truth
from pricecert.reading.network import Edge, Network
from pricecert.reading.problems import Problem, counted
from pricecert.reading.tables.attributes import parse_attributes
from pricecert.reading.tables.bulk import add_edges
from pricecert.reading.tables.edge_doubts import review
from pricecert.reading.tables.edge_plan import ONE_WAY_WORDS, EdgePlan
from pricecert.reading.tables.table import Row, Table, cell, checked_name, name_in
from verifier.errors import quote

_SAYS_UNDIRECTED = re.compile(r"%\s*sym\b|[#%]\s*undirected\b", re.IGNORECASE)
_SAYS_DIRECTED = re.compile(r"%\s*asym\b|[#%]\s*directed\b", re.IGNORECASE)

Pair = tuple[int, str, str, list[str]]  # a line, a source, a target, and the cells of the row


def read_edge_list(table: Table, named: Row | None) -> Network:
    """`named` is the header, if its headings tell the ends."""
    if any(re.match(r"%\s*bip\b", remark) for remark in table.remarks):
        raise Problem("a bipartite KONECT file numbers each side from 1; give the two sides different ids")
    plan = EdgePlan(table, named)
    kind = "a list of nominations" if len(plan.targets) > 1 else "an edge list"
    where = f"header on line {plan.line}" if plan.header else "no header"
    network = Network(table.origin, f"{kind} ({table.layout}, {where})", table.options)
    network.lists_agents, network.can_split, network.weight_from = False, not plan.has_attributes(), plan.weight_from()
    network.parse = numbers = plan.numbers("weight")
    undirected = any(map(_SAYS_UNDIRECTED.match, table.remarks))
    if plan.has_attributes():
        network.add_edges_with_attributes(_networkx_edges(network, plan, undirected))
    elif not add_edges(plan, network, undirected):
        _add_rows(network, plan, undirected)
    review(plan, network)
    marked = not ONE_WAY_WORDS.isdisjoint(plan.directions())
    network.says_direction = marked or plan.lister is not None or any(map(_SAYS_DIRECTED.match, table.remarks))
    network.currency, network.unread, network.headings = plan.currency(numbers), plan.unread_note(), plan.headings
    return network


def _add_rows(network: Network, plan: EdgePlan, undirected: bool) -> None:
    index, weight, direction = network.index, plan.weight, plan.roles.get("direction")
    marks = MISSING_MARKS.union(plan.options.marks_for_nobody())
    selects = plan.marks_ties or "relation" in plan.roles
    left_out: defaultdict[str, list[int]] = defaultdict(list)  # the lines, by the reason
    for line, source, target, cells in _pairs(plan):
        if (source in marks or target in marks) and _lacks_an_end(plan, line, source, target, cells):
            for name in {source, target} - marks:
                network.mention(checked_name(name, "id", line), line)
            if plan.lister is None:
                left_out["an end missing"].append(line)
            continue
        if (start := index.get(source)) is None:
            start = network.add_agent(checked_name(source, "source", line), line)
        if (end := index.get(target)) is None:
            end = network.add_agent(checked_name(target, "target", line), line)
        value = "1" if weight is None else cells[weight]
        if selects:
            if "relation" in plan.roles and cells[plan.roles["relation"]] != plan.options.relation:
                continue
            if plan.marks_ties and not _is_tie(value, plan, line):
                left_out[f"FALSE or the like in {plan.weight_from()}"].append(line)
                continue
            value = "1" if plan.marks_ties else value
        both_ways = undirected or (direction is not None and cells[direction].lower() in plan.both_ways)
        network.add_edge(start, end, value, line, both_ways)
    for reason, lines in left_out.items():
        network.warn(f"no edge is read from {counted(len(lines), 'row')} with {reason} (the first: line {lines[0]})")


def _pairs(plan: EdgePlan) -> Iterator[Pair]:
    rows, separator = plan.rows(), plan.options.split
    if plan.header is None and plan.options.weight is None and not plan.options.unweighted:
        rows = _evenly_wide(rows, max(plan.roles.values()) + 1, plan.weight is not None)
    if plan.float_ids:
        rows = ((line, _with_whole_ids(cells, plan.float_ids)) for line, cells in rows)
    pairs = _ends_of_rows(rows, plan.source, plan.targets, max(plan.roles.values()) + 1)
    if separator is None:
        return pairs
    return (
        (line, source, target, cells)
        for line, sources, targets, cells in pairs
        for source in _split(sources, separator)
        for target in _split(targets, separator)
    )


def _ends_of_rows(rows: Iterator[Row], source: int, targets: list[int], needed: int) -> Iterator[Pair]:
    """A row is filled up to have the `needed` cells."""
    for line, cells in rows:
        if len(cells) < needed:
            cells = cells + [""] * needed
        for target in targets:
            yield line, cells[source], cells[target], cells


def _evenly_wide(rows: Iterator[Row], needed: int, weighed: bool) -> Iterator[Row]:
    """With no header, an extra cell may be half of a name or of a number, so widths must agree."""
    width = None
    for row in rows:
        width = width or max(needed, len(row[1]) if weighed else 0)
        if len(row[1]) != width and max(len(row[1]), needed) != width:
            cause = f"the row has {len(row[1])} cells where the first has {width}"
            raise Problem(f"{cause}; make the rows alike, or add a header that names the columns", row[0])
        yield row


def _with_whole_ids(cells: list[str], columns: list[int]) -> list[str]:
    return [text[:-2] if at in columns and text.endswith(".0") else text for at, text in enumerate(cells)]


def _split(names: str, separator: str) -> list[str]:
    """They may stand in brackets and quotation marks, as Python and JSON write a list."""
    if separator not in names and not names.startswith("["):
        return [names]
    parts = (part.strip().strip("'\"") for part in names.strip("[]{}").split(separator))
    return list(filter(None, parts)) or [""]


def _lacks_an_end(plan: EdgePlan, line: int, source: str, target: str, cells: list[str]) -> bool:
    """Whether a row with a gap or a mark such as `NA` holds no edge. If it has a weight, it was meant to hold one."""
    weight = cell(cells, plan.weight)
    if source not in plan.gaps and target not in plan.gaps:
        return plan.weight is not None and is_missing(weight) and plan.options.missing is None
    if plan.lister is not None:
        return True
    is_footer = plan.table.text[-1000:].rstrip("\n").endswith("\n" + source)  # a last line with no delimiter
    meant = is_footer or not is_zero(weight) or not any(plan.column(plan.targets[0]))
    if plan.header is None or (meant and (source or target)):
        advice = (
            "fill it in, or take out the row"
            if plan.header
            else "rows may have gaps only under a header, so add one, or give --header if the first row is one"
        )
        raise Problem(f"the {'target' if source else 'source'} is missing; {advice}", line)
    return True


def _is_tie(text: str, plan: EdgePlan, line: int) -> bool:
    if (meaning := truth(text)) is not None:
        return meaning
    if is_missing(text) and plan.options.number("missing") in (0, 1):
        return plan.options.number("missing") == 1
    advice = "fill it in, or give --missing 0" if is_missing(text) else "correct it"
    raise Problem(f"{quote(text)} is neither TRUE nor FALSE, as the rest of {plan.weight_from()} is; {advice}", line)


def _networkx_edges(network: Network, plan: EdgePlan, undirected: bool) -> Iterator[Edge]:
    plan.roles["attributes"] = 2
    for row in plan.table.rows():
        line, cells = row
        source, target = name_in(row, plan.source, "source"), name_in(row, plan.targets[0], "target")
        network.mention(source, line)
        network.mention(target, line)
        if len(cells) > 3:
            raise Problem("expected two names and {attributes}; a name may hold the delimiter", line)
        yield source, target, parse_attributes(cell(cells, 2) or "{}", line), undirected, line
