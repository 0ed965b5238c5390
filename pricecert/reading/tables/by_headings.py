"""The plan of a table that lists agents, answers or prices: an option or a heading gives each column its role."""

from collections.abc import Container, Mapping, Sequence

from pricecert.reading.bands import is_band
from pricecert.reading.cells import is_missing, is_number, is_whole
from pricecert.reading.headings import Headings, is_person, plain
from pricecert.reading.options import Options, TableSource
from pricecert.reading.problems import Problem, listed
from pricecert.reading.tables.opening import open_table
from pricecert.reading.tables.plan import Plan
from pricecert.reading.tables.table import Row, Table, cell

_WORTH = "(?:wtp|willingnesstopay|values?|valuation|reservation|price|bound|limit|end|band|bin|range|estimate)"
ID = Headings(("id", "agent", "agentid", "node", "nodeid", "name", "label", "user", "userid", "customer", "buyer"))
LOW = Headings(("low", "lower", "lo", "min"), f"{_WORTH}*(low(er|est)?|lo|min(imum)?|lb){_WORTH}*|{_WORTH}+from")
HIGH = Headings(("high", "upper", "hi", "max"), f"{_WORTH}*(high(er|est)?|upper|hi|max(imum)?|ub){_WORTH}*|{_WORTH}+to")
VALUE = Headings(("value", "valuation", "values", "wtp", "willingnesstopay"), "reservation(price|value)")
GROUP = Headings(("group",), "(customer|market|user|price|buyer)?(group|segment)s?(name|id|label)?")

Vocabulary = Mapping[str, Headings]
Given = Mapping[str, tuple[str, object]]  # for each role, an option and the column that it names

_TEXT_ROLES = ("id", "group")


def plan(
    source: TableSource,
    origin: str,
    options: Options,
    vocabulary: Vocabulary,
    given: Given,
    known: Container[str] = (),
    enough: int = 2,
) -> Plan:
    """A row that names `enough` roles is the header. `known` holds the agents, whose rows are no headers."""
    wanted = {plain(str(column)) for _, column in given.values() if not is_whole(str(column))}

    def is_header(cells: Sequence[str]) -> bool:
        if wanted and wanted <= set(map(plain, cells)):
            return True
        found = len(_roles_named(cells, vocabulary))
        return found > 0 and found + (cells[:1] == [""]) >= enough

    table = open_table(source, origin, options, is_header)
    if not table.head:
        raise Problem("the table is empty")
    if (header := table.find_header(is_header)) is None:
        table = table.without_title()
        header = _first_row_if_header(table, vocabulary, given, known)
    plan = Plan(table, header)
    plan.roles = {role: plan.find(*option) for role, option in given.items()}
    for role, headings in vocabulary.items():
        if role not in plan.roles and (at := headings.find_usual(plan.free_headings(), plan.line)) is not None:
            plan.roles[role] = at
    plan.roles |= _by_other_headings(plan, vocabulary)
    return plan


def _roles_named(cells: Sequence[str], vocabulary: Vocabulary) -> set[str]:
    words = [text for text in cells if not is_number(text)]
    return {role for role, headings in vocabulary.items() if any(map(headings.fit, words))}


def _first_row_if_header(table: Table, vocabulary: Vocabulary, given: Given, known: Container[str]) -> Row | None:
    """It is one if it has words where the numbers belong, and names no agent."""
    first = table.head[0]
    numbered = [str(column) for role, (_, column) in given.items() if role not in _TEXT_ROLES]
    if not all(map(is_whole, numbered)) or table.options.header:
        return first
    cells = [cell(first[1], int(column) - 1) for column in numbered] or first[1]
    if any(map(is_number, cells)) or any(map(is_band, cells)) or all(map(is_missing, cells)):
        return None
    return first if _roles_named(first[1], vocabulary) or not any(text in known for text in first[1]) else None


def _by_other_headings(plan: Plan, vocabulary: Vocabulary) -> dict[str, int]:
    """Such as `wtp_low` and `wtp_high`. Those count only as a pair, and only if no usual heading names the value."""
    names = plan.free_headings()
    found = {role: headings.find_other(names) for role, headings in vocabulary.items() if role not in plan.roles}
    roles = {role: at for role, at in found.items() if at is not None}
    pair = {"low", "high"}
    if not pair <= {*roles, *plan.roles} or ("value" in plan.roles and pair.isdisjoint(plan.roles)):
        return {role: at for role, at in roles.items() if role not in pair}
    return roles


def require_both_ends(plan: Plan, advice: str) -> None:
    """`advice` has a place for the role that is lacking."""
    for role, other in ("low", "high"), ("high", "low"):
        if other in plan.roles and role not in plan.roles:
            cause = f"no column is called '{role}'; the header has {listed(plan.headings)}"
            raise Problem(f"{cause}; give {advice.format(role)}", plan.line or None)


def find_ids(plan: Plan, known: Container[str], advice: str) -> int:
    """The column with a usual heading, unless only another holds the `known` ids; else the one that holds most."""
    matches = {at: len({name for name in plan.column(at) if name in known}) for at in plan.free()}
    best = max(matches, key=matches.__getitem__, default=None)
    if (named := plan.roles.get("id")) is not None:
        if best is None or not 0 < matches[best] == len(plan.head) or any(name in known for name in plan.column(named)):
            return named
    elif best is not None and (len(matches) == 1 or not cell(plan.headings, best)):
        return best  # pandas and R leave the heading of the row names empty
    elif best is None or not matches[best] or list(matches.values()).count(matches[best]) > 1:
        raise Problem(f"no column is called 'id'; the header has {listed(plan.headings)}; {advice}", plan.line)
    if named is not None or not is_person(plan.headings[best]):
        plan.table.warn(
            f"the ids are read from column {plan.name(best)}, which holds the network's; otherwise {advice}"
        )
    return best


def skip_further_header(plan: Plan, known: Container[str] = ()) -> None:
    """A row of questions or units under the header has words in every column of numbers."""
    numeric = [at for role, at in plan.roles.items() if role not in _TEXT_ROLES]
    for line, cells in plan.head[:1] if plan.header and numeric and len(plan.head) > 1 else ():
        texts = [cell(cells, at) for at in numeric]
        worded = not all(map(is_missing, texts)) and not any(map(str.isdigit, "".join(texts)))
        if worded and not any(text in known for text in cells) and any(map(is_number, plan.head[1][1])):
            plan.last_header_line = line


def describe(plan: Plan, kind: str, always: bool = False) -> None:
    """A line for the summary, unless every column is read and is headed by the name of its role."""
    if always or plan.unread() or any(plain(cell(plan.headings, at)) != role for role, at in plan.roles.items()):
        roles = (
            f"{role} from column {plan.name(plan.roles[role])}"
            for role in sorted(plan.roles, key=plan.roles.__getitem__)
        )
        plan.options.note(f"Read {plan.table.origin} as {kind}: {', '.join(roles)}.{plan.unread_note()}")


def by_order(plan: Plan, roles: Sequence[str]) -> None:
    """With no header, the columns that no option has named come in this order, and there are no others."""
    (line, first), margin = plan.head[0], plan.table.margin
    if not first[margin] or not is_number(cell(first, margin + 1)):
        raise Problem(f"expected a header with the columns {listed(roles)}, but found {listed(first)}", line)
    plan.roles |= zip((role for role in roles if role not in plan.roles), plan.free(), strict=False)
    plan.widest = margin + len(roles)
