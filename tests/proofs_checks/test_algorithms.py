"""The algorithms that Theorems 3.4 and 3.9 are proved of, run inside Coq on rationals, must give our pieces."""

import json
import os
from fractions import Fraction
from itertools import islice, pairwise

import pytest

from algorithms.examples import slow_iteration
from algorithms.sweep.certificates import curve, family
from proofs_checks.coq import build
from proofs_checks.oracle import extreme_equilibrium
from proofs_checks.samples import generated, in_two_groups, jump, telling_prices
from proofs_checks.work import Work
from verifier.check import verify
from verifier.kinds.sweep.facts import CurveFacts
from verifier.model.instance import Instance

pytestmark = pytest.mark.skipif(not build.available(), reason="needs Coq")

COUNT = int(os.environ.get("PRICECERT_COQ_INSTANCES", "6"))
SIDES = {False: "Pessimistic", True: "Optimistic"}
METHODS = {"constrained": "algorithm_1", "recursive": "algorithm_2"}
FAMILIES = {"offsets": {"a": Fraction(0), "b": Fraction(1, 3)}, "ratios": {"a": Fraction(1), "b": Fraction(5, 2)}}
# An answer is printed as rows of fractions: the offer, and then each piece's intercepts, gradients and lower end.
PRELUDE = """
Require Import QArith List.
From Pricecert Require Import Counted Algorithms.
Import ListNotations Spec(side(..)).
Set Printing Depth 1000000.
#[local] Instance rationals : numbers := {|
  number := Q; zero := 0; one := 1; less a b := negb (Qle_bool b a); equal := Qeq_bool;
  add := Qplus'; subtract := Qminus'; multiply := Qmult'; divide a b := Qred (a / b) |}.
Definition vec (entries : list Q) i := nth i entries 0.
Definition mat rows j := vec (nth j rows []).
Definition listed n (v : nat -> Q) := map v (seq 0 n).
Fixpoint rows n (c : pieces) : list (list Q) := match c with
  | Last l => [listed n (intercept l) ++ listed n (gradient l)]
  | From t l lower => (listed n (intercept l) ++ listed n (gradient l) ++ [t]) :: rows n lower
  end.
Definition answer n (found : pieces * offer) :=
  let (c, best) := found in [price best; supremum best; if attained best then 1 else 0] :: rows n c.
Definition shown {A} (as_rows : A -> list (list Q)) (m : counted A) :=
  match result m with Some a => map (map (fun x => [Qnum x; Zpos (Qden x)])) (as_rows a) | None => [] end.
Open Scope Z_scope.
"""


def _sample(kind):
    return list(islice(generated(Work(deep=False, show_formulas=False), kind), COUNT))


# The second pair jumps only after the first has, so the recursion is two deep.
TWO_JUMPS = Instance.build(
    [(0, 3), (0, 3), (0, 1), (0, 1), (0, 4)], [(0, 1, 4), (1, 0, 4), (2, 3, 2), (3, 2, 2), (0, 2, 1)]
)
SWEPT = [("constrained", instance) for instance in _sample("dominant")]
SWEPT += [("recursive", instance) for instance in (jump(), TWO_JUMPS, slow_iteration(4), *_sample("continuous"))]
GROUPED = in_two_groups(TWO_JUMPS)
# At the price 1 the first agent's tie starts the second's, and the least equilibrium is neither of its limits.
TIES = Instance.build([(1, 1), (0, 0), (0, 1), (0, 1)], [(0, 1, 1), (2, 3, 2), (3, 2, 2)])


def _list(items):
    return f"[{'; '.join(map(str, items))}]"


def _vector(numbers):
    return _list(f"{Fraction(x).numerator} # {Fraction(x).denominator}" for x in numbers)


def _game(instance, optimistic):
    weights = [[0] * len(instance) for _ in instance.low]
    for source, target, weight in instance.influences():
        weights[source][target] = weight
    tables = f"(mat {_list(map(_vector, weights))}) (vec {_vector(instance.low)}) (vec {_vector(instance.high)})"
    return f"{SIDES[optimistic]} {len(instance)} {tables}"


def _terms():
    for optimistic in SIDES:
        for index, (method, instance) in enumerate([*SWEPT, ("constrained", jump())]):
            run = f"one_price {METHODS[method]} {_game(instance, optimistic)}"
            yield (index, optimistic), f"shown (answer {len(instance)}) ({run})"
        for key, values in FAMILIES.items():
            given = [values[group] for group in GROUPED.groups]
            offsets, rates = (given, [1] * len(given)) if key == "offsets" else ([0] * len(given), given)
            run = f"price_family {_game(GROUPED, optimistic)} (vec {_vector(offsets)}) (vec {_vector(rates)})"
            yield (key, optimistic), f"shown (answer {len(given)}) ({run})"
        for price in telling_prices(TIES):
            run = f"equilibrium_fixed {_game(TIES, optimistic)} (vec {_vector([price])} 0)"
            yield ("ties", price, optimistic), f"shown (fun q => [listed {len(TIES)} q]) ({run})"


@pytest.fixture(scope="module")
def in_coq():
    """The rows of each term, from one run of Coq. There are none where the algorithm is undefined."""
    terms = dict(_terms())
    with build.compiled(["paper.Algorithms"], time_limit=300) as compiled:
        printed = compiled.query([PRELUDE, f'Redirect "rows" Eval vm_compute in {_list(terms.values())}.'])["rows"]
    found = json.loads(printed.partition("=")[2].partition(":")[0].replace(";", ","))
    return {key: [[Fraction(*x) for x in row] for row in rows] for key, rows in zip(terms, found, strict=True)}


def _pieces(rows, size, optimistic):
    """Each piece's ends, and its equilibrium at both. A ray must be level, and is read at its one end."""
    ends = [None, *(row[-1] for row in rows[:-1]), None]
    pieces = []
    for row, (upper, lower) in zip(rows, pairwise(ends), strict=True):
        line = list(zip(row[:size], row[size : 2 * size], strict=True))
        prices = (upper - 1 if lower is None else lower), (lower + 1 if upper is None else upper)
        at_lower, at_upper = ([a + b * price for a, b in line] for price in prices)
        if optimistic:
            low, high = (None if end is None else -end for end in (upper, lower))
            pieces.append((low, high, [1 - x for x in at_upper], [1 - x for x in at_lower]))
        else:
            pieces.insert(0, (lower, upper, at_lower, at_upper))
    return pieces


def _agree(rows, certificate):
    facts = verify(certificate).facts_of(CurveFacts)
    (price, supremum, attained), *lines = rows
    ours = [
        (segment.low, segment.high, *(end.fractions() for end in facts.ends(index)))
        for index, segment in enumerate(facts.segments)
        if not segment.is_point
    ]
    assert _pieces(lines, len(facts.setting.instance), facts.setting.optimistic) == ours
    assert (supremum, bool(attained)) == (facts.conclusion.revenue, facts.conclusion.attained)
    assert price <= facts.conclusion.price  # at a tie, ours is the highest best price


@pytest.mark.parametrize("optimistic", SIDES)
def test_both_algorithms_give_our_pieces_and_our_supremum(in_coq, optimistic):
    for index, (method, instance) in enumerate(SWEPT):
        _agree(in_coq[index, optimistic], curve(instance, optimistic, method))


def test_algorithm_1_is_undefined_at_a_jump(in_coq):
    assert in_coq[len(SWEPT), False] == []


@pytest.mark.parametrize("key", FAMILIES)
@pytest.mark.parametrize("optimistic", SIDES)
def test_a_family_of_prices_has_our_pieces(in_coq, key, optimistic):
    _agree(in_coq[key, optimistic], family(GROUPED, optimistic, key, FAMILIES[key]))


@pytest.mark.parametrize("optimistic", SIDES)
def test_fixed_valuations_buy_at_a_tie(in_coq, optimistic):
    for price in telling_prices(TIES):
        assert in_coq["ties", price, optimistic] == [extreme_equilibrium(TIES, price, optimistic)]
