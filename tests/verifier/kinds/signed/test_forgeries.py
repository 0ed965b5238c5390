"""Each check of the kind "signed" has a certificate that it refuses, in every engine."""

from fractions import Fraction as F

import pytest

from algorithms.signed.certificates import signed
from tests.helpers.support import changed, engines, facts, forge, records_of, refuted_alike
from verifier.format.certificate import Certificate
from verifier.model.instance import Instance
from verifier.model.terms import Terms

RIVALS = Instance.build([(0, 1)] * 2, [(0, 1, -1), (1, 0, F(-1, 2))])
# a0 buys exactly when a1 does, and a1 exactly when a0 does not.
PENNIES = Instance.build([(0, 0), (1, 1)], [(0, 1, -1), (1, 0, 1)])


def outcome(instance, price, values, over, residual, revenue):
    records = [
        {"type": "profile", "probabilities": {"values": list(map(str, values)), "over": str(over)}},
        {"type": "conclusion", "residual": str(residual), "revenue": str(revenue)},
    ]
    return Certificate.make("signed", {"price": price}, instance, records)


def split(agent):
    return {"type": "split", "agent": agent}


def dead_end(multipliers):
    return {"type": "dead-end", "agents": list(multipliers), "multipliers": list(map(str, multipliers.values()))}


def none(instance, price, *records):
    return Certificate.make("signed", {"price": price}, instance, [*records, {"type": "conclusion"}])


TREE = split(0), split(1), dead_end({1: -1}), dead_end({0: -1}), split(1), dead_end({0: 1}), dead_end({1: 1})


@engines
def test_the_residual_and_the_revenue_must_be_exact(engine):
    near = [5 * 10**11 + 1, 0], 10**12
    revenue = F(near[0][0], 2 * near[1])
    assert facts(outcome(RIVALS, "1/2", *near, F(1, 10**12), revenue), engine).outcome.residual == F(1, 10**12)
    refuted_alike(outcome(RIVALS, "1/2", *near, 0, revenue), engine, "a0")
    refuted_alike(outcome(RIVALS, "1/2", *near, F(2, 10**12), revenue), engine, "residual")
    refuted_alike(outcome(RIVALS, "1/2", *near, F(1, 10**12), F(1, 4)), engine, "revenue")


@engines
def test_the_revenue_is_net_of_the_cost(engine):
    honest = signed(RIVALS, F(1, 2), terms=Terms(cost=F(3, 4)))
    found = facts(honest, engine).outcome
    assert found.revenue == -sum(found.q.fractions()) / 4 < 0
    for cost in "0", "1/2":
        refuted_alike(forge(honest, cost=cost), engine, "revenue")


@engines
def test_a_fixed_valuation_buys_at_a_tie(engine):
    fixed = Instance.build([(1, 1)])
    assert facts(outcome(fixed, "1", [1], 1, 0, 1), engine).outcome.revenue == 1
    refuted_alike(outcome(fixed, "1", [0], 1, 0, 0), engine, "a0")
    assert facts(none(PENNIES, "1", *TREE), engine).dead_ends == 4
    # Where the valuation is not fixed, a slack of 0 allows not buying.
    uniform = Instance.build([(0, 1)])
    refuted_alike(
        none(uniform, "1", split(0), dead_end({0: -1}), dead_end({0: 1}), dead_end({0: 1})),
        engine,
        "record 2",
        "line 4.*not ruled out",
    )


@engines
def test_a_case_that_holds_an_equilibrium_is_never_ruled_out(engine):
    assert facts(none(PENNIES, "1/2", *TREE), engine).outcome is None
    refuted_alike(forge(none(PENNIES, "1/2", *TREE), price="0"), engine, "record 6", "line 9.*not ruled out")
    refuted_alike(forge(none(PENNIES, "1/2", *TREE), price="2"), engine, "record 3", "line 6.*not ruled out")
    refuted_alike(none(PENNIES, "1/2", dead_end({})), engine, "record 1", "not ruled out")
    # At price 2 nobody buys; the multiplier would need a slack ≥ 0, which not buying does not give.
    refuted_alike(
        none(Instance.build([(1, 1)]), "2", split(0), dead_end({0: 1}), dead_end({0: 1})),
        engine,
        "record 2",
        "wrong sign",
    )


@pytest.mark.parametrize(
    ("certificate", "saying"),
    [
        (outcome(RIVALS, "1/2", [2, 0], 1, 0, 1), "probability (2|above 1)"),
        # Within 10⁻¹² of the best response, so only the check of its range refuses this.
        (outcome(PENNIES, "0", [10**12 + 1, 10**12], 10**12, F(1, 10**12), 0), "would buy with probability"),
        (outcome(RIVALS, "1/2", [0, 0], 1, F(1, 2), 0), "residual must be"),
        (outcome(Instance.build([(1, 1)]), "0", [10**12 - 1], 10**12, F(1, 10**12), 0), "proves nothing"),
        (none(PENNIES, "1/2", *TREE[:-1]), "expected a record of type 'dead-end'|ends before every case"),
        (none(PENNIES, "1/2", *TREE, dead_end({})), "expected a record of type 'conclusion'|ruled out already"),
        (none(PENNIES, "1/2", split(0), *TREE), "second time"),
        (none(PENNIES, "1/2", dead_end({0: 1})), "has not been split"),
        (changed(none(PENNIES, "1/2", *TREE), "dead-end", multipliers=["0"]), "multiplier 0"),
    ],
)
def test_a_malformed_proof_is_refused(certificate, saying):
    refuted_alike(certificate, saying=saying)


@engines
def test_the_case_between_0_and_1_cannot_be_left_out(engine):
    corners = none(Instance.build([(0, 1)]), "1/2", split(0), dead_end({0: -1}), dead_end({0: 1}))
    refuted_alike(corners, engine, "record [34]", "not ruled out")
    refuted_alike(
        forge(corners, [*records_of(corners)[:-1], dead_end({0: 1}), {"type": "conclusion"}]),
        engine,
        "record 3",
        "not ruled out",
    )
