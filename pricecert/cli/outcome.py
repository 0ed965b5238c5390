"""How a command ends: what it prints, and its exit code."""

import os
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import typer

from pricecert.api.results.base import Result
from pricecert.cli.terminal import say, say_json, tell, warn
from verifier.errors import InputError, Refuted, Undecided

EXIT_CODES = {"verified": 0, "passed": 0, "refuted": 1, "undecided": 3}
WRONG_INPUT, OUR_FAULT, INTERRUPTED, PIPE_CLOSED = 2, 4, 130, 141


def check_output(path: str | None, *inputs: str | None) -> None:
    """Refuse, before any long work, an output file that has no folder or would replace an input."""
    if path is None:
        return
    if Path(path).is_dir() or not Path(path).absolute().parent.is_dir():
        raise InputError(f"{path}: cannot write: it must name a file in a folder that exists")
    for source in filter(None, inputs):
        if os.path.isfile(path) and os.path.exists(source) and os.path.samefile(path, source):
            raise InputError(f"{path}: this is an input file; choose another name for the output")


def deliver(result: Result, as_json: bool, certificate: str | None = None) -> None:
    if certificate is not None:
        result.save(certificate)
    if as_json:
        say_json(result.to_dict())
    else:
        say("\n".join(map(str, [*result._lines(), *([f"Certificate: {certificate}"] if certificate else [])])))
    for warning in result.warnings:
        warn(warning)


def give_verdict(fields: dict[str, Any], text: str, as_json: bool) -> int:
    """Print it in one of its two forms, and return its exit code."""
    if as_json:
        say_json(fields)
    else:
        say(text)
    return EXIT_CODES[fields["verdict"]]


def run_and_report(command: Callable[[], int], as_json: bool) -> int:
    """The exit code. A command ends otherwise than with 0 by returning a code or by raising."""
    try:
        return command()
    except (Refuted, Undecided) as error:
        return _verdict("refuted" if isinstance(error, Refuted) else "undecided", str(error), as_json)
    except MemoryError:
        return _verdict("undecided", "out of memory", as_json)
    except InputError as error:
        return _failure(WRONG_INPUT, str(error), as_json)
    except (KeyboardInterrupt, typer.Abort):
        return _failure(INTERRUPTED, "interrupted; nothing is claimed", as_json)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return PIPE_CLOSED
    except Exception as error:
        if hasattr(error, "format_message"):  # a usage error; Typer does not export the class
            return _failure(WRONG_INPUT, f"{error.format_message()} See --help.", as_json)
        if os.environ.get("PRICECERT_DEBUG"):
            raise
        cause = f"our own fault ({type(error).__name__}: {error}); PRICECERT_DEBUG=1 shows the traceback"
        return _failure(OUR_FAULT, cause, as_json)


def _verdict(verdict: str, reason: str, as_json: bool) -> int:
    return give_verdict({"verdict": verdict, "reason": reason}, f"{verdict.capitalize()}: {reason}", as_json)


def _failure(code: int, message: str, as_json: bool) -> int:
    tell(f"Error: {message}")
    if as_json:
        say_json({"error": message})
    return code
