"""The z3 and cvc5 engines for the vertex cover reduction."""

from verifier.format.certificate import Certificate
from verifier.kinds.partition.smt import Claims, SmtChoices
from verifier.kinds.vertex_cover.graph import Graph
from verifier.kinds.vertex_cover.walk import CoverFacts, walk
from verifier.smt.prover import Sink
from verifier.smt.smtlib import Obligation, real, script, total

MAX_SEARCHED_VERTICES = 24


def check(certificate: Certificate, sink: Sink) -> CoverFacts:
    with Claims.open(sink) as claims:
        facts = walk(certificate, lambda merged: SmtChoices(merged, claims))
    if len({end for edge in facts.graph.edges for end in edge}) <= MAX_SEARCHED_VERTICES:
        sink.require_unsat(_smaller_cover(certificate.header.where, facts.graph, len(facts.cover)))
        sink.note("searched the graph for a smaller cover")
    else:
        sink.note(
            f"did not search for a smaller cover, as more than {MAX_SEARCHED_VERTICES} vertices have an edge; "
            "the certificate's own proof rules one out"
        )
    return facts


def _smaller_cover(where: str, graph: Graph, size: int) -> Obligation:
    """It uses nothing of the certificate's branching proof. A vertex is 1 if it is in the cover."""
    labels = {f"in{vertex}": graph.name(vertex) for vertex in sorted({end for edge in graph.edges for end in edge})}
    assertions = [f"(and (<= 0.0 {v} 1.0) (or (<= {v} 0.0) (>= {v} 1.0)))" for v in labels]
    assertions += [f"(or (>= in{u} 1.0) (>= in{v} 1.0))" for u, v in graph.edges]
    assertions += [f"(>= (+ in{u} in{v}) 1.0)" for u, v in graph.edges]  # the same, but linear reasoning can use it
    assertions.append(f"(<= {total(labels)} {real(size - 1)})")
    return Obligation(where, f"a cover has fewer than {size} vertices", script(labels, assertions), labels)
