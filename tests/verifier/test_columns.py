"""Instances that hold their numbers as machine integers."""

import pickle
from dataclasses import replace
from fractions import Fraction as F

import numpy as np
import pytest

from verifier.columns import decimals, instance_from_columns
from verifier.errors import InputError
from verifier.instance import Instance

PAIR = Instance.build([(F(1, 2), F(1, 2)), (0, 2)], [(0, 1, F(2, 3)), (1, 0, F(1, 10))], ids="ab")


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
