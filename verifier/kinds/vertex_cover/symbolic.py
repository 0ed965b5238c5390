"""The sympy engine for the vertex cover reduction."""

from verifier.format.certificate import Certificate
from verifier.kinds.partition.symbolic import SymbolicChoices
from verifier.kinds.vertex_cover.walk import CoverFacts, walk


def check(certificate: Certificate) -> CoverFacts:
    return walk(certificate, SymbolicChoices)
