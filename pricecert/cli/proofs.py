from collections import Counter
from dataclasses import asdict
from textwrap import fill, indent
from typing import TYPE_CHECKING, Annotated

import typer

from pricecert.api.workers import open_executor
from pricecert.cli.ending import EXIT_CODES
from pricecert.cli.options import Json
from pricecert.cli.terminal import progress, say, say_json, warn

if TYPE_CHECKING:
    from proofs_checks.entry import Outcome

_WIDTH, _MARGIN = 100, 11
_STRENGTHS = {
    "whole": "all of the statement, for every size, by machine",
    "steps": "z3 proved steps that a written argument joins",
    "bounded": "up to a size",
}
_ENDINGS = {
    "verified": "Each has its expected status.",
    "refuted": "Not as expected: {}.",
    "undecided": "Not decided: {}.",
}


def run(
    name: Annotated[
        str | None,
        typer.Argument(metavar="NAME", help="Check only this statement, such as lemma-3.3, and show the working."),
    ] = None,
    deep: Annotated[bool, typer.Option("--deep", help="Go to larger sizes and more instances.")] = False,
    jobs: Annotated[int, typer.Option(metavar="N", help="Spread the statements over N processes.")] = 1,
    as_json: Json = False,
    coq: Annotated[
        bool, typer.Option("--coq", help="Also compile the Coq proofs, which cover whole statements. Needs Coq.")
    ] = False,
) -> int:
    """Machine-check the paper, statement by statement."""
    from proofs_checks import catalogue

    names, detailed = catalogue.select(name), name is not None
    outcomes: list[Outcome] = []
    with open_executor(jobs, warn=warn) as executor, progress("Checking") as update:
        if coq:
            update("compiling the Coq proofs")
        for outcome in catalogue.run(names, deep=deep, show_formulas=detailed, executor=executor, coq=coq):
            outcomes.append(outcome)
            update(f"{len(outcomes)} of {len(names)} statements done", len(outcomes) / len(names))
    verdict = catalogue.verdict(outcomes)
    if as_json:
        say_json({"verdict": verdict, "checks": [asdict(outcome) for outcome in outcomes]})
    else:
        say("\n\n".join([*(_block(outcome, detailed) for outcome in outcomes), _summary(outcomes, verdict)]))
    return EXIT_CODES[verdict]


def _wrapped(text: str, hanging: int = 0) -> str:
    margin = " " * _MARGIN
    return fill(text, _WIDTH, initial_indent=margin, subsequent_indent=margin + " " * hanging, break_on_hyphens=False)


def _block(outcome: "Outcome", detailed: bool) -> str:
    surprise = "" if outcome.status == outcome.expected else f", expected to be {outcome.expected}"
    label = {"proved": "Scope", "tested": "Scope", "refuted": "Counterexample"}.get(outcome.status, "Reason")
    lines = [
        f"{outcome.status:<{_MARGIN}}{outcome.statement} [{outcome.name}]{surprise}",
        _wrapped(outcome.claim),
        _wrapped(f"{label}: {outcome.scope}"),
    ]
    if outcome.strength:
        lines.insert(2, _wrapped(f"Strength: {outcome.strength} ({_STRENGTHS[outcome.strength]})."))
    if outcome.theorem and outcome.strength != "whole" and not surprise:
        lines.append(_wrapped(f"With --coq, the whole statement is checked as {outcome.theorem}."))
    if outcome.correction:
        lines.append(_wrapped(f"Corrected in [{outcome.correction}]."))
    if outcome.coq_statement:
        lines += [_wrapped("In Coq:"), indent(outcome.coq_statement, " " * (_MARGIN + 2))]
    if detailed:
        lines += ["", *(_wrapped(line, hanging=6) for line in outcome.working)]
    return "\n".join(lines)


def _summary(outcomes: "list[Outcome]", verdict: str) -> str:
    counts = Counter(outcome.status for outcome in outcomes)
    strengths = Counter(outcome.strength for outcome in outcomes)
    how = {"proved": f" ({', '.join(f'{strengths[name]} {name}' for name in _STRENGTHS if strengths[name])})"}
    tally = ", ".join(f"{count} {status}{how.get(status, '')}" for status, count in sorted(counts.items()))
    surprises = ", ".join(outcome.name for outcome in outcomes if outcome.status != outcome.expected)
    return f"{tally}. {_ENDINGS[verdict].format(surprises)}"
