"""Every wrong solver is caught among the first instances of a default run, and no right one is."""

from fractions import Fraction as F
from functools import partial

import numpy as np
import pytest
from flint import fmpq
from hypothesis import given, settings
from scipy.optimize import minimize_scalar

from pricecert import Instance, solve
from pricecert.judging.fuzzing.examining import Judge
from pricecert.judging.fuzzing.generating import BATCH, Plan, batches
from pricecert.judging.fuzzing.replies import Failure, call
from pricecert.judging.fuzzing.shrinking import shrinks
from pricecert.testing import assert_best_price, assert_correct, instances
from proofs_checks.strategies import in_family
from tests.helpers.support import case
from tests.pricecert.judging.fuzzing import solvers

JUMP_AT_A_THIRD = Instance.build([(0, F(1, 3))] * 2, [(0, 1, 1), (1, 0, 1)])


@pytest.fixture(scope="module")
def first_batch():
    return next(batches(instances(), BATCH, 0))


def examine(solver, instance):
    def ask(instance, price):
        try:
            return call(solver, instance, price)
        except ZeroDivisionError:
            return Failure("exception", "")

    return Judge(False, F(1, 10**6)).examine(ask, instance)


@pytest.mark.parametrize("name", solvers.WRONG)
def test_a_wrong_solver_is_found_and_shrunk(name, first_batch):
    check = partial(examine, getattr(solvers, name))
    finding = next(filter(None, map(check, first_batch)))
    assert len([finding, *shrinks(finding, check)][-1].instance) <= 4


def test_a_large_failure_shrinks_to_its_core():
    ring = Instance.build([(F(1, 7), F(8, 7))] * 5, [(i, (i + 1) % 5, F(7, 3)) for i in range(5)])
    check = partial(examine, solvers.skipped_pivot)
    *_, least = shrinks(check(ring), check)
    assert least.instance == case("critical")


@pytest.mark.parametrize("name", solvers.RIGHT)
def test_a_right_solver_passes(name, first_batch):
    for instance in first_batch[::8]:
        assert_correct(getattr(solvers, name), instance)


def test_our_solvers_for_one_family_and_for_the_other_side(first_batch):
    for instance in next(batches(instances("dominant"), 15, 0)):
        assert in_family(instance, "dominant")
        assert_correct(solvers.our_constrained, instance)
    for instance in first_batch[::8]:
        assert_correct(solvers.our_optimistic, instance, optimistic=True)
    with pytest.raises(AssertionError, match="pessimistic"):
        assert_correct(solvers.our_optimistic, case("jump"))


def test_families():
    members = {name: case(name) for name in ("three-values", "critical", "single")}
    assert [name for name in members if in_family(members[name], "continuous")] == ["critical", "single"]
    assert [name for name in members if in_family(members[name], "dominant")] == ["single"]


def test_only_floats_and_only_rounding_excuse_the_wrong_side_of_a_jump():
    assert_correct(solvers.floats_closed_at_the_wrong_end, JUMP_AT_A_THIRD)
    assert examine(solvers.floats_closed_at_the_wrong_end, case("jump")).price == 1
    assert examine(solvers.closed_at_the_wrong_end, JUMP_AT_A_THIRD).price == F(1, 3)
    with pytest.raises(AssertionError):
        assert_correct(lambda *_: [1.0, 1.0], JUMP_AT_A_THIRD, price=F(1, 3) + F(1, 10**8))


@pytest.mark.parametrize(
    "answer", [(0.5,), np.array([0.5], "float32"), [fmpq(1, 2)], {"a0": F(1, 2)}, iter([0.5]), [0.5000009]]
)
def test_forms_of_a_right_answer(answer):
    assert_correct(lambda *_: answer, case("single"), price=0.5)


@pytest.mark.parametrize(
    ("answer", "cause"),
    [
        (None, "NoneType, not a sequence"),
        (0.5, "float, not a sequence"),
        ({0.5}, "set, not a sequence"),
        ([], "length 0, not 1"),
        (iter(lambda: 0.5, None), "length more than 1"),
        (np.array([[0.5]]), "2 dimensions"),
        ({0: 0.5}, "keys are not"),
        (["1/2"], "not a number"),
        ([0.5j], "not a number"),
        (np.array([np.nan]), "nan for agent 'a0'"),
        ([0.500002], "probability ~0.500002"),
    ],
)
def test_forms_of_a_wrong_answer(answer, cause):
    with pytest.raises(AssertionError, match=cause):
        assert_correct(lambda *_: answer, case("single"), price=0.5)


def grid(instance):
    curve = solve(instance)
    return max((max(curve.breakpoints) * k / 1000 for k in range(1001)), key=curve.revenue_at)


def brent(instance):
    curve = solve(instance)
    bounds = 0, float(max(curve.breakpoints)) + 1
    return minimize_scalar(lambda p: -float(curve.revenue_at(p)), bounds=bounds, options={"xatol": 1e-12}).x


def supremum_as_attained(instance):
    return float(solve(instance).price)


def revenue_of_one_agent(instance):
    best = solve(instance)
    return {"price": best.recommended_price, "revenue": best.revenue / len(instance)}


@pytest.mark.parametrize("solver", [grid, brent, supremum_as_attained, revenue_of_one_agent])
def test_a_wrong_best_price_is_found(solver, first_batch):
    with pytest.raises(AssertionError, match="the function gives the price"):
        for instance in first_batch:
            assert_best_price(solver, instance)


@pytest.mark.parametrize("optimistic", [False, True])
def test_a_right_best_price_passes(optimistic, first_batch):
    def right(instance):
        best = solve(instance, optimistic)
        return float(best.recommended_price), float(best.revenue)

    for instance in first_batch[::8]:
        assert_best_price(right, instance, optimistic=optimistic)


@pytest.mark.parametrize(
    ("answer", "cause"),
    [(None, "not a number"), ((1, 2, 3), "length 3"), ({"revenue": 1}, "no 'price'"), (-1, "no price is below 0")],
)
def test_forms_of_a_wrong_price(answer, cause):
    with pytest.raises(AssertionError, match=cause):
        assert_best_price(lambda _: answer, case("single"))


def test_a_fault_that_needs_a_long_chain_is_found_and_shrunk():
    def six_rounds(instance, price):
        return solvers._iterate(instance, price, 0.0, 6)

    check = partial(examine, six_rounds)
    (cascade,) = next(Plan("large", seed=4, examples=1, max_agents=30).large())
    assert len(cascade) == 30 and any(len(each.instance) <= 7 for each in shrinks(check(cascade), check))


@pytest.mark.parametrize("family", ["continuous", "dominant"])
def test_large_instances_keep_to_their_family(family):
    large = [instance for (instance,) in Plan(family).large()]
    assert all(in_family(instance, family) for instance in large)
    assert (len(large[0]) >= 30, len(large[-1])) == (True, 200)


def divides_by_zero(instance, price):
    return [1 / (len(instance) == 1)]


@pytest.mark.parametrize(
    ("solver", "error"), [(solvers.transposed, AssertionError), (divides_by_zero, ArithmeticError)]
)
def test_under_hypothesis_a_failure_is_shrunk_once_and_by_us(solver, error):
    tried = []

    @settings(max_examples=100)
    @given(instances(min_agents=5))
    def check(instance):
        tried.append(instance)
        assert_correct(solver, instance)

    with pytest.raises(error) as failure:
        check()
    assert len(tried) < 20 and str(failure.value).count('"id"') == 2
