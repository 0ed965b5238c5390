"""The envelope of every certificate: a header, the instance, then the records of its kind.

docs/formats/envelope.md specifies the format.
"""

import gzip
import os
import zlib
from array import array
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from io import BufferedReader, FileIO
from itertools import chain
from typing import Any, Self

from verifier.errors import InputError, Refuted, quote
from verifier.files import PathLike, atomic_output
from verifier.instance import MAX_AGENTS, MAX_INFLUENCES, Instance
from verifier.numbers import number_text
from verifier.record import Record, encode
from verifier.spool import Reader, Spool
from verifier.terms import PLAIN, TERMS, Terms

FORMAT = "pricecert"
VERSIONS = (1, 2)
_NEW_KINDS = ("optimum",)
MAX_LINE_BYTES = 2**28
MAX_BYTES = 2**36
_ENVELOPE = ("format", "version", "kind", "agents", "influences")
_ROWS_PER_RECORD = 10_000


@dataclass(frozen=True)
class Certificate:
    """An unchecked claim with its proof. `stated` is the instance as the user gave it."""

    header: Record
    stated: Instance
    records: Spool

    @property
    def kind(self) -> str:
        return self.header.fields["kind"]

    @cached_property
    def terms(self) -> Terms:
        return Terms.read(self.header)

    @cached_property
    def instance(self) -> Instance:
        """What the records are about: the worst case within the header's errors."""
        try:
            return self.terms.worst_case(self.stated)
        except InputError as error:
            self.header.refuse(str(error))

    def claim(self, *keys: str, terms: Iterable[str] = ()) -> Record:
        """The header, which must hold exactly these fields beside the envelope's, and may hold these terms."""
        self.header.expect("header", *_ENVELOPE, *keys, *(key for key in terms if key in self.header.fields))
        return self.header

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
    ) -> Self:
        """What a solver returns. `records` may be a generator: it runs as the checker reads."""
        claim = claim | terms.fields()
        version = _oldest_version(kind, claim)
        envelope = dict(zip(_ENVELOPE, (FORMAT, version, kind, len(instance), len(instance.codes)), strict=True))
        header = Record(encode({"type": "header"} | envelope | claim), "record 0")
        return cls(header, instance, Spool(map(encode, records), lambda index: f"record {index + 1}"))

    @classmethod
    def open(cls, path: PathLike) -> Self:
        name = os.fspath(path)
        lines = _lines(name)
        line_number = 0

        def next_record() -> Record:
            nonlocal line_number
            line_number += 1
            if (line := next(lines, None)) is not None:
                return Record(line, f"{name}, line {line_number}")
            if line_number == 1:
                raise InputError(f"{name}, line 1: the file is empty, not a certificate")
            raise Refuted(f"{name}, line {line_number}: the certificate ends inside its instance")

        header = next_record()
        _check_envelope(header)
        columns = _read_agents(header, iter(next_record, None))
        columns += _read_influences(header, iter(next_record, None))
        try:
            instance = Instance(*columns)
        except InputError as error:
            raise InputError(f"{name}, lines 2 to {line_number}: {error}") from None
        return cls(header, instance, Spool(lines, lambda index: f"{name}, line {line_number + index + 1}"))

    def save(self, path: PathLike) -> None:
        opening = map(encode, chain([self.header.fields], _instance_records(self.stated)))
        with atomic_output(path) as file:
            for line in chain(opening, self.records.lines()):
                file.write(line)


def _lines(name: str) -> Iterator[bytes]:
    number, size = 1, 0
    try:
        with BufferedReader(FileIO(name), 2**20) as raw:
            file = gzip.GzipFile(fileobj=raw) if raw.peek(2).startswith(b"\x1f\x8b") else raw
            while line := file.readline(MAX_LINE_BYTES + 1):
                size += len(line)
                if len(line) > MAX_LINE_BYTES or size > MAX_BYTES:
                    limits = f"{MAX_LINE_BYTES:,} bytes in a line and {MAX_BYTES:,} in all"
                    raise InputError(f"{name}, line {number}: past the limit of {limits}")
                yield line
                number += 1
    except (EOFError, zlib.error, gzip.BadGzipFile):
        raise InputError(f"{name}, line {number}: the gzip data is cut off or damaged") from None
    except OSError as error:
        raise InputError(f"{name}: cannot read: {error.strerror}") from None


def _check_envelope(header: Record) -> None:
    if header.type != "header" or header.fields.get("format") != FORMAT:
        raise InputError(f"{header.where}: not a pricecert certificate")
    version = header.fields.get("version")
    if type(version) is not int or version not in VERSIONS:
        raise InputError(f"{header.where}: this release reads certificates of versions 1 to {VERSIONS[-1]} only")
    if version < _oldest_version(header.text("kind"), header.fields):
        header.refuse(f"version {version} has no such kind or terms")


def _oldest_version(kind: str, fields: dict[str, Any]) -> int:
    """Writers use it, so that an earlier release still reads whatever it can understand."""
    return 2 if kind in _NEW_KINDS or fields.keys() & TERMS else 1


def _chunks(header: Record, type: str, limit: int, records: Iterator[Record], *keys: str) -> Iterator[Record]:
    """The records that hold as many rows of the instance as the header announces."""
    remaining = header.index(type, limit + 1)
    while remaining:
        record = next(records)
        record.expect(type, *keys)
        if not 0 < len(record.items(keys[0])) <= remaining:
            record.refuse(f"the rows do not add up to the header's count of {type}")
        remaining -= len(record.items(keys[0]))
        yield record


def _read_agents(header: Record, records: Iterator[Record]) -> list[Any]:
    ids: list[str] = []
    low: list[Fraction] = []
    high: list[Fraction] = []
    groups: list[str | None] = []
    for record in _chunks(header, "agents", MAX_AGENTS, records, "id", "low", "high", "group"):
        names = record.items("id")
        labels = record.items("group", len(names))
        for name in chain(names, (label for label in labels if label is not None)):
            if not isinstance(name, str):
                record.refuse(f"ids and groups are text, not {quote(name)}")
        ids += names
        groups += labels
        low += record.numbers("low", len(names))
        high += record.numbers("high", len(names))
    return [tuple(ids), tuple(low), tuple(high), tuple(groups)]


def _read_influences(header: Record, records: Iterator[Record]) -> list[Any]:
    sources, targets, codes = array("i"), array("i"), array("i")
    weights: list[Fraction] = []
    size = header.fields["agents"]
    for record in _chunks(header, "influences", MAX_INFLUENCES, records, "source", "target", "weight"):
        rows = len(record.items("source"))
        sources.extend(record.indices("source", size))
        targets.extend(record.indices("target", size, rows))
        code_of: dict[str, int] = {}
        for text in record.items("weight", rows):
            if not isinstance(text, str) or text not in code_of:
                weights.append(record.exact("weight", text))
                code_of[text] = len(weights) - 1
            codes.append(code_of[text])
    return [sources, targets, codes, tuple(weights)]


def _instance_records(instance: Instance) -> Iterator[dict[str, Any]]:
    for start in range(0, len(instance), _ROWS_PER_RECORD):
        rows = slice(start, start + _ROWS_PER_RECORD)
        yield {
            "type": "agents",
            "id": instance.ids[rows],
            "low": [number_text(value) for value in instance.low[rows]],
            "high": [number_text(value) for value in instance.high[rows]],
            "group": instance.groups[rows],
        }
    for start in range(0, len(instance.codes), _ROWS_PER_RECORD):
        rows = slice(start, start + _ROWS_PER_RECORD)
        texts = {code: number_text(instance.weights[code]) for code in set(instance.codes[rows])}
        yield {
            "type": "influences",
            "source": instance.sources[rows].tolist(),
            "target": instance.targets[rows].tolist(),
            "weight": [texts[code] for code in instance.codes[rows]],
        }
