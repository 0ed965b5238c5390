"""Each option that a message names does what the message says. Further cases are in test_misreads.py."""

import re
import shlex

import pytest

from pricecert import InputError, load
from tests.helpers.read import agents, edges, pairs, read, workbook

AB, CHAIN = "from,to\na,b\n", pairs("a>b b>c")
LABELLED = 'graph [ directed 1 node [ id 1 label "x" ] node [ id 2 label "x" ] edge [ source 1 target 2 ] ]'


def valued(low, high, group=None):
    return dict.fromkeys("ab", (low, high, group))


# The network or the tables, the message, the options that follow it, and the edges or the agents that then come out.
ADVICE = [
    ("from,to\nNA,a\na,b\nb,c\n", "give --nobody=NA", {"nobody": "NA"}, CHAIN),
    ("digraph { none -> a -> b -> c }", "give --nobody=none", {"nobody": ["none"]}, CHAIN),
    ("id,friend1,friend2\n1,2,-9\n2,-9,-9\n", "give --nobody=-9", {"nobody": -9}, pairs("1>2")),
    ("Name,First choice,Second choice\na,b,c\nb,a,c\n", "--reverse", {"reverse": True}, pairs("b>a c>a a>b c>b")),
    ("from,to\na,b;c\nb,c\n", "give --split ';'", {"split": ";"}, pairs("a>b a>c b>c")),
    ("user,friends\na,b;c\nb,a;c\n", "give --split ';'", {"split": ";"}, pairs("a>b a>c b>a b>c")),
    ("from,to\na,\"['b', 'c']\"\nb,['c']\n", "give --split ','", {"split": ","}, pairs("a>b a>c b>c")),
    ("from,to\na b,c\na,b\n", "give --split ' '", {"split": " "}, pairs("a>c b>c a>b")),
    ("from,to,type\na,b,kin\nb,c,web\n", "--relation 'kin' reads one kind", {"relation": "kin"}, pairs("a>b")),
    ("from,to,layer\na,b,kin\nb,c,web\n", "--relation all reads all", {"relation": "all"}, CHAIN),
    ("from,to,advice\na,b,TRUE\nb,c,FALSE\n", "give --weight 'advice' if", {"weight": "advice"}, pairs("a>b")),
    ("from,to,advice\na,b,TRUE\nb,c,FALSE\n", "--unweighted if all are", {"unweighted": True}, CHAIN),
    ("from,to,tie\na,b,TRUE\nb,c,NA\n", "give --missing 0", {"missing": 0}, pairs("a>b")),
    ("from,to,weight\na,b,1\nb,c,.\n", "give --missing X", {"missing": 1}, CHAIN),
    (",a,b\na,0,1\nb,,0\n", "give --missing 0", {"missing": 0}, pairs("a>b")),
    ("source,target,0\na,b,2\nb,c,3\n", "give --unweighted", {"unweighted": True}, CHAIN),
    ("a,b,1999\nb,c,2001\n", "if so, give --unweighted", {"unweighted": True}, CHAIN),
    ("a,b,1600000000\n", "give --weight 3", {"weight": "3"}, pairs("a>b", 1600000000)),
    (
        "10 7 8 x x\n10 8 9 x y\n",
        "give --ends 2 3 --unweighted",
        {"ends": (2, 3), "unweighted": True},
        pairs("7>8 8>9"),
    ),
    ("from,to,cc\na,c,b\nb,a,c\n", "--ends SOURCE TARGET names", {"ends": ("from", "cc")}, CHAIN),
    ("id,friend1,friend2\nb,a,\nc,b,\n", "--reverse turns it around", {"reverse": True}, CHAIN),
    ("user,referrer\nc,\nb,c\na,b\n", "--reverse turns it around", {"reverse": True}, CHAIN),
    ("user,friend\na,b\n", "or --no-header", {"header": False}, pairs("user>friend a>b")),
    ("pupil,tutor\na,b\nb,c\nc,\n", "give --header if", {"header": True}, CHAIN),
    ("one,other\na,b\nb,c\n", "give --header", {"header": True}, CHAIN),
    ("0,1,2\n1,2,2\n2,0,2\n2,1,2\n0,2,2\n", "give --header", {"header": True}, pairs("1>2 2>0 2>1 0>2", 2)),
    ("a,b\n#c,a\n", "--no-comments reads them", {"comments": False}, pairs("a>b #c>a")),
    ("#a,b\n", "give --no-comments", {"comments": False}, pairs("#a>b")),
    ("1,2\n3,5\n", "give --format matrix", {"format": "matrix"}, {("0", "1"): 2, ("1", "0"): 3}),
    (
        workbook(x=[["a", "knows", "b"], ["b", "knows", "c"]]),
        "give --ends 1 3 --unweighted",
        {"ends": (1, 3), "unweighted": True},
        CHAIN,
    ),
    ("from,to\na,b\na,b\n", "--repeats sum adds", {"repeats": "sum"}, pairs("a>b", 2)),
    ("from,to\na,é\n".encode("cp850"), "name the --encoding", {"encoding": "cp850"}, pairs("a>é")),
    ({"names": "label", "path": LABELLED}, "give --names id", {"names": "id"}, pairs("1>2")),
    ({"valuation": None}, "give --valuation LOW HIGH", {"valuation": (2, 3)}, valued(2, 3)),
    ({"valuation": None}, "list it in --agents FILE", {"agents": "id,low,high\na,2,3\nb,2,3\n"}, valued(2, 3)),
    ({"valuation": None}, "or --survey FILE", {"survey": "value\n2\n3\n"}, valued(2, 3)),
    ({"agents": "id,p,q\na,2,3\nb,2,3\n"}, "with --low and --high", {"low": "p", "high": 3}, valued(2, 3)),
    ({"agents": "id,low,top\na,2,3\nb,2,3\n"}, "give --high COLUMN", {"high": "top"}, valued(2, 3)),
    ({"agents": "id,city\na,x\nb,x\n"}, "with --group", {"group": "city"}, valued(0, 1, "x")),
    ({"agents": "p,q,value\na,b,2\nb,a,2\n"}, "with --agent-id", {"agent_id": 2}, valued(2, 2)),
    ({"survey": "p,q\n2,9\n3,9\n"}, "--survey-columns value=", {"survey_columns": "value=p"}, valued(2, 3)),
    ({"survey": ",wtp\n3,7\n2,5\n"}, "value=1,count=2", {"survey_columns": "value=1,count=2"}, valued(2, 3)),
    ({"survey": "low,top\n2,3\n"}, "--survey-columns high=COLUMN", {"survey_columns": {"high": 2}}, valued(2, 3)),
    ({"survey": "value,k\n2,1\n3,0\n"}, "--survey-columns count='k'", {"survey_columns": "count=k"}, valued(2, 2)),
    ({"survey": "value,low,high\n2,1,3\n"}, "value=COLUMN or low=COLUMN", {"survey_columns": "low=low"}, valued(1, 3)),
    (
        {"survey": "value,city\n2,x\n9,y\n", "agents": "id,group\na,x\nb,x\nc,y\n"},
        "--survey-columns group='city'",
        {"survey_columns": "group=city"},
        valued(2, 2, "x") | {"c": (9, 9, "y")},
    ),
    ({"survey": "low,high\n2,\n"}, "give --survey-top X", {"survey_top": 3}, valued(2, 3)),
    ({"survey": "low,high\n2,20\n20,999\n"}, "give --survey-top X", {"survey_top": 50}, valued(2, 50)),
    (
        {"survey": "group,value\nx,2\n", "agents": "id,city\na,x\nb,x\n", "valuation": None},
        "name that column with --group",
        {"group": "city"},
        valued(2, 2, "x"),
    ),
]


def attempt(file, arguments):
    """The instance, if there is one, and all that was said."""
    files = {name: file(arguments[name], name) for name in ("path", "agents", "survey") if name in arguments}
    try:
        instance, warnings = read(**arguments | files)
    except InputError as error:
        return None, str(error)
    return instance, "\n".join(warnings)


@pytest.mark.parametrize(("given", "said", "options", "meant"), ADVICE, ids=range(len(ADVICE)))
def test_the_advice_works(file, given, said, options, meant):
    arguments = {"path": AB} | given if isinstance(given, dict) else {"path": given}
    assert said in attempt(file, arguments)[1]
    instance, then_said = attempt(file, arguments | options)
    assert said not in then_said and meant in (edges(instance), agents(instance))


def test_advice_can_be_pasted_into_the_command(file, cli):
    command = ["convert", file("from,to\nNA,a\na,b;c\n"), "--valuation", 0, 1, "--directed"]
    advice = re.findall("give (--.*)", cli(*command).err)
    run = cli(*command, *shlex.split(" ".join(advice)))
    assert "Warning" not in run.err and edges(load(file(run.out, "again.json"))) == pairs("a>b a>c")
