from array import array
from dataclasses import replace
from fractions import Fraction as F

import pytest

from verifier.errors import InputError
from verifier.model.instance import Instance

PAIR = Instance.build([(0, 1), (0, 2)], [(0, 1, 2), (1, 0, 3)], ids="ab")


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"ids": ()}, "1 to"),
        ({"ids": ("a", "a")}, "twice"),
        ({"groups": (None,)}, "differ in length"),
        ({"low": (F(-1), F(0))}, "negative low"),
        ({"low": (F(2), F(0))}, "above high"),
        ({"codes": array("i", [0])}, "one length"),
        ({"sources": array("i", [-1, 1])}, "out of range"),
        ({"targets": array("i", [2, 0])}, "out of range"),
        ({"codes": array("i", [0, 2])}, "out of range"),
        ({"codes": array("i", [0, 0])}, "no influence"),
        ({"targets": array("i", [0, 0])}, "itself"),
        ({"sources": array("i", [0, 0]), "targets": array("i", [1, 1])}, "each pair once"),
        ({"sources": array("i", [1, 0]), "targets": array("i", [0, 1])}, "sorted"),
    ],
)
def test_a_broken_instance_cannot_be_made(change, cause):
    with pytest.raises(InputError, match=cause):
        replace(PAIR, **change)


def test_order_and_zero_weights_make_no_difference():
    assert PAIR.difference(Instance.build([(0, 2), (0, 1)], [(1, 0, 2), (0, 1, 3)], ids="ba")) is None
    assert Instance.build([(0, 1)] * 2, [(0, 1, 0)]) == Instance.build([(0, 1)] * 2)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"ids": ("a", "c")}, "agent 'b' is in only one"),
        ({"low": (F(1, 2), F(0))}, "low 0 against 0.5"),
        ({"high": (F(1), F(3))}, "high 2 against 3"),
        ({"groups": ("g", None)}, "groups"),
        ({"weights": (F(3), F(2))}, "agent 'b' influences agent 'a' by 3 against 2"),
    ],
)
def test_the_first_difference_is_named(change, words):
    assert words in PAIR.difference(replace(PAIR, **change))
