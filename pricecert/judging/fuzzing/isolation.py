"""Calls a user's function in a process of its own, so that it may print, hang or crash.

This guards against accidents. It is no sandbox: the function can do whatever its user can.
"""

import hashlib
import os
import pickle
import signal
import subprocess
import sys
import threading
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from queue import Empty, SimpleQueue
from typing import IO, Any, Self

from pricecert.api.instance import Instance
from pricecert.judging.fuzzing.answers import Answer, Failure
from verifier.errors import InputError, quote

_IMPORT_SECONDS = 30.0
_ENDED = object()
_BOOT = """
import pathlib, sys
sys.path.append(sys.argv[1])
from pricecert.judging.fuzzing.child import serve
serve(pathlib.Path(sys.argv[2]), sys.argv[3], float(sys.argv[4]))
"""


@dataclass(frozen=True)
class Target:
    """`digest` lets a worker on another machine see that it has the same file."""

    source: Path
    function: str
    digest: bytes

    @classmethod
    def parse(cls, text: str) -> Self:
        file, _, function = text.rpartition(":")
        if not file or not all(name.isidentifier() for name in function.split(".")):
            raise InputError(f"name the solver as FILE.py:FUNCTION, not {quote(text)}")
        try:
            digest = hashlib.sha256(Path(file).read_bytes()).digest()
        except OSError as error:
            raise InputError(f"{file}: cannot read: {error.strerror}") from None
        return cls(Path(os.path.abspath(file)), function, digest)

    def require_unchanged(self) -> None:
        if self.parse(f"{self.source}:{self.function}") != self:
            raise InputError(f"{self.source}: this is not the file that the run began with")


class Isolated:
    """Starts on the first call, and again after a hang or a crash. `seconds` is the limit for each call."""

    def __init__(self, target: Target, seconds: float, *, show_output: bool = False) -> None:
        self.target, self.seconds, self.show_output = target, seconds, show_output
        self._process: Any = None
        self._replies: SimpleQueue[Any] = SimpleQueue()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._stop()

    def __call__(self, instance: Instance, price: Fraction) -> Answer | Failure:
        if self._process is None:
            self.start()
        with suppress(OSError):  # if the process is gone, the reply says how it ended
            self._process.stdin.write(pickle.dumps((instance, price)))
            self._process.stdin.flush()
        return self._reply(self.seconds, "the function")

    def start(self) -> None:
        """Raises InputError if the function cannot be loaded."""
        source, seconds = self.target.source, max(_IMPORT_SECONDS, self.seconds)
        arguments = [Path(__file__).parents[3], source, self.target.function, 2 * seconds]
        self._process = subprocess.Popen(
            [sys.executable, "-B", "-P", "-u", "-c", _BOOT, *map(str, arguments)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=None if self.show_output else subprocess.DEVNULL,
            env={"PYTHONHASHSEED": "0", **os.environ},  # so that a seed also repeats the order of sets
            start_new_session=True,
        )
        self._replies = SimpleQueue()
        threading.Thread(target=_relay, args=(self._process.stdout, self._replies), daemon=True).start()
        if trouble := self._reply(seconds, "importing it"):
            raise InputError(f"{source}: {trouble.description if isinstance(trouble, Failure) else trouble}")

    def _reply(self, seconds: float, subject: str) -> Any:
        try:
            reply = self._replies.get(timeout=seconds)
        except Empty:
            self._stop()
            return Failure("timeout", f"{subject} did not finish within {seconds:g} s")
        if reply is not _ENDED:
            return reply
        code = self._stop()
        cause = f"signal {-code} ({signal.strsignal(-code)})" if code < 0 else f"exit code {code}"
        return Failure("crash", f"{subject} ended the interpreter with {cause}")

    def _stop(self) -> int:
        """End the process and any that it started. Returns its exit code."""
        process, self._process = self._process, None
        if process is None:
            return 0
        with suppress(OSError):
            if sys.platform == "win32":
                process.kill()
            else:
                os.killpg(process.pid, signal.SIGKILL)
        with suppress(OSError):
            process.stdin.close()
        return process.wait()


def _relay(pipe: IO[bytes], replies: SimpleQueue[Any]) -> None:
    with pipe, suppress(EOFError, OSError, pickle.UnpicklingError):
        while True:
            replies.put(pickle.load(pipe))
    replies.put(_ENDED)
