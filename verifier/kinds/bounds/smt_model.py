"""The model with distributions as SMT-LIB terms.

An agent's types stand in a row from 0 to 1, the highest value first, and those before its probability buy.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from verifier.model.instance import Instance
from verifier.smt.smtlib import define, every, real, some, times, total


class MixedProfile:
    """The probabilities `z0`, `z1`, ... stand for these terms, and each agent pays its term of `prices`."""

    def __init__(self, instance: Instance, prices: Sequence[str], terms: Sequence[str]) -> None:
        self.instance = instance
        self.q = [f"z{agent}" for agent in range(len(instance))]
        self.needs = [f"z_needs{agent}" for agent in range(len(instance))]  # the least value that buys
        self.definitions = [define(q, term) for q, term in zip(self.q, terms, strict=True)]
        for agent, inflow in enumerate(instance.inflows):
            friends = (times(-weight, self.q[source]) for source, weight in inflow)
            self.definitions.append(define(self.needs[agent], total([prices[agent], *friends])))

    def wants_more(self, agent: int) -> str:
        """In some band, a share of the types that do not buy would like to. At a point, a tie is enough."""
        q, needs = self.q[agent], self.needs[agent]
        return some(
            every([f"(< {q} {end})", f"(<= {needs} {high})" if low == high else f"(< {needs} {high}) (< {needs} {at})"])
            for _, end, low, high, at in self._bands(agent)
        )

    def wants_less(self, agent: int) -> str:
        """In some band, a share of the types that buy would like not to."""
        q, needs = self.q[agent], self.needs[agent]
        return some(
            every([f"(> {q} {start})", f"(> {needs} {low})", "true" if low == high else f"(> {needs} {at})"])
            for start, _, low, high, at in self._bands(agent)
        )

    def _bands(self, agent: int) -> Iterator[tuple[str, str, str, str, str]]:
        """Each band's place in the row, its values, and the value that its line has at the agent's probability."""
        start = Fraction(0)
        for low, high, share in reversed(self.instance.bands(agent)):
            slope = (high - low) / share
            at = total([real(high + slope * start), times(-slope, self.q[agent])])
            yield real(start), real(start + share), real(low), real(high), at
            start += share
