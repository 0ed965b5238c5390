"""What `audit` and `diff` return."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from pricecert.api.results.base import Result
from pricecert.judging.spans import Span
from verifier.numbers import number_text


@dataclass(frozen=True)
class Judgement:
    """True only if `verdict` is "verified". `evidence` holds the verified results that it rests on.

    `details` are the other keys of `--json`, with Fractions, and (low, high) for a figure known only by bounds.
    """

    verdict: str
    reason: str
    details: dict[str, Any] = field(default_factory=dict, repr=False)
    evidence: tuple[Result, ...] = field(default=(), repr=False)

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


def _collapse(value: Any) -> Any:
    if isinstance(value, Span):
        return value.low if value.low == value.high else tuple(value)
    if isinstance(value, Mapping):
        return {key: _collapse(entry) for key, entry in value.items()}
    return [_collapse(entry) for entry in value] if isinstance(value, list) else value


def _plain(value: Any) -> Any:
    if isinstance(value, Fraction):
        return number_text(value)
    if isinstance(value, Mapping):
        return {key: _plain(entry) for key, entry in value.items()}
    return [_plain(entry) for entry in value] if isinstance(value, list | tuple) else value
