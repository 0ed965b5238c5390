import gzip
import io
from fractions import Fraction as F

import openpyxl
import pytest

from pricecert import InputError
from pricecert.reading.claims import read_claims
from tests.helpers.read import agents, edges, pairs, read, workbook

NETWORK = "source,target,weight\n007,NA,1\n"
CLEAN = "id,low,high,group\n007,0.5,2,nörth\nNA,0,0.75,\n"
SAVED = {
    "clean": CLEAN,
    "no header": CLEAN.partition("\n")[2],
    "UTF-16 and tabs": CLEAN.replace(",", "\t").encode("utf-16"),
    "Windows": CLEAN.replace(",", ";").replace(".", ",").replace("\n", "\r\n").encode("cp1252"),
    "title, order and extras": "Values\n\nHigh, age ,Group,LOW,Id\n2,40,nörth,.5,007\n,,,,\n3/4,41,,0,NA\n",
    "gzip": gzip.compress(CLEAN.encode("utf-8-sig")),
    "workbook": workbook(a=[["id", "low", "high", "group"], ["007", 0.5, 2, "nörth"], ["NA", 0, 0.75]]),
}


@pytest.mark.parametrize("form", SAVED)
def test_an_agent_table_as_people_save_it(file, form):
    instance, _ = read(file(NETWORK), agents=file(SAVED[form], "agents.csv"), valuation=None)
    assert agents(instance) == {"007": (F(1, 2), 2, "nörth"), "NA": (0, F(3, 4), None)}


def test_isolated_agents_stay_and_valuation_fills_only_the_gaps(file):
    table = file("id,low,high\nalone,1,2\nNA,3,4\n", "agents.csv")
    instance, (kept, filled) = read(file(NETWORK), agents=table, valuation=(5, 6))
    assert agents(instance) == {"alone": (1, 2, None), "NA": (3, 4, None), "007": (5, 6, None)}
    assert "'alone'" in kept and "1 agent of 3" in filled


def test_groups_that_look_alike_get_a_warning(file):
    table = file("id,low,high,group\n007,0,1,north\nNA,0,1,North\n", "agents.csv")
    (warning,) = read(file(NETWORK), agents=table, valuation=None)[1]
    assert "'north' and 'North' look alike" in warning


@pytest.mark.parametrize(
    ("table", "said"),
    [
        ("id,low,high\n7,0,1\nNA,0,1\n", "network.csv, line 2: .*'007'.*no valuation.*--valuation"),
        ("id,low,high\n007,2,1\n", "agents.csv, line 2: .*low 2 above high 1"),
        ("id,low,high\n007,-1,1\n", "agents.csv, line 2: .*negative low"),
        ("id,low,high\n007,0,1\nNA,0,\n", "agents.csv, line 3: the high .* is missing"),
        ("id,low,high\n007,0,1\n007,0,2\n", "agents.csv, line 3: .*listed twice"),
        ("id,low,hihg\n007,0,1\n", "agents.csv, line 1: no column is called 'high'"),
    ],
)
def test_a_fault_in_the_valuations_is_named_with_its_line(file, table, said):
    with pytest.raises(InputError, match=said):
        read(file(NETWORK), agents=file(table, "agents.csv"), valuation=None)


@pytest.mark.parametrize(
    "content",
    [
        "id,probability\n007,0.25\nNA,1\n",
        "007 2.5E-1\rNA 1",
        "Results\r\nProbability;ID\r\n0,25;007\r\n;\r\n1;NA\r\n".encode("utf-16"),
        workbook(claims=[["id", "probability"], ["007", 0.25], ["NA", 1]]),
    ],
    ids=range(4),
)
def test_a_claim_table_as_people_save_it(file, content):
    assert read_claims(file(content)) == {"007": F(1, 4), "NA": 1}


@pytest.mark.parametrize(("rows", "said"), [("a,1\na,0", "listed twice"), ("a,1\nb,nan", "is missing")])
def test_a_claim_is_never_repeated_or_missing(file, rows, said):
    with pytest.raises(InputError, match=f"line 3: .*{said}"):
        read_claims(file(f"id,probability\n{rows}\n"))


QUALTRICS = 'Your name,Least,Most,Kind\n"{""ImportId"":""Q1""}",x,y,z\n'


@pytest.mark.parametrize(
    ("table", "options", "said"),
    [
        ("customer_id,wtp_low,wtp_high,segment\na,4,20,x\n", {}, None),
        ("Customer Segment,Max Price ($),Min Price ($),Name\nx,20,4,a\n", {}, None),
        ("id,low,high,group\na,$4.00,$20.00,x\n", {}, None),
        ('[{"id": "a", "low": 4, "high": 20, "group": "x"}]', {}, None),
        ("id,min_age,max_age,group\na,1,2,x\n", {"valuation": (4, 20)}, "'min_age', 'max_age' are not read"),
        ("id,segment\na,x\n", {"valuation": (4, 20)}, None),
        ("who,p,q,r\na,20,4,x\n", {"low": "q", "high": 2, "group": "4"}, None),
        ("a,x,20,4\n", {"low": 4, "high": 3, "group": 2}, None),
        (f"id,low,high,group\n{QUALTRICS}a,4,20,x\n", {}, "skipped 2 further header rows"),
        ("id,low,high,group\n,dollars,dollars,\na,4,20,x\n", {}, "skipped 1 further header row"),
        ("id,handle,low,high,group\n7,a,4,20,x\n", {}, "the ids are read from column 'handle'"),
    ],
)
def test_the_columns_are_found_by_heading_or_by_option(file, table, options, said):
    instance, warnings = read(file("from,to\na,a\n"), agents=file(table, "agents"), **{"valuation": None} | options)
    assert agents(instance) == {"a": (4, 20, "x")}
    assert [said in warning for warning in warnings if "self-loop" not in warning] == ([True] if said else [])


def test_a_merged_cell_holds_for_each_of_its_rows(file):
    book, data = openpyxl.Workbook(), io.BytesIO()
    for row in ["id", "value", "group"], ["a", 1, "north"], ["b", 1], ["c", 1]:
        book.active.append(row)
    book.active.merge_cells("C2:C3")
    book.save(data)
    assert read(file("from,to\na,b\n"), agents=file(data.getvalue(), "a.xlsx"))[0].groups == ("north", "north", None)


NODES = "name,low,high\nann,4,20\nbob,4,12\ncat,0,10\n"


@pytest.mark.parametrize(("ends", "first"), [("1,2\n3,2\n", 1), ("0,1\n2,1\n", 0)])
def test_ends_may_be_rows_of_the_agent_table(file, ends, first):
    instance, (warning,) = read(file("from,to\n" + ends), agents=file(NODES, "nodes.csv"), valuation=None)
    assert edges(instance) == pairs("ann>bob cat>bob") and f"row numbers, from {first}" in warning


@pytest.mark.parametrize(("ends", "said"), [("1,2\n", "from 0 or from 1"), ("8,9\n", "none of its ids .* is in")])
def test_a_table_with_none_of_the_ids_gets_no_advice_that_would_double_the_agents(file, ends, said):
    with pytest.raises(InputError, match=said) as refusal:
        read(file("from,to\n" + ends), agents=file(NODES, "nodes.csv"), valuation=None)
    assert "--valuation" not in str(refusal.value)
