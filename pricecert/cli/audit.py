from fractions import Fraction
from pathlib import Path
from typing import Annotated

import typer

from pricecert.cli.network import NetworkOptions
from pricecert.cli.options import CertificateFile, CheckOptions, Input, Json, Method, Optimistic
from pricecert.cli.outcome import EXIT_CODES, check_output
from pricecert.cli.terminal import say, say_json, tell
from pricecert.judging import spans
from pricecert.judging.judgement import Judgement
from pricecert.judging.tolerance import DEFAULT_TOLERANCE, read_tolerance
from pricecert.report.phrases import table
from verifier.numbers import show

Text = str | None


def run(
    path: Input,
    network: NetworkOptions,
    check: CheckOptions,
    price: Annotated[Text, typer.Option(metavar="P", help="The price at which --claims holds.")] = None,
    claims: Annotated[Text, typer.Option(metavar="TABLE", help="A table of id and probability.")] = None,
    best_price: Annotated[Text, typer.Option(metavar="P", help="A price that is claimed to be best.")] = None,
    revenue: Annotated[Text, typer.Option(metavar="R", help="What --best-price is claimed to earn.")] = None,
    tolerance: Annotated[
        str, typer.Option(metavar="T", help="Absolute for probabilities, relative for revenue.")
    ] = DEFAULT_TOLERANCE,
    optimistic: Optimistic = False,
    method: Method = "auto",
    certificate: CertificateFile = None,
    as_json: Json = False,
) -> int:
    """Judge someone's buying probabilities, or their best price, against the certified truth."""
    from pricecert.judging.auditing import audit_optimum, audit_probabilities, require_one_claim
    from pricecert.judging.auditing.terms import Terms
    from pricecert.reading.claims import read_claims

    require_one_claim(price, claims, best_price, revenue)
    files = [] if certificate is None else [certificate, _second_name(certificate)]
    for file in files:
        check_output(file, path, network.agents, claims)
    allowed, instance = read_tolerance(tolerance), network.load(path)
    claimed = {} if claims is None else read_claims(claims, network.reading())
    with check.checking("Auditing") as checking:
        terms = Terms(instance, optimistic, allowed, method, checking)
        if claims is None:
            judgement = audit_optimum(terms, best_price, revenue)
        else:
            judgement = audit_probabilities(terms, price, claimed, claims)
    saved = files[: len(judgement.evidence)]
    for file, result in zip(saved, judgement.evidence, strict=False):
        result.save(file)
    if files and not saved:
        tell("Warning: no certificate is written, since this verdict rests on none.")
    if as_json:
        say_json(judgement.to_dict() | {"certificates": saved})
    else:
        say("\n".join([str(judgement), *_truth(judgement, claimed), *(f"Certificate: {file}" for file in saved)]))
    return EXIT_CODES[judgement.verdict]


def _second_name(certificate: str) -> str:
    """Bounds on the optimum need a second certificate, of what the claimed price earns."""
    folder, name = Path(certificate).parent, Path(certificate).name
    stem, dot, suffixes = name.partition(".")
    return str(folder / f"{stem}-at-price{dot}{suffixes}")


def _truth(judgement: Judgement, claims: dict[str, Fraction]) -> list[str]:
    if judgement.verdict != "refuted" or "probabilities" not in judgement.details:
        return []
    truth = spans.probabilities(judgement.evidence[0])
    names = sorted(truth, key=lambda name: truth[name].nearest(claims[name]), reverse=True)
    rows = table(names, lambda row: f"{truth[names[row]]} (claimed: {show(claims[names[row]])})")
    return ["The certified probabilities, those furthest from the claim first:", *rows]
