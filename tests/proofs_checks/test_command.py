import os
import subprocess
import sys
from collections import Counter

import pytest

from proofs_checks import catalogue, solver
from proofs_checks.work import require
from tests.helpers.entries import change
from tests.helpers.support import ROOT
from tests.proofs_checks.page import PAGE, with_tables


@pytest.mark.slow
def test_the_default_run_is_as_expected_and_the_page_shows_it(cli):
    run = cli("proofs", "--json")
    checks = run.json["checks"]
    assert [(c["name"], c["scope"]) for c in checks if c["status"] != c["expected"]] == []
    assert (run.code, run.json["verdict"]) == (0, "verified")
    assert Counter(check["status"] for check in checks)["proved"] >= 12
    assert {(c["status"] == "proved", c["strength"]) for c in checks} == {
        (True, "steps"),
        (True, "bounded"),
        (False, None),
    }
    page = PAGE.read_text("utf-8")
    assert page == with_tables(page, checks), "rewrite the tables as the end of docs/proofs.md says"


def test_each_refutation_and_no_other_entry_names_a_correction_that_holds():
    for entry in catalogue.ENTRIES.values():
        assert (entry.correction is not None) == (entry.expected == "refuted")
        if entry.correction:
            assert catalogue.ENTRIES[entry.correction].expected in ("proved", "tested")


@pytest.mark.parametrize(
    ("name", "chosen"),
    [
        ("Lemma 2.7(a)", ["lemma-2.7a"]),
        ("3.3", ["lemma-3.3"]),
        ("B.1", ["lemma-b.1"]),
        ("2.7d", ["lemma-2.7d", "lemma-2.7d-corrected"]),
        ("lift", ["lift-rule"]),
    ],
)
def test_statements_are_found_by_name_or_number(name, chosen):
    assert catalogue.select(name) == chosen


@pytest.mark.parametrize("words", [["lemma-9.9"], [""], ["--jobs", "0"]])
def test_wrong_usage_exits_2(cli, words):
    run = cli("proofs", *words)
    assert (run.code, run.out) == (2, "")


def test_one_statement_shows_its_working_and_the_same_words_as_the_json(cli):
    text, (check,) = " ".join(cli("proofs", "fact-2.6").out.split()), cli("proofs", "fact-2.6", "--json").json["checks"]
    assert text.startswith("proved Fact 2.6 [fact-2.6]")
    assert check["claim"] in text and check["scope"] in text
    assert "without (non-negative influence) it fails at T = -" in text


def test_deep_goes_further(cli):
    usual, deep = (cli("proofs", "4.1-norm-corrected", *flag).out for flag in ([], ["--deep"]))
    assert "n = 2 to 5," in " ".join(usual.split())
    assert "n = 2 to 12," in " ".join(deep.split())


def test_another_status_than_expected_exits_1(cli, monkeypatch):
    change(monkeypatch, "introduction", expected="proved")
    run = cli("proofs", "introduction")
    assert run.code == 1
    assert "expected to be proved" in run.out and "Not as expected: introduction." in run.out


def test_unknown_exits_3_unless_something_failed(cli, monkeypatch):
    monkeypatch.setattr(solver, "STEP_LIMIT", 1)
    run = cli("proofs", "lemma-b", "--json")
    assert (run.code, run.json["verdict"]) == (3, "undecided")
    change(monkeypatch, "lemma-b.2", check=lambda work: require(False, "it is false"))
    run = cli("proofs", "lemma-b", "--json")
    assert (run.code, [check["status"] for check in run.json["checks"]]) == (1, ["undecided", "failed"])


def test_workers_print_the_same_and_leave_no_files(cli, tmp_path):
    words = ["proofs", "lemma-2.7c", "--json"]
    command = [sys.executable, "-m", "pricecert", *words, "--jobs", "2"]
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    fresh = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True, check=True)
    assert fresh.stdout == cli(*words).out
    assert list(tmp_path.iterdir()) == []
