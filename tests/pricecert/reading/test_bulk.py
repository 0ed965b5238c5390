"""The quick way through a large table must give what the loop over rows gives: instance, warnings and errors."""

import subprocess
import sys
from fractions import Fraction as F

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pricecert import InputError
from pricecert.reading.tables import bulk
from pricecert.reading.tables.plan import Plan
from tests.helpers.read import edges, read
from tests.helpers.support import EXAMPLES

arrow = pytest.importorskip("pricecert.reading.tables.arrow")

IDS = [["0", "1", "2", "3", "17"], ["5", "999999999", "40", "7"], ["ann", "Ann", "zoë", "7", "007", "7.0", "NA"]]
NUMBERS = ["1", "0", "0.5", "0.50", ".5", "2.", "1.234", "25e-2", "1E+3", "1e-05", "0.00012345678901234567", "-0.0"]
ODD = ["", " ", " 1", "a b", '"a"', '"1,5"', '"', "#x", "5%", "1/3", "NA", "0x10", "+1", "-3", ".-5", "1e400", "1,5"]
ODD += ["1" * 19, "9e18", "1\xa0", "{}", "source", "1\n", "\n\n1", "a\tb", "\ufeff1", "٣"]
OPTIONS = [{}, {"undirected": True}, {"scale": "-1/3"}, {"scale": 0}, {"unweighted": True}, {"decimal": "comma"}]
OPTIONS += [{"repeats": rule, "undirected": rule < "n"} for rule in ("sum", "first", "last", "max", "min")]


def outcome(path, large, chunk=24, **options):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(bulk, "LARGE", large)
        patch.setattr(arrow, "CHUNK", chunk)
        try:
            instance, warnings = read(path, **options)
        except InputError as error:
            return str(error)
    return instance.to_dict(), warnings


@st.composite
def table(draw, header, rows):
    rows = [list(row) for row in draw(rows)]
    if draw(st.integers(0, 2)) == 0:
        row = draw(st.sampled_from(rows))
        row[draw(st.integers(0, len(row) - 1))] = draw(st.sampled_from(ODD))
    width, delimiter = draw(st.sampled_from([3, 3, 3, 2, 4])), draw(st.sampled_from(",,,\t ;|"))
    above = draw(st.sampled_from([[header], [header], [], [["# a comment"], header]]))
    mark = draw(st.sampled_from(["", "", '"']))
    lines = [delimiter.join(row[:width]) for row in above]
    lines += [delimiter.join([mark + row[0] + mark, *row[1:width]]) for row in rows]
    return "\n".join(lines) + draw(st.sampled_from(["", "\n", "\n\n"]))


@st.composite
def files(draw):
    ids, numbers = st.sampled_from(draw(st.sampled_from(IDS))), st.sampled_from(NUMBERS)
    kinds, groups = st.sampled_from(["Directed", "Undirected"]), st.sampled_from(["", "north", "North"])
    ties = st.lists(st.tuples(ids, ids, numbers, kinds), min_size=1, max_size=7)
    people = st.tuples(ids, st.sampled_from(["0", ".25", "1"]), st.sampled_from(["1.0", "1.234", "2e1"]), groups)
    listed = st.lists(people, min_size=1, max_size=7, unique_by=lambda row: row[0])
    return draw(table(["source", "target", "weight", "type"], ties)), draw(
        table(["id", "low", "high", "group"], listed)
    )


@given(files(), st.booleans(), st.sampled_from(OPTIONS))
def test_both_ways_agree(tmp_path_factory, texts, with_agents, options):
    folder = tmp_path_factory.mktemp("bulk")
    for name, text in zip(("edges.csv", "agents.csv"), texts, strict=True):
        (folder / name).write_text(text, "utf-8")
    options = options | ({"agents": folder / "agents.csv"} if with_agents else {})
    assert outcome(folder / "edges.csv", 1, **options) == outcome(folder / "edges.csv", 10**9, **options)


@pytest.mark.parametrize("odd", ODD)
@pytest.mark.parametrize("row", ["{},b,1", "b,a,{}"])
def test_an_odd_cell_means_the_same_both_ways(file, row, odd):
    path = file(f"source,target,weight\na,b,0.5\n{row.format(odd)}\nb,c,2\n")
    assert outcome(path, 1) == outcome(path, 10**9)


@pytest.mark.parametrize(
    "text",
    [
        "source,target,weight\n7,8,0.00012345678901234567\n8,9,25e-1\n",
        '"","from","to","weight"\n"1","7","8",0.00012345678901234567\n"2","8","9",2.5\n',
        "# Directed graph\r\n7\t8\t1.2345678901234567E-4\r\n8\t9\t2.50\r\n",
    ],
)
def test_plain_tables_take_the_quick_way_and_lose_no_digit(file, monkeypatch, text):
    monkeypatch.setattr(bulk, "LARGE", 1)
    monkeypatch.delattr(Plan, "rows")
    instance, warnings = read(file(text), agents=file("id,low,high\n9,0,1\n8,.1,2\n7,1,1\n", "a.csv"), valuation=None)
    assert not {"low", "weights"} & vars(instance).keys()
    assert (instance.ids, instance.low, warnings) == (("9", "8", "7"), (0, F(1, 10), 1), [])
    assert edges(instance) == {("7", "8"): F("0.00012345678901234567"), ("8", "9"): F(5, 2)}


def test_a_small_file_imports_neither_arrow_nor_pandas():
    code = "import sys, pricecert; pricecert.load(sys.argv[1], valuation=(0, 1)); print(*sys.modules)"
    command = [sys.executable, "-c", code, EXAMPLES / "snobs.csv"]
    imported = subprocess.run(command, capture_output=True, text=True, check=True).stdout.split()
    assert "pricecert.reading.tables.bulk" in imported and not {"pyarrow", "pandas"} & set(imported)


@pytest.mark.parametrize(
    ("heading", "usual", "late", "said"),
    [
        ("trust", ".", "2", "numbers under 'trust'"),
        ("kind", "kin", "foe", "several kinds"),
        ("ok", "yes", "no", "true rows"),
    ],
)
def test_both_ways_hold_the_plan_against_every_row(file, heading, usual, late, said):
    rows = "".join(f"{k},{k + 1},{usual}\n" for k in range(205))
    path = file(f"source,target,{heading}\n{rows}1,0,{late}\n")
    quick = outcome(path, 1, chunk=1000)
    assert said in str(quick) and quick == outcome(path, 10**9)
