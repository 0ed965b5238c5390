"""The Coq engine: the extracted checker reads the certificate's own lines, and uses nothing of the other engines."""

from verifier.certificate import Certificate
from verifier.coq.guide import Guide
from verifier.coq.kernel import proved


def check(certificate: Certificate) -> None:
    guide = Guide(certificate.name)
    try:
        proved(certificate.lines(), guide)
    except Exception as failure:
        raise guide.refusal(failure) from None
