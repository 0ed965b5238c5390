"""graph6 and sparse6, which pack an undirected graph into one line. They hold no numbers, so NetworkX reads them."""

import re

from pricecert.reading.network import Network
from pricecert.reading.options import Options
from pricecert.reading.problems import Problem

# A line that starts with ~~ declares over 258,047 vertices.
_LINE = re.compile(r"(?:>>(?:graph|sparse)6<<)?(:?(?!~~)[?-~]+)")


def read_graph6(text: str, origin: str, options: Options) -> Network:
    import networkx

    if not (line := _LINE.fullmatch(text.strip())):
        raise Problem("expected one graph in graph6 or sparse6, with at most 258,047 vertices")
    try:
        graph = (networkx.from_sparse6_bytes if line[1][0] == ":" else networkx.from_graph6_bytes)(line[1].encode())
    except (networkx.NetworkXError, ValueError, IndexError):
        raise Problem("not valid graph6 or sparse6; is the file cut off?") from None
    network = Network(origin, "sparse6" if line[1][0] == ":" else "graph6", options)
    network.add_numbered_agents(len(graph), 0, 1)
    for source, target in graph.edges():
        network.add_edge(source, target, "1", 1, both_ways=True)
    return network
