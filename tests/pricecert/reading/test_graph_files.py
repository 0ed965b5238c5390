"""The readers are held against what NetworkX and SciPy write."""

from fractions import Fraction as F

import networkx as nx
import numpy as np
import pytest
from scipy.io import mmwrite
from scipy.sparse import coo_array

from pricecert import InputError, Instance
from tests.helpers.read import agents, edges, read

WRITERS = {"graphml": nx.write_graphml, "gml": nx.write_gml, "gexf": nx.write_gexf, "net": nx.write_pajek}


def graph(kind):
    made = kind()
    made.add_node("007", low="0.1", high="3/2", group="R&D")
    made.add_node("Zoë Li", low="0", high="2", group="x")
    made.add_node("alone", low="1", high="1", group="x")
    made.add_edge("007", "Zoë Li", weight=0.1)
    return made


@pytest.mark.parametrize("packed", ["", ".gz"])
@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph])
@pytest.mark.parametrize("suffix", WRITERS)
def test_what_networkx_writes(tmp_path, suffix, kind, packed):
    WRITERS[suffix](graph(kind), path := str(tmp_path / f"g.{suffix}{packed}"))
    instance, warnings = read(path, valuation=None)
    assert agents(instance) == {"007": (F(1, 10), F(3, 2), "R&D"), "Zoë Li": (0, 2, "x"), "alone": (1, 1, "x")}
    pairs = [("007", "Zoë Li"), ("Zoë Li", "007")][: 1 if kind is nx.DiGraph else 2]
    assert (edges(instance), warnings) == (dict.fromkeys(pairs, F(1, 10)), [])
    assert instance == Instance.from_networkx(graph(kind))


@pytest.mark.parametrize("form", [np.array, coo_array])
@pytest.mark.parametrize("back", [0, 0.1, -0.1], ids=["general", "symmetric", "skew"])
def test_what_scipy_writes(tmp_path, form, back):
    mmwrite(path := tmp_path / "m.mtx", form(np.array([[0, 0.1, 0], [back, 0, 0], [0, 0, 0]])))
    instance, _ = read(path)
    assert instance.ids == ("1", "2", "3")
    assert edges(instance) == {("1", "2"): F(1, 10)} | ({("2", "1"): F(str(back))} if back else {})


def graphml(body, keys='<key id="w" for="edge" attr.name="weight"><default>5</default></key>'):
    return f'<graphml>{keys}\n<graph edgedefault="directed"><node id="a"/><node id="b"/>\n{body}</graph></graphml>'


LONG = "0.12345678901234567890123"


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        (graphml(f'<edge source="a" target="b"><data key="w">{LONG}</data></edge>'), {("a", "b"): F(LONG)}),
        (graphml('<edge source="a" target="b" directed="false"/>'), {("a", "b"): 5, ("b", "a"): 5}),
        (
            f'Creator "x"\ngraph\n[ directed 1 node [ id 1 ] node [ id 2 ] edge [ source 2 target 1 value {LONG} ] ]',
            {("2", "1"): F(LONG)},
        ),
        ("*Vertices 3\n*Arcs\n1 2 3\n*Edges\n2 3\n", {("1", "2"): 3, ("2", "3"): 1, ("3", "2"): 1}),
        ("*Vertices 2\n*Matrix\n0 4\n0 0\n", {("1", "2"): 4}),
        ("*Vertices 3\n*Arcslist\n1 2 3\n", {("1", "2"): 1, ("1", "3"): 1}),
        ("%%MatrixMarket matrix coordinate pattern symmetric\r\n3 3 1\r\n2 1\r\n", {("1", "2"): 1, ("2", "1"): 1}),
    ],
    ids=range(7),
)
def test_the_content_tells_the_format_and_no_digit_is_lost(file, text, meant):
    assert edges(read(file(text, "network.txt"))[0]) == meant


def test_names_chooses_between_ids_and_labels(file):
    path = file('graph [ node [ id 1 label "ann" ] node [ id 2 label "bob" ] ]', "g.gml")
    assert (read(path)[0].ids, read(path, names="id")[0].ids) == (("ann", "bob"), ("1", "2"))


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (graphml('<edge source="a" target="c"/>'), "line 3: an edge names 'c'"),
        (graphml('<node id="a"/>'), "line 3: .*listed twice"),
        (graphml("<hyperedge/>"), "line 3: a hyperedge"),
        (
            graphml('<edge source="a" target="b"/>\n<edge source="a" target="b"><data key="w">1</data></edge>'),
            "line 4: .*--repeats",
        ),
        (graphml("")[:-10], "cut off"),
        ('<!DOCTYPE x [<!ENTITY a "b">]>' + graphml(""), "line 1: .*entities"),
        ("graph [\n node [ id 1 ]\n node [ id 2", "line 3: .*never closed"),
        ("*Vertices 2\n*Arcs\n1 3\n", "line 3: an edge names '3'"),
        ("%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 1\n", "line 2: .*cut off"),
        ("%%MatrixMarket matrix coordinate real general\n2 3 1\n1 2 1\n", "line 2: .*square"),
        ("%%MatrixMarket matrix coordinate real general\n2 2 1\n0 1 1\n", "line 3: an index"),
    ],
    ids=range(11),
)
def test_a_fault_is_named_with_its_line(file, text, said):
    with pytest.raises(InputError, match=f"g.txt.*{said}"):
        read(file(text, "g.txt"))
