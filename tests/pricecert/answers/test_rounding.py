from fractions import Fraction

from pricecert.answers import rounding


def test_rounding_is_marked_and_keeps_bounds_true():
    assert [rounding.brief(Fraction(1, 4)), rounding.brief(Fraction(2, 3))] == ["0.25", "~0.666667"]
    assert [rounding.at_least(Fraction(2, 3)), rounding.at_most(Fraction(1, 3))] == ["0.666666", "0.333334"]
    assert rounding.probability(1 - Fraction(1, 10**9)) == "> 0.999999"
    assert rounding.brief(Fraction(10**5000 + 1)) == "~1e+5000"


def test_a_page_rounds_to_few_digits_but_keeps_whole_units():
    assert [rounding.down(Fraction(2, 3)), rounding.up(Fraction(1, 3))] == ["0.6666", "0.3334"]
    assert [rounding.down(Fraction("1234567.9")), rounding.up(Fraction("1234567.1"))] == ["1,234,567", "1,234,568"]
    assert [rounding.down(Fraction("-1000.5")), rounding.amount(Fraction("12345.678"))] == ["-1,001", "12,345.678"]
    assert [rounding.amount(Fraction(1, 3)), rounding.amount(Fraction(10**5000))] == ["1/3", "1e+5000"]
