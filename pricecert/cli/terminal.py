"""Everything that reaches the terminal goes through here, so that users' text cannot steer it."""

import json
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, TextIO

_LOG_EVERY_SECONDS = 10


def _write(stream: TextIO, text: str) -> None:
    plain = "".join(c if c.isprintable() or c == "\n" else c.encode("unicode_escape").decode() for c in text)
    encoding = stream.encoding or "utf-8"
    print(plain.encode(encoding, "backslashreplace").decode(encoding), file=stream, flush=True)


def say(text: str) -> None:
    """The answer, on standard output."""
    _write(sys.stdout, text)


def tell(text: str) -> None:
    """Progress, warnings and errors, on standard error."""
    _write(sys.stderr, text)


def say_json(fields: dict[str, Any]) -> None:
    print(json.dumps(fields), flush=True)


@contextmanager
def progress(activity: str) -> Iterator[Callable[[str], None]]:
    """A spinner on a terminal; elsewhere a line every ten seconds. Yields the function that updates it."""
    with _spinner(activity) if sys.stderr.isatty() else _log(activity) as update:
        yield update


@contextmanager
def _spinner(activity: str) -> Iterator[Callable[[str], None]]:
    from rich.console import Console
    from rich.progress import Progress, SpinnerColumn, TextColumn, TimeElapsedColumn

    columns = SpinnerColumn(), TimeElapsedColumn(), TextColumn("{task.description}", markup=False)
    with Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False) as display:
        task = display.add_task(activity)
        yield lambda detail: display.update(task, description=f"{activity}: {detail}")


@contextmanager
def _log(activity: str) -> Iterator[Callable[[str], None]]:
    started, done, latest = time.monotonic(), threading.Event(), activity

    def update(detail: str) -> None:
        nonlocal latest
        latest = f"{activity}: {detail}"

    def log() -> None:
        while not done.wait(_LOG_EVERY_SECONDS):
            tell(f"[{time.monotonic() - started:.0f} s] {latest}")

    threading.Thread(target=log, daemon=True).start()
    try:
        yield update
    finally:
        done.set()
