"""Curves, families and points under a cost, errors and a range, against the brute-force oracle."""

from fractions import Fraction as F
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from algorithms.sweep import certificates
from proofs_checks.oracle import extreme_equilibrium
from proofs_checks.strategies import instances
from tests.helpers.support import ENGINES, case, facts, sides
from tests.helpers.sweeps import algorithms_for, optimum, prices, some_terms
from verifier.errors import InputError
from verifier.model.instance import Instance
from verifier.model.terms import Terms


def shrunk(instance, terms):
    value, weight = 1 - terms.value_error, 1 - terms.weight_error
    intervals = [(low * value, high * value) for low, high in zip(instance.low, instance.high, strict=True)]
    return Instance.build(intervals, [(a, b, w * weight) for a, b, w in instance.influences()])


def probes(curve):
    """The breakpoints, and prices just inside and well inside each piece."""
    points = [segment.low for segment in curve.segments if segment.is_point]
    inside = [a + (b - a) * share for a, b in pairwise(points) for share in (F(1, 999), F(1, 2), F(998, 999))]
    return [p for p in {*points, *inside, F(0), points[-1] + 1} if p >= 0 and curve.covers(p)]


def assert_best(curve, profit):
    claim = curve.conclusion
    assert max(map(profit, probes(curve))) <= claim.revenue
    assert (profit(claim.price) == claim.revenue) == claim.attained
    assert profit(claim.recommended_price) == claim.guaranteed_revenue
    near = [p for p in (claim.price + step * F(1, 10**30) for step in (-1, 0, 1)) if p >= 0 and curve.covers(p)]
    assert max(map(profit, near)) > claim.revenue - F(1, 10**15)


@settings(max_examples=settings().max_examples // 2)
@given(st.sampled_from(["all", "all", "dominant"]).flatmap(lambda f: instances(f, max_agents=4)), some_terms())
def test_curves_and_points_agree_with_the_oracle(instance, terms):
    worst = shrunk(instance, terms)
    for optimistic in False, True:
        curves = [facts(certificates.curve(instance, optimistic, name, terms=terms)) for name in algorithms_for(worst)]
        assert len({optimum(curve) for curve in curves}) == 1
        assert curves[0].between == terms.between

        def profit(price, optimistic=optimistic, curves=curves):
            truth = extreme_equilibrium(worst, price, optimistic)
            assert all(curve.at(price) == truth for curve in curves)
            return (price - terms.cost) * sum(truth)

        assert_best(curves[0], profit)
        price, plain = curves[0].conclusion.price, Terms(terms.cost, terms.value_error, terms.weight_error)
        assert facts(certificates.point(instance, optimistic, price, plain)).revenue == profit(price)


@st.composite
def families(draw):
    plain = draw(instances(max_agents=4).filter(lambda instance: len(instance) > 1))
    groups = ["xy"[agent % 2] for agent in range(len(plain))]
    instance = Instance.build(list(zip(plain.low, plain.high, strict=True)), list(plain.influences()), groups=groups)
    key = draw(st.sampled_from(["offsets", "ratios"]))
    values = {"x": F(0) if key == "offsets" else draw(st.just(F(0)) | prices), "y": draw(prices) + F(1, 3)}
    return instance, draw(st.booleans()), key, values, F(1, 100), Terms(draw(prices) / 2)


@settings(max_examples=settings().max_examples // 2)
@given(families())
def test_families_with_a_cost_agree_with_the_oracle(question):
    instance, optimistic, key, values, _, terms = question

    def profit(t):
        paid = [values[group] + t if key == "offsets" else values[group] * t for group in instance.groups]
        truth = extreme_equilibrium(instance, paid, optimistic)
        return sum((price - terms.cost) * q for price, q in zip(paid, truth, strict=True))

    assert_best(facts(certificates.family(*question)), profit)


@settings(max_examples=max(3, settings().max_examples // 16))
@given(instances(max_agents=3), st.booleans(), some_terms(), families(), st.sampled_from([0, 10]))
def test_every_engine_accepts_the_terms(instance, optimistic, terms, question, free_form_agents):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("verifier.kinds.sweep.smt.FREE_FORM_AGENTS", free_form_agents)
        for certificate in certificates.curve(instance, optimistic, terms=terms), certificates.family(*question):
            assert len({optimum(facts(certificate, engine)) for engine in ENGINES}) == 1


@sides
def test_a_window_refuses_other_prices(optimistic):
    window = facts(certificates.curve(case("cascade"), optimistic, terms=Terms(between=(F(1), F(2)))))
    for price in F(99, 100), F(201, 100):
        with pytest.raises(InputError, match="covers the prices from 1 to 2"):
            window.at(price)


def test_a_window_shows_the_jumps_at_its_ends_only_from_inside():
    def jumps(low, high):
        terms = Terms(between=(F(low), F(high)))
        return [jump.price for jump in facts(certificates.curve(Instance.build([(1, 1)]), terms=terms)).jumps]

    assert (jumps(1, 2), jumps(0, 2), jumps(0, 1), jumps(1, 1)) == ([1], [1], [], [])


def test_terms_that_a_kind_does_not_take_are_refused():
    instance = Instance.build([(0, 1)], groups="x")
    with pytest.raises(InputError, match="no errors and no range"):
        certificates.family(instance, False, "offsets", {"x": F(0)}, terms=Terms(value_error=F(1, 2)))
    with pytest.raises(InputError, match="no range"):
        certificates.point(instance, False, F(1), Terms(between=(F(0), F(1))))
