"""The plan of an edge list: the columns of the ends, the direction, the kind of tie and the weight."""

import re

from pricecert.reading.cells import (
    MISSING_MARKS,
    are_times,
    are_truths,
    counts_rows,
    is_date,
    is_missing,
    is_number,
    is_time,
)
from pricecert.reading.headings import find_weight, plain, words_of
from pricecert.reading.problems import Problem, listed
from pricecert.reading.tables.edge_ends import REFERRER, find_ends, first_column
from pricecert.reading.tables.edge_header import guessed_header, is_made_up
from pricecert.reading.tables.lookalikes import refuse_other_tables, says_edge_list
from pricecert.reading.tables.plan import Plan
from pricecert.reading.tables.table import Column, Row, Table, cell
from verifier.errors import quote

ONE_WAY_WORDS = {"directed", "true", "yes", "1"}

_BOTH_WAYS = {"undirected", "mutual", "bidirectional"}
_DIRECTIONS = {"type": _BOTH_WAYS, "edgetype": _BOTH_WAYS, "direction": _BOTH_WAYS, "directed": {"false", "no", "0"}}
TIE = re.compile(r"(is|has|are)?(tied?|edge|link(ed)?|connect(ed|ion)|friends?(hip)?|knows|follows|exists|present)")
_RELATION = re.compile(
    "type|kind|relation(ship)?|interaction|layer|network|tie|channel|mode|medium|platform|category|sign|direction"
)


class EdgePlan(Plan):
    """`named` is the header, if its headings tell the ends."""

    def __init__(self, table: Table, named: Row | None) -> None:
        super().__init__(table, named or guessed_header(table))
        self.has_headings = self.header is not None and not is_made_up(self.headings)
        self.first = first_column(self)
        if named is None and not says_edge_list(table):
            refuse_other_tables(self, self.first)
        self.source, self.targets, assumption = find_ends(self)
        if assumption:
            table.warn(assumption)
        self.roles = {"source": self.source} | {f"target {at}": at for at in self.targets}
        self.both_ways: set[str] = set()  # what the column of the direction holds for an undirected edge
        for role, rule in ("direction", _direction), ("weight", _weight), ("relation", _relation):
            if (column := rule(self)) is not None:
                self.roles[role] = column
        self.weight = self.roles.get("weight")
        self.marks_ties = self.weight is not None and are_truths(self.column(self.weight))
        self.lister, self.float_ids = _lister(self), _float_ids(self)
        # What stands for nobody. Nominations and referrals have gaps by nature, so there `NA` is one too.
        self.gaps = {""} if self.lister is None else MISSING_MARKS - set(filter(None, self.column(self.lister)))

    def has_attributes(self) -> bool:
        """As NetworkX writes them."""
        return self.header is None and cell(self.table.head[0][1], 2).startswith("{")

    def directions(self) -> set[str]:
        """Once the rows are read: what the column of the direction holds."""
        return set(map(str.lower, self.seen[self.roles["direction"]])) - {""} if "direction" in self.roles else set()

    def weight_from(self) -> str | None:
        if self.weight is None:
            return None
        name = self.name(self.weight)
        return f"column {name}" + f" of {self.table.width}" * name.isdigit()


def names_relations(heading: str) -> bool:
    return any(map(_RELATION.fullmatch, [plain(heading), *words_of(heading)]))


def _direction(plan: EdgePlan) -> int | None:
    """The column that may mark an edge as undirected, as Gephi's Type does."""
    names = list(map(plain, plan.free_headings()))
    for heading, both_ways in _DIRECTIONS.items():
        if heading in names:
            plan.both_ways = both_ways
            return names.index(heading)
    return None


def _relation(plan: EdgePlan) -> int | None:
    """The column that holds the kind of tie that --relation asks for."""
    wanted = plan.options.relation
    if wanted in (None, "all"):
        return None
    others = [at for at in range(plan.table.width) if at in plan.free() or at == plan.roles.get("direction")]
    named = [at for at in others if names_relations(cell(plan.headings, at))]
    for at in dict.fromkeys(named + others):
        if any(cell(cells, at) == wanted for _, cells in plan.table.rows(plan.last_header_line)):
            return at
    kinds = listed(dict.fromkeys(text for at in named or others for text in plan.column(at) if text))
    raise Problem(f"no relation is called {quote(wanted)}; there are {kinds or 'none'}")


def _weight(plan: EdgePlan) -> int | None:
    if plan.options.weight is not None:
        return plan.find("--weight", plan.options.weight)
    if plan.options.unweighted or plan.has_attributes() or len(plan.targets) > 1:
        return None
    if not plan.has_headings:
        return _weight_by_position(plan)
    if (named := find_weight(plan.free_headings(), plan.line)) is not None:
        return named
    for column in map(plan.column, plan.free()):
        if TIE.fullmatch(plain(column.heading)) and are_truths(column):
            return column.at
        if column.heading == "0" and column.at == plan.table.width - 1 and column.all_numbers():
            plan.table.warn("the counts that pandas heads '0' are read as the weights; otherwise give --unweighted")
            return column.at
    return None


def _weight_by_position(plan: EdgePlan) -> int | None:
    """The first column after the row numbers that is not an end, if it holds what a weight can be."""
    columns = [plan.column(at) for at in plan.free() if at >= plan.first]
    if columns and columns[0].at < min(plan.roles.values()) and len(columns[0]) > 1 and counts_rows(columns[0]):
        del columns[0]
    if columns and plan.options.relation in columns[0] and columns[0].no_numbers():
        del columns[0]
    if not columns or not any(columns[0]):
        return None
    _doubt_weight(plan, columns[0], [column.at for column in columns[1:] if _holds_amounts(column)])
    return columns[0].at


def _holds_amounts(column: Column) -> bool:
    return not column.no_numbers() and not are_times(column)


def _doubt_weight(plan: EdgePlan, column: Column, rivals: list[int]) -> None:
    number, filled = column.at + 1, list(filter(None, column))
    line = plan.head[column.index(filled[0])][0]
    advice = "give --unweighted" + (f", or --weight {rivals[0] + 1} for the numbers there" if rivals else "")
    would_be = f"column {number} would be the weight, but it holds"
    if all(text.isalpha() and not is_missing(text) for text in filled) and not are_truths(filled):
        raise Problem(f"{would_be} {quote(filled[0])}; if each row is still one edge, {advice}", line)
    if not are_times(filled):
        if column.at < min(plan.roles.values()):
            plan.table.warn(f"column {number}, before the ends, is read as the weight; otherwise {advice}")
        return
    round_sums = len(set(filled)) > 1 and all(text.endswith("000000") for text in filled)
    if any(map(is_time, filled)) and not round_sums:
        if is_number(filled[0]) and not is_date(filled[0]):
            advice += f"; if they really are weights, give --weight {number}"
        raise Problem(f"{would_be} times, such as {quote(filled[0])}; {advice}", line)
    plan.table.warn(f"column {number} is read as the weight, but may hold dates, such as {filled[0]}; if so, {advice}")


def _lister(plan: EdgePlan) -> int | None:
    """In nominations and referrals, the column of the agent whose row it is."""
    if len(plan.targets) > 1:
        return plan.source
    return plan.targets[0] if REFERRER.fullmatch(plain(cell(plan.headings, plan.source))) else None


def _float_ids(plan: EdgePlan) -> list[int]:
    """The ends in which pandas, for the sake of a gap, has written 7.0 for the 7 of another end."""
    ends = {at: set(plan.column(at)) - MISSING_MARKS for at in (plan.source, *plan.targets)}
    if not any(names and all(map(str.isdigit, names)) for names in ends.values()):
        return []
    return [at for at, names in ends.items() if all(re.fullmatch(r"-?[0-9]+\.0", name) for name in names)]
