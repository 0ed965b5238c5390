from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy import Rational, Symbol

import pricecert
from pricecert import InputError, Instance
from proofs_checks.strategies import instances
from tests.helpers.support import CASES, EXAMPLES, SAMPLES, case, sides

KARATE = EXAMPLES / "karate.json"
P = Symbol("p")


def inside(piece):
    if piece.epsilon is None:
        return piece.high - 1 if piece.low is None else piece.low + 1
    return piece.low + piece.epsilon / 3


@settings(max_examples=settings().max_examples // 2)
@given(instances(), st.booleans())
def test_pieces_jumps_and_formulas_agree_with_the_curve(instance, optimistic):
    result = pricecert.solve(instance, optimistic)
    formulas = result.at(P)
    for piece in result.pieces:
        price = inside(piece)
        truth = result.at(price)
        assert {name: alpha + beta * price for name, (alpha, beta) in piece.form.items()} == truth
        assert piece.structure == {name: {0: "Z", 1: "O"}.get(q, "W") for name, q in truth.items()}
        assert bool(piece.events) == (piece.epsilon is not None)
    for price in [*map(inside, result.pieces), *result.breakpoints]:
        assert {name: each.subs(P, Rational(price)) for name, each in formulas.items()} == result.at(price)
    jumps = pricecert.explain(result).jumps
    assert [jump.price for jump in jumps] == result.jumps
    assert all(at == result.at(jump.price)[name] for jump in jumps for name, (_, at, _) in jump.moves.items())


def test_a_piece_reads_as_in_the_paper(cli):
    text = cli("explain", KARATE, "--price", "5.1", "--agent", "8").out
    assert "W: 8.\n    q8 = 155/54 − 10p/27\n" in text and "by 9 (leaves Z) and by 8 (reaches O)" in text
    assert text.count("Piece") == 1 and "q4" not in text


def test_long_fractions_are_shortened_unless_asked(cli):
    assert "~" in cli("explain", KARATE, "--price", "5.19").out
    assert "~" not in cli("explain", KARATE, "--price", "5.19", "--full").out


def test_a_jump_shows_its_pivot(cli):
    printed = cli("explain", CASES / "jump.json", "--json").json
    assert [(piece["low"], piece["high"]) for piece in printed["pieces"]] == [(None, "1"), ("1", None)]
    (jump,) = printed["jumps"]
    assert jump["moves"] == {"a0": ["1", "0", "0"], "a1": ["1", "0", "0"]}
    assert jump["pivots"] == [{"agent": "a0", "last": "a1", "vector": {"a0": "2", "a1": "1"}, "surplus": "3"}]


def test_a_piece_gives_sympy_expressions():
    _, working, _ = pricecert.solve(Instance.from_arrays(0, 2, [[0]])).pieces
    assert working.expressions() == {"0": 1 - P / 2} and working.epsilon == 2


def test_latex_keeps_names_as_text():
    instance = Instance.from_arrays(0, 2, [[0]], ids=["\\input{x}_$% = "])
    latex = pricecert.explain(instance).latex()
    assert r"q_{\text{\textbackslash{}input\{x\}\_\$\% = }} &= 1 - \frac{p}{2}" in latex and "\\input" not in latex


@sides
def test_an_optimum_is_explained_around_its_price(optimistic):
    result = pricecert.solve(pricecert.load(KARATE), optimistic, method="optimum")
    explained = pricecert.explain(result)
    assert "covers only the prices" in str(explained) and explained.pieces
    with pytest.raises(InputError, match="states the equilibrium only"):
        pricecert.explain(result, price=0)


def test_a_large_network_is_swept_only_where_one_looks(monkeypatch):
    monkeypatch.setattr("pricecert.api.explaining.choose_method", lambda *_, **__: "bounds")
    assert pricecert.explain(case("single"), between=("0.1", "0.2")).result.between == (Fraction(1, 10), Fraction(1, 5))
    assert len(pricecert.explain(case("single"), price="0.1").pieces) == 1
    assert pricecert.explain(case("single")).result.kind == "optimum"


def test_certificates_are_explained_as_they_stand(cli):
    assert "common parameter t" in cli("explain", SAMPLES / "v1" / "family-ratios.cert").out
    assert cli("explain", SAMPLES / "v1" / "bounds.cert", "--method", "exact").code == 0


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ([SAMPLES / "v1" / "bounds.cert"], "holds no pieces"),
        ([SAMPLES / "v1" / "curve.cert", "--optimistic"], "not about the optimistic side"),
        ([KARATE, "--agent", "nobody"], "no agent 'nobody'"),
        ([KARATE, "--price", 1, "--between", 1, 2], "not both"),
        ([KARATE, "--between", 2, 1], "from low to high"),
        ([KARATE, "--method", "bounds"], "method that gives pieces"),
    ],
)
def test_what_cannot_be_explained_is_named(cli, words, cause):
    run = cli("explain", *words)
    assert run.code == 2 and cause in run.err
