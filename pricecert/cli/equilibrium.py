from typing import Annotated

import typer

from pricecert.api.at_price import equilibrium_at
from pricecert.cli.network import NetworkOptions
from pricecert.cli.options import CertificateFile, CheckOptions, Input, Json, Method, Optimistic, TermsOptions
from pricecert.cli.outcome import check_output, deliver
from pricecert.reading.values import exact, share


def run(
    path: Input,
    price: Annotated[str, typer.Option(metavar="P", help="A decimal or a fraction.")],
    network: NetworkOptions,
    check: CheckOptions,
    terms: TermsOptions,
    certificate: CertificateFile = None,
    optimistic: Optimistic = False,
    method: Method = "auto",
    gap: Annotated[str, typer.Option(metavar="G", help="How wide the intervals of the bounds method may be.")] = "1e-6",
    as_json: Json = False,
) -> None:
    """Show who buys at one price. Negative weights are allowed."""
    check_output(certificate, path, network.agents)
    value, width, asked = exact(price, "--price"), share(gap, "the gap"), terms.read()
    instance = network.load(path)
    with check.checking("Solving") as checking:
        result = equilibrium_at(instance, value, optimistic, method, checking, width, asked)
    result._asked_for_profit = terms.cost is not None
    deliver(result, as_json, certificate)
