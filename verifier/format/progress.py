"""How far a check has come. It is for display, and decides nothing."""

import re
from typing import Protocol

from verifier.format.certificate import Certificate

_STRUCTURE = re.compile(rb'\{"type":"point","structure":"([ZWO]*)"')
_CONCLUSION = b'{"type":"conclusion"'


class Progress(Protocol):
    def __call__(self, detail: str, done: float | None = None, /) -> None:
        """`done` is the share of the work that is finished, where that can be estimated."""


def follow(certificate: Certificate, engine: str, progress: Progress) -> None:
    """Report each record as it is read, which for a solver's certificate is as it is found."""
    records, sweeping = certificate.records, certificate.kind in ("curve", "family")
    sweeping = sweeping and "between" not in certificate.header.fields
    swept: float | None = None

    def on_read(index: int) -> None:
        nonlocal swept
        line = records.line(index)
        if line is None or line.startswith(_CONCLUSION):
            # It is one short record, but it speaks of all the others, so nothing tells how long it will take.
            progress(f"{engine} engine, the conclusion")
            return
        if sweeping and (found := _STRUCTURE.match(line)):
            # Each agent starts once and finishes once.
            origin, end = (b"O", b"Z") if certificate.header.fields.get("optimistic") else (b"Z", b"O")
            swept = 0.5 + (found[1].count(end) - found[1].count(origin)) / (2 * len(certificate.stated))
        # A later engine finds the file read to its end, which says nothing of how far it has come.
        read = records.share_before(index) if records.is_complete else certificate.share_read()
        progress(f"{engine} engine, record {index + 1:,}", read if swept is None else swept)

    records.on_read = on_read
