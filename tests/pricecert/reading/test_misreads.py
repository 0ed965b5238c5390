"""Files that are easily taken for something else. Each is read rightly, refused, or read with a warning."""

import io
import re
import zipfile
from fractions import Fraction as F

import pytest

from pricecert import InputError
from tests.helpers.read import agents, edges, pairs, read, workbook


def gexf(edges, declared=""):
    nodes = '<nodes><node id="a"/><node id="b"/></nodes>'
    return f'<gexf><graph defaultedgetype="directed">{declared}{nodes}<edges>{edges}</edges></graph></gexf>'


def graphml(body, keys=""):
    return f'<graphml>{keys}<graph edgedefault="directed">{body}</graph></graphml>'


def two_weights(title):
    edge = '<edge source="a" target="b" weight="1"><attvalues><attvalue for="0" value="0.2"/></attvalues></edge>'
    return gexf(edge, f'<attributes class="edge"><attribute id="0" title="{title}"/></attributes>')


def patched(rows, *changes):
    """A workbook, with these replacements made in its XML."""
    data = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(workbook(ties=rows))) as old, zipfile.ZipFile(data, "w") as new:
        for name in old.namelist():
            part = old.read(name).decode()
            for pattern, replacement in changes:
                part = re.sub(pattern, replacement, part)
            new.writestr(name, part)
    return data.getvalue()


HEADER = ["source", "target", "weight"]
RELATIONS = '*Vertices 3\n*Arcs :1 "likes"\n1 2\n*Arcs :2 "dislikes"\n2 3\n'
TIMES = ["1600000000", "1600000000123", "1.6e9", "1600000000.25", "20200913", "2020-09-13", "13/9/2020", "12:26:40"]
SETTLED = [  # the file, what the error says, the options that it advises, and what is then read
    ("a;b\nb;c;d\n", "adjacency list.*--format adjacency", {"format": "adjacency"}, pairs("a>b b>c b>d")),
    ("0 1 2\n1 2\n2\n", "--format adjacency", {"format": "adjacency"}, pairs("0>1 0>2 1>2")),
    ("0 1\n1 2\n2\n", "--format adjacency", {"format": "adjacency"}, pairs("0>1 1>2")),
    ("a: b c\nb: c\n", "--format adjacency", {"format": "adjacency"}, pairs("a>b a>c b>c")),
    ("node,friends\na,b,c\n", "--format adjacency", {"format": "adjacency"}, pairs("a>b a>c")),
    ("a 1\nb {}\nb 0\n", "multiline.*--format adjacency", {"format": "adjacency"}, pairs("a>b")),
    ("a knows b\nb knows c d\n", "SIF.*--format sif", {"format": "sif"}, pairs("a>b b>c b>d")),
    ("1 pp 4\n2 pp 4\n", "--format sif", {"format": "sif"}, pairs("1>4 2>4")),
    ("# a\nb 2\nc 2\n", "--format lgl", {"format": "lgl"}, pairs("a>b a>c", 2)),
    (
        "1600000000 5 7\n1600000020 7 9\n",
        "column 1 .*--ends",
        {"ends": ("2", "3"), "unweighted": True},
        pairs("5>7 7>9"),
    ),
    ("0,5,7,.5\n1,7,9,.5\n2,9,5,.5\n", "column 1 .*--ends", {"ends": ("2", "3")}, pairs("5>7 7>9 9>5", 0.5)),
    *((f"a,b,{time}\n", "times.*--unweighted", {"unweighted": True}, pairs("a>b")) for time in TIMES),
    ("a b 1600000000 2\n", "--weight 4", {"weight": "4"}, pairs("a>b", 2)),
    *(
        (f"source,target,{word}\na,b,2\n", f"numbers under '{word}'", {"weight": word}, pairs("a>b", 2))
        for word in ("sentiment", "updates", "lifetime", "times", "candidates")
    ),
    ("source,target,trust\n" + "a,b,\n" * 200 + "b,a,2\n", "'trust'", {"unweighted": True}, pairs("a>b b>a")),
    (RELATIONS, "'likes', 'dislikes'.*--relation", {"relation": "dislikes"}, pairs("2>3")),
    (RELATIONS, "--relation", {"relation": "1"}, pairs("1>2")),
    (RELATIONS, "--relation", {"relation": "all"}, pairs("1>2 2>3")),
    ("*Vertices 2\n*Matrix\n0 1 0 0\n*Matrix\n0 0 1 0\n", "--relation", {"relation": "2"}, pairs("2>1")),
    (two_weights("Weight"), "'weight' is '1' and 'Weight' is '0.2'", {"weight": "Weight"}, pairs("a>b", F(1, 5))),
    (two_weights("weight"), "two weights", {"weight": "weight"}, pairs("a>b")),
]


@pytest.mark.parametrize(("content", "said", "options", "meant"), SETTLED, ids=range(len(SETTLED)))
def test_the_advice_leads_to_the_right_reading(file, content, said, options, meant):
    with pytest.raises(InputError, match=said):
        read(file(content, "network.txt"))
    assert edges(read(file(content, "network.txt"), **options)[0]) == meant


REFUSED = [
    ("1 1 0 1 0\n0 1 1 0 0\n1 0 1 1 1\n", "two-mode"),
    (",e1,e2,e3\nann,1,0,1\nbob,0,1,1\n", "two-mode"),
    ("name,e1,e2\nann,1,0\nbob,0,1\ncy,1,1\n", "two-mode"),
    (",e1,e2,e3\n0,1,0,1\n1,0,1,1\n2,1,1,0\n3,0,0,1\n", "two-mode"),
    ("0.5 0.1 0.2\n0.3 0.2 0.7\n0.1 0.9 0.3\n0.2 0.4 0.4\n", "two-mode"),
    (",a,b,note\na,0,1,x\nb,2,0,y\n", "matrix with labels"),
    ("3 2\n2\n1 3\n2\n", "METIS"),
    ("4 4 3\n1 2\n2 3\n3 4\n", "count the agents"),
    ("1 ann\n2 bob\n#\n1 2\n", "Trivial Graph Format"),
    ("*node data\nID\na\n", "VNA"),
    ("dl nr=1, nc=2\ndata:\n1 0\n", "UCINET DL"),
    ("dl n=2\ndata:\n0 1\n0\n", "3 values"),
    ("p cnf 3 2\n1 2 0\n", "DIMACS"),
    ("graph { a -- {b c} }", "of DOT, only plain nodes and edges"),
    ("digraph { a -> b", "the end of the file"),
    ("LEDA.GRAPH\nvoid\nvoid\n-1\n2\n|{}|\n", "expected one of 2"),
    (">>graph6<<D?", "cut off"),
    ('{"nodes": [{"id": "a"}],\n"links": [{"source": "a", "target": "b"}]}', "line 2: an edge names 'b'"),
    ('{"source": {"a": 1}, "x": 3}', "unknown key"),
    (b"PAR1\x15\x04\0", "not a readable Parquet"),
    (b"<stata_dta><header>\0", "Stata.*export delimited"),
    (b"\x72\x02\x01\x00\x03\x00", "Stata"),
    (b"$FL2@(#) SPSS DATA FILE\0", "SPSS.*Export"),
    (b"SQLite format 3\0\x10", "SQLite.*sqlite3"),
    (" source | target\n--------+-------\n ann    | bob\n(1 row)\n", "line 2: .*psql.*copy"),
    ("source|target\nann|bob\nbob|cat\n(2 rows)\n", "psql"),
    ("+------+----+\n| from | to |\n+------+----+\n| a    | b  |\n+------+----+\n", "mysql"),
    ("| from | to |\n| --- | --- |\n| a | b |\n", "Markdown"),
    (",ann,bobby,cat\nann,0,1,1\nbobbie,1,0,1\ncat,1,1,0\n", "label only a row or only a column"),
]


@pytest.mark.parametrize("unweighted", [False, True])
@pytest.mark.parametrize(("content", "said"), REFUSED, ids=range(len(REFUSED)))
def test_another_format_is_refused_by_name_with_no_option_that_would_misread_it(file, content, said, unweighted):
    with pytest.raises(InputError, match=said) as refusal:
        read(file(content, "network.txt"), unweighted=unweighted)
    assert not re.search("--[a-z]", str(refusal.value))


def test_an_agent_table_is_no_edge_list(file):
    with pytest.raises(InputError, match="table of agents"):
        read(file("id,low,high\nann,0,1\n"), unweighted=True)


@pytest.mark.parametrize("heading", ["weight", "trust"])
def test_a_formula_counts_only_if_it_was_calculated(file, heading):
    rows, saved = [["source", "target", heading], ["a", "b", "=1+1"]], ("</f><v ?/>|</f><v></v>", "</f><v>2</v>")
    with pytest.raises(InputError, match=r"open and save|numbers under 'trust'"):
        read(file(patched(rows, saved)))
    assert edges(read(file(patched(rows, saved, (' fullCalcOnLoad="1"', ""))), weight=heading)[0]) == {("a", "b"): 2}


YED = """<node id="n0"><data key="g"><y:ShapeNode><y:NodeLabel>a</y:NodeLabel></y:ShapeNode></data></node>
<node id="n1"><data key="g"><y:ShapeNode><y:NodeLabel>b</y:NodeLabel></y:ShapeNode></data></node>
<edge source="n0" target="n1"><data key="g"><y:Line><y:EdgeLabel>2</y:EdgeLabel></y:Line></data></edge>"""
A_TO_B = '<node id="a"/><node id="b"/><edge source="a" target="b"><data key="k">2</data></edge>'
WEIGHT_KEY = '<key id="k" for="edge" attr.name="weight"/>'
STRICT = (
    ("http://schemas.openxmlformats.org/spreadsheetml/2006/main", "http://purl.oclc.org/ooxml/spreadsheetml/main"),
    ("http://schemas.openxmlformats.org/officeDocument/2006/", "http://purl.oclc.org/ooxml/officeDocument/"),
)
READ = [  # the file, what it means, and part of its one warning
    ("id,user,friend,weight\n1,a,b,2\n2,c,d,2\n", pairs("a>b c>d", 2), "'user', 'friend' as source and target"),
    ("id,friend,weight\n1,2,2\n2,3,2\n", pairs("1>2 2>3", 2), "'id', 'friend' as source and target"),
    ("date,u,v,weight\n2020-01-01,a,b,2\n", pairs("a>b", 2), "'u', 'v' as source and target"),
    ("user,friend\nann,bob\n", pairs("ann>bob"), "taken as a header"),
    ("0,a,b,2\n1,b,c,2\n", pairs("a>b b>c", 2), "column 1 is taken as row numbers"),
    ("0,1,2\n1,2,2\n2,0,2\n2,1,2\n0,2,2\n", pairs("0>1 1>2 2>0 2>1 0>2", 2), "the header that pandas writes"),
    ("5 4\n1 2\n2 3\n3 4\n4 1\n", pairs("5>4 1>2 2>3 3>4 4>1"), "if it counts the agents and the edges"),
    ("0 1 2\n1 2 3\n2 3 4\n3 4 1\n4 0 1\n", None, "is this an adjacency list"),
    ("source,target,weight,trust\na,b,2,7\n", pairs("a>b", 2), "the numbers under 'trust' are not read"),
    ("source,target,start_time\na,b,7\n", pairs("a>b"), "the numbers under 'start_time' are not read"),
    ("from,to,type\na,b,Mixed\nb,c,Directed\n", pairs("a>b b>c"), "marked 'mixed' is read as directed"),
    ("a b 2 7\n", pairs("a>b", 2), "the numbers in column 4 are not read"),
    *((f"source,target\n1,2\n{two},3\n", pairs(f"1>2 {two}>3"), "look alike") for two in ("2.0", "02", "2e0", "0.2E1")),
    ("source,target\n20,2\n0.2,200\n", pairs("20>2 0.2>200"), None),
    ("# edges\n1 2\n2 3\n3 4\n4 1\n", pairs("1>2 2>3 3>4 4>1"), None),
    (patched([HEADER, ["a", "b", 2]], ('<row r="2"', '<row r="2" hidden="1"')), pairs("a>b", 2), "1 hidden row"),
    (patched([HEADER, ["a", "b", 2]], *STRICT), pairs("a>b", 2), None),
    (workbook(ties=[HEADER, [1234567890123456789.0, "b", 2]]), None, "may have lost digits"),
    (graphml(f'<node id="g"><graph>{A_TO_B}</graph></node>', WEIGHT_KEY), pairs("a>b", 2), "dropped 1 group node"),
    (graphml(A_TO_B, WEIGHT_KEY + '<key id="k" for="node" attr.name="label"/>'), pairs("a>b", 2), None),
    (graphml(YED), pairs("a>b", 2), "labels are read as their weights"),
    ("*Partition p\n*Vertices 2\n1\n2\n*Network n\n*Vertices 2\n*Arcs\n1 2\n", pairs("1>2"), "*Partition on line 1"),
    ("*Vertices 3 1\n*Matrix\n2 2\n", pairs("1>2 1>3", 2), None),
    ("*Vertices 3\n*Arcs\n1: 1 2 1\n2: 2 3 1\n", pairs("1>2 2>3"), "--relation"),
]


@pytest.mark.parametrize(("content", "meant", "said"), READ, ids=range(len(READ)))
def test_what_is_assumed_is_said(file, content, meant, said):
    instance, warnings = read(file(content, "network.txt"))
    assert [said in warning for warning in warnings] == ([] if said is None else [True])
    assert meant is None or (edges(instance) == meant and len(instance) < 6 and "g" not in instance.ids)


@pytest.mark.parametrize(
    "content",
    [gexf('<edge source="a" target="b" weight="2"/><edge source="b" target="a"/>'), "*Vertices 2\n*Arcs\n1 2 2\n2 1\n"],
    ids=["GEXF", "Pajek"],
)
def test_where_the_format_says_that_an_omitted_weight_is_1_it_is_not_missing(file, content):
    assert list(edges(read(file(content), missing=0)[0]).values()) == [2, 1]


def test_a_row_of_totals_in_the_agent_table_is_pointed_out(file):
    table = file("id,low,high\na,0,1\nb,0,2\nGrand Total,0,3\n", "agents.csv")
    assert "holds totals" in read(file("from,to\na,b\n"), agents=table, valuation=None)[1][-1]


def test_an_agent_table_that_uses_the_labels_gets_the_option_for_them(file):
    nodes = '<node id="n0"><data key="v">a</data></node>'
    network, table = file(graphml(nodes, '<key id="v" attr.name="name"/>')), file("id,low,high\na,0,2\n", "agents.csv")
    with pytest.raises(InputError, match="--names label"):
        read(network, agents=table, valuation=None)
    assert agents(read(network, agents=table, valuation=None, names="label")[0]) == {"a": (0, 2, None)}


def test_an_agent_table_may_name_the_nodes_of_a_drawing_by_id(file):
    table = file("id,low,high\nn0,0,2\nn1,0,2\n", "agents.csv")
    assert edges(read(file(graphml(YED)), agents=table, valuation=None)[0]) == pairs("n0>n1", 2)


PATH = "".join(f"a{k} a{k + 1}\n" for k in range(10))


@pytest.mark.parametrize(
    ("text", "flags", "hinted"),
    [
        (PATH, [], True),
        (PATH + "a3 a0\n", [], True),
        (PATH + "a3 a2\n", [], False),
        ("# Directed graph\n" + PATH, [], False),
        (PATH, ["directed"], False),
        (PATH, ["undirected"], False),
    ],
    ids=range(6),
)
def test_undirected_is_suggested_if_the_file_does_not_say_and_no_pair_runs_both_ways(file, cli, text, flags, hinted):
    run = cli("convert", file(text), "--valuation", 0, 1, *(f"--{flag}" for flag in flags))
    assert ("--undirected" in run.err) == hinted
    assert ("--undirected" in "".join(read(file(text), **dict.fromkeys(flags, True))[1])) == hinted
