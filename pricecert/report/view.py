"""What there is to show of a result. The base class serves any kind; subclasses know more."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from pricecert.api.results.wording import counted
from pricecert.report.images import Chart
from pricecert.report.sheets import Rows
from pricecert.report.words import side_name
from verifier.check import Checking
from verifier.errors import InputError

MOST_ROWS = 1_000
MADE_HERE = "made for this report"
_ENGINES = {
    "exact": "replays the proof in integers",
    "sympy": "checks it by symbolic algebra",
    "z3": "finds that no counterexample exists",
    "cvc5": "finds that no counterexample exists",
}


@dataclass(frozen=True)
class Section:
    """All of it is plain text. `folded` holds (name, value) pairs that open on request."""

    heading: str
    paragraphs: Sequence[str] = ()
    columns: Sequence[str] = ()
    rows: Sequence[Sequence[str]] = ()
    folded: Sequence[tuple[str, str]] = ()


@dataclass(frozen=True)
class Claim:
    """Something that a page rests on, and who checked it."""

    text: str
    engines: Sequence[str]
    notes: Sequence[str]
    origin: str


class View:
    """`given` is a verified result, and `origin` says where it is from. `checking` is for any further ones."""

    def __init__(self, given: Any, checking: Checking, origin: str, optimistic: bool = False) -> None:
        self.given, self.checking, self.origin = given, checking, origin
        self.instance = given.instance
        self.optimistic = optimistic or getattr(given, "optimistic", False)

    @property
    def answer(self) -> Any:
        return self.given

    def subject(self) -> list[str]:
        return [counted(len(self.instance), "agent"), counted(len(self.instance.sources), "influence")]

    def summary(self) -> list[str]:
        """The answer in a sentence, then details."""
        return self.answer._summary()

    def charts(self) -> list[Chart]:
        return []

    def caption(self) -> str:
        return ""

    def sections(self) -> list[Section]:
        return []

    def sheet(self) -> Rows:
        raise self.lacks("table")

    def lacks(self, what: str) -> InputError:
        return InputError(f"a result of kind {self.given.kind!r} has no {what}; an .html page shows what it has")

    def to_dict(self) -> dict[str, Any]:
        return self.answer.to_dict()

    def claims(self) -> list[Claim]:
        return [self.proved(f"What is said above to be proved (kind “{self.given.kind}”)", self.given)]

    def proved(self, text: str, result: Any) -> Claim:
        origin = self.origin if result is self.given else MADE_HERE
        return Claim(text, result.engines, result._verified.notes, origin)

    def verification(self) -> Section:
        claims = self.claims()
        rows = [[claim.text, ", ".join(claim.engines), claim.origin] for claim in claims]
        engines = dict.fromkeys(engine for claim in claims for engine in claim.engines)
        notes = dict.fromkeys(note for claim in claims for note in claim.notes)
        paragraphs = [
            "Each engine named here checked the whole certificate by itself: "
            + "; ".join(f"{engine} {_ENGINES[engine]}" for engine in engines)
            + ". The tables and plots are worked out from these claims; no engine checks that step.",
            *notes,
        ]
        return Section("What was verified", paragraphs, ["Claim", "Engines", "Certificate"], rows)


class TwoSidedView(View):
    """A certificate holds one extreme equilibrium, so the other is solved and verified when first needed.

    The answer is the given side's, unless `optimistic` asks for the greatest.
    """

    def solve(self, optimistic: bool) -> Any:
        """The same question on that side, verified."""
        raise NotImplementedError

    def claim(self, result: Any) -> str:
        raise NotImplementedError

    @cached_property
    def sides(self) -> tuple[Any, Any]:
        """Pessimistic, then optimistic."""
        other = self.solve(not self.given.optimistic)
        return (other, self.given) if self.given.optimistic else (self.given, other)

    @property
    def answer(self) -> Any:
        return self.given if self.given.optimistic == self.optimistic else self.sides[self.optimistic]

    def subject(self) -> list[str]:
        return [*super().subject(), f"{side_name(self.optimistic).lower()} equilibrium"]

    def claims(self) -> list[Claim]:
        return [self.proved(self.claim(result), result) for result in self.sides]

    def comparison(self, heading: str, figures: Sequence[dict[str, str]], **more: Any) -> Section:
        """A table with a column of `figures` for each side."""
        meaning = (
            "Buyers who wait for each other reach the pessimistic (least) equilibrium; buyers who count on each "
            "other reach the optimistic (greatest) one. Every other equilibrium lies between the two."
        )
        rows = [[name, *(column[name] for column in figures)] for name in figures[0]]
        return Section(heading, [meaning], ["", "Pessimistic", "Optimistic"], rows, **more)


def first_rows(count: int, noun: str, rest: str) -> list[str]:
    """A sentence for a table that is cut short."""
    return [f"These are the first {MOST_ROWS:,} of {count:,} {noun}; {rest}."] if count > MOST_ROWS else []
