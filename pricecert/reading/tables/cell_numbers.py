"""Numbers as spreadsheets spell them: decimal commas, thousands separators, percentages."""

import re
from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import cached_property

from pricecert.reading.words import Numeral, Unusable
from verifier.errors import InputError, quote
from verifier.model.numbers import MAX_INPUT_DIGITS, parse_number

_MARKS = {"point": ".", "comma": ","}
_EITHER = re.compile(r"[+-]?[1-9][0-9]{0,2}([.,])[0-9]{3}")
_FRACTIONAL = re.compile(r"[+-]?[0-9]*([.,])[0-9]+(?:[eE][+-]?[0-9]+)?")
_GROUPED = re.compile(r"[+-]?[1-9][0-9]{0,2}([.,' \xa0\u202f’])[0-9]{3}(?:\1[0-9]{3})*(?:(?!\1)[.,][0-9]*)?")


class CellNumbers:
    """Reads the numbers of one table. `1,234` and `1.234` take their meaning from the other cells."""

    def __init__(self, cells: Callable[[], Iterable[str]], usual: str, decimal: str | None) -> None:
        self._cells, self._usual, self._given = cells, usual, _MARKS.get(decimal or "")

    @cached_property
    def _decimal_marks(self) -> set[str]:
        matches = map(_FRACTIONAL.fullmatch, self._cells())
        return {match[1] for match in matches if match and not _EITHER.fullmatch(match[0])} or {self._usual}

    def __call__(self, cell: str) -> Fraction:
        if isinstance(cell, Unusable):
            raise InputError(f"the cell holds {cell}")
        if isinstance(cell, Numeral) or len(cell) > MAX_INPUT_DIGITS:
            return parse_number(cell)
        text = cell.replace("−", "-").removesuffix("%").rstrip()
        if either := _EITHER.fullmatch(text):
            if self._given is None and self._decimal_marks != {either[1]}:
                raise InputError(
                    f"{quote(cell)} may have a decimal mark or a thousands separator;"
                    " give --decimal point or --decimal comma"
                )
            if self._given not in (None, either[1]):
                text = text.replace(either[1], "")
        elif grouped := _GROUPED.fullmatch(text):
            text = text.replace(grouped[1], "")
        if _FRACTIONAL.fullmatch(text):
            text = text.replace(",", ".")
        return parse_number(text) / 100 if cell.endswith("%") else parse_number(text)
