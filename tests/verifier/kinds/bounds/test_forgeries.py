"""Each check of the kinds "bounds" and "enclosure" has a certificate that it refuses, in every engine."""

from base64 import b64encode
from fractions import Fraction as F

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from proofs_checks.oracle import extreme_equilibrium
from proofs_checks.strategies import instances
from tests.helpers.bounds_records import REACHED, best, enclosed, step
from tests.helpers.support import accepted, case, changed, engines, entries, facts, forge, refuted, sides
from verifier.errors import Undecided
from verifier.format.certificate import Certificate
from verifier.kinds.bounds.slack import Slacks
from verifier.kinds.bounds.vectors import ONE, Prices, demand
from verifier.model.instance import Instance

SINGLE, JUMP, FIXED = case("single"), case("jump"), Instance.build([(1, 1)])
CRITICAL = Instance.build([(0, 1)] * 2, [(0, 1, 1), (1, 0, 1)])
TINY = F(1, 10**40)


def honest(optimistic=False):
    return best(SINGLE, optimistic, [step("span", 0, to="1")], "1/4", "1/2", [8], "1/4")


@engines
@sides
def test_false_figures_are_refused(engine, optimistic):
    assert facts(honest(optimistic), engine).conclusion.revenue_bound == F(1, 4)
    cover, less, more = [step("span", 0, to="1")], str(F(1, 4) - TINY), str(F(1, 4) + TINY)
    refuted(best(SINGLE, optimistic, cover, less, "1/2", [8], less), engine, "may (earn|peak)")
    refuted(best(SINGLE, optimistic, cover, more, "1/2", [8], more), engine, "earn")
    refuted(best(SINGLE, optimistic, cover, "1", "1/2", [9], "9/32"), engine, "a0")


@engines
@sides
@pytest.mark.parametrize(
    ("instance", "cover"),
    [
        (SINGLE, [step("span", 0, to=str(1 - TINY))]),
        (Instance.build([(1, 2)]), [step("span", 0, to="2")]),  # both ends are true, and the chord is not
        (FIXED, [step("span", 0, to="1")]),
    ],
)
def test_a_span_may_not_fall_faster_than_demand(engine, optimistic, instance, cover):
    refuted(best(instance, optimistic, cover, "9"), engine, r"\(span\).*a0")


@engines
@sides
def test_a_drop_at_a_jump_is_accepted_only_from_its_price_on(engine, optimistic):
    def dropping(at):
        drop = step("climb" if optimistic else "barrier", 0)
        return best(FIXED, optimistic, [step("span", 16, to=str(at)), drop], "9")

    assert facts(dropping(1), engine).spans[0].at_high == 1
    refuted(dropping(1 - TINY), engine, "a0")


@engines
@pytest.mark.parametrize(
    ("instance", "optimistic", "price", "true", "lower", "upper"),
    [
        (JUMP, False, 1, (0, 0), (16, 16), (16, 16)),  # an equilibrium, but not the least
        (CRITICAL, False, 1, (0, 0), (1, 1), (16, 16)),
        (CRITICAL, True, 1, (16, 16), (0, 0), (15, 15)),
        (JUMP, True, 2, (16, 16), (0, 0), (0, 0)),  # an equilibrium, but not the greatest
        (FIXED, False, 1, (16,), (0,), (0,)),  # a tie buys
        (FIXED, True, 1, (16,), (0,), (0,)),
        (FIXED, False, 1 + TINY, (0,), (16,), (16,)),
        (FIXED, True, 1 + TINY, (0,), (16,), (16,)),
        (SINGLE, False, F(1, 2), (8,), (9,), (16,)),
        (SINGLE, False, F(1, 2), (8,), (0,), (7,)),
        (SINGLE, True, F(1, 2), (8,), (9,), (16,)),
        (SINGLE, True, F(1, 2), (8,), (0,), (7,)),
    ],
)
def test_an_interval_that_misses_the_equilibrium_is_refused(engine, instance, optimistic, price, true, lower, upper):
    assert facts(enclosed(instance, optimistic, price, true, true), engine).lower[0] == F(true[0], 16)
    refuted(enclosed(instance, optimistic, price, lower, upper), engine, "a0|a1")


@engines
@given(instances(max_agents=3), st.booleans(), st.integers(0, 12), st.data())
def test_whatever_interval_is_accepted_is_true(engine, instance, optimistic, quarters, data):
    truth = [16 * q for q in extreme_equilibrium(instance, F(quarters, 4), optimistic)]
    guess = [min(max(round(q) + data.draw(st.integers(-2, 2)), 0), 16) for q in truth]
    for ends in (guess, [16] * len(instance)), ([0] * len(instance), guess):
        if accepted(enclosed(instance, optimistic, F(quarters, 4), *ends), engine):
            assert all(low <= q <= high for low, q, high in zip(ends[0], truth, ends[1], strict=True))


def packed(width, *values):
    return b64encode(b"".join(value.to_bytes(width, "little") for value in values)).decode()


@pytest.mark.parametrize(
    ("type", "fields", "saying"),
    [
        ("span", {"to": "0"}, "must rise"),
        ("span", entries(1), "may still buy"),
        ("span", {"agents": packed(4, 1)}, "strictly increasing"),
        ("span", {"agents": packed(4, 2**32 - 1)}, "strictly increasing"),
        ("span", {"agents": packed(4, 0, 0), "values": packed(1, 0, 0)}, "strictly increasing"),
        ("span", {"bytes": 0}, "'bytes' is outside"),
        ("span", {"bytes": 8, "values": packed(8, 2**63)}, "'bytes' is outside"),
        ("climb", {"bytes": 7, "values": packed(7, 2**56 - 1)}, "above 1"),
        ("span", {"values": packed(1, 0, 0)}, "2 entries, not 1"),
        ("span", {"values": "A A=="}, "not base64"),
        ("span", {"bytes": 2}, "whole number of 2-byte"),
        ("offer", {"price": "1/3"}, "not a decimal"),
        ("offer", {"price": "-1"}, "not a decimal"),
        ("conclusion", {"guaranteed_revenue": "-1", "widened": True}, "not between 0 and the bound"),
        ("conclusion", {"gap": "1"}, "the gap"),
        ("conclusion", {"widened": True}, "'widened' is wrong"),
        ("conclusion", {"revenue_bound": "1"}, "'widened' is wrong"),
    ],
)
def test_a_malformed_record_is_refused(type, fields, saying):
    refuted(changed(honest(), type, **fields), saying=saying)


def test_a_span_may_not_rise():
    refuted(best(SINGLE, False, [step("span", 0, to="1"), step("span", 1, to="2")], "9"), saying="the wrong way")


def test_the_question_must_make_sense():
    refuted(forge(honest(), instance=Instance.build([(0, 1)] * 2, [(0, 1, -1)])), saying="non-negative influence")
    records = [REACHED, step("barrier", 16), {"type": "conclusion"}]
    claim = {"optimistic": False, "prices": {"x": "1"}}
    refuted(Certificate.make("enclosure", claim, SINGLE, records), saying="has no group")


@pytest.mark.parametrize("engine", ["sympy", "z3"])
def test_the_slow_engines_are_undecided_on_a_large_network(engine):
    with pytest.raises(Undecided, match="use the exact engine"):
        facts(enclosed(Instance.build([(0, 1)] * 2001), False, 2, [0] * 2001, [0] * 2001), engine)


@pytest.mark.parametrize("bits", [2, 30, 57, 58, 61, 62, 63, 64, 128, 5000])
def test_sums_built_to_wrap_around_do_not_hide_a_buyer(bits):
    """64 sure buyers push the last agent just over its price; the forgery says that it does not buy."""
    weight, price = 2**bits, 2 ** (bits + 6)
    instance = Instance.build([(price, price)] * 64 + [(0, 0)], [(j, 64, weight) for j in range(64)])
    refuted(enclosed(instance, False, price, [0] * 65, [16] * 64 + [0]), saying="a64")
    refuted(enclosed(instance, True, price + TINY, [16] * 65, [16] * 65), saying="a0")
    assert facts(enclosed(instance, False, price, [0] * 65, [16] * 65)).upper[64] == 1


def test_demand_does_not_wrap_around():
    assert demand(np.full(2**20, ONE)) == 2**20


SIZES = st.builds(
    lambda top, bottom, shift: F(top, bottom) * F(2) ** shift,
    st.integers(0, 2**70),
    st.sampled_from([1, 3, 10**17]),
    st.sampled_from([-2000, -64, -60, -1, 0, 0, 0, 58, 64, 2000]),
)


@given(st.lists(st.tuples(SIZES, SIZES, SIZES, st.integers(0, ONE)), min_size=2, max_size=6), st.data())
def test_the_integer_sign_of_a_slack_is_the_exact_one_at_any_size(rows, data):
    influences = [(j, 0, row[2]) for j, row in enumerate(rows) if j]
    instance = Instance.build([(low, low + width) for low, width, _, _ in rows], influences)
    q = [row[3] for row in rows]
    tie = instance.high[0] + (sum(weight * q[j] for j, _, weight in influences) - rows[0][1] * q[0]) / ONE
    for offset in F(0), tie / 2**55, tie / 2**62, data.draw(SIZES):
        for sign in -1, 1:
            prices = Prices.of(instance, tie - sign * offset)
            assert Slacks(instance).signs(prices, np.array(q), np.array([0]))[0] == (sign if offset else 0)
