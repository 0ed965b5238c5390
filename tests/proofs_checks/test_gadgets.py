"""The gadgets that Theorems 4.1 and 4.3 are proved of must be those that algorithms/ builds."""

import re
from fractions import Fraction
from functools import cache
from itertools import combinations, combinations_with_replacement, product
from random import Random

import pytest
from sympy import sympify

from algorithms import nash, vertex_cover
from proofs_checks.coq import build
from verifier.model.instance import Instance

pytestmark = pytest.mark.skipif(not build.available(), reason="needs Coq")

PRELUDE = """
Require Import Reals List.
From Pricecert Require Import Spec.
From Pricecert Require Nash Cover.
Import ListNotations.
Set Printing Depth 1000000.
Definition matrix rows i k := nth k (nth i rows []) 0.
Definition table G := let agents := seq 0 (size G) in
  map (fun j => low G j :: high G j :: map (weight G j) agents) agents.
"""


def _game(m, n):
    source = Random(10 * m + n)
    a, b = ([[Fraction(source.randint(-13, 13), 13) for _ in range(n)] for _ in range(m)] for _ in "ab")
    return a, b, Fraction(1, 2 * max(m, n) + 4 + m)


def _graphs(size, pairs):
    return [(size, edges) for count in range(len(pairs)) for edges in combinations(pairs, count + 1)]


GAMES = {f"{m}x{n}": _game(m, n) for m, n in [*product((1, 2, 3), repeat=2), (2, 4)]}
GRAPHS = [
    (1, ((0, 0),)),
    *_graphs(2, list(combinations_with_replacement(range(2), 2))),
    *_graphs(3, list(combinations(range(3), 2))),
    (4, ((0, 1), (0, 3), (1, 2), (1, 3), (2, 2))),
]
ONE_EDGE = 2, ((0, 1),)


def _list(items):
    return f"[{'; '.join(map(str, items))}]"


def _nash_term(a, b, delta):
    matrices = " ".join(f"(matrix {_list(map(_list, payoffs))})" for payoffs in (a, b))
    return f"table (Nash.gadget {len(a)} {len(a[0])} {matrices} ({delta}))"


def _cover_term(size, edges, dummies=0):
    return f"table (Cover.gadget {size} {_list(edges)}%nat {dummies})"


@cache
def _number(text):
    """Coq computes a real number down to arithmetic on R0 and R1, with a leading / for the inverse."""
    return Fraction(str(sympify(text.replace("R", "").replace("* /", "/"))))


@pytest.fixture(scope="module")
def in_coq():
    """The value of each term as rows of numbers, from one run of Coq."""
    terms = {name: _nash_term(*game) for name, game in GAMES.items()}
    terms |= {graph: _cover_term(*graph) for graph in GRAPHS}
    terms |= {"price": "[[Nash.price 0]]", "dummies": _cover_term(*ONE_EDGE, dummies=2)}
    with build.compiled(["reductions.Nash", "reductions.Cover"], time_limit=300) as compiled:
        queries = "".join(f"Compute {term}.\n" for term in terms.values())
        (compiled.folder / "Tables.v").write_text(PRELUDE + queries)
        answers = " ".join(compiled.run("coqc", "Tables.v").split()).split("=")[1:]
    return {
        key: [list(map(_number, row.split(";"))) for row in re.findall(r"\[([^][]*)\]", answer)]
        for key, answer in zip(terms, answers, strict=True)
    }


def _table(instance):
    """For each agent, its interval and then its influence on every agent."""
    rows = [[low, high] + [0] * len(instance) for low, high in zip(instance.low, instance.high, strict=True)]
    for source, target, weight in instance.influences():
        rows[source][2 + target] = weight
    return rows


def _cover_gadget(size, edges):
    return vertex_cover.gadget([str(vertex) for vertex in range(size)], edges)


@pytest.mark.parametrize("name", GAMES)
def test_a_game_has_the_same_gadget(in_coq, name):
    assert in_coq[name] == _table(nash.gadget(*GAMES[name]))


def test_the_gadget_is_sold_at_the_same_price(in_coq):
    assert in_coq["price"] == [[nash.PRICE]]


def test_the_printed_gadget_is_told_apart(in_coq):
    a, b, delta = GAMES["2x2"]
    assert in_coq["2x2"] != _table(nash.gadget(a, list(zip(*b, strict=True)), delta))


@pytest.mark.parametrize("graph", GRAPHS, ids=str)
def test_a_graph_has_the_same_gadget(in_coq, graph):
    assert in_coq[graph] == _table(_cover_gadget(*graph))


def test_further_groups_add_isolated_agents_of_doubling_value(in_coq):
    plain = _cover_gadget(*ONE_EDGE)
    dummies = [(factor * len(plain),) * 2 for factor in (4, 8)]
    extended = Instance.build([*zip(plain.low, plain.high, strict=True), *dummies], plain.influences())
    assert in_coq["dummies"] == _table(extended)
