"""The bounds method under distributions, against a brute force."""

import os
from fractions import Fraction as F
from random import Random

import pytest

from algorithms.bounds.certificates import best_price, enclosure
from tests.helpers.mixtures import BruteForce, random_mixed
from tests.helpers.support import facts
from verifier.model.terms import Terms

INSTANCES = int(os.environ.get("PRICECERT_MIXTURES", "20"))
GAP = F(1, 10**4)


def random_terms(random):
    cost, low = F(random.choice([0, 0, 1, 3])), F(random.randint(0, 6))
    between = (low, max(low, cost) + random.choice([0, 1, 4])) if random.random() < 0.25 else None
    errors = random.choice([(0, 0)] * 4 + [(F(1, 4), 0), (F(1, 10), F(1, 2))])
    return Terms(cost, *map(F, errors), between)


@pytest.mark.parametrize("seed", range(INSTANCES))
def test_both_sides_agree_with_a_brute_force(seed):
    random = Random(seed)
    instance, terms = random_mixed(random), random_terms(random)
    truth = BruteForce(terms.worst_case(instance))
    errors = Terms(value_error=terms.value_error, weight_error=terms.weight_error)
    for optimistic in False, True:
        found = facts(best_price(instance, optimistic, GAP, terms)).conclusion
        best = truth.best_profit(optimistic, terms.cost, terms.between)
        assert found.guaranteed_revenue <= truth.profit(found.recommended_price, optimistic, terms.cost)
        assert (1 - GAP) * found.revenue_bound <= found.guaranteed_revenue <= best <= found.revenue_bound
        for price in random.sample(range(9), 4):
            held = facts(enclosure(instance, optimistic, F(price), GAP, errors))
            for agent, buys in enumerate(truth.equilibrium(price, optimistic)):
                assert held.upper[agent] - GAP <= held.lower[agent] <= buys <= held.upper[agent]
