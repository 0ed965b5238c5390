from typing import Annotated

import typer

from pricecert.api.verifying import certify
from pricecert.cli.instance_output import save_instance
from pricecert.cli.network import NetworkOptions, Pair, Text
from pricecert.cli.options import CertificateFile, CheckOptions, Json
from pricecert.cli.outcome import check_output, deliver


def run(
    path: Annotated[str, typer.Argument(metavar="GRAPH", help="A DIMACS file, an edge list or a network file.")],
    check: CheckOptions,
    gadget: Annotated[Text, typer.Option(metavar="FILE", help="Save the gadget as an instance file.")] = None,
    certificate: CertificateFile = None,
    format: Annotated[Text, typer.Option(metavar="F", help="If not DIMACS: as for `solve`.")] = None,
    encoding: Annotated[Text, typer.Option(metavar="NAME", help="Of text that is not UTF-8.")] = None,
    header: Annotated[bool | None, typer.Option(help="Whether an edge list starts with a header.")] = None,
    ends: Annotated[Pair, typer.Option(metavar="U V", help="The columns of an edge's ends.")] = None,
    as_json: Json = False,
) -> None:
    """Find a minimum vertex cover by pricing the gadget of Theorem 4.3."""
    from algorithms import vertex_cover
    from pricecert.api.vertex_cover import load_graph

    check_output(certificate, path)
    check_output(gadget, path)
    graph = load_graph(path, NetworkOptions(format=format, encoding=encoding, header=header, ends=ends).reading())
    with check.checking("Solving") as checking:
        if gadget is not None:  # first, so that a gadget too hard to price is still saved
            save_instance(vertex_cover.gadget(*graph), gadget)
        result = certify(vertex_cover.certificate(*graph), checking)
    deliver(result, as_json, certificate)
