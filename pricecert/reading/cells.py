"""The one reader of cells. The rules that recognise a table judge a cell by the patterns that then read it."""

import numbers
import re
from collections.abc import Callable, Collection, Iterable, Sequence
from fractions import Fraction
from functools import cached_property

from pricecert.reading.currencies import CURRENCY, WRITTEN_WITH_A_POINT, one_currency
from pricecert.reading.problems import Problem
from verifier.errors import InputError, quote
from verifier.model.numbers import MAX_INPUT_DIGITS, parse_number

_MISSING = frozenset({"", "na", "n/a", "n.a.", "#n/a", "<na>", "nan", "null", "#null!", "none", "\\n", "missing"})
_MISSING |= {"-", "--", "–", "—", "?", ".", "..", ".a", ".b", ".c", ".d"}  # the last are Stata's
MISSING_MARKS = frozenset({"NaN"}.union(*({mark, mark.upper(), mark.title()} for mark in _MISSING)) - {"Na", "Nan"})

_TRUE, _FALSE = {"true", "wahr", "vrai", "yes", "t", "y"}, {"false", "falsch", "faux", "no", "f", "n"}

_NUMBER = re.compile(
    rf"(?P<debt>\((?=.*(?:{CURRENCY})))?(?P<sign>[+−-]?)(?:(?![0-9])(?P<before>{CURRENCY})\s?(?P<late_sign>[+−-]?))?"
    r"(?P<digits>[.,]?[0-9](?:[0-9.,/]++|['’ \xa0\u202f](?=[0-9]{3}(?![0-9])))*+(?:[eE][+-]?[0-9]+)?)"
    rf"(?:$|\s?(?:(?P<percent>%)|(?P<after>{CURRENCY}))?)(?(debt)\))"
)
_EITHER_MARK = re.compile(r"[1-9][0-9]{0,2}([.,])[0-9]{3}")
_FRACTIONAL = re.compile(r"[0-9]*([.,])[0-9]+(?:[eE][+-]?[0-9]+)?")
_GROUPED = re.compile(
    r"[1-9][0-9]{0,2}([.,' \xa0\u202f’])(?:(?:[0-9]{2}\1)+|(?:[0-9]{3}\1)*)[0-9]{3}(?!\1)([.,][0-9]*)?"
)

_DATE = re.compile(
    r"(\d{1,2}[-/.]\d{1,2}[-/.](\d\d){1,2}|\d{4}[-/.]\d\d?[-/.]\d\d?)([ T].*)?|(19|20)\d\d-(\d\d|[QW]\d+)"
    r"|\d\d?:\d\d(:\d\d(\.\d+)?)?( ?[AP]M)?|\d\d?[- ][A-Z][a-z]{2}[- ]\d{2,4}.*|a date or a time .*"
)
_COMPACT_DATE = re.compile(r"(19|20)\d\d(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])(T?\d{4}(\d\d)?Z?)?")
_UNIX_SECONDS = 3e8, 2.6e9  # about 1980 to 2050
_YEARS, _SPREADSHEET_DAYS = range(1900, 2101), range(32874, 47485)


class Unusable(str):
    """A stored cell that is neither a name nor a number. Its text says what it is."""


class Uncalculated(Unusable):
    """A formula with no value. It passes for a number, so that its column is not overlooked."""


class Numeral(str):
    """A cell stored as a number, whose point is a decimal point in every country."""

    currency = ""  # that it is shown with


def is_missing(value: object) -> bool:
    return value is None or (isinstance(value, str) and value.strip().lower() in _MISSING)


def is_number(value: object) -> bool:
    """Whether it is meant as a number, in any of the spellings that `NumberReader` knows."""
    if isinstance(value, str):
        return _NUMBER.fullmatch(value.strip()) is not None or isinstance(value, Uncalculated)
    return isinstance(value, numbers.Number) and not isinstance(value, bool)


def is_whole(text: str) -> bool:
    return text.isascii() and text.isdigit() and len(text) < 20


def is_zero(text: str) -> bool:
    """Whether a number, or a mark for a missing one, is worth nothing."""
    return not re.match("[^eE/]*[1-9]", text)


def whole_number(text: str, what: str, least: int, most: int, line: int) -> int:
    if not (is_whole(text) and least <= int(text) <= most):
        raise Problem(f"{what} must be a whole number from {least} to {most:,}, not {quote(text)}", line)
    return int(text)


def counts_rows(cells: Sequence[str]) -> bool:
    """Whether these are 0, 1, 2, … or 1, 2, 3, …"""
    return any(list(cells) == list(map(str, range(first, first + len(cells)))) for first in (0, 1))


def truth(text: str) -> bool | None:
    """None if the cell says neither TRUE nor FALSE."""
    word = text.lower()
    return word in _TRUE if word in _TRUE or word in _FALSE else None


def are_truths(cells: Iterable[str]) -> bool:
    """Whether a column holds TRUE and FALSE. Single letters count only if both meanings occur."""
    filled = [text for text in cells if not is_missing(text)]
    meanings = set(map(truth, filled))
    return None not in meanings and (len(meanings) == 2 or any(len(text) > 1 for text in filled))


def is_date(value: object) -> bool:
    """Whether it is a date or a time of day, written as no amount is."""
    return isinstance(value, str) and _DATE.fullmatch(value) is not None


def is_time(value: object) -> bool:
    """Whether it is a date, a time of day, or a Unix time in any unit from seconds to nanoseconds."""
    text = str(value) if isinstance(value, str) or (isinstance(value, int | float) and abs(value) < 1e30) else ""
    if is_date(text) or _COMPACT_DATE.fullmatch(text):
        return True
    if not re.fullmatch(r"[0-9]+(\.[0-9]*)?([eE]\+?[0-9]+)?", text):
        return False
    return any(_UNIX_SECONDS[0] <= float(text) / unit <= _UNIX_SECONDS[1] for unit in (1, 1e3, 1e6, 1e9))


def is_year_or_day(value: object, among: Collection[range] = (_YEARS, _SPREADSHEET_DAYS)) -> bool:
    """Whether it could be a year, or a spreadsheet's number for a day. It could as well be an amount."""
    text = value.removesuffix(".0") if isinstance(value, str) else ""
    number = int(text) if is_whole(text) else value
    return isinstance(number, int) and any(number in span for span in among)


def are_times(cells: Iterable[str]) -> bool:
    """Whether a column holds times. Years and day numbers count only if several differ."""
    filled = {text for text in cells if not is_missing(text)}
    if all(map(is_time, filled)):
        return bool(filled)
    years, days = (all(is_year_or_day(text, [span]) for text in filled) for span in (_YEARS, _SPREADSHEET_DAYS))
    return (years and len(filled) > 1) or (days and len(filled) > 2)


class NumberReader:
    """Reads the numbers of one table, and keeps their currency. `1,234` takes its meaning from the other `cells`."""

    def __init__(self, cells: Callable[[], Iterable[str]], usual_mark: str, decimal: str | None) -> None:
        self._cells, self._usual_mark = cells, usual_mark
        self._given_mark = {"point": ".", "comma": ","}.get(decimal or "")
        self.currency = ""

    def __call__(self, cell: str) -> Fraction:
        text = self.plain(cell)
        return parse_number(text[:-1]) / 100 if text.endswith("%") else parse_number(text)

    def required(self, cell: str, what: str, line: int) -> Fraction:
        if is_missing(cell):
            raise Problem(f"{what} is missing; fill it in, or take out the row", line)
        try:
            return self(cell)
        except InputError as error:
            raise Problem(f"{what}: {error}", line) from None

    def plain(self, cell: str) -> str:
        """The number with a decimal point, and with no currency or thousands marks. A percent sign stays."""
        if isinstance(cell, Unusable):
            raise InputError(f"the cell holds {cell}")
        if isinstance(cell, Numeral):
            self.note_currency(cell.currency)
            return cell
        if len(cell) > MAX_INPUT_DIGITS or not (found := _NUMBER.fullmatch(cell)):
            return cell
        debt, sign, before, late_sign, digits, percent, after = found.groups("")
        if before or after:
            self.note_currency(one_currency(before, after))
        if either := _EITHER_MARK.fullmatch(digits):
            if self._decimal_mark(cell, either[1], bool(before or after)) != either[1]:
                digits = digits.replace(either[1], "")
        elif grouped := _GROUPED.fullmatch(digits):
            digits = digits.replace(grouped[1], "")
        if "," in digits and _FRACTIONAL.fullmatch(digits):
            digits = digits.replace(",", ".")
        return ("-" * bool(debt) + sign + late_sign).replace("−", "-") + digits + percent

    def note_currency(self, currency: str) -> None:
        self.currency = one_currency(self.currency, currency)

    def _decimal_mark(self, cell: str, mark: str, is_money: bool) -> str:
        """The table's decimal mark, for a cell whose one `mark` stands before three digits."""
        if self._given_mark:
            return self._given_mark
        if len(self._marks_shown) == 1:
            return min(self._marks_shown)
        if not self._marks_shown:
            if self.currency in WRITTEN_WITH_A_POINT and (self._usual_mark == "." or (is_money and mark == ",")):
                return "."
            if mark == self._usual_mark and not is_money:
                return mark
        cause = f"{quote(cell)} may have a decimal mark or a thousands separator"
        raise InputError(f"{cause}; give --decimal point or --decimal comma")

    @cached_property
    def _marks_shown(self) -> set[str]:
        matches = (_NUMBER.fullmatch(cell) for cell in self._cells() if not isinstance(cell, Numeral))
        return {_decimal_mark_of(found["digits"]) for found in matches if found} - {""}


def _decimal_mark_of(digits: str) -> str:
    """Empty if these digits do not tell."""
    if _EITHER_MARK.fullmatch(digits):
        return ""
    if grouped := _GROUPED.fullmatch(digits):
        return grouped[2][0] if grouped[2] else {",": ".", ".": ","}.get(grouped[1], "")
    return fractional[1] if (fractional := _FRACTIONAL.fullmatch(digits)) else ""
