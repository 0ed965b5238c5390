from typing import Annotated

import typer

from pricecert.api.at_price import equilibrium_at
from pricecert.cli.network import NetworkOptions
from pricecert.cli.options import CertificateFile, CheckOptions, Input, Json, Method, Optimistic
from pricecert.cli.outcome import check_output, deliver
from pricecert.reading.values import exact


def run(
    path: Input,
    price: Annotated[str, typer.Option(metavar="P", help="A decimal or a fraction.")],
    network: NetworkOptions,
    check: CheckOptions,
    certificate: CertificateFile = None,
    optimistic: Optimistic = False,
    method: Method = "auto",
    as_json: Json = False,
) -> None:
    """Show who buys at one price. Negative weights are allowed."""
    check_output(certificate, path, network.agents)
    value, instance = exact(price, "--price"), network.load(path)
    with check.checking("Solving") as checking:
        result = equilibrium_at(instance, value, optimistic, method, checking)
    deliver(result, as_json, certificate)
