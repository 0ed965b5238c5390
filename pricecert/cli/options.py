"""Options that several commands share."""

import inspect
from collections.abc import Callable, Iterator
from concurrent.futures import Executor
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass, is_dataclass
from functools import wraps
from itertools import chain
from typing import Annotated, Any, get_args, get_origin

import typer

from pricecert.answers.terms import TERMS, Term
from pricecert.api.workers import open_executor
from pricecert.cli.terminal import progress, warn
from verifier.check import DEFAULT_ENGINE, DEFAULT_TIMEOUT, Checking
from verifier.format.files import PathLike

_TERMS, _CHECKING = "The seller's terms", "Checking"

Input = Annotated[
    str, typer.Argument(metavar="INPUT", help="An instance file, a network file, or a certificate for its instance.")
]
InputOrCertificate = Annotated[
    str, typer.Argument(metavar="INPUT-or-CERT", help="An instance file, a network file or a certificate.")
]
Json = Annotated[bool, typer.Option("--json", help="Print one JSON object and nothing else.")]
Optimistic = Annotated[bool, typer.Option("--optimistic", help="Use the greatest equilibrium, not the least.")]
Method = Annotated[str, typer.Option(metavar="M", help="auto, exact or bounds. auto picks by size.")]
Algorithm = Annotated[str, typer.Option(metavar="A", help="sweep, or the paper's constrained (1) or recursive (2).")]
TermOptions = dict[str, Any]  # what was typed for each term that the command takes, by its key
CertificateFile = Annotated[
    str | None, typer.Option("--certificate", metavar="FILE", help="Save the proof here; .gz compresses it.")
]


@dataclass(frozen=True)
class WorkerOptions:
    jobs: Annotated[
        int, typer.Option(metavar="N", help="Spread independent work over N processes.", rich_help_panel=_CHECKING)
    ] = 1
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Or over this Dask cluster.", rich_help_panel=_CHECKING)
    ] = None

    def workers(self) -> AbstractContextManager[Executor | None]:
        return open_executor(self.jobs, self.scheduler, warn)


@dataclass(frozen=True)
class CheckOptions(WorkerOptions):
    engine: Annotated[
        str,
        typer.Option(
            metavar="E",
            help="Who checks: exact, coq, sympy, z3, cvc5 or all. auto is exact, and coq too where that is quick.",
            rich_help_panel=_CHECKING,
        ),
    ] = DEFAULT_ENGINE
    timeout: Annotated[
        float, typer.Option(metavar="SECONDS", help="For each z3 or cvc5 query.", rich_help_panel=_CHECKING)
    ] = DEFAULT_TIMEOUT

    @contextmanager
    def checking(self, activity: str, smtlib: PathLike | None = None) -> Iterator[Checking]:
        """Workers and a progress line for the length of the block."""
        with self.workers() as executor, progress(activity) as update:
            yield Checking(self.engine, self.timeout, executor, smtlib, update)


def as_typed(options: dict[str, Any], defaults: object = None) -> list[str]:
    """The words that give these options on a command line. One that is as in `defaults` is left out."""
    words: list[str] = []
    for name, value in options.items():
        if value is None or value == getattr(defaults, name, None):
            continue
        flag = ("--no-" if value is False else "--") + name.replace("_", "-")
        for each in value if isinstance(value, list) else [value]:  # a list is an option that was repeated
            values = () if isinstance(each, bool) else each if isinstance(each, tuple) else (each,)
            words += [flag, *map(str, values)]
    return words


def expand_option_groups(command: Callable[..., Any], name: str) -> Callable[..., Any]:
    """Let a command take a dataclass of options, or its terms, as one parameter. Typer cannot do that by itself."""
    parameters = inspect.signature(command).parameters
    groups = {key: members for key, each in parameters.items() if (members := _members(each.annotation, name))}

    @wraps(command)
    def expanded(**values: Any) -> Any:
        for key, members in groups.items():
            values[key] = parameters[key].annotation(**{member.name: values.pop(member.name) for member in members})
        return command(**values)

    flat = [*(each for key, each in parameters.items() if key not in groups), *chain(*groups.values())]
    keywords = [parameter.replace(kind=inspect.Parameter.KEYWORD_ONLY) for parameter in flat]
    expanded.__signature__ = inspect.Signature(keywords)  # type: ignore[attr-defined]
    expanded.__annotations__ = {parameter.name: parameter.annotation for parameter in keywords}
    return expanded


def _members(group: Any, command: str) -> list[inspect.Parameter]:
    """None unless the annotation is a group of options. `Annotated[group, name, …]` takes only the named ones."""
    if get_origin(group) is Annotated:
        whole, *names = get_args(group)
        return [member for member in _members(whole, command) if member.name in names]
    if group == TermOptions:
        return [_term_option(term) for term in TERMS.values() if command in term.commands]
    return list(inspect.signature(group).parameters.values()) if is_dataclass(group) else []  # type: ignore[arg-type]


def _term_option(term: Term) -> inspect.Parameter:
    words: Any = tuple[str, str] if " " in term.metavar else str
    option = typer.Option(term.flag, metavar=term.metavar, help=term.help, rich_help_panel=_TERMS)
    return inspect.Parameter(
        term.key, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=Annotated[words | None, option]
    )
