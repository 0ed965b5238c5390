"""Seeded networks for the benchmarks, as arrays. Every valuation here is synthetic."""

import warnings
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd
from scipy.sparse import coo_array

import pricecert

_DEGREE_EXPONENT = 3.0  # that of preferential attachment


@dataclass(frozen=True)
class Network:
    """In `weights`, row influences column."""

    low: np.ndarray
    high: np.ndarray
    weights: coo_array

    def write(self, edges: Path, agents: Path) -> None:
        ties = {"source": self.weights.row, "target": self.weights.col, "weight": self.weights.data}
        pd.DataFrame(ties).to_csv(edges, index=False)
        pd.DataFrame({"low": self.low, "high": self.high}).to_csv(agents, index_label="id")


def with_valuations(weights: coo_array, seed: int = 0) -> Network:
    """Lows are drawn from 0.00 to 5.00 and widths from 1.00 to 9.99."""
    random = np.random.default_rng(seed)
    low = random.integers(0, 501, weights.shape[0])
    return Network(low / 100, (low + random.integers(100, 1000, len(low))) / 100, weights)


def generated(agents: int, influences: int, *, long_weights: bool = False) -> coo_array:
    """Random mutual ties with heavy-tailed degrees (the Chung–Lu model).

    Each weight is drawn from 0.001 to 0.200, with three decimal places or with all the digits of a float.
    """
    random = np.random.default_rng(0)
    names, pairs = random.permutation(agents), np.zeros(0, np.int64)
    while missing := influences // 2 - len(pairs):
        ranks = agents * random.random((2, missing)) ** ((_DEGREE_EXPONENT - 1) / (_DEGREE_EXPONENT - 2))
        first, second = np.sort(names[ranks.astype(np.int64)], axis=0)
        pairs = np.sort(np.concatenate([pairs, (first * agents + second)[first != second]]))
        pairs = pairs[np.diff(pairs, prepend=-1) > 0]
    first, second = np.divmod(pairs, agents)
    weights = random.uniform(0.001, 0.2, 2 * len(pairs))
    ends = np.concatenate([first, second]), np.concatenate([second, first])
    return coo_array((weights if long_weights else weights.round(3), ends), shape=(agents, agents))


def from_file(path: Path, undirected: bool) -> coo_array:
    with warnings.catch_warnings(action="ignore"):
        read = pricecert.load(path, valuation=(0, 1), undirected=undirected)
    values = np.array([float(weight) for weight in read.weights])[np.asarray(read.codes)]
    return coo_array((values, (read.sources, read.targets)), shape=(len(read), len(read)))


def times(weights: coo_array, scale: float) -> coo_array:
    """Each product is rounded to three significant digits."""
    distinct, codes = np.unique(weights.data, return_inverse=True)
    rounded = np.array([float(f"{weight * scale:.3g}") for weight in distinct])
    return coo_array((rounded[codes], (weights.row, weights.col)), shape=weights.shape)
