"""Numbers and money, as tables spell them."""

import io
from fractions import Fraction as F

import openpyxl
import pytest

from pricecert import InputError, Instance
from pricecert.reading.claims import Layout, read_earnings
from pricecert.reading.options import DEFAULTS
from tests.helpers.read import edges, read


def weighed(file, *cells, heading="weight", **options):
    rows = "".join(f"a\tb{at}\t{text}\n" for at, text in enumerate(cells))
    return read(file(f"source\ttarget\t{heading}\n{rows}"), **options)[0]


@pytest.mark.parametrize(
    ("text", "value", "currency"),
    [
        ("$4.00", 4, "$"),
        ("4,50 €", F(9, 2), "€"),
        ("EUR 1.234,50", F(2469, 2), "EUR"),
        ("£1,234.50", F(2469, 2), "£"),
        ("$1,200", 1200, "$"),
        ("4 USD", 4, "USD"),
        ("CHF 1'200.50", F(2401, 2), "CHF"),
        ("1\u202f200,50\xa0zł", F(2401, 2), "zł"),
        ("R$ 4,00", 4, "R$"),
        ("₹1,20,000", 120000, "₹"),
        ("-$4", -4, "$"),
        ("$-4", -4, "$"),
        ("($4.00)", -4, "$"),
        ("1,234,567", 1234567, ""),
    ],
)
def test_money_is_read_with_its_currency_and_never_goes_unnoticed(file, text, value, currency):
    instance = weighed(file, text)
    assert (instance.weights, instance.currency) == ((value,), currency)
    with pytest.raises(InputError, match="numbers under 'spend'"):
        weighed(file, text, heading="spend")


@pytest.mark.parametrize(("heading", "currency"), [("Weight ($)", "$"), ("weight_eur", "EUR"), ("Value in GBP", "GBP")])
def test_a_heading_may_carry_the_currency(file, heading, currency):
    instance = weighed(file, "4", heading=heading)
    assert (instance.weights, instance.currency) == ((4,), currency)


@pytest.mark.parametrize(
    ("cells", "value"), [(["1,234", "0.5"], 1234), (["1.234", "0,5"], 1234), (["1.234"], F("1.234"))]
)
def test_other_cells_tell_a_thousands_mark(file, cells, value):
    assert edges(weighed(file, *cells))["a", "b0"] == value


@pytest.mark.parametrize("cells", [["1.200 €"], ["€1,200"], ["1,234", "0.5", "0,5"]])
def test_a_mark_that_nothing_tells_is_refused(file, cells):
    with pytest.raises(InputError, match=r"line 2: .*--decimal"):
        weighed(file, *cells)


@pytest.mark.parametrize("text", ["$4 €", "-$-4", "(4)", "4$5", "1,23,4"])
def test_what_only_resembles_money_is_refused(file, text):
    with pytest.raises(InputError, match="line 2: weight"):
        weighed(file, text)


@pytest.mark.parametrize(
    ("network", "tables", "place"),
    [
        ("from,to,weight\na,b,$4\nb,a,€3\n", {}, "network.csv, line 3"),
        ("from,to,weight\na,b,$4\nb,a,3 USD\nb,c,3 CAD\n", {}, "network.csv, line 4"),
        ("from,to,weight (€)\na,b,$4\n", {}, "network.csv, line 2"),
        ("from,to,weight,currency\na,b,4,USD\nb,a,3,EUR\n", {}, "network.csv"),
        ("from,to,weight\na,b,$4\n", {"agents": "id,low,high\na,£0,£1\n"}, "agents"),
        ("from,to,weight\na,b,$4\n", {"survey": "value\n5 €\n"}, "survey"),
    ],
)
def test_two_currencies_are_an_error(file, network, tables, place):
    with pytest.raises(InputError, match=f"{place}: .*two currencies"):
        read(file(network), **{name: file(text, name) for name, text in tables.items()})


def test_claims_are_in_the_instances_currency_and_keep_their_decimal_places(file):
    table = file("price;revenue\n4,50 €;1.234,5 €\n")
    ((price, revenue),) = read_earnings(table, DEFAULTS, Layout(), None, "EUR")
    assert (price, price.places, revenue, revenue.places) == (F(9, 2), 2, F(2469, 2), 1)
    with pytest.raises(InputError, match="two currencies"):
        read_earnings(table, DEFAULTS, Layout(), None, "$")


def test_the_currency_does_not_make_another_instance(file):
    instance = weighed(file, "$4")
    assert instance == weighed(file, "4") == Instance.from_dict(instance.to_dict())


@pytest.mark.parametrize(("shown", "currency"), [('"$"0.00', "$"), ("0.00\\ [$€-407]", "€"), ("[$-409]0.00\\ _€", "")])
def test_a_workbook_shows_its_currency_in_the_format_of_a_cell(file, shown, currency):
    book, data = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["from", "to", "weight"])
    book.active.append(["a", "b", 4])
    book.active["C2"].number_format = shown
    book.save(data)
    assert read(file(data.getvalue()))[0].currency == currency
