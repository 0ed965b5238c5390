"""Everything that a user can say about how to read a network."""

import os
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, Protocol

from pricecert.reading.problems import warn_caller
from pricecert.reading.values import Number, exact
from verifier.errors import InputError, quote
from verifier.format.files import PathLike
from verifier.model.numbers import show

DELIMITERS = {"tab": "\t", "semicolon": ";", "bar": "|", "comma": ",", "space": " "}
FORMATS: tuple[str, ...] = ("json", "edges", "matrix", "adjacency", "graphml", "gml", "gexf", "gdf", "pajek", "mtx")
FORMATS += ("dimacs", "dl", "lgl", "sif", "dot", "leda", "graph6")
_CHOICES = {
    "format": FORMATS,
    "repeats": ("sum", "first", "last", "max", "min"),
    "names": ("id", "label"),
    "decimal": ("point", "comma"),
    "delimiter": (*DELIMITERS, *DELIMITERS.values()),
}
_NEEDS = {"agents": ("agent_id", "low", "high", "group"), "survey": ("survey_columns", "survey_top")}


class Frame(Protocol):
    """A pandas DataFrame or Series. pandas is optional, so its types are not named."""

    @property
    def index(self) -> Any: ...

    @property
    def iloc(self) -> Any: ...


TableSource = PathLike | Frame


def _ignore(line: str) -> None:
    """Python's callers get warnings, but no summary."""


def _flag(name: str) -> str:
    return "--" + name.replace("_", "-")


@dataclass(frozen=True, kw_only=True)
class Options:
    """docs/reading.md says what each means. `warn` receives the warnings, and `note` the lines of the summary."""

    agents: TableSource | None = None
    agent_id: str | int | None = None
    low: str | int | None = None
    high: str | int | None = None
    group: str | int | None = None
    survey: TableSource | None = None
    survey_columns: str | Mapping[str, str | int] | None = None
    survey_top: Number | None = None
    valuation: tuple[Number, Number] | None = None
    scale: Number | None = None
    undirected: bool = False
    directed: bool = False
    reverse: bool = False
    weight: str | None = None
    unweighted: bool = False
    missing: Number | None = None
    repeats: str | None = None
    format: str | None = None
    encoding: str | None = None
    names: str | None = None
    ends: tuple[str, str] | None = None
    header: bool | None = None
    comments: bool | None = None
    delimiter: str | None = None
    decimal: str | None = None
    sheet: str | None = None
    relation: str | None = None
    nobody: str | Sequence[str] | None = None
    split: str | None = None
    warn: Callable[[str], None] = warn_caller
    note: Callable[[str], None] = _ignore

    def __post_init__(self) -> None:
        for name, choices in _CHOICES.items():
            if (value := getattr(self, name)) not in (None, *choices):
                words = ", ".join(filter(str.isalnum, choices))
                raise InputError(f"--{name} is one of {words}; not {quote(value)}")
        for name in "valuation", "ends":
            pair = getattr(self, name)
            if pair is not None and not (isinstance(pair, tuple | list) and len(pair) == 2):
                raise InputError(f"--{name} takes two values")
        for name in "weight", "encoding", "sheet", "relation", "split":
            if not isinstance(getattr(self, name), str | None):
                raise InputError(f"--{name} takes text, not {quote(getattr(self, name))}")
        if self.unweighted and (self.weight is not None or self.missing is not None):
            raise InputError("--unweighted makes every weight 1, so it cannot go with --weight or --missing")
        if self.directed and self.undirected:
            raise InputError("give --directed or --undirected, not both")
        if self.split == "":
            raise InputError("--split takes the text that stands between two names, such as ';'")
        for table, names in _NEEDS.items():
            for name in names:
                if getattr(self, name) is not None and getattr(self, table) is None:
                    raise InputError(f"{_flag(name)} is about the table of --{table}, so it needs that option")
        # A wrong number is refused now, before a long read.
        self.interval(), self.number("scale"), self.number("missing"), self.number("survey_top")

    def change_nothing(self) -> bool:
        return self.agents is None and self.survey is None and self == Options(warn=self.warn, note=self.note)

    def marks_for_nobody(self) -> list[str]:
        marks = self.nobody if isinstance(self.nobody, list | tuple | set) else [self.nobody]
        return [str(mark) for mark in marks if mark is not None]

    def interval(self) -> tuple[Fraction, Fraction] | None:
        if self.valuation is None:
            return None
        low, high = (exact(value, "--valuation") for value in self.valuation)
        if low > high:
            raise InputError(f"--valuation has low {show(low)} above high {show(high)}")
        if low < 0:
            raise InputError(f"--valuation has a negative low, {show(low)}")
        return low, high

    def number(self, name: str) -> Fraction | None:
        value = getattr(self, name)
        return None if value is None else exact(value, _flag(name))

    def for_side_table(self) -> "Options":
        """For an agent table, a survey or a claim table, about which the layout of INPUT says nothing."""
        return replace(self, header=None, comments=None, delimiter=None, sheet=None)

    def warn_about(self, origin: PathLike, message: str) -> None:
        self.warn(f"{os.fspath(origin)}: {message}" if origin else message)


DEFAULTS = Options()
