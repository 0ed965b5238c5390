"""Tables as pandas DataFrames. pandas is optional, so it is imported only here."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import inf
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from pandas import DataFrame


def frame(columns: Sequence[str], rows: Iterable[Sequence[object]]) -> "DataFrame":
    try:
        import pandas
    except ImportError:
        raise ImportError("to_frame() needs pandas: pip install pandas") from None
    return pandas.DataFrame([list(map(_cell, row)) for row in rows], columns=list(columns))


def _cell(value: object) -> object:
    try:
        return float(value) if isinstance(value, Fraction) else value
    except OverflowError:
        return inf if isinstance(value, Fraction) and value > 0 else -inf
