"""Sparse exact solves against FLINT, and the refusal of work that is plainly too large."""

import random
from fractions import Fraction as F

import numpy as np
import pytest
from gmpy2 import mpz
from scipy.sparse import csr_array

from algorithms.floating import linear as floats
from algorithms.optimum.certificates import optimum
from algorithms.sweep import certificates, linear
from algorithms.sweep import estimates as effort
from algorithms.sweep.market import Market
from tests.helpers.support import facts
from tests.helpers.sweeps import random_network
from verifier.errors import Undecided
from verifier.kinds.sweep.setting import Setting
from verifier.model.instance import Instance
from verifier.model.terms import Terms


def ring(size, weight, width=1):
    return Instance.build([(0, width)] * size, [(i, (i + 1) % size, weight) for i in range(size)])


@pytest.mark.parametrize("dense_agents", [0, 300])
@pytest.mark.parametrize(("digits", "right_bits"), [(2, 8), (2, 700), (17, 8), (22, 90)])
def test_refinement_takes_long_entries_and_long_right_sides(monkeypatch, dense_agents, digits, right_bits):
    monkeypatch.setattr(linear, "REFINE_FROM_AGENTS", 2)
    monkeypatch.setattr(floats, "_DENSE_AGENTS", dense_agents)
    draw, plain = random.Random(digits), random_network(25, 30, seed=1)
    influences = [(a, b, w + F(draw.randrange(10**digits), 10 ** (digits + 2))) for a, b, w in plain.influences()]
    market = Market(Setting.uniform(Instance.build(list(zip(plain.low, plain.high, strict=True)), influences), False))
    systems = linear.Systems(market)
    for _ in range(2):  # the second solve starts from the denominator of the first
        right = {agent: mpz(draw.getrandbits(right_bits)) for agent in range(market.size)}
        found, truth = systems._refined(right), linear.solve_with_flint(market, right)
        assert all(found.values[i] * truth.over == truth.values[i] * found.over for i in right)


def test_iteration_solves_what_it_accepts():
    links = csr_array(np.random.default_rng(0).random((40, 40)) / 100)
    right = np.arange(40.0)
    x = floats._iteration(links, 100)(right)
    assert abs(x - links @ x - right).max() < 1e-10
    assert floats._iteration(10 * links, 100) is None


def test_a_jump_of_thousands_starts_without_a_factorisation(monkeypatch):
    monkeypatch.setattr("algorithms.sweep.refinement.solver", None)
    best = facts(optimum(ring(2_000, 2))).conclusion
    assert (best.price, best.revenue, best.attained) == (1, 2_000, False)


def test_a_curve_with_too_many_breakpoints_is_undecided_but_a_narrow_range_is_not(monkeypatch):
    monkeypatch.setattr(effort, "MOST_SECONDS", 0.2)
    instance = random_network(200, 30, seed=0)
    with pytest.raises(Undecided, match=r"--method optimum.*--between.*--method bounds"):
        certificates.curve(instance)
    assert facts(certificates.curve(instance, terms=Terms(between=(F(4), F(401, 100))))).covers(F(4))


def test_agents_that_move_together_count_as_one_breakpoint(monkeypatch):
    monkeypatch.setattr(effort, "MOST_SECONDS", 0.2)
    assert len(facts(certificates.curve(ring(200, F(1, 2)))).segments) == 5


def test_a_vector_past_the_limit_is_undecided(monkeypatch):
    monkeypatch.setattr(effort, "MOST_VECTOR_BITS", 1_000)
    instance = random_network(60, 30, seed=0)
    with pytest.raises(Undecided, match=r"digits each.*--method bounds"):
        certificates.point(instance, False, F(4))
    with pytest.raises(Undecided, match=r"digits each.*--method bounds"):
        facts(optimum(instance))
    assert facts(certificates.point(instance, False, F(100))).revenue == 0


@pytest.mark.parametrize(
    ("limit", "weight"),
    [("refinement.MOST_VECTOR_BITS", 2), ("linear._MOST_DENSE_AGENTS", 1)],
    ids=["sparse", "singular"],
)
def test_a_solve_that_no_survey_sees_is_refused_when_it_comes(monkeypatch, limit, weight):
    monkeypatch.setattr(f"algorithms.sweep.{limit}", 50)
    with pytest.raises(Undecided, match="100 agents"):
        facts(certificates.curve(ring(100, weight)))


def test_quickness_follows_the_length_of_the_numbers():
    short, long = ring(5_000, F(1, 2)), ring(5_000, F(1, 10**300 + 1))
    assert (effort.optimum_is_quick(short), effort.point_is_quick(short)) == (True, True)
    assert (effort.optimum_is_quick(long), effort.point_is_quick(long)) == (False, False)
