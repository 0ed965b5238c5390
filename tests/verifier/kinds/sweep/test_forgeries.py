"""False certificates. Every engine must refuse each of them by itself."""

from fractions import Fraction as F

import pytest

from algorithms.sweep import certificates
from tests.helpers.forged_curves import (
    BEST,
    FORGERIES,
    JUMP,
    JUMP_CURVE,
    MILD,
    NEAR_ONE,
    SINGLE,
    SINGLE_CURVE,
    TWO_FIXED,
    TWO_FIXED_CURVE,
    conclusion,
    curve,
    lift,
    pair,
    piece,
    point,
    start,
)
from tests.helpers.support import case, facts, forge, records_of
from verifier.errors import Refuted
from verifier.model.instance import Instance


@pytest.mark.parametrize("name", FORGERIES)
def test_each_engine_refuses(name, engine):
    certificate, places = FORGERIES[name]
    numbers = "|".join(map(str, places if isinstance(places, tuple) else [places]))
    with pytest.raises(Refuted, match=rf"^record ({numbers})\b"):
        facts(certificate, engine)


@pytest.mark.parametrize("name", [name for name in FORGERIES if "optimum" in name or "best prices" in name])
def test_the_linear_form_of_the_optimum_refuses_too(name, monkeypatch):
    monkeypatch.setattr("verifier.kinds.sweep.smt_optimum.NONLINEAR_BITS", 0)
    assert facts(curve(SINGLE, *SINGLE_CURVE, BEST), "z3").conclusion.revenue == F(1, 4)
    with pytest.raises(Refuted, match="conclusion"):
        facts(FORGERIES[name][0], "z3")


def test_a_true_piece_does_not_vouch_for_a_false_point_at_its_end(engine):
    tie_that_does_not_buy = curve(TWO_FIXED, *TWO_FIXED_CURVE[:3], point("ZZ"))
    lowered_after_the_piece = curve(SINGLE, *SINGLE_CURVE[:3], lift([0], [1], 2), point("W"))
    for forged in tie_that_does_not_buy, lowered_after_the_piece:
        with pytest.raises(Refuted, match=r"^record \d \(point\).*not an equilibrium"):
            facts(forged, engine)


@pytest.mark.parametrize(
    ("fault", "wrong", "saying"),
    [
        ("_Ceiling.peak", lambda ceiling: -1, "between 0 and 1"),
        ("_rounded_up", lambda number: number - F(1, 4) * (number > 0), "between"),
        ("_rounded_up", lambda number: number - F(1, 4) * (number == F(-6, 25)), "rounded the wrong way"),
    ],
)
def test_a_wrong_hint_about_short_numbers_hides_no_better_price(fault, wrong, saying, monkeypatch):
    monkeypatch.setattr(f"verifier.kinds.sweep.smt_optimum.{fault}", wrong)
    with pytest.raises(Refuted, match=f"a price does better.*{saying}"):
        facts(FORGERIES["an optimum too low"][0], "z3")


def test_the_honest_versions_pass(engine):
    assert facts(curve(SINGLE, *SINGLE_CURVE, BEST), engine).conclusion.attained
    assert not facts(curve(JUMP, *JUMP_CURVE, conclusion(1, 2, False, **NEAR_ONE)), engine).conclusion.attained
    assert facts(curve(TWO_FIXED, *TWO_FIXED_CURVE, conclusion(2, 2)), engine).conclusion.price == 2


def test_a_valid_proof_of_another_claim_is_refused(engine):
    honest = certificates.curve(case("cascade"))
    transposed = Instance.build(
        list(zip(honest.instance.low, honest.instance.high, strict=True)),
        [(target, source, weight) for source, target, weight in honest.instance.influences()],
    )
    at_one_price = certificates.point(SINGLE, False, F(1, 2))
    for forged in forge(honest, instance=transposed), forge(honest, optimistic=True), forge(at_one_price, price="1/4"):
        with pytest.raises(Refuted, match=r"^record \d+ \((lift|pivot|point|piece)\)"):
            facts(forged, engine)


def test_no_record_can_be_left_out():
    honest = certificates.curve(case("cascade"))
    records = records_of(honest)
    for index in range(len(records)):
        with pytest.raises(Refuted, match=rf"^record ({index + 1}|{index + 2})\b"):
            facts(forge(honest, records[:index] + records[index + 1 :]))


def test_a_refusal_names_the_agent_and_the_numbers(engine):
    with pytest.raises(Refuted, match=r"record 2 \(point\).*agent 'a0'.*0\.25"):
        facts(FORGERIES["iteration stopped early"][0], engine)


@pytest.mark.parametrize(
    ("certificate", "ending"),
    [
        (
            curve(MILD, start(1), point("ZZ"), piece("WW", "1/4", "3/4", [1, 1], [0], 4)),
            "probability 0.25 at price 0.75, where its value with influence runs from 0.125 to 1.125",
        ),
        (
            curve(SINGLE, start(1), point("Z"), piece("W", "1/2", "1/2", [1], [0], 2)),
            "at price 0.5, agent 'a0' does not change its state",
        ),
        (
            curve(Instance.build([(0, 1)] * 2), start(1), point("ZZ"), piece("WW", 1, 0, [1, 1], [0])),
            "at price 0, agent 'a1' changes its state but is not listed",
        ),
        (
            curve(SINGLE, *SINGLE_CURVE, conclusion("1/2", "1/4", False)),
            "the optimum is 0.25 attained at price 0.5, not 0.25 approached at price 0.5",
        ),
    ],
)
def test_the_exact_engine_says_what_is_wrong(certificate, ending):
    with pytest.raises(Refuted, match=f"{ending}$"):
        facts(certificate)


def test_the_optimum_of_a_family_counts_the_offsets():
    """On the best piece the dearer agent already buys, at both ends."""
    instance = Instance.build([(0, 4), (0, 8)], groups="xy")
    best = facts(certificates.family(instance, False, "offsets", {"x": F(0), "y": F(1)})).conclusion
    assert (best.price, best.revenue) == (F(7, 3), F(35, 36) + F(70, 36))


@pytest.mark.parametrize("others", [[], [(0, 0)]], ids=["on the last ray", "on a piece"])
def test_a_limit_from_negative_prices_is_no_supremum(engine, others):
    """The pair pays t + 1, so it buys at every t < 0 and at no t ≥ 0."""
    groups = "xyy" + "y" * len(others)
    instance = Instance.build([(0, 1)] * 3 + others, [(1, 2, 2), (2, 1, 2)], groups=groups)
    honest = certificates.family(instance, False, "offsets", {"x": F(0), "y": F(1)})
    assert facts(honest, engine).conclusion.revenue == F(1, 4)
    false = conclusion(0, 2, False, recommended="1/2", guaranteed="1/4", gap="9/10")
    with pytest.raises(Refuted, match="conclusion"):
        facts(forge(honest, [*records_of(honest)[:-1], false]), engine)


def test_a_family_may_not_hide_a_negative_price():
    honest = certificates.family(Instance.build([(0, 1)] * 2, groups="xy"), False, "offsets", {"x": F(0), "y": F(1)})
    for offsets, saying in ({"x": "-1", "y": "0"}, "negative offset"), ({"x": "1", "y": "2"}, "lowest offset"):
        with pytest.raises(Refuted, match=saying):
            facts(forge(honest, offsets=offsets))


def test_a_supremum_at_a_price_below_1_is_found():
    best = facts(certificates.curve(pair(1, high=F(1, 2)))).conclusion
    assert (best.price, best.revenue, best.attained) == (F(1, 2), 1, False)


def test_z3_shows_the_smaller_equilibrium():
    with pytest.raises(Refuted, match=r"z3's counterexample: agent 'a0' = (0|0\.5), agent 'a1' = \1$"):
        facts(FORGERIES["a true equilibrium that is not the least"][0], "z3")
