"""Nothing under "verified" says more than was proved."""

import re
import shutil
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

import pricecert
from pricecert import Instance, Refuted
from pricecert.answers.figures import Exact
from pricecert.answers.rounding import at_least, at_most, between, in_full, price_below
from tests.helpers.support import CASES, EXAMPLES, ROOT, SAMPLES, case

WEAK = ROOT / "tests" / "claims"
VACUOUS, WIDE = WEAK / "vacuous-bounds.cert", WEAK / "wide-enclosure.cert"
KARATE = EXAMPLES / "karate.json"


def after(phrase, text):
    return Fraction(re.search(rf"{phrase} ([0-9.e+-]*[0-9])", text)[1])


@given(st.fractions(), st.integers(1, 12))
def test_rounding_goes_to_the_safe_side(value, digits):
    assert Fraction(at_least(value, digits)) <= value <= Fraction(at_most(value, digits))
    assert Fraction(price_below(value, digits).removeprefix("~")) <= value == Fraction(in_full(value))
    said = Exact(value).reached(digits)
    assert Fraction(said.removeprefix("at least ")) < value if said.startswith("at") else Fraction(said) == value
    ends = between(value, value + 1, digits).split(" to ")
    assert Fraction(ends[0]) <= value and value + 1 <= Fraction(ends[-1])


@pytest.mark.parametrize("method", ["exact", "bounds", "optimum"])
def test_the_summary_leads_with_advice_that_is_rounded_safely(method):
    result = pricecert.solve(pricecert.load(KARATE), method=method)
    assert str(result).startswith(f"Charge {in_full(result.recommended_price)}. Expected buyers: at least 22.8")
    assert after("Expected revenue: at least", str(result)) <= result.guaranteed_revenue
    for text in str(result), result.proved:
        assert after("no price earns more than", text) >= result.revenue_bound


def test_a_price_just_below_a_jump_is_printed_in_full(cli):
    run = cli("groups", WEAK / "pair-groups.json", "--ratios", "g=1", "--ratios", "h=1", "--gap", "1e-45")
    assert 1 - Fraction(1, 10**44) < after("  g ", run.out) < 1
    chosen = pricecert.price_groups(pricecert.load(WEAK / "long-price.json"), choose=1)
    assert after("  1 ", str(chosen)) == chosen.prices["1"]


def test_slow_iteration_gives_the_answer_and_not_midpoints(cli, tmp_path):
    cli("generate", "slow-iteration", 320, "-o", tmp_path / "g.json")
    run = cli("equilibrium", tmp_path / "g.json", "--price", 1, "--json")
    assert list(run.json["probabilities"].values())[-2:] == ["1", "1"] and not run.json["widened"]
    assert Fraction("2.999") < Fraction(run.json["revenue"]) < 3


def test_a_wide_enclosure_warns_that_it_has_only_midpoints(cli):
    with pytest.warns(UserWarning, match="only their midpoints"):
        assert pricecert.verify(WIDE).widened
    run = cli("verify", WIDE, "--json")
    assert run.json["widened"] and "only their midpoints" in run.err


def test_an_enclosure_that_cannot_reach_its_gap_warns(monkeypatch):
    monkeypatch.setattr("algorithms.bounds.certificates.point_is_quick", lambda instance: False)
    with pytest.warns(UserWarning, match="only their midpoints"):
        assert pricecert.equilibrium(pricecert.load(KARATE), 5, method="bounds", gap="1e-30").widened


def test_each_line_of_a_folder_says_what_was_proved(cli, tmp_path):
    for path in VACUOUS, WIDE:
        shutil.copy(path, tmp_path)
    bounds, enclosure = cli("verify", tmp_path).out.splitlines()
    assert "no price earns more than 2000" in bounds and "The gap is 1." in bounds
    assert "at most 1 wide" in enclosure


@pytest.mark.parametrize("path", sorted(SAMPLES.rglob("*.cert")), ids=lambda path: path.stem)
@pytest.mark.filterwarnings("ignore:the proved intervals")
def test_every_kind_says_what_it_proves_and_has_a_table(path):
    result = pricecert.verify(path)
    assert re.search(r"\d", result.proved) and "\n" not in result.proved and not result.instance_matched
    columns, rows = result._table()
    assert {len(row) for row in rows} <= {len(columns)}


def test_verify_says_when_the_instance_matched(cli, tmp_path):
    pricecert.solve(case("jump")).save(tmp_path / "a.cert")
    for target in tmp_path, tmp_path / "a.cert":
        assert "matches" in cli("verify", target, "--instance", CASES / "jump.json").out
        assert "matches" not in cli("verify", target).out
    assert "matches" in cli("verify", tmp_path / "a.cert", "--instance", CASES / "jump.json", "--json").err
    assert pricecert.verify(tmp_path / "a.cert", instance=case("jump")).instance_matched


def test_a_reduction_is_bound_to_its_game_or_graph(cli, tmp_path):
    game, graph = EXAMPLES / "game.json", EXAMPLES / "cycle.col"
    pricecert.reduce_nash(game).save(tmp_path / "game.cert")
    pricecert.reduce_vertex_cover(graph).save(tmp_path / "graph.cert")
    assert "The game that you gave matches" in cli("verify", tmp_path / "game.cert", "--instance", game).out
    assert "The graph that you gave matches" in cli("verify", tmp_path / "graph.cert", "--instance", graph).out
    with pytest.raises(Refuted, match="for another game than the one given"):
        pricecert.verify(tmp_path / "game.cert", instance=([[1]], [[1]]))


@pytest.mark.parametrize(
    ("path", "demand", "code"),
    [
        (VACUOUS, ["--kind", "bounds"], 0),
        (VACUOUS, ["--kind", "curve"], 1),
        (VACUOUS, ["--kind", "curvy"], 2),
        (VACUOUS, ["--gap", "0.5"], 1),
        (VACUOUS, ["--gap", "1"], 2),
        (WIDE, ["--gap", "0.5"], 1),
        (SAMPLES / "v1" / "bounds.cert", ["--gap", "0.1"], 0),
        (SAMPLES / "v1" / "bounds.cert", ["--gap", "0"], 1),
        (SAMPLES / "v1" / "point.cert", ["--gap", "0"], 0),
        (SAMPLES / "v1" / "group-bounds.cert", ["--gap", "1e-9"], 1),
        (SAMPLES / "v1" / "signed-approximate.cert", ["--gap", "0.5"], 1),
    ],
)
def test_a_script_can_demand_a_strength(cli, tmp_path, path, demand, code):
    shutil.copy(path, tmp_path)
    assert cli("verify", path, *demand).code == cli("verify", tmp_path, *demand).code == code


def test_the_gap_of_a_curve_is_that_of_its_advice(tmp_path):
    pricecert.solve(case("jump"), gap="0.01").save(tmp_path / "a.cert")
    assert pricecert.verify(tmp_path / "a.cert", gap="0.01", kind="curve").revenue == 2
    with pytest.raises(Refuted, match=r"leaves a gap of 0\.01"):
        pricecert.verify(tmp_path / "a.cert", gap="0.001")


def test_an_enclosure_sorts_each_groups_loss_and_gain():
    instance = Instance.from_arrays(0, 3, [[0, 1], [1, 0]], groups=["a", "b"])
    exact, bounded = (
        pricecert.price_groups(instance, prices={"a": 1, "b": 3}, cost=2, method=method)
        for method in ("exact", "bounds")
    )
    assert bounded.guaranteed_profit <= exact.profit <= bounded.profit_bound


def test_a_short_lower_bound_is_not_passed_off_as_the_figure():
    assert "Expected buyers: at least 0 of 2. Expected revenue: at least 0." in str(pricecert.verify(VACUOUS))


def test_poor_advice_is_verified_and_says_what_it_loses(cli, tmp_path, no_charts):
    run = cli("verify", WEAK / "poor-advice.cert", "--gap", 0)
    assert run.code == 0 and run.out.splitlines()[0].endswith("This advice loses at least 99.96% of the best.")
    assert "Warning: the recommended price is not proved to earn within 1%" in run.err
    assert "may lose up to 100% of the best" in str(pricecert.verify(VACUOUS))
    pricecert.verify(WEAK / "poor-advice.cert").report(tmp_path / "page.html")
    assert "loses at least 99.96%" in (tmp_path / "page.html").read_text("utf-8")
    assert not pricecert.solve(case("single")).warnings


@pytest.mark.parametrize("path", sorted(SAMPLES.glob("v2/*.cert")), ids=lambda path: path.stem)
@pytest.mark.filterwarnings("ignore:the proved intervals")
def test_a_result_holds_plain_fractions(path):
    values = [value for name, value in vars(pricecert.verify(path)).items() if not name.startswith("_")]
    assert {type(value) for value in values if isinstance(value, Fraction)} == {Fraction}


@pytest.mark.parametrize(("cell", "charge", "unit"), [("${}", "$8", "$"), ("{} EUR", "8 EUR", "EUR")])
def test_the_currency_that_was_read_is_shown(cli, tmp_path, cell, charge, unit):
    (tmp_path / "edges.csv").write_text(f"source,target,weight\nann,bob,{cell.format(0)}\n")
    (tmp_path / "values.csv").write_text("id,low,high\nann,0,16\nbob,0,16\n")
    words = tmp_path / "edges.csv", "--agents", tmp_path / "values.csv"
    assert cli("solve", *words).out.startswith(f"Charge {charge}. Expected buyers: 1 of 2. Expected revenue: {charge}.")
    assert cli("report", *words, "-o", tmp_path / "plot.svg", "--json").json["currency"] == unit
    assert f"Price ({unit})" in (tmp_path / "plot.svg").read_text("utf-8")
