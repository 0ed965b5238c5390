"""Solve another problem through one of the paper's pricing gadgets."""

from dataclasses import replace
from typing import Annotated

import typer

from pricecert.api.subjects import load_game
from pricecert.api.verifying import certify
from pricecert.cli.instance_output import save_instance
from pricecert.cli.network import NetworkOptions, Text
from pricecert.cli.options import CertificateFile, CheckOptions, Json
from pricecert.cli.outcome import check_outputs, deliver
from pricecert.reading.values import exact

GadgetFile = Annotated[Text, typer.Option("--gadget", metavar="FILE", help="Save the gadget as an instance file.")]
GameOptions = Annotated[NetworkOptions, "encoding"]
GraphOptions = Annotated[
    NetworkOptions, "format", "encoding", "header", "ends", "names", "relation", "comments", "delimiter", "sheet"
]


def nash_command(
    path: Annotated[str, typer.Argument(metavar="GAME", help='A Gambit .nfg file, or JSON with "A" and "B".')],
    check: CheckOptions,
    network: GameOptions,
    delta: Annotated[
        Text, typer.Option(metavar="D", help="Regret is at most D times the payoffs' range. By default 0.001 or less.")
    ] = None,
    gadget: GadgetFile = None,
    certificate: CertificateFile = None,
    as_json: Json = False,
) -> None:
    """Find an approximate Nash equilibrium by solving the gadget of Theorem 4.1."""
    from algorithms import nash

    check_outputs([certificate, gadget], path)
    value = None if delta is None else exact(delta, "--delta")
    game, proof = load_game(path, network.reading()), None
    with check.checking("Solving") as checking:
        try:
            proof = nash.certificate(game, value)
        finally:
            if gadget is not None:  # a gadget too hard to solve is saved too
                first = nash.FIRST_DELTA if value is None else value
                save_instance(proof.stated if proof else nash.gadget_of(game, first), gadget)
        result = certify(proof, checking)
    deliver(result, as_json, certificate)


def vertex_cover_command(
    path: Annotated[str, typer.Argument(metavar="GRAPH", help="A DIMACS file, an edge list or a network file.")],
    check: CheckOptions,
    network: GraphOptions,
    unweighted: Annotated[bool, typer.Option("--unweighted", help="Ignore the vertices' weights.")] = False,
    gadget: GadgetFile = None,
    certificate: CertificateFile = None,
    as_json: Json = False,
) -> None:
    """Find a minimum vertex cover by pricing the gadget of Theorem 4.3."""
    from algorithms import vertex_cover
    from pricecert.api.reductions import graph_to_cover

    check_outputs([certificate, gadget], path)
    graph = graph_to_cover(path, replace(network, unweighted=unweighted).reading())
    with check.checking("Solving") as checking:
        instance = vertex_cover.gadget(*graph)
        if gadget is not None:  # first, so that a gadget too hard to price is still saved
            save_instance(instance, gadget)
        result = certify(vertex_cover.certificate(*graph, instance), checking)
    deliver(result, as_json, certificate)


SUBCOMMANDS = {
    "nash": (nash_command, "reduce nash game.nfg"),
    "vertex-cover": (vertex_cover_command, "reduce vertex-cover graph.col"),
}
