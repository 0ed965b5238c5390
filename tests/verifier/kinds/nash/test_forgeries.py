"""Each check of the kind "nash" has a certificate that it refuses, in every engine."""

from dataclasses import replace
from fractions import Fraction as F

import pytest

from algorithms import nash
from tests.helpers.support import changed, engines, facts, forge, records_of, refuted_alike
from verifier.check import Checking, verify
from verifier.kinds.nash.game import Game
from verifier.model.instance import Instance

GAME = Game.numbered(((F(2), F(0)), (F(0), F(1))), ((F(0), F(3)), (F(2), F(1))))
DELTA = F(1, 10)


@pytest.fixture(scope="module")
def honest():
    return nash.certificate(GAME, DELTA)


@engines
@pytest.mark.parametrize("factor", [F(999_999, 10**6), F(1_000_001, 10**6)])
@pytest.mark.parametrize("figure", ["revenue", "regret", "support_regret", "regret_bound"])
def test_a_wrong_figure_is_refused(honest, engine, figure, factor):
    wrong = str(F(records_of(honest)[-1][figure]) * factor)
    refuted_alike(changed(honest, "conclusion", **{figure: wrong}), engine, figure.replace("_", " "))


@engines
@pytest.mark.parametrize("player", ["row", "column"])
def test_strategies_must_be_those_of_the_equilibrium(honest, engine, player):
    assert 0 < facts(honest, engine).regret < facts(honest, engine).regret_bound
    refuted_alike(
        changed(honest, "conclusion", **{player: ["1", "0"]}), engine, f"{player} [12]", f"{player} player's strategy"
    )


@engines
def test_the_profile_must_be_an_equilibrium_of_the_gadget(honest, engine):
    everyone = {"values": ["1"] * len(honest.instance), "over": "2"}
    refuted_alike(changed(honest, "profile", probabilities=everyone), engine, "profile")


def test_the_printed_gadget_and_that_of_another_game_are_refused(honest):
    transposed = list(zip(*nash.scaled(GAME.b), strict=True))
    refuted_alike(forge(honest, instance=nash.gadget(nash.scaled(GAME.a), transposed, DELTA)), saying="not the gadget")
    refuted_alike(forge(honest, A=[["2", "0"], ["0", "2"]]), saying="not the gadget")
    refuted_alike(forge(honest, delta="1/11"), saying="not the gadget")


def test_the_gadgets_agents_must_be_in_order(honest):
    gadget, swap = honest.instance, {0: 1, 1: 0}
    influences = [(swap.get(j, j), swap.get(i, i), weight) for j, i, weight in gadget.influences()]
    swapped = Instance.build(list(zip(gadget.low, gadget.high, strict=True)), influences)
    refuted_alike(forge(honest, instance=replace(swapped, ids=("X2", "X1", *gadget.ids[2:]))), saying="out of order")


@pytest.mark.parametrize(
    ("claim", "saying"),
    [
        ({"delta": "1/7"}, "at most 1/8"),
        ({"delta": "0"}, "above 0"),
        ({"A": [["1", "2"], ["3"]]}, "not a 2 × 2 matrix|'A' has 1 entries"),
        ({"B": ["1", "2"]}, "list of rows|'B' must be a list"),
        ({"rows": [1, 2]}, "list of names|'rows' must be a str"),
        ({"rows": []}, "1 to 60 strategies"),
    ],
)
def test_a_malformed_game_is_refused(honest, claim, saying):
    refuted_alike(forge(honest, **claim), saying=saying)


def test_z3_names_a_deviation_that_gains_more_than_the_regret(honest):
    refuted_alike(
        changed(honest, "conclusion", regret="0"), "z3", "better deviation.*counterexample: (row|column) 1 = "
    )


@pytest.mark.parametrize(
    ("missing", "saying"),
    [(("U2_1", "X2"), "'X2' does not answer"), (("Y1", "U2_1"), "'U2_1' does not measure")],
)
def test_a_fault_in_both_constructions_of_the_gadget_is_found(monkeypatch, missing, saying):
    """Nothing stops row 2. The stated equilibrium is still good, but with column 1 the gadget has a bad one."""
    game = Game.numbered(((F(1), F(0)), (F(0), F(1))), ((F(3), F(0)), (F(0), F(1))))
    sound = nash.gadget_of(game, DELTA)
    kept = [(j, i, weight) for j, i, weight in sound.influences() if (sound.ids[j], sound.ids[i]) != missing]
    faulty = Instance.build(list(zip(sound.low, sound.high, strict=True)), kept, ids=sound.ids)
    q = [F({"X2": "1/2", "Y2": "1/2", "U1_2": 1, "V1_2": 1}.get(name, 0)) for name in sound.ids]
    monkeypatch.setattr("algorithms.signed.certificates.exact_equilibrium", lambda *_: q)
    for builder in "algorithms.nash.gadget_of", "verifier.kinds.nash.claim._gadget":
        monkeypatch.setattr(builder, lambda *_: faulty)
    certificate = nash.certificate(game, DELTA)
    assert facts(certificate).regret == 0
    refuted_alike(certificate, "sympy", saying)
    refuted_alike(certificate, "z3", "maps back badly: row 2 is played")
    monkeypatch.setattr("verifier.kinds.nash.smt.MAX_SEARCHED_STRATEGIES", 1)
    assert "did not search" in verify(certificate, Checking("z3")).notes[-1]


def test_a_regret_above_the_bound_is_refused(honest):
    refuted_alike(changed(honest, "conclusion", support_regret="1"), saying="above the bound")
