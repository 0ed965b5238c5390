"""The command line. Each command is a module here with a function `run`."""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.metadata import version
from typing import Annotated, NoReturn

import typer

from pricecert.cli.options import expand_option_groups
from pricecert.cli.outcome import run_and_report

COMMANDS = [
    "solve",
    "verify",
    "equilibrium",
    "convert",
    "report",
    "audit",
    "diff",
    "fuzz",
    "groups",
    "reduce",
    "generate",
    "proofs",
]


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"pricecert {version('pricecert')}")
        raise typer.Exit


def _root(
    _: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Equilibria and best prices in social networks, each with a checked proof.

    Exit codes: 0 verified, 1 refuted, 2 wrong input, 3 undecided, 4 our own fault.
    """


def _app(arguments: Sequence[str]) -> typer.Typer:
    app = typer.Typer(add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)
    app.callback()(_root)
    # Load only the command that runs, since some need heavy libraries.
    for name in arguments[:1] if arguments[:1] and arguments[0] in COMMANDS else COMMANDS:
        command = import_module(f"{__name__}.{name}").run
        if isinstance(command, typer.Typer):
            app.add_typer(command, name=name)
        else:
            app.command(name)(expand_option_groups(command))
    return app


def main(arguments: Sequence[str] | None = None) -> NoReturn:
    words = list(sys.argv[1:] if arguments is None else arguments)

    def dispatch() -> int:
        return _app(words)(words or ["--help"], prog_name="pricecert", standalone_mode=False) or 0

    sys.exit(run_and_report(dispatch, as_json="--json" in words))
