"""Which format a file has, and the reader for it."""

import re
from collections.abc import Callable
from pathlib import PurePath

from pricecert.reading.graphs.gml import read_gml
from pricecert.reading.graphs.matrix_market import read_matrix_market
from pricecert.reading.graphs.pajek import read_pajek
from pricecert.reading.graphs.xml_graphs import read_gexf, read_graphml
from pricecert.reading.instance_file import read_instance_file
from pricecert.reading.network import Network
from pricecert.reading.options import Options
from pricecert.reading.problems import Problem, naming
from pricecert.reading.tables.delimited import text_table
from pricecert.reading.tables.edge_list import header_test, read_edge_list
from pricecert.reading.tables.matrix import find_matrix, read_matrix
from pricecert.reading.tables.table import Table
from pricecert.reading.tables.workbook import is_workbook, workbook_table
from pricecert.reading.text import decode, file_name, read_bytes
from verifier.files import PathLike

_READERS: dict[str, Callable[[str, str, Options], Network]] = {
    "json": read_instance_file,
    "graphml": read_graphml,
    "gexf": read_gexf,
    "gml": read_gml,
    "pajek": read_pajek,
    "mtx": read_matrix_market,
}
_SIGNATURES = {
    "json": r'\s*(\{\s*["}]|\[\s*[\[{])',
    "graphml": r"\s*(?=<[?!]|<(\w+:)?graphml).*?<(\w+:)?graphml\b",
    "gexf": r"\s*(?=<[?!]|<gexf).*?<gexf\b",
    "mtx": r"\s*%%?MatrixMarket",
    "pajek": r"(\s*+[%#][^\n]*+)*+\s*+\*(vertices|network)\b",
    "gml": r'(\s*+(#[^\n]*+|(creator|version)\s++("[^"]*+"|\S++)))*+\s*+graph\s*+\[',
}
_SUFFIXES = {".json": "json", ".graphml": "graphml", ".gexf": "gexf", ".mtx": "mtx", ".gml": "gml"}
_NOT_READ = {".adjlist": "an adjacency list", ".dot": "DOT", ".gv": "DOT"}  # they could pass for edge lists
_SUITED_TO = {  # the options that only some formats have a use for
    "names": ("graphml", "gexf", "gml", "pajek"),
    "ends": ("text table", "workbook"),
    "header": ("text table", "workbook"),
    "comments": ("text table",),
    "delimiter": ("text table",),
    "sheet": ("workbook",),
}


def read_network(path: PathLike, options: Options) -> Network:
    origin = file_name(path)
    with naming(origin):
        data = read_bytes(path)
        if is_workbook(data):
            _check_options("workbook", options)
            return _read_table(workbook_table(data, origin, options, header_test(options)))
        text = decode(data, origin, options)
        del data
        if not text or text.isspace():
            raise Problem("the file is empty")
        form = options.format or _detect(text, origin)
        _check_options(form if form in _READERS else "text table", options)
        if form in _READERS:
            return _READERS[form](text, origin, options)
        return _read_table(text_table(text, origin, options, header_test(options)))


def _detect(text: str, origin: str) -> str | None:
    """By the way the text starts, or else by its name; None for a table."""
    start = text[:65_536]
    for form, signature in _SIGNATURES.items():
        if re.match(signature, start, re.IGNORECASE | re.DOTALL):
            return form
    if re.match(r"\s*<(\?xml|!doctype|html)", start, re.IGNORECASE):
        raise Problem("this is XML or HTML, but neither GraphML nor GEXF")
    suffix = PurePath(origin.lower().removesuffix(".gz")).suffix
    if suffix in _NOT_READ:
        raise Problem(f"{_NOT_READ[suffix]} is not read; save an edge list or GraphML, or give --format edges")
    return _SUFFIXES.get(suffix)


def _check_options(form: str, options: Options) -> None:
    for name, forms in _SUITED_TO.items():
        if getattr(options, name) is not None and form not in forms:
            raise Problem(f"--{name} has no meaning for this file ({form}); it is for: {', '.join(forms)}")
    if form == "workbook" and options.format in _READERS:
        raise Problem(f"this is a workbook, not --format {options.format}")


def _read_table(table: Table) -> Network:
    options = table.options
    if not table.head:
        raise Problem("there are no rows" + ("; if names start with #, give --no-comments" * bool(table.remarks)))
    may_have_header = options.format != "matrix" and options.header is not False
    header = table.find_header(header_test(options)) if may_have_header else None
    if header is None:
        table = table.without_title()
    square = None if header or options.format == "edges" else find_matrix(table)
    return read_edge_list(table, header) if square is None else read_matrix(table, square)
