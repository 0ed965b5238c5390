from fractions import Fraction as F
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

import pricecert
from algorithms.signed import certificates
from algorithms.signed.budget import Budget
from algorithms.signed.exact import ExactSystem
from algorithms.signed.lemke import Path
from algorithms.signed.search import market_at
from algorithms.sweep.market import to_fraction
from proofs_checks.oracle import corner_equilibria, transfer
from tests.helpers.support import facts
from verifier.model.instance import Instance

PENNIES = Instance.build([(0, 0), (1, 1)], [(0, 1, -1), (1, 0, 1)])


@st.composite
def degenerate(draw, widths):
    size = draw(st.integers(2, 5))
    lows = draw(st.lists(st.integers(0, 1), min_size=size, max_size=size))
    pairs = [(j, i) for j in range(size) for i in range(size) if i != j]
    influences = [(*pair, draw(st.sampled_from([-2, -1, -1, 0, 1, 2]))) for pair in pairs]
    return Instance.build([(low, low + draw(st.sampled_from(widths))) for low in lows], influences)


def signed_network(size, seed, heaviest):
    draw = Random(seed)
    pairs = {tuple(draw.sample(range(size), 2)) for _ in range(8 * size)}
    return Instance.build([(0, 1)] * size, [(*p, F(draw.randint(-heaviest, heaviest), 100)) for p in sorted(pairs)])


@given(degenerate([1]), st.sampled_from([F(1, 2), F(1), F(2)]))
def test_pivoting_ends_even_when_every_event_ties(instance, price):
    system = ExactSystem(market_at(instance, price), Budget(1e9, "pivoting"))
    path = Path(system, system.zeros(len(instance)), system.zeros(len(instance)) + 1)
    assert path.follow(pivots=3 ** len(instance) * len(instance))
    q = list(map(to_fraction, path.q + system.zeros(len(instance))))
    assert transfer(instance, price, q) == q


@given(degenerate([0, 0, 0, 1]), st.sampled_from([F(1, 2), F(1), F(2)]))
def test_an_equilibrium_is_found_or_there_is_none(instance, price):
    outcome = facts(certificates.signed(instance, price), "all").outcome
    if outcome is None:
        assert not any(corner_equilibria(instance, price))
    else:
        assert transfer(instance, price, outcome.q.fractions()) == outcome.q.fractions()


@pytest.mark.parametrize("heaviest", [20, 100])
def test_200_agents_get_an_exact_equilibrium(heaviest):
    instance = signed_network(200, 0, heaviest)
    result = pricecert.equilibrium(instance, "0.6")
    q = list(result.probabilities.values())
    assert result.method == "exact" and transfer(instance, F(3, 5), q) == q
    assert "not claimed to be the least" in str(result)


def test_an_approximate_equilibrium_is_labelled_and_its_residual_is_exact():
    instance = signed_network(60, 0, 20)
    result = pricecert.equilibrium(instance, "0.6", method="bounds")
    q = list(result.probabilities.values())
    assert 0 < result.residual == max(abs(x - y) for x, y in zip(q, transfer(instance, F(3, 5), q), strict=True))
    assert result.method == "approximate" and "approximate" in str(result)


def test_no_equilibrium_is_proved_or_else_undecided(monkeypatch):
    result = pricecert.equilibrium(PENNIES, "1/2", engine="all")
    assert (result.exists, result.probabilities) == (False, None) and "no equilibrium" in str(result)
    monkeypatch.setattr(certificates, "PROOF_WORK", 1)
    with pytest.raises(pricecert.Undecided, match="z3 answers that there is none"):
        pricecert.equilibrium(PENNIES, "1/2")


def test_there_is_no_greatest_equilibrium_to_ask_for():
    with pytest.raises(pricecert.InputError, match="no greatest equilibrium"):
        pricecert.equilibrium(PENNIES, 1, optimistic=True)
