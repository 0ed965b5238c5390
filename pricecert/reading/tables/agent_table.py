"""Tables with a row for each agent."""

from collections.abc import Iterator, Mapping, Sequence

from pricecert.reading.network import Network, find_name, is_number, plain
from pricecert.reading.options import Options
from pricecert.reading.problems import Problem, listed, naming
from pricecert.reading.tables.cell_numbers import CellNumbers
from pricecert.reading.tables.opening import open_table
from pricecert.reading.tables.table import Row, cell, name_in
from pricecert.reading.text import file_name, read_bytes
from verifier.files import PathLike

Synonyms = Mapping[str, Sequence[str]]

_ID = ("id", "agent", "agentid", "node", "nodeid", "name", "label", "user", "userid", "customer", "buyer")
_FIELDS = {"low": ("low", "lower", "lo", "min"), "high": ("high", "upper", "hi", "max"), "group": ("group",)}


class AgentRows:
    """The rows of a table whose columns are `id` and some of `fields`, each under any of its synonyms.

    Without a header, the columns come in that order. A field called `group` is text; the rest are numbers.
    """

    def __init__(self, path: PathLike, options: Options, fields: Synonyms) -> None:
        self._fields = {"id": _ID, **fields}
        self._table = open_table(read_bytes(path), file_name(path), options, self._is_header)
        if not self._table.head:
            raise Problem("the table is empty")
        self.header = self._table.find_header(self._is_header)
        self.columns = self._by_position() if self.header is None else self._by_name(self.header)
        numeric = [column for field, column in self.columns.items() if field not in ("id", "group")]
        self.numbers: CellNumbers = self._table.numbers(numeric)

    def _is_header(self, cells: Sequence[str]) -> bool:
        names = set(map(plain, cells))
        found = sum(not names.isdisjoint(synonyms) for synonyms in self._fields.values())
        return found + (cells[:1] == [""]) >= 2 and found > 0

    def _by_name(self, header: Row) -> dict[str, int]:
        line, names = header
        columns = {}
        for field, synonyms in self._fields.items():
            found = (find_name(synonym, names, line) for synonym in synonyms)
            if (column := next((at for at in found if at is not None), None)) is not None:
                columns[field] = column
        if "id" not in columns:
            if names[0] or self._table.margin:
                raise Problem(f"no column is called 'id'; the header has {listed(names)}", line)
            columns["id"] = 0  # pandas and R leave the heading of the row names empty
        return columns

    def _by_position(self) -> dict[str, int]:
        margin, (line, first) = self._table.margin, self._table.head[0]
        if not is_number(cell(first, margin + 1)):
            cause = f"expected a header with the columns {listed(self._fields)}, but found {listed(first)}"
            raise Problem(cause, line)
        return {field: at for at, field in enumerate(self._fields, margin)}

    def __iter__(self) -> Iterator[tuple[str, Row]]:
        for row in self._table.rows() if self.header is None else self._table.body(self.header):
            if self.header is None and len(row[1]) > self._table.margin + len(self._fields):
                raise Problem(f"with no header, the only columns are {listed(self._fields)}", row[0])
            yield name_in(row, self.columns["id"], "id"), row


def read_agents(path: PathLike, options: Options) -> Network:
    """The table of `--agents`, as a network without edges."""
    with naming(file_name(path)):
        rows, agents = AgentRows(path, options, _FIELDS), Network(file_name(path), "an agent table", options)
        agents.parse = rows.numbers
        low, high, group = map(rows.columns.get, _FIELDS)
        if rows.header is not None and (low is None) != (high is None):
            cause = f"no column is called '{'low' if low is None else 'high'}'"
            raise Problem(f"{cause}; the header has {listed(rows.header[1])}", rows.header[0])
        for name, row in rows:
            line, cells = row
            label = name_in(row, group, "group") if group is not None and cell(cells, group) else None
            agents.add_valued_agent(name, cell(cells, low), cell(cells, high), label, line)
        return agents
