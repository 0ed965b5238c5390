"""Phrases and tables that several summaries share."""

from collections.abc import Callable, Sequence
from fractions import Fraction

from verifier.errors import quote
from verifier.model.numbers import number_text

_ROWS_SHOWN = 20


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def side(optimistic: bool) -> str:
    return "optimistic (greatest) equilibrium" if optimistic else "pessimistic (least) equilibrium"


def label(name: str) -> str:
    """An id or a group as it is, unless it would not print as one short plain line."""
    return name if name.isprintable() and 0 < len(name) <= 60 else quote(name)


def table(names: Sequence[str], value: Callable[[int], str]) -> list[str]:
    """The first rows of a two-column table; `value` takes a row's position."""
    labels = [label(name) for name in names[:_ROWS_SHOWN]]
    width = max(map(len, labels), default=0)
    rows = [f"  {name:<{width}}  {value(row)}" for row, name in enumerate(labels)]
    hidden = len(names) - len(labels)
    return rows + ([f"  ... and {hidden:,} more; --json gives all"] if hidden else [])


def texts(values: dict[str, Fraction]) -> dict[str, str]:
    return {name: number_text(value) for name, value in values.items()}
