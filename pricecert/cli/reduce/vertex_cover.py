from typing import Annotated, Any

import typer

from pricecert.api.verifying import certify
from pricecert.cli.instance_output import save_instance
from pricecert.cli.network import NetworkOptions, Pair, Text
from pricecert.cli.options import CertificateFile, CheckOptions, Json
from pricecert.cli.outcome import check_output, deliver


def _reading(metavar: str | None, help: str) -> Any:
    return typer.Option(metavar=metavar, help=help, rich_help_panel="Reading the graph")


def run(
    path: Annotated[str, typer.Argument(metavar="GRAPH", help="A DIMACS file, an edge list or a network file.")],
    check: CheckOptions,
    gadget: Annotated[Text, typer.Option(metavar="FILE", help="Save the gadget as an instance file.")] = None,
    certificate: CertificateFile = None,
    unweighted: Annotated[bool, typer.Option("--unweighted", help="Ignore the vertices' weights.")] = False,
    format: Annotated[Text, _reading("F", "As for `solve`.")] = None,
    encoding: Annotated[Text, _reading("NAME", "Of text that is not UTF-8.")] = None,
    header: Annotated[bool | None, _reading(None, "Whether an edge list starts with a header.")] = None,
    ends: Annotated[Pair, _reading("U V", "The columns of an edge's ends.")] = None,
    names: Annotated[Text, _reading("id|label", "What names a graph file's nodes.")] = None,
    relation: Annotated[Text, _reading("NAME", "Which relation to read, or all.")] = None,
    comments: Annotated[bool | None, _reading(None, "Whether # and % start comment lines.")] = None,
    delimiter: Annotated[Text, _reading("D", "comma, semicolon, tab, bar or space.")] = None,
    sheet: Annotated[Text, _reading("NAME", "The sheet of an .xlsx workbook.")] = None,
    as_json: Json = False,
) -> None:
    """Find a minimum vertex cover by pricing the gadget of Theorem 4.3."""
    from algorithms import vertex_cover
    from pricecert.api.vertex_cover import load_graph

    check_output(certificate, path)
    check_output(gadget, path)
    network = NetworkOptions(
        unweighted=unweighted,
        format=format,
        encoding=encoding,
        header=header,
        ends=ends,
        names=names,
        relation=relation,
        comments=comments,
        delimiter=delimiter,
        sheet=sheet,
    )
    graph = load_graph(path, network.reading())
    with check.checking("Solving") as checking:
        instance = vertex_cover.gadget(*graph)
        if gadget is not None:  # first, so that a gadget too hard to price is still saved
            save_instance(instance, gadget)
        result = certify(vertex_cover.certificate(*graph, instance), checking)
    deliver(result, as_json, certificate)
