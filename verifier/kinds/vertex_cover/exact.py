"""The exact engine for the vertex cover reduction."""

from verifier.format.certificate import Certificate
from verifier.kinds.partition.exact import ExactChoices
from verifier.kinds.vertex_cover.walk import CoverFacts, walk


def check(certificate: Certificate) -> CoverFacts:
    return walk(certificate, ExactChoices)
