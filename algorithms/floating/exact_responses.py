"""Best responses under distributions in exact arithmetic, for the ties that floats cannot decide."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from functools import cache
from operator import attrgetter
from typing import NamedTuple

from gmpy2 import mpq

from algorithms.floating.network import Floats
from algorithms.floating.system import Priced
from verifier.model.distribution import Band, Distribution
from verifier.model.instance import Instance


class Stretch(NamedTuple):
    """A band. From the probability `start` to `end`, the pull that it takes to go on rises from `needs` by `slope`."""

    needs: mpq
    slope: mpq
    start: mpq
    end: mpq

    def at(self, probability: mpq) -> mpq:
        return self.needs + self.slope * (probability - self.start)


class ExactResponses:
    """In the system's own terms, which may be mirrored. The *pull* on an agent is its influence less its price."""

    def __init__(self, priced: Priced) -> None:
        self.system, self.prices = priced.system, priced.prices
        self.ties_push = priced.system.mirrored == priced.prices.above
        weights = self.system.instance.numbers.weights
        self._weight = cache(lambda code: mpq(weights[code]))

    def inflow(self, agent: int) -> Iterator[tuple[int, mpq]]:
        network, (order, starts) = self.system.network, self.system.network.by_target
        influences = order[starts[agent] : starts[agent + 1]]
        self.system.spend(1_000 * len(influences))
        weights = map(self._weight, network.codes[influences].tolist())
        return zip(network.sources[influences].tolist(), weights, strict=True)

    def pull(self, x: Floats | Sequence[mpq], agent: int) -> mpq:
        price = mpq(self.prices[agent])
        if self.system.mirrored:
            return price - sum(weight * (1 - mpq(x[source])) for source, weight in self.inflow(agent))
        return sum(weight * mpq(x[source]) for source, weight in self.inflow(agent)) - price

    def stretches(self, agent: int) -> list[Stretch]:
        instance, mirrored = self.system.instance, self.system.mirrored
        if distribution := instance.distribution(agent):
            return instance.derived(_known_stretches, mirrored)[distribution]
        return _stretches(instance.bands(agent), mirrored)

    def respond(self, agent: int, pull: mpq) -> tuple[mpq, Stretch | None]:
        """The best response, and the band that it lies strictly inside, if any."""
        stretches = self.stretches(agent)
        entered = (bisect_right if self.ties_push else bisect_left)(stretches, pull, key=attrgetter("needs"))
        if not entered:
            return mpq(0), None
        last = stretches[entered - 1]
        if pull >= last.at(last.end):
            return last.end, None
        return last.start + (pull - last.needs) / last.slope, last if pull > last.needs else None


def _known_stretches(instance: Instance, mirrored: bool) -> dict[Distribution, list[Stretch]]:
    return {distribution: _stretches(distribution.bands, mirrored) for distribution in instance.distributions}


def _stretches(bands: Sequence[Band], mirrored: bool) -> list[Stretch]:
    stretches, start = [], mpq(0)
    for band in bands if mirrored else reversed(bands):
        low, high, share = map(mpq, band)
        stretches.append(Stretch(low if mirrored else -high, (high - low) / share, start, start + share))
        start += share
    return stretches
