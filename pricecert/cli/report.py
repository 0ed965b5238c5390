from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from pricecert.answers.question import Question
from pricecert.api.kinds import answer_of, result_of
from pricecert.api.proving import prove
from pricecert.cli.network import NetworkOptions
from pricecert.cli.options import CheckOptions, InputOrCertificate, Json, Method, Optimistic, TermOptions
from pricecert.cli.outcome import check_output, provenance
from pricecert.cli.terminal import say, say_json, warn
from pricecert.reading.certificates import is_certificate
from pricecert.reading.values import exact
from pricecert.report.page import format_of
from verifier.check import verify
from verifier.errors import InputError, quote
from verifier.format.certificate import Certificate


def run(
    path: InputOrCertificate,
    output: Annotated[
        str, typer.Option("--output", "-o", metavar="FILE", help="Ends in .html, .png, .svg, .pdf or .csv.")
    ],
    network: NetworkOptions,
    terms: TermOptions,
    check: CheckOptions,
    price: Annotated[
        str | None, typer.Option(metavar="P", help="Show who buys at this price, not the whole curve.")
    ] = None,
    by_agent: Annotated[
        bool, typer.Option("--by-agent", help="For group prices of any kind: a .csv file lists each agent's price.")
    ] = False,
    optimistic: Optimistic = False,
    method: Method = "auto",
    as_json: Json = False,
) -> None:
    """Write a page, a plot or a table of the verified answer."""
    from pricecert.api.pages import MADE_HERE, report_of

    def amended(question: Question) -> Question:
        """With whatever the options say."""
        question = replace(question, optimistic=optimistic or question.optimistic).under(terms)
        return question if price is None else question.at(exact(price, "--price"))

    if price is not None and terms["among"] is not None:
        raise InputError("give a price or a price list, not both")
    format_of(output)
    check_output(output, path, *network.files)
    asked = amended(Question(method=method))
    others = {"price": price, "optimistic": optimistic or None, "method": None if method == "auto" else method}
    files, options = provenance(path, network, terms | others | {"engine": check.engine})
    if is_certificate(path):
        if network != NetworkOptions():
            raise InputError(f"{path}: a certificate holds its own instance; leave the network options out")
        instance = None
    else:
        instance = network.load(path)
    with check.checking("Reporting") as checking:
        if instance is None:
            given = answer_of(verify(Certificate.open(path), checking), Question(has_cost=asked.has_cost))
            origin = f"read from {quote(Path(path).name)}"
            if method not in ("auto", given.method):
                raise InputError(f"{path}: this certificate is not of the method {quote(method)}")
        else:
            given, origin = prove(instance, asked, checking), MADE_HERE
        report = report_of(given, amended(given.question), checking, result_of(given)._summary, origin)
        report.write(output, files, options, by_agent)
        answer = result_of(report.answer)
        if as_json:
            other = {"other": result_of(report.other).to_dict()} if report.other else {}
            printed = answer.to_dict() | other | report.to_dict() | {"report": output}
    if as_json:
        say_json(printed)
    else:
        say("\n".join(map(str, [*answer._lines(), f"Report: {output}"])))
    for warning in answer.warnings:
        warn(warning)
