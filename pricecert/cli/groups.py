from typing import Annotated

import typer

from pricecert.api.grouping import Request
from pricecert.cli.network import NetworkOptions
from pricecert.cli.options import CertificateFile, CheckOptions, Cost, Input, Json, Method, Optimistic
from pricecert.cli.outcome import check_output, deliver
from pricecert.reading.values import Number
from verifier.errors import InputError, quote


def run(
    path: Input,
    network: NetworkOptions,
    check: CheckOptions,
    prices: Annotated[
        list[str] | None, typer.Option(metavar="G=P", help="Who buys at these prices. Once for each group.")
    ] = None,
    offsets: Annotated[
        list[str] | None, typer.Option(metavar="G=D", help="The best prices D + t. Once for each group.")
    ] = None,
    ratios: Annotated[
        list[str] | None, typer.Option(metavar="G=R", help="The best prices R * t. Once for each group.")
    ] = None,
    epsilon: Annotated[
        str | None, typer.Option(metavar="E", help="Any prices that earn at least 1 - E of the best.")
    ] = None,
    choose: Annotated[int | None, typer.Option(metavar="K", help="Also choose who is in which of K groups.")] = None,
    certificate: CertificateFile = None,
    optimistic: Optimistic = False,
    method: Method = "auto",
    gap: Annotated[
        str, typer.Option(metavar="G", help="The accuracy of everything but --epsilon and --choose.")
    ] = "1e-6",
    cost: Cost = None,
    as_json: Json = False,
) -> None:
    """Charge each group of agents its own price."""
    check_output(certificate, path, network.agents)
    words = {"prices": prices, "offsets": offsets, "ratios": ratios}
    request = Request.read({name: _pairs(f"--{name}", words[name]) for name in words}, epsilon, choose, gap, cost)
    instance = network.load(path)
    with check.checking("Solving") as checking:
        result = request.answer(instance, optimistic, method, checking)
    deliver(result, as_json, certificate)


def _pairs(option: str, words: list[str] | None) -> dict[str, Number] | None:
    pairs: dict[str, Number] = {}
    for word in words or ():
        # A group's name may hold "="; a number cannot.
        group, equals, number = word.rpartition("=")
        if not equals:
            raise InputError(f"{option} takes GROUP=NUMBER, once for each group, not {quote(word)}")
        if group in pairs:
            raise InputError(f"{option} names the group {quote(group)} twice")
        pairs[group] = number
    return pairs or None
