"""The exact engine: those for spans and for sweeps, and one comparison between them."""

from verifier.errors import Refuted
from verifier.format.certificate import Certificate
from verifier.kinds.bounds import exact as bounds
from verifier.kinds.optimum.walk import OptimumFacts, walk
from verifier.kinds.sweep import exact as sweep
from verifier.kinds.sweep.optimum import peaks, revenue_on
from verifier.kinds.sweep.steps import Conclusion, Segment
from verifier.model.numbers import show


def check(certificate: Certificate) -> OptimumFacts:
    return walk(certificate, bounds.ExactEngine, ExactEngine)


class ExactEngine(sweep.ExactEngine):
    def ruled_out(self, bound: Segment, claim: Conclusion) -> None:
        for price in peaks(bound):
            if (most := revenue_on(bound, price)) > 0 and most >= claim.revenue:
                raise Refuted(
                    f"{claim.where}: outside the windows, prices at or near {show(price)} may earn {show(most)}, "
                    f"which is not below {show(claim.revenue)}"
                )
