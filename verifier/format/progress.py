"""How far a check has come. It is for display, and decides nothing."""

import re
from typing import Protocol

from verifier.format.certificate import Certificate

_STRUCTURE = re.compile(rb'\{"type":"point","structure":"([ZWO]*)"')


class Progress(Protocol):
    def __call__(self, detail: str, done: float | None = None, /) -> None:
        """`done` is the share of the work that is finished, where that can be estimated."""


def follow(certificate: Certificate, engine: str, progress: Progress) -> None:
    """Report each record as it is read, which for a solver's certificate is as it is found."""
    records, sweeping = certificate.records, certificate.kind in ("curve", "family")
    sweeping = sweeping and "between" not in certificate.header.fields
    done: float | None = None
    is_first = records.on_read is None

    def on_read(index: int) -> None:
        nonlocal done
        if sweeping and (found := _STRUCTURE.match(records.line(index) or b"")):
            # Each agent starts once and finishes once.
            origin, end = (b"O", b"Z") if certificate.header.fields.get("optimistic") else (b"Z", b"O")
            done = 0.5 + (found[1].count(end) - found[1].count(origin)) / (2 * len(certificate.stated))
        # A later engine finds the file read to its end, which says nothing of how far it has come.
        read = certificate.share_read() if is_first else None
        progress(f"{engine} engine, record {index + 1:,}", read if done is None else done)

    records.on_read = on_read
