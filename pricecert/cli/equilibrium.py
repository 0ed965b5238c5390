from typing import Annotated

import typer

from pricecert.answers.question import DEFAULT_GAP, Question
from pricecert.cli.network import NetworkOptions
from pricecert.cli.options import CertificateFile, CheckOptions, Input, Json, Method, Optimistic, TermOptions
from pricecert.cli.solve import answer
from pricecert.reading.values import exact


def run(
    path: Input,
    price: Annotated[str, typer.Option(metavar="P", help="A decimal or a fraction.")],
    network: NetworkOptions,
    check: CheckOptions,
    terms: TermOptions,
    certificate: CertificateFile = None,
    optimistic: Optimistic = False,
    method: Method = "auto",
    gap: Annotated[
        str, typer.Option(metavar="G", help="How wide the intervals of the bounds method may be.")
    ] = DEFAULT_GAP,
    as_json: Json = False,
) -> None:
    """Show who buys at one price. Negative weights are allowed."""
    question = Question.read(optimistic, method, gap).under(terms).at(exact(price, "--price"))
    answer(question, path, network, check, certificate, as_json)
