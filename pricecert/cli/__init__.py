"""The command line. Each command is a module here with a function `run`."""

import sys
from collections.abc import Sequence
from importlib import import_module
from typing import Annotated, NoReturn

import typer

from pricecert.api.version import VERSION
from pricecert.cli.options import expand_option_groups
from pricecert.cli.outcome import run_and_report

# Each command's place in the help, and an example of it.
COMMANDS = {
    "solve": ("Find prices", "solve edges.csv --agents values.csv --cost 2"),
    "equilibrium": ("Find prices", "equilibrium edges.csv --agents values.csv --price 5"),
    "groups": ("Find prices", "groups edges.csv --agents values.csv --epsilon 0.01"),
    "explain": ("Show and check", "explain best.cert --price 5"),
    "report": ("Show and check", "report edges.csv --agents values.csv -o report.html"),
    "verify": ("Show and check", "verify best.cert --instance network.json --engine all"),
    "checker": ("Show and check", "checker -o check.py"),
    "convert": ("Show and check", "convert edges.csv --valuation 0 10 -o network.json"),
    "audit": ("Judge other people's work", "audit network.json --best-price 4.99"),
    "diff": ("Judge other people's work", "diff before.cert after.cert"),
    "fuzz": ("Judge other people's work", "fuzz my_solver.py:equilibrium"),
    "proofs": ("The paper", "proofs --coq"),
    "reduce": ("The paper", "reduce nash game.nfg"),
    "generate": ("The paper", "generate slow-iteration 40 -o slow.json"),
}


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"pricecert {VERSION}")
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
    app = typer.Typer(
        add_completion=False, pretty_exceptions_enable=False, context_settings={"help_option_names": ["-h", "--help"]}
    )
    app.callback()(_root)
    # Load only the command that runs, since some need heavy libraries.
    for name in arguments[:1] if arguments[:1] and arguments[0] in COMMANDS else COMMANDS:
        command = import_module(f"{__name__}.{name}").run
        panel, epilog = COMMANDS[name][0], f"Example: pricecert {COMMANDS[name][1]}"
        if isinstance(command, typer.Typer):
            app.add_typer(command, name=name, rich_help_panel=panel, epilog=epilog)
        else:
            app.command(name, rich_help_panel=panel, epilog=epilog)(expand_option_groups(command))
    return app


def main(arguments: Sequence[str] | None = None) -> NoReturn:
    words = list(sys.argv[1:] if arguments is None else arguments)

    def dispatch() -> int:
        return _app(words)(words or ["--help"], prog_name="pricecert", standalone_mode=False) or 0

    sys.exit(run_and_report(dispatch, as_json="--json" in words))
