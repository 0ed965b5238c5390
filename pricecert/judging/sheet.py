"""The figures that a judgement compared, side by side."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from heapq import nsmallest
from math import nan
from typing import Literal, NamedTuple

from pricecert.judging.spans import Span, price_text
from pricecert.report.words import readable

Verdict = Literal["verified", "refuted", "undecided"]
_GRAVITY: tuple[Verdict, ...] = ("refuted", "undecided", "verified")


def gravest(verdicts: Iterable[Verdict]) -> Verdict:
    return min(verdicts, key=_GRAVITY.index)


class Row(NamedTuple):
    """`subject` is an agent's id, a price or a figure's name. In an audit, `first` is claimed and `second` is true."""

    subject: str | Fraction
    first: Span
    second: Span
    verdict: Verdict

    @property
    def name(self) -> str:
        return readable(self.subject) if isinstance(self.subject, str) else price_text(self.subject)

    def rank(self) -> tuple[int, Fraction]:
        """The lowest is the one that most needs a look."""
        return _GRAVITY.index(self.verdict), -self.first.minus(self.second).size().high


@dataclass(frozen=True)
class Sheet:
    """`columns` head a row's subject and its two figures. `has_bounds` says that a figure may be a ceiling."""

    columns: tuple[str, str, str] = ("figure", "first", "second")
    rows: Sequence[Row] = ()
    caption: str = ""
    has_bounds: bool = False

    def worst(self, count: int) -> list[Row]:
        return nsmallest(count, self.rows, key=Row.rank)

    def text(self, figure: Span) -> str:
        return str(figure) if self.has_bounds else figure.brief()

    def numbers(self) -> tuple[list[str], list[list[object]]]:
        """Column names, and rows in the order given."""
        columns: dict[str, list[object]] = {self.columns[0]: [row.subject for row in self.rows]}
        sides = [row.first for row in self.rows], [row.second for row in self.rows]
        for name, figures in zip(self.columns[1:], sides, strict=True):
            columns[name] = [figure.low if figure.is_exact else nan for figure in figures]
            if not all(figure.is_exact for figure in figures):
                columns[f"{name}_at_least"] = [figure.low for figure in figures]
                columns[f"{name}_at_most"] = [figure.high for figure in figures]
        columns["verdict"] = [row.verdict for row in self.rows]
        return list(columns), list(map(list, zip(*columns.values(), strict=True)))
