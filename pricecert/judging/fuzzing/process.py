"""Someone else's process, which answers each request with a line. It may print without end, hang or crash.

This guards against accidents. It is no sandbox: the process can do whatever its user can.
"""

import os
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from queue import Empty, Queue, SimpleQueue
from typing import IO, cast

MAX_LINE_BYTES = 2**24
_CHUNK_BYTES, _CHUNKS_AHEAD, _ERROR_BYTES = 2**16, 4, 2_000
_POLL_SECONDS = 0.1
_GUARD = [sys.executable, "-I", "-S", os.path.join(os.path.dirname(__file__), "guard.py")]


class NoReply(Exception):
    """`kind` is timeout, crash or wrong-shape. `printed` is what there was of the line."""

    def __init__(self, kind: str, printed: bytes, ending: str = "") -> None:
        self.kind, self.printed, self.ending = kind, printed, ending


class Process:
    """Raises OSError if it cannot start. Each pipe has a thread, so that a full one never blocks the caller."""

    def __init__(
        self, words: Sequence[str], show_errors: bool, env: Mapping[str, str] | None = None, cwd: str | None = None
    ) -> None:
        pipe, self._guard = subprocess.PIPE, None
        if sys.platform != "win32":
            self._guard = subprocess.Popen(_GUARD, bufsize=0, stdin=pipe, start_new_session=True)
        try:
            self._process = subprocess.Popen(
                words, bufsize=0, stdin=pipe, stdout=pipe, stderr=pipe, env=env, cwd=cwd, start_new_session=True
            )
            if self._guard and self._guard.stdin:
                self._guard.stdin.write(b"%d" % self._process.pid)
        except BaseException:
            self._end_session()
            raise
        self.errors, self._unread = b"", bytearray()
        self._show_errors, self.stopped = show_errors, False
        self._requests: SimpleQueue[bytes | None] = SimpleQueue()
        self._chunks: Queue[bytes] = Queue(_CHUNKS_AHEAD)
        _serve(self._process.stdin, self._write)
        _serve(self._process.stdout, self._read)
        self._listener = _serve(self._process.stderr, self._keep_errors)

    def send(self, request: bytes) -> None:
        self._requests.put(request)

    def line(self, seconds: float) -> bytes:
        """The next line. If none comes, the process is stopped, and NoReply says why."""
        deadline, searched, gone = time.monotonic() + seconds, 0, False
        while (end := self._unread.find(b"\n", searched)) < 0:
            searched, left = len(self._unread), deadline - time.monotonic()
            if searched > MAX_LINE_BYTES or left <= 0:
                self.stop()
                raise NoReply("wrong-shape" if searched > MAX_LINE_BYTES else "timeout", bytes(self._unread))
            try:
                chunk = self._chunks.get(timeout=min(left, _POLL_SECONDS))
            except Empty:
                if not gone:  # one more wait, for the last that it printed
                    gone = self._process.poll() is not None
                    continue
                chunk = b""  # a process that it started holds the pipe open
            if not chunk:
                raise NoReply("crash", bytes(self._unread), self._ending())
            self._unread += chunk
        line = bytes(self._unread[:end])
        del self._unread[: end + 1]
        return line

    def surplus(self) -> bytes:
        """What came in one piece with the last line."""
        return bytes(self._unread)

    def stop(self) -> None:
        """End the process and any that it started, and wait for its last words."""
        if self.stopped:
            return
        self.stopped = True
        self._end_session()
        self._process.kill()
        self._process.wait()
        self._requests.put(None)
        with suppress(Empty):
            while True:
                self._chunks.get_nowait()
        self._listener.join(1)

    def _end_session(self) -> None:
        if self._guard:
            self._guard.communicate()

    def _ending(self) -> str:
        try:
            code = self._process.wait(1)
        except subprocess.TimeoutExpired:
            return "its output closed"
        finally:
            self.stop()
        return f"signal {-code} ({signal.strsignal(-code)})" if code < 0 else f"exit code {code}"

    def _write(self, pipe: IO[bytes]) -> None:
        while (request := self._requests.get()) is not None:
            while request:
                request = request[pipe.write(request) :]

    def _read(self, pipe: IO[bytes]) -> None:
        while not self.stopped:
            self._chunks.put(chunk := pipe.read(_CHUNK_BYTES))
            if not chunk:
                return

    def _keep_errors(self, pipe: IO[bytes]) -> None:
        while chunk := pipe.read(_CHUNK_BYTES):
            self.errors = (self.errors + chunk)[-_ERROR_BYTES:]
            if self._show_errors:
                with suppress(OSError):
                    os.write(2, chunk)


def _serve(pipe: IO[bytes] | None, work: Callable[[IO[bytes]], None]) -> threading.Thread:
    def run() -> None:
        with suppress(OSError), cast(IO[bytes], pipe) as opened:  # if the process is gone, `line` says how it ended
            work(opened)

    thread = threading.Thread(target=run, daemon=True)
    thread.start()
    return thread
