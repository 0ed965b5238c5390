"""Everything that a user can say about how to read a network."""

import os
from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, Protocol

from pricecert.reading.problems import warn_caller
from pricecert.reading.values import Number, exact
from verifier.errors import InputError, quote
from verifier.format.files import PathLike
from verifier.model.numbers import show

DELIMITERS = {"tab": "\t", "semicolon": ";", "bar": "|", "comma": ",", "space": " "}
FORMATS: tuple[str, ...] = (
    "json",
    "edges",
    "matrix",
    "adjacency",
    "graphml",
    "gml",
    "gexf",
    "gdf",
    "pajek",
    "mtx",
    "dimacs",
    "dl",
)
FORMATS += ("lgl", "sif", "dot", "leda", "graph6")
_CHOICES = {
    "format": FORMATS,
    "repeats": ("sum", "first", "last", "max", "min"),
    "names": ("id", "label"),
    "decimal": ("point", "comma"),
    "delimiter": (*DELIMITERS, *DELIMITERS.values()),
}


class Frame(Protocol):
    """A pandas DataFrame or Series. pandas is optional, so its types are not named."""

    @property
    def index(self) -> Any: ...

    @property
    def iloc(self) -> Any: ...


TableSource = PathLike | Frame


@dataclass(frozen=True, kw_only=True)
class Options:
    """docs/reading.md says what each means. `warn` receives the warnings."""

    agents: TableSource | None = None
    agent_id: str | None = None
    valuation: tuple[Number, Number] | None = None
    scale: Number | None = None
    undirected: bool = False
    directed: bool = False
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
    warn: Callable[[str], None] = warn_caller

    def __post_init__(self) -> None:
        for name, choices in _CHOICES.items():
            if (value := getattr(self, name)) not in (None, *choices):
                words = ", ".join(filter(str.isalnum, choices))
                raise InputError(f"--{name} is one of {words}; not {quote(value)}")
        for name in "valuation", "ends":
            pair = getattr(self, name)
            if pair is not None and not (isinstance(pair, tuple | list) and len(pair) == 2):
                raise InputError(f"--{name} takes two values")
        for name in "weight", "encoding", "sheet", "agent_id", "relation":
            if not isinstance(getattr(self, name), str | None):
                raise InputError(f"--{name.replace('_', '-')} takes text, not {quote(getattr(self, name))}")
        if self.unweighted and (self.weight is not None or self.missing is not None):
            raise InputError("--unweighted makes every weight 1, so it cannot go with --weight or --missing")
        if self.directed and self.undirected:
            raise InputError("give --directed or --undirected, not both")
        if self.agent_id is not None and self.agents is None:
            raise InputError("--agent-id names a column of the agent table, so it needs --agents")
        # A wrong number is refused now, before a long read.
        self.interval(), self.number("scale"), self.number("missing")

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
        return None if value is None else exact(value, f"--{name}")

    def for_side_table(self) -> "Options":
        """For an agent table or a claim table, about which the layout of INPUT says nothing."""
        return replace(self, header=None, comments=None, delimiter=None, sheet=None)

    def warn_about(self, origin: PathLike, message: str) -> None:
        self.warn(f"{os.fspath(origin)}: {message}" if origin else message)


DEFAULTS = Options()
