"""`check.py --influences --agents`: the certificate must be about the auditor's tables."""

from fractions import Fraction as F

import pytest

from algorithms.sweep.certificates import point
from verifier.coq.evidence import Evidence
from verifier.coq.network import Agent, Band, Column, Distribution, Network
from verifier.coq.standalone import main
from verifier.coq.tables import exact_number, read_table
from verifier.errors import InputError, Refuted
from verifier.model.instance import Instance

AGENTS = "id,low,high,group\nann,4,20,north\nbob,4,12,north\ncat,0,10,\n"
INFLUENCES = "source,target,weight\nann,bob,4\nbob,ann,4\nbob,cat,0.5\ncat,bob,0.5\n"
ONE_WAY = "source,target,weight\nann,bob,8\nbob,cat,1\n"


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    values = [(F(4), F(20)), (F(4), F(12)), (F(0), F(10))]
    weights = [(0, 1, F(4)), (1, 0, F(4)), (1, 2, F(1, 2)), (2, 1, F(1, 2))]
    instance = Instance.build(values, weights, ids=["ann", "bob", "cat"], groups=["north", "north", None])
    point(instance, False, F(8)).save("a.cert")

    def run(*options, influences=INFLUENCES, agents=AGENTS):
        for name, text in ("i.csv", influences), ("a.csv", agents):
            (tmp_path / name).write_bytes(text if isinstance(text, bytes) else text.encode())
        return main(["a.cert", "--influences", "i.csv", "--agents", "a.csv", *options]), "".join(capsys.readouterr())

    return run


def test_the_order_and_the_spelling_do_not_count(run):
    agents = '\ufeffHigh, ID ,low,segment,name\r\n$1e1,cat,0.,,"C, jr"\r\n\r\n'
    agents += '12.0,bob,+4,north,B\r\n20,"ann",8/2,north,A\r\n'
    influences = INFLUENCES.replace("source,target", "From,To") + "ann,cat,0\nann,ann,3\nbob,cat,.5\n"
    code, output = run(agents=agents, influences=influences)
    assert code == 0 and "It is the one in i.csv and a.csv." in output and "not read: 'name'." in output
    assert "to itself, which do not count: 1." in output and "which counts once: 1." in output


def test_without_tables_it_says_that_nothing_was_compared(run, capsys):
    assert main(["a.cert"]) == 0 and "not compared with your files" in capsys.readouterr().out
    for options in ["--agents", "a.csv"], ["--undirected"], ["--scale", "2"], ["--influences", ""]:
        assert main(["a.cert", *options]) == 2 and "give both" in capsys.readouterr().err


def test_it_names_the_options_that_are_missing(run):
    assert run(influences=ONE_WAY)[1].endswith("would agree with --undirected --scale 0.5\n")
    assert run("--scale", "1/2", influences=ONE_WAY)[1].endswith("would agree with --undirected\n")
    assert run("--undirected", influences=ONE_WAY)[1].endswith("would agree with --scale 0.5\n")
    assert run("--undirected", "--scale", "0.5", influences=ONE_WAY)[0] == 0
    assert "would agree" not in run(influences=INFLUENCES.replace("ann,4", "ann,5"))[1]


def test_the_verdict_says_how_the_influences_were_read(run):
    output = run("--undirected", "--scale", "0.5", influences=ONE_WAY)[1]
    assert "Each row of i.csv works both ways." in output and "Each weight of i.csv is multiplied by 0.5." in output
    assert "of i.csv" not in run()[1]


def test_it_is_not_said_to_be_about_answers_that_no_agent_draws_on(run, tmp_path):
    (tmp_path / "s.csv").write_text("group,low,high\nnorth,4,12\nsouth,50,60\n")
    code, output = run("--survey", "s.csv")
    assert code == 2 and "s.csv: the survey does not count, as each agent has values in a.csv" in output
    code, output = run("--survey", "s.csv", agents=AGENTS.replace("bob,4,12", "bob,,"))
    assert code == 0 and "come from s.csv: 1." in output and "no agent draws on: 'south'." in output


@pytest.mark.parametrize(
    ("table", "old", "new", "code", "saying"),
    [
        (
            "agents",
            "20,north\nbob,4,12",
            "12,north\nbob,4,20",
            1,
            "high 20 there, but low 4 and high 12 in a.csv, line 2",
        ),
        ("agents", "cat,0,", "cat,1e-30,", 1, "agent 'cat' has low 0 and"),
        ("agents", "10,\n", "10,south\n", 1, "has no group there, but the group 'south'"),
        ("agents", "group", "region", 1, "has the group 'north' there, but no group"),
        ("agents", "10,\n", "10,\ndan,1,2,\n", 1, "it lacks agent 'dan' of a.csv, line 5"),
        ("influences", "cat,bob,0.5\n", "", 1, "'cat' influences agent 'bob' by 0.5 there, but by 0 in i.csv"),
        ("influences", "weight\n", "weight\nann,cat,1\n", 1, "'ann' influences agent 'cat' by 0 there, but by 1"),
        ("agents", "10,\n", "10,\nann,4,20,north\n", 2, "a.csv, line 5: agent 'ann' is listed again"),
        ("agents", "cat,0,10", "cat,,", 2, "a.csv, line 4: the agent needs a value"),
        ("agents", "cat,0,10", "cat,10,0", 2, "low is above high"),
        ("agents", "group", "value", 2, "has a value, and a low or a high too"),
        ("agents", "cat,0,10", "cat,$0,€10", 2, "a.csv: the amounts are in several currencies: $ and €"),
        ("agents", "group", "LOW", 2, "the same heading"),
        ("agents", ",", ";", 2, "no column is headed 'id'"),
        ("agents", "cat,0,10", 'cat,0,"1,0"', 2, "line 4, high: '1,0' is not a plain number"),
        ("agents", "cat,0,10", 'cat,0,"1"0', 2, "a.csv, line 4: ',' expected"),
        ("influences", "0.5\ncat", "0,5\ncat", 2, "i.csv, line 4: the row has 4 cells"),
        ("influences", "weight", "trust", 2, "no column is headed 'weight'"),
        ("influences", "cat,bob", "Cat,bob", 2, "line 5: agent 'Cat' is not in a.csv"),
        ("influences", "weight\n", "weight\nann,bob,1\n", 2, "line 3: the pair is listed again with another weight"),
    ],
    ids=lambda value: "",
)
def test_it_names_the_first_difference_or_what_is_not_plain(run, table, old, new, code, saying):
    text = {"agents": AGENTS, "influences": INFLUENCES}[table]
    found, output = run(**{table: text.replace(old, new)})
    assert (found, saying in output, "Verified" in output) == (code, True, False), output


def test_an_agent_that_only_the_certificate_has(run):
    code, output = run(agents=AGENTS.replace("cat,0,10,\n", ""), influences="source,target\nann,bob\n")
    assert code == 1 and "its agent 'cat' is not in a.csv" in output


def test_other_encodings_are_refused(run):
    assert run(agents=AGENTS.encode("utf-16"))[1].startswith("Error: a.csv: this is not UTF-8 text")


@pytest.mark.parametrize("text", ["", ".", "1_000", "٣", "1e99999", "nan", "5%", "1/0", "1 000", "--1", "e5"])
def test_what_is_no_plain_number(text):
    with pytest.raises(InputError, match="not a plain number"):
        exact_number(text, "here")


def test_a_survey_is_compared_as_a_distribution_however_it_is_cut(tmp_path):
    bands = Band(F(0), F(1), F(1, 4)), Band(F(1), F(2), F(1, 2)), Band(F(3), F(3), F(1, 4))
    agents = Agent("ann", F(0), F(3), "north", Distribution("north", bands)), Agent("bob", F(1), F(2), "south", None)

    def compare(survey, customers="id,group\nann,north\nbob,south\n"):
        tables = []
        for name, text in ("i.csv", "source,target\n"), ("a.csv", customers), ("s.csv", survey):
            (tmp_path / name).write_text(text)
            tables.append(read_table(str(tmp_path / name)))
        Evidence(*tables, F(1), False).require_same(Network(agents, (), (), Column((), ())))

    survey = "group,low,high,count\nnorth,0,2,2\nnorth,1,2,1\nnorth,3,3,1\nsouth,1,2,7\n"
    compare(survey)
    for wrong in survey.replace("3,3,1", "3,3,2"), survey.replace("1,2,1", "0,1,1"), survey.replace("1,2,7", "1,3,7"):
        with pytest.raises(Refuted, match="another from the survey"):
            compare(wrong)
    with pytest.raises(Refuted, match="'ann' has a distribution of values there, but low 0 and high 3"):
        compare(survey, "id,group,low,high\nann,north,0,3\nbob,south,,\n")
    with pytest.raises(InputError, match="no answer for an agent with the group 'south'"):
        compare(survey.replace("south", "west"))
    with pytest.raises(InputError, match="counts less than 0"):
        compare(survey + "north,0,1,-1\n")
    with pytest.raises(InputError, match="a count or a share"):
        compare("value,count,share\n1,1,1\n")
