"""The three sweeps against known answers, one another, and the brute-force oracle."""

from fractions import Fraction as F
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from algorithms.sweep import certificates, linear
from algorithms.sweep.market import Market
from proofs_checks.oracle import extreme_equilibrium
from proofs_checks.strategies import instances
from tests.helpers.support import ENGINES, case, facts, records_of
from tests.helpers.sweeps import ANSWERS, algorithms_for, optimum, random_network
from verifier.errors import InputError
from verifier.kinds.sweep.setting import Setting
from verifier.model.instance import Instance

SIDES = pytest.mark.parametrize("optimistic", [False, True])


def probes(curve):
    """Every breakpoint, a price inside every piece, and one on each ray."""
    points = [segment.low for segment in curve.segments[1::2]]
    return [points[0] - 1, *points, *((2 * a + b) / 3 for a, b in pairwise(points)), points[-1] + 1]


@SIDES
@pytest.mark.parametrize("name", ANSWERS)
def test_known_answers_from_every_algorithm(name, optimistic):
    instance, answer = case(name), ANSWERS[name]["optimistic" if optimistic else "pessimistic"]
    for algorithm in algorithms_for(instance):
        curve = facts(certificates.curve(instance, optimistic, algorithm))
        assert optimum(curve) == (F(answer["price"]), F(answer["revenue"]), answer["attained"])
        for price, expected in answer["at"].items():
            assert curve.at(F(price)) == list(map(F, expected))
    for price, expected in answer["at"].items():
        direct = facts(certificates.point(instance, optimistic, F(price)))
        assert direct.probabilities.fractions() == list(map(F, expected))


@given(st.sampled_from(["all", "all", "continuous", "dominant"]).flatmap(lambda f: instances(f, long_numbers=True)))
def test_agreement_with_the_oracle(instance):
    for optimistic in False, True:
        curves = [facts(certificates.curve(instance, optimistic, name)) for name in algorithms_for(instance)]
        claim = curves[0].conclusion
        assert len({optimum(curve) for curve in curves}) == 1
        for price in {claim.price, claim.recommended_price, *(p for curve in curves for p in probes(curve))}:
            truth = extreme_equilibrium(instance, price, optimistic)
            assert all(curve.at(price) == truth for curve in curves)
            assert facts(certificates.point(instance, optimistic, price)).probabilities.fractions() == truth
            assert price * sum(truth) <= claim.revenue
            if price == claim.price:
                assert (price * sum(truth) == claim.revenue) == claim.attained
            if price == claim.recommended_price:
                assert price * sum(truth) == claim.guaranteed_revenue >= (1 - claim.gap) * claim.revenue


@pytest.mark.parametrize("free_form_agents", [0, 10])
@settings(max_examples=settings().max_examples // 4)
@given(instances(max_agents=4), st.booleans(), st.sampled_from(["sweep", "recursive"]))
def test_every_engine_accepts_generated_curves(free_form_agents, instance, optimistic, algorithm):
    certificate = certificates.curve(instance, optimistic, algorithm)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("verifier.kinds.sweep.smt.FREE_FORM_AGENTS", free_form_agents)
        assert len({optimum(facts(certificate, engine)) for engine in ENGINES}) == 1


def test_numbers_past_the_interpreters_digit_limit_pass_every_engine():
    tiny = F(1, 10**4400 + 7)
    certificate = certificates.curve(Instance.build([(0, 1 + tiny)]))
    for engine in ENGINES:
        assert facts(certificate, engine).conclusion.revenue.denominator > 10**4400


@pytest.mark.parametrize("name", ["jump", "critical", "three-values"])
def test_algorithm_one_refuses_without_dominance(name):
    with pytest.raises(InputError, match=r"diagonally dominant.*agent 'a0'"):
        certificates.curve(case(name), algorithm="constrained")


def test_algorithm_two_restarts_where_the_default_settles():
    def lowers(algorithm):
        records = records_of(certificates.curve(case("cascade"), algorithm=algorithm))
        return any(record["type"] == "lift" and "0" in record["to"]["values"] for record in records)

    assert lowers("recursive")
    assert not lowers("sweep")


def test_nothing_sells():
    curve = facts(certificates.curve(Instance.build([(0, 0), (0, 0)])))
    assert optimum(curve) == (0, 0, True)
    assert curve.conclusion.recommended_price == 0


def test_the_highest_of_equally_good_prices_is_reported():
    assert optimum(facts(certificates.curve(Instance.build([(1, 1), (2, 2)])))) == (2, 2, True)


@pytest.mark.parametrize("top", [30, 300])
@SIDES
def test_fast_paths_give_the_same_curve(monkeypatch, top, optimistic):
    instance = random_network(30, top, seed=top)
    monkeypatch.setattr("algorithms.sweep.settle.LEAP_FROM_AGENTS", 1000)
    plain = facts(certificates.curve(instance, optimistic))
    monkeypatch.setattr("algorithms.sweep.settle.LEAP_FROM_AGENTS", 1)
    monkeypatch.setattr(linear, "REFINE_FROM_AGENTS", 2)
    fast = facts(certificates.curve(instance, optimistic))
    assert fast.segments == plain.segments
    assert bool(fast.jumps) == (top == 300)


def test_refinement_follows_a_changing_set_without_flint(monkeypatch):
    market = Market(Setting.uniform(random_network(130, 30, seed=1), False))
    sets = [list(range(120)), list(range(121)), list(range(1, 121)), list(range(3, 130))]
    expected = [linear.solve_with_flint(market, dict.fromkeys(agents, 100)) for agents in sets]
    systems = linear.Systems(market)
    for agents, truth in zip(sets, expected, strict=True):
        found = systems._refined(dict.fromkeys(agents, 100))
        assert all(found.values[i] * truth.over == truth.values[i] * found.over for i in agents)


def test_refinement_gives_way_to_flint_on_a_singular_system():
    ring = Instance.build([(0, 1)] * 100, [(i, (i + 1) % 100, 1) for i in range(100)])
    assert optimum(facts(certificates.curve(ring))) == (1, 100, False)
