"""The Coq engine: the extracted checker reads the certificate's own lines, and uses nothing of the other engines."""

from collections.abc import Iterable
from typing import Protocol

from verifier.coq.guide import Guide
from verifier.coq.kernel import proved


class Lines(Protocol):
    @property
    def name(self) -> str: ...

    def lines(self) -> Iterable[bytes]: ...


def check(certificate: Lines) -> None:
    guide = Guide(certificate.name)
    try:
        proved(certificate.lines(), guide)
    except Exception as failure:
        raise guide.refusal(failure) from None
