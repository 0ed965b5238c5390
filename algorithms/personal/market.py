"""An instance and a cost in floating point, all in one unit of money."""

from fractions import Fraction

import numpy as np
from scipy.sparse import csr_array, diags_array

from algorithms.floating.network import Floats, Network, scaled, split
from verifier.model.instance import Instance

TINY = 2.0**-300  # stands in for a divisor of 0


class FloatMarket:
    """1.0 is worth `money`. Row i of `inflow` holds the weights on agent i."""

    def __init__(self, instance: Instance, cost: Fraction) -> None:
        network = instance.derived(Network)
        self.size, self.one_pass = len(instance), len(instance.codes) + 4 * len(instance)
        exponent = int(network.exponents.max()) if network.high.any() or network.reach.any() else 0
        self.money = Fraction(2) ** exponent
        shrink = scaled(np.ones(self.size), network.exponents - exponent)
        self.high, self.width = network.high * shrink, (network.high - network.low) * shrink
        self.inflow = csr_array(diags_array(shrink) @ network.matrix)
        self.cost = float(scaled(*split([cost / self.money]))[0])

    def thresholds(self, q: Floats) -> Floats:
        """The highest prices at which q is an equilibrium."""
        return self.high - self.width * q + self.inflow @ q

    def profit(self, prices: Floats, q: Floats) -> float:
        return float((prices - self.cost) @ q)
