"""An entry is whole only in a run that compiled its theorem, and is no stronger than what it uses."""

import re
import shutil

import pytest

from proofs_checks import catalogue
from proofs_checks.coq import build
from proofs_checks.work import require
from tests.helpers.entries import change

needs_coq = pytest.mark.skipif(not build.available(), reason="Coq is not installed")
TINY = """
Theorem sound : 1 = 1. Proof. reflexivity. Qed.
Theorem skipped : 1 = 2. Proof. Admitted.
Theorem leaning : 1 = 1. Proof. transitivity 2; [|symmetry]; exact skipped. Qed.
Theorem weak : True. Proof. exact I. Qed.
"""
STATEMENTS = "".join(f"Definition {name} := 1 = 1.\n" for name in ("theorem_4_1_norm", "slack_form", "fact_2_6"))


@pytest.fixture
def tiny(monkeypatch, tmp_path):
    """A development that compiles at once, in place of the real one."""
    monkeypatch.setattr(build, "SOURCES", tmp_path)
    (tmp_path / "Tiny.v").write_text(TINY)
    (tmp_path / "paper").mkdir()
    (tmp_path / "paper" / "Statements.v").write_text(STATEMENTS)
    return tmp_path / "Tiny.v"


def only(run):
    (check,) = run.json["checks"]
    return run.code, check["status"], check["strength"]


def test_naming_a_theorem_does_not_make_an_entry_whole(cli):
    run = cli("proofs", "fact-2.6", "--json")
    assert only(run) == (0, "proved", "steps")
    assert run.json["checks"][0]["theorem"] == "paper.Order.fact_2_6"
    assert run.json["checks"][0]["coq_statement"] is None
    assert "Strength: steps" in cli("proofs", "fact-2.6").out


def test_without_coq_the_run_is_undecided(cli, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    run = cli("proofs", "fact-2.6", "--coq", "--json")
    assert only(run) == (3, "undecided", None)
    assert "Coq is not installed" in run.json["checks"][0]["scope"]
    assert cli("proofs", "introduction", "--coq").code == 3


def test_an_entry_is_no_stronger_than_what_it_uses(cli, monkeypatch):
    change(monkeypatch, "lemma-b.1", bounded=True)
    change(monkeypatch, "mirror", uses=("lemma-3.3",))
    run = cli("proofs", "mirror", "--json")
    assert only(run) == (0, "proved", "bounded")
    assert "because it uses lemma-3.3" in run.json["checks"][0]["scope"]
    change(monkeypatch, "lemma-b.1", check=lambda work: require(False, "it is false"))
    assert only(cli("proofs", "mirror", "--json")) == (3, "undecided", None)


def test_each_named_theorem_is_in_the_sources():
    for name in filter(None, (entry.theorem for entry in catalogue.ENTRIES.values())):
        *module, theorem = name.split(".")
        source = build.SOURCES.joinpath(*module).with_suffix(".v").read_text("utf-8")
        assert re.search(rf"^(Theorem|Lemma|Definition) {theorem}\b", source, re.MULTILINE), name


@needs_coq
def test_a_compiled_theorem_makes_its_entry_whole_and_no_other(cli, monkeypatch, tiny):
    change(monkeypatch, "theorem-4.1-norm", expected="tested", theorem="Tiny.sound", check=_tested)
    change(monkeypatch, "theorem-4.1-norm-corrected", theorem=None, uses=("theorem-4.1-norm",))
    run = cli("proofs", "theorem-4.1-norm", "--coq", "--json")
    found = [(check["status"], check["expected"], check["strength"]) for check in run.json["checks"]]
    assert (run.code, found) == (0, [("proved", "proved", "whole"), ("proved", "proved", "steps")])
    assert [check["coq_statement"] for check in run.json["checks"]] == ["1 = 1", None]
    assert {path.name for path in tiny.parent.rglob("*.*")} == {"Tiny.v", "Statements.v"}


def _tested(work):
    work.test("cases", [1], bool)
    return "The scope."


@needs_coq
@pytest.mark.parametrize(
    ("theorem", "reason"),
    [
        ("Tiny.weak", "Tiny.weak does not prove the statement slack_form"),
        ("Tiny.leaning", "assumes Tiny.skipped"),
        ("Tiny.missing", "missing"),
        ("Gone.sound", "Gone"),
    ],
)
def test_a_weak_admitted_or_missing_theorem_is_refused(cli, monkeypatch, tiny, theorem, reason):
    change(monkeypatch, "slack-form", theorem=theorem)
    run = cli("proofs", "slack-form", "--coq", "--json")
    assert only(run) == (1, "failed", None)
    assert reason in run.json["checks"][0]["scope"]


@needs_coq
@pytest.mark.slow
def test_a_theorem_of_the_paper_that_is_weakened_fails_alone(cli, monkeypatch, tmp_path):
    shutil.copytree(build.SOURCES, tmp_path, dirs_exist_ok=True)
    monkeypatch.setattr(build, "SOURCES", tmp_path)
    order = tmp_path / "paper" / "Order.v"
    weakened = order.read_text("utf-8").replace(
        "Theorem lemma_2_7b p q start :", "Theorem lemma_2_7b p q start : n = O ->"
    )
    order.write_text(weakened.replace("intros is_least above under.", "intros _ is_least above under."), "utf-8")
    run = cli("proofs", "lemma-2.7", "--coq")
    assert run.code == 1 and "Not as expected: lemma-2.7b." in run.out
    assert "(3 whole)" in run.out and "extreme s G p1 q1 -> extreme s G p2 q2 -> q2 <== q1" in " ".join(run.out.split())


def test_every_entry_that_holds_has_a_statement_and_a_theorem_except_lemma_2_3():
    source = (build.SOURCES / "paper" / "Statements.v").read_text("utf-8")
    stated = re.findall(r"^Definition (\w+)", source, re.MULTILINE)
    holding = [entry for entry in catalogue.ENTRIES.values() if entry.expected != "refuted"]
    assert sorted(stated) == sorted(entry.coq_name for entry in holding if entry.theorem)
    assert [entry.name for entry in holding if not entry.theorem] == ["lemma-2.3"]


def _code(file):
    return re.sub(r"\(\*.*?\*\)", "", (build.SOURCES / f"{file}.v").read_text("utf-8"), flags=re.DOTALL)


def test_the_statements_can_be_read_without_the_proofs():
    files = {"Spec", "reductions/Nash", "reductions/Cover"}
    files |= {f"paper/{name}" for name in ("Statements", "Terms", "Symbols", "Algorithms", "Counted")}
    for file in files:
        required = {module.replace(".", "/") for module in re.findall(r"Pricecert\.([\w.]*\w)", _code(file))}
        # Symbols.v needs the existence of the extreme equilibria to give them a name.
        assert required - files == ({"Extremes"} if file == "paper/Symbols" else set()), file


def test_the_algorithms_do_no_arithmetic_that_is_not_counted():
    assert not re.findall(r"\b(?:add|subtract|multiply|divide|less|equal|result|steps)\b", _code("paper/Algorithms"))


@needs_coq
def test_a_kept_build_is_used_only_for_the_same_sources(monkeypatch, tiny, tmp_path_factory):
    kept = tmp_path_factory.mktemp("kept")
    shutil.copytree(tiny.parent, kept, dirs_exist_ok=True)
    (kept / "mark").touch()
    monkeypatch.setenv(build.KEPT, str(kept))
    with build.compiled([], tiny.parent) as compiled:
        assert (compiled.folder / "mark").exists()
    tiny.write_text(TINY + "\n")
    with build.compiled([], tiny.parent) as compiled:
        assert not (compiled.folder / "mark").exists()


@needs_coq
def test_a_wrong_proof_is_refused(cli, monkeypatch, tiny):
    tiny.write_text("Theorem sound : 1 = 2. Proof. reflexivity. Qed.")
    change(monkeypatch, "slack-form", theorem="Tiny.sound")
    assert only(cli("proofs", "slack-form", "--coq", "--json")) == (1, "failed", None)


@needs_coq
def test_a_theorem_does_not_excuse_a_failed_step(cli, monkeypatch, tiny):
    change(monkeypatch, "slack-form", theorem="Tiny.sound", check=lambda work: require(False, "it is false"))
    assert only(cli("proofs", "slack-form", "--coq", "--json")) == (1, "failed", None)
