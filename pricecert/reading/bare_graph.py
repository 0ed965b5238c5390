"""A network file as a bare graph, for the reduction from vertex cover."""

from dataclasses import replace

from pricecert.reading.agent_check import check_agents, drop_nobody
from pricecert.reading.formats import read_network
from pricecert.reading.options import Options
from pricecert.reading.problems import Problem, naming
from verifier.format.files import PathLike

Graph = tuple[list[str], list[tuple[int, int]]]


def read_any_graph(path: PathLike, options: Options) -> Graph:
    """The vertices' ids, and the edges by position as the file lists them, with self-loops and repeats."""
    network = read_network(path, replace(options, unweighted=True, weight=None, missing=None))
    drop_nobody(network)
    check_agents(network)
    if network.vertex_weights_at and not options.unweighted:
        with naming(network.origin):
            cause = "vertices have weights here, but the reduction counts each vertex as 1; --unweighted ignores them"
            raise Problem(cause, network.vertex_weights_at)
    return list(network.index), list(zip(network.sources, network.targets, strict=True))
