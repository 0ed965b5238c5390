"""What the output says of the checker that is proved in Coq."""

import pytest

import pricecert
from tests.helpers.support import CASES, SAMPLES, case
from verifier.coq.families import COVERED

INSTANCE = CASES / "cascade.json"


@pytest.mark.parametrize(
    "words",
    [
        ["solve", INSTANCE],
        ["explain", INSTANCE],
        ["audit", INSTANCE, "--price", 100, "--revenue", 0],
        ["verify", SAMPLES / "v1" / "signed.cert"],
    ],
    ids=lambda words: words[0],
)
def test_it_runs_by_default_and_tells_a_script(cli, words):
    default, exact = (cli(*words, *more, "--json").json for more in ([], ["--engine", "exact"]))
    assert (default["engines"], default["coq_checked"]) == (["exact"], True)
    assert (exact["engines"], exact["coq_checked"]) == (["exact"], False)


def test_the_summary_says_which_happened(cli, monkeypatch):
    def ending(*options):
        return cli("solve", INSTANCE, *options).out.partition("Verified by: ")[2]

    assert ending() == "the exact engine.\n  The checker that is proved in Coq accepted it too.\n"
    assert ending("--engine", "exact") == "the exact engine.\n"
    monkeypatch.setattr("verifier.coq.estimate.BUDGET", 0)
    assert ending().endswith("left out, to save time. --engine coq runs it.\n")
    assert ending("--engine", "coq") == "the coq engine.\n"
    monkeypatch.undo()
    monkeypatch.delitem(COVERED, "curve")
    assert ending().endswith("cannot take this certificate.\n")


def test_python_has_the_same_default():
    assert pricecert.solve(case("jump")).coq_checked and not pricecert.solve(case("jump"), engine="exact").coq_checked


def test_a_table_of_many_prices_is_not_slowed():
    def audit(claims):
        return pricecert.audit(case("jump"), claims=claims, method="bounds")

    assert audit({3: 0}).coq_checked and not audit({3: 0, 4: 0}).coq_checked
