"""Instances that hold their numbers as machine integers."""

import pickle
from dataclasses import replace
from fractions import Fraction as F
from operator import mul

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from algorithms.bounds.certificates import best_price
from tests.helpers.support import facts, sides
from verifier.errors import InputError, Refuted
from verifier.format.certificate import Certificate
from verifier.kinds.bounds.slack import Slacks
from verifier.kinds.bounds.vectors import ONE, Prices
from verifier.model.columns import decimals, instance_from_columns
from verifier.model.instance import Instance

PAIR = Instance.build([(F(1, 2), F(1, 2)), (0, 2)], [(0, 1, F(2, 3)), (1, 0, F(1, 10))], ids="ab")
DIGITS, PLACES = st.integers(0, 10**18 - 1), st.sampled_from([0, 1, 17, 18, 255])
FACTORS = st.sampled_from([F(0), F(1), F(99, 100), F(1, 3), F(2**70 + 1, 2**64 - 1)])


def column(digits, places=0, times=F(1)):
    return decimals(np.array(digits), np.array(places), times)


def pair(**changes):
    columns = {
        "ids": "ab",
        "low": column([500, 0], [3, 0]),
        "high": column([5, 2], [1, 0]),
        "groups": None,
        "sources": [0, 1],
        "targets": [1, 0],
        "codes": None,
        "weights": column([2, 3], [0, 1], F(1, 3)),
    } | changes
    return instance_from_columns(**{key: np.array(x) if isinstance(x, list) else x for key, x in columns.items()})


def test_it_is_the_same_instance_with_tuples_on_request():
    lazy = pair()
    assert lazy.negative_influence() is None and not {"low", "high", "weights"} & vars(lazy).keys()
    assert (lazy.low, lazy.high, lazy.weights, lazy.groups) == (PAIR.low, PAIR.high, PAIR.weights, PAIR.groups)
    assert pair() == PAIR == pickle.loads(pickle.dumps(pair())) == replace(pair())
    assert pair() == pair(codes=[1, 0], weights=column([3, 2], [1, 0], F(1, 3))) != pair(codes=[1, 0])
    assert "by -2" in pair(weights=column([2, 3], times=F(-1))).negative_influence()


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"ids": "aa"}, "twice"),
        ({"low": column([0])}, "differ in length"),
        ({"low": column([0, -1])}, "'b' has a negative low"),
        ({"low": column([501, 0], [3, 0])}, "'a' has low 0.501 above"),
        ({"low": column([5, 3], [1, 0])}, "'b' has low 3 above"),
        ({"low": column([5, 2], [1, 0], F(2))}, "'a' has low 1 above"),
        ({"codes": [0]}, "one length"),
        ({"sources": [-1, 1]}, "out of range"),
        ({"targets": [2**32 + 1, 0]}, "out of range"),
        ({"codes": [0, -1]}, "out of range"),
        ({"codes": [0, 0]}, "no influence"),
        ({"targets": [0, 0]}, "itself"),
        ({"sources": [0, 0], "targets": [1, 1]}, "each pair once"),
        ({"sources": [1, 0], "targets": [0, 1]}, "sorted"),
    ],
)
def test_broken_columns_are_refused(change, cause):
    with pytest.raises(InputError, match=cause):
        pair(**change)


@pytest.mark.parametrize(("digits", "places"), [(10**18, 0), (-(10**18), 0), (1, 256), (1, -1)])
def test_a_decimal_that_does_not_fit_is_refused(digits, places):
    with pytest.raises(ValueError, match="18 digits"):
        column([digits], places)


def test_what_is_derived_is_kept_for_the_same_arguments_only():
    lazy = pair()
    half = lazy.derived(Instance.scaled, F(1, 2), F(0))
    assert half is lazy.derived(Instance.scaled, F(1, 2), F(0))
    assert (half.high, half.weights) == ((F(1, 4), 1), (0, 0))
    assert lazy.derived(Instance.scaled, F(1), F(1)) == lazy


@pytest.fixture
def packed(tmp_path, monkeypatch):
    monkeypatch.setattr("verifier.format.instance_records._MOST_PLAIN_INFLUENCES", 1)
    best_price(pair(), False, F(1, 10)).save(tmp_path / "packed.cert")
    return tmp_path / "packed.cert"


def test_a_packed_instance_is_read_back(packed, monkeypatch):
    opened = Certificate.open(packed)
    assert opened.header.fields["version"] == 2 and opened.stated == PAIR and facts(opened)
    monkeypatch.setattr("verifier.format.instance_records._ROWS_PER_RECORD", 1)
    for instance in pair(low=PAIR.low, weights=column([10**18 - 1, 0], [18, 255])), pair(weights=column([-1, 1])):
        Certificate.make("bounds", {}, instance, []).save(packed)
        assert Certificate.open(packed).stated == instance


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('"version":2', '"version":1', "must be of type list"),
        ('"from":0', '"from":1', "end by agent 1"),
        ('"from":0', '"from":-1', "outside"),
        ('"from":0', '"from":0,"type":"influences"', "'type' is not allowed"),
        ('"from":0', '"from":0,"to":1', "'to' is not allowed"),
        ('"counts":[1,1]', '"counts":[1,2]', "add up to 2"),
        ('"counts":[1,1]', '"counts":[3,-1]', "must hold integers"),
        ('"bytes":1,"values":"AQA="', '"bytes":1,"values":"AgA="', "integers from 0 to 1"),
        ('"bytes":1,"values":"AQA="', '"bytes":0,"values":"AQA="', "whole number"),
        ('"bytes":1,"values":"AQA="', '"bytes":3,"values":"AQA="', "whole number"),
        ('"bytes":1,"values":"AQA="', '"bytes":9,"values":"AQA="', "outside"),
        ('"bytes":1,"values":"AgM="', '"bytes":8,"values":"/////////////////////w=="', "integers from 0"),
        ('"places":"AAE="', '"places":"AA=="', "2 values and 1 places"),
        ('"places":"AAE="', '"places":"A AE="', "not base64"),
        ('"times":"1/3"', '"times":"-1/3"', "must not be negative"),
        ('"times":"1/3"', f'"times":"{10**200}"', "longer than 200"),
    ],
    ids=lambda value: value[:30],
)
def test_a_malformed_packed_column_is_refused(packed, old, new, cause):
    packed.write_text(packed.read_text().replace(old, new, 1))
    with pytest.raises(Refuted, match=cause):
        Certificate.open(packed)


@given(st.lists(st.tuples(DIGITS, PLACES, st.integers(0, ONE)), min_size=3, max_size=6), FACTORS)
def test_the_sign_of_a_slack_is_exact_for_decimals(rows, times):
    """Agent 0 has the first two numbers as its interval, and the others as the weights on it."""
    ends, size = sorted(rows[:2], key=lambda row: F(row[0], 10 ** row[1])), len(rows) - 1
    low, high = (column([digits] * size, places, times) for digits, places, _ in ends)
    weights = column([row[0] for row in rows[2:]], [row[1] for row in rows[2:]], times)
    sources, q = np.arange(1, size), [row[2] for row in rows[1:]]
    instance = instance_from_columns("abcde"[:size], low, high, None, sources, 0 * sources, None, weights)
    tie = high[0] + (sum(map(mul, weights, q[1:])) - (high[0] - low[0]) * q[0]) / ONE
    for shift in range(48, 62):
        for sign in -1, 0, 1:
            prices = Prices.of(instance, tie - sign * (tie or 1) / F(2**shift))
            assert instance.derived(Slacks).signs(prices, np.array(q), np.array([0]))[0] == sign


@sides
@pytest.mark.parametrize("times", [F(0), F(1, 7), F(1, 10**400)])
def test_the_solver_takes_decimals_as_it_takes_fractions(times, optimistic):
    lazy = pair(weights=column([2, 3], [0, 90], times))
    ours, plain = (facts(best_price(one, optimistic)).conclusion for one in (lazy, replace(lazy)))
    assert not ours.widened and ours.guaranteed_revenue <= plain.revenue_bound <= ours.revenue_bound * F(100_001, 10**5)
