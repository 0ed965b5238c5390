from fractions import Fraction as F
from itertools import islice

from algorithms.decimals import neighbours


def test_the_neighbours_of_a_price_come_to_an_end_even_if_its_digits_do_not():
    assert list(neighbours(F("2.34"))) == [3, 2, F("2.4"), F("2.3")]
    assert 20 < len(list(islice(neighbours(F(7, 3)), 1000))) < 1000
