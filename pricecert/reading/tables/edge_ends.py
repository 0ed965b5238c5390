"""Which columns of an edge list hold the ends. Each rule gives its answer, or None to leave it to the next."""

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from pricecert.reading.cells import MISSING_MARKS, are_times, counts_rows, is_number
from pricecert.reading.headings import WEIGHT_NAMES, bare, is_dated, is_numbering, is_person, plain, words_of
from pricecert.reading.problems import Problem, listed
from pricecert.reading.tables.plan import Plan
from pricecert.reading.tables.table import Column, cell

SOURCE = re.compile(r"(source|from|src|sender|influencer|origin)(node)?(id|name)?")
TARGET = re.compile(r"(target|to|dst|dest|destination|tgt|receiver|recipient|influenced)(node)?(id|name)?")
REFERRER = re.compile(
    r"((referred|invited|recruited|recommended|influenced|introduced|sponsored)by|referr?er|referring|inviter|recruiter)"
    r"(user|customer|member)?(id|name|email)?"
)

_REFERRED = re.compile("(referee|referred|invitee|invited|recruit)(user|customer|member)?(id|name|email)?")
_AGENT_WORDS = {"node", "vertex", "id", "name", "key", "agent", "account", "member", "email", "buyer", "client"}
_NOMINEE = re.compile("friend|nomin|alter|advis|advice|peer|colleague|named|choice")
_ORDINAL = re.compile(r"[0-9]+(?:st|nd|rd|th)?(?!.*[0-9])|^(?:first|second|third|fourth|fifth|best)|[ _.][a-h]$", re.I)


class Ends(NamedTuple):
    source: int
    targets: list[int]  # several in a list of nominations
    assumption: str = ""  # for a warning


def find_ends(plan: Plan) -> Ends:
    return by_option(plan) or by_telling_headings(plan) or by_position(plan)


def by_telling_headings(plan: Plan) -> Ends | None:
    return by_usual_headings(plan) or as_referrals(plan) or as_nominations(plan) or by_paired_headings(plan)


def by_option(plan: Plan) -> Ends | None:
    """The target may be the word that numbered columns share, as `friend` in `friend1` and `friend2`."""
    if plan.options.ends is None:
        return None
    source, target = plan.options.ends
    exact = list(map(plain, plan.headings)).count(plain(target)) == 1
    series = None if exact else numbered_series(plan.headings).get(plain(target))
    ends = Ends(plan.find("--ends", source), series or [plan.find("--ends", target)])
    if ends.source in ends.targets:
        raise Problem("--ends names one column twice")
    return ends


def is_nodexl(cells: Sequence[str]) -> bool:
    return {("Vertex", "1"), ("Vertex", "2")} <= {tuple(text.split()) for text in cells if text.startswith("Vertex")}


def by_usual_headings(plan: Plan) -> Ends | None:
    names = list(map(plain, plan.headings))
    if is_nodexl(plan.headings):
        return Ends(names.index("vertex1"), [names.index("vertex2")])
    sources, targets = _headed(SOURCE, "source", names), _headed(TARGET, "target", names)
    return Ends(sources[0], targets) if len(sources) == len(targets) == 1 else None


def _headed(pattern: re.Pattern[str], best: str, names: list[str]) -> list[int]:
    found = [at for at, name in enumerate(names) if pattern.fullmatch(name)]
    return [at for at in found if names[at] == best] or found


def as_referrals(plan: Plan) -> Ends | None:
    """`customer,referred_by`. Among further columns, a `referrer` may as well be a web site."""
    found = [at for at, heading in enumerate(plan.headings) if REFERRER.fullmatch(plain(heading))]
    if len(found) != 1 or _stand_beside_ends(plan, found):
        return None
    referrers, first = plan.column(found[0]), first_column(plan)
    for column in map(plan.column, plan.free()):
        if _REFERRED.fullmatch(plain(column.heading)):
            return _one_way(plan, referrers.at, [column.at])
    if referrers.at == first and _names_agents(cell(plan.headings, first + 1)):
        return _one_way(plan, first, [first + 1])
    named = {text.removesuffix(".0") for text in referrers} - MISSING_MARKS
    if (customers := _own_column(plan, [at for at in plan.free() if at != referrers.at], named)) is None:
        return None
    certain = referrers.at <= first + 1 or "by" in words_of(referrers.heading)
    fits = certain or (customers.all_differ() and customers.meets(named))
    return _one_way(plan, referrers.at, [customers.at]) if fits else None


def as_nominations(plan: Plan) -> Ends | None:
    """`respondent,friend1,friend2,…`. Two such columns with a weight are rather the ends of an edge."""
    for stem, series in numbered_series(plan.headings).items():
        rows = [[cell(cells, at).removesuffix(".0") for at in series] for _, cells in plan.head]
        named = {name for row in rows for name in row} - MISSING_MARKS
        weighed = len(series) == 2 and any(bare(heading) in WEIGHT_NAMES for heading in plan.headings)
        respondents = _own_column(plan, [at for at in plan.free() if at < series[0]], named)
        if respondents is None or weighed or named <= {"0", "1"} or _stand_beside_ends(plan, series):
            continue
        if _NOMINEE.search(stem):
            alike = respondents.no_numbers() != any(map(is_number, named))
            fits = respondents.meets(named) or (alike and _names_agents(respondents.heading))
        else:
            fits = stem not in ("v", "x") and _are_nominations(respondents, rows, named)
        if fits:
            return _one_way(plan, respondents.at, series)
    return None


def _own_column(plan: Plan, candidates: list[int], named: set[str]) -> Column | None:
    """The column of the agent whose row it is: the one that shares most cells with those who are `named`."""
    columns = (plan.column(at) for at in candidates if _may_head_agents(cell(plan.headings, at)))
    return max(columns, key=lambda col: (len(named.intersection(col)), _names_agents(col.heading)), default=None)


def _may_head_agents(heading: str) -> bool:
    return plain(heading) == "id" or not (is_numbering(heading) or bare(heading) in WEIGHT_NAMES)


def numbered_series(headings: Sequence[str]) -> dict[str, list[int]]:
    """The columns whose headings differ only by a number or the like, under what they share."""
    series = defaultdict(list)
    for at, heading in enumerate(headings):
        if 0 < len(heading) < 200:
            series[plain(_ORDINAL.sub("", heading))].append(at)
    return {stem: columns for stem, columns in series.items() if stem and len(columns) > 1}


def _are_nominations(respondents: Column, rows: list[list[str]], named: set[str]) -> bool:
    """For headings that do not tell. Two full columns are rather an edge's ends, as in `id,node1,node2`."""
    filled = [[name for name in row if name in named] for row in rows]
    if len(rows[0]) == 2 and all(len(row) == 2 for row in filled):
        return False
    known = 2 * len(named.intersection(respondents)) >= min(len(named), len(respondents))
    return known and respondents.all_differ() and all(len(set(row)) == len(row) for row in filled)


def by_paired_headings(plan: Plan) -> Ends | None:
    """Two headings that differ only in the word for the end, as `target_user` and `source_user`, or Neo4j's."""
    sides: defaultdict[tuple[str, ...], dict[str, int]] = defaultdict(dict)
    for at, heading in enumerate(plan.headings):
        side, rest = _side(heading)
        if side and not is_dated(heading, "") and not are_times(plan.column(at)):
            sides[rest].setdefault(side, at)
    first = first_column(plan)
    pairs = [
        Ends(pair["source"], [pair["target"]])
        for rest, pair in sides.items()
        if len(pair) == 2 and (set(pair.values()) == {first, first + 1} or all(map(_names_agents, rest)))
    ]
    if len(pairs) != 1 or _stand_beside_ends(plan, [pairs[0].source, *pairs[0].targets]):
        return None
    return pairs[0]


def _side(heading: str) -> tuple[str, tuple[str, ...]]:
    """The end that one word of a heading names, and its other words. A bare `start` is more often a time."""
    words = [] if re.search("[0-9]", heading) or heading.lower() in ("start", "end") else words_of(heading)
    words = [part for word in words for part in re.split("^(source|target)", word) if part]
    for word in words:
        for side, pattern, of_neo4j in ("source", SOURCE, "start"), ("target", TARGET, "end"):
            if pattern.fullmatch(word) or word == of_neo4j:
                return side, tuple(other for other in words if other != word)
    return "", ()


def _names_agents(heading: str) -> bool:
    return any(is_person(word) or word in _AGENT_WORDS for word in words_of(heading))


def _stand_beside_ends(plan: Plan, columns: list[int]) -> bool:
    """Whether two other columns come first, and are headed as an edge's ends: `user,friend` or `node1,node2`."""
    first = first_column(plan)
    leading = plan.headings[first : first + 2]
    if min(columns) < first + 2:
        return False
    return bool(numbered_series(leading)) or (all(map(is_person, leading)) and "name" not in plain(leading[1]))


def _one_way(plan: Plan, source: int, targets: list[int]) -> Ends:
    if plan.options.reverse or plan.options.undirected:
        return Ends(source, targets)
    way = f"the influence is taken to run from {plan.name(source)} to {plan.names(targets)}"
    return Ends(source, targets, f"{way}; --reverse turns it around")


def by_position(plan: Plan) -> Ends:
    """The first two columns that hold neither row numbers nor times."""
    first, margin = first_column(plan), plan.table.margin
    if plan.header is None:
        numbered = f"column {first} is taken as row numbers; otherwise give --ends SOURCE TARGET"
        return Ends(first, [first + 1], numbered if first > margin else "")
    leading, names = plan.headings[first : first + 2], list(map(plain, plan.headings))
    weighed = set(map(bare, leading)) & {*WEIGHT_NAMES, plain(plan.options.weight) or "weight"}
    misplaced = {*_headed(SOURCE, "source", names), first} != {first}
    misplaced |= {*_headed(TARGET, "target", names), first + 1} != {first + 1}
    if len(leading) < 2 or weighed or misplaced or _side(leading[0])[0] == "target" or _side(leading[1])[0] == "source":
        cause = f"cannot tell the source and the target among {listed(plan.headings)}"
        raise Problem(f"{cause}; name them with --ends SOURCE TARGET", plan.line)
    taken = f"line {plan.line} is taken as a header, with {listed(leading)} as source and target"
    return Ends(
        first, [first + 1], f"{taken}; otherwise give --ends SOURCE TARGET{' or --no-header' * (first == margin)}"
    )


def first_column(plan: Plan) -> int:
    """The first column that holds neither row numbers nor, under a header, times."""
    first = plan.table.margin
    if plan.header is None:
        return first + _counts_named_rows(*plan.columns(first, 3))
    while len(plan.headings) > first + 2 and _precedes_ends(plan, *plan.columns(first, 3)):
        first += 1
    return first


def _counts_named_rows(one: Column, two: Column, three: Column) -> bool:
    return counts_rows(one) and all(three) and two.no_numbers() and three.no_numbers() and two.meets(three)


def _precedes_ends(plan: Plan, one: Column, two: Column, three: Column) -> bool:
    if not one.heading or _counts_named_rows(one, two, three):
        return True
    if not one or bare(three.heading) in (*WEIGHT_NAMES, plain(plan.options.weight)):
        return False
    return (is_dated(one.heading, one[0]) and are_times(one)) or _numbers_edges(one, two, three)


def _numbers_edges(one: Column, two: Column, three: Column) -> bool:
    if not (is_numbering(one.heading) and one.all_differ()):
        return False
    if plain(one.heading) not in ("id", "label", "key", "number"):
        return True
    # Those headings may as well stand above the sources.
    if two.no_numbers() and three.no_numbers():
        return not one.meets(two) and (is_number(one[0]) or two.meets(three))
    paired = plain(two.heading)[:-1] == plain(three.heading)[:-1]  # u and v, or node1 and node2
    return two.all_whole() and three.all_whole() and (paired or is_person(three.heading))
