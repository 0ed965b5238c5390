"""The exact optimum against the whole curve."""

import random
from fractions import Fraction as F

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from algorithms.optimum.certificates import optimum as optimum_certificate
from algorithms.sweep import certificates
from proofs_checks.strategies import instances
from tests.helpers.support import ENGINES, case, facts, sides
from tests.helpers.sweeps import ANSWERS, optimum, random_network, some_terms
from verifier.errors import Undecided
from verifier.model.instance import Instance
from verifier.model.terms import PLAIN, Terms


def assert_same_as_the_curve(instance, optimistic, terms=PLAIN):
    found = facts(optimum_certificate(instance, optimistic, terms=terms))
    assert optimum(found) == optimum(facts(certificates.curve(instance, optimistic, terms=terms)))
    return found


@sides
def test_known_answers(optimistic):
    for name, answers in ANSWERS.items():
        answer = answers["optimistic" if optimistic else "pessimistic"]
        found = facts(optimum_certificate(case(name), optimistic))
        assert optimum(found) == (F(answer["price"]), F(answer["revenue"]), answer["attained"])


@settings(max_examples=settings().max_examples // 2)
@given(instances(), st.booleans(), st.just(PLAIN) | some_terms())
def test_it_equals_the_whole_curve(instance, optimistic, terms):
    assert_same_as_the_curve(instance, optimistic, terms)


@settings(max_examples=max(3, settings().max_examples // 20))
@given(instances(max_agents=3), st.booleans(), some_terms())
def test_every_engine_accepts_it(instance, optimistic, terms):
    certificate = optimum_certificate(instance, optimistic, terms=terms)
    assert len({optimum(facts(certificate, engine)) for engine in ENGINES}) == 1


@sides
def test_equal_peaks_far_apart_each_get_a_window(optimistic):
    found = assert_same_as_the_curve(Instance.build([(100, 100)] + [(1, 1)] * 99), optimistic)
    assert optimum(found) == (100, 100, True)
    assert [window.covers(F(1)) for window in found.windows] == [True, False]
    assert found.window_at(F(100)).demand_at(F(100)) == 1
    assert found.window_at(F(50)) is None


@sides
@pytest.mark.parametrize(
    ("terms", "price"), [(Terms(cost=F(7, 3)), F(7, 3)), (Terms(between=(F(5), F(6))), 5), (Terms(value_error=F(1)), 0)]
)
def test_nothing_sells(optimistic, terms, price):
    assert optimum(assert_same_as_the_curve(Instance.build([(0, 2), (1, 1)]), optimistic, terms)) == (price, 0, True)


@sides
@pytest.mark.parametrize("top", [30, 300])
def test_rounded_steps_give_the_same_window(monkeypatch, top, optimistic):
    instance = random_network(30, top, seed=top)
    whole = facts(certificates.curve(instance, optimistic))
    monkeypatch.setattr("algorithms.sweep.settle.ROUND_FROM_AGENTS", 2)
    monkeypatch.setattr("algorithms.sweep.linear.REFINE_FROM_AGENTS", 2)
    assert optimum(facts(optimum_certificate(instance, optimistic))) == optimum(whole)
    middle = random.Random(0).choice([jump.price for jump in whole.jumps] or [whole.conclusion.price])
    low, high = middle - F(1, 10), middle + F(1, 10)
    window = facts(certificates.curve(instance, optimistic, terms=Terms(between=(low, high))))
    assert window.segments[2:-2] == [each for each in whole.segments[1:-1] if low < each.low and each.high < high]
    assert [jump.price for jump in window.jumps] == [jump.price for jump in whole.jumps if low <= jump.price <= high]
    assert window.at(low) == whole.at(low)


@pytest.mark.parametrize(("engine", "agents"), [("sympy", 2_001), ("z3", 301)])
def test_other_engines_are_undecided_past_their_limits(engine, agents):
    with pytest.raises(Undecided, match="at most"):
        facts(optimum_certificate(Instance.build([(0, 1)] * agents)), engine)
