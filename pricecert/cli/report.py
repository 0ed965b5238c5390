import gzip
import re
import zlib
from pathlib import Path
from typing import Annotated

import typer

from pricecert.api.at_price import equilibrium_at
from pricecert.api.solving import best_price
from pricecert.api.verifying import verify_file
from pricecert.cli.network import NetworkOptions
from pricecert.cli.options import CheckOptions, Json, Method, Optimistic
from pricecert.cli.outcome import check_output
from pricecert.cli.terminal import say, say_json
from pricecert.reading.values import exact
from verifier.errors import InputError, quote

_HEADER_MARK = re.compile(rb'\s*\{.*"format"\s*:\s*"pricecert"')
_SNIFFED_BYTES = 2**20


def run(
    path: Annotated[
        str, typer.Argument(metavar="INPUT-or-CERT", help="An instance file, a network file or a certificate.")
    ],
    output: Annotated[
        str, typer.Option("--output", "-o", metavar="FILE", help="Ends in .html, .png, .svg, .pdf or .csv.")
    ],
    network: NetworkOptions,
    check: CheckOptions,
    price: Annotated[
        str | None, typer.Option(metavar="P", help="Show who buys at this price, not the whole curve.")
    ] = None,
    optimistic: Optimistic = False,
    method: Method = "auto",
    as_json: Json = False,
) -> None:
    """Write a page, a plot or a table of the verified answer."""
    from pricecert.report.output import format_of, view_of, write

    format_of(output)
    check_output(output, path, network.agents)
    value, name = None if price is None else exact(price, "--price"), Path(path).name
    if _is_certificate(path):
        if network != NetworkOptions():
            raise InputError(f"{path}: a certificate holds its own instance; leave the network options out")
        instance = None
    else:
        instance = network.load(path)
    with check.checking("Reporting") as checking:
        if instance is None:
            result = verify_file(path, checking)
            if method not in ("auto", getattr(result, "method", None)):
                raise InputError(f"{path}: this certificate is not of the method {quote(method)}")
            view = view_of(result, checking, f"read from {quote(name)}", optimistic, value)
        elif value is None:
            view = view_of(best_price(instance, optimistic, "sweep", method, "1e-6", checking), checking)
        else:
            view = view_of(equilibrium_at(instance, value, optimistic, method, checking), checking)
        write(view, output, name)
        printed = view.to_dict() | {"report": output} if as_json else None
    if printed:
        say_json(printed)
    else:
        say(f"{view.answer}\nReport: {output}")


def _is_certificate(path: str) -> bool:
    """By its first line, or by its name, so that a damaged one is still refused as a certificate."""
    if path.lower().endswith((".cert", ".cert.gz")):
        return True
    if not Path(path).is_file():  # a pipe can be read only once
        return False
    try:
        with open(path, "rb") as raw:
            file = gzip.GzipFile(fileobj=raw) if raw.peek(2).startswith(b"\x1f\x8b") else raw
            return bool(_HEADER_MARK.match(file.readline(_SNIFFED_BYTES)))
    except (OSError, EOFError, zlib.error):
        return False  # the network reader names the cause
