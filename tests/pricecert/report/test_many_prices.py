from dataclasses import replace
from fractions import Fraction
from io import BytesIO

import pytest

import pricecert
from pricecert.api.pages import many_prices
from pricecert.report import discounts
from tests.helpers.pages import opening_of, page_of, rows_of, sheet_of, table
from tests.helpers.support import SAMPLES
from verifier.errors import Undecided

# Alone, "low" earns most at 2 and "high" at 6: 2·1 + 3 = 5. One price earns 27/7 at the most.
APART = pricecert.Instance.build([(0, 4), (0, 4), (0, 12)], ids=["a", "b", "c"], groups=["low", "low", "high"])
# If the hub gets the product for 1, each fan pays 6. One price earns 3, as nobody starts above 1.
STAR = pricecert.Instance.build([(1, 1)] * 3, [(0, 1, 5), (0, 2, 5)], ids=["hub", "fan", "=fan"])
ODD = "$\\frac$ <b>", "=1;+2"


def named_rows(page):
    return {row[0]: row[1:] for row in rows_of(page)}


def test_a_certificate_of_group_prices_gets_the_figures_worked_out_by_hand(tmp_path, no_charts):
    pricecert.price_groups(APART, epsilon="0.01").save(tmp_path / "proof")
    page = page_of(pricecert.verify(tmp_path / "proof"), tmp_path)
    assert opening_of(page) == (
        "Charge 2 prices from 2 to 6 Expected buyers 1.5 out of 3 Expected revenue 5 "
        "Gain over one price 29.6% or more, which is 1.142"
    )
    rows = named_rows(page)
    assert (rows["high"], rows["low"]) == (["1", "6", "0.5", "3"], ["2", "2", "1", "2"])
    assert rows["Up to 10%"] == ["4.444", "12%"]
    assert "no price earns more than 3.858." in page and "cliff" not in page
    assert rows["The best single price"] == ["exact", "made for this report"]


def test_a_family_keeps_its_curve_and_lists_each_price_on_request(tmp_path, no_charts):
    result = pricecert.price_groups(APART, ratios={"low": 1, "high": 3})
    page = page_of(result, tmp_path)
    assert named_rows(page)["high"] == ["1", "6", "0.5", "3", "3 × t"]
    assert "29.6%" in opening_of(page) and "no prices with these ratios earn more." in page
    assert list(sheet_of(result, tmp_path)[0])[:2] == ["price", "limit"]
    assert [row["price"] for row in sheet_of(result, tmp_path, by_agent=True)] == ["2", "2", "6"]


def test_given_prices_that_gain_nothing_say_so(tmp_path, no_charts):
    page = page_of(pricecert.price_groups(APART, prices={"low": 1, "high": 3}, cost=2), tmp_path)
    assert opening_of(page).endswith("Expected profit -0.75 Gain over one price None is proved")
    assert named_rows(page)["low"] == ["2", "1", "1.5", "-1.5"]


def test_under_errors_a_sale_at_a_loss_counts_as_certain(tmp_path, no_charts):
    result = pricecert.price_groups(APART, prices={"low": 1, "high": 3}, cost=2, value_error="50%")
    assert named_rows(page_of(result, tmp_path))["low"] == ["2", "1", "1", "-2"]


@pytest.mark.parametrize("asked", [{"choose": 2}, {"personal": True}], ids=str)
def test_the_page_says_who_gets_a_discount(tmp_path, no_charts, asked):
    """The loner pays 8, which is the best single price, and the hub pays 1 so that its fans pay 8."""
    star = pricecert.Instance.build([(1, 1), (1, 1), (1, 1), (8, 8)], [(0, 1, 7), (0, 2, 7)], ids=list("hfgl"))
    page = page_of(pricecert.price_groups(star, **asked), tmp_path)
    assert "1 of the 4 agents pays less than the best single price, which is 8." in page
    assert "That is 25% of the agents, with 100% of all influence." in page
    assert page.count("stand on a cliff") == 1
    rows = rows_of(page)
    assert ["A discount", "1", "1", "1", "1", "14"] in rows and ["The same price", "3", "8", "3", "24", "0"] in rows
    assert ["14", "1", "1", "1"] in rows and ["0", "3", "0", "8"] in rows


def test_the_page_warns_of_a_cliff_as_the_terminal_does(tmp_path, no_charts):
    grouped = replace(STAR, groups=("hub", "fans", "fans"))
    for errors, warns in ({}, True), ({"value_error": "1%", "weight_error": "1%"}, False):
        result = pricecert.price_groups(grouped, epsilon="0.05", **errors)
        result.save(tmp_path / "proof")
        assert result.cliff == warns == ("on a cliff" in page_of(pricecert.verify(tmp_path / "proof"), tmp_path))


def test_the_prices_stand_if_one_price_is_undecided(tmp_path, no_charts, monkeypatch):
    def give_up(*arguments):
        raise Undecided("out of work")

    monkeypatch.setattr(many_prices, "prove_one_price", give_up)
    page = page_of(pricecert.verify(SAMPLES / "v1" / "partition.cert"), tmp_path)
    assert "Gain" not in opening_of(page) and "Undecided: the search" in page and "the highest price" in page


def test_a_page_says_so_if_no_prices_make_a_profit(tmp_path):
    page = page_of(pricecert.price_groups(APART, personal=True, cost=20), tmp_path)
    assert opening_of(page) == "No prices, one for each agent, make a profit."


def test_released_columns_keep_their_places_and_names_stay_text(tmp_path):
    result = pricecert.price_groups(replace(APART, groups=(ODD[0], ODD[0], ODD[1])), epsilon="0.05")
    assert list(result.to_frame().columns) == ["group", "price"]
    assert result.to_frame(by_agent=True).values.tolist()[2] == ["c", ODD[1], 6, 0.5]
    last = {"id": "c", "probability": "0.5", "exact_probability": "1/2", "group": "'=1;+2", "price": "6"}
    assert list(sheet_of(result, tmp_path)[2].items()) == list(last.items())
    assert '"\'=1;+2"' in (tmp_path / "sheet.csv").read_text("utf-8")
    figure = result.plot()
    figure.savefig(BytesIO(), format="svg")  # as a formula, the first name would not parse
    assert [label.get_text() for label in figure.axes[0].get_yticklabels()] == [ODD[1], ODD[0]]
    assert "<b>" not in result._repr_html_() and "<img" in result._repr_html_()


@pytest.mark.parametrize("name", ["v1/partition", "v1/point-groups", "v3/group-bounds-survey", "v3/personal-terms"])
def test_the_sheet_has_every_agents_price(tmp_path, name):
    result = pricecert.verify(SAMPLES / f"{name}.cert")
    rows, key = sheet_of(result, tmp_path), "id" if result.kind == "personal" else "group"
    assert tuple(row["id"] for row in rows) == result.instance.ids
    assert all(Fraction(row["price"]) == result.prices[row[key]] for row in rows)


def test_one_price_has_no_table_by_agent():
    with pytest.raises(pricecert.InputError, match="is for group or personal prices"):
        pricecert.solve(APART).to_frame(by_agent=True)


def test_a_crowd_is_shaded_and_loses_nobody(monkeypatch):
    monkeypatch.setattr(discounts, "_MOST_DOTS", 2)
    cells = pricecert.price_groups(STAR, personal=True).plot().axes[0].collections[0]
    assert sorted(cells.get_array().compressed()) == [1, 2]


def test_groups_writes_a_page_with_the_currency_of_its_files(cli, tmp_path, no_charts):
    edges, agents, page = tmp_path / "edges.csv", tmp_path / "agents.csv", tmp_path / "page.html"
    edges.write_text("source,target,weight\na,b,0\n")
    agents.write_text("id,low,high,group\na,$0,$4,low\nb,$0,$12,high\n")
    command = "groups", edges, "--agents", agents, "--offsets", "low=0", "--offsets", "high=4", "--report"
    assert cli(*command, page, "--json").json["report"] == str(page)
    rows = named_rows(page.read_text("utf-8"))
    assert rows["high"] == ["1", "$6", "0.5", "$3", "t + $4"] and rows["Up to 10%"][0] == "$3.555"
    assert rows["Options"] == ["--agents agents.csv --offsets low=0 --offsets high=4"]
    assert cli(*command, tmp_path / "prices.csv").code == 0
    assert [row["price"] for row in table(tmp_path / "prices.csv")] == ["2", "6"]
    assert "this is an input file" in cli(*command, agents).err
