"""What a heading or a cell looks like, before it is read."""

import numbers
import re
from collections.abc import Iterable, Sequence
from typing import Any

from pricecert.reading.problems import Place, Problem, listed
from verifier.errors import quote
from verifier.model.numbers import integer_text

_BLANKS = frozenset({"", "na", "n/a", "#n/a", "nan", "null", "none", "-", "?"})
_NUMBER = re.compile(r"[+−-]?[.,]?[0-9][0-9.,/]*([eE][+-]?[0-9]+)? ?%?")
_TOTAL = re.compile(r"((grand|sub|row|column)?totals?|sum|all|overall|mean|average|median|summe|gesamt):?")
_ROLE = re.compile(
    r"(user|friend|follower|followee|followed|following|ego|alter|parent|child|caller|callee|person|contact|node|vertex"
    r"|neighbou?r|respondent|nominee|actor|partner|customer|referrer|who|whom|source|target)(s|id|name)?"
)
_TRUTH = {"true": "1", "false": "0"}
_DAY = r"(19|20)\d\d(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])"
_TIME = re.compile(
    rf"{_DAY}(T?\d{{4}}(\d\d)?Z?)?|(\d{{1,2}}[-/.]\d{{1,2}}[-/.](\d\d){{1,2}}|\d{{4}}[-/.]\d\d?[-/.]\d\d?)([ T].*)?"
    r"|(19|20)\d\d-(\d\d|[QW]\d+)|\d\d?:\d\d(:\d\d(\.\d+)?)?( ?[AP]M)?|\d\d?[- ][A-Z][a-z]{2}[- ]\d{2,4}.*"
    r"|a date or a time .*"
)
_UNIX_SECONDS = 3e8, 2.6e9  # about 1980 to 2050


class Unusable(str):
    """A spreadsheet cell that is neither a name nor a number. Its text says what it is."""


class Uncalculated(Unusable):
    """A formula with no value. It passes for a number, so that its column is not overlooked."""


class Numeral(str):
    """A spreadsheet cell stored as a number, whose point is a decimal point in every country."""


def plain(name: object) -> str:
    """The name of a column or an attribute, without case, spaces or underscores."""
    return re.sub(r"[\s_.\-\u200b\ufeff]", "", name).casefold() if isinstance(name, str) else ""


def words_of(name: object) -> list[str]:
    """The words of a heading, such as `start_time` or `startTime`, in lower case."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name) if isinstance(name, str) else ""
    return re.findall(r"[^\W\d_]+", spaced.casefold())


def is_blank(value: object) -> bool:
    """Whether a value that should be a number is absent. Names are never tested with this."""
    return value is None or (isinstance(value, str) and value.strip().lower() in _BLANKS)


def is_number(value: object) -> bool:
    """Whether it is meant as a number, in any of the spellings that tables use."""
    if isinstance(value, str):
        return _NUMBER.fullmatch(value.strip()) is not None or isinstance(value, Uncalculated)
    return isinstance(value, numbers.Number) and not isinstance(value, bool)


def is_whole(text: str) -> bool:
    return text.isascii() and text.isdigit() and len(text) < 20


def is_zero(text: str) -> bool:
    """Whether a number, or a blank, is worth nothing."""
    return not re.match("[^eE/]*[1-9]", text)


def is_total(name: str) -> bool:
    return _TOTAL.fullmatch(plain(name)) is not None


def is_role(heading: str) -> bool:
    """Whether it is a usual word for one end of an edge."""
    return _ROLE.fullmatch(plain(heading)) is not None


def truth_as_numbers(rows: list[list[str]]) -> list[list[str]]:
    """TRUE and FALSE as 1 and 0, if there are too many for agents' names. Otherwise `rows` itself."""
    if sum(text.lower() in _TRUTH for cells in rows for text in cells) < 3:
        return rows
    return [[_TRUTH.get(text.lower(), text) for text in cells] for cells in rows]


def is_time(value: object) -> bool:
    """Whether it is a date, a time of day, or a Unix time in any unit from seconds to nanoseconds."""
    text = str(value) if isinstance(value, str) or (isinstance(value, int | float) and abs(value) < 1e30) else ""
    if _TIME.fullmatch(text):
        return True
    if not re.fullmatch(r"[0-9]+(\.[0-9]*)?([eE]\+?[0-9]+)?", text):
        return False
    return any(_UNIX_SECONDS[0] <= float(text) / unit <= _UNIX_SECONDS[1] for unit in (1, 1e3, 1e6, 1e9))


def are_times(cells: Iterable[str]) -> bool:
    """Whether a column holds times. Years and spreadsheets' day numbers count only if several differ."""
    filled = {text for text in cells if not is_blank(text)}
    if all(map(is_time, filled)):
        return bool(filled)
    whole = [int(text) if is_whole(text) else 0 for text in (text.removesuffix(".0") for text in filled)]
    years, days = (all(first <= number <= last for number in whole) for first, last in ((1900, 2100), (32874, 47484)))
    return (years and len(whole) > 1) or (days and len(whole) > 2)


def counts_rows(cells: Sequence[str]) -> bool:
    """Whether these are 0, 1, 2, … or 1, 2, 3, …"""
    return any(list(cells) == list(map(str, range(first, first + len(cells)))) for first in (0, 1))


def whole_number(text: str, what: str, least: int, most: int, line: int) -> int:
    if not (is_whole(text) and least <= int(text) <= most):
        raise Problem(f"{what} must be a whole number from {least} to {most:,}, not {quote(text)}", line)
    return int(text)


def as_name(value: object, what: str, place: Place) -> str:
    """An id or a group from JSON or Python: text, or a whole number for its digits."""
    if isinstance(value, str):
        return str(value)
    if isinstance(value, numbers.Integral) and not isinstance(value, bool):
        return integer_text(int(value))
    raise Problem(f"the {what} is missing" if value is None else f"the {what} must be text or a whole number", place)


def find_name(wanted: str, names: Sequence[Any], place: Place = None) -> int | None:
    """The position of a column or an attribute. Case counts only where it tells two apart."""
    found = [at for at, name in enumerate(names) if plain(name) == plain(wanted)]
    exactly = [at for at in found if names[at] == wanted]
    if len(found) > 1 and len(exactly) != 1:
        raise Problem(f"{quote(wanted)} is there twice, as {listed(names[at] for at in found)}", place)
    return next(iter(exactly or found), None)
