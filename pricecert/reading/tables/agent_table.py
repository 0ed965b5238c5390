"""The table of `--agents`, with a row for each agent."""

from collections.abc import Collection

from pricecert.reading.cells import counts_rows
from pricecert.reading.headings import unread_numbers
from pricecert.reading.network import Network
from pricecert.reading.options import Options, TableSource
from pricecert.reading.problems import Problem, listed, naming
from pricecert.reading.tables import by_headings
from pricecert.reading.tables.bulk import add_agents
from pricecert.reading.tables.by_headings import GROUP, HIGH, ID, LOW, VALUE
from pricecert.reading.tables.opening import source_name
from pricecert.reading.tables.plan import Plan
from pricecert.reading.tables.table import cell, name_in

_VOCABULARY = {"id": ID, "low": LOW, "high": HIGH, "group": GROUP, "value": VALUE}
_NAME_THEM = "name the columns with --low and --high, or with --group"


def read_agents(source: TableSource, options: Options, known: Collection[str]) -> Network:
    """As a network without edges. `known` holds the ids of the network that it goes with."""
    origin = source_name(source, "the agents' DataFrame")
    with naming(origin):
        plan, agents = (
            _plan(source, origin, options.for_side_table(), known),
            Network(origin, "an agent table", options),
        )
        agents.parse = numbers = plan.numbers("low", "high", "value")
        low, high = (plan.roles.get(end, plan.roles.get("value")) for end in ("low", "high"))
        group = plan.roles.get("group")
        if low is None or high is None or not add_agents(plan, agents, low, high):
            for row in plan.rows():
                (line, cells), name = row, name_in(row, plan.roles["id"], "id")
                label = name_in(row, group, "group") if group is not None and cell(cells, group) else None
                agents.add_valued_agent(name, cell(cells, low), cell(cells, high), label, line)
        if rivals := unread_numbers(plan.examples(plan.unread())):
            advice = "; if they are values, name them with --low and --high" * (low is None)
            agents.warn(f"the numbers under {listed(rivals)} are not read{advice}")
        elif plan.roles.keys() == {"id"} and plan.unread():
            agents.warn(f"only the ids are read; to read more, {_NAME_THEM}")
        plan.table.warn_of_long_ids(agents.index)
        agents.currency, agents.gives_values = plan.currency(numbers), low is not None
        by_headings.describe(plan, agents.form)
        return agents


def _plan(source: TableSource, origin: str, options: Options, known: Collection[str]) -> Plan:
    named = {"id": ("--agent-id", options.agent_id), "group": ("--group", options.group)}
    named |= {"low": ("--low", options.low), "high": ("--high", options.high)}
    given = {role: option for role, option in named.items() if option[1] is not None}
    plan = by_headings.plan(source, origin, options, _VOCABULARY, given, known)
    if plan.header is None and given.keys() - {"id"}:
        plan.roles.setdefault("id", plan.table.margin)
    elif plan.header is None:
        _refuse_numbered_columns(plan)
        two_columns = plan.table.width == plan.table.margin + 2
        by_headings.by_order(plan, ["id", "value"] if two_columns else ["id", "low", "high", "group"])
    elif not plan.roles and len(plan.free()) > 1 and not any(plan.column(at).meets(known) for at in plan.free()):
        raise Problem(
            f"expected a header with the columns 'id', 'low' and 'high', but found {listed(plan.headings)}", plan.line
        )
    if not plan.roles.keys().isdisjoint(["low", "high"]):
        plan.roles.pop("value", None)
    by_headings.require_both_ends(plan, "--{} COLUMN")
    if plan.header and "id" not in given:
        plan.roles["id"] = by_headings.find_ids(plan, known, "name the column of the ids with --agent-id")
    by_headings.skip_further_header(plan, known)
    return plan


def _refuse_numbered_columns(plan: Plan) -> None:
    """pandas writes 0, 1, 2 above unnamed columns, which would pass for an agent."""
    (line, first), ids = plan.head[0], plan.column(0)
    del ids[0]
    if first[0] == "0" and counts_rows(first) and ids and ids.no_numbers():
        raise Problem(f"expected a header with the columns 'id', 'low' and 'high', but found {listed(first)}", line)
