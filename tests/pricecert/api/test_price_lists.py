"""The best price of a list, from the text that a user types to the page."""

import os
import pickle
from fractions import Fraction as F
from itertools import count
from random import Random

import numpy as np
import pandas
import pytest

import pricecert
from pricecert.api.instance import Instance
from tests.helpers.mixtures import BruteForce, mixed, random_mixed
from tests.helpers.support import changed, sides

EXAMPLES = int(os.environ.get("PRICECERT_EXAMPLES", 12))
METHODS = "exact", "optimum", "bounds"
ONE_BUYER = Instance.build([(0, 8)], [])  # the price p earns p(8 − p)/8
# Below the price 1 the first two agents buy for sure, and at 1 neither does. The third is then at 2/3.
JUMP = Instance.build([(0, 1), (0, 1), (0, 3)], [(0, 1, 2), (1, 0, 2)])


def random_question(random):
    """Prices in halves and thirds often lie on a tie or a jump."""
    instance = random_mixed(random)
    if random.random() < 0.5:
        instance = Instance.build(list(zip(instance.low, instance.high, strict=True)), list(instance.influences()))
    among = [F(random.randint(0, 24), random.choice([2, 3])) for _ in range(random.randint(1, 6))]
    if random.random() < 0.3:
        among = [F(k, 4) for k in range(random.randint(0, 8), random.randint(9, 40))]
    low, high = sorted(random.choices(among, k=2))
    terms = {"cost": min(random.choice([0, 0, 1, 3]), high), "value_error": random.choice([0, 0, F(1, 4)])}
    return Instance.adopt(instance), among, terms | {"between": (low, high) if random.random() < 0.3 else None}


@pytest.mark.parametrize("seed", range(EXAMPLES))
def test_every_method_agrees_with_brute_force(seed):
    instance, among, terms = random_question(random := Random(seed))
    optimistic, (low, high) = random.random() < 0.5, terms["between"] or (0, max(among))
    truth = BruteForce(instance.scaled(1 - F(terms["value_error"]), F(1)))
    earned = {price: truth.profit(price, optimistic, terms["cost"]) for price in among if low <= price <= high}
    best, free = max(earned.values()), truth.best_profit(optimistic, terms["cost"], terms["between"])
    for method in ["bounds"] if instance.distributions else METHODS:
        result = pricecert.solve(instance, optimistic, method=method, among=among, gap="1e-3", engine="coq", **terms)
        assert result.among == tuple(sorted(earned))
        assert 0.999 * best <= result.guaranteed_profit <= earned[result.recommended_price]
        assert best <= result.profit_bound <= 1.001 * best
        assert free - best <= result.list_loss <= free - best + free / 500
        if result.proved_best:
            assert earned[result.recommended_price] == best
        else:
            assert instance.distributions and list(earned.values()).count(best) > 1
        if method != "bounds":
            assert (result.price, result.profit, result.attained) == (result.recommended_price, best, True)
            assert result.profit_at(result.price) == best


@sides
@pytest.mark.parametrize("algorithm", ["sweep", "constrained", "recursive"])
def test_each_algorithm_names_the_higher_of_two_prices_that_tie(algorithm, optimistic):
    result = pricecert.solve(ONE_BUYER, optimistic, algorithm=algorithm, among="3,5,7")
    assert (result.recommended_price, result.revenue_bound, result.list_loss) == (5, F(15, 8), F(1, 8))


@pytest.mark.parametrize("method", METHODS)
def test_a_price_on_a_jump_earns_what_it_earns_there(method):
    result = pricecert.solve(JUMP, method=method, among="0.3,1", gap="1e-3")
    assert (result.recommended_price, result.proved_best) == (F(3, 10), True)


@pytest.mark.parametrize(
    ("among", "words"),
    [("1,2", "A free choice of price within the range would earn no more"), ("1", "a free choice within the range,")],
)
def test_a_range_limits_the_free_choice_too(among, words):
    assert words in str(pricecert.solve(ONE_BUYER, among=among, between=(0, 2)))


def test_diff_does_not_call_two_prices_that_tie_the_same(tmp_path):
    result = pricecert.solve(ONE_BUYER, among="3,5", method="optimum")
    changed(result._answer.verified.certificate, "choice", price="3").save(tmp_path / "a.cert")
    assert "Their prices tie." in str(judgement := pricecert.diff(result, tmp_path / "a.cert")) and judgement


def test_bounds_say_when_two_prices_are_too_close_to_call():
    tied = Instance.adopt(mixed([[(1, 1, 1), (2, 2, 1), (3, 3, 1)]]))
    result = pricecert.solve(tied, among=[1, 3])
    assert not result.proved_best and not result.widened
    assert "It is too close to call whether 3 earns more." in str(result)


@pytest.mark.parametrize("method", METHODS)
def test_a_price_below_the_cost_is_never_named(method):
    result = pricecert.solve(ONE_BUYER, method=method, among="1,9,10", cost=2, value_error="10%")
    assert (result.recommended_price, result.guaranteed_profit, result.profit_bound) == (9, 0, 0)
    assert "No price of the list makes a profit" in str(result) and "With a free choice, charging 4.6" in str(result)


@pytest.mark.parametrize("method", METHODS)
def test_a_listed_price_may_stand_on_a_cliff(method):
    assert pricecert.solve(JUMP, method=method, among="0.5,0.995", gap="1e-3").cliff
    assert not pricecert.solve(JUMP, method=method, among="0.5,0.9", gap="1e-3").cliff


@pytest.mark.parametrize(
    "given",
    ["1,2,3,4", " 4, 3,2 ,1,1", "1:4:1", "1:4.5:1", range(1, 5), iter("4321"), np.arange(1.0, 5), {1, "2", 3.0, F(4)}],
)
def test_a_list_has_many_forms(given):
    assert pricecert.solve(ONE_BUYER, among=given).to_dict()["among"] == ["1", "2", "3", "4"]


@pytest.mark.parametrize("given", ["49,99", "10,50,90,99", "99,95,90,50", "10,20,10,30"])
def test_whole_prices_are_no_decimal_commas(given):
    assert set(pricecert.solve(ONE_BUYER, among=given).among) == set(map(F, given.split(",")))


@pytest.mark.parametrize(
    ("given", "saying"),
    [
        *((text, "with a point") for text in ["9,99;14,99", "9,99,14,99", "9,99 14,99", "4,99:9,99:1", "1,000"]),
        *((empty, "is empty") for empty in ["", []]),
        *((other, "text or an iterable") for other in [5, b"5", {5: 1}, pandas.DataFrame([[5, 6]])]),
        *((text, "is not a number") for text in ["1,,2", "cheap", [float("nan")]]),
        *((huge, "at most 100,000 prices") for huge in ["0:1e30:0.01", count()]),
        *((text, "STEP above 0") for text in ["1:5:0", "5:1:1", "5:1:-1"]),
        ("1:5", "FIRST:LAST:STEP"),
        ("1e-500:1:0.5", "at most 100 digits"),
        ("-1,2", "cannot be negative"),
        ("0.5,0.9", "no price of the list makes a profit at a cost of 1"),
        ("11,12", "none of the prices from 0 to 10"),
    ],
)
def test_a_bad_list_is_refused(given, saying):
    with pytest.raises(pricecert.InputError, match=saying):
        pricecert.solve(ONE_BUYER, among=given, cost=1, between=(0, 10))


def test_a_certificate_keeps_its_list(tmp_path):
    result = pricecert.solve(JUMP, method="bounds", among="0.1:2:0.2", gap="1e-3")
    result.save(path := tmp_path / "list.cert")
    assert pricecert.verify(path, gap="1e-3").to_dict() == result.to_dict()
    assert pickle.loads(pickle.dumps(result)).to_dict() == result.to_dict()
    assert result.summary()["among"] == 10 and "0.1 to 1.9 in steps of 0.2" in result.proved
    with pytest.raises(pricecert.Refuted, match="leaves a gap"):
        pricecert.verify(path, gap=0)


def test_diff_audit_and_explain_know_the_list():
    listed = pricecert.solve(ONE_BUYER, among="1,3,6")
    assert pricecert.diff(listed, pricecert.solve(ONE_BUYER, among=[6, 3, 1], method="bounds")).verdict == "verified"
    for other in None, "1,3":
        assert "different questions" in str(pricecert.diff(listed, pricecert.solve(ONE_BUYER, among=other)))
    verdicts = [pricecert.audit(ONE_BUYER, best_price=price, among="1,3,6").verdict for price in (3, 6)]
    assert verdicts == ["verified", "refuted"]
    with pytest.raises(pricecert.InputError, match="the price list 1, 3, 6, so it cannot be 4"):
        pricecert.audit(ONE_BUYER, best_price=4, among="1,3,6")
    with pytest.raises(pricecert.InputError, match="--among says"):
        pricecert.audit(ONE_BUYER, price=3, revenue=2, among="1,3,6")
    assert str(pricecert.explain(listed)) == str(pricecert.explain(ONE_BUYER))


def test_the_page_charges_the_listed_price_unrounded(tmp_path):
    pricecert.solve(ONE_BUYER, among="1,3.00001,6").report(path := tmp_path / "page.html")
    page = path.read_text()
    for words in "Charging 3.00001", "no other price of the list earns more", "With a free choice, charging 4 would":
        assert words in page
