"""The bounds method beside iteration over a grid of prices, which proves nothing. Times are processor seconds."""

from dataclasses import dataclass
from time import process_time
from typing import Any

import numpy as np
from scipy.sparse import csr_array, diags_array

import pricecert
from benchmarks.networks import Network, generated

GRID_PRICES = 1_000
GRID_TOLERANCE = 1e-9


@dataclass(frozen=True)
class Guess:
    seconds: float
    price: float
    revenue: float


@dataclass(frozen=True)
class Run:
    """`seconds` covers solving and verifying; `building_seconds` covers making the instance from arrays."""

    building_seconds: float
    seconds: float
    result: Any


@dataclass(frozen=True)
class Comparison:
    ours: Run
    baseline: Guess


def iterate_over_grid(network: Network) -> Guess:
    """Sparse iteration to the least equilibrium at each price, from the one at the price above."""
    started = process_time()
    width = network.high - network.low
    links = csr_array(diags_array(1 / width) @ network.weights.T)
    q, best = np.zeros(len(width)), (0.0, 0.0)
    for price in np.linspace(network.high.max(), 0, GRID_PRICES, endpoint=False):
        alone, change = (network.high - price) / width, 1.0
        while change > GRID_TOLERANCE:
            response = np.clip(alone + links @ q, 0, 1)
            change, q = np.abs(response - q).max(), response
        best = max(best, (float(price * q.sum()), float(price)))
    return Guess(process_time() - started, best[1], best[0])


def prove(network: Network) -> Run:
    pricecert.solve(pricecert.Instance.build([(0, 1)]), method="bounds")  # imports are not timed
    started = process_time()
    instance = network.instance()
    built = process_time()
    result = pricecert.solve(instance, method="bounds")
    return Run(built - started, process_time() - built, result)


def compare(network: Network) -> Comparison:
    """Raises if the two disagree, since a ratio of times would then mean nothing."""
    ours, baseline = prove(network), iterate_over_grid(network)
    if baseline.revenue > ours.result.revenue_bound * (1 + 1e-9):
        raise ArithmeticError(f"{network.name}: the grid finds {baseline.revenue}, which is above the proved bound")
    return Comparison(ours, baseline)


def scaling(agents: int = 1_000_000, influences: int = 10_000_000, scale: float = 0.1) -> tuple[Run, Run]:
    """The generated network at a tenth of this size, and then at this size."""
    return prove(generated(agents // 10, influences // 10, scale)), prove(generated(agents, influences, scale))
