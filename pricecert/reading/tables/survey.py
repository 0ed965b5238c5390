"""A survey of what people would pay: raw answers or a histogram, by group or for all."""

import re
from collections import defaultdict
from collections.abc import Collection, Mapping
from fractions import Fraction
from typing import NamedTuple

from pricecert.reading.bands import band_ends, is_band
from pricecert.reading.cells import NumberReader, counts_rows, is_missing, is_number
from pricecert.reading.headings import Headings, is_dated, is_person, plain, unread_numbers
from pricecert.reading.options import Options, TableSource
from pricecert.reading.problems import Problem, counted, listed, naming
from pricecert.reading.tables import by_headings
from pricecert.reading.tables.by_headings import GROUP, HIGH, LOW, VALUE
from pricecert.reading.tables.opening import source_name
from pricecert.reading.tables.plan import Plan
from pricecert.reading.tables.table import Row, cell, checked_name
from verifier.errors import InputError, quote
from verifier.model.distribution import Distribution
from verifier.model.numbers import show

FOR_ALL = "all"  # the name of the distribution of a survey without groups

_ASKED = "(respondents|responses|answers)"
_COUNT = rf"(survey|sampl(e|ing))?weight|(number|num|no|n|#)(of)?{_ASKED}|countof.+|count\(.+\)|n\(%\)"
_SHARE = rf"(share|prop(ortion)?|percent(age)?|pct|%)((of)?({_ASKED}|total))?(\(?%\)?)?"
_VOCABULARY = {
    "value": Headings((*VALUE.usual, "answer"), VALUE.others),
    "low": Headings((*LOW.usual, "from"), LOW.others),
    "high": Headings((*HIGH.usual, "to"), HIGH.others),
    "count": Headings(("count", "counts", "n", "freq", "frequency", "respondents"), _COUNT),
    "share": Headings(("share", "shares", "proportion", "percent", "percentage", "probability", "%"), _SHARE),
    "group": GROUP,
}
_STATISTIC = re.compile(r"(mean|median|average|avg|sd|std|stdev|stddev|variance)(value|wtp|price)?")
_CHOOSE = "--survey-columns"
_NO_END = ("inf", "+inf", "infinity", "∞", "+")


class Survey(NamedTuple):
    origin: str
    distributions: dict[str, Distribution]  # by group, or under FOR_ALL
    by_group: bool
    answer_counts: dict[str, int]  # empty if the survey gives shares or weights
    currency: str


class _Answer(NamedTuple):
    line: int
    group: str
    low: Fraction
    high: Fraction | None  # None if it has no upper end
    amount: Fraction  # its count or its share


def read_survey(source: TableSource, options: Options, groups: Collection[str]) -> Survey:
    """`groups` are those of the agents."""
    origin = source_name(source, "the survey's DataFrame")
    with naming(origin):
        plan = _plan(source, origin, options.for_side_table())
        numbers = plan.numbers("value", "low", "high", "count", "share")
        read = {row[0]: _answer(plan, row, numbers) for row in plan.rows()}
        if unanswered := [line for line, answer in read.items() if answer is None]:
            plan.table.warn(
                f"skipped {counted(len(unanswered), 'row')} with no answer (the first: line {unanswered[0]})"
            )
        if not (answers := list(filter(None, read.values()))):
            raise Problem("the survey has no answers")
        by_group = defaultdict(list)
        for answer in _with_upper_ends(plan, answers):
            by_group[answer.group].append(answer)
        totals = {group: sum(answer.amount for answer in own) for group, own in by_group.items()}
        distributions = {group: _distribution(group, own) for group, own in by_group.items()}
        _warn_of_unread(plan, groups)
        _warn_of_summary(plan)
        _warn_of_first_column(plan)
        _warn_of_shares(plan, totals)
        by_headings.describe(plan, f"a survey ({counted(len(answers), 'row')})", always=True)
        are_counts = "share" not in plan.roles and all(answer.amount.denominator == 1 for answer in answers)
        counts = {group: int(total) for group, total in totals.items() if are_counts}
        return Survey(origin, distributions, "group" in plan.roles, counts, plan.currency(numbers))


def _plan(source: TableSource, origin: str, options: Options) -> Plan:
    given = {role: (_CHOOSE, column) for role, column in _chosen(options.survey_columns).items()}
    rivals = {"low", "high"} if "value" in given else {"value"} if given.keys() & {"low", "high"} else set()
    rivals |= {"count"} if "share" in given else set()
    vocabulary = {role: headings for role, headings in _VOCABULARY.items() if role not in rivals}
    if isinstance(options.group, str):  # the survey may head its groups as the agent table does
        vocabulary["group"] = Headings((plain(options.group), *GROUP.usual), GROUP.others)
    plan = by_headings.plan(source, origin, options, vocabulary, given, enough=1)
    by_headings.require_both_ends(plan, _CHOOSE + " {}=COLUMN")
    if plan.roles.keys().isdisjoint(["value", "low"]):
        plan.roles["value"] = _only_numbers(plan)
    if "count" in plan.roles:
        plan.roles.pop("share", None)
    by_headings.skip_further_header(plan)
    return plan


def _chosen(columns: str | Mapping[str, str | int] | None) -> Mapping[str, object]:
    if isinstance(columns, str):
        parts = re.split(r"(?:^|,)\s*([a-z]+)=", columns)
        columns = {"": ""} if parts[0] else dict(zip(parts[1::2], parts[2::2], strict=True))
    if not (isinstance(columns, Mapping | None) and _VOCABULARY.keys() >= set(columns or ())):
        raise InputError(f"{_CHOOSE} is written as value=Q7,group=Q2, with the roles {listed(_VOCABULARY)}")
    return columns or {}


def _only_numbers(plan: Plan) -> int:
    """With no known heading, the answers can only be in the one column that holds numbers or bands."""
    numeric = [at for at in plan.free() if any(is_number(text) or is_band(text) for text in plan.column(at))]
    if plan.header is None and len(numeric) == 1 == plan.table.width - plan.table.margin:
        return numeric[0]
    named = [at for at in numeric if _could_be_read(plan, at)]
    if len(found := named or [at for at in numeric if not cell(plan.headings, at)]) != 1 or plan.header is None:
        known = f"the header has {listed(plan.headings)}" if plan.header else "there is no header"
        cause = f"a survey needs the column 'value', or 'low' and 'high', but {known}"
        advice = f"give {_CHOOSE} value=COLUMN, or for a histogram value=COLUMN,count=COLUMN"
        raise Problem(f"{cause}; {advice}", plan.line or None)
    plan.table.warn(f"the answers are read from column {plan.name(found[0])}; otherwise give {_CHOOSE} value=COLUMN")
    return found[0]


def _could_be_read(plan: Plan, at: int) -> bool:
    heading = cell(plan.headings, at)
    return bool(unread_numbers([(heading, "0")])) and not is_person(heading)


def _answer(plan: Plan, row: Row, numbers: NumberReader) -> _Answer | None:
    line, named = row[0], {role: cell(row[1], at) for role, at in plan.roles.items()}
    value, low, high = (named.get(role, "") for role in ("value", "low", "high"))
    if is_missing(low) and is_missing(high):
        if is_missing(value):
            return None
        low, high = band_ends(value)
    elif not is_missing(value):
        raise Problem(f"the row has a value and also a band; choose with {_CHOOSE} value=COLUMN or low=COLUMN", line)
    least = _number(numbers, low, "low" if is_missing(value) else "value", line)
    most = None if is_missing(high) or high.lower() in _NO_END else _number(numbers, high, "high", line)
    if most is not None and least > most:
        raise Problem(f"the band has low {show(least)} above high {show(most)}", line)
    role = "share" if "share" in named else "count"
    amount = _number(numbers, named.get(role, "1"), role, line)
    return _Answer(line, checked_name(named.get("group", FOR_ALL), "group", line), least, most, amount)


def _number(numbers: NumberReader, text: str, what: str, line: int) -> Fraction:
    if (value := numbers.required(text, f"the {what}", line)) < 0:
        raise Problem(f"the {what} is negative, {show(value)}; correct it, or take out the row", line)
    return value


def _with_upper_ends(plan: Plan, answers: list[_Answer]) -> list[_Answer]:
    top, code = plan.options.number("survey_top"), _code_for_no_end(answers)
    unended = {answer.line: answer for answer in answers if answer.high is None or answer.low < answer.high == code}
    if code is not None and any(answer.low == code for answer in answers):
        plan.table.warn(f"{show(code)} is read as an amount; if it stands for no answer, take out those rows")
    if top is None:
        _ask_for_top(plan, list(unended.values()))
        return answers
    if not unended:
        plan.table.warn("--survey-top changes nothing, since every band has an upper end")
    for answer in unended.values():
        if answer.low > top:
            raise Problem(f"--survey-top {show(top)} is below this open band's low, {show(answer.low)}", answer.line)
    return [answer._replace(high=top) if answer.line in unended else answer for answer in answers]


def _ask_for_top(plan: Plan, unended: list[_Answer]) -> None:
    """With no upper end, no price would be the best. A number such as 999 may be meant, so it is only doubted."""
    advice = "give --survey-top X, the most that anyone would pay"
    for answer in unended:
        if answer.high is None:
            raise Problem(f"the band from {show(answer.low)} is open-ended, with no upper end; {advice}", answer.line)
    if unended:
        rows = f"{counted(len(unended), 'row')} (the first: line {unended[0].line})"
        found = f"{show(unended[0].high or 0)} is read as an amount in {rows}, and may decide the price"
        plan.table.warn(f"{found}; if it marks an open-ended band, with no upper end, {advice}")


def _code_for_no_end(answers: list[_Answer]) -> Fraction | None:
    """The greatest number, if it is written in nines and stands apart from the rest, or is far above them."""
    ends = {end for answer in answers for end in (answer.low, answer.high) if end}
    if len(ends) < 2:
        return None
    top = max(ends)
    below = max(ends - {top})
    amount = max(ends - {top, top - 1, top - 2}, default=below)  # 997 and 998 are codes that go with 999
    nines = re.fullmatch(r"9{2,}(\.9+)?", show(top, 30)) and not show(amount).endswith("9")
    return top if (nines and 2 * top > 3 * amount) or top >= 1000 * below else None


def _distribution(group: str, answers: list[_Answer]) -> Distribution:
    if not any(answer.amount for answer in answers):
        raise Problem(f"the group {quote(group)} is empty: all its counts or shares are 0", answers[0].line)
    try:
        return Distribution.mixture(group, [(answer.low, answer.high or 0, answer.amount) for answer in answers])
    except InputError as error:
        raise Problem(str(error)) from None


def _warn_of_unread(plan: Plan, groups: Collection[str]) -> None:
    counts = not plan.roles.keys().isdisjoint(["count", "share"])
    for at, cells in plan.unread().items():
        if "group" not in plan.roles and 2 * sum(text in groups for text in cells) > len(cells):
            role, holds = "group", "the agents' groups"
        elif not counts and any(map(is_number, cells)) and _could_be_counts(plan, at):
            role, holds = "count", "numbers"
        else:
            continue
        found = f"column {plan.name(at)} holds {holds}, but is not read"
        plan.table.warn(f"{found}; if it is each answer's {role}, give {_CHOOSE} {role}={plan.name(at)}")


def _warn_of_summary(plan: Plan) -> None:
    """Each group's least and greatest answer make a band that is far from its answers."""
    for at in plan.unread():
        if _STATISTIC.fullmatch(plain(cell(plan.headings, at))):
            found = f"column {plan.name(at)} suggests a summary of answers, but each row is read as evenly spread"
            plan.table.warn(f"{found}; a price from that may be far off, so give the raw answers or a histogram")
            return


def _could_be_counts(plan: Plan, at: int) -> bool:
    """Before the answers, `No.` or `users` heads ids. After them, it may as well head counts."""
    follows = at > min(plan.roles.values()) and not is_dated(cell(plan.headings, at), "")
    return follows or _could_be_read(plan, at)


def _warn_of_first_column(plan: Plan) -> None:
    """Row numbers may be headed `n`. And `value_counts` of pandas 1 puts the counts under the answers' heading."""
    first, second = plan.columns(0, 2)
    if plan.roles.get("count") == 0 and len(first) > 2 and counts_rows(first):
        plan.table.warn(f"column {plan.name(0)} is read as the counts; if it only numbers the rows, delete it")
    elif plan.roles == {"value": 1} and first.heading in ("", "index") and second.all_whole():
        falls = second == sorted(second, key=int, reverse=True)
        if falls and all(is_number(text) or is_band(text) for text in first) and not counts_rows(first):
            found = "column 1 is taken as row numbers"
            plan.table.warn(f"{found}; if it holds the answers, give {_CHOOSE} value=1,count=2")


def _warn_of_shares(plan: Plan, totals: Mapping[str, Fraction | int]) -> None:
    """Shares may be of a group or of everyone, and may be rounded percentages."""

    def is_whole(total: Fraction | int) -> bool:
        return any(49 * whole <= 50 * total <= 51 * whole for whole in (1, 100))

    if "share" in plan.roles and not is_whole(sum(totals.values())):
        for group, total in totals.items():
            if not is_whole(total):
                plan.table.warn(f"the shares of {quote(group)} add up to {show(total)}, and are scaled to add up to 1")
