from fractions import Fraction
from itertools import pairwise

import pytest
from hypothesis import given

import pricecert
from pricecert.report import findings, rounding, words
from pricecert.report.findings import Span
from proofs_checks.oracle import extreme_equilibrium
from proofs_checks.strategies import instances
from tests.helpers.support import case


def curves(instance):
    return [pricecert.solve(instance, optimistic)._facts for optimistic in (False, True)]


def holds(span, price):
    above = price > span.low or (span.has_low and price == span.low)
    return above and (price < span.high or (span.has_high and price == span.high))


@pytest.mark.parametrize(
    ("name", "texts"),
    [("single", []), ("jump", ["1 ≤ p ≤ 2"]), ("critical", ["p = 1"]), ("three-values", ["1 ≤ p ≤ 2"])],
)
def test_known_ranges_of_several_equilibria(name, texts):
    assert [span.text("p", 6) for span in findings.not_unique(*curves(case(name)))] == texts


def test_fixed_valuations_leave_the_low_end_open():
    # At price 1 a tie buys, so both buy in every equilibrium.
    pair = pricecert.Instance.build([(1, 1), (1, 1)], [(0, 1, 1), (1, 0, 1)])
    (span,) = findings.not_unique(*curves(pair))
    assert span == Span(1, 2, has_low=False, has_high=True)
    assert span.text("p", 6) == "1 < p ≤ 2"


@given(instances(max_agents=4))
def test_findings_agree_with_brute_force(instance):
    both = curves(instance)
    spans = findings.not_unique(*both)
    points = sorted({price for curve in both for price in findings.breakpoints(curve)})
    for price in [*points, *((2 * low + high) / 3 for low, high in pairwise(points)), points[-1] + 1]:
        truths = [extreme_equilibrium(instance, price, optimistic) for optimistic in (False, True)]
        assert any(holds(span, price) for span in spans) == (truths[0] != truths[1])
        for curve, truth in zip(both, truths, strict=True):
            point = findings.reading(curve, price)
            assert (point.demand, point.earned) == (sum(truth), price * sum(truth))
            for agent, q in enumerate(truth):
                assert (curve.locate(price) < findings.segments_in(curve, agent, "WO")) == (q > 0)
                assert (curve.locate(price) < findings.segments_in(curve, agent, "O")) == (q == 1)


def test_three_values_at_one_price():
    least, greatest = curves(case("three-values"))
    assert [findings.reading(least, Fraction(1), limit).demand for limit in findings.LIMITS] == [3, 1, 0]
    assert findings.jumping_agents(least, Fraction(1)) == [0, 1, 2]
    assert findings.jumping_agents(greatest, Fraction(1)) == [0]


def test_rounding_is_marked_and_keeps_bounds_true():
    assert [rounding.brief(Fraction(1, 4)), rounding.brief(Fraction(2, 3))] == ["0.25", "~0.666667"]
    assert [rounding.at_least(Fraction(2, 3)), rounding.at_most(Fraction(1, 3))] == ["0.666666", "0.333334"]
    assert rounding.probability(1 - Fraction(1, 10**9)) == "> 0.999999"
    assert rounding.brief(Fraction(10**5000 + 1)) == "~1e+5000"


def test_a_page_rounds_to_few_digits_but_keeps_whole_units():
    assert [words.down(Fraction(2, 3)), words.up(Fraction(1, 3))] == ["0.6666", "0.3334"]
    assert [words.down(Fraction("1234567.9")), words.up(Fraction("1234567.1"))] == ["1,234,567", "1,234,568"]
    assert [words.down(Fraction("-1000.5")), words.amount(Fraction("12345.678"))] == ["-1,001", "12,345.678"]
    assert [words.amount(Fraction(1, 3)), words.amount(Fraction(10**5000))] == ["1/3", "1e+5000"]


def test_close_ends_get_enough_digits():
    ends = [Fraction(1), 1 + Fraction(1, 10**11)]
    assert Span(*ends, True, False).text("p", rounding.digits_apart(ends)) == "1 ≤ p < 1.00000000001"
