"""A network file as a bare graph."""

from dataclasses import replace

from pricecert.reading.formats import read_network
from pricecert.reading.options import DEFAULTS, Options
from verifier.files import PathLike


def read_graph(path: PathLike, options: Options = DEFAULTS) -> tuple[list[str], list[tuple[int, int]]]:
    """The vertices' ids, and the edges by position as the file lists them, with self-loops and repeats."""
    network = read_network(path, replace(options, unweighted=True, weight=None, missing=None))
    return list(network.index), list(zip(network.sources, network.targets, strict=True))
