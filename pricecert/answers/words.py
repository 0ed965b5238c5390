"""Names, counts and money as a reader sees them."""

from collections.abc import Sequence

from verifier.errors import quote

_NAMES_LISTED, _LONGEST_LABEL = 8, 60


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def side_name(optimistic: bool) -> str:
    return "optimistic" if optimistic else "pessimistic"


def side(optimistic: bool) -> str:
    return f"{side_name(optimistic)} ({'greatest' if optimistic else 'least'}) equilibrium"


def engine_names(engines: Sequence[str]) -> str:
    *others, last = engines
    return f"the {', '.join(others)} and {last} engines" if others else f"the {last} engine"


def priced(number: str, currency: str) -> str:
    """A sign stands before the digits, as in -$4, and a code after them, as in 4 EUR."""
    if currency.isalpha():
        return f"{number} {currency}"
    digits = number.lstrip("~-")
    return number.removesuffix(digits) + currency + digits


def label(name: str) -> str:
    """An id or a group as it is, unless it would not print as one short plain line."""
    return name if name.isprintable() and 0 < len(name) <= _LONGEST_LABEL else quote(name)


def readable(name: str) -> str:
    """An id in full, with escapes for whatever would be invisible or would reorder the line."""
    return name if name.isprintable() and name.strip() else repr(name)


def listed(names: Sequence[str]) -> str:
    shown = ", ".join(map(readable, names[:_NAMES_LISTED]))
    return shown + (f" and {len(names) - _NAMES_LISTED:,} more" if len(names) > _NAMES_LISTED else "")
