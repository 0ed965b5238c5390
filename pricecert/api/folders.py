"""Verify every certificate in a folder, each as its own piece of work."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from pricecert.api.verifying import Demands, verify_file
from pricecert.api.workers import collect, submit
from verifier.check import Checking
from verifier.errors import InputError, Refuted, Undecided
from verifier.smt.prover import patience

Printed = dict[str, Any]  # what `verify --json` says of one file
_BYTES_A_WAIT = 5_000  # a worker gets the time of one more query for so much of a file


def verify_folder(folder: str, checking: Checking, demands: Demands) -> dict[str, Printed]:
    """By file name. Workers must see the folder under the same path."""
    paths = sorted(path for path in Path(folder).absolute().iterdir() if path.name.endswith((".cert", ".cert.gz")))
    if not paths:
        raise InputError(f"{folder}: holds no file named *.cert or *.cert.gz")
    executor, alone = checking.executor, replace(checking, executor=None, progress=None)
    if executor and demands.subject:
        with suppress(InputError):  # it may be a game or a graph
            _ = demands.subject.instance  # read once, not by each worker
    futures = [submit(executor, _verify, path, alone, demands) for path in paths] if executor else []
    printed = {}
    for place, path in enumerate(paths):
        if checking.progress:
            checking.progress(path.name, place / len(paths))
        if futures:
            waits = 1 + (path.stat().st_size if path.is_file() else 0) / _BYTES_A_WAIT
            printed[path.name] = _printed(partial(collect, futures[place], waits * patience(checking.timeout)))
        else:
            printed[path.name] = _verify(path, alone, demands)
    return printed


def _verify(path: Path, checking: Checking, demands: Demands) -> Printed:
    return _printed(lambda: verify_file(path, checking, demands).to_dict())


def _printed(work: Callable[[], Printed]) -> Printed:
    try:
        return work()
    except Refuted as error:
        return {"verdict": "refuted", "reason": str(error)}
    except Undecided as error:
        return {"verdict": "undecided", "reason": str(error)}
    except InputError as error:
        return {"verdict": "unreadable", "reason": str(error)}
