"""A certificate's records, kept in a temporary file so that memory holds only a few at a time."""

import threading
import weakref
from collections.abc import Callable, Iterator
from tempfile import SpooledTemporaryFile

from verifier.errors import Refuted, Undecided
from verifier.format.record import Record

_IN_MEMORY_BYTES = 4 * 2**20


class Spool:
    """Pulls lines from a solver or a file on demand, and replays the very same bytes to every later reader."""

    def __init__(self, source: Iterator[bytes], place: Callable[[int], str]) -> None:
        self._source, self._place = source, place
        self._file = SpooledTemporaryFile(_IN_MEMORY_BYTES)  # noqa: SIM115
        weakref.finalize(self, self._file.close)
        self._offsets = [0]
        self._lock = threading.Lock()
        self.is_complete = False  # whether the source has ended
        self.on_read: Callable[[int], None] | None = None

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        """A pickle holds every line, since neither a solver nor a temporary file can travel."""
        return Spool, (iter(list(self.lines())), self._place)

    def line(self, index: int) -> bytes | None:
        """The bytes of record `index`, or None past the last."""
        with self._lock:
            while index >= len(self._offsets) - 1:
                if (line := next(self._source, None)) is None:
                    self.is_complete = True
                    return None
                self._append(line)
                if index == len(self._offsets) - 2:
                    return line
            self._file.seek(self._offsets[index])
            return self._file.read(self._offsets[index + 1] - self._offsets[index])

    def _append(self, line: bytes) -> None:
        try:
            self._file.seek(self._offsets[-1])
            self._file.write(line)
            self._file.flush()
        except OSError as error:
            raise Undecided(f"no room for the certificate in the temporary folder: {error.strerror}") from None
        self._offsets.append(self._offsets[-1] + len(line))

    def share_before(self, index: int) -> float:
        """The share of the bytes so far that come before record `index`, which has been read."""
        return self._offsets[index] / self._offsets[-1]

    def lines(self) -> Iterator[bytes]:
        index = 0
        while (line := self.line(index)) is not None:
            yield line
            index += 1

    def record(self, index: int) -> Record | None:
        line = self.line(index)
        if self.on_read:
            self.on_read(index)
        return None if line is None else Record(line, self._place(index))

    def missing(self, index: int) -> Refuted:
        return Refuted(f"{self._place(index)}: the certificate ends before its conclusion")


class Reader:
    """A position in the records. Running off the end is a refusal."""

    def __init__(self, spool: Spool, index: int = 0) -> None:
        self.spool, self.index = spool, index
        self._next: Record | None = None

    def peek(self) -> Record:
        self._next = self._next or self.spool.record(self.index)
        if self._next is None:
            raise self.spool.missing(self.index)
        return self._next

    def take(self, type: str, *keys: str) -> Record:
        """The next record, which must have this type and exactly these fields."""
        record = self.peek()
        record.expect(type, *keys)
        self._next = None
        self.index += 1
        return record

    def conclusion(self, *keys: str) -> Record:
        """The last record."""
        record = self.take("conclusion", *keys)
        if extra := self.spool.record(self.index):
            extra.refuse("nothing may follow the conclusion")
        return record
