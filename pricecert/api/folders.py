"""Verify every certificate in a folder, each as its own piece of work."""

from concurrent.futures import CancelledError, Future
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from pricecert.api.verifying import Demands, verify_file
from verifier.check import Checking
from verifier.errors import InputError, Refuted, Undecided

Outcome = dict[str, Any]


def verify_folder(folder: str, checking: Checking, demands: Demands) -> dict[str, Outcome]:
    """File name → what `verify --json` says of it. Workers must see the folder under the same path."""
    paths = sorted(path for path in Path(folder).absolute().iterdir() if path.name.endswith((".cert", ".cert.gz")))
    if not paths:
        raise InputError(f"{folder}: holds no file named *.cert or *.cert.gz")
    executor, alone = checking.executor, replace(checking, executor=None, progress=None)
    if executor and demands.subject:
        with suppress(InputError):  # it may be a game or a graph
            _ = demands.subject.instance  # read once, not by each worker
    try:
        futures = [executor.submit(_outcome, path, alone, demands) for path in paths] if executor else []
    except RuntimeError as error:
        raise Undecided(f"the workers take no more work ({type(error).__name__})") from error
    outcomes = {}
    for place, path in enumerate(paths):
        if checking.progress:
            checking.progress(path.name, place / len(paths))
        outcomes[path.name] = _collect(futures[place]) if futures else _outcome(path, alone, demands)
    return outcomes


def _outcome(path: Path, checking: Checking, demands: Demands) -> Outcome:
    try:
        return verify_file(path, checking, demands).to_dict()
    except Refuted as error:
        return {"verdict": "refuted", "reason": str(error)}
    except Undecided as error:
        return {"verdict": "undecided", "reason": str(error)}
    except InputError as error:
        return {"verdict": "unreadable", "reason": str(error)}


def _collect(future: Future[Outcome]) -> Outcome:
    try:
        return future.result()
    except (Exception, CancelledError) as error:
        return {"verdict": "undecided", "reason": f"a worker gave no answer ({type(error).__name__})"}
