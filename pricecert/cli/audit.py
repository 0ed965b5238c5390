from dataclasses import dataclass, replace
from pathlib import Path
from typing import Annotated, Any

import typer

from pricecert.answers.question import Question
from pricecert.cli.ending import give_verdict
from pricecert.cli.network import NetworkOptions, Text
from pricecert.cli.options import CertificateFile, CheckOptions, Input, Json, Optimistic, TermOptions
from pricecert.cli.outcome import check_outputs
from pricecert.cli.terminal import warn
from pricecert.judging.judgement import DEFAULT_TOLERANCE, read_tolerance
from pricecert.reading.certificates import is_certificate
from pricecert.report.page import format_of
from verifier.format.certificate import Certificate


def _option(metavar: str, text: str, *flags: str) -> Any:
    return typer.Option(*flags, metavar=metavar, help=text, rich_help_panel="The claim")


@dataclass(frozen=True)
class ClaimOptions:
    price: Annotated[Text, _option("P", "The price at which --claims or --revenue holds.")] = None
    claims: Annotated[Text, _option("TABLE", "With --price, ids and probabilities. Alone, prices and revenues.")] = None
    best_price: Annotated[Text, _option("P", "A price that is claimed to be best.")] = None
    revenue: Annotated[Text, _option("R", "What --price or --best-price is claimed to earn.")] = None
    profit: Annotated[Text, _option("R", "The same, with --cost.")] = None
    complete: Annotated[bool, _option("", "Refuse probabilities that leave out an agent.", "--complete")] = False
    claims_sheet: Annotated[Text, _option("NAME", "The sheet of --claims, in an .xlsx workbook.")] = None
    claims_columns: Annotated[
        tuple[str, str] | None, _option("A B", "The two columns of --claims, by heading or by number.")
    ] = None


def run(
    path: Input,
    given: ClaimOptions,
    network: NetworkOptions,
    check: CheckOptions,
    terms: TermOptions,
    tolerance: Annotated[
        str, typer.Option(metavar="T", help="Absolute for probabilities, relative for revenue.")
    ] = DEFAULT_TOLERANCE,
    optimistic: Optimistic = False,
    method: Annotated[
        str, typer.Option(metavar="M", help="auto, exact, bounds or, for --best-price, optimum.")
    ] = "auto",
    certificate: CertificateFile = None,
    output: Annotated[
        Text, typer.Option("--output", "-o", metavar="FILE.html", help="Write the verdict as a page.")
    ] = None,
    as_json: Json = False,
) -> int:
    """Judge someone's buying probabilities, revenues or best price against the certified truth."""
    from pricecert.judging.auditing.claims import Claim
    from pricecert.judging.auditing.inquiry import Inquiry
    from pricecert.reading.claims import Layout

    question, layout = Question.read(optimistic, method).under(terms), Layout(given.claims_sheet, given.claims_columns)
    stated = given.price, given.claims, given.best_price, given.revenue, given.profit
    claim = Claim(question, *stated, given.complete, layout)
    inputs = [path, *network.files, *filter(None, [given.claims])]
    if output is not None:
        format_of(output, ["html"])
    check_outputs([*_names(certificate, 2, given), output], *inputs)
    allowed, instance = read_tolerance(tolerance), network.load(path)
    with check.checking("Auditing") as checking:
        inquiry = Inquiry(instance, question, allowed, checking, _original_question(path, given))
        judgement = claim.judge(inquiry, network.reading())
    saved = _names(certificate, len(judgement.evidence), given)
    check_outputs([*saved, output], *inputs)
    for file, result in zip(saved, judgement.evidence, strict=False):
        result.save(file)
    if certificate is not None and not saved:
        warn("no certificate is written, since this verdict rests on none.")
    if output is not None:
        judgement._write_page(output, *([Path(name).name for name in names] for names in (inputs, saved)))
    for warning in judgement.warnings:
        warn(warning)
    truth = [judgement._figures.listing()] if judgement.verdict == "refuted" and judgement._figures.listed else []
    files = [*(f"Certificate: {file}" for file in saved), *([] if output is None else [f"Page: {output}"])]
    fields = judgement.to_dict() | {"certificates": saved} | ({} if output is None else {"page": output})
    return give_verdict(fields, "\n".join(map(str, [judgement, *truth, *files])), as_json)


def _original_question(path: str, given: ClaimOptions) -> Question | None:
    """The side and terms of a certificate given as INPUT. Only a best price has a range or a list."""
    if not is_certificate(path):
        return None
    question = Question().as_stated_in(Certificate.open(path))
    return question if given.best_price else replace(question, terms=question.terms.at_given_prices())


def _names(certificate: Text, count: int, given: ClaimOptions) -> list[str]:
    """A best price may need a second certificate, of what the claimed price earns; a table, one for each price."""
    if certificate is None:
        return []
    stem, dot, suffixes = Path(certificate).name.partition(".")
    marks = map(str, range(2, count + 1)) if given.best_price is None else ["at-price"]
    return [certificate, *(str(Path(certificate).parent / f"{stem}-{mark}{dot}{suffixes}") for mark in marks)][:count]
