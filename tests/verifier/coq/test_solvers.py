"""What the solvers write for signed influence, games, graphs and partitions is proved, and is true by brute force.

PRICECERT_COQ_INSTANCES sets how many instances of each sort are tried.
"""

import os
from fractions import Fraction as F
from itertools import combinations_with_replacement, permutations
from random import Random

import pytest

from algorithms import nash, vertex_cover
from algorithms.partition import certificates as partition
from algorithms.personal.certificates import personal_prices
from algorithms.signed.certificates import signed
from tests.helpers.coq_truth import assert_true
from tests.helpers.support import facts, records_of
from verifier.coq import engine as coq
from verifier.kinds.nash.game import Game
from verifier.model.instance import Instance
from verifier.model.terms import Terms

INSTANCES = int(os.environ.get("PRICECERT_COQ_INSTANCES", 12))


def prove_all(certificates):
    """Returns the types of record that were met."""
    types = set()
    for certificate in certificates:
        proof = coq.check(certificate)
        assert facts(certificate).headlines().items() <= proof.headlines.items()
        assert_true(certificate, proof)
        types |= {record["type"] for record in records_of(certificate)}
    return types


def small_instance(draw, widths, weights):
    """Few different numbers, so that ties, twins and agents who are alike are common."""
    size = draw.randint(2, 4)
    lows = [draw.choice([0, 0, 1, 2]) for _ in range(size)]
    influences = [(*pair, draw.choice(weights)) for pair in permutations(range(size), 2)]
    return Instance.build([(low, low + draw.choice(widths)) for low in lows], influences)


def test_signed():
    draw = Random(0)
    instances = (small_instance(draw, [0, 0, 0, 1], [-2, -2, 0, 2, 2]) for _ in range(3 * INSTANCES))
    assert prove_all(signed(each, F(draw.randint(1, 4), 2)) for each in instances) >= {"profile", "dead-end"}


def test_nash():
    draw = Random(0)

    def game():
        rows, columns = draw.randint(1, 3), draw.randint(1, 3)
        a, b = (tuple(tuple(F(draw.randint(-2, 2)) for _ in range(columns)) for _ in range(rows)) for _ in "AB")
        return Game.numbered(a, b)

    assert "profile" in prove_all(nash.certificate(game(), F(1, 10)) for _ in range(INSTANCES))


def test_vertex_cover(monkeypatch):
    monkeypatch.setattr(vertex_cover, "MAX_SEARCHED_AGENTS", 8)
    draw = Random(0)

    def certificate(order):
        pairs = combinations_with_replacement(range(order), 2)
        edges = [(u, v) for u, v in pairs if draw.random() < (0.1 if u == v else 0.5)]
        return vertex_cover.certificate([str(vertex) for vertex in range(order)], edges)

    types = prove_all(certificate(1 + number % 8) for number in range(INSTANCES))
    assert types >= {"search", "cliques"}


@pytest.mark.parametrize("widths", [[0], [0, 1, 2]], ids=["fixed", "uniform"])
def test_partition(monkeypatch, widths):
    monkeypatch.setattr(partition, "TREE_WORK", 20_000)
    monkeypatch.setattr(partition, "Z3_AGENTS", 0)
    draw = Random(0)

    def certificate():
        most_solved_exactly = draw.choice([0, 10])  # past this, an offer has a floor
        for limit in "EXACT_AGENTS", "_SOLVED_AGENTS":
            monkeypatch.setattr(f"algorithms.partition.market.{limit}", most_solved_exactly)
        instance = small_instance(draw, widths, draw.choice([[1], [0, 0, 1], [0, F(1, 2), 2]]))
        cost = F(draw.choice([0, 0, 1]), 2)
        return partition.choose(instance, draw.randint(1, 3), draw.random() < 0.5, F(1, 20), cost=cost)[0]

    with monkeypatch.context() as patch:
        patch.setattr(partition, "profit_bound", lambda *_: ([], F(10**6)))  # so that the tree is the better bound
        types = prove_all(certificate() for _ in range(INSTANCES))
    assert types >= {"floor", "lift", "ceiling", "split-price", "split-agent"}
    assert "quadratic" in prove_all(certificate() for _ in range(INSTANCES // 2))


def test_personal():
    draw = Random(0)

    def certificate():
        instance = small_instance(draw, [0, 1, 2], [0, F(1, 3), 2])
        terms = Terms(F(draw.choice([0, 3]), 2), *draw.choice([(0, 0), (F(1, 10), F(1, 5))]))
        return personal_prices(instance, draw.random() < 0.5, terms)

    assert prove_all(certificate() for _ in range(INSTANCES)) >= {"climb", "barrier", "narrow"}
