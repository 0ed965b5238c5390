"""Chosen groups under a cost, and the bound on all prices."""

from fractions import Fraction as F

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from algorithms.partition import certificates
from proofs_checks.oracle import extreme_equilibrium
from proofs_checks.strategies import instances
from tests.helpers.chosen import pricings
from tests.helpers.support import engines, facts, records_of, sides
from verifier.model.instance import Instance

TRIO = Instance.build([(0, 1), (1, 1), (0, 3)], [(0, 1, 2), (1, 0, 1), (1, 2, F(1, 3))])


@pytest.fixture(autouse=True)
def short_search(monkeypatch):
    monkeypatch.setattr(certificates, "LOCAL_WORK", 20_000)
    monkeypatch.setattr(certificates, "TREE_WORK", 20_000)


def earned(instance, paid, optimistic, cost):
    q = extreme_equilibrium(instance, list(paid), optimistic)
    return sum((price - cost) * x for price, x in zip(paid, q, strict=True))


@sides
@pytest.mark.parametrize("exact_agents", [0, 1000])
@settings(max_examples=settings().max_examples // 2)
@given(instances(max_agents=3), st.sampled_from([F(1, 3), F(3, 2)]), st.integers(1, 2))
def test_no_choice_of_groups_beats_the_bound_under_a_cost(optimistic, exact_agents, instance, cost, count):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("algorithms.partition.market.EXACT_AGENTS", exact_agents)
        found = facts(certificates.choose(instance, count, optimistic, cost=cost)[0])
    paid = [found.offer.prices[found.offer.groups[place]] for place in found.merged.places]
    assert 0 <= found.offer.revenue <= earned(instance, paid, optimistic, cost)
    rivals = pricings([F(0), F(1), F(2), F(7, 2), *found.offer.prices], count, len(instance))
    assert max(earned(instance, prices, optimistic, cost) for prices in rivals) <= found.bound


@engines
@pytest.mark.parametrize(("count", "bound"), [(1, "search"), (3, "quadratic")])
def test_the_lesser_bound_is_taken_and_every_engine_accepts_it(engine, count, bound):
    certificate = certificates.choose(TRIO, count, True, F(1, 10), cost=F(1, 2))[0]
    assert bound in [record["type"] for record in records_of(certificate)]
    assert facts(certificate, engine).offer.revenue > 0
