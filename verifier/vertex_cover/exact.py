"""The exact engine for the vertex cover reduction."""

from verifier.certificate import Certificate
from verifier.partition.exact import ExactChoices
from verifier.vertex_cover.walk import CoverFacts, walk


def check(certificate: Certificate) -> CoverFacts:
    return walk(certificate, ExactChoices)
