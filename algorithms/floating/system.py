"""A network on one side, mirrored on the optimistic side so that solvers only seek least equilibria."""

from collections.abc import Sequence

import numpy as np
from gmpy2 import mpq
from numpy.typing import NDArray
from scipy.sparse import csr_array, sparray

from algorithms.floating.mixtures import Mixtures
from algorithms.floating.network import NARROWEST, Network, entries_of, scaled, split
from verifier.kinds.bounds.vectors import Integers, Prices
from verifier.model.instance import Instance

Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]
Block = tuple[slice | Integers, sparray]  # some agents, and their rows of the matrix

MOST_UPDATES = 32  # of a slack under distributions, before it is computed afresh
_EPSILON = 2.0**-52
_PART_INFLUENCES = 25_000
_LOOSE_FIT = 1.5
_NEARLY = 0.15  # of an agent's width


class System:
    """Row i is the slack  base − price + matrix·x − width·x_i,  in the network's units.

    With distributions, `mixtures` gives the depth that takes the place of the last x_i.
    `work` counts the matrix entries visited. Limits are set on it, not on time, so that runs repeat exactly.
    """

    def __init__(self, instance: Instance, optimistic: bool) -> None:
        self.instance, self.mirrored, self.size = instance, optimistic, len(instance)
        self.network = network = instance.derived(Network)
        self.width, self.degrees, self.first_target = network.width, network.degrees, network.first_target
        self.work, self.one_pass = 0, len(instance.codes) + 4 * self.size
        self.most = network.high + network.reach
        self.base = -network.low - network.reach if optimistic else network.high
        self.error = _EPSILON * (32 * self.most + 4 * (self.degrees + 2) * network.reach) + 16 * NARROWEST
        self.mixtures = Mixtures(instance, optimistic, self.width) if instance.distributions else None
        if self.mixtures:
            self.error *= MOST_UPDATES
        self._latest = np.zeros(self.size), np.zeros(self.size)
        self._copy: tuple[Mask, list[Block]] = np.zeros(self.size, bool), []

    @property
    def matrix(self) -> csr_array:
        return self.network.matrix

    def inflow(self, x: Floats) -> Floats:
        """The caller must not change the result: it is kept, since one step ends where the next begins."""
        self.spend(self.size)
        if not np.array_equal(x, self._latest[0]):
            self.spend(self.one_pass)
            self._latest = x.copy(), self.network.product(x) if x.any() else x.copy()
        return self._latest[1]

    def inflow_on(self, agents: Integers, x: Floats) -> Floats:
        """For a few agents, at a cost that does not grow with the network."""
        owners, sources, weights = self._rows(agents)
        return np.bincount(owners, weights * x[sources], len(agents)).astype(float, copy=False)

    def among(self, agents: Integers) -> Floats:
        """The dense matrix of the weights among a few agents, who are in rising order."""
        (owners, sources, weights), matrix = self._rows(agents), np.zeros((len(agents), len(agents)))
        places = np.minimum(np.searchsorted(agents, sources), len(agents) - 1)
        inside = agents[places] == sources
        matrix[owners[inside], places[inside]] = weights[inside]
        return matrix

    def _rows(self, agents: Integers) -> tuple[Integers, Integers, Floats]:
        """For each influence on these agents: its target's place among them, its source and its weight."""
        matrix = self.matrix
        entries, counts = entries_of(matrix.indptr, agents)
        self.spend(10 * len(entries) + 50_000)
        return np.arange(len(agents)).repeat(counts), matrix.indices[entries], matrix.data[entries]

    def are_many(self, agents: Mask) -> bool:
        """Whether passes over the whole network are quicker than copying these agents' rows out first."""
        return len(self.network.blocks) == 1 or 3 * int((self.degrees * agents).sum()) > len(self.instance.codes)

    def blocks_of(self, agents: Mask, likely: Mask) -> Sequence[Block]:
        """For repeated use on these agents, and maybe others.

        To copy rows costs as much as several products with them. So a copy takes in the agents that are `likely` to be
        wanted next, and serves for as long as it fits.
        """
        if self.are_many(agents):
            return self.network.blocks
        copied, blocks = self._copy
        if (agents & ~copied).any() or self.degrees @ copied > _LOOSE_FIT * (self.degrees @ (agents | likely)):
            few = np.flatnonzero(copied := agents | likely)
            parts = np.array_split(few, 1 + int(self.degrees[few].sum()) // _PART_INFLUENCES)
            blocks = [(part, self.matrix[part]) for part in parts if len(part)]
            self.spend(sum(2 * rows.nnz + 100_000 for _, rows in blocks))
            self._copy = copied, blocks
        return blocks

    def near_start(self, level: Floats, x: Floats) -> Mask:
        """The agents below 1 whom little more would push, by the latest inflow."""
        return (level + self._latest[1] > -_NEARLY * self.width) & (x < 1)

    def listeners(self, agents: Integers) -> Integers:
        """Those whom these agents influence, with repeats."""
        return self.network.targets[entries_of(self.first_target, agents)[0]]

    def allowance(self, at_least: int, passes: int) -> int:
        """The value of `work` after so much more of it, and after a cascade that takes a lift for each agent."""
        return self.work + at_least + passes * self.one_pass + 200_000 * min(self.size, 200_000)

    def spend(self, entries: int) -> None:
        self.work += entries + 10_000  # a call into NumPy costs about as much as this many


class Priced:
    """The system at given prices. A computed slack is within a quarter of `error` of the true one.

    The methods are for intervals. `MixedClimb` and `ExactResponses` do their work for distributions.
    """

    def __init__(self, system: System, prices: Prices) -> None:
        self.system, self.prices = system, prices
        mantissas, exponents = split(prices.values)
        if len(prices.values) > 1:
            mantissas, exponents = mantissas[prices.codes], exponents[prices.codes]
        paid = scaled(mantissas, exponents - system.network.exponents)
        self.level = system.base + paid if system.mirrored else system.base - paid
        self.error = system.error + 16 * _EPSILON * (MOST_UPDATES if system.mixtures else 1) * np.abs(paid)

    def slack(self, x: Floats) -> Floats:
        return self.level + self.system.inflow(x) - self.system.width * x

    def is_pushed(self, x: Floats, agent: int) -> bool:
        """In exact arithmetic: whether the agent's best response is above x[agent], which is below 1."""
        slack = self.exact_slack(x, agent, x[agent])
        if slack:
            return slack > 0
        numbers, mirrored = self.system.instance.numbers, self.system.mirrored
        if self.prices.above:
            return mirrored
        return not mirrored and numbers.low[agent] == numbers.high[agent]

    def exact_slack(self, x: Floats, agent: int, own: float) -> mpq:
        """The unscaled slack if the agent itself were at `own`."""
        system, instance = self.system, self.system.instance
        numbers, origin = instance.numbers, int(system.mirrored)
        system.spend(1_000 * int(system.degrees[agent]))
        low, high = mpq(numbers.low[agent]), mpq(numbers.high[agent])
        slack = high - mpq(self.prices[agent]) - (high - low) * abs(mpq(own) - origin)
        order, starts = system.network.by_target
        for k in order[starts[agent] : starts[agent + 1]].tolist():
            if (value := float(x[instance.sources[k]])) != origin:
                slack += mpq(numbers.weights[instance.codes[k]]) * abs(mpq(value) - origin)
        return -slack if system.mirrored else slack
