"""The baseline: a best price by fixed-point iteration, a coarse scan and Brent's method. It proves nothing.

It is a script that imports nothing of pricecert, so that its process pays for its own needs only:
    python benchmarks/guess.py EDGES.csv AGENTS.csv
"""

import sys

import numpy as np
import pandas as pd
from scipy.optimize import minimize_scalar
from scipy.sparse import csr_array

SCANNED_PRICES = 20
PROBABILITY_TOLERANCE, PRICE_TOLERANCE = 1e-9, 1e-4


def best_guess(low: np.ndarray, high: np.ndarray, weights_on: csr_array) -> tuple[float, float]:
    """A price and its revenue under the least equilibrium. Row i of `weights_on` holds the weights on agent i."""

    def equilibrium(price: float, buying: np.ndarray) -> np.ndarray:
        """`buying` is the equilibrium at a higher price."""
        change = 1.0
        while change > PROBABILITY_TOLERANCE:
            response = np.clip((high - price + weights_on @ buying) / (high - low), 0, 1)
            change, buying = np.abs(response - buying).max(), response
        return buying

    prices, equilibria = np.linspace(high.max(), 0, SCANNED_PRICES), [np.zeros(len(low))]
    for price in prices[1:]:
        equilibria.append(equilibrium(price, equilibria[-1]))
    peak = int(np.argmax(prices * [buying.sum() for buying in equilibria]))
    dearer = max(peak - 1, 0)

    def loss(price: float) -> float:
        return -price * equilibrium(price, equilibria[dearer]).sum()

    bracket = prices[peak + 1], prices[dearer]
    least = minimize_scalar(loss, bounds=bracket, method="bounded", options={"xatol": PRICE_TOLERANCE})
    return float(least.x), float(-least.fun)


def main(edges_path: str, agents_path: str) -> None:
    """The agents' ids are 0 to n − 1."""
    edges, agents = pd.read_csv(edges_path), pd.read_csv(agents_path, index_col="id").sort_index()
    weights_on = csr_array((edges["weight"], (edges["target"], edges["source"])), shape=(len(agents),) * 2)
    print(*best_guess(agents["low"].to_numpy(), agents["high"].to_numpy(), weights_on))


if __name__ == "__main__":
    main(*sys.argv[1:])
