import networkx as nx
import pytest

import pricecert
from tests.chosen import smallest_cover

UP_TO_FIVE = [graph for graph in nx.graph_atlas_g()[:53] if graph.edges]


@pytest.mark.parametrize("graph", UP_TO_FIVE, ids=lambda graph: graph.name)
def test_the_identity_holds_on_every_graph_with_an_edge_and_up_to_five_vertices(graph):
    figures = pricecert.reduce_vertex_cover(graph).to_dict()
    assert figures["upper_bound_by"] == "search"
    assert figures["agents"] - int(figures["revenue"]) == len(figures["cover"])
    assert len(figures["cover"]) == smallest_cover(len(graph), graph.edges)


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
