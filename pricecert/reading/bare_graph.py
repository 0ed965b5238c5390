"""A network file as a bare graph, for the reduction from vertex cover."""

from dataclasses import replace

from pricecert.reading.formats import read_network
from pricecert.reading.graphs.dimacs import Graph as Graph
from pricecert.reading.graphs.dimacs import is_dimacs, read_dimacs
from pricecert.reading.options import Options
from pricecert.reading.problems import naming
from pricecert.reading.tables.workbook import is_workbook
from pricecert.reading.text import decode, file_name, read_bytes
from verifier.files import PathLike


def read_any_graph(path: PathLike, options: Options) -> Graph:
    """The vertices' ids, and the edges by position as the file lists them, with self-loops and repeats."""
    with naming(file_name(path)):
        if options.format is None and not is_workbook(data := read_bytes(path)):
            text = decode(data, path, replace(options, warn=lambda message: None))
            if is_dimacs(text):
                return read_dimacs(text, path, options)
    network = read_network(path, replace(options, unweighted=True, weight=None, missing=None))
    return list(network.index), list(zip(network.sources, network.targets, strict=True))
