"""What every report does, whatever its kind. Nothing is solved until a format needs it."""

import os
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import cached_property
from hashlib import file_digest
from pathlib import Path
from typing import Any, TypeVar

from matplotlib.figure import Figure

from pricecert.api.proving import checked
from pricecert.api.version import VERSION
from pricecert.report import images, record
from pricecert.report.page import Page, html
from pricecert.report.phrases import counted, side
from pricecert.report.sheets import Rows, csv_bytes
from pricecert.report.words import readable
from verifier.check import Checking, Verified
from verifier.errors import InputError, quote
from verifier.format.certificate import Certificate
from verifier.format.files import PathLike, atomic_output

MADE_HERE = "made for this report"
_FORMATS = ("html", "png", "svg", "pdf", "csv")
_METHODS = dict.fromkeys(["curve", "family", "point"], "exact") | dict.fromkeys(["bounds", "enclosure"], "bounds")
_GADGETS = ("nash", "vertex-cover")
_Kept = TypeVar("_Kept")


def format_of(path: PathLike) -> str:
    ending = Path(path).suffix.lower().removeprefix(".")
    if ending not in (*_FORMATS, "htm"):
        raise InputError(f"{os.fspath(path)}: a report's name ends in .html, .png, .svg, .pdf or .csv")
    return "html" if ending == "htm" else ending


def is_optimistic(verified: Verified) -> bool:
    return verified.certificate.header.fields.get("optimistic") is True


def method_of(verified: Verified) -> str:
    return _METHODS.get(verified.certificate.kind, verified.certificate.kind)


class Report:
    """`given` is where the report starts, and `origin` says where that is from. `checking` is for further proofs."""

    def __init__(self, given: Verified, checking: Checking, origin: str) -> None:
        self.given, self._checking, self._origin = given, checking, origin
        self._instance, self._terms = given.certificate.stated, given.certificate.terms
        self._claims: list[record.Claim] = []

    @property
    def answer(self) -> Verified:
        return self.given

    @property
    def other(self) -> Verified | None:
        """The best price on the other side, for `--json`."""
        return None

    def to_dict(self) -> dict[str, Any]:
        """What `--json` prints beside the results."""
        return {}

    def write(self, path: PathLike, files: dict[str, str] | None = None, options: str = "") -> None:
        """A page records the command line's `options` and its `files` by their roles. The first names the page."""
        format = format_of(path)
        if format == "html":
            content = self._html(files or {}, options).encode()
        elif format == "csv":
            content = csv_bytes(self._sheet())
        else:
            content = images.image(self._charts(alone=True), format)
        with atomic_output(path) as file:
            file.write(content)

    def plot(self, figure: Figure | None) -> Figure:
        if figure is not None and not isinstance(figure, Figure):
            raise InputError(f"figure must be a Matplotlib Figure, as from pyplot.figure(), not {quote(figure)}")
        return images.plot(self._charts(alone=True), figure)

    def _page(self) -> Page:
        raise NotImplementedError

    def _charts(self, alone: bool) -> list[images.Chart]:
        """Charts that stand `alone`, without the page, carry their own figures."""
        raise NotImplementedError

    def _sheet(self) -> Rows:
        raise NotImplementedError

    def _claim(self, optimistic: bool) -> str:
        """What the certificate for this side proves."""
        raise NotImplementedError

    def _prove(self, claim: str, proof: Callable[[Checking], Verified]) -> Verified:
        """One more certificate, which the progress line names and the page lists."""
        verified = proof(self._announce(claim))
        self._claims.append(record.Claim(claim, verified.engines, verified.notes, MADE_HERE))
        return verified

    def _prove_all(
        self, claim: str, certificates: Iterable[Certificate], keep: Callable[[Verified], _Kept]
    ) -> list[_Kept]:
        """Many certificates for one claim. Only what `keep` reads of each stays in memory."""
        checking, kept = self._announce(claim), []
        notes: list[str] = []
        for certificate in certificates:
            kept.append(keep(verified := checked(certificate, checking)))
            notes += verified.notes
        if kept:
            self._claims.append(record.Claim(claim, checking.engines, notes, f"{len(kept):,} {MADE_HERE}"))
        return kept

    def _announce(self, claim: str) -> Checking:
        if not (progress := self._checking.progress):
            return self._checking
        step = claim[0].lower() + claim[1:]
        progress(step)
        return replace(self._checking, progress=lambda _, done=None: progress(step, done))

    def _html(self, paths: dict[str, str], options: str) -> str:
        page, given, instance = self._page(), self.given, self._instance
        files = [record.File(role, Path(path).name, _digest(path)) for role, path in paths.items()]
        sided = "optimistic" in given.certificate.header.fields
        settings = {"Equilibrium": side(is_optimistic(self.answer))} if sided else {}
        if given.certificate.kind in (*_METHODS, "optimum"):
            settings["Method"] = method_of(given)
        first = record.Claim(self._claim(is_optimistic(given)), given.engines, given.notes, self._origin)
        sections = [
            *([] if given.certificate.kind in _GADGETS else [record.assumptions(self._terms, sided)]),
            record.provenance(files, options, settings, self._terms, VERSION),
            record.verification([first, *self._claims]),
        ]
        size = [counted(len(instance), "agent"), counted(len(instance.sources), "influence")]
        # The mark at the top names only the engines that checked everything.
        engines = [each for each in given.engines if all(each in claim.engines for claim in self._claims)]
        return html(
            page, [*(readable(file.name) for file in files[:1]), *size], engines or self._checking.engines, sections
        )


class TwoSidedReport(Report):
    """A certificate holds one extreme equilibrium, so the other is solved and verified when first needed."""

    def __init__(self, given: Verified, checking: Checking, origin: str, optimistic: bool) -> None:
        super().__init__(given, checking, origin)
        self._optimistic = optimistic

    def _solve(self, optimistic: bool, checking: Checking) -> Verified:
        """The same question on that side."""
        raise NotImplementedError

    @cached_property
    def _sides(self) -> Sequence[Verified]:
        """Pessimistic, then optimistic."""
        optimistic = not is_optimistic(self.given)
        other = self._prove(self._claim(optimistic), lambda checking: self._solve(optimistic, checking))
        return (self.given, other) if optimistic else (other, self.given)

    @property
    def answer(self) -> Verified:
        return self.given if is_optimistic(self.given) == self._optimistic else self._sides[self._optimistic]


def _digest(path: str) -> str | None:
    """None for a pipe, which can be read only once."""
    if not Path(path).is_file():
        return None
    with open(path, "rb") as file:
        return file_digest(file, "sha256").hexdigest()
