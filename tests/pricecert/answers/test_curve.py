from fractions import Fraction
from itertools import pairwise

import pytest
from hypothesis import given

import pricecert
from pricecert.answers import rounding
from pricecert.answers.curve import LIMITS, PriceRange, not_unique
from proofs_checks.oracle import extreme_equilibrium
from proofs_checks.strategies import instances
from tests.helpers.support import case


def curves(instance):
    return [pricecert.solve(instance, optimistic)._curve for optimistic in (False, True)]


def holds(span, price):
    above = price > span.low or (span.includes_low and price == span.low)
    return above and (price < span.high or (span.includes_high and price == span.high))


@pytest.mark.parametrize(
    ("name", "texts"),
    [("single", []), ("jump", ["1 ≤ p ≤ 2"]), ("critical", ["p = 1"]), ("three-values", ["1 ≤ p ≤ 2"])],
)
def test_known_ranges_of_several_equilibria(name, texts):
    assert [span.text("p", 6) for span in not_unique(*curves(case(name)))] == texts


def test_fixed_valuations_leave_the_low_end_open():
    # At price 1 a tie buys, so both buy in every equilibrium.
    pair = pricecert.Instance.build([(1, 1), (1, 1)], [(0, 1, 1), (1, 0, 1)])
    (span,) = not_unique(*curves(pair))
    assert span == PriceRange(1, 2, includes_low=False, includes_high=True)
    assert span.text("p", 6) == "1 < p ≤ 2"


@given(instances(max_agents=4))
def test_a_curve_agrees_with_brute_force(instance):
    both = curves(instance)
    spans = not_unique(*both)
    points = sorted({price for curve in both for price in curve.landmarks})
    for price in [*points, *((2 * low + high) / 3 for low, high in pairwise(points)), points[-1] + 1]:
        truths = [extreme_equilibrium(instance, price, optimistic) for optimistic in (False, True)]
        assert any(holds(span, price) for span in spans) == (truths[0] != truths[1])
        for curve, truth in zip(both, truths, strict=True):
            point = curve.spot(price)
            assert (point.buyers, point.earned) == (sum(truth), price * sum(truth))
            for agent, q in enumerate(truth):
                assert (curve.windows[0].locate(price) < curve.segments_in(agent, "WO")) == (q > 0)
                assert (curve.windows[0].locate(price) < curve.segments_in(agent, "O")) == (q == 1)


def test_three_values_at_one_price():
    least, greatest = curves(case("three-values"))
    assert [least.spot(Fraction(1), limit).buyers for limit in LIMITS] == [3, 1, 0]
    assert least.jumping_agents(Fraction(1)) == [0, 1, 2]
    assert greatest.jumping_agents(Fraction(1)) == [0]


def test_close_ends_get_enough_digits():
    ends = [Fraction(1), 1 + Fraction(1, 10**11)]
    assert PriceRange(*ends, True, False).text("p", rounding.digits_apart(ends)) == "1 ≤ p < 1.00000000001"
