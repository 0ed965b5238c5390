"""The envelope of every certificate: a header, the instance, then the records of its kind.

docs/formats/envelope.md specifies the format.
"""

import gzip
import os
import zlib
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from io import BufferedReader, FileIO
from itertools import chain, islice
from typing import Any, Self

from verifier.errors import InputError, Refuted
from verifier.format.files import PathLike, atomic_output
from verifier.format.instance_records import InstanceReader, instance_records, is_packed
from verifier.format.record import Record, encode
from verifier.format.spool import Reader, Spool
from verifier.model.instance import Instance
from verifier.model.price_list import LADDER, PriceList, ladder
from verifier.model.terms import ERRORS, PLAIN, TERMS, Terms

FORMAT = "pricecert"
VERSIONS = (1, 2, 3)
MAX_LINE_BYTES = 2**28
MAX_BYTES = 2**36
_ENVELOPE = ("format", "version", "kind", "agents", "influences")


@dataclass(frozen=True)
class Certificate:
    """An unchecked claim with its proof. `stated` is the instance as the user gave it.

    `opening` gives the lines before `records`. `name` and `share_read` are those of the file, if it came from one.
    """

    header: Record
    stated: Instance
    records: Spool
    opening: Callable[[], Iterator[bytes]]
    name: str = ""
    share_read: Callable[[], float | None] = lambda: None

    @property
    def kind(self) -> str:
        return self.header.fields["kind"]

    @cached_property
    def terms(self) -> Terms:
        return _read_terms(self.header)

    @cached_property
    def instance(self) -> Instance:
        """What the records are about: the worst case within the header's errors."""
        try:
            return self.terms.worst_case(self.stated)
        except InputError as error:
            self.header.refuse(str(error))

    def claim(self, *keys: str, terms: Iterable[str] = ()) -> Record:
        """The header, which must hold exactly these fields beside the envelope's, and may hold these terms."""
        optional = (key for key in ("distributions", *terms) if key in self.header.fields)
        self.header.expect("header", *_ENVELOPE, *keys, *optional)
        return self.header

    def require_version(self, since: int) -> None:
        """Refuses a file that uses what only this version and later ones have."""
        if (version := self.header.fields["version"]) < since:
            self.header.refuse(f"version {version} has no such kind or terms")

    def reader(self) -> Reader:
        return Reader(self.records)

    @classmethod
    def make(
        cls,
        kind: str,
        claim: dict[str, Any],
        instance: Instance,
        records: Iterable[dict[str, Any]],
        terms: Terms = PLAIN,
        since: int = 1,
    ) -> Self:
        """What a solver returns. `records` may be a generator: it runs as the checker reads.

        `since` is the first version that has the kind and all of its records.
        """
        claim = claim | terms.fields()
        if instance.distributions:
            claim = {"distributions": len(instance.distributions)} | claim
        version = max(since, _oldest_version(claim), 2 if is_packed(instance) else 1)
        envelope = dict(zip(_ENVELOPE, (FORMAT, version, kind, len(instance), len(instance.codes)), strict=True))
        header = Record(encode({"type": "header"} | envelope | claim), "record 0")
        spool = Spool(map(encode, records), partial(_place, "record", 0))
        return cls(header, instance, spool, lambda: map(encode, chain([header.fields], instance_records(instance))))

    @classmethod
    def open(cls, path: PathLike) -> Self:
        file = _File(os.fspath(path))
        name, lines, line_number = file.name, file.lines(), 0
        opening = Spool(lines, partial(_place, f"{name}, line", 0))

        def next_record() -> Record:
            nonlocal line_number
            line_number += 1
            if record := opening.record(line_number - 1):
                return record
            if line_number == 1:
                raise InputError(f"{name}, line 1: the file is empty, not a certificate")
            raise Refuted(f"{name}, line {line_number}: the certificate ends inside its instance")

        header = next_record()
        _check_envelope(header)
        reader = InstanceReader(header, iter(next_record, None))
        try:
            instance = reader.instance()
        except InputError as error:
            raise InputError(f"{name}, lines 2 to {line_number}: {error}") from None
        records = Spool(lines, partial(_place, f"{name}, line", line_number))
        return cls(header, instance, records, lambda: islice(opening.lines(), line_number), name, lambda: file.share)

    def lines(self) -> Iterator[bytes]:
        """The whole file. For one that was opened, these are the bytes that were read."""
        return chain(self.opening(), self.records.lines())

    def __reduce__(self) -> tuple[Any, ...]:
        return Certificate, (self.header, self.stated, self.records, partial(iter, list(self.opening())), self.name)

    def save(self, path: PathLike) -> None:
        with atomic_output(path) as file:
            for line in self.lines():
                file.write(line)


def _place(words: str, before: int, index: int) -> str:
    return f"{words} {before + index + 1}"


@dataclass
class _File:
    name: str
    share: float | None = None  # of its bytes that have been read, if it has a size

    def lines(self) -> Iterator[bytes]:
        name, number, size = self.name, 1, 0
        try:
            with BufferedReader(FileIO(name), 2**20) as raw:
                file = gzip.GzipFile(fileobj=raw) if raw.peek(2).startswith(b"\x1f\x8b") else raw
                whole = os.fstat(raw.fileno()).st_size if raw.seekable() else 0
                while line := file.readline(MAX_LINE_BYTES + 1):
                    size += len(line)
                    if len(line) > MAX_LINE_BYTES or size > MAX_BYTES:
                        limits = f"{MAX_LINE_BYTES:,} bytes in a line and {MAX_BYTES:,} in all"
                        raise InputError(f"{name}, line {number}: past the limit of {limits}")
                    self.share = min(raw.tell() / whole, 1) if whole else None
                    yield line
                    number += 1
        except (EOFError, zlib.error, gzip.BadGzipFile):
            raise InputError(f"{name}, line {number}: the gzip data is cut off or damaged") from None
        except OSError as error:
            raise InputError(f"{name}: cannot read: {error.strerror}") from None


def _read_terms(header: Record) -> Terms:
    stated: dict[str, Any] = {key: header.number(key) for key in ("cost", *ERRORS) if key in header.fields}
    if "between" in header.fields:
        stated["between"] = tuple(header.numbers("between", 2))
    try:
        return Terms(**stated, among=_read_price_list(header) if "among" in header.fields else None)
    except InputError as error:
        header.refuse(str(error))


def _read_price_list(header: Record) -> PriceList:
    if not isinstance(header.fields["among"], dict):
        return tuple(header.numbers("among"))
    rungs = header.part("among")
    rungs.expect("header", *LADDER)
    return ladder(*map(rungs.number, LADDER))


def _check_envelope(header: Record) -> None:
    if header.type != "header" or header.fields.get("format") != FORMAT:
        raise InputError(f"{header.where}: not a pricecert certificate")
    version = header.fields.get("version")
    if type(version) is not int or version not in VERSIONS:
        raise InputError(f"{header.where}: this release reads certificates of versions 1 to {VERSIONS[-1]} only")
    header.text("kind")
    if version < _oldest_version(header.fields):
        header.refuse(f"version {version} has no such kind or terms")


def _oldest_version(fields: dict[str, Any]) -> int:
    """Writers use it, so that an earlier release still reads whatever it can understand."""
    if "distributions" in fields or "among" in fields:
        return 3
    return 2 if fields.keys() & TERMS else 1
