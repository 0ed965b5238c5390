"""The sympy engine for the vertex cover reduction."""

from verifier.certificate import Certificate
from verifier.partition.symbolic import SymbolicChoices
from verifier.vertex_cover.walk import CoverFacts, walk


def check(certificate: Certificate) -> CoverFacts:
    return walk(certificate, SymbolicChoices)
