from typing import Annotated

import typer

from pricecert.api.solving import best_price
from pricecert.cli.network import NetworkOptions
from pricecert.cli.options import CertificateFile, CheckOptions, Input, Json, Method, Optimistic
from pricecert.cli.outcome import check_output, deliver


def run(
    path: Input,
    network: NetworkOptions,
    check: CheckOptions,
    certificate: CertificateFile = None,
    optimistic: Optimistic = False,
    algorithm: Annotated[
        str, typer.Option(metavar="A", help="sweep, or the paper's constrained (1) or recursive (2).")
    ] = "sweep",
    method: Method = "auto",
    gap: Annotated[
        str, typer.Option(metavar="G", help="The share of the bound that the recommended price may lose.")
    ] = "1e-6",
    as_json: Json = False,
) -> None:
    """Find the best price, and verify it before showing it."""
    check_output(certificate, path, network.agents)
    instance = network.load(path)
    with check.checking("Solving") as checking:
        result = best_price(instance, optimistic, algorithm, method, gap, checking)
    deliver(result, as_json, certificate)
