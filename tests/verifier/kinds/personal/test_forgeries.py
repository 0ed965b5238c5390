"""Each check of the kind "personal", and of the quadratic bound in it, has a certificate that it refuses."""

from fractions import Fraction as F

import pytest

from tests.helpers.support import engines, entries, facts, refuted
from verifier.errors import Undecided
from verifier.format.certificate import Certificate
from verifier.model.instance import Instance
from verifier.model.terms import PLAIN, Terms

FIXED = Instance.build([(1, 1), (1, 1)], [(0, 1, 2), (1, 0, 2)])
SINGLE = Instance.build([(0, 1)])
REACHED = {"type": "reached"}


def offer(*prices, unit="1"):
    return {"type": "offer", "prices": list(prices), "unit": unit}


def climb(*sixteenths):
    return {"type": "climb", **entries(*sixteenths)}


def barrier(*sixteenths):
    return {"type": "barrier", **entries(*sixteenths)}


def narrow(rising, agent, to):
    return {"type": "narrow", "rising": rising, "agents": [agent], "to": [to]}


def bound(amount, balance, *narrowings, mutual=None, unit="1/1000", resolution=4):
    separate = {"type": "separate", "balance": balance, "unit": unit, "bound": str(amount)}
    return [{"type": "quadratic", "resolution": resolution, "mutual": mutual}, *narrowings, separate]


IN_TURN = [offer(1, 3), climb(16, 0), climb(16, 16), REACHED]
HALF = [offer(1, unit="1/2"), climb(8), REACHED]


def personal(instance, sales, proof, revenue, optimistic=False, terms=PLAIN):
    records = [*sales, *proof, {"type": "conclusion", "revenue": str(revenue)}]
    return Certificate.make("personal", {"optimistic": optimistic}, instance, records, terms, since=3)


@engines
def test_the_bound_is_refused_just_below_the_optimum(engine):
    assert facts(personal(FIXED, IN_TURN, bound(4, [1, 1], mutual=[4, 4]), 4), engine).bound == 4
    assert facts(personal(SINGLE, HALF, bound("1/4", [1]), "1/4"), engine).bound == F(1, 4)
    refuted(personal(FIXED, IN_TURN, bound("3999/1000", [1, 1], mutual=[4, 4]), 3), engine, "may earn more")
    refuted(personal(SINGLE, HALF, bound("249/1000", [1]), 0), engine, "may earn more")


def test_z3_does_not_trust_its_hint_of_an_agents_term(monkeypatch):
    monkeypatch.setattr("verifier.kinds.quadratic.smt.SmtQuadratic._hint", lambda *_: F(249, 1000))
    refuted(personal(SINGLE, HALF, bound("249/1000", [1]), 0), "z3", "a term may exceed")


@engines
def test_a_forged_vector_does_not_lower_the_bound(engine):
    refuted(personal(FIXED, IN_TURN, bound(4, [1, 2], mutual=[4, 4]), 4), engine, "may earn more")
    refuted(personal(FIXED, IN_TURN, bound(4, [1, 1], mutual=[4, 3]), 4), engine, "may earn more")
    refuted(personal(FIXED, IN_TURN, bound(0, [0, 0]), 0), engine, "balance must be positive")
    refuted(personal(FIXED, IN_TURN, bound(2, [1, 1], mutual=[8, 4]), 2), engine, "'mutual' must hold")


@engines
def test_only_the_lesser_of_two_mutual_weights_is_taken_off(engine):
    uneven = Instance.build([(1, 1), (1, 1)], [(0, 1, 2), (1, 0, 1)])
    assert facts(personal(uneven, IN_TURN, bound(4, [1, 1], mutual=[4, 4]), 4), engine).bound == 4
    refuted(personal(uneven, IN_TURN, bound("3999/1000", [1, 1], mutual=[4, 4]), 3), engine, "may earn more")


@engines
def test_a_coarse_unit_rounds_each_term_up(engine):
    refuted(personal(SINGLE, HALF, bound("1/5", [1], unit="1/5"), 0), engine, "may earn more")


@engines
def test_mutual_influence_is_charged_in_full_on_the_optimistic_side(engine):
    together = [offer(3, 3), barrier(16, 16)]
    assert facts(personal(FIXED, together, bound(6, [1, 1]), 6, optimistic=True), engine).revenue == 6
    refuted(personal(FIXED, together, bound(4, [1, 1], mutual=[4, 4]), 4, optimistic=True), engine, "optimistic side")


@engines
def test_a_box_must_keep_the_peak(engine):
    assert facts(personal(SINGLE, HALF, bound("1/4", [0], narrow(True, 0, 2), narrow(False, 0, 2)), 0), engine)
    refuted(personal(SINGLE, HALF, bound("3/16", [1], narrow(False, 0, 1), unit="1/16"), 0), engine, "earned above")
    refuted(personal(SINGLE, HALF, bound("3/16", [1], narrow(True, 0, 3), unit="1/16"), 0), engine, "earned below")
    refuted(personal(SINGLE, HALF, bound(1, [1], narrow(True, 0, 2), narrow(False, 0, 1)), 0), engine, "its range")


@engines
def test_the_revenue_needs_buyers_who_come_in_turn(engine):
    proof = bound(6, [1, 1])
    refuted(personal(FIXED, IN_TURN, proof, "4001/1000"), engine, "only proved to earn")
    refuted(personal(FIXED, [offer(3, 3), climb(16, 16), REACHED], proof, 6), engine, "nothing pushes|falls short")


@engines
def test_a_sale_at_a_loss_counts_with_the_most_that_can_be_sold(engine):
    instance = Instance.build([(0, 2), (5, 5)])
    sales, proof, cost = [offer(1, 4), climb(0, 16), REACHED], bound(3, [1, 1]), Terms(F(2))
    assert facts(personal(instance, [*sales, barrier(8, 16)], proof, "3/2", terms=cost), engine)
    refuted(personal(instance, [*sales, barrier(8, 16)], proof, 2, terms=cost), engine, "only proved to earn")
    refuted(personal(instance, [*sales, barrier(0, 16)], proof, 2, terms=cost), engine, "passes the barrier")
    errors = Terms(F(2), F(1, 5))
    assert facts(personal(instance, sales, proof, 1, terms=errors), engine)
    refuted(personal(instance, sales, proof, "11/8", terms=errors), engine, "only proved to earn")


def test_a_price_within_one_unit_below_the_cost_is_a_loss():
    unsold = personal(Instance.build([(0, 4)]), [offer(2), REACHED], bound(1, [1]), 0, terms=Terms(F(5, 2)))
    refuted(unsold, saying="expected a record of type 'barrier'")


@pytest.mark.parametrize(
    ("certificate", "saying"),
    [
        (personal(SINGLE, [offer(1, unit="1/3"), REACHED], bound(1, [1]), 0), "not a positive decimal"),
        (personal(SINGLE, [offer(1, unit="-1"), REACHED], bound(1, [1]), 0), "not a positive decimal"),
        (personal(SINGLE, [offer(-1), REACHED], bound(1, [1]), 0), "'prices' must hold"),
        (personal(FIXED, [offer(1), REACHED], bound(9, [1, 1]), 0), "1 entries, not 2"),
        (personal(SINGLE, HALF, bound(1, [1], unit="0"), 0), "unit must be positive"),
        (personal(SINGLE, HALF, bound(1, [1], resolution=0), 0), "'resolution' must be positive"),
        (personal(SINGLE, HALF, bound(1, [1]), -1), "below 0"),
        (personal(SINGLE, HALF, [], 0), "type 'quadratic'"),
        (personal(Instance.build([(0, 1)] * 2, [(0, 1, -1)]), [], [], 0), "non-negative influence"),
    ],
)
def test_a_malformed_certificate_is_refused(certificate, saying):
    refuted(certificate, saying=saying)


def test_a_common_denominator_past_the_limit_is_undecided(monkeypatch):
    monkeypatch.setattr("verifier.kinds.quadratic.exact.MAX_TOTAL_BITS", 10_000)
    with pytest.raises(Undecided, match="common denominator"):
        facts(personal(Instance.build([(0, F(8, 7))]), HALF, bound(1, [1]), 0))
