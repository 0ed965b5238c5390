"""Seeded networks for the benchmarks, as arrays. Every valuation here is synthetic."""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array

import pricecert
from verifier.instance import Instance

_DEGREE_EXPONENT = 3.0  # that of preferential attachment


@dataclass(frozen=True)
class Network:
    """In `weights`, row influences column."""

    name: str
    low: np.ndarray
    high: np.ndarray
    weights: csr_array

    def instance(self) -> Instance:
        return pricecert.Instance.from_arrays(self.low, self.high, self.weights)


def _with_valuations(name: str, weights: csr_array, random: np.random.Generator) -> Network:
    """Lows are drawn from [0, 5] and widths from [1, 10], with all the digits of a float."""
    low = random.uniform(0, 5, weights.shape[0])
    return Network(name, low, low + random.uniform(1, 10, len(low)), weights)


def generated(agents: int, influences: int, scale: float, *, seed: int = 0) -> Network:
    """Random mutual ties with heavy-tailed degrees (the Chung–Lu model), each of weight `scale`."""
    ties = influences // 2
    if ties > agents * (agents - 1) // 4:
        raise ValueError("at most half of all pairs can be tied")
    random = np.random.default_rng(seed)
    names, pairs = random.permutation(agents), np.zeros(0, np.int64)
    while missing := ties - len(pairs):
        ranks = agents * random.random((2, missing)) ** ((_DEGREE_EXPONENT - 1) / (_DEGREE_EXPONENT - 2))
        first, second = np.sort(names[ranks.astype(np.int64)], axis=0)
        pairs = np.sort(np.concatenate([pairs, (first * agents + second)[first != second]]))
        pairs = pairs[np.diff(pairs, prepend=-1) > 0]
    first, second = (end.astype(np.int32) for end in np.divmod(pairs, agents))
    values = np.full(2 * ties, scale)
    ends = np.concatenate([first, second]), np.concatenate([second, first])
    return _with_valuations(f"generated, scale {scale}", csr_array((values, ends), shape=(agents, agents)), random)


def from_file(path: str, scale: float, *, undirected: bool = False, seed: int = 0) -> Network:
    """The influences of a network file, times `scale`."""
    read = pricecert.load(path, valuation=(0, 1), scale=scale, undirected=undirected)
    values = np.array([float(weight) for weight in read.weights])[np.asarray(read.codes)]
    weights = csr_array((values, (read.sources, read.targets)), shape=(len(read), len(read)))
    return _with_valuations(f"{path}, scale {scale}", weights, np.random.default_rng(seed))
