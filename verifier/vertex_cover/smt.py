"""The z3 and cvc5 engines for the vertex cover reduction."""

from verifier.certificate import Certificate
from verifier.partition.smt import Claims, SmtChoices
from verifier.prover import Sink
from verifier.vertex_cover.walk import CoverFacts, walk


def check(certificate: Certificate, sink: Sink) -> CoverFacts:
    with Claims.open(sink) as claims:
        return walk(certificate, lambda merged: SmtChoices(merged, claims))
