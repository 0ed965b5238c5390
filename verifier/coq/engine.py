"""Trusted: the Coq engine inside pricecert. It reads the certificate's own lines, and nothing of the other engines."""

from collections.abc import Iterable
from typing import Protocol

from verifier.coq.hinting import find_hints
from verifier.coq.kernel import Proof, prove


class Lines(Protocol):
    """A certificate, as far as this engine looks at it."""

    @property
    def name(self) -> str: ...

    def lines(self) -> Iterable[bytes]: ...


def check(certificate: Lines) -> Proof:
    """Raises unless every claim of the certificate is confirmed."""
    return prove(certificate.name, certificate.lines(), find_hints)
