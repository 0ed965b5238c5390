"""Instance files, Python data, and the limits on all input."""

import gzip
from fractions import Fraction as F

import networkx as nx
import numpy as np
import pytest
from scipy.sparse import coo_array, csr_matrix

from pricecert import InputError, Instance, load
from pricecert.reading import text
from tests.helpers.read import agents, edges
from tests.helpers.support import SAMPLES

SAMPLE = SAMPLES / "v1" / "instance.json"


def test_the_stored_instance_file_opens_whole():
    instance = load(SAMPLE)
    assert agents(instance) == {"ann": (0, F(3, 2), "north"), "bob": (F(1, 2), 2, None)}
    assert edges(instance) == {("ann", "bob"): F(1, 10)}
    assert Instance.from_dict(instance.to_dict()) == instance


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ('"weight"', '"wieght"', "line 3: unknown key 'wieght'; did you mean 'weight'"),
        ('"influences"', '"influence"', "line 3: unknown key"),
        ('"high": 2', '"high": 2, "low": 1', "line 2: the key 'low' is repeated"),
        ("0.5", "2.5", "line 2: .*low 2.5 above high 2"),
        ("0.1", "NaN", "line 3: .*not a number"),
        ("0.1", "true", "line 3: weight"),
        (', "weight": 0.1', "", "line 3: the weight is missing"),
        ('"target": "bob"', '"target": "rob"', "line 3: an edge names 'rob'"),
        ('"id": "bob"', '"id": "ann"', "line 2: .*listed twice"),
        (', "low": 0.5, "high": 2', "", "line 2: .*no valuation"),
        ("}]}", "}]", "ends too soon"),
        ('{"agents"', '{"version": 2, "agents"', "only version 1"),
    ],
)
def test_a_fault_in_an_instance_file_is_named_with_its_line(file, old, new, said):
    with pytest.raises(InputError, match=f"n.json.*{said}"):
        load(file(SAMPLE.read_text().replace(old, new), "n.json"))


@pytest.mark.parametrize("form", [list, np.array, coo_array, csr_matrix, lambda rows: np.array(rows, np.float32)])
def test_a_float_in_an_array_means_its_shortest_text(form):
    instance = Instance.from_arrays([0, 0.7], 1, form([[0, 0.1], [0, 0]]), ids=["a", 2], groups=["x", None])
    assert agents(instance) == {"a": (0, 1, "x"), "2": (F(7, 10), 1, None)}
    assert edges(instance) == {("a", "2"): F(1, 10)}


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ((0, 1, [[0, 1]]), "square"),
        (([0], 1, np.zeros((2, 2))), "one for each of the 2 agents"),
        ((0, 1, np.array([[0, np.nan], [0, 0]])), "nan is not a number"),
        ((2, 1, np.zeros((2, 2))), "low 2 above high 1"),
    ],
)
def test_wrong_arrays_are_refused(arguments, said):
    with pytest.raises(InputError, match=said):
        Instance.from_arrays(*arguments)


def test_a_networkx_graph_takes_the_network_options():
    graph = nx.MultiDiGraph([(1, 2, {"trust": 0.1}), (1, 2, {"trust": 0.2})])
    with pytest.raises(InputError, match="--repeats"):
        Instance.from_networkx(graph, valuation=(0, 1), weight="trust")
    instance = Instance.from_networkx(graph, valuation=(0, 1), weight="trust", repeats="sum", scale=2)
    assert edges(instance) == {("1", "2"): F(3, 5)}
    with pytest.raises(InputError, match="listed twice"):
        Instance.from_networkx(nx.Graph([(1, "1")]), valuation=(0, 1))


@pytest.mark.parametrize(
    "content",
    [
        "source,target,weight\na,b,1e999999999\n",
        "source,target,weight\na,b," + "1" * 50_001,
        '{"agents": [{"id": "a", "low": 0, "high": 1e999999999}]}',
        '{"agents": ' + "[" * 100_000,
        "<graphml>" + "<a>" * 100_000,
        "graph [ " + "a [ " * 100_000,
        gzip.compress(bytes(2**22)),
        "%%MatrixMarket matrix coordinate real general\n19000000 19000000 1\n1 2 1\n",
    ],
    ids=range(8),
)
def test_input_past_a_limit_exits_2(file, cli, monkeypatch, content):
    monkeypatch.setattr(text, "MAX_BYTES", 2**21)
    run = cli("convert", file(content), "--valuation", 0, 1)
    assert (run.code, run.out) == (2, "")
    assert "network.csv" in run.err and "limit" in run.err


def test_a_line_just_past_the_limit_is_refused():
    assert len(list(text.numbered_lines("a\n" + "b" * text.MAX_TABLE_LINE))) == 2
    with pytest.raises(InputError, match="line is longer than the limit"):
        list(text.numbered_lines("a\n" + "b" * (text.MAX_TABLE_LINE + 1)))


@pytest.mark.parametrize(("name", "warned"), [("back.csv", True), ("back.graphml.gz", True), ("back.json.gz", False)])
def test_convert_says_that_it_writes_json_whatever_the_name(cli, tmp_path, name, warned):
    run = cli("convert", SAMPLE, "-o", tmp_path / name)
    assert ("an instance file is JSON" in run.err) == warned and load(tmp_path / name) == load(SAMPLE)
