import sys
from fractions import Fraction as F

import pytest
from hypothesis import given
from hypothesis import strategies as st

from verifier.errors import InputError
from verifier.model.numbers import decimal_text, number_text, parse_number, show


@pytest.mark.parametrize(
    ("text", "value"),
    [("7", 7), ("-3/2", F(-3, 2)), ("0.1", F(1, 10)), (".8", F(4, 5)), ("2.", 2), ("1E-3", F(1, 1000)), ("+1e2", 100)],
)
def test_text_means_its_exact_value(text, value):
    assert parse_number(text) == value


@pytest.mark.parametrize(
    "text", ["", ".", "e5", "nan", "inf", "1/0", "1/-2", "1_0", "٣", "1\n", "0x10", "1e999999999", "9" * 50_001]
)
def test_other_text_is_refused(text):
    with pytest.raises(InputError):
        parse_number(text)


@given(st.fractions(), st.sampled_from([1, 10**4400 + 1]))
def test_round_trip_at_any_length_leaves_the_interpreters_limit_alone(value, factor):
    limit = sys.get_int_max_str_digits()
    assert parse_number(number_text(value * factor)) == value * factor
    assert parse_number(decimal_text(value)) == value
    assert sys.get_int_max_str_digits() == limit


def test_a_rounded_number_is_marked():
    assert [show(x) for x in (F(3, 2), F(1, 3), F(1000, 3001), F(10**5000))] == [
        "1.5",
        "1/3",
        "~0.3332222592",
        "1.000000000e+5000",
    ]
