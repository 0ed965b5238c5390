"""Every entry, in the paper's order, and running a choice of them."""

import re
from collections.abc import Iterator, Sequence
from concurrent.futures import Executor
from functools import partial

from proofs_checks.entry import Entry, Outcome
from proofs_checks.statements import (
    continuity,
    cover,
    families,
    fptas,
    matrices,
    model,
    nash,
    nash_errata,
    pieces,
    pivots,
    rules,
    sweeps,
)
from proofs_checks.work import UNDECIDED
from verifier.errors import InputError, quote

_MODULES = model, continuity, pieces, matrices, pivots, sweeps, nash_errata, nash, fptas, cover, families, rules
ENTRIES = {value.name: value for module in _MODULES for value in vars(module).values() if isinstance(value, Entry)}


def _plain(text: str) -> str:
    return re.sub(r"[^a-z0-9.]", "", text.lower())


def select(name: str | None) -> list[str]:
    """The entries whose name or number starts so: `lemma-2.7a`, `Lemma 2.7(a)`, or `2.7` for all its parts."""
    if name is None:
        return list(ENTRIES)
    key = _plain(name)
    chosen = [
        known
        for known in ENTRIES
        if key and any(_plain(form).startswith(key) for form in (known, *re.findall(r"-(\w\.\d.*)", known)))
    ]
    if not chosen:
        raise InputError(f"no statement is called {quote(name)}; the names are {', '.join(ENTRIES)}")
    return chosen


def _run_one(name: str, deep: bool, show_formulas: bool) -> Outcome:
    return ENTRIES[name].run(deep=deep, show_formulas=show_formulas)


def run(
    names: Sequence[str], *, deep: bool = False, show_formulas: bool = False, executor: Executor | None = None
) -> Iterator[Outcome]:
    each = partial(_run_one, deep=deep, show_formulas=show_formulas)
    return map(each, names) if executor is None else executor.map(each, names)


def verdict(outcomes: Sequence[Outcome]) -> str:
    """A definite failure outweighs a query that was not decided."""
    surprises = {outcome.status for outcome in outcomes if outcome.status != outcome.expected}
    return "refuted" if surprises - {UNDECIDED} else "undecided" if surprises else "verified"
