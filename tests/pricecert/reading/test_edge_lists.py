import gzip
from datetime import date
from fractions import Fraction as F

import pytest

from pricecert import InputError
from tests.helpers.read import edges, read, workbook

CLEAN = "source,target,weight\nann,zoë,0.8\nzoë,cy,0.001\n"
MEANT = {("ann", "zoë"): F(4, 5), ("zoë", "cy"): F(1, 1000)}
ROWS = [["source", "target", "weight"], ["ann", "zoë", 0.8], ["zoë", "cy", 0.001]]
SAVED = {
    "clean": CLEAN,
    "no header": "ann,zoë,0.8\nzoë,cy,0.001",
    "tabs": CLEAN.replace(",", "\t"),
    "spaces": CLEAN.replace(",", "   "),
    "bars": CLEAN.replace(",", "|"),
    "BOM": CLEAN.encode("utf-8-sig"),
    "BOM and no header": "ann,zoë,0.8\nzoë,cy,0.001".encode("utf-8-sig"),
    "UTF-16": CLEAN.encode("utf-16"),
    "UTF-16 with no mark": CLEAN.encode("utf-16-be"),
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "bare CR": CLEAN.replace("\n", "\r"),
    "decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "quoted decimal commas": 'source,target,weight\nann,zoë,"0,8"\nzoë,cy,"0,001"\n',
    "Excel's hint": "sep=;\n" + CLEAN.replace(",", ";"),
    "case and order": "WEIGHT,Target,Source\n0.8,zoë,ann\n0.001,cy,zoë\n",
    "from and to": CLEAN.replace("source,target", "From,To"),
    "extra columns": 'note,source,year,target,weight\n"a, b",ann,1999,zoë,0.8\n"two\nlines",zoë,2001,cy,0.001\n',
    "a fourth column and no header": "ann,zoë,0.8,1407470400\nzoë,cy,0.001,1407470401\n",
    "title": "Flows from north to south,,\n\n" + CLEAN,
    "empty rows": CLEAN.replace("\n", "\n,,\n\n"),
    "spaces around cells": CLEAN.replace(",", " ,  "),
    "other spellings": "source,target,weight\nann,zoë,.8\nzoë,cy,1E-3\n",
    "fractions": "source,target,weight\nann,zoë,4/5\nzoë,cy,1/1000\n",
    "percentages": "source,target,weight\nann,zoë,80%\nzoë,cy,0.1%\n",
    "SNAP": "# Directed graph\n# Nodes: 3 Edges: 2\n# FromNodeId\tToNodeId\tWeight\nann\tzoë\t0.8\nzoë\tcy\t0.001\n",
    "KONECT": "% asym posweighted\n% 2 3 3\nann zoë 0.8\nzoë cy 0.001\n",
    "NetworkX": "ann zoë {'weight': 0.8}\nzoë cy {'colour': 'red', 'weight': np.float64(0.001)}\n",
    "pandas' index": ",source,target,weight\n0,ann,zoë,0.8\n1,zoë,cy,0.001\n",
    "joined files": "source,target,weight\nann,zoë,0.8\n\ufeffsource,target,weight\nzoë,cy,0.001\n",
    "gzip": gzip.compress(CLEAN.encode()),
    "workbook": workbook(notes=[["read me"]], ties=[["A title"], [], *ROWS]),
    "gzipped workbook": gzip.compress(workbook(ties=ROWS)),
}


@pytest.mark.parametrize("form", SAVED)
def test_a_file_as_people_save_it_means_what_the_clean_one_does(file, form):
    instance, warnings = read(file(SAVED[form]))
    assert (instance.ids, edges(instance), warnings) == (("ann", "zoë", "cy"), MEANT, [])


def test_a_code_page_is_assumed_aloud_and_can_be_named(file):
    instance, (warning,) = read(file(CLEAN.encode("cp1252")))
    assert edges(instance) == MEANT and "Windows-1252" in warning and "--encoding" in warning
    instance, warnings = read(file("from,to\nАня,Боря\n".encode("cp1251")), encoding="cp1251")
    assert (instance.ids, warnings) == (("Аня", "Боря"), [])


@pytest.mark.parametrize(
    ("text", "ids"),
    [
        ("source,target\n007,7\n7,7.0\n", ("007", "7", "7.0")),
        ("source,target,weight\nNA,null,1\nnan,None,1\n", ("NA", "null", "nan", "None")),
        ("C# F# 1\nF# no#2 1\n", ("C#", "F#", "no#2")),
        ("source,target\n#1,ann\nann,#2\n", ("#1", "ann", "#2")),
        ("1 900\n900 40\n40 5\n", ("1", "900", "40", "5")),
        ('source,target\n"Lee, A.",Bo Li\n', ("Lee, A.", "Bo Li")),
        ("source,target\nalone,alone\na,b\n", ("alone", "a", "b")),
    ],
)
def test_ids_are_text(file, text, ids):
    assert read(file(text))[0].ids == ids


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("a,b,2\nb,a,2\n", {"undirected": True}),
        ("% sym weighted\na b 2\nb a 2\n", {}),
        ("% sym weighted\na b 2\n", {}),
        ("Source,Target,Type,Weight\na,b,Undirected,2\n", {}),
    ],
)
def test_an_undirected_edge_is_two_influences_however_often_it_is_listed(file, text, options):
    assert edges(read(file(text), **options)[0]) == {("a", "b"): 2, ("b", "a"): 2}


@pytest.mark.parametrize(
    ("options", "weight"),
    [
        ({"repeats": "sum"}, 10),
        ({"repeats": "first"}, 2),
        ({"repeats": "last"}, 3),
        ({"repeats": "max"}, 4),
        ({"repeats": "min"}, 1),
        ({"repeats": "first", "scale": 0.1}, F(1, 5)),
        ({"weight": "trust"}, 7),
        ({"weight": "4"}, 7),
        ({"unweighted": True}, 1),
    ],
)
def test_options_settle_the_weight(file, options, weight):
    path = file("source,target,weight,trust\na,b,2,7\na,b,4,7\na,b,1,7\na,b,3,7\n")
    assert edges(read(path, **options)[0]) == {("a", "b"): weight}


@pytest.mark.parametrize(
    ("content", "said", "options", "meant"),
    [
        ("a,b,1\nb,c,1\nc,a,1\na,b,2\n", "line 4: .*repeated.* at line 1.*--repeats", {"repeats": "sum"}, 3),
        ("source,target,weight\nb,a,1\na,b,\n", "line 3: the weight is missing.*--missing", {"missing": 5}, 5),
        ("source,target,weight\na,b,NA\n", "line 2: the weight is missing", {"unweighted": True}, 1),
        ("source,target,trust\na,b,2\n", "line 1: .*'trust'.*--weight", {"weight": "Trust"}, 2),
        ('source,target,weight\na,b,"1,234"\n', "line 2: .*--decimal", {"decimal": "point"}, 1234),
        ("source;target;weight\na;b;1.234\n", "line 2: .*--decimal", {"decimal": "point"}, F(1234, 1000)),
        ("source,weight,y\na,2,b\n", "line 1: .*--ends", {"ends": ("source", "y")}, 2),
        ("a,b,friend\nb,c,foe\n", "line 1: .*--unweighted", {"unweighted": True}, 1),
        (workbook(x=[["from", "to"], ["a", "b"]], y=ROWS), "'x', 'y'.*--sheet", {"sheet": "x"}, 1),
    ],
    ids=range(9),
)
def test_a_doubt_is_refused_with_the_option_that_settles_it(file, content, said, options, meant):
    with pytest.raises(InputError, match=f"network.csv.*{said}"):
        read(file(content))
    assert edges(read(file(content), **options)[0])["a", "b"] == meant


@pytest.mark.parametrize(
    ("content", "said"),
    [
        ("", "empty"),
        ('""', "no rows"),
        ("source,target,weight\n", "no agents"),
        ("source,target,weight\na,,1\n", "line 2: the target is missing"),
        ("source,target,weight\na,b,heavy\n", "line 2: .*'heavy' is not a number"),
        ("source,target,weight\na,b,inf\n", "line 2: .*not a number"),
        ("source,target,weight\na,b,1/0\n", "line 2: .*divides by zero"),
        ("source,target,weight\na,b,0,5\n", "line 2: the row has 4 cells"),
        ('source,target,weight\n"a,b,1\nb,c,1\n', "line 2: a quotation mark is never closed"),
        ("a b {'weight': __import__('os')}\n", "line 1: .*not a number"),
        ("% bip unweighted\n1 1\n1 2\n", "bipartite"),
        (gzip.compress(CLEAN.encode())[:-9], "cut off"),
        (bytes(range(256)), "not a text file"),
        (workbook(ties=ROWS)[:300], "not a readable .xlsx"),
        (workbook(ties=[ROWS[0], ["a", "b", "=1+1"]]), "line 2: .*formula"),
        (workbook(ties=[ROWS[0], ["a", "b", date(2020, 1, 3)]]), "line 2: .*date"),
    ],
    ids=range(16),
)
def test_a_fault_is_named_with_its_line(file, content, said):
    with pytest.raises(InputError, match=f"network.csv.*{said}"):
        read(file(content))


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("source,target\na,a\na,b\nb,b\n", "dropped 2 self-loops (the first: line 2)"),
        ("source,target\na,b\na,b\n", "--repeats sum adds them up"),
        ("source,target\nann,bob\nAnn,cy\n", "'ann' and 'Ann' look alike"),
        ("source,target\nann,bob\nann.,cy\n", "'ann' and 'ann.' look alike"),
        ("# Nodes: 3 Edges: 5\n1 2\n2 3\n", "promises 5 edges"),
        ("who,whom,weight\na,b,1\n", "line 1 is taken as a header"),
    ],
)
def test_what_is_dropped_or_assumed_is_said(file, text, said):
    assert any(said in warning for warning in read(file(text))[1])


def test_convert_says_in_one_line_what_it_read_and_prints_an_instance_file(file, cli):
    run = cli("convert", file(CLEAN), "--valuation", 0, 1, "--undirected")
    (line,) = run.err.splitlines()
    assert "3 agents, 4 influences, undirected" in line and "column 'weight'" in line
    assert read(file(run.out, "again.json"))[0] == read(file(CLEAN), undirected=True)[0]
