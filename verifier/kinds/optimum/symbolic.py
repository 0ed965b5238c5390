"""The sympy engine: those for spans and for sweeps, and the peak of each bound by its derivative."""

from verifier.errors import Refuted
from verifier.format.certificate import Certificate
from verifier.kinds.bounds import symbolic as bounds
from verifier.kinds.optimum.walk import OptimumFacts, walk
from verifier.kinds.sweep import symbolic as sweep
from verifier.kinds.sweep.steps import Conclusion, Segment
from verifier.kinds.sweep.symbolic import peaks, rational, shown
from verifier.model.numbers import show


def check(certificate: Certificate) -> OptimumFacts:
    return walk(certificate, bounds.SymbolicEngine, SymbolicEngine)


class SymbolicEngine(sweep.SymbolicEngine):
    def ruled_out(self, bound: Segment, claim: Conclusion) -> None:
        most, _, price = max(peaks(bound))
        if most >= rational(claim.revenue) if claim.revenue else most > 0:
            raise Refuted(
                f"{claim.where}: outside the windows, revenue may peak at {shown(most)} at price {shown(price)}, "
                f"which is not below {show(claim.revenue)}"
            )
