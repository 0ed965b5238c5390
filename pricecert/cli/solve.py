from typing import Annotated

import typer

from pricecert.api.solving import best_price
from pricecert.cli.network import NetworkOptions
from pricecert.cli.options import CertificateFile, CheckOptions, Input, Json, Optimistic, TermsOptions
from pricecert.cli.outcome import check_output, deliver


def run(
    path: Input,
    network: NetworkOptions,
    check: CheckOptions,
    terms: TermsOptions,
    certificate: CertificateFile = None,
    optimistic: Optimistic = False,
    algorithm: Annotated[
        str, typer.Option(metavar="A", help="sweep, or the paper's constrained (1) or recursive (2).")
    ] = "sweep",
    method: Annotated[
        str,
        typer.Option(
            metavar="M",
            help="exact (the whole curve), optimum (only the exact best price), bounds (any size), or auto (by size).",
        ),
    ] = "auto",
    between: Annotated[
        tuple[str, str] | None, typer.Option(metavar="LOW HIGH", help="Consider only the prices in this range.")
    ] = None,
    gap: Annotated[
        str, typer.Option(metavar="G", help="The share of the bound that the recommended price may lose.")
    ] = "1e-6",
    as_json: Json = False,
) -> None:
    """Find the best price, and verify it before showing it."""
    check_output(certificate, path, network.agents)
    asked, instance = terms.read(between), network.load(path)
    with check.checking("Solving") as checking:
        result = best_price(instance, optimistic, algorithm, method, gap, checking, asked)
    result._asked_for_profit = terms.cost is not None
    deliver(result, as_json, certificate)
