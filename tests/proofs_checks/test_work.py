"""The harness must be able to fail."""

import pytest
from z3 import Reals

from proofs_checks import solver
from proofs_checks.entry import Entry
from proofs_checks.work import require

x, y = Reals("x y")


def outcome_of(action):
    def check(work):
        action(work)
        return "The scope."

    return Entry("name", "Lemma 0", "proved", "The claim.", check).run(show_formulas=True)


def proving(**parts):
    return outcome_of(lambda work: work.prove("the step", **parts))


def test_a_true_step_is_proved_and_shows_why_each_hypothesis_is_needed():
    outcome = proving(given=[y == 2], needs={"positive": x > 0}, then=x * y > x)
    assert (outcome.status, outcome.scope) == ("proved", "The scope.")
    assert "  given (positive): x > 0" in outcome.working
    assert outcome.working[-1].startswith("  without (positive) it fails at x = ")


@pytest.mark.parametrize("linear", [False, True])
@pytest.mark.parametrize(
    ("parts", "reason"),
    [
        ({"needs": {"positive": x > 0}, "then": x > 1}, "false at x = "),
        ({"needs": {"positive": x > 0, "negative": x < 0}, "then": y > 1}, "contradict each other"),
        ({"given": [x < 0], "needs": {"positive": x > 0}, "then": y > 1}, "contradict each other"),
        ({"needs": {"large": x > 2, "idle": y > 0}, "then": x > 1}, "holds without the hypothesis (idle)"),
        ({"needs": {"positive": x > 0}, "then": x == x}, "holds without the hypothesis (positive)"),
        ({"given": [x > 2], "needs": {}, "then": x > 1}, "names no hypothesis"),
    ],
)
def test_a_false_vacuous_or_padded_step_fails(parts, reason, linear):
    outcome = proving(**parts, linear=linear)
    assert outcome.status == "failed"
    assert reason in outcome.scope


def test_unknown_is_never_a_pass(monkeypatch):
    monkeypatch.setattr(solver, "STEP_LIMIT", 1)
    outcome = proving(needs={"large": x * y > 2}, then=x * x + y * y > 4)
    assert outcome.status == "undecided"
    assert outcome.scope.startswith("the step: z3 said unknown")


def test_an_irrational_counterexample_is_shown():
    assert "x = about 1.414" in proving(needs={"root": x * x == 2}, then=x < 0).scope


def test_an_entry_with_no_evidence_fails():
    assert outcome_of(lambda work: work.figure("two", 2, 2)).status == "failed"


def test_a_test_counts_only_the_cases_to_which_the_statement_applies():
    outcome = outcome_of(lambda work: work.test("even numbers", range(1, 100), lambda n: n % 2 == 0, 3))
    assert (outcome.status, outcome.scope) == ("tested", "Held on 3 even numbers. The scope.")
    assert "6 cases run; it applied to 3" in outcome.working[0]


@pytest.mark.parametrize(
    ("action", "reason"),
    [
        (lambda work: work.test("numbers", range(9), lambda n: n == 4, 2), "applied to only 1 of 9"),
        (lambda work: work.test("numbers", [], bool), "applied to only 0 of 0"),
        (lambda work: work.test("numbers", range(9), lambda n: require(n < 5, "big") or True), "big, on 5"),
        (lambda work: work.figure("the sum", 1 + 1, 3), "the sum is 2, not 3"),
        (lambda work: work.refute("1 < 2", holds=True), "does not refute that 1 < 2"),
    ],
)
def test_other_evidence_can_fail(action, reason):
    outcome = outcome_of(action)
    assert outcome.status == "failed"
    assert reason in outcome.scope
