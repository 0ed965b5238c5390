from fractions import Fraction as F

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import pricecert
from pricecert import InputError, Instance, audit
from pricecert.testing import instances, prices
from proofs_checks.oracle import corner_equilibria, transfer
from tests.support import CASES, case

MUTUAL = Instance.build([(0, 1), (0, 1)], [(0, 1, F(1, 2)), (1, 0, F(1, 2))])  # both 2 − 2p, from 1/2 to 1
RIVALS = Instance.build([(0, 1), (0, 1)], [(0, 1, F(-1, 2)), (1, 0, F(-1, 2))])  # both 1/3 at 1/2
THIRDS = Instance.build([(0, 1), (0, 1)], [(0, 1, F(1, 3)), (1, 0, F(1, 7))])
TWO_THIRDS = Instance.build([(0, F(2, 3))] * 2, [(0, 1, 2), (1, 0, 2)])  # jumps at 2/3
SLOW = [2.0**-i for i in range(1, 39)] + [0.0, 0.0]


def iterate(instance, price, start, rounds):
    q = [F(start)] * len(instance)
    for _ in range(rounds):
        q = transfer(instance, price, q)
    return [float(x) for x in q]


def table(tmp_path, rows):
    path = tmp_path / "claims.csv"
    path.write_text("id,probability\n" + "".join(f"{name},{value}\n" for name, value in rows))
    return path


@pytest.mark.parametrize(
    ("instance", "price", "claims", "optimistic", "mistake"),
    [
        (MUTUAL, 0.75, [0.5000009, 0.4999991], False, None),
        (case("jump"), 0.5, [1.0000000001, 1], False, None),
        (case("jump"), 1.5, [1, 1], True, None),
        (MUTUAL, 0.75, [0.500002, 0.499998], False, "no-equilibrium"),
        (MUTUAL, 0.75, [0.5, 0.4], False, "no-equilibrium"),
        (MUTUAL, 0.75, [0, 0], False, "no-equilibrium"),
        (case("single"), 0.5, [0.3], False, "no-equilibrium"),
        (case("single"), 0, [1.5], False, "no-equilibrium"),
        (case("single"), 2, [-0.5], False, "no-equilibrium"),
        (case("single"), 0.5, ["1e400"], False, "no-equilibrium"),
        (case("jump"), 1.5, [1, 1], False, "not-extreme"),
        (case("jump"), 1, [1, 1], False, "not-extreme"),
        (case("jump"), 1.5, [0, 0], True, "not-extreme"),
        (case("jump"), "4/3", [1 / 3, 1 / 3], False, "not-extreme"),
        (case("critical"), 1, [0.3, 0.1 + 0.2], True, "not-extreme"),
        (case("slow-iteration-40"), 1, SLOW, False, "stopped-early"),
        (case("slow-iteration-40"), 1, [round(x, 9) for x in SLOW], False, "stopped-early"),
        (case("slow-iteration-40"), 1, iterate(case("slow-iteration-40"), F(1), 0, 10), False, "stopped-early"),
        (MUTUAL, 0.75, iterate(MUTUAL, F(3, 4), 0, 3), False, "stopped-early"),
        (MUTUAL, 0.75, iterate(MUTUAL, F(3, 4), 1, 3), True, "stopped-early"),
        (case("critical"), 0.9999, [0.1, 0.1], False, "stopped-early"),
        (case("limit-is-not-fixed"), 0.75, [0.4999999999, 0.4999999999, 0], False, "stopped-early"),
        (case("jump"), 2.00000001, [1, 1], True, "wrong-side-of-jump"),
        (TWO_THIRDS, 2 / 3, [0, 0], False, "wrong-side-of-jump"),
        (case("three-values"), 1, [0, 0, 0], False, "wrong-side-of-jump"),
    ],
)
def test_probabilities(instance, price, claims, optimistic, mistake):
    judgement = audit(instance, price=price, claims=claims, optimistic=optimistic)
    assert (judgement.verdict, judgement.details["mistake"]) == ("refuted" if mistake else "verified", mistake)
    assert bool(judgement) == (mistake is None)


def test_a_tiny_residual_is_no_defence():
    details = audit(case("slow-iteration-40"), price=1, claims=SLOW).details
    assert details["residual"] < 1e-9 and details["distance"] == 1 == details["probabilities"][details["agent"]]


def test_the_agent_and_the_amount_are_named():
    details = audit(MUTUAL, price=0.75, claims={"a1": 0.9, "a0": 0.5}).details
    assert (details["residual_agent"], details["residual"]) == ("a1", F(2, 5))


def test_the_tolerance_is_exact_at_its_edge():
    assert audit(MUTUAL, price=0.75, claims=np.array([0.51, 0.49]), tolerance=0.01)
    assert not audit(MUTUAL, price=0.75, claims=[F(51, 100) + F(1, 10**30), 0.5], tolerance=0.01)
    assert audit(case("jump"), best_price=0.99, tolerance=0.01)
    assert not audit(case("jump"), best_price=F(99, 100) - F(1, 10**30), tolerance=0.01)


@settings(max_examples=25)
@given(instances(max_agents=4), st.booleans(), st.data())
def test_of_all_equilibria_only_the_extreme_one_passes(instance, optimistic, data):
    price = data.draw(prices(instance, optimistic=optimistic))
    equilibria = list(corner_equilibria(instance, price))
    extreme = (max if optimistic else min)(equilibria, key=sum)
    for q in equilibria:
        judgement = audit(instance, price=price, claims=list(map(float, q)), optimistic=optimistic)
        close = max(abs(x - y) for x, y in zip(q, extreme, strict=True)) <= 1e-6
        assert judgement.details["mistake"] == (None if close else "not-extreme")


@pytest.mark.parametrize(
    ("instance", "price", "revenue", "optimistic", "mistake"),
    [
        (case("single"), 0.5004, 0.25, False, None),
        (case("jump"), 0.999999, 2, False, None),
        (case("jump"), 2, 4, True, None),
        (TWO_THIRDS, 0.6666666, None, False, None),
        (Instance.build([(0, 0)]), 5, 0, False, None),
        (case("single"), 0.501, None, False, "better-price"),
        (case("jump"), 0.99, 1.98, False, "better-price"),
        (case("jump"), 2, 4, False, "better-price"),
        (case("jump"), 1, 2, False, "wrong-side-of-jump"),
        (case("jump"), 2.0000001, None, True, "wrong-side-of-jump"),
        (TWO_THIRDS, 0.667, None, False, "wrong-side-of-jump"),
        (case("single"), 0.5, 0.2500003, False, "wrong-revenue"),
        (case("single"), 0.5, 0.2, False, "wrong-revenue"),
    ],
)
def test_best_prices(instance, price, revenue, optimistic, mistake):
    judgement = audit(instance, best_price=price, revenue=revenue, optimistic=optimistic)
    assert (judgement.verdict, judgement.details["mistake"]) == ("refuted" if mistake else "verified", mistake)


def test_with_no_tolerance_an_unattained_supremum_has_no_best_price():
    assert "approached" in audit(case("jump"), best_price="0.999999999999999", tolerance=0).reason
    assert audit(case("jump"), best_price=1, tolerance=0).details["mistake"] == "wrong-side-of-jump"


def test_negative_influence_asks_for_any_equilibrium():
    right = audit(RIVALS, price=0.5, claims=[1 / 3, 1 / 3])
    assert right and right.evidence[0].probabilities == {"a0": F(1, 3), "a1": F(1, 3)}
    assert audit(RIVALS, price=0.5, claims=[0.3, 0.3]).details["mistake"] == "no-equilibrium"
    nearly_singular = Instance.build([(0, 1)] * 2, [(0, 1, F(1, 10**9) - 1), (1, 0, F(1, 10**9) - 1)])
    assert audit(nearly_singular, price=0.5, claims=[0.1, 0.4]).verdict == "undecided"
    for options in {"best_price": 1}, {"price": 1, "claims": [0, 0], "optimistic": True}:
        with pytest.raises(InputError, match=r"influences agent 'a1' by -0\.5"):
            audit(RIVALS, **options)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({}, "give either"),
        ({"price": 1}, "give either"),
        ({"price": 1, "claims": [0, 0], "best_price": 1}, "give either"),
        ({"price": 1, "claims": [0, 0], "revenue": 1}, "give either"),
        ({"best_price": -1}, "cannot be -1"),
        ({"best_price": 1, "tolerance": -1}, "tolerance"),
        ({"price": 1, "claims": [0]}, "1 probabilities for 2 agents"),
        ({"price": 1, "claims": 3}, "expected a mapping"),
        ({"price": 1, "claims": [0, float("nan")]}, "agent 'a1'.*not a number"),
        ({"price": 1, "claims": {"a0": 0, "x": 0}}, "not in the instance: 'x'.*no probability: 'a1'"),
    ],
)
def test_wrong_input(options, cause):
    with pytest.raises(InputError, match=cause):
        audit(MUTUAL, **options)


def test_the_command_saves_evidence_and_uses_the_engine(cli, tmp_path):
    claims, evidence = table(tmp_path, [("a1", 1), ("a0", 1)]), tmp_path / "evidence.cert"
    words = ["audit", CASES / "jump.json", "--price", "3/2", "--claims", claims, "--json"]
    run = cli(*words, "--certificate", evidence, "--engine", "z3")
    assert (run.code, run.json["engines"], run.json["probabilities"]) == (1, ["z3"], {"a0": "0", "a1": "0"})
    assert pricecert.verify(evidence, instance=case("jump")).price == F(3, 2)
    assert cli(*words, "--optimistic").code == 0
    assert cli(*words, "--certificate", claims).code == 2
    assert not audit(case("jump"), price=1.5, claims=claims)


def test_the_command_names_the_table_that_misses_an_agent(cli, tmp_path):
    run = cli("audit", CASES / "jump.json", "--price", 1, "--claims", table(tmp_path, [("a0", 0)]))
    assert run.code == 2 and "claims.csv" in run.err and "'a1'" in run.err


def test_bounds_decide_what_they_can():
    def verdict(**claim):
        return audit(THIRDS, method="bounds", **claim).verdict

    q = list(pricecert.equilibrium(THIRDS, "0.7").probabilities.values())
    assert verdict(price=0.7, claims=q) == "verified"
    assert verdict(price=0.7, claims=[q[0] + F(2, 10**6), q[1]]) == "refuted"
    assert verdict(price=0.7, claims=[q[0] + F(1, 10**6), q[1]]) == "undecided"
    best = pricecert.solve(THIRDS)
    assert verdict(best_price=best.price, revenue=best.revenue) == "verified"
    assert verdict(best_price=best.price, revenue=best.revenue * F("1.000001")) == "undecided"
    assert verdict(best_price=best.price, revenue=2 * best.revenue) == "refuted"
    assert verdict(best_price=best.price, tolerance=0) == "undecided"
    assert verdict(best_price=0.7) == "refuted"


def test_bounds_name_the_mistake_too():
    assert audit(case("slow-iteration-40"), price=1, claims=SLOW, method="bounds").details["mistake"] == "stopped-early"
    assert audit(case("jump"), price=1.5, claims=[1, 1], method="bounds").details["mistake"] == "not-extreme"


def test_bounds_on_a_best_price_rest_on_two_certificates(cli, tmp_path):
    words = ["--best-price", 0.9, "--method", "bounds", "--certificate", tmp_path / "e.cert.gz", "--json"]
    run = cli("audit", CASES / "jump.json", *words)
    assert run.code == 1 and run.json["certificates"][1].endswith("e-at-price.cert.gz")
    assert [pricecert.verify(file).kind for file in run.json["certificates"]] == ["bounds", "enclosure"]
