"""Everything that reaches the terminal goes through here, so that users' text cannot steer it."""

import json
import os
import sys
import threading
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from typing import Any, TextIO, cast

from verifier.errors import InputError
from verifier.format.progress import Progress

_LOG_EVERY_SECONDS = 10
_MOST_DONE = 0.99  # progress shows only while work remains


class PipeClosed(Exception):
    """Nobody reads standard output any more."""


class _Guarded:
    """A standard stream that raises no OSError, which Rich would answer with the exit code for "refuted"."""

    def __init__(self, stream: TextIO, is_vital: bool) -> None:
        self._stream, self._is_vital = stream, is_vital

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def write(self, text: str) -> int:
        self.writelines([text])
        return len(text)

    def writelines(self, texts: Iterable[str]) -> None:
        try:
            self._stream.writelines(texts)
            self._stream.flush()
        except OSError as error:
            with open(os.devnull, "wb") as nowhere:  # or Python tries again as it ends, and changes the exit code
                os.dup2(nowhere.fileno(), self._stream.fileno())
            if self._is_vital and isinstance(error, BrokenPipeError):
                raise PipeClosed from None
            if self._is_vital:
                raise InputError(f"standard output: cannot write: {error.strerror}") from None


@contextmanager
def guarded_streams() -> Iterator[None]:
    """To lose the answer is an error, and to lose a warning is not. A stream that was never open takes anything."""
    with (
        open(os.devnull, "w") as nowhere,
        redirect_stdout(cast(TextIO, _Guarded(sys.stdout or nowhere, is_vital=True))),
        redirect_stderr(cast(TextIO, _Guarded(sys.stderr or nowhere, is_vital=False))),
    ):
        yield


def _plain(text: str) -> str:
    return "".join(c if c.isprintable() or c == "\n" else c.encode("unicode_escape").decode() for c in text)


def _write(stream: TextIO, text: str) -> None:
    encoding = stream.encoding or "utf-8"
    print(_plain(text).encode(encoding, "backslashreplace").decode(encoding), file=stream, flush=True)


def say(text: str) -> None:
    """The answer, on standard output."""
    _write(sys.stdout, text)


def tell(text: str) -> None:
    """Progress, warnings and errors, on standard error."""
    _write(sys.stderr, text)


def warn(text: str) -> None:
    tell(f"Warning: {text}")


def say_json(fields: dict[str, Any]) -> None:
    print(json.dumps(fields), flush=True)


@contextmanager
def progress(activity: str) -> Iterator[Progress]:
    """A bar on a terminal; elsewhere a line every ten seconds. Yields the function that updates it."""
    with _bar(activity) if sys.stderr.isatty() else _log(activity) as update:
        yield update


@contextmanager
def _bar(activity: str) -> Iterator[Progress]:
    from rich import progress as bars
    from rich.console import Console

    text = bars.TextColumn("{task.description}", markup=False)
    columns = bars.BarColumn(20), bars.TaskProgressColumn(), bars.TimeElapsedColumn(), text
    with bars.Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False) as display:
        display.console.show_cursor()  # a process that is killed could not bring it back
        task = display.add_task(activity, total=None)

        def update(detail: str, done: float | None = None, /) -> None:
            display.tasks[0].total = None if done is None else 1  # without a total, the bar only pulses
            # A task that reaches its total stops its clock, but another engine may follow.
            display.update(task, description=f"{activity}: {_plain(detail)}", completed=min(done or 0, _MOST_DONE))

        yield update


@contextmanager
def _log(activity: str) -> Iterator[Progress]:
    started, finished, latest = time.monotonic(), threading.Event(), activity

    def update(detail: str, done: float | None = None, /) -> None:
        nonlocal latest
        latest = f"{activity}: {detail}" + ("" if done is None else f", {min(done, _MOST_DONE):.0%} done")

    def log() -> None:
        while not finished.wait(_LOG_EVERY_SECONDS):
            tell(f"[{time.monotonic() - started:.0f} s] {latest}")

    threading.Thread(target=log, daemon=True).start()
    try:
        yield update
    finally:
        finished.set()
