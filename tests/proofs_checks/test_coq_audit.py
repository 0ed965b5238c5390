"""The audit that CI runs, on one-line developments. The real one is compiled only by `.ci/coq`."""

import pytest

from proofs_checks.coq.__main__ import audit
from proofs_checks.coq.build import Build, available, compiled
from verifier.errors import Refuted

pytestmark = pytest.mark.skipif(not available(), reason="needs Coq")


@pytest.mark.parametrize(
    ("source", "saying"),
    [
        ("Lemma unused : False. Admitted.", "admitted proofs of its own: Pricecert.Tiny.unused"),
        ("Unset Guard Checking. Fixpoint loop (n : nat) : False := loop n.", "unsafe"),
        ("Require Import Classical_Prop.\nTheorem t : True \\/ ~ True. apply classic. Qed.", "classic"),
    ],
    ids=["admitted", "unguarded", "another axiom"],
)
def test_the_audit_refuses(tmp_path, monkeypatch, source, saying):
    def run(build, tool, *arguments, whole=Build.run):
        """Checking the standard library again would take most of a minute."""
        return whole(build, tool, *arguments[:-1], *["-norec"] * (tool == "coqchk"), arguments[-1])

    monkeypatch.setattr(Build, "run", run)
    (tmp_path / "Tiny.v").write_text(source)
    with compiled(sources=tmp_path) as build, pytest.raises(Refuted, match=saying):
        audit(build)
