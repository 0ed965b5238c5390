from typing import Annotated

import typer

from pricecert.answers.question import DEFAULT_GAP, Question
from pricecert.api.solving import ask
from pricecert.cli.network import NetworkOptions
from pricecert.cli.options import Algorithm, CertificateFile, CheckOptions, Input, Json, Optimistic, TermOptions
from pricecert.cli.outcome import check_output, deliver


def run(
    path: Input,
    network: NetworkOptions,
    check: CheckOptions,
    terms: TermOptions,
    certificate: CertificateFile = None,
    optimistic: Optimistic = False,
    algorithm: Algorithm = "sweep",
    method: Annotated[
        str,
        typer.Option(
            metavar="M",
            help="exact (the whole curve), optimum (only the exact best price), bounds (any size), or auto (by size).",
        ),
    ] = "auto",
    gap: Annotated[
        str, typer.Option(metavar="G", help="The share of the bound that the recommended price may lose.")
    ] = DEFAULT_GAP,
    as_json: Json = False,
) -> None:
    """Find the best price, and verify it before showing it."""
    answer(Question.read(optimistic, method, gap, algorithm).under(terms), path, network, check, certificate, as_json)


def answer(
    question: Question, path: str, network: NetworkOptions, check: CheckOptions, certificate: str | None, as_json: bool
) -> None:
    """What every command that solves does with its question."""
    check_output(certificate, path, *network.files)
    instance = network.load(path)
    with check.checking("Solving") as checking:
        result = ask(instance, question, checking)
    deliver(result, as_json, certificate)
