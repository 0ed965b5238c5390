"""Options that several commands share."""

import inspect
from collections.abc import Callable, Iterator
from concurrent.futures import Executor
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass, fields, is_dataclass
from functools import wraps
from typing import Annotated, Any

import typer

from pricecert.api.terms import read_terms
from pricecert.api.workers import open_executor
from pricecert.cli.terminal import progress, warn
from verifier.check import DEFAULT_TIMEOUT, Checking
from verifier.format.files import PathLike
from verifier.model.terms import Terms

_TERMS, _CHECKING = "Cost and doubt", "Checking"

Input = Annotated[
    str, typer.Argument(metavar="INPUT", help="An instance file, a network file, or a certificate for its instance.")
]
Json = Annotated[bool, typer.Option("--json", help="Print one JSON object and nothing else.")]
Optimistic = Annotated[bool, typer.Option("--optimistic", help="Use the greatest equilibrium, not the least.")]
Method = Annotated[str, typer.Option(metavar="M", help="auto, exact or bounds. auto picks by size.")]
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
        typer.Option(metavar="E", help="Who checks: exact, coq, sympy, z3, cvc5 or all.", rich_help_panel=_CHECKING),
    ] = "exact"
    timeout: Annotated[
        float, typer.Option(metavar="SECONDS", help="For each z3 or cvc5 query.", rich_help_panel=_CHECKING)
    ] = DEFAULT_TIMEOUT

    @contextmanager
    def checking(self, activity: str, smtlib: PathLike | None = None) -> Iterator[Checking]:
        """Workers and a progress line for the length of the block."""
        with self.workers() as executor, progress(activity) as update:
            yield Checking(self.engine, self.timeout, executor, smtlib, update)


Cost = Annotated[
    str | None, typer.Option(metavar="C", help="The cost of each sale; then profit counts.", rich_help_panel=_TERMS)
]


@dataclass(frozen=True)
class TermsOptions:
    cost: Cost = None
    value_error: Annotated[
        str | None,
        typer.Option(metavar="X", help="Each low and high may be off by this share, as in 5%.", rich_help_panel=_TERMS),
    ] = None
    weight_error: Annotated[
        str | None, typer.Option(metavar="Y", help="Each weight may be off by this share.", rich_help_panel=_TERMS)
    ] = None

    def read(self, between: tuple[str, str] | None = None) -> Terms:
        return read_terms(self.cost, self.value_error, self.weight_error, between)


def expand_option_groups(command: Callable[..., Any]) -> Callable[..., Any]:
    """Let a command take a dataclass of options as one parameter, which Typer cannot do by itself."""
    parameters = inspect.signature(command).parameters.values()
    groups: dict[str, Any] = {p.name: p.annotation for p in parameters if is_dataclass(p.annotation)}
    flat = [p for p in parameters if p.name not in groups]
    for group in groups.values():
        flat += inspect.signature(group).parameters.values()

    @wraps(command)
    def expanded(**values: Any) -> Any:
        for name, group in groups.items():
            values[name] = group(**{field.name: values.pop(field.name) for field in fields(group)})
        return command(**values)

    keywords = [parameter.replace(kind=inspect.Parameter.KEYWORD_ONLY) for parameter in flat]
    expanded.__signature__ = inspect.Signature(keywords)  # type: ignore[attr-defined]
    expanded.__annotations__ = {parameter.name: parameter.annotation for parameter in keywords}
    return expanded
