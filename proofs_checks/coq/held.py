"""Asks Coq whether theorems prove the statements of `paper/Statements.v`, and what they assume."""

from collections.abc import Mapping
from dataclasses import dataclass

from proofs_checks.coq import build
from proofs_checks.coq.build import ALLOWED_AXIOMS, ROOT, Build
from verifier.errors import Refuted, Undecided

STATEMENTS = "paper.Statements"
_WIDTH = 86


@dataclass(frozen=True)
class Finding:
    """`fault` says why the statement is not proved. `text` is the statement as Coq prints it, if Coq came so far."""

    fault: Refuted | Undecided | None
    text: str | None = None


def hold(theorems: Mapping[str, str]) -> dict[str, Finding]:
    """Compiles the theorem offered for each statement. Raises Undecided if none is offered and Coq is missing."""
    modules = sorted({STATEMENTS, *(theorem.rpartition(".")[0] for theorem in theorems.values())})
    try:
        with build.compiled(modules if theorems else [], build.SOURCES) as compiled:
            return _findings(compiled, modules, theorems) if theorems else {}
    except (Refuted, Undecided) as error:
        if not theorems:
            raise
        return dict.fromkeys(theorems, Finding(error))


def _findings(compiled: Build, modules: list[str], theorems: Mapping[str, str]) -> dict[str, Finding]:
    script = [f"Require {ROOT}.{module}." for module in modules]
    script += [f"Import {ROOT}.{STATEMENTS}.", f"Set Printing Width {_WIDTH}.", "Set Printing Depth 1000."]
    for name, theorem in theorems.items():
        statement = f"{ROOT}.{STATEMENTS}.{name}"
        # The kernel checks this definition, so it holds a proof only if the theorem is one.
        offer = f"first [exact (Some (@{ROOT}.{theorem} : {statement})) | exact None]"
        script += [
            f"Definition proof_of_{name} : option {statement} := ltac:({offer}).",
            f'Redirect "fits_{name}" Eval lazy in if proof_of_{name} then true else false.',
            f'Redirect "text_{name}" Print {statement}.',
        ]
    printed = compiled.query(script)
    # Asking about one theorem takes as long as asking about all, so each is asked about only if one is at fault.
    suspect = compiled.assumed_by_any(theorems.values()) - ALLOWED_AXIOMS
    assumed = compiled.assumptions(theorems.values()) if suspect else {}
    findings = {}
    for name, theorem in theorems.items():
        fault = None
        if printed[f"fits_{name}"].split()[:2] != ["=", "true"]:
            fault = Refuted(f"{theorem} does not prove the statement {name} of paper/Statements.v")
        elif extra := assumed.get(theorem, frozenset()) - ALLOWED_AXIOMS:
            fault = Refuted(f"{theorem} assumes {', '.join(sorted(extra))}")
        body = printed[f"text_{name}"].partition("=")[2].rpartition(": Prop")[0]
        findings[name] = Finding(fault, body.strip())
    return findings
