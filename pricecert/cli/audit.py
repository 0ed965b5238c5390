from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any

import typer

from pricecert.api.terms import read_terms
from pricecert.cli.network import NetworkOptions
from pricecert.cli.options import CertificateFile, CheckOptions, Cost, Input, Json, Optimistic
from pricecert.cli.outcome import EXIT_CODES, check_output
from pricecert.cli.terminal import say, say_json, warn
from pricecert.judging.judgement import Judgement
from pricecert.judging.tolerance import DEFAULT_TOLERANCE, read_tolerance
from pricecert.report.phrases import table
from verifier.errors import InputError

Text = str | None
_ROWS_SHOWN = 20


def _option(metavar: str, text: str) -> Any:
    return typer.Option(metavar=metavar, help=text, rich_help_panel="The claim")


@dataclass(frozen=True)
class ClaimOptions:
    price: Annotated[Text, _option("P", "The price at which --claims or --revenue holds.")] = None
    claims: Annotated[Text, _option("TABLE", "With --price, ids and probabilities. Alone, prices and revenues.")] = None
    best_price: Annotated[Text, _option("P", "A price that is claimed to be best.")] = None
    revenue: Annotated[Text, _option("R", "What --price or --best-price is claimed to earn.")] = None
    profit: Annotated[Text, _option("R", "The same, with --cost.")] = None
    claims_sheet: Annotated[Text, _option("NAME", "The sheet of --claims, in an .xlsx workbook.")] = None
    claims_columns: Annotated[
        tuple[str, str] | None, _option("A B", "The two columns of --claims, by heading or by number.")
    ] = None


def run(
    path: Input,
    given: ClaimOptions,
    network: NetworkOptions,
    check: CheckOptions,
    cost: Cost = None,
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

    layout = Layout(given.claims_sheet, given.claims_columns)
    claim = Claim(given.price, given.claims, given.best_price, given.revenue, given.profit, cost, layout)
    inputs = [name for name in (path, network.agents, given.claims) if name is not None]
    for file in _names(certificate, 2, given):
        check_output(file, *inputs)
    if output is not None:
        _check_page(output, certificate, inputs)
    allowed, terms, instance = read_tolerance(tolerance), read_terms(cost), network.load(path)
    with check.checking("Auditing") as checking:
        judgement = claim.judge(Inquiry(instance, optimistic, allowed, method, checking, terms), network.reading())
    saved = _names(certificate, len(judgement.evidence), given)
    for file in saved:
        check_output(file, *inputs)
    for file, result in zip(saved, judgement.evidence, strict=False):
        result.save(file)
    if certificate is not None and not saved:
        warn("no certificate is written, since this verdict rests on none.")
    if output is not None:
        judgement._write_page(output, *([Path(name).name for name in names] for names in (inputs, saved)))
    if as_json:
        say_json(judgement.to_dict() | {"certificates": saved} | ({} if output is None else {"page": output}))
    else:
        files = [*(f"Certificate: {file}" for file in saved), *([] if output is None else [f"Page: {output}"])]
        say("\n".join([str(judgement), *_truth(judgement), *files]))
    return EXIT_CODES[judgement.verdict]


def _check_page(output: str, certificate: Text, inputs: list[str]) -> None:
    from pricecert.judging.page import require_page_name

    require_page_name(output)
    check_output(output, *inputs)
    if certificate is not None and Path(certificate).resolve() == Path(output).resolve():
        raise InputError(f"{output}: the page and the certificate need a name each")


def _names(certificate: Text, count: int, given: ClaimOptions) -> list[str]:
    """A best price may need a second certificate, of what the claimed price earns; a table, one for each price."""
    if certificate is None:
        return []
    stem, dot, suffixes = Path(certificate).name.partition(".")
    marks = map(str, range(2, count + 1)) if given.best_price is None else ["at-price"]
    return [certificate, *(str(Path(certificate).parent / f"{stem}-{mark}{dot}{suffixes}") for mark in marks)][:count]


def _truth(judgement: Judgement) -> list[str]:
    sheet = judgement._sheet
    listed = "probabilities" in judgement.details or len(judgement.details.get("rows", ())) > 1
    if judgement.verdict != "refuted" or not listed:
        return []
    rows = sheet.worst(_ROWS_SHOWN)
    what = "probabilities" if "probabilities" in judgement.details else "figures by price"
    names = [row.subject if isinstance(row.subject, str) else row.name for row in rows]
    lines = table(
        names + [""] * (len(sheet.rows) - len(rows)),
        lambda at: f"{sheet.text(rows[at].second)} (claimed: {sheet.text(rows[at].first)})",
    )
    return [f"The certified {what}, those furthest from the claim first:", *lines]
