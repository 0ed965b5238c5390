"""Whole processes, measured from outside."""

import multiprocessing
import os
import subprocess
import sys
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from typing import TypeVar

Returned = TypeVar("Returned")


@dataclass(frozen=True)
class Run:
    seconds: float  # of the processor
    peak_bytes: int
    output: str


def run_python(*words: object, environment: dict[str, str] | None = None) -> Run:
    """A child's peak memory counts from its parent's, so call this from a small process."""
    command = [sys.executable, *map(str, words)]
    reading, writing = os.pipe()
    process = subprocess.Popen(command, stdout=writing, stderr=subprocess.DEVNULL, env=environment)
    os.close(writing)
    with open(reading, encoding="utf-8") as pipe:
        output = pipe.read()
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, command)
    return Run(usage.ru_utime + usage.ru_stime, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024), output)


def apart(job: Callable[..., Returned], *arguments: object) -> Returned:
    """In a process of its own, which leaves this one small."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as process:
        return process.submit(job, *arguments).result()
