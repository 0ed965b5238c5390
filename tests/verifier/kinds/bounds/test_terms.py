"""Cost, errors and ranges: in the header, and in the kinds "bounds" and "enclosure"."""

from fractions import Fraction as F

import pytest
from hypothesis import given
from hypothesis import strategies as st

from algorithms.bounds.certificates import best_price, enclosure
from algorithms.bounds.covering import span_records
from algorithms.bounds.search import Search
from algorithms.floating.system import System
from proofs_checks.oracle import extreme_equilibrium
from proofs_checks.strategies import instances
from tests.helpers.support import case, changed, engines, facts, forge, records_of, refuted, sides
from verifier.errors import InputError, Refuted
from verifier.format.certificate import Certificate
from verifier.kinds.bounds.exact import ExactEngine
from verifier.kinds.bounds.walk import walk_spans
from verifier.model.instance import Instance
from verifier.model.terms import Terms

PAIR = Instance.build([(0, 4), (1, 5)], [(0, 1, 1), (1, 0, 1)])
ALL = Terms(F(1), F(1, 10), F(1, 5), (F(3), F(4)))
COARSE = F(1, 100)
PRICES = st.builds(F, st.integers(0, 12), st.sampled_from([2, 3, 4]))
SHARES = st.sampled_from([F(0), F(0), F(1, 100), F(1, 4), F(1)])


@st.composite
def any_terms(draw):
    cost, low, high = draw(PRICES), *sorted([draw(PRICES), draw(PRICES)])
    return Terms(min(cost, high), draw(SHARES), draw(SHARES), draw(st.sampled_from([None, (low, high)])))


def shrunk(instance, terms):
    value, weight = 1 - terms.value_error, 1 - terms.weight_error
    intervals = [(low * value, high * value) for low, high in zip(instance.low, instance.high, strict=True)]
    return Instance.build(intervals, [(j, i, each * weight) for j, i, each in instance.influences()])


@pytest.mark.parametrize(
    ("fields", "saying"),
    [
        ({"cost": "-1"}, "cannot be negative"),
        ({"value_error": "101/100"}, "value error is a share"),
        ({"weight_error": "-1/100"}, "weight error is a share"),
        ({"between": ["2", "1"]}, "LOW ≤ HIGH"),
        ({"between": ["-1", "1"]}, "LOW ≤ HIGH"),
        ({"between": ["1"]}, "1 entries, not 2"),
        ({"cost": "2", "between": ["0", "1"]}, "no price up to 1 makes a profit"),
    ],
)
def test_senseless_terms_are_refused(fields, saying):
    refuted(forge(best_price(PAIR, False, COARSE), **fields), saying=saying)


def test_only_terms_that_are_used_make_version_2(tmp_path):
    assert best_price(PAIR, False, COARSE, terms=Terms()).header.fields["version"] == 1
    best_price(PAIR, False, COARSE, terms=ALL).save(path := tmp_path / "a.cert")
    opened = Certificate.open(path)
    assert (opened.terms, opened.stated, opened.instance) == (ALL, PAIR, shrunk(PAIR, ALL))
    path.write_text(path.read_text().replace('"version":2', '"version":1'))
    with pytest.raises(Refuted, match="version 1 has no"):
        Certificate.open(path)


def test_errors_have_no_worst_case_under_negative_influence():
    with pytest.raises(InputError, match="non-negative influence"):
        Terms(value_error=COARSE).worst_case(Instance.build([(0, 1)] * 2, [(0, 1, -1)]))


@given(instances(max_agents=3), st.booleans(), any_terms())
def test_bounds_agree_with_the_oracle(instance, optimistic, terms):
    def profit(price):
        return (price - terms.cost) * sum(extreme_equilibrium(shrunk(instance, terms), price, optimistic))

    found = facts(best_price(instance, optimistic, F(1, 10**4), terms=terms))
    claim, (low, high) = found.conclusion, terms.between or (F(0), F(10))
    assert low <= claim.recommended_price and claim.guaranteed_revenue <= profit(claim.recommended_price)
    prices = {low + (high - low) * k / 12 for k in range(13)} | {span.high for span in found.spans}
    assert max(map(profit, prices)) <= claim.revenue_bound
    assert not claim.widened


@given(instances(max_agents=3), st.booleans(), any_terms())
def test_spans_can_cover_every_price_whatever_the_range(instance, optimistic, terms):
    def records():
        promised.extend((yield from span_records(Search(System(instance, optimistic), COARSE, terms), whole=True)))
        yield {"type": "conclusion"}

    promised = []
    reader = Certificate.make("bounds", {}, instance, records()).reader()
    assert walk_spans(reader, ExactEngine(instance, optimistic)) == promised


@given(instances(max_agents=3), st.booleans(), PRICES, SHARES, SHARES)
def test_intervals_agree_with_the_oracle(instance, optimistic, price, value_error, weight_error):
    terms = Terms(F(1), value_error, weight_error)
    found = facts(enclosure(instance, optimistic, price, terms=terms))
    for agent, q in enumerate(extreme_equilibrium(shrunk(instance, terms), price, optimistic)):
        assert found.lower[agent] <= q <= found.upper[agent] <= found.lower[agent] + F(1, 10**6)


@engines
@sides
def test_forged_terms_are_refused(engine, optimistic):
    best = best_price(PAIR, optimistic, COARSE, terms=ALL)
    assert facts(best, engine).conclusion.recommended_price == 3
    refuted(forge(best, cost="11/10"), engine, "earn")
    refuted(forge(best, cost="9/10"), engine, "may (earn|peak)")
    intervals = enclosure(PAIR, optimistic, F(3), COARSE, terms=Terms(F(1), ALL.value_error, ALL.weight_error))
    assert facts(intervals, engine).cost == 1
    for certificate in best, intervals:
        for forged in {"value_error": "0"}, {"value_error": "1/5"}, {"weight_error": "0"}, {"weight_error": "2/5"}:
            refuted(forge(certificate, **forged), engine, "a0|a1")


@engines
@sides
def test_the_first_price_of_a_range_counts(engine, optimistic):
    """Only that price sells, and no span holds it."""
    best = best_price(Instance.build([(1, 1)]), optimistic, terms=Terms(between=(F(1), F(1))))
    assert facts(best, engine).conclusion.guaranteed_revenue == 1
    refuted(changed(best, "conclusion", guaranteed_revenue="0", revenue_bound="0"), engine, "may (earn|peak)")


def test_the_records_must_fit_the_range():
    best = best_price(PAIR, False, COARSE, terms=ALL)
    refuted(forge(best, between=["3", "5"]), saying="may still buy")
    refuted(forge(best, between=["3", "39/10"]), saying="past the end of the range")
    refuted(forge(best, between=["2", "4"]), saying="a0")
    refuted(changed(best, "offer", price="29/10"), saying="≥ 3")
    refuted(changed(best, "offer", price="41/10"), saying="past the end of the range")
    refuted(changed(best_price(PAIR, False, COARSE, terms=Terms(F(1))), "offer", price="1/2"), saying="≥ 1")
    records = records_of(best)
    refuted(forge(best, records[:-2] + records[-1:]), saying="type 'barrier'")
    refuted(forge(enclosure(PAIR, False, F(3)), between=["3", "4"]), saying="'between' is not allowed")


@sides
@pytest.mark.parametrize("cost", [F(5), F(16, 3), F(1000)])
def test_that_no_price_makes_a_profit_is_proved(optimistic, cost):
    claim = facts(best_price(PAIR, optimistic, terms=Terms(cost))).conclusion
    assert (claim.recommended_price, claim.revenue_bound, claim.widened) == (cost, 0, False)


def test_a_range_that_starts_on_a_jump_leaves_out_what_lies_before_it():
    assert facts(best_price(case("jump"), False, terms=Terms(between=(F(1), F(2))))).conclusion.revenue_bound == 0
