"""The reader for each format."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from pricecert.reading.certificates import is_certificate, starts_certificate, stated_instance
from pricecert.reading.graphs.dimacs import read_dimacs
from pricecert.reading.graphs.dot import read_dot
from pricecert.reading.graphs.gdf import read_gdf
from pricecert.reading.graphs.gml import read_gml
from pricecert.reading.graphs.graph6 import read_graph6
from pricecert.reading.graphs.leda import read_leda
from pricecert.reading.graphs.lists import read_adjacency, read_adjacency_table, read_lgl, read_sif
from pricecert.reading.graphs.matrix_market import read_matrix_market
from pricecert.reading.graphs.node_link import is_graph, read_node_link
from pricecert.reading.graphs.pajek import read_pajek
from pricecert.reading.graphs.ucinet import read_dl
from pricecert.reading.graphs.xml_graphs import read_gexf, read_graphml
from pricecert.reading.instance_file import read_layout
from pricecert.reading.network import Network
from pricecert.reading.options import Options, TableSource
from pricecert.reading.problems import Problem, naming
from pricecert.reading.signatures import detect
from pricecert.reading.strict_json import line_of, parse_json
from pricecert.reading.tables.delimited import text_table
from pricecert.reading.tables.edge_header import header_test, named_header, telling_header
from pricecert.reading.tables.edge_list import read_edge_list
from pricecert.reading.tables.frames import frame_table, is_frame, json_table
from pricecert.reading.tables.matrix import find_matrix, read_matrix
from pricecert.reading.tables.opening import binary_table, headed, source_name
from pricecert.reading.tables.plan import MAX_COLUMNS
from pricecert.reading.tables.table import Table
from pricecert.reading.text import decode, read_bytes

_READERS: dict[str, Callable[[str, str, Options], Network]] = {
    "graphml": read_graphml,
    "gexf": read_gexf,
    "gml": read_gml,
    "gdf": read_gdf,
    "pajek": read_pajek,
    "mtx": read_matrix_market,
    "dimacs": read_dimacs,
    "dl": read_dl,
    "adjacency": read_adjacency,
    "lgl": read_lgl,
    "sif": read_sif,
    "dot": read_dot,
    "leda": read_leda,
    "graph6": read_graph6,
}
_TABLES = ("text table", "workbook", "DataFrame", "Parquet or Feather file")
_WITH_NO_ATTRIBUTES = ("mtx", "dimacs", "dl", "graph6")
_SUITED_TO = {  # the options that only some formats have a use for
    "names": ("graphml", "gexf", "gml", "gdf", "dot", "leda", "pajek", "node-link JSON"),
    "ends": _TABLES,
    "split": _TABLES,
    "header": (*_TABLES, "adjacency", "sif"),
    "comments": ("text table", "adjacency", "sif"),
    "delimiter": ("text table", "adjacency", "sif"),
    "sheet": ("workbook",),
    "relation": (*_TABLES, "pajek", "gexf", "sif"),
}


def read_network(source: TableSource, options: Options) -> Network:
    origin = source_name(source)
    with naming(origin):
        if is_frame(source):
            _check_options("DataFrame", options)
            return _read_table(frame_table(source, origin, headed(options), of_edges=True))
        data = b"" if is_certificate(origin) else read_bytes(origin)
        if is_certificate(origin) or starts_certificate(data):
            _check_options("certificate", options)
            network = read_layout(stated_instance(origin, options, data).to_dict(), origin, options)
            network.form = "a certificate's instance"
            return network
        if table := binary_table(data, origin, options, header_test(options)):
            _check_options("workbook" if table.batches is None else "Parquet or Feather file", options)
            return _read_table(table)
        text = decode(data, origin, options)
        del data
        if not text or text.isspace():
            raise Problem("the file is empty")
        form = options.format or detect(text, origin)
        if form == "json":
            return _read_json(text, origin, options)
        _check_options(form if form in _READERS else "text table", options)
        if form in _READERS:
            return _READERS[form](text, origin, options)
        return _read_table(text_table(text, origin, options, header_test(options)))


def _check_options(form: str, options: Options) -> None:
    for name, forms in _SUITED_TO.items():
        if getattr(options, name) is not None and form not in forms:
            raise Problem(f"--{name} has no meaning for this file ({form}); it is for: {', '.join(forms)}")
    if form in _WITH_NO_ATTRIBUTES and options.weight is not None:
        raise Problem(f"this file ({form}) has no column for --weight to name")
    if form in _TABLES[1:] and options.format not in (None, "edges", "matrix", "adjacency"):
        raise Problem(f"this is a {form}, not --format {options.format}")


def _read_json(text: str, origin: str, options: Options) -> Network:
    data, locate = parse_json(text), partial(line_of, text)
    if is_graph(data):
        _check_options("node-link JSON", options)
        return read_node_link(data, origin, options, locate)
    table = json_table(data, origin, replace(options, format="edges"))
    # Only headings tell pandas' columns from a map of each agent's neighbours, which runs the other way.
    if table is not None and table.head and (header_test(options)(table.head[0][1]) or telling_header(table)):
        _check_options("DataFrame", options)
        return _read_table(table)
    _check_options("json", options)
    return read_layout(data, origin, options, locate)


def _read_table(table: Table) -> Network:
    options = table.options
    if not table.head:
        raise Problem("there are no rows" + ("; if names start with #, give --no-comments" * bool(table.remarks)))
    if options.format == "adjacency":
        return read_adjacency_table(table)
    may_have_header = options.format != "matrix" and options.header is not False
    if (header := named_header(table) if may_have_header else None) is None:
        table = table.without_title()
        header = telling_header(table) if may_have_header and table.width <= MAX_COLUMNS else None
    square = None if header or options.format == "edges" else find_matrix(table)
    return read_edge_list(table, header) if square is None else read_matrix(table, square)
