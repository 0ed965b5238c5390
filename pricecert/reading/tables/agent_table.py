"""Tables with a row for each agent."""

from collections.abc import Container, Iterator, Mapping, Sequence

from pricecert.reading.choices import unread_numbers
from pricecert.reading.network import Network
from pricecert.reading.options import Options, TableSource
from pricecert.reading.problems import Problem, listed, naming
from pricecert.reading.tables.bulk import add_agents
from pricecert.reading.tables.cell_numbers import CellNumbers
from pricecert.reading.tables.opening import open_table, source_name
from pricecert.reading.tables.table import Row, cell, column_of, first_number, name_in
from pricecert.reading.words import counts_rows, find_name, is_number, plain
from verifier.errors import quote

Synonyms = Mapping[str, Sequence[str]]

_ID = ("id", "agent", "agentid", "node", "nodeid", "name", "label", "user", "userid", "customer", "buyer")
_FIELDS = {"low": ("low", "lower", "lo", "min"), "high": ("high", "upper", "hi", "max"), "group": ("group",)}
_ONE_VALUE = {"value": ("value", "valuation", "values", "wtp", "willingnesstopay")}


class AgentRows:
    """The rows of a table whose columns are `id` and some of `fields`, each under any of its synonyms.

    Without a header, the columns come in that order. A field called `group` is text; the rest are numbers.
    The ids are in the column `id_column`; else in the one with a usual heading; else in the one that holds
    the most of the `known` ids.
    """

    def __init__(
        self,
        source: TableSource,
        options: Options,
        fields: Synonyms,
        id_column: str | None = None,
        known: Container[str] = (),
        origin: str | None = None,
    ) -> None:
        self._fields = {"id": _ID, **fields}
        self.table = open_table(source, origin or source_name(source), options, self._is_header)
        if not self.table.head:
            raise Problem("the table is empty")
        self.header = self.table.find_header(self._is_header) or self._first_row_if_header()
        self.columns = self._by_position() if self.header is None else self._by_name(self.header)
        if id_column is not None:
            self.columns["id"] = self.table.column("--agent-id", id_column, self.header)
        elif self.header is not None:
            self.columns["id"] = self._id_column(self.header, known)
        numeric = [column for field, column in self.columns.items() if field not in ("id", "group")]
        self.numbers: CellNumbers = self.table.numbers(numeric)

    def _named_fields(self, cells: Sequence[str]) -> list[str]:
        names = set(map(plain, cells))
        return [field for field, synonyms in self._fields.items() if not names.isdisjoint(synonyms)]

    def _is_header(self, cells: Sequence[str]) -> bool:
        found = len(self._named_fields(cells))
        return found + (cells[:1] == [""]) >= 2 and found > 0

    def _first_row_if_header(self) -> Row | None:
        """One known heading is enough in the first row of several cells, if it has no number."""
        first = next((row for row in self.table.head if len(row[1]) > self.table.margin + 1), self.table.head[0])
        return first if set(self._named_fields(first[1])) - {"id"} and not any(map(is_number, first[1])) else None

    def _by_name(self, header: Row) -> dict[str, int]:
        line, names = header
        columns = {}
        for field, synonyms in self._fields.items():
            found = (find_name(synonym, names, line) for synonym in synonyms)
            if (column := next((at for at in found if at is not None), None)) is not None:
                columns[field] = column
        return columns

    def _id_column(self, header: Row, known: Container[str]) -> int:
        (line, names), rows = header, self.table.head_below(header)
        taken = [column for field, column in self.columns.items() if field != "id"]
        others = [at for at in range(self.table.margin, len(names)) if at not in taken]
        matches = {at: len({name for name in column_of(rows, at) if name in known}) for at in others}
        best = max(others, key=matches.__getitem__, default=None)
        if (named := self.columns.get("id")) is not None:
            if best is not None and matches[best] == len(rows) and not matches.get(named):
                advice = f"--agent-id {quote(names[best]) if names[best] else best + 1} names the column that does"
                self.table.warn(f"the column {quote(names[named])} holds none of the network's ids; {advice}")
            return named
        # pandas and R leave the heading of the row names empty.
        if best is not None and (len(others) == 1 or not names[best]):
            return best
        if best is None or not matches[best] or list(matches.values()).count(matches[best]) > 1:
            advice = "; name the column of the ids with --agent-id" if others and "low" in self._fields else ""
            raise Problem(f"no column is called 'id'; the header has {listed(names)}{advice}", line)
        self.table.warn(f"the ids are read from the column {quote(names[best])}; otherwise give --agent-id")
        return best

    def _by_position(self) -> dict[str, int]:
        margin, (line, first) = self.table.margin, self.table.head[0]
        fields = [field for field in self._fields if field != "value"]
        if not first[margin] or not is_number(cell(first, margin + 1)) or self._numbers_columns(first):
            raise Problem(f"expected a header with the columns {listed(fields)}, but found {listed(first)}", line)
        if "value" in self._fields and all(len(cells) == margin + 2 for _, cells in self.table.head):
            fields = ["id", "value"]
        return {field: at for at, field in enumerate(fields, margin)}

    def _numbers_columns(self, first: list[str]) -> bool:
        """Whether the row is the 0, 1, 2 that pandas writes above unnamed columns, with names below it."""
        ids = column_of(self.table.head_below(self.table.head[0]), 0)
        return first[0] == "0" and counts_rows(first) and bool(ids) and not any(map(is_number, ids))

    def __iter__(self) -> Iterator[tuple[str, Row]]:
        for row in self.table.rows() if self.header is None else self.table.body(self.header):
            if self.header is None and len(row[1]) > self.table.margin + len(self.columns):
                raise Problem(f"with no header, the only columns are {listed(self.columns)}", row[0])
            yield name_in(row, self.columns["id"], "id"), row


def read_agents(source: TableSource, options: Options, known: Container[str]) -> Network:
    """The table of `--agents`, as a network without edges. `known` holds the network's ids."""
    origin = source_name(source, "the agents' DataFrame")
    with naming(origin):
        rows = AgentRows(source, options, _FIELDS | _ONE_VALUE, options.agent_id, known, origin)
        agents = Network(origin, "an agent table", options)
        agents.parse = rows.numbers
        low, high, group = map(rows.columns.get, _FIELDS)
        if rows.header is not None and (low is None) != (high is None):
            cause = f"no column is called '{'low' if low is None else 'high'}'"
            raise Problem(f"{cause}; the header has {listed(rows.header[1])}", rows.header[0])
        if low is None:
            low = high = rows.columns.get("value")
        if rows.header is not None:
            body, used = rows.table.head_below(rows.header), (rows.columns["id"], low, high, group)
            others = [(name, first_number(body, at)) for at, name in enumerate(rows.header[1]) if at not in used]
            if unread := unread_numbers(others):
                agents.warn(f"the numbers under {listed(unread)} are not read")
        ids = rows.columns["id"]
        if (
            low is not None
            and high is not None
            and add_agents(rows.table, agents, rows.header, (ids, low, high, group))
        ):
            return agents
        for name, row in rows:
            line, cells = row
            label = name_in(row, group, "group") if group is not None and cell(cells, group) else None
            agents.add_valued_agent(name, cell(cells, low), cell(cells, high), label, line)
        rows.table.warn_of_long_ids(agents.index)
        return agents
