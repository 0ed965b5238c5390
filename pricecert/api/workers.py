"""The one executor that independent work goes through: local processes, or a Dask cluster."""

import multiprocessing
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError, Executor, Future, ProcessPoolExecutor
from contextlib import contextmanager, suppress
from typing import Any, TypeVar

from verifier.errors import InputError, Undecided, quote

MAX_JOBS = 1024
_MAX_WINDOWS_JOBS = 61  # ProcessPoolExecutor refuses more there
_CONNECT_SECONDS = 10
DESERTED_SECONDS = 30.0
_POLLS = 10
_Done = TypeVar("_Done")


class _Watched(Executor):
    """Remembers whether it was given any work."""

    def __init__(self, executor: Executor) -> None:
        self.executor, self.used = executor, False

    def submit(self, function: Callable[..., Any], /, *arguments: Any, **keywords: Any) -> Future[Any]:
        self.used = True
        return self.executor.submit(function, *arguments, **keywords)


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
    with _local(jobs) if scheduler is None else _cluster(scheduler) as executor:
        watched = _Watched(executor)
        yield watched
    if warn and not watched.used:
        warn(
            f"{'--jobs' if scheduler is None else '--scheduler'} had no effect: this run had no work to spread. "
            "It spreads z3 and cvc5 queries, a folder's certificates, fuzzing, proofs and boxes of group prices."
        )


def submit(executor: Executor, work: Callable[..., _Done], *arguments: object) -> Future[_Done]:
    try:
        return executor.submit(work, *arguments)
    except RuntimeError as error:
        raise Undecided(f"the workers take no more work ({type(error).__name__})") from error


def collect(future: Future[_Done]) -> _Done:
    try:
        return future.result()
    except (Exception, CancelledError) as error:
        raise Undecided(f"a worker gave no answer ({type(error).__name__}: {error})") from error


@contextmanager
def _local(jobs: int) -> Iterator[Executor]:
    # Spawned, because forking a process that has solver or progress threads can deadlock.
    # Ctrl-C ends a worker at once and silently; the parent reports it.
    context = multiprocessing.get_context("spawn")
    jobs = min(jobs, _MAX_WINDOWS_JOBS) if sys.platform == "win32" else jobs
    pool = ProcessPoolExecutor(jobs, context, signal.signal, (signal.SIGINT, signal.SIG_DFL))
    try:
        yield pool
    finally:
        pool.shutdown(cancel_futures=True)


@contextmanager
def _cluster(address: str) -> Iterator[Executor]:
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
        executor, done = client.get_executor(pure=False), threading.Event()
        threading.Thread(target=_give_up_if_deserted, args=(executor, client.nthreads, done), daemon=True).start()
        try:
            yield executor
        finally:
            done.set()


def _give_up_if_deserted(executor: Executor, workers: Callable[[], object], done: threading.Event) -> None:
    """Cancel all work once the cluster has had no worker for a while, where Dask would wait for ever."""
    empty_polls = 0
    with suppress(Exception):  # a client that loses its scheduler cancels the work itself
        while empty_polls < _POLLS:
            if done.wait(DESERTED_SECONDS / _POLLS):
                return
            empty_polls = 0 if workers() else empty_polls + 1
        executor.shutdown(wait=False)
