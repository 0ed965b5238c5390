from fractions import Fraction as F

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.sparse import random_array

import pricecert
from algorithms.bounds.certificates import best_price, floors
from algorithms.bounds.search import Sample
from algorithms.examples import slow_iteration
from algorithms.floating import network, system
from proofs_checks.strategies import instances
from tests.helpers.support import CASES, facts, sides
from verifier.kinds.bounds import slack
from verifier.model.instance import Instance
from verifier.model.terms import Terms


def bounds_around_the_optimum(instance, optimistic, **options):
    exact = pricecert.solve(instance, optimistic, method="exact")
    bounds = pricecert.solve(instance, optimistic, method="bounds", **options)
    assert bounds.guaranteed_revenue <= exact.revenue_at(bounds.recommended_price)
    assert exact.revenue <= bounds.revenue_bound
    return bounds


def random_network(size, scale):
    """Every number has the 17 digits of a float."""
    random = np.random.default_rng(size)
    weights = random_array((size, size), density=6 / size, random_state=random, format="lil") * scale
    weights.setdiag(0)
    low = random.uniform(0, 5, size)
    return pricecert.Instance.from_arrays(low, low + random.uniform(1, 10, size), weights)


@given(instances(long_numbers=True), st.booleans(), st.sampled_from([F(1, 10**6), F(1, 10**9)]))
def test_the_exact_optimum_lies_within_the_bounds(instance, optimistic, gap):
    bounds = bounds_around_the_optimum(instance, optimistic, gap=gap)
    assert bounds.widened == (bounds.gap > gap)


@given(instances(), st.booleans())
def test_the_exact_equilibrium_lies_within_the_intervals_even_at_breakpoints(instance, optimistic):
    curve = pricecert.solve(instance, optimistic)
    for price in [F(1, 3), *curve.breakpoints]:
        found = pricecert.equilibrium(instance, price, optimistic=optimistic, method="bounds")
        assert all(low <= curve.at(price)[name] <= high for name, (low, high) in found.intervals.items())
        assert found.width <= F(1, 10**6)


@settings(max_examples=4)
@given(instances(min_agents=2, max_agents=4), st.booleans())
def test_every_engine_accepts_generated_bounds(instance, optimistic):
    assert "z3" in bounds_around_the_optimum(instance, optimistic, gap="1e-3", engine="all").engines


@sides
@pytest.mark.parametrize("path", sorted(set(CASES.glob("*.json")) - {CASES / "answers.json"}), ids=lambda p: p.stem)
def test_the_hard_cases_reach_the_default_gap(path, optimistic):
    assert not bounds_around_the_optimum(pricecert.load(path), optimistic).widened


@sides
@pytest.mark.parametrize("scale", [0.2, 3])
def test_long_weights_reach_the_finest_gap(scale, optimistic):
    assert bounds_around_the_optimum(random_network(40, scale), optimistic, gap="1e-9").gap <= F(1, 10**9)


@sides
@pytest.mark.parametrize("unit", [F(1, 10**400), F(10**400)], ids=["tiny", "huge"])
def test_numbers_outside_the_range_of_floats(unit, optimistic):
    instance = Instance.build([(0, unit), (unit, 3 * unit)], [(0, 1, unit), (1, 0, unit / 2)])
    assert not bounds_around_the_optimum(instance, optimistic).widened


@sides
def test_a_matrix_in_blocks_gives_bounds_as_good(monkeypatch, optimistic):
    monkeypatch.setattr(network, "_MOST_BLOCK_AGENTS", 13)
    monkeypatch.setattr(slack, "_STRIP_BITS", 3)
    monkeypatch.setattr(slack, "_BATCH", 32)
    assert not bounds_around_the_optimum(random_network(40, 1), optimistic).widened


@sides
@pytest.mark.parametrize("terms", [Terms(), Terms(F(1), F(1, 10), F(0), (F(2), F(9)))], ids=["plain", "terms"])
def test_a_band_is_narrow_except_across_jumps(optimistic, terms):
    instance, width = random_network(12, 1.5), F(1, 20)
    found = facts(best_price(instance, optimistic, F(1, 1000), terms, band=width))
    steps = [facts(floor) for floor in floors(instance, optimistic, found, terms, width)]
    curve = pricecert.solve(terms.worst_case(instance), optimistic, method="exact")
    for span in found.spans:
        for way in F(1, 100), F(1, 2), F(1):
            price, most = span.low + way * (span.high - span.low), span.at_low + way * (span.at_high - span.at_low)
            least = sum([step for step in steps if step.prices[0] >= price][-1].lower.fractions())
            before, now, after = (sum(curve.at(price * k / 100).values()) for k in (99, 100, 101))
            assert least <= now <= most
            allowed = width * min(found.conclusion.revenue_bound / (price - terms.cost), len(instance))
            assert most - least < allowed or before - after > allowed / 2


@sides
def test_a_band_has_few_steps_where_few_buy(optimistic):
    instance, terms = Instance.build([(0, 10)] * 2, [(0, 1, 5), (1, 0, 5)]), Terms(F(995, 100))
    found = facts(best_price(instance, optimistic, F(1, 1000), terms, band=F(1, 10)))
    assert len(list(floors(instance, optimistic, found, terms, F(1, 10)))) < 80


def test_a_cascade_too_long_to_keep_still_has_its_floors(monkeypatch):
    monkeypatch.setattr("algorithms.bounds.lower_proofs._MOST_STAGES", 2)
    chain = Instance.build([(1, 1)] + [(0, 0)] * 5, [(i, i + 1, 1) for i in range(5)])
    found = facts(best_price(chain, False, band=F(1, 10)))
    assert max(sum(facts(floor).lower.fractions()) for floor in floors(chain, False, found, Terms(), F(1, 10))) == 6


@sides
def test_estimates_that_are_too_low_are_mended_during_the_proof(monkeypatch, optimistic):
    monkeypatch.setattr("algorithms.bounds.search._KNOCK_ON", 0)
    assert not bounds_around_the_optimum(random_network(20, 1.5), optimistic).widened


@sides
def test_the_spans_show_a_cliff_behind_the_best_price(optimistic):
    found = facts(best_price(Instance.build([(1, 1)] * 2 + [(0, 2)] * 10), optimistic))
    shifted = found.conclusion.recommended_price / F(99, 100)
    assert next(span for span in found.spans if shifted <= span.high).at_low < 5


def test_a_gap_past_floating_point_is_widened_and_said():
    bounds = bounds_around_the_optimum(random_network(8, 0.2), False, gap="1e-30")
    assert bounds.widened and "widened" in str(bounds)


def test_a_price_that_used_up_its_work_is_not_tried_again(monkeypatch):
    def sample():
        return Sample(system.System(random_network(8, 1), False), F(3), np.zeros(8), 1e-3, F(0))

    assert sample().refinable
    monkeypatch.setattr(system.System, "allowance", lambda self, *_: self.work + 1)
    assert not sample().refinable


@pytest.mark.parametrize("graph", [nx.path_graph(900), nx.complete_graph(160)], ids=["banded", "Krylov"])
def test_newton_steps_settle_a_large_network_whose_gain_is_almost_1(graph):
    scale = F(999_999, 10**6 * max(degree for _, degree in graph.degree))
    instance = pricecert.Instance.from_networkx(graph, valuation=(0, 1), scale=scale)
    assert pricecert.equilibrium(instance, 1 - F(1, 10**7), method="bounds", gap="1e-4").width <= F(1, 10**4)


def test_a_cycle_of_gain_1_whose_steps_alternate_in_size_is_seen_to_crawl():
    instance = Instance.build([(2, F(5, 2)), (3, 5)], [(0, 1, F(1, 2)), (1, 0, 2)])
    assert not facts(best_price(instance, False, terms=Terms(F(3)))).conclusion.widened


def test_a_front_that_crawls_along_a_path_does_not_keep_the_gap_open():
    """Just above 3/2 the path unravels from its ends, the slower the closer the price is."""
    path = pricecert.Instance.from_networkx(nx.path_graph(16), valuation=(0, 1))
    bounds = pricecert.solve(path, True, method="bounds")
    assert not bounds.widened and bounds.guaranteed_revenue <= F(3, 2) * 15 <= bounds.revenue_bound


def test_an_equilibrium_that_iteration_takes_2_to_the_40_steps_to_reach():
    intervals = pricecert.equilibrium(slow_iteration(40), 1, method="bounds").intervals
    assert intervals["a39"][0] > F(999_999, 10**6)


def test_auto_picks_bounds_on_a_large_network_for_every_command(cli, tmp_path):
    instance = random_network(400, 0.3)
    solved = pricecert.solve(instance)
    solved.save(tmp_path / "large.cert.gz")
    checked = cli("verify", tmp_path / "large.cert.gz", "--json").json
    assert checked == solved.to_dict() and checked["method"] == "bounds"
    at_best = pricecert.equilibrium(instance, solved.recommended_price)
    assert at_best.method == "bounds" and at_best.revenue_bound >= solved.guaranteed_revenue
    assert cli("report", tmp_path / "large.cert.gz", "-o", tmp_path / "large.html").code == 0
    assert "<svg" in (tmp_path / "large.html").read_text("utf-8")
