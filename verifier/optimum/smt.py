"""The z3 and cvc5 engines: those for spans and for sweeps, and a search for a good price outside the windows."""

from functools import partial

from verifier.bounds import smt as bounds
from verifier.certificate import Certificate
from verifier.numbers import show
from verifier.optimum.walk import OptimumFacts, walk
from verifier.prover import Sink
from verifier.sweep import smt as sweep
from verifier.sweep.smt_optimum import ask_for_a_better_price
from verifier.sweep.steps import Conclusion, Segment


def check(certificate: Certificate, sink: Sink) -> OptimumFacts:
    return walk(certificate, partial(bounds.SmtEngine, sink=sink), partial(SmtEngine, sink=sink))


class SmtEngine(sweep.SmtEngine):
    def ruled_out(self, bound: Segment, claim: Conclusion) -> None:
        fault = f"outside the windows, a price may earn {show(claim.revenue)} or more"
        ask_for_a_better_price(self.sink, bound, claim, "(> earned 0.0)", fault)
