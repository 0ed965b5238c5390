import os

import networkx as nx
import pytest

import pricecert
from algorithms import vertex_cover
from pricecert.api.subjects import require_graph
from tests.helpers.chosen import smallest_cover

UP_TO_FIVE = [graph for graph in nx.graph_atlas_g()[:53] if graph.edges]


@pytest.mark.parametrize("graph", UP_TO_FIVE, ids=lambda graph: graph.name)
def test_the_identity_holds_on_every_graph_with_an_edge_and_up_to_five_vertices(graph):
    figures = pricecert.reduce_vertex_cover(graph).to_dict()
    assert figures["upper_bound_by"] == "search"
    assert figures["agents"] - int(figures["revenue"]) == len(figures["cover"])
    assert len(figures["cover"]) == smallest_cover(len(graph), graph.edges)


@pytest.fixture
def pipe():
    if not os.path.isdir("/dev/fd"):
        pytest.skip("pipes have no names here")
    reading, writing = os.pipe()

    def holding(text):
        with open(writing, "w") as file:
            file.write(text)
        return f"/dev/fd/{reading}"

    yield holding
    os.close(reading)


@pytest.mark.parametrize("text", ["p edge 3 2\ne 1 2\ne 2 3\n", "a 2\n2 c\n"])
def test_any_graph_comes_through_a_pipe(pipe, text):
    assert pricecert.reduce_vertex_cover(pipe(text)).cover == ["2"]


def test_the_weights_of_vertices_are_ignored_only_on_request(cli, tmp_path):
    (graph := tmp_path / "weighted.clq").write_text("p edge 3 2\nn 1 1\nn 2 5\nn 3 2\ne 1 2\ne 2 3\n")
    assert "--unweighted" in cli("reduce", "vertex-cover", graph).err
    assert cli("reduce", "vertex-cover", graph, "--unweighted", "--json").json["cover"] == ["2"]
    assert pricecert.reduce_vertex_cover(graph, unweighted=True).cover == ["2"]


def test_a_certificate_is_bound_to_its_graph_whatever_the_order(pipe):
    certificate = vertex_cover.certificate("abc", [(0, 1), (1, 2)])
    assert require_graph(certificate, pipe("c b\nb a\n")) == "graph"
    assert require_graph(certificate, certificate.stated) == "instance"
    for saying, other in ("edge between 'a' and 'c'", nx.cycle_graph("abc")), ("vertex 'd'", nx.path_graph("abcd")):
        with pytest.raises(pricecert.Refuted, match=saying):
            require_graph(certificate, other)


def test_a_larger_graph_leans_on_the_theorem_and_says_so():
    result = pricecert.reduce_vertex_cover(nx.circulant_graph(13, [1, 3, 4]))
    assert len(result.cover) == 10 and "Theorem 4.3" in str(result)


@pytest.mark.parametrize(
    ("text", "cover"),
    [
        ("c twice, and 4 is isolated\r\np edge 4 4\r\ne 1 2\r\ne 2 1\r\ne 2 3\r\ne 3 2\r\n", ["2"]),
        ("p edge 3 2\ne 1 1\ne 3 3\n", ["1", "3"]),
        ("p edge 2 0\n", []),
        ("from,to,weight\nann,007,0\n007,7,-1\n007,ann,5\n", ["007"]),
    ],
)
def test_the_command_saves_a_gadget_that_its_certificate_is_about(cli, tmp_path, text, cover):
    (graph := tmp_path / "graph.txt").write_bytes(text.encode())
    gadget, proof = tmp_path / "gadget.json", tmp_path / "cover.cert"
    run = cli("reduce", "vertex-cover", graph, "--gadget", gadget, "--certificate", proof, "--engine", "all", "--json")
    assert run.json["cover"] == cover and int(run.json["revenue"]) == run.json["agents"] - len(cover)
    assert cli("verify", proof, "--instance", gadget, "--json").json["cover"] == cover


@pytest.mark.parametrize(
    ("text", "code", "said"),
    [
        ("p edge 2 1\ne 1 3\n", 2, "line 2: a vertex must be a whole number from 1 to 2"),
        ("p edge 3 3\ne 1 2\n", 2, "line 1: the problem line promises 3 edges"),
        ("e 1 2\ne 2 3\n", 2, "line 1: a DIMACS graph starts with"),
        ("p edge 151 0\n", 3, "the limit is 150 vertices"),
    ],
)
def test_a_faulty_or_too_large_graph_is_refused(cli, tmp_path, text, code, said):
    (graph := tmp_path / "graph.col").write_text(text)
    run = cli("reduce", "vertex-cover", graph)
    assert run.code == code and said in " ".join((run.out + run.err).split())
