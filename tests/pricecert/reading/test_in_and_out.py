"""DataFrames and certificates as input, and an instance as arrays, a graph or DataFrames."""

import gzip
import os
from fractions import Fraction as F

import networkx as nx
import numpy as np
import pytest

import pricecert
from pricecert import InputError, Instance, load
from tests.helpers.read import agents, edges, read
from tests.helpers.support import SAMPLES
from verifier.format.certificate import Certificate

INSTANCE = SAMPLES / "v1" / "instance.json"
CERTIFICATES = sorted(SAMPLES.rglob("*.cert*"))


@pytest.fixture
def pd():
    return pytest.importorskip("pandas")


def test_a_frame_loses_no_digit_and_a_whole_float_is_a_whole_id(pd):
    ties = pd.DataFrame({"from": [2**60 + 1, 7], "to": [7.0, 8.0], "weight": np.array([0.1, 0.7], np.float32)})
    people = pd.DataFrame(
        {"low": [0, F(1, 3), "0.1"], "high": 1, "group": ["x", None, np.nan]}, index=[8, 7, 2**60 + 1]
    )
    instance, _ = read(ties, agents=people, valuation=None)
    assert edges(instance) == {(str(2**60 + 1), "7"): F(1, 10), ("7", "8"): F(7, 10)}
    assert list(agents(instance).values()) == [(0, 1, "x"), (F(1, 3), 1, None), (F(1, 10), 1, None)]


@pytest.mark.parametrize(
    ("columns", "said"),
    [
        ({"source": ["a", "b"], "target": ["b", "c"], "weight": [1, None]}, "DataFrame, line 3: .*--missing"),
        ({"source": ["a"], "target": [None]}, "line 2: the target is missing"),
        ({"source": ["a"], "target": ["b"], "trust": [1]}, "numbers under 'trust'"),
        ({"source": ["a"], "target": ["b"], "weight": [np.datetime64("2020-01-01")]}, "a date"),
    ],
)
def test_a_frame_is_held_to_the_rules_for_files(pd, columns, said):
    with pytest.raises(InputError, match=said):
        Instance.from_pandas(pd.DataFrame(columns), valuation=(0, 1))


def test_the_index_that_numbers_a_frames_rows_is_not_a_column(pd):
    assert edges(read(pd.DataFrame({"a": [5], "b": [6], "c": [2]}), ends=("2", "1"), weight="3")[0]) == {("6", "5"): 2}
    assert edges(read(pd.DataFrame([[2, 5, 6]]), ends=("1", "2"), weight="0")[0]) == {("5", "6"): 2}
    assert edges(read(pd.DataFrame([[0, 0.5], [0, 0]], columns=["a", "b"]))[0]) == {("a", "b"): F(1, 2)}


def test_a_series_gives_each_node_of_a_graph_one_value(pd):
    instance = Instance.from_networkx(nx.path_graph(2), agents=pd.Series([2, 0.5]))
    assert agents(instance) == {"0": (2, 2, None), "1": (F(1, 2), F(1, 2), None)}


@pytest.mark.parametrize(
    ("table", "options"),
    [
        ("person,value\na,2\nb,3\n", {}),
        ("a,2\nb,3\n", {}),
        ("city,person,low,high\nx,a,2,2\ny,b,3,3\n", {}),
        (",person,valuation\n0,a,2\n1,b,3\n", {}),
        ('"low" "high"\n"a" 2 2\n"b" 3 3\n', {}),
        ("id,handle,low,high\n1,a,2,2\n2,b,3,3\n", {"agent_id": "handle"}),
    ],
)
def test_an_agent_table_may_name_its_ids_otherwise_or_give_one_value(file, table, options):
    instance, _ = read(file("from,to\na,b\n"), agents=file(table, "agents.csv"), valuation=None, **options)
    assert agents(instance) == {"a": (2, 2, None), "b": (3, 3, None)}


def test_a_doubtful_column_of_ids_must_be_named(file):
    with pytest.raises(InputError, match="--agent-id"):
        read(file("from,to\na,b\n"), agents=file("one,other,low,high\na,b,0,1\nb,a,0,2\n", "agents.csv"))


def test_an_instance_comes_back_from_arrays_a_graph_and_frames(pd):
    instance = load(INSTANCE)
    assert instance.to_arrays().weights.toarray().tolist() == [[0, 0.1], [0, 0]]
    assert Instance.from_arrays(*instance.to_arrays(), ids=instance.ids, groups=instance.groups) == instance
    assert Instance.from_networkx(instance.to_networkx()) == instance
    assert instance.to_frame().to_dict("records") == [{"source": "ann", "target": "bob", "weight": 0.1}]
    assert Instance.from_pandas(instance.to_frame(), instance.to_frame("agents")) == instance
    thirds = load(INSTANCE, scale="1/3")
    assert Instance.from_networkx(thirds.to_networkx(exact=True)) == thirds


@pytest.mark.filterwarnings("ignore:.*that the network lacks")
def test_an_instance_with_no_influence_comes_back_too(pd):
    alone = Instance.from_arrays(0, 1, [[0]])
    assert Instance.from_arrays(*alone.to_arrays()) == Instance.from_pandas(alone.to_frame(), alone.to_frame("agents"))


@pytest.mark.parametrize("path", CERTIFICATES, ids=lambda path: f"{path.parent.name}/{path.name}")
@pytest.mark.filterwarnings("ignore:.*only the certificate's instance is read")
def test_a_certificate_of_any_kind_stands_for_its_instance(path):
    assert load(path) == Certificate.open(path).stated


@pytest.fixture
def proof(tmp_path):
    pricecert.solve(load(INSTANCE)).save(path := tmp_path / "proof.txt")
    return path


def test_convert_extracts_the_instance_whatever_the_file_is_called(proof, file, cli):
    packed = file(gzip.compress(proof.read_bytes()), "packed")
    assert cli("convert", packed).out == cli("convert", INSTANCE).out
    assert load(packed, scale=2) == load(INSTANCE, scale=2)


@pytest.mark.skipif(not os.path.isdir("/dev/fd"), reason="needs a name for a pipe")
def test_a_certificate_may_come_through_a_pipe(proof):
    out, into = os.pipe()
    with open(out, "rb"):
        with open(into, "wb") as pipe:
            pipe.write(proof.read_bytes())
        assert load(f"/dev/fd/{out}") == load(INSTANCE)


def test_a_certificate_that_ends_inside_its_instance_is_bad_input(proof, file, cli):
    run = cli("solve", file(proof.read_text().partition("\n")[0] + "\n"))
    assert run.code == 2 and "ends inside its instance" in run.err


def test_a_narrow_float_is_the_same_id_as_its_integer(pd):
    ties = pd.DataFrame({"from": [2000001, 5], "to": np.array([5, 2000001], np.float32)})
    assert read(ties)[0].ids == ("2000001", "5")
    assert "may have lost digits" in read(ties.assign(to=np.array([5, 123456789], np.float32)))[1][0]
