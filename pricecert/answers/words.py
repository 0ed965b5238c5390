"""Names, counts and money as a reader sees them."""

import re
from collections.abc import Sequence

from verifier.check import CoqRun, Verified
from verifier.errors import quote

_NAMES_LISTED, _LONGEST_LABEL = 8, 60
_COQ_REMARKS = {
    CoqRun.ACCEPTED: "The checker that is proved in Coq accepted it too.",
    CoqRun.TOO_SLOW: "The checker that is proved in Coq was left out, to save time. --engine coq runs it.",
    CoqRun.UNDECIDED: "The checker that is proved in Coq cannot take this certificate.",
}


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def side_name(optimistic: bool) -> str:
    return "optimistic" if optimistic else "pessimistic"


def side(optimistic: bool) -> str:
    return f"{side_name(optimistic)} ({'greatest' if optimistic else 'least'}) equilibrium"


def verified_by(verified: Verified) -> list[str]:
    """The lines that end a summary."""
    remark = None if "coq" in verified.engines else _COQ_REMARKS.get(verified.coq_run)
    return [f"Verified by: {engine_names(verified.engines)}.", *([f"  {remark}"] if remark else [])]


def engine_names(engines: Sequence[str]) -> str:
    *others, last = engines
    return f"the {', '.join(others)} and {last} engines" if others else f"the {last} engine"


def priced(number: str, currency: str) -> str:
    """A sign stands before the digits, as in -$4, and a code after them, as in 4 EUR. Cents take two places."""
    if currency and re.search(r"\.[0-9]$", number):
        number += "0"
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


def algorithm_named(algorithm: str) -> str:
    """A sentence to follow another, unless the algorithm is not known."""
    number = {"constrained": " (Algorithm 1 of the paper)", "recursive": " (Algorithm 2 of the paper)"}
    return f" Algorithm: {algorithm}{number.get(algorithm, '')}." if algorithm else ""
