"""The one executor that independent work goes through: local processes, or a Dask cluster."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future, InvalidStateError, ProcessPoolExecutor
from contextlib import contextmanager, suppress
from functools import partial
from typing import Any, TypeVar

from verifier.errors import InputError, Undecided, quote

MAX_JOBS = 1024
_MAX_WINDOWS_JOBS = 61  # ProcessPoolExecutor refuses more there
_CONNECT_SECONDS, _FETCH_SECONDS = 10, 60
DESERTED_SECONDS = 30.0
_POLLS = 10
_Done = TypeVar("_Done")


class _Workers(Executor):
    """Its futures end even if a worker is lost. They cannot be cancelled: all work stops when the executor closes.

    Those of the libraries may never end: Dask's if a result cannot be fetched, and a pool's if one was cancelled.
    """

    def __init__(self, start: Callable[..., Any]) -> None:
        self._start, self.used, self._closed = start, False, False
        self._pending: set[Future[Any]] = set()

    def submit(self, function: Callable[..., Any], /, *arguments: Any, **keywords: Any) -> Future[Any]:
        ours: Future[Any] = Future()
        ours.set_running_or_notify_cancel()
        ours.add_done_callback(self._pending.discard)
        self._pending.add(ours)
        self.used = True
        if self._closed:
            raise BrokenExecutor("no worker is left")
        self._start(function, *arguments, **keywords).add_done_callback(partial(_pass_on, ours))
        return ours

    def close(self) -> None:
        self._closed = True
        for future in self._pending.copy():
            with suppress(InvalidStateError):
                future.set_exception(BrokenExecutor("no worker is left"))


def _pass_on(ours: Future[Any], theirs: Any) -> None:
    with suppress(InvalidStateError):
        try:
            if not ours.done():
                ours.set_result(theirs.result(_FETCH_SECONDS))
        except BaseException as error:
            ours.set_exception(error if isinstance(error, Exception) else BrokenExecutor(type(error).__name__))


@contextmanager
def open_executor(
    jobs: int = 1, scheduler: str | None = None, warn: Callable[[str], None] | None = None
) -> Iterator[Executor | None]:
    """None means: do the work in this process. `warn` hears of workers that were given nothing to do."""
    if not 1 <= jobs <= MAX_JOBS:
        raise InputError(f"--jobs must be from 1 to {MAX_JOBS}")
    if scheduler is not None and jobs != 1:
        raise InputError("give --jobs or --scheduler, not both")
    if scheduler is None and jobs == 1:
        yield None
        return
    with _local(jobs) if scheduler is None else _cluster(scheduler) as workers:
        yield workers
    if warn and not workers.used:
        warn(
            f"{'--jobs' if scheduler is None else '--scheduler'} had no effect: this run had no work to spread. "
            "It spreads z3 and cvc5 queries, a folder's certificates, fuzzing, proofs and boxes of group prices."
        )


def submit(executor: Executor, work: Callable[..., _Done], *arguments: object) -> Future[_Done]:
    try:
        return executor.submit(work, *arguments)
    except RuntimeError as error:
        raise Undecided(f"the workers take no more work ({type(error).__name__})") from error


def collect(future: Future[_Done], seconds: float) -> _Done:
    """After so many seconds its worker counts as lost."""
    try:
        return future.result(min(seconds, threading.TIMEOUT_MAX))
    except Exception as error:
        why = f"({type(error).__name__}: {error})" if future.done() else f"within {seconds:,.0f} s; raise --timeout"
        raise Undecided(f"a worker gave no answer {why}") from error


@contextmanager
def _local(jobs: int) -> Iterator[_Workers]:
    # Spawned, because forking a process that has solver or progress threads can deadlock.
    jobs = min(jobs, _MAX_WINDOWS_JOBS) if sys.platform == "win32" else jobs
    pool = ProcessPoolExecutor(jobs, multiprocessing.get_context("spawn"), _start_worker)
    try:
        yield _Workers(pool.submit)
    finally:
        # A pool waits for its workers, and for the rest of a half-sent result. It has no public way to do neither.
        for process in list(pool._processes.values()):
            process.kill()
        pool._result_queue._writer.close()  # type: ignore[attr-defined]
        pool.shutdown()


def _start_worker() -> None:
    """Ctrl-C ends a worker at once and silently, and so does the end of its parent, whatever the cause."""

    def end_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(0)

    signal.signal(signal.SIGINT, signal.SIG_DFL)
    threading.Thread(target=end_with_parent, daemon=True).start()


@contextmanager
def _cluster(address: str) -> Iterator[_Workers]:
    try:
        from distributed import Client
    except ImportError:
        raise InputError("--scheduler needs the dask extra: pip install distributed") from None
    try:
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot reach a Dask scheduler at {quote(address)}: {error}") from None
    with client:
        if not client.nthreads():
            raise InputError(f"the Dask scheduler at {quote(address)} has no workers")
        workers, done = _Workers(partial(client.submit, pure=False)), threading.Event()
        threading.Thread(target=_give_up_if_deserted, args=(workers, client.nthreads, done), daemon=True).start()
        try:
            yield workers
        finally:
            done.set()
            workers.close()


def _give_up_if_deserted(workers: _Workers, present: Callable[[], object], done: threading.Event) -> None:
    """Once the cluster has had no worker, or no scheduler, for a while. Dask would wait for ever."""
    empty_polls = 0
    while empty_polls < _POLLS and not done.wait(DESERTED_SECONDS / _POLLS):
        empty_polls += 1
        with suppress(Exception):
            empty_polls = 0 if present() else empty_polls
    workers.close()
