"""What other programs write by default is read with no option. Those on PyPI write their own files here."""

import json
from fractions import Fraction as F

import networkx as nx
import pytest

from tests.helpers.read import edges, read, workbook

TIES = [("ann", "bob", 0.5), ("bob", "cy", 0.25), ("ann", "cy", 2.0), ("cy", "dee", 0.1), ("dee", "bob", 1.0)]
NUMBER = {"ann": 0, "bob": 1, "cy": 2, "dee": 3}


def meant(ties, weighed=True, both_ways=False):
    found = {(str(a), str(b)): F(str(weight)) if weighed else 1 for a, b, weight in ties}
    return found | ({(b, a): weight for (a, b), weight in found.items()} if both_ways else {})


def numbered(first):
    return [(NUMBER[a] + first, NUMBER[b] + first, weight) for a, b, weight in TIES]


@pytest.fixture(params=[TIES, numbered(0), numbered(1)], ids=["names", "from 0", "from 1"])
def ties(request):
    return request.param


@pytest.fixture
def path(tmp_path):
    """Its name gives no hint."""
    return tmp_path / "network.txt"


def as_json(layout, **options):
    return lambda graph, path: path.write_text(json.dumps(layout(graph, **options)))


NETWORKX = {  # the writer, whether it keeps weights, and whether it says that a graph is undirected
    "adjlist": (nx.write_adjlist, False, False),
    "multiline": (nx.write_multiline_adjlist, True, False),
    "edgelist": (nx.write_edgelist, True, False),
    "weighted": (nx.write_weighted_edgelist, True, False),
    "node-link": (as_json(nx.node_link_data, edges="edges"), True, True),
    "links": (as_json(nx.node_link_data, edges="links"), True, True),
    "adjacency": (as_json(nx.adjacency_data), True, True),
    "cytoscape": (as_json(nx.cytoscape_data), True, True),
}


@pytest.mark.parametrize("kind", [nx.DiGraph, nx.Graph])
@pytest.mark.parametrize("form", NETWORKX)
def test_networkx(path, ties, form, kind):
    (write, weighed, says), graph = NETWORKX[form], kind()
    graph.add_weighted_edges_from(ties)
    write(graph, path)
    both_ways = kind is nx.Graph
    instance, warnings = read(path, undirected=both_ways and not says)
    assert (edges(instance), warnings) == (meant(ties, weighed, both_ways), [])


@pytest.mark.parametrize("write", [nx.write_graph6, nx.write_sparse6])
def test_networkx_packs_a_graph_into_one_line(path, write):
    write(nx.Graph(tie[:2] for tie in numbered(0)), path)
    assert edges(read(path)[0]) == meant(numbered(0), weighed=False, both_ways=True)


@pytest.mark.parametrize("form", ["ncol", "lgl", "dot", "gml", "leda", "pajek", "graphml", "graphmlz"])
def test_igraph_with_names(path, ties, form):
    named = [(str(a), str(b), weight) for a, b, weight in ties]
    getattr(pytest.importorskip("igraph").Graph.TupleList(named, directed=True, weights=True), f"write_{form}")(
        str(path)
    )
    assert edges(read(path, names="label" if "graphml" in form else None)[0]) == meant(ties)


@pytest.mark.parametrize(("form", "first"), [("edgelist", 0), ("adjacency", 0), ("dot", 0), ("dimacs", 1)])
def test_igraph_with_numbers(path, form, first):
    graph = pytest.importorskip("igraph").Graph([tie[:2] for tie in numbered(0)], directed=True)
    graph.es["capacity"] = 1
    if form != "dimacs":
        del graph.es["capacity"]
    getattr(graph, f"write_{form}")(str(path), *((0, 1) if form == "dimacs" else ()))
    assert edges(read(path)[0]) == meant(numbered(first), weighed=False)


@pytest.mark.parametrize("columns", [None, ["source", "target", "weight"], ["user", "friend", "weight"]], ids=str)
@pytest.mark.parametrize("form", ["csv", "no index", "filtered", "named index", "saved twice", "workbook", "itself"])
def test_pandas(path, ties, columns, form):
    frame = pytest.importorskip("pandas").DataFrame(ties, columns=columns)
    if form == "filtered":
        frame.index = [3, 4, 8, 15, 16]
    elif form == "named index" and columns:
        frame.index.name = "id"
    elif form == "saved twice" and columns:
        frame = frame.reset_index(names="Unnamed: 0")
    if form == "workbook":
        frame.to_excel(path := path.with_suffix(".xlsx"))
    else:
        frame.to_csv(path, index=form != "no index")
    assert edges(read(frame if form == "itself" else path)[0]) == meant(ties)


@pytest.mark.parametrize("orient", ["columns", "records", "split"])
def test_pandas_json(path, orient):
    pytest.importorskip("pandas").DataFrame(TIES, columns=["source", "target", "weight"]).to_json(path, orient=orient)
    assert edges(read(path)[0]) == meant(TIES)


@pytest.mark.parametrize("kind", [float, bool])
def test_a_pandas_matrix(path, ties, kind):
    pytest.importorskip("pandas")
    graph = nx.DiGraph([(a, b, {"weight": weight}) for a, b, weight in ties])
    (frame := nx.to_pandas_adjacency(graph, dtype=kind)).to_csv(path)
    assert edges(read(path)[0]) == edges(read(frame)[0]) == meant(ties, weighed=kind is float)


@pytest.mark.parametrize("header", ["V1 V2 V3", "V1 V2", "from to weight"])
@pytest.mark.parametrize(("delimiter", "corner"), [(",", '"",'), (" ", "")], ids=["write.csv", "write.table"])
@pytest.mark.parametrize("rows", [3, 5])
def test_r(file, ties, header, delimiter, corner, rows):
    lines = [header.split(), *([str(row), *tie[: len(header.split())]] for row, tie in enumerate(ties[:rows], 1))]
    text = corner + "".join(delimiter.join(map(json.dumps, line)) + "\n" for line in lines)
    assert edges(read(file(text))[0]) == meant(ties[:rows], weighed=header != "V1 V2")


BOTH = {("a", "b"): F(1, 2), ("b", "a"): F(1, 2)}
ONE = {("a", "b"): F(1, 2)}
NODEXL = [[None, None, "Visual Properties"], ["Vertex 1", "Vertex 2", "Color", "Opacity", "ID", "Edge Weight"]]
WRITTEN = {
    "Gephi's table": ("Source,Target,Type,Id,Label,timeset,Weight\na,b,Undirected,0,,,0.5\n", BOTH),
    "Gephi's mutual edge": ("Source,Target,Type,Weight\na,b,Mutual,0.5\n", BOTH),
    "Gephi's matrix": (";a;b\na;0;0.5\nb;0;0\n", ONE),
    "GDF": (
        "nodedef> name VARCHAR,label VARCHAR,color VARCHAR\na,\"A, B\",'1,2,3'\nb,\"\",'1,2,3'\n"
        "edgedef> node1,node2,weight DOUBLE,directed BOOLEAN,color VARCHAR\na,b,0.5,false,'0,0,0'\n",
        BOTH,
    ),
    "NodeXL": (workbook(Edges=[*NODEXL, ["a", "b", None, 50, 3, 0.5]], Vertices=[["Vertex"], ["a"]]), ONE),
    "DL matrix": ("dl n=2\nlabels:\na,b\ndata:\n0 0.5\n0 0\n", ONE),
    "DL with labels embedded": ("DL N = 2\nlabels embedded\nData:\na b\na 0 0.5\nb 0 0\n", ONE),
    "DL edges": ("DL n=2\nformat = edgelist1\nlabels embedded:\ndata:\na b 0.5\n", ONE),
    "DL nodes": ("dl n=3, format=nodelist1\ndata:\n1 2 3\n", {("1", "2"): 1, ("1", "3"): 1}),
    "DIMACS": ("c a comment\np edge 3 1\ne 1 2\n", {("1", "2"): 1, ("2", "1"): 1}),
    "DIMACS arcs": ("p sp 2 1\na 1 2 7\n", {("1", "2"): 7}),
    "DOT": ('graph "G" { rankdir=LR; edge [weight=.5] // x\n"a" -- b [color=red] }', BOTH),
    "D3": ('{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 0, "target": 1, "value": 0.5}]}', ONE),
    "R's truth": ('"","a","b"\n"a",FALSE,TRUE\n"b",FALSE,FALSE\n', {("a", "b"): 1}),
}


@pytest.mark.parametrize("form", WRITTEN)
def test_programs_that_are_not_on_pypi(file, form):
    content, ties = WRITTEN[form]
    instance, warnings = read(file(content, "network.txt"))
    assert (edges(instance), warnings) == (ties, [])
