"""One statement of the catalogue, and what running it gives."""

from collections.abc import Callable
from dataclasses import dataclass

from proofs_checks.work import FAILED, TESTED, UNDECIDED, Work
from verifier.errors import Refuted, Undecided

Check = Callable[[Work], str]


@dataclass(frozen=True)
class Outcome:
    """For a refuted statement `scope` is the counterexample; for a failed or undecided one, the reason."""

    name: str
    statement: str
    claim: str
    status: str
    expected: str
    scope: str
    correction: str | None
    working: list[str]


@dataclass(frozen=True)
class Entry:
    """`check` gathers the evidence and returns the scope. `correction` names the entry that mends this one."""

    name: str
    statement: str
    expected: str
    claim: str
    check: Check
    correction: str | None = None

    def run(self, *, deep: bool = False, show_formulas: bool = False) -> Outcome:
        work = Work(deep=deep, show_formulas=show_formulas)
        try:
            scope, status = self.check(work), work.status
        except (Refuted, Undecided) as error:
            scope, status = str(error), FAILED if isinstance(error, Refuted) else UNDECIDED
        else:
            if work.trials:
                opening = "Held" if status == TESTED else "Also held"
                trials = f"{opening} on {', and on '.join(work.trials)}."
                scope = f"{trials} {scope}" if status == TESTED else f"{scope} {trials}"
        return Outcome(self.name, self.statement, self.claim, status, self.expected, scope, self.correction, work.lines)


def entry(
    name: str, statement: str, expected: str, claim: str, *, correction: str | None = None
) -> Callable[[Check], Entry]:
    return lambda check: Entry(name, statement, expected, claim, check, correction)


def any_size(*written: str) -> str:
    """The scope of a proof that treats one agent at a time, with each sum over agents as one variable."""
    steps = "; ".join(["linearity of sums and induction on their length", *written])
    return f"Any n. Left to a written argument: {steps}."
