"""Personal prices against the brute-force oracle."""

from fractions import Fraction as F
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from algorithms.personal.certificates import personal_prices
from proofs_checks.oracle import extreme_equilibrium
from proofs_checks.strategies import instances
from tests.helpers.support import engines, facts, sides
from verifier.model.instance import Instance
from verifier.model.terms import Terms

costs = st.sampled_from([F(0), F(0), F(1, 3), F(3, 2), F(4)])
PAIR = Instance.build([(0, 1), (0, 1)], [(0, 1, 2), (1, 0, 2)])


def earned(instance, prices, optimistic, cost):
    q = extreme_equilibrium(instance, list(prices), optimistic)
    return sum((price - cost) * x for price, x in zip(prices, q, strict=True))


def rivals(instance, prices):
    """A grid, and the prices next to these."""
    tops = [high + sum(w for _, w in row) for high, row in zip(instance.high, instance.inflows, strict=True)]
    yield from product(*([top * step / 3 for step in range(4)] for top in tops))
    yield from product(*([price * (1 + F(step, 200)) for step in (-1, 0, 1)] for price in prices))


@sides
@given(instances(max_agents=3), costs)
def test_the_prices_earn_their_revenue_and_no_others_beat_the_bound(optimistic, instance, cost):
    found = facts(personal_prices(instance, optimistic, Terms(cost)))
    assert found.revenue <= earned(instance, found.prices, optimistic, cost)
    assert max(earned(instance, prices, optimistic, cost) for prices in rivals(instance, found.prices)) <= found.bound
    if optimistic and not cost:
        assert found.revenue >= (1 - F(1, 10**6)) * found.bound


@sides
@given(instances(max_agents=3), costs)
def test_a_guarantee_holds_at_both_ends_of_the_errors(optimistic, instance, cost):
    found = facts(personal_prices(instance, optimistic, Terms(cost, F(1, 10), F(1, 4))))
    for values, weights in product([F(9, 10), F(11, 10)], [F(3, 4), F(5, 4)]):
        assert found.revenue <= earned(instance.scaled(values, weights), found.prices, optimistic, cost)


@engines
@sides
@pytest.mark.parametrize("cost", [F(0), F(3, 2)])
def test_every_engine_accepts_an_honest_certificate(engine, optimistic, cost):
    instance = Instance.build([(0, 1), (1, 1), (0, 3)], [(0, 1, 2), (1, 0, 1), (1, 2, F(1, 3))])
    assert facts(personal_prices(instance, optimistic, Terms(cost)), engine).revenue > 0


def test_of_two_who_wait_for_each_other_one_is_let_off():
    fixed = Instance.build([(1, 1), (1, 1)], [(0, 1, 2), (1, 0, 2)])
    least, greatest = (facts(personal_prices(fixed, optimistic)) for optimistic in (False, True))
    assert (sorted(least.prices), least.revenue) == ([1, 3], 4) and least.bound < 4 + F(1, 10**9)
    assert (list(greatest.prices), greatest.revenue) == ([3, 3], 6)


def test_an_influential_agent_is_sold_to_at_a_loss():
    found = facts(personal_prices(Instance.build([(1, 1), (1, 1)], [(0, 1, 10)]), False, Terms(F(2))))
    assert (list(found.prices), found.revenue) == ([1, 11], 8)


@sides
def test_a_cost_that_nobody_can_meet_has_the_bound_zero(optimistic):
    found = facts(personal_prices(PAIR, optimistic, Terms(F(10) ** 30)))
    assert found.revenue == found.bound == 0


@sides
@pytest.mark.parametrize("scale", [F(0), F(1, 10**400), F(10**400)])
def test_the_unit_of_money_does_not_matter(optimistic, scale):
    plain, found = (facts(personal_prices(one, optimistic)) for one in (PAIR, PAIR.scaled(scale, scale)))
    assert plain.revenue * scale * F(99, 100) <= found.revenue <= found.bound <= plain.bound * scale * F(101, 100)
