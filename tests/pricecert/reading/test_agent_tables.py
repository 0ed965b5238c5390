import gzip
from fractions import Fraction as F

import pytest

from pricecert import InputError
from pricecert.reading.claims import read_claims
from tests.helpers.read import agents, read, workbook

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
