from fractions import Fraction as F

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import pricecert
from algorithms.partition import certificates
from proofs_checks.strategies import instances
from tests.helpers.chosen import best_fixed, best_on_grid, fixed_instance, revenue_at
from tests.helpers.support import CASES, sides
from verifier.format.certificate import Certificate
from verifier.model.instance import Instance


def paid(result):
    return [result.prices[group] for group in result.partition.values()]


@given(st.integers(0, 99), st.integers(1, 5), st.integers(1, 3), st.booleans())
def test_fixed_valuations_get_the_exact_optimum(seed, size, count, optimistic):
    instance = fixed_instance(seed, size)
    result = pricecert.price_groups(instance, choose=count, optimistic=optimistic)
    assert result.revenue == revenue_at(instance, paid(result), optimistic) == best_fixed(instance, count, optimistic)
    assert result.optimality == "certificate" and len(result.prices) <= count


@settings(max_examples=settings().max_examples // 2)
@given(instances(max_agents=3), st.booleans())
def test_uniform_valuations_come_within_epsilon_of_a_true_bound(instance, optimistic):
    result = pricecert.price_groups(instance, choose=2, epsilon="0.05", optimistic=optimistic)
    assert F(19, 20) * result.revenue_bound <= result.revenue == revenue_at(instance, paid(result), optimistic)
    assert best_on_grid(instance, 2, optimistic, 6) <= result.revenue_bound


@sides
def test_past_the_limit_optimality_rests_on_z3_and_the_output_says_so(monkeypatch, tmp_path, optimistic):
    monkeypatch.setattr(certificates, "TREE_WORK", 0)
    monkeypatch.setattr(certificates, "LOCAL_WORK", 0)
    instance = fixed_instance(1, 5)
    result = pricecert.price_groups(instance, choose=2, optimistic=optimistic)
    assert result.revenue == best_fixed(instance, 2, optimistic) < result.revenue_bound
    assert result.optimality == "z3" and "rests on z3's word" in str(result)
    result.save(tmp_path / "chosen.cert")
    assert pricecert.verify(tmp_path / "chosen.cert").optimality is None
    monkeypatch.setattr(certificates, "Z3_AGENTS", 0)
    assert "stopped at its limit" in str(pricecert.price_groups(instance, choose=2, optimistic=optimistic))


@sides
def test_a_large_network_gets_a_floor_on_its_revenue(monkeypatch, optimistic):
    monkeypatch.setattr("algorithms.partition.market.EXACT_AGENTS", 0)
    instance = pricecert.load(CASES / "limit-is-not-fixed.json")
    result = pricecert.price_groups(instance, choose=2, epsilon="0.2", optimistic=optimistic, engine="all")
    assert 0 < result.revenue <= revenue_at(instance, paid(result), optimistic) <= result.revenue_bound


@pytest.mark.parametrize(("count", "code"), [(2, 0), (0, 2)])
def test_the_command(cli, count, code):
    run = cli("groups", CASES / "jump.json", "--choose", count, "--json")
    assert run.code == code
    assert code or F(run.json["revenue"]) >= F(99, 100) * F(run.json["revenue_bound"]) > 2


def test_a_price_is_never_shown_rounded_up_past_its_buyers():
    value = F("0.66666666666667")
    assert "0.66666666666667" in str(pricecert.price_groups(pricecert.Instance.build([(value, value)]), choose=1))


@pytest.mark.parametrize("bound", ["0", "1"])
def test_a_true_certificate_of_a_loss_claims_no_share_of_the_optimum(tmp_path, bound):
    records = [
        {"type": "offer", "prices": ["0"], "groups": [0]},
        {"type": "floor", "resolution": 1, "agents": [], "to": []},
        {"type": "earns", "revenue": "-2"},
        {"type": "search", "bound": bound, "resolution": 1},
        {"type": "leaf"},
        {"type": "conclusion", "within_epsilon": False},
    ]
    claim = {"optimistic": False, "groups": 1, "epsilon": "0", "cost": "2"}
    Certificate.make("partition", claim, Instance.build([(0, 1)]), records, since=3).save(tmp_path / "a.cert")
    said = str(pricecert.verify(tmp_path / "a.cert"))
    assert "not proved to avoid a loss" in said and "of the optimum" not in said
