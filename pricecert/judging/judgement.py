"""What `audit` and `diff` return: a verdict, its reasons, and the figures that were compared."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from heapq import nsmallest
from math import nan
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from pricecert.answers.figures import Interval, as_json
from pricecert.answers.rounding import price_text
from pricecert.answers.words import counted, engine_names, readable
from pricecert.api.results.base import Result, frame
from pricecert.api.version import VERSION
from pricecert.reading.values import exact
from pricecert.report.page import MOST_ROWS, Opening, Page, Section, first_rows, format_of, notebook_cell
from pricecert.report.summary import ROWS_SHOWN, Listing, Table
from verifier.errors import InputError
from verifier.format.files import PathLike, atomic_output
from verifier.model.numbers import show

if TYPE_CHECKING:
    from pandas import DataFrame

DEFAULT_TOLERANCE = "1e-6"
Verdict = Literal["verified", "refuted", "undecided"]
_GRAVITY: tuple[Verdict, ...] = ("refuted", "undecided", "verified")


def read_tolerance(value: object) -> Fraction:
    """How far someone else's figure may be from the certified one. No proof depends on it."""
    tolerance = exact(value, "the tolerance")
    if not 0 <= tolerance < 1:
        raise InputError(f"the tolerance must be at least 0 and below 1, not {show(tolerance)}")
    return tolerance


def gravest(verdicts: Iterable[Verdict]) -> Verdict:
    return min(verdicts, key=_GRAVITY.index)


class Row(NamedTuple):
    """`subject` is an agent's id, a price or a figure's name. In an audit, `first` is claimed and `second` is true."""

    subject: str | Fraction
    first: Interval
    second: Interval
    verdict: Verdict

    @property
    def name(self) -> str:
        return readable(self.subject) if isinstance(self.subject, str) else price_text(self.subject)

    def rank(self) -> tuple[int, Fraction]:
        """The lowest is the one that most needs a look."""
        return _GRAVITY.index(self.verdict), -self.first.minus(self.second).size().high


@dataclass(frozen=True)
class SideBySide:
    """`columns` head a row's subject and its two figures. `has_bounds` says that a figure may be a ceiling.

    If the terminal lists the rows of a refuted claim, `listed` says what they are.
    """

    columns: tuple[str, str, str] = ("figure", "first", "second")
    rows: Sequence[Row] = ()
    caption: str = ""
    has_bounds: bool = False
    listed: str = ""

    def section(self, most: int, paragraphs: Sequence[str]) -> Section:
        """With the rows that differ most."""
        worst, text = nsmallest(most, self.rows, key=Row.rank), str if self.has_bounds else Interval.brief
        return Section(
            "The claims beside the truth" if self.columns[1] == "claimed" else "The figures side by side",
            paragraphs,
            [column.capitalize() for column in (*self.columns, "verdict")],
            [[row.name, text(row.first), text(row.second), row.verdict] for row in worst],
            verdicts=[row.verdict for row in worst],
        )

    def listing(self) -> Listing:
        worst = self.section(ROWS_SHOWN, ()).rows
        rows = [(name, f"{truth} (claimed: {claimed})") for name, claimed, truth, _ in worst]
        caption = f"The certified {self.listed}, those furthest from the claim first:"
        return Listing(caption, rows, len(self.rows) - len(rows))

    def table(self) -> Table:
        """With the rows in the order given."""
        columns: dict[str, list[Any]] = {self.columns[0]: [row.subject for row in self.rows]}
        sides = [row.first for row in self.rows], [row.second for row in self.rows]
        for name, figures in zip(self.columns[1:], sides, strict=True):
            columns[name] = [figure.low if figure.is_exact else nan for figure in figures]
            if not all(figure.is_exact for figure in figures):
                columns[f"{name}_at_least"] = [figure.low for figure in figures]
                columns[f"{name}_at_most"] = [figure.high for figure in figures]
        columns["verdict"] = [row.verdict for row in self.rows]
        return Table(list(columns), zip(*columns.values(), strict=True))


@dataclass(frozen=True)
class Judgement:
    """True only if `verdict` is "verified". `evidence` holds the verified results that it rests on.

    `details` are the other keys of `--json`, with Fractions, and (low, high) for a figure known only by bounds.
    """

    verdict: Verdict
    _sentences: Sequence[str]
    details: dict[str, Any] = field(default_factory=dict)
    evidence: tuple[Result, ...] = ()
    _figures: SideBySide = field(default=SideBySide(), compare=False)

    @property
    def reason(self) -> str:
        return " ".join(self._sentences)

    @property
    def warnings(self) -> list[str]:
        """Reasons not to take the verdict at face value."""
        return self.details.get("warnings", [])

    @property
    def coq_checked(self) -> bool:
        """Whether it rests on certificates, and the checker that is proved in Coq accepted each of them."""
        return bool(self.evidence) and all(result.coq_checked for result in self.evidence)

    def __post_init__(self) -> None:
        for key, value in self.details.items():
            self.details[key] = _collapse(value)

    def __bool__(self) -> bool:
        return self.verdict == "verified"

    def __str__(self) -> str:
        return f"{self.verdict.capitalize()}: {self.reason}"

    def __repr__(self) -> str:
        return f"Judgement(verdict={self.verdict!r}, reason={self.reason!r})"

    def to_dict(self) -> dict[str, Any]:
        """What `--json` prints. Exact numbers are strings."""
        return {"verdict": self.verdict, "reason": self.reason, "coq_checked": self.coq_checked} | as_json(self.details)

    def to_frame(self) -> "DataFrame":
        """The figures that were compared, side by side, as floats.

        A figure that is known only by bounds is NaN, and has its bounds in two more columns.
        """
        return frame(self._figures.table())

    def report(self, path: PathLike) -> None:
        """Write an `.html` page with the verdict, the figures side by side, and the evidence."""
        self._write_page(path, (), ())

    def _write_page(self, path: PathLike, inputs: Sequence[str], certificates: Sequence[str]) -> None:
        """`inputs` name the files that were read, and `certificates` those in which the evidence was saved."""
        format_of(path, ["html"])
        first, *others = self._sentences
        rows = len(self._figures.rows)
        order = ["The rows that differ most come first."] if rows > 1 else []
        paragraphs = [self._figures.caption, *order, *first_rows(rows, "rows", "the verdict is about all")]
        page = Page(
            Opening(first[0].upper() + first[1:], others, self.warnings, self.verdict),
            sections=[self._figures.section(MOST_ROWS, paragraphs)] if rows else [],
            details=[self._evidence_section(certificates)],
        )
        sizes = dict.fromkeys(
            f"{counted(len(each.instance), 'agent')}, {counted(len(each.instance.sources), 'influence')}"
            for each in self.evidence
        )
        with atomic_output(path) as file:
            file.write(page.html([*map(readable, inputs), *sizes] or ["A verdict"]))

    def _evidence_section(self, certificates: Sequence[str]) -> Section:
        bullets = [
            f"{result.proved} A certificate of the kind “{result.kind}”, "
            f"verified by {engine_names(result._answer.verified.checkers)}."
            + (f" It is saved in {readable(certificates[place])}." if certificates else "")
            for place, result in enumerate(self.evidence[:ROWS_SHOWN])
        ]
        if (more := len(self.evidence) - len(bullets)) > 0:
            bullets.append(f"{more:,} more certificates, one for each further price.")
        if not bullets:
            basis = "This verdict rests on no certificate. It compares each claim with the agent's exact best response."
        else:
            basis = "A certificate is a proof that a program can check. The verdict rests on what is proved below."
            basis += "" if certificates else " --certificate saves the certificates."
        made = f"Written by pricecert {VERSION}. Revenue and profit are expectations over the agents' values."
        return Section("The evidence", [made, basis], bullets=bullets)

    def _repr_html_(self) -> str:
        more = [f"The {ROWS_SHOWN} rows that differ most; to_frame() gives all."] * (
            len(self._figures.rows) > ROWS_SHOWN
        )
        return notebook_cell([str(self)], self._figures.section(ROWS_SHOWN, more))


def _collapse(value: Any) -> Any:
    """To plain Fractions and pairs."""
    if isinstance(value, Interval):
        return Fraction(value.low) if value.is_exact else (Fraction(value.low), Fraction(value.high))
    if isinstance(value, Fraction):
        return Fraction(value)
    if isinstance(value, Mapping):
        return {key: _collapse(entry) for key, entry in value.items()}
    return [_collapse(entry) for entry in value] if isinstance(value, list) else value
