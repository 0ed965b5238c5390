"""Verify every certificate in a folder, each as its own piece of work."""

from concurrent.futures import CancelledError, Future
from dataclasses import replace
from pathlib import Path
from typing import Any

from pricecert.api.instance import Instance
from pricecert.api.verifying import verify_file
from verifier.check import Checking
from verifier.errors import InputError, Refuted, Undecided

Outcome = dict[str, Any]


def verify_folder(folder: str, checking: Checking, instance: Instance | None) -> dict[str, Outcome]:
    """File name → what `verify --json` says of it. Workers must see the folder under the same path."""
    paths = sorted(path for path in Path(folder).absolute().iterdir() if path.name.endswith((".cert", ".cert.gz")))
    if not paths:
        raise InputError(f"{folder}: holds no file named *.cert or *.cert.gz")
    executor, alone = checking.executor, replace(checking, executor=None)
    if executor is None:
        return {path.name: _outcome(path, alone, instance) for path in paths}
    try:
        futures = {path.name: executor.submit(_outcome, path, alone, instance) for path in paths}
    except RuntimeError as error:
        raise Undecided(f"the workers take no more work ({type(error).__name__})") from error
    return {name: _collect(future) for name, future in futures.items()}


def _outcome(path: Path, checking: Checking, instance: Instance | None) -> Outcome:
    try:
        return verify_file(path, checking, instance).to_dict()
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
