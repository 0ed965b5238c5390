"""`groups --personal`, as a user gives and reads it."""

from fractions import Fraction as F

import pytest

import pricecert
from tests.helpers.support import CASES, EXAMPLES, SAMPLES

TUTORIAL = EXAMPLES / "tutorial" / "influences.csv", "--agents", EXAMPLES / "tutorial" / "values.csv"


def test_the_command_gives_each_agent_a_price_and_the_gain_over_one(cli, tmp_path):
    found = cli("groups", *TUTORIAL, "--personal", "--json", "--certificate", tmp_path / "personal.cert").json
    revenue, bound = F(found["revenue"]), F(found["revenue_bound"])
    assert list(found["prices"]) == ["ann", "bob", "cat"] and found["coq_checked"]
    assert F(found["gain"]) == revenue - 18 > 0
    assert revenue == (1 - F(found["epsilon"])) * bound and F(found["epsilon"]) <= F(1, 10**6)
    again = cli("verify", tmp_path / "personal.cert", "--json").json
    assert again.items() <= found.items() and "gain" not in again


def test_the_cliff_is_named_unless_errors_are_given(cli):
    assert "stand on a cliff" in cli("groups", *TUTORIAL, "--personal").err
    assert "cliff" not in cli("groups", *TUTORIAL, "--personal", "--value-error", "1%", "--weight-error", "1%").err


def test_personal_prices_do_not_lose_to_one_price():
    result = pricecert.price_groups(pricecert.load(CASES / "jump.json"), personal=True)
    assert result.revenue >= result.one_price.guaranteed_revenue
    assert list(result.to_frame()["id"]) == list(result.instance.ids)


def test_chosen_groups_show_their_gain():
    result = pricecert.price_groups(pricecert.load(TUTORIAL[0], agents=TUTORIAL[2]), choose=2)
    assert result.gain == result.revenue - 18 > 0 and "the gain is" in str(result)


def test_chosen_groups_on_a_cliff_are_warned_of():
    fixed = pricecert.Instance.from_arrays([1, 3], [1, 3], [[0, 1], [0, 0]])
    assert "a loss of 100% or more" in pricecert.price_groups(fixed, choose=2).warnings[0]


@pytest.mark.parametrize("other", [{"choose": 2}, {"prices": {"g": 1}}, {"time_limit": 5}, {"method": "exact"}])
def test_what_does_not_go_with_personal_prices_is_refused(other):
    with pytest.raises(pricecert.InputError, match="personal prices"):
        pricecert.price_groups(pricecert.load(CASES / "jump.json"), personal=True, **other)


def test_a_survey_is_refused():
    with pytest.raises(pricecert.InputError, match="a price for each agent"):
        pricecert.price_groups(pricecert.load(SAMPLES / "v3" / "instance.json"), personal=True)
