"""What `audit` and `diff` return."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from pricecert.api.frames import frame
from pricecert.api.results.base import Result
from pricecert.judging.sheet import Sheet, Verdict
from pricecert.judging.spans import Span
from verifier.format.files import PathLike
from verifier.model.numbers import number_text

if TYPE_CHECKING:
    from pandas import DataFrame


@dataclass(frozen=True)
class Judgement:
    """True only if `verdict` is "verified". `evidence` holds the verified results that it rests on.

    `details` are the other keys of `--json`, with Fractions, and (low, high) for a figure known only by bounds.
    """

    verdict: Verdict
    reason: str
    details: dict[str, Any] = field(default_factory=dict, repr=False)
    evidence: tuple[Result, ...] = field(default=(), repr=False)
    _sheet: Sheet = field(default=Sheet(), repr=False, compare=False)

    def __post_init__(self) -> None:
        for key, value in self.details.items():
            self.details[key] = _collapse(value)

    def __bool__(self) -> bool:
        return self.verdict == "verified"

    def __str__(self) -> str:
        return f"{self.verdict.capitalize()}: {self.reason}"

    def to_dict(self) -> dict[str, Any]:
        """What `--json` prints. Exact numbers are strings."""
        return {"verdict": self.verdict, "reason": self.reason} | _plain(self.details)

    def to_frame(self) -> "DataFrame":
        """The figures that were compared, side by side, as floats.

        A figure that is known only by bounds is NaN, and has its bounds in two more columns.
        """
        return frame(*self._sheet.numbers())

    def report(self, path: PathLike) -> None:
        """Write an `.html` page with the verdict, the figures side by side, and the evidence."""
        self._write_page(path, (), ())

    def _write_page(self, path: PathLike, inputs: Sequence[str], certificates: Sequence[str]) -> None:
        from pricecert.judging.page import write_page

        write_page(path, self.verdict, self.reason, self._sheet, self.evidence, inputs, certificates)

    def _repr_html_(self) -> str:
        from pricecert.judging.page import notebook_cell

        return notebook_cell(str(self), self._sheet)


def _collapse(value: Any) -> Any:
    if isinstance(value, Span):
        return value.low if value.is_exact else tuple(value)
    if isinstance(value, Mapping):
        return {key: _collapse(entry) for key, entry in value.items()}
    return [_collapse(entry) for entry in value] if isinstance(value, list) else value


def _plain(value: Any) -> Any:
    if isinstance(value, Fraction):
        return number_text(value)
    if isinstance(value, Mapping):
        return {key: _plain(entry) for key, entry in value.items()}
    return [_plain(entry) for entry in value] if isinstance(value, list | tuple) else value
