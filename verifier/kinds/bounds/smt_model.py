"""The model with distributions as SMT-LIB terms: a best response is the share of values that are high enough."""

from collections.abc import Sequence

from verifier.model.distribution import Band
from verifier.model.instance import Instance
from verifier.smt.smtlib import define, real, times, total


class MixedProfile:
    """The probabilities `z0`, `z1`, ... stand for these terms, and each agent pays its term of `prices`."""

    def __init__(self, instance: Instance, prices: Sequence[str], terms: Sequence[str]) -> None:
        self.q = [f"z{agent}" for agent in range(len(instance))]
        self.definitions = [define(q, term) for q, term in zip(self.q, terms, strict=True)]
        for agent, inflow in enumerate(instance.inflows):
            needed = f"z_needs{agent}"  # the least value that buys
            friends = (times(-weight, self.q[source]) for source, weight in inflow)
            self.definitions.append(define(needed, total([prices[agent], *friends])))
            buyers = total(_buyers(band, needed) for band in instance.bands(agent))
            self.definitions.append(define(f"z_response{agent}", buyers))

    def wants_more(self, agent: int) -> str:
        return f"(> z_response{agent} {self.q[agent]})"

    def wants_less(self, agent: int) -> str:
        return f"(< z_response{agent} {self.q[agent]})"


def _buyers(band: Band, needed: str) -> str:
    """The probability that the value is in this band and at least `needed`. Ties buy."""
    low, high, share = band
    some = "0.0"
    if low < high:
        some = f"(ite (<= {real(high)} {needed}) 0.0 {times(share / (high - low), f'(- {real(high)} {needed})')})"
    return f"(ite (<= {needed} {real(low)}) {real(share)} {some})"
