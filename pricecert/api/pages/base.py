"""What every report does, whatever its shape. Nothing is solved until a format needs it."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import Any, Generic, TypeVar

from matplotlib.figure import Figure

from algorithms.blas import one_blas_thread
from pricecert.answers.base import Answer, Reduction
from pricecert.answers.purchases import Purchases
from pricecert.answers.question import Question
from pricecert.answers.words import counted, engine_names, readable
from pricecert.api.proving import checked
from pricecert.api.version import VERSION
from pricecert.report import images, record
from pricecert.report.buyers import price_rows
from pricecert.report.images import Chart
from pricecert.report.page import Page, Section, format_of
from pricecert.report.sheets import Rows, csv_bytes, with_column
from verifier.check import Checking, Verified
from verifier.errors import InputError, quote
from verifier.format.certificate import Certificate
from verifier.format.files import PathLike, atomic_output

MADE_HERE = "made for this report"
_Kept = TypeVar("_Kept")
_Shape = TypeVar("_Shape", bound=Answer)


class Report:
    """`given` is where the report starts, and `origin` says where that is from. `checking` is for further proofs.

    Under errors, every section, chart and sheet is marked here as being about the worst case.
    """

    def __init__(self, given: Answer, checking: Checking, origin: str) -> None:
        self.given, self._checking, self._instance, self._terms = given, checking, given.instance, given.question.terms
        verified = given.verified
        self._proofs = [record.Proof(self._claim(given.question), verified.checkers, verified.notes, origin)]

    @property
    def answer(self) -> Answer:
        return self.given

    @property
    def other(self) -> Answer | None:
        """The best price on the other side, for `--json`."""
        return None

    def to_dict(self) -> dict[str, Any]:
        """What `--json` prints beside the results."""
        return {}

    @property
    def purchases(self) -> Purchases:
        raise InputError(
            f"a table by agent is for group or personal prices, and this result of kind {self.given.kind!r} has none"
        )

    def write(
        self, path: PathLike, files: dict[str, str] | None = None, options: str = "", by_agent: bool = False
    ) -> None:
        """A page records the command line's `options` and its `files` by their roles. The first names the page.

        With `by_agent`, a sheet has each agent's price, whatever the kind's own sheet is.
        """
        format, case = format_of(path), self.given.question.case
        if format == "html":
            content = self._html(files or {}, options)
        elif format == "csv":
            rows = price_rows(self.purchases) if by_agent else self._sheet()
            content = csv_bytes(with_column(rows, "case", case) if case else rows)
        else:
            content = images.image(self._marked(self._charts(alone=True)), format)
        with atomic_output(path) as file:
            file.write(content)

    def plot(self, figure: Figure | None) -> Figure:
        if figure is not None and not isinstance(figure, Figure):
            raise InputError(f"figure must be a Matplotlib Figure, as from pyplot.figure(), not {quote(figure)}")
        return images.plot(self._marked(self._charts(alone=True)), figure)

    def _page(self) -> Page:
        raise NotImplementedError

    def _charts(self, alone: bool) -> list[Chart]:
        """Charts that stand `alone`, without the page, carry their own figures."""
        raise NotImplementedError

    def _sheet(self) -> Rows:
        raise NotImplementedError

    def _claim(self, question: Question) -> str:
        """What the certificate for this question's side proves."""
        raise NotImplementedError

    @one_blas_thread()
    def _prove(self, claim: str, proof: Callable[[Checking], _Shape], secondary: bool = True) -> _Shape:
        """One more answer, which the progress line names and the page lists."""
        checking = self._announce(claim)
        answer = proof(checking.secondary if secondary else checking)
        self._proofs.append(record.Proof(claim, answer.verified.checkers, answer.verified.notes, MADE_HERE))
        return answer

    @one_blas_thread()
    def _prove_all(
        self, claim: str, certificates: Iterable[Certificate], keep: Callable[[Verified], _Kept]
    ) -> list[_Kept]:
        """Many certificates for one claim. Only what `keep` reads of each stays in memory."""
        checking, kept = self._announce(claim).secondary, []
        notes: list[str] = []
        for certificate in certificates:
            kept.append(keep(verified := checked(certificate, checking)))
            notes += verified.notes
        if kept:
            self._proofs.append(record.Proof(claim, checking.engines, notes, f"{len(kept):,} {MADE_HERE}"))
        return kept

    def _announce(self, claim: str) -> Checking:
        if not (progress := self._checking.progress):
            return self._checking
        step = claim[0].lower() + claim[1:]
        progress(step)
        return replace(self._checking, progress=lambda _, done=None: progress(step, done))

    def _marked(self, charts: Iterable[Chart]) -> list[Chart]:
        return [marked(chart, self.given.question) for chart in charts]

    def _in_its_case(self, section: Section) -> Section:
        if section.names_its_case or not (case := self.given.question.case):
            return section
        mark = f"This section is about {case}. The instance as stated may differ."
        return replace(section, paragraphs=[mark, *section.paragraphs])

    def _html(self, files: dict[str, str], options: str) -> bytes:
        page, answer, instance = self._page(), self.answer, self._instance
        page = Page(
            replace(page.opening, warnings=[*answer.warnings, *page.opening.warnings]),
            self._marked(page.charts),
            page.caption,
            list(map(self._in_its_case, page.sections)),
            [
                *map(self._in_its_case, page.details),
                *([] if isinstance(answer, Reduction) else [record.assumptions(answer)]),
                record.provenance(answer, files, options, VERSION),
                record.verification(self._proofs),
            ],
        )
        name = [readable(Path(path).name) for path in files.values()][:1]
        size = [counted(len(instance), "agent"), counted(len(instance.sources), "influence")]
        # The mark at the top names only the engines that checked everything.
        engines = [each for each in answer.verified.checkers if all(each in proof.engines for proof in self._proofs)]
        return page.html([*name, *size], engine_names(engines or self._checking.engines))


class TwoSidedReport(Report, Generic[_Shape]):
    """A certificate holds one extreme equilibrium, so the other is solved and verified when first needed."""

    given: _Shape

    def __init__(self, given: _Shape, checking: Checking, origin: str, optimistic: bool) -> None:
        super().__init__(given, checking, origin)
        self._optimistic = optimistic

    def _solve(self, question: Question, checking: Checking) -> _Shape:
        raise NotImplementedError

    @cached_property
    def _sides(self) -> Sequence[_Shape]:
        """Pessimistic, then optimistic."""
        question = replace(self.given.again(), optimistic=not self.given.question.optimistic)
        other = self._prove(self._claim(question), lambda checking: self._solve(question, checking), secondary=False)
        return (self.given, other) if question.optimistic else (other, self.given)

    @property
    def answer(self) -> _Shape:
        return self.given if self.given.question.optimistic == self._optimistic else self._sides[self._optimistic]


def marked(chart: Chart, question: Question) -> Chart:
    """A chart may travel without its page, so it names its own case."""
    return replace(chart, note=f"For {question.case}") if question.case else chart
