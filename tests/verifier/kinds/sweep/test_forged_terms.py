"""False claims about a cost, errors, a range or an optimum. Every engine must refuse each of them by itself."""

from fractions import Fraction as F

import pytest

from algorithms.sweep import certificates
from tests.helpers.forged_curves import (
    MILD,
    SINGLE,
    conclusion,
)
from tests.helpers.forged_terms import (
    FORGERIES,
    HONEST,
)
from tests.helpers.support import changed, facts, forge, records_of, refuted
from verifier.model.instance import Instance
from verifier.model.terms import Terms


def test_the_honest_versions_pass(engine):
    for certificate in HONEST:
        assert facts(certificate, engine).conclusion.attained


@pytest.mark.parametrize("name", FORGERIES)
def test_each_engine_refuses(name, engine):
    refuted(FORGERIES[name][0], engine, FORGERIES[name][1])


@pytest.mark.parametrize("term", ["cost", "value_error", "weight_error"])
def test_a_forged_cost_or_error_is_refused(term, engine):
    terms = Terms(F(1, 10), F(1, 10), F(1, 10))
    for honest in certificates.curve(MILD, terms=terms), certificates.point(MILD, False, F(4, 5), terms):
        refuted(
            forge(honest, **{term: "1/5"}), engine, r"\(conclusion\)" if term == "cost" else r"\((lift|point|piece)\)"
        )


def test_a_family_takes_its_own_cost_and_no_other_term(engine):
    instance = Instance.build([(0, 1)] * 2, groups="xy")
    honest = certificates.family(instance, False, "offsets", {"x": F(0), "y": F(1, 4)}, terms=Terms(F(1, 10)))
    refuted(forge(honest, cost="1/5"), engine, "conclusion")
    refuted(forge(honest, value_error="1/5"), engine, "not allowed")
    refuted(forge(honest, between=["0", "1"]), engine, "not allowed")
    refuted(forge(certificates.point(SINGLE, False, F(1)), between=["0", "1"]), engine, "not allowed")


def test_a_limit_at_0_from_above_can_be_the_supremum(engine):
    """At t = 0 an agent who values the good at 0 buys it, at a loss to the seller."""
    instance = Instance.build([(0, 0), (0, 4)], groups="xy")
    honest = certificates.family(instance, False, "offsets", {"x": F(0), "y": F(3)}, terms=Terms(F(1)))
    best = facts(honest, engine).conclusion
    assert (best.price, best.revenue, best.attained) == (0, F(1, 2), False)
    records = [*records_of(honest)[:-1], conclusion("1/2", "5/16")]
    refuted(forge(honest, records), engine, "conclusion")


def test_a_group_that_pays_nothing_can_make_the_supremum_negative(engine):
    instance = Instance.build([(1, 2), (0, 1)], groups="xy")
    honest = certificates.family(instance, False, "ratios", {"x": F(0), "y": F(1)}, terms=Terms(F(2)))
    best = facts(honest, engine).conclusion
    assert (best.revenue, best.attained, best.guaranteed_revenue) == (-2, True, -2)
    refuted(changed(honest, "conclusion", price="0"), engine, "conclusion")
    refuted(changed(honest, "conclusion", revenue="0", attained=False), engine, "conclusion")


def test_under_errors_no_price_below_the_cost_is_recommended(engine):
    """Nobody buys at 0.6 in the worst case, but some do in the stated one, and each at a loss."""
    honest = certificates.curve(SINGLE, terms=Terms(F(4, 5), value_error=F(1, 2)))
    refuted(changed(honest, "conclusion", recommended_price="3/5"), engine, "below the cost")


def test_sympy_gives_the_true_epsilon_of_a_piece_that_claims_an_event_too_soon():
    window = certificates.curve(SINGLE, terms=Terms(between=(F(1, 2), F(1))))
    refuted(changed(window, "piece", events=[0]), "sympy", r"epsilon_min is 1, not 0\.5")
