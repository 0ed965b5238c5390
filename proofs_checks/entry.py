"""One statement of the catalogue, and what running it gives."""

from collections.abc import Callable
from dataclasses import dataclass

from proofs_checks.work import FAILED, PROVED, TESTED, UNDECIDED, Work
from verifier.errors import Refuted, Undecided

Check = Callable[[Work], str]
WHOLE, STEPS, BOUNDED = "whole", "steps", "bounded"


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
    strength: str | None = None
    theorem: str | None = None
    uses: tuple[str, ...] = ()
    coq_statement: str | None = None


@dataclass(frozen=True)
class Entry:
    """`check` gathers the evidence and returns the scope. `correction` names the entry that mends this one.

    `uses` names the entries that its z3 steps take as given, and `bounded` says that the steps stop at some size.
    `theorem` proves the entry's statement in Coq, and `reading` says where that one's terms differ from the paper's.
    """

    name: str
    statement: str
    expected: str
    claim: str
    check: Check
    correction: str | None = None
    uses: tuple[str, ...] = ()
    bounded: bool = False
    theorem: str | None = None
    reading: str = ""

    @property
    def coq_name(self) -> str:
        """The name of its statement in paper/Statements.v."""
        return self.name.replace("-", "_").replace(".", "_")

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
        strength = None if status != PROVED else BOUNDED if self.bounded else STEPS
        found = status, self.expected, scope, self.correction, work.lines, strength
        return Outcome(self.name, self.statement, self.claim, *found, self.theorem, self.uses)


def entry(
    name: str,
    statement: str,
    expected: str,
    claim: str,
    *,
    correction: str | None = None,
    uses: tuple[str, ...] = (),
    bounded: bool = False,
    theorem: str | None = None,
    reading: str = "",
) -> Callable[[Check], Entry]:
    return lambda check: Entry(name, statement, expected, claim, check, correction, uses, bounded, theorem, reading)


def any_size(*written: str) -> str:
    """The scope of a proof that treats one agent at a time, with each sum over agents as one variable."""
    steps = "; ".join(["linearity of sums and induction on their length", *written])
    return f"Any n. Left to a written argument: {steps}."
