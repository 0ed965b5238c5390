"""A system whose factors would fill in is solved by iteration, or refused before any factorisation."""

import random
from fractions import Fraction as F

import networkx
import pytest

import pricecert
from algorithms.floating import linear


@pytest.fixture(autouse=True)
def _small_limits(monkeypatch):
    for name, value in {"_DENSE_AGENTS": 10, "_MOST_CORE_AGENTS": 50, "_CORE_DEGREE": 10, "splu": None}.items():
        monkeypatch.setattr(linear, name, value)


def tangle(weight):
    """Everyone hears 10 others, so everyone buys alike."""
    draw = random.Random(0)
    heard = [(j, i, weight) for i in range(300) for j in draw.sample([j for j in range(300) if j != i], 10)]
    return pricecert.Instance.build([(0, 15)] * 300, heard)


def test_iteration_gives_the_exact_answer():
    assert set(pricecert.equilibrium(tangle(F(1, 2)), 13, method="exact").probabilities.values()) == {F(1, 5)}


def test_slow_iteration_is_undecided(monkeypatch):
    monkeypatch.setattr(linear, "_MOST_WORK", 50 * 300 * 3000)
    with pytest.raises(pricecert.Undecided, match="300 agents at once; --method bounds"):
        pricecert.equilibrium(tangle(1), 13, method="exact")


@pytest.mark.parametrize("graph", [networkx.star_graph(300), networkx.ladder_graph(150)])
def test_sparse_factors_are_still_used(graph):
    assert not linear._fills_in(networkx.to_scipy_sparse_array(graph))
