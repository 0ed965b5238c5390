import shlex
from dataclasses import asdict, replace
from pathlib import Path
from typing import Annotated, Any

import typer

from pricecert.api.proving import prove_best_price, prove_equilibrium
from pricecert.api.results.kinds import result_of
from pricecert.cli.network import NetworkOptions
from pricecert.cli.options import CheckOptions, Json, Method, Optimistic, TermsOptions
from pricecert.cli.outcome import check_output
from pricecert.cli.terminal import say, say_json, warn
from pricecert.reading.certificates import is_certificate
from pricecert.reading.values import exact
from verifier.check import verify
from verifier.errors import InputError, quote
from verifier.format.certificate import Certificate


def run(
    path: Annotated[
        str, typer.Argument(metavar="INPUT-or-CERT", help="An instance file, a network file or a certificate.")
    ],
    output: Annotated[
        str, typer.Option("--output", "-o", metavar="FILE", help="Ends in .html, .png, .svg, .pdf or .csv.")
    ],
    network: NetworkOptions,
    seller: TermsOptions,
    check: CheckOptions,
    price: Annotated[
        str | None, typer.Option(metavar="P", help="Show who buys at this price, not the whole curve.")
    ] = None,
    optimistic: Optimistic = False,
    method: Method = "auto",
    as_json: Json = False,
) -> None:
    """Write a page, a plot or a table of the verified answer."""
    from pricecert.api.reporting import report_of
    from pricecert.api.reporting.base import MADE_HERE, format_of

    format_of(output)
    check_output(output, path, network.agents)
    value, terms = None if price is None else exact(price, "--price"), seller.read()
    files = {"Input": path} | ({"Agent table": network.agents} if network.agents else {})
    options = _as_typed(
        asdict(network)
        | {"agents": network.agents and Path(network.agents).name}
        | asdict(seller)
        | {"price": price, "optimistic": optimistic, "method": None if method == "auto" else method}
        | {"engine": None if check.engine == CheckOptions.engine else check.engine}
    )
    if is_certificate(path):
        if network != NetworkOptions():
            raise InputError(f"{path}: a certificate holds its own instance; leave the network options out")
        instance = None
    else:
        instance = network.load(path)
    with check.checking("Reporting") as checking:
        if instance is None:
            given, origin = verify(Certificate.open(path), checking), f"read from {quote(Path(path).name)}"
            if method not in ("auto", getattr(result_of(given), "method", None)):
                raise InputError(f"{path}: this certificate is not of the method {quote(method)}")
            asked = {name: getattr(terms, name) for name, text in asdict(seller).items() if text is not None}
            terms = replace(given.certificate.terms, **asked)
        elif value is None:
            given, origin = prove_best_price(instance, optimistic, checking, method=method, terms=terms), MADE_HERE
        else:
            given = prove_equilibrium(instance, value, optimistic, checking, method=method, terms=terms)
            origin, value = MADE_HERE, None
        summary = result_of(given)._summary()
        report = report_of(given, checking, summary, origin=origin, optimistic=optimistic, price=value, terms=terms)
        report.write(output, files, options)
        answer = result_of(report.answer)
        if as_json:
            other = {"other": result_of(report.other).to_dict()} if report.other else {}
            printed = answer.to_dict() | other | report.to_dict() | {"report": output}
    if as_json:
        say_json(printed)
    else:
        say(f"{answer._text()}\nReport: {output}")
    for warning in answer.warnings:
        warn(warning)


def _as_typed(options: dict[str, Any]) -> str:
    """The options that were given, as a command line would repeat them."""
    words: list[str] = []
    for name, value in options.items():
        flag = name.replace("_", "-")
        if value is False:
            words += [f"--no-{flag}"] if getattr(NetworkOptions, name, False) is None else []
        elif value is not None:
            words += [f"--{flag}", *(() if value is True else value if isinstance(value, tuple) else [value])]
    return shlex.join(words)
