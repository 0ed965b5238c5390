"""Surveys, and distributions in the instance file. Every answer here is synthetic."""

from fractions import Fraction as F

import pytest

from pricecert import InputError, Instance, load
from tests.helpers.read import read, workbook
from tests.helpers.support import SAMPLES

SAMPLE = SAMPLES / "v3" / "instance.json"
GROUPS = "id,segment\na,x\nb,y\n"
POINTS = ((5, 5, F(1, 4)), (10, 10, F(3, 4)))
BANDS = ((0, 5, F(1, 4)), (5, 10, F(3, 4)))


@pytest.fixture
def surveyed(file):
    def run(survey, agents=None, **options):
        survey = file(survey, "survey.csv") if isinstance(survey, str | bytes) else survey
        table = agents and file(agents, "agents.csv")
        return read(file("from,to\na,b\n"), survey=survey, agents=table, **{"valuation": None} | options)

    return run


@pytest.mark.parametrize(
    ("survey", "bands", "answers"),
    [
        ("value\n10\n5\n10\n10\n", POINTS, 4),
        ("10\n5\n10\n10\n", POINTS, 4),
        ("A survey\n\nWillingness to pay (€)\n10,00\n5,00\n10\n10\n", POINTS, 4),
        ("respondent,wtp\n1,$10\n2,$5\n3,$10\n4,$10\n", POINTS, 4),
        ("value,count\n5,2\n10,6\n20,0\n", POINTS, 8),
        ("value;share\n5;25%\n10;0,75\n", POINTS, None),
        ("value,weight\n5,0.5\n10,1.5\n", POINTS, None),
        ("lower,upper,n\n5,10,3\n0,5,1\n", BANDS, 4),
        ("answer,percent\nunder $5,25\n$5 - $10,75\n", BANDS, None),
        ('value,count\n"(0, 5]",1\n5 to 10,3\n', BANDS, 4),
        ('wtp,Number of responses\n"(0,5]",1\n"(5,10]",3\n', BANDS, 4),
        ("WTP,% of respondents\nBetween $0 and $5,25\n$5 to under $10,75\n", BANDS, None),
        ("WTP,Share (%)\n5,25\n10,75\n", POINTS, None),
        ("wtp\nunder 5\n5 to 10\n5 to 10\n5 to 10\n", BANDS, 4),
        ("0 - 5\n5 - 10\n5 - 10\n5 - 10\n", BANDS, 4),
        ("value count\n0-5 100\n5-10 300\n", BANDS, 400),
        ("low,high\n0,10\n5,10\n", BANDS, 2),
        ("value,low,high\n,0,10\n5,,\n", ((0, 5, F(1, 4)), (5, 5, F(1, 2)), (5, 10, F(1, 4))), 2),
        (workbook(answers=[["value", "count"], [5, 1], [10, 3]]), POINTS, 4),
    ],
    ids=range(19),
)
def test_raw_answers_and_histograms(surveyed, survey, bands, answers):
    instance, warnings = surveyed(survey)
    assert (instance.bands(0), instance.bands(1), warnings) == (bands, bands, [])
    assert instance.answer_counts.get("all") == answers


def test_an_agent_has_its_own_values_or_else_its_groups_or_else_the_valuation(surveyed):
    table = "id,low,high,group\na,,,x\nb,1,2,x\nc,,,z\n"
    instance, warnings = surveyed("group,value\nx,5\ny,7\n", table, valuation=(3, 4))
    assert list(map(instance.bands, range(3))) == [((5, 5, 1),), ((1, 2, 1),), ((3, 4, 1),)]
    assert "'z' of agent 'c' has no answers" in warnings[1] and "the answers of 'y'" in warnings[2]


def test_the_survey_may_head_its_groups_as_the_agent_table_does(surveyed):
    instance, warnings = surveyed("region,value\nx,5\ny,7\n", "id,region\na,x\nb,y\n", group="region")
    assert (instance.low, warnings) == ((5, 7), [])


def test_a_survey_may_be_a_frame_or_a_series(surveyed):
    pd = pytest.importorskip("pandas")
    frame = pd.DataFrame({"group": ["x", "x", "y"], "value": [5, 10, 0.1], "count": [1, 3, 1]})
    instance, warnings = surveyed(frame, GROUPS)
    assert (instance.bands(0), instance.bands(1), warnings) == (POINTS, ((F(1, 10), F(1, 10), 1),), [])
    answers = pd.Series([10, 5, 10, 10])
    assert surveyed(answers)[0].bands(0) == surveyed(answers.value_counts())[0].bands(0) == POINTS


@pytest.mark.parametrize(
    ("survey", "table", "said"),
    [
        ("value,count\n5,1\n9,-2\n", None, "line 3: the count is negative"),
        ("value,count\n5,\n", None, "line 2: the count is missing"),
        ("value\n5\n-99\n", None, "line 3: the value is negative"),
        ("value\n5\nno idea\n", None, "line 3: .*'no idea' is not a number"),
        ("low,high\n5,2\n", None, "line 2: the band has low 5 above high 2"),
        ("low,high\n,2\n", None, "line 2: the low is missing"),
        *((f"low,high\n0,5\n5,{end}\n", None, "line 3: .*open-ended") for end in ("", "inf", "NA")),
        *((f"value\n5\n{band}\n", None, "line 3: the band from 50 is open-ended") for band in ("50+", "over $50")),
        ("value\n", None, "has no answers"),
        ("Choices,Responses\n$0-$5,1\n$5-$10,3\n", None, "needs the column 'value'"),
        ("wtp,n (%)\n5,1 (25%)\n10,3 (75%)\n", None, "line 2: the count: .* is not a number"),
        ("5,1\n10,3\n", None, "there is no header"),
        ("group,value\nx,5\n,7\n", GROUPS, "line 3: the group is missing"),
        ("group,value,count\nx,5,1\ny,7,0\n", GROUPS, "line 3: the group 'y' is empty"),
        ("group,value\nx,5\nY,7\n", GROUPS, "the group 'y' of agent 'b' has no answers; .*'x', 'Y'"),
        ("group,value\nx,5\n", None, "by group, but agent 'a' has none"),
    ],
)
def test_a_fault_is_named(surveyed, survey, table, said):
    with pytest.raises(InputError, match=f"survey.csv.*{said}"):
        surveyed(survey, table)


@pytest.mark.parametrize(
    ("survey", "options", "said"),
    [
        ("id,value\n1,5\n2,NA\n", {}, "skipped 1 row with no answer (the first: line 3)"),
        ("id,Q7\n1,5\n2,6\n", {}, "the answers are read from column 'Q7'"),
        ("Price range,Count\n0-5,1\n5-10,3\n", {}, "the answers are read from column 'Price range'"),
        ("wtp,customers\n5,1\n10,3\n", {}, "column 'customers' holds numbers, but is not read"),
        ("n,wtp\n1,5\n2,10\n3,5\n", {}, "if it only numbers the rows"),
        ("value\n5\n20\n998\n999\n", {}, "999 is read as an amount"),
        (",wtp\n0,5\n2,10\n3,5\n", {}, None),
        ("value,share\n5,0.2\n6,0.3\n", {}, "add up to 0.5, and are scaled"),
        ("value\n5\n20\n999\n", {}, "999 is read as an amount; if it stands for no answer"),
        ("value\n5\n", {"survey_top": 9}, "--survey-top changes nothing"),
        ("value\n5\n", {"agents": "id,value\na,1\nb,1\n"}, "--survey changes nothing"),
        ("low,high\n299,499\n499,999\n", {}, None),
        ("n,min,max,mean,sd\n40,2,30,9,4\n", {}, "column 'mean' suggests a summary of answers"),
    ],
)
def test_what_is_assumed_is_said(surveyed, survey, options, said):
    assert [said in warning for warning in surveyed(survey, **options)[1]] == ([True] if said else [])


@pytest.mark.parametrize(
    ("options", "said"),
    [({"survey_top": 4}, "line 2: --survey-top 4 is below"), ({"survey_columns": "worth=1"}, "with the roles 'value'")],
)
def test_a_wrong_option_is_refused(surveyed, options, said):
    with pytest.raises(InputError, match=said):
        surveyed("low,high\n5,\n", **options)


def test_the_limit_on_bands_names_the_survey(surveyed, monkeypatch):
    monkeypatch.setattr("verifier.model.distribution.MAX_BANDS", 2)
    with pytest.raises(InputError, match=r"survey\.csv: .*past the limit of 2"):
        surveyed("value\n1\n2\n3\n")


def test_the_stored_instance_file_opens_whole_and_is_written_as_it_was(cli):
    instance, run = load(SAMPLE), cli("convert", SAMPLE)
    assert instance.bands(0) == ((5, 10, F(1, 4)), (10, 10, F(3, 4))) and instance.distribution(1) is None
    assert Instance.from_dict(instance.to_dict()) == instance
    assert (run.out, run.json) == (SAMPLE.read_text(), instance.to_dict())
    assert "Distribution 'student', for 1 agent: 2 bands, from 5 to 10." in run.err


def test_an_agent_table_replaces_a_distribution(file):
    instance, (warning,) = read(SAMPLE, agents=file("id,low,high\nann,5,10\n"), valuation=None)
    assert not instance.distributions and "replaces the valuation" in warning


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ('"3/4"', '"1/2"', "line 2: the shares of 'student' add up to 0.75, not 1"),
        ('"3/4"', '"-3/4"', "line 2: .*negative share"),
        ('"high": "10", "share": "1/4"', '"high": null, "share": "1/4"', "line 3: a band of 'student' has no high"),
        ('"share": "1/4"', '"count": 1', "line 3: unknown key 'count'"),
        ('"low": "5"', '"low": "x"', "line 3: low: 'x' is not a number"),
        ('"distribution": "student"', '"distribution": "pupil"', "line 6: no distribution is called 'pupil'"),
        ('"id": "bob"', '"id": "bob", "distribution": "student"', "line 7: .*cannot have low and high"),
    ],
)
def test_a_fault_in_an_instance_files_distributions_is_named_with_its_line(file, old, new, said):
    with pytest.raises(InputError, match=said):
        load(file(SAMPLE.read_text().replace(old, new), "n.json"))
