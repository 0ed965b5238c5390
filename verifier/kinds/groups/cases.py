"""Cases on how much an agent buys, for a box in which demand jumps.

Across a jump, the two corners of a box pair the gains of one side with the losses of the other. A case ties them
together. The extreme equilibrium stays the same if an agent's influence is sent by a stand-in who buys just as much,
and it rises with what the stand-in buys. So a stand-in at either end of the case's range gives a bound for the case.
"""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from verifier.kinds.bounds.vectors import ONE, Integers, Prices, probability
from verifier.model.instance import Instance
from verifier.model.numbers import Vector

MAX_SPLITS = 100  # on one branch


@dataclass(frozen=True)
class Case:
    """The points of a box whose equilibrium lies from `lower` to `upper`. The agents in `split` have stand-ins."""

    lower: Integers
    upper: Integers
    split: tuple[int, ...] = ()

    @property
    def is_empty(self) -> bool:
        return bool((self.lower > self.upper).any())

    def halves(self, instance: Instance, agent: int, at: int) -> tuple[Self, Self]:
        """The agent buys at most `at`, or at least. With a fixed valuation, it buys nothing or for sure."""
        fixed = instance.low[agent] == instance.high[agent]
        lower, upper, split = self.lower.copy(), self.upper.copy(), tuple(sorted({*self.split, agent}))
        upper[agent], lower[agent] = (0, ONE) if fixed else (at, at)
        return replace(self, upper=upper, split=split), replace(self, lower=lower, split=split)

    def under(self, proved: Integers) -> Self:
        return replace(self, upper=np.minimum(self.upper, proved[: len(self.upper)]))

    def over(self, proved: Integers) -> Self:
        return replace(self, lower=np.maximum(self.lower, proved[: len(self.lower)]))

    def pinning(self, prices: Prices, vector: Integers) -> Prices:
        """These prices, and those at which each stand-in buys its agent's entry of `vector`."""
        entries = [probability(vector[agent]) for agent in self.split]
        own = (2 - q if 0 < q < 1 else 3 - 3 * q for q in entries)  # well clear of the ties at 0 and 1
        codes = np.concatenate([prices.codes, np.arange(len(entries)) + len(prices.values)])
        return Prices((*prices.values, *own), codes)


def with_stand_ins(instance: Instance, split: tuple[int, ...]) -> Instance:
    """After the instance's own agents comes one with the values [1, 2] for each agent in `split`."""
    sender = {agent: stand_in for stand_in, agent in enumerate(split, len(instance))}
    mark = "'" * max(map(len, instance.ids))  # which makes a stand-in's id longer than any other
    return Instance.build(
        [*zip(instance.low, instance.high, strict=True), *[(1, 2)] * len(split)],
        ((sender.get(source, source), target, weight) for source, target, weight in instance.influences()),
        ids=[*instance.ids, *(f"{agent}{mark}" for agent in split)],
    )


def rounded_up(vector: Vector | Integers) -> Integers:
    if not isinstance(vector, Vector):
        return vector
    return np.array([-(-x * ONE // vector.denominator) for x in vector.numerators], np.int64)
