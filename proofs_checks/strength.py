"""How strong an outcome is, given what it uses and what Coq said in this run."""

from collections.abc import Sequence
from dataclasses import replace

from proofs_checks.coq.held import Finding
from proofs_checks.entry import BOUNDED, WHOLE, Outcome
from proofs_checks.work import FAILED, PROVED, UNDECIDED
from verifier.errors import Refuted


def with_theorem(outcome: Outcome, finding: Finding, reading: str) -> Outcome:
    """A theorem makes an entry whole, but never excuses a z3 step or a test that went wrong."""
    outcome, fault = replace(outcome, coq_statement=finding.text), finding.fault
    as_expected = outcome.status == outcome.expected
    if isinstance(fault, Refuted):
        return _lost(outcome, FAILED, str(fault))
    if not as_expected:
        return outcome
    if fault is not None:
        return _lost(outcome, UNDECIDED, str(fault))
    scope = (
        f"Every size. Coq accepted {outcome.theorem} as a proof of the entry's statement, from the axioms of the real "
        f"numbers alone. {reading}"
    )
    working = [*outcome.working, f"Without Coq: {outcome.scope}"]
    # Coq has checked whatever its own proof uses.
    return replace(
        outcome, status=PROVED, expected=PROVED, strength=WHOLE, scope=scope.strip(), working=working, uses=()
    )


def with_uses(outcome: Outcome, used: Sequence[Outcome]) -> Outcome:
    """An entry is no stronger than those that it uses."""
    if outcome.status != PROVED:
        return outcome
    for other in used:
        if other.strength is None:
            return _lost(outcome, UNDECIDED, f"it uses {other.name}, whose status is {other.status}")
    if weak := [other.name for other in used if other.strength == BOUNDED and outcome.strength != BOUNDED]:
        scope = f"{outcome.scope} It is bounded only because it uses {' and '.join(weak)}."
        return replace(outcome, strength=BOUNDED, scope=scope)
    return outcome


def _lost(outcome: Outcome, status: str, reason: str) -> Outcome:
    return replace(outcome, status=status, strength=None, scope=reason)
