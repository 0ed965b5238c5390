from pathlib import Path
from typing import Annotated

import typer

from pricecert.api.folders import verify_folder
from pricecert.api.verifying import Demands, Subject, verify_file
from pricecert.cli.ending import EXIT_CODES, WRONG_INPUT
from pricecert.cli.network import NetworkOptions
from pricecert.cli.options import CheckOptions, Json
from pricecert.cli.outcome import deliver
from pricecert.cli.terminal import say, say_json, tell, warn
from verifier.errors import InputError

_WORST_FIRST = ("refuted", "unreadable", "undecided", "verified")


def run(
    path: Annotated[str, typer.Argument(metavar="CERT", help="A certificate, or a folder of them.")],
    network: NetworkOptions,
    check: CheckOptions,
    instance: Annotated[
        str | None,
        typer.Option(metavar="INPUT", help="Refute the certificate unless it is about this network, game or graph."),
    ] = None,
    kind: Annotated[
        str | None, typer.Option(metavar="K", help="Refute it unless it is of this kind, such as curve or bounds.")
    ] = None,
    gap: Annotated[str | None, typer.Option(metavar="G", help="Refute it if it leaves more than this open.")] = None,
    smtlib: Annotated[
        str | None, typer.Option(metavar="DIR", help="Also write each obligation as an SMT-LIB 2 file.")
    ] = None,
    as_json: Json = False,
) -> int:
    """Check a certificate of any kind."""
    if instance is None and network != NetworkOptions():
        raise InputError("the network options say how to read --instance, which is not given")
    demands = Demands.read(None if instance is None else Subject(instance, network.load, network.reading), kind, gap)
    if not Path(path).is_dir():
        with check.checking("Verifying", smtlib) as checking:
            result = verify_file(path, checking, demands)
        deliver(result, as_json)
        if as_json and instance:  # not a key, so that the object stays the one that the solving command printed
            tell(f"{instance} matches the certificate.")
        return 0
    if smtlib is not None:
        raise InputError("--smtlib takes one certificate, not a folder")
    with check.checking("Verifying") as checking:
        outcomes = verify_folder(path, checking, demands)
    verdict = min((outcome["verdict"] for outcome in outcomes.values()), key=_WORST_FIRST.index)
    if as_json:
        say_json({"verdict": verdict, "certificates": outcomes})
    for name, outcome in outcomes.items():
        if not as_json:
            matched = " It matches the instance that you gave." if instance and "proved" in outcome else ""
            say(f"{name}: {outcome['verdict']}: {outcome.get('reason') or outcome['proved']}{matched}")
        for warning in outcome.get("warnings", ()):
            warn(f"{name}: {warning}")
    return EXIT_CODES.get(verdict, WRONG_INPUT)
