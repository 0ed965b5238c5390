"""The table of commands, and Typer's application for them."""

from collections.abc import Callable, Sequence
from importlib import import_module
from typing import Annotated, Any

import typer
from typer.core import TyperCommand, TyperGroup

from pricecert.api.version import VERSION
from pricecert.cli.options import expand_option_groups
from pricecert.cli.terminal import warn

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


class _Command(TyperCommand):
    """Its help shows only what one types, which Typer's does not in every version."""

    def get_params(self, ctx: Any) -> list[Any]:
        return _without_type_names(super().get_params(ctx))

    def collect_usage_pieces(self, ctx: Any) -> list[str]:
        arguments = [each for each in self.params if each.param_type_name == "argument"]
        return ["[OPTIONS]", *(f"{each.metavar}" if each.required else f"[{each.metavar}]" for each in arguments)]

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        """Of an option that takes one value, the last counts. Say so if there are others."""
        typed = [word.partition("=")[0] for word in args]
        for option in self.params:
            repeated = option.param_type_name == "option" and sum(map(typed.count, option.opts)) > 1
            if repeated and not option.multiple and not getattr(option, "is_flag", False):
                several = " For the best of several prices, use solve --among." if option.name == "price" else ""
                warn(f"{option.opts[0]} is given more than once, and only the last counts.{several}")
        return super().parse_args(ctx, args)


class _Group(TyperGroup):
    def get_params(self, ctx: Any) -> list[Any]:
        return _without_type_names(super().get_params(ctx))


def _without_type_names(parameters: list[Any]) -> list[Any]:
    for parameter in parameters:
        if parameter.param_type_name == "argument" or parameter.is_flag:
            parameter.display_type_rich = lambda ctx: None
    return parameters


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
    settings = {"help_option_names": ["-h", "--help"]}
    app = typer.Typer(cls=_Group, add_completion=False, pretty_exceptions_enable=False, context_settings=settings)
    app.callback()(_root)
    # Load only the command that runs, since some need heavy libraries.
    for name in arguments[:1] if arguments[:1] and arguments[0] in COMMANDS else COMMANDS:
        module, (panel, example) = import_module(f"{__package__}.{name}"), COMMANDS[name]
        if hasattr(module, "SUBCOMMANDS"):
            group = typer.Typer(cls=_Group, help=module.__doc__)
            for subcommand, (run, its_example) in module.SUBCOMMANDS.items():
                _add(group, subcommand, run, its_example)
            app.add_typer(group, name=name, rich_help_panel=panel, epilog=f"Example: pricecert {example}")
        else:
            _add(app, name, module.run, example, panel)
    return app


def _add(app: typer.Typer, name: str, run: Callable[..., Any], example: str, panel: str | None = None) -> None:
    register = app.command(name, cls=_Command, rich_help_panel=panel, epilog=f"Example: pricecert {example}")
    register(expand_option_groups(run, name))


def dispatch(words: list[str]) -> int:
    """Not through Typer's own `main`, which would answer some errors itself, with exit codes that are not ours."""
    command = typer.main.get_command(_app(words))
    try:
        with command.make_context("pricecert", words) as context:
            return command.invoke(context) or 0
    except typer.Exit as end:  # after the help or the version
        return end.exit_code
