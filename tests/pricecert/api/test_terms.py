"""A cost, errors and a range of prices, as a user gives and reads them."""

from fractions import Fraction

import pytest

import pricecert
from pricecert import InputError, Instance
from pricecert.answers.question import Question
from pricecert.answers.terms import TERMS
from pricecert.api.solving import ask
from tests.helpers.support import CASES, EXAMPLES, case
from verifier.check import Checking

KARATE, SINGLE = EXAMPLES / "karate.json", CASES / "single.json"
ALONE = Instance.from_arrays(0, 1, [[0]], groups=["g"])
methods = pytest.mark.parametrize("method", ["exact", "bounds", "optimum"])


@methods
def test_with_a_cost_the_figures_are_named_for_profit(method):
    result = pricecert.solve(ALONE, cost="0.2", method=method)
    assert result.guaranteed_profit <= Fraction("0.16") <= result.profit_bound < Fraction("0.160001")
    assert "Expected profit" in str(result) and "revenue" not in str(result) + str(result.to_dict())
    assert result.to_dict()["cost"] == "1/5"
    with pytest.raises(AttributeError, match="use profit_bound"):
        _ = result.revenue_bound


def test_a_cost_of_zero_gives_both_names(cli):
    keys = cli("solve", SINGLE, "--cost", 0, "--json").json
    assert keys["profit"] == keys["revenue"] and "profit" not in cli("solve", SINGLE, "--json").json


@methods
def test_no_profit_is_said(method):
    assert str(pricecert.solve(ALONE, cost=2, method=method)).startswith("No price makes a profit")


def test_other_questions_take_a_cost():
    assert pricecert.equilibrium(ALONE, "0.5", cost="0.7").profit == Fraction("-0.1")
    assert pricecert.price_groups(ALONE, prices={"g": "0.5"}, cost="0.2").profit == Fraction("0.15")
    assert pricecert.price_groups(ALONE, offsets={"g": 0}, cost="0.2").prices == {"g": Fraction("0.6")}
    searched = pricecert.price_groups(ALONE, epsilon="0.1", cost="0.2")
    assert searched.profit <= Fraction("0.16") <= searched.profit_bound
    for many in {"choose": 2}, {"personal": True}:
        searched = pricecert.price_groups(ALONE, **many, cost="0.2")
        assert Fraction("0.158") <= searched.profit <= Fraction("0.16") <= searched.profit_bound


@methods
def test_errors_give_the_worst_case_of_the_users_own_instance(method, tmp_path):
    result = pricecert.solve(case("jump"), value_error="10%", weight_error="0.05", method=method)
    assert result.guaranteed_revenue <= Fraction("1.8") <= result.revenue_bound < Fraction("1.80001")
    assert "values off by up to 10% and weights off by up to 5%" in str(result) and not result.cliff
    result.save(tmp_path / "a.cert")
    assert pricecert.verify(tmp_path / "a.cert", instance=case("jump")).value_error == Fraction(1, 10)


@methods
def test_a_price_on_a_cliff_is_warned_of(cli, method):
    run = cli("solve", KARATE, "--method", method, "--json")
    assert run.json["cliff"] and "--weight-error" in run.err
    assert "cliff" not in cli("solve", SINGLE, "--method", method).err


@methods
def test_a_range_bounds_the_price(method):
    result = pricecert.solve(ALONE, between=("0.1", "0.3"), method=method)
    assert result.guaranteed_revenue <= Fraction("0.21") <= result.revenue_bound < Fraction("0.210001")
    assert "no price from 0.1 to 0.3 earns more" in str(result)


def test_a_range_knows_no_price_outside_it():
    with pytest.raises(InputError, match=r"only from 0\.1 to 0\.3"):
        pricecert.solve(ALONE, between=("0.1", "0.3")).at("0.5")


@pytest.mark.parametrize(
    ("option", "cause"),
    [
        (["--cost", "-1"], "cannot be negative"),
        (["--cost", "much"], "the cost"),
        (["--value-error", "5"], "from 0 to 1"),
        (["--weight-error", "-1%"], "from 0 to 1"),
        (["--between", "2", "1"], "LOW ≤ HIGH"),
        (["--method", "optimum", "--algorithm", "recursive"], "no choice of algorithm"),
    ],
)
def test_wrong_terms_are_named(cli, option, cause):
    run = cli("solve", SINGLE, *option)
    assert run.code == 2 and cause in run.err


@pytest.mark.parametrize("method", ["exact", "optimum"])
def test_a_jump_at_the_end_of_a_range_is_a_cliff(method):
    assert pricecert.solve(case("jump"), between=("1/2", 1), method=method).cliff


@methods
def test_a_range_of_one_price_invents_no_cliff(method):
    assert not pricecert.solve(ALONE, between=("1/2", "1/2"), method=method).cliff


def test_the_fewest_buyers_are_not_the_worst_case_below_the_cost():
    assert "worst" not in str(pricecert.equilibrium(ALONE, "0.5", cost="0.8", value_error="50%"))
    assert "worst" in str(pricecert.equilibrium(ALONE, "0.9", cost="0.8", value_error="50%"))


def test_an_explanation_names_the_errors():
    assert pricecert.explain(pricecert.solve(ALONE, value_error="50%")).to_dict()["value_error"] == "1/2"


@pytest.mark.parametrize("term", TERMS.values(), ids=TERMS)
def test_each_term_is_the_verifiers_and_reads_back_what_it_writes(term):
    asked = Question().under({term.key: ("1/3", 2) if " " in term.metavar else "1/3"})
    flag, *words = asked.flags()
    assert flag == term.flag and list(asked.terms.fields()) == [term.key]
    assert Question().under({term.key: words if len(words) > 1 else words[0]}) == asked


@pytest.mark.parametrize("price", [{"a": "0.5", "b": "0.5"}, {"a": "0.5", "b": "1.5"}])
def test_a_guarantee_below_the_cost_holds_on_every_instance_within_the_errors(price):
    def profit(scale, **terms):
        instance = Instance.from_arrays(0, 2 * scale, [[0, 0], [0, 0]], groups=["a", "b"])
        question = Question(method="bounds").under({"cost": 1} | terms)
        return ask(instance, question.at({group: Fraction(x) for group, x in price.items()}), Checking())

    doubtful = profit(1, value_error="50%")
    assert all(doubtful.guaranteed_profit <= profit(scale).profit for scale in (0.5, 1, 1.5))
    assert doubtful.guaranteed_profit <= Fraction(-1, 2) and "may lose more" in doubtful.warnings[0]


def test_one_price_below_the_cost_guarantees_no_more_than_the_stated_instance_earns():
    result = pricecert.equilibrium(ALONE, "0.5", cost=1, value_error="50%", method="bounds")
    assert Fraction(result.to_dict()["guaranteed_profit"]) <= pricecert.equilibrium(ALONE, "0.5", cost=1).profit < 0


def test_a_loss_that_is_only_approached_is_not_called_the_best():
    losing = Instance.build([(0, 1)] * 5, [(0, 1, 2), (1, 0, 2)], groups=[*"ppfff"])
    result = pricecert.price_groups(losing, ratios={"p": 1, "f": 0}, cost="0.5")
    assert result.profit_bound == Fraction(-1, 2) and "only approached" in str(result)
    assert "(approached at t = 1)" in pricecert.diff(result, result).reason
