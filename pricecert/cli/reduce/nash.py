from typing import Annotated

import typer

from pricecert.api.verifying import certify
from pricecert.cli.instance_output import save_instance
from pricecert.cli.network import NetworkOptions, Text
from pricecert.cli.options import CertificateFile, CheckOptions, Json
from pricecert.cli.outcome import check_output, deliver
from pricecert.reading.values import exact


def run(
    path: Annotated[str, typer.Argument(metavar="GAME", help='A Gambit .nfg file, or JSON with "A" and "B".')],
    check: CheckOptions,
    delta: Annotated[
        Text, typer.Option(metavar="D", help="Regret is at most D times the payoffs' range. By default 0.001 or less.")
    ] = None,
    gadget: Annotated[Text, typer.Option(metavar="FILE", help="Save the gadget as an instance file.")] = None,
    certificate: CertificateFile = None,
    encoding: Annotated[Text, typer.Option(metavar="NAME", help="Of text that is not UTF-8.")] = None,
    as_json: Json = False,
) -> None:
    """Find an approximate Nash equilibrium by solving the gadget of Theorem 4.1."""
    from algorithms import nash
    from pricecert.reading.games import read_game

    check_output(certificate, path)
    check_output(gadget, path)
    value = None if delta is None else exact(delta, "--delta")
    game, proof = read_game(path, NetworkOptions(encoding=encoding).reading()), None
    with check.checking("Solving") as checking:
        try:
            proof = nash.certificate(game, value)
        finally:
            if gadget is not None:  # a gadget too hard to solve is saved too
                first = nash.FIRST_DELTA if value is None else value
                save_instance(proof.stated if proof else nash.gadget_of(game, first), gadget)
        result = certify(proof, checking)
    deliver(result, as_json, certificate)
