"""The exact engine: those for spans and for sweeps, and one comparison between them."""

from verifier.bounds import exact as bounds
from verifier.certificate import Certificate
from verifier.errors import Refuted
from verifier.numbers import show
from verifier.optimum.walk import OptimumFacts, walk
from verifier.sweep import exact as sweep
from verifier.sweep.optimum import peaks, revenue_on
from verifier.sweep.steps import Conclusion, Segment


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
