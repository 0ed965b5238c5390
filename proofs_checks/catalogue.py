"""Every entry, in the paper's order, and running a choice of them."""

import re
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, Executor
from functools import partial

from proofs_checks.coq.held import hold
from proofs_checks.entry import Entry, Outcome
from proofs_checks.statements import (
    boxes,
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
from proofs_checks.strength import with_theorem, with_uses
from proofs_checks.work import UNDECIDED
from verifier.errors import InputError, Undecided, quote

_MODULES = model, continuity, pieces, matrices, pivots, sweeps, nash_errata, nash, fptas, cover, families, rules, boxes
ENTRIES = {value.name: value for module in _MODULES for value in vars(module).values() if isinstance(value, Entry)}
_WORKER_SECONDS = 6 * 3600  # for all entries together; each query has a limit of its own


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


def _spread(work: Callable[[str], Outcome], names: Sequence[str], executor: Executor) -> Iterator[Outcome]:
    try:
        yield from executor.map(work, names, timeout=_WORKER_SECONDS)
    except (BrokenExecutor, TimeoutError) as error:
        raise Undecided(f"a worker gave no answer ({type(error).__name__})") from error


def _and_all_used(names: Sequence[str]) -> Iterator[str]:
    for name in names:
        yield from _and_all_used(ENTRIES[name].uses)
        yield name


def run(
    names: Sequence[str],
    *,
    deep: bool = False,
    show_formulas: bool = False,
    executor: Executor | None = None,
    coq: bool = False,
) -> Iterator[Outcome]:
    """The outcomes of `names`. What they use is checked too, since their strength depends on it."""
    needed = list(dict.fromkeys(_and_all_used(names)))
    entries = [ENTRIES[name] for name in needed]
    findings = hold({entry.coq_name: entry.theorem for entry in entries if entry.theorem}) if coq else {}
    each = partial(_run_one, deep=deep, show_formulas=show_formulas)
    arriving = map(each, needed) if executor is None else _spread(each, needed, executor)
    settled: dict[str, Outcome] = {}
    for name in names:
        while name not in settled:
            outcome = next(arriving)
            entry = ENTRIES[outcome.name]
            if entry.coq_name in findings:
                outcome = with_theorem(outcome, findings[entry.coq_name], entry.reading)
            settled[outcome.name] = with_uses(outcome, [settled[used] for used in outcome.uses])
        yield settled[name]


def verdict(outcomes: Sequence[Outcome]) -> str:
    """A definite failure outweighs a query that was not decided."""
    surprises = {outcome.status for outcome in outcomes if outcome.status != outcome.expected}
    return "refuted" if surprises - {UNDECIDED} else "undecided" if surprises else "verified"
