"""The bounds method under distributions, against a brute force."""

import os
from fractions import Fraction as F
from random import Random

import pytest

from algorithms.bounds.certificates import best_price, enclosure
from tests.helpers.mixtures import BruteForce, mixed, random_mixed
from tests.helpers.support import facts, sides
from verifier.model.terms import PLAIN, Terms

INSTANCES = int(os.environ.get("PRICECERT_MIXTURES", "20"))
GAP = F(1, 10**4)


def random_terms(random):
    cost, low = F(random.choice([0, 0, 1, 3])), F(random.randint(0, 6))
    between = (low, max(low, cost) + random.choice([0, 1, 4])) if random.random() < 0.25 else None
    errors = random.choice([(0, 0)] * 4 + [(F(1, 4), 0), (F(1, 10), F(1, 2))])
    return Terms(cost, *map(F, errors), between)


def starts_on_a_jump(truth, terms, optimistic):
    """The first span then needs the equilibrium itself as its barrier, and a span holds no exact entries."""
    if not (terms.between and (first := terms.between[0])):
        return False
    below, at = (sum(truth.equilibrium(price, optimistic)) for price in (first - F(1, 10**12), first))
    return below - at > GAP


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
        assert (1 - GAP) * best <= found.guaranteed_revenue <= best <= found.revenue_bound
        assert not found.widened or starts_on_a_jump(truth, terms, optimistic)
        for price in random.sample(range(9), 4):
            held = facts(enclosure(instance, optimistic, F(price), GAP, errors))
            for agent, buys in enumerate(truth.equilibrium(price, optimistic)):
                assert held.upper[agent] - GAP <= held.lower[agent] <= buys <= held.upper[agent]


def solved(instance, optimistic, terms=PLAIN):
    found = facts(best_price(instance, optimistic, GAP, terms)).conclusion
    assert not found.widened
    return found


@sides
def test_the_advice_is_the_round_price_on_a_tie(optimistic):
    answers = [(F("4.99"), F("4.99"), 1), (F("19.99"), F("19.99"), 2)]
    assert solved(mixed([answers]), optimistic).recommended_price == F("19.99")
    # A third of the first agent buys, and brings the second to a tie at 20.
    thirds = mixed([[(0, 0, 2), (21, 21, 1)], [(19, 19, 1)]], [(0, 1, 3)])
    assert solved(thirds, optimistic).recommended_price == 20
    assert solved(thirds, optimistic, Terms(between=(F(20), F(30)))).guaranteed_revenue > 26


@sides
def test_a_tie_at_the_limit_of_iteration_is_reached(optimistic):
    # The pair only approaches 1/3, where the third agent buys.
    instance = mixed([[(0, 4, 1)]] * 2 + [[(2, 2, 1)]], [(0, 1, 1), (1, 0, 1), (0, 2, 3)])
    held = facts(enclosure(instance, optimistic, F(3)))
    assert held.lower.fractions() == held.upper.fractions() == [F(1, 3), F(1, 3), 1]


@sides
def test_numbers_outside_the_range_of_floats(optimistic):
    huge = F(10**400)
    instance = mixed([[(0, huge, 1), (3 * huge, 3 * huge, 2)], [(0, 0, 1), (1 / huge, 1 / huge, 1)]], [(1, 0, huge)])
    assert solved(instance, optimistic).recommended_price == 3 * huge
    assert facts(enclosure(instance, optimistic, 1 / huge)).lower[1] == F(1, 2)


@sides
def test_a_band_follows_demand_through_a_long_run_of_steep_steps(optimistic):
    instance = mixed([[(value, value, 1) for value in range(100, 140)]])
    truth, spans = BruteForce(instance), facts(best_price(instance, optimistic, F(1, 10), band=F(1, 10))).spans
    for span in spans[1:]:
        assert span.at_low - sum(truth.equilibrium(span.low, optimistic)) < F(1, 10)


def test_a_share_too_small_for_floats_is_not_crossed_in_one_rounding():
    instance = mixed([[(2, 2, 1), (8, 25, F(1, 10**19))]])
    assert facts(enclosure(instance, True, F("24.9999999"))).upper[0] > 0


@sides
@pytest.mark.parametrize("width", [0, 1], ids=["answers", "histogram"])
def test_a_network_with_many_ties_closes_its_gap(optimistic, width):
    random, size = Random(1), 60
    answers = [[(value, value + width, 1) for value in random.choices(range(30), k=21)] for _ in range(3)]
    edges = {(random.randrange(size), random.randrange(size)) for _ in range(4 * size)}
    instance = mixed(random.choices(answers, k=size), [(i, j, 3) for i, j in edges if i != j])
    found = facts(best_price(instance, optimistic, 10 * GAP)).conclusion
    held = facts(enclosure(instance, optimistic, found.recommended_price))
    assert not found.widened and max(held.upper[i] - held.lower[i] for i in range(size)) <= F(1, 10**6)
    assert found.guaranteed_revenue <= found.recommended_price * sum(held.upper.fractions())
