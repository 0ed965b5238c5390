"""The z3 and cvc5 engines: those for spans and for sweeps, and a search for a good price outside the windows."""

from functools import partial

from verifier.format.certificate import Certificate
from verifier.kinds.bounds import smt as bounds
from verifier.kinds.optimum.walk import OptimumFacts, walk
from verifier.kinds.sweep import smt as sweep
from verifier.kinds.sweep.smt_optimum import ask_for_a_better_price
from verifier.kinds.sweep.steps import Conclusion, Segment
from verifier.model.numbers import show
from verifier.smt.prover import Sink


def check(certificate: Certificate, sink: Sink) -> OptimumFacts:
    return walk(certificate, partial(bounds.SmtEngine, sink=sink), partial(SmtEngine, sink=sink))


class SmtEngine(sweep.SmtEngine):
    def ruled_out(self, bound: Segment, claim: Conclusion) -> None:
        fault = f"outside the windows, a price may earn {show(claim.revenue)} or more"
        ask_for_a_better_price(self.sink, bound, claim, "(> earned 0.0)", fault)
