from typing import Annotated

import typer

from pricecert.answers.question import DEFAULT_GAP, Question
from pricecert.api.solving import ask
from pricecert.cli.network import NetworkOptions
from pricecert.cli.options import CertificateFile, CheckOptions, Input, Json, Method, Optimistic, TermOptions
from pricecert.cli.outcome import check_outputs, deliver, provenance
from pricecert.cli.solve import answer
from pricecert.reading.values import Number
from pricecert.report.page import format_of
from verifier.errors import InputError, quote


def run(
    path: Input,
    network: NetworkOptions,
    check: CheckOptions,
    terms: TermOptions,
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
    time_limit: Annotated[
        str | None, typer.Option(metavar="S", help="Stop after about S seconds, with the gap that is proved by then.")
    ] = None,
    choose: Annotated[int | None, typer.Option(metavar="K", help="Also choose who is in which of K groups.")] = None,
    personal: Annotated[bool, typer.Option("--personal", help="A price for each agent, whatever its group.")] = False,
    certificate: CertificateFile = None,
    report: Annotated[
        str | None,
        typer.Option(metavar="FILE", help="Write a page (.html), its plots (.png, .svg, .pdf) or each price (.csv)."),
    ] = None,
    optimistic: Optimistic = False,
    method: Method = "auto",
    gap: Annotated[
        str, typer.Option(metavar="G", help="The accuracy of everything but --epsilon and --choose.")
    ] = DEFAULT_GAP,
    as_json: Json = False,
) -> None:
    """Charge each group of agents its own price. By default, search for a minute for prices within 1% of the best."""
    tables = _pairs("--prices", prices), _pairs("--offsets", offsets), _pairs("--ratios", ratios)
    question = Question.read(optimistic, method, gap).under(terms)
    question = question.for_groups(*tables, epsilon, choose, time_limit, personal)
    if report is None:
        answer(question, path, network, check, certificate, as_json)
        return
    from pricecert.api.pages import MADE_HERE, report_of

    format_of(report)
    check_outputs([certificate, report], path, *network.files)
    asked = {"prices": prices, "offsets": offsets, "ratios": ratios, "epsilon": epsilon, "time_limit": time_limit}
    how = {"method": None if method == "auto" else method, "gap": None if gap == DEFAULT_GAP else gap}
    flags = {"choose": choose, "personal": personal or None, "optimistic": optimistic or None, "engine": check.engine}
    files, options = provenance(path, network, terms | asked | how | flags)
    instance = network.load(path)
    with check.checking("Solving") as checking:
        result = ask(instance, question, checking)
        written = report_of(result._answer, result._question, checking, result._summary, MADE_HERE)
        written.write(report, files, options, by_agent=True)
    deliver(result, as_json, certificate, report)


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
