"""An instance in floating point, mirrored on the optimistic side so that solvers only seek least equilibria."""

from collections.abc import Callable, Sequence
from fractions import Fraction

import numpy as np
from gmpy2 import mpq
from numpy.typing import NDArray
from scipy.sparse import coo_array, csc_array, csr_array

from verifier.bounds.vectors import Integers, Prices
from verifier.instance import Instance

Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]

_EPSILON = 2.0**-52
_EXPONENT_OF_ZERO = -(2**30)
_NARROWEST = 2.0**-200  # stands in for the width 0, so that every response is a quotient
_STRIP_BITS = 17  # so many floats fit the processor's second-level cache


def _split(numbers: Sequence[Fraction]) -> tuple[Floats, Integers]:
    """Mantissas below 1 in size, and exponents, also for numbers outside the range of floats."""
    try:
        values = np.array([number.numerator / number.denominator for number in numbers], np.float64)
    except OverflowError:
        values = np.zeros(len(numbers))
    mantissas, short_exponents = np.frexp(values)
    exponents = short_exponents.astype(np.int64)
    for k in np.flatnonzero(np.abs(values) < 1e-300).tolist():
        top, bottom = numbers[k].as_integer_ratio()
        exponent = top.bit_length() - bottom.bit_length() + 1
        mantissas[k] = (top << max(-exponent, 0)) / (bottom << max(exponent, 0))
        exponents[k] = exponent if top else _EXPONENT_OF_ZERO
    return mantissas, exponents


def _scaled(mantissas: Floats, exponents: Integers) -> Floats:
    """Cut off at 2⁶⁴, where a price has long outweighed everything else in its row."""
    return np.ldexp(mantissas, np.clip(exponents, -900, 64).astype(np.int32))


def entries_of(starts: Integers, rows: Integers) -> tuple[Integers, Integers]:
    """The positions of these rows' entries in a compressed matrix, and how many each row has."""
    counts = starts[rows + 1] - starts[rows]
    ends = counts.cumsum()
    return (starts[rows] - ends + counts).repeat(counts) + np.arange(ends[-1] if len(ends) else 0), counts


def _in_strips(matrix: csr_array) -> csr_array | coo_array:
    """The same matrix, ordered so that a product reads its vector a strip at a time, and not from all over memory."""
    if matrix.shape[1] <= 1 << _STRIP_BITS:
        return matrix
    entries = matrix.tocoo()
    order = np.argsort((entries.col >> _STRIP_BITS).astype(np.uint16), kind="stable")
    return coo_array((entries.data[order], (entries.row[order], entries.col[order])), shape=matrix.shape)


class System:
    """Row i is the slack  base − price + matrix·x − width·x_i,  divided by 2^exponents[i].

    `work` counts the matrix entries visited. Limits are set on it, not on time, so that runs repeat exactly.
    """

    def __init__(self, instance: Instance, optimistic: bool) -> None:
        self.instance, self.mirrored, self.size = instance, optimistic, len(instance)
        self.work, self.highest = 0, max(instance.high)
        sources, self.targets = np.asarray(instance.sources), np.asarray(instance.targets)
        self.first_target = np.concatenate([[0], np.bincount(sources, minlength=self.size).cumsum()])
        layout = (np.asarray(instance.codes), self.targets, self.first_target.astype(np.int32))
        self.matrix = csc_array(layout, shape=(self.size, self.size)).tocsr()
        self.codes, self.degrees = self.matrix.data, np.diff(self.matrix.indptr)
        self.one_pass = self.matrix.nnz + 4 * self.size

        mantissas, exponents = (part[self.codes] for part in _split(instance.weights))
        low, high = _split(instance.low), _split(instance.high)
        rows = np.arange(self.size).repeat(self.degrees)
        self.exponents = high[1].copy()
        np.maximum.at(self.exponents, rows, exponents)
        self.matrix.data = _scaled(mantissas, exponents - self.exponents[rows])
        bottom, top = (_scaled(part[0], part[1] - self.exponents) for part in (low, high))
        self._strips = _in_strips(self.matrix)
        self.reach = self._strips @ np.ones(self.size)
        self.most = top + self.reach
        self.width = np.maximum(top - bottom, _NARROWEST)
        self.base = -bottom - self.reach if optimistic else top

    def inflow(self, x: Floats, agents: Integers | None = None) -> Floats:
        """For everyone, or for a few agents at a cost that does not grow with the network."""
        if agents is None:
            self.spend(self.one_pass)
            return self._strips @ x
        entries, counts = entries_of(self.matrix.indptr, agents)
        self.spend(10 * len(entries) + 50_000)
        terms = self.matrix.data[entries] * x[self.matrix.indices[entries]]
        return np.bincount(np.arange(len(agents)).repeat(counts), terms, len(agents)).astype(float, copy=False)

    def inflow_of(self, agents: Integers) -> Callable[[Floats], Floats]:
        """For repeated use on these agents. Their rows are copied out only where that saves work."""
        entries = int(self.degrees[agents].sum())
        whole = entries > self.matrix.nnz // 2
        rows = self._strips if whole else self.matrix[agents]
        self.spend(2 * entries + 100_000)

        def inflow(x: Floats) -> Floats:
            self.spend(entries + 8 * len(agents))
            return (rows @ x)[agents] if whole else rows @ x

        return inflow

    def listeners(self, agents: Integers) -> Integers:
        """Those whom these agents influence, with repeats."""
        return self.targets[entries_of(self.first_target, agents)[0]]

    def allowance(self, at_least: int, passes: int) -> int:
        """The value of `work` after so much more of it, and after a cascade that takes a lift for each agent."""
        return self.work + at_least + passes * self.one_pass + 200_000 * min(self.size, 200_000)

    def spend(self, entries: int) -> None:
        self.work += entries + 10_000  # a call into NumPy costs about as much as this many


class Priced:
    """The system at given prices. A computed slack is within a quarter of `error` of the true one."""

    def __init__(self, system: System, prices: Prices) -> None:
        self.system, self.prices = system, prices
        mantissas, exponents = _split(prices.values)
        paid = _scaled(mantissas[prices.codes], exponents[prices.codes] - system.exponents)
        self.level = system.base + paid if system.mirrored else system.base - paid
        rounding = 16 * (system.most + np.abs(paid)) + 4 * (system.degrees + 2) * system.reach
        self.error = _EPSILON * rounding + 16 * _NARROWEST

    def slack(self, x: Floats) -> Floats:
        return self.level + self.system.inflow(x) - self.system.width * x

    def is_pushed(self, x: Floats, agent: int) -> bool:
        """In exact arithmetic: whether the agent's best response is above x[agent], which is below 1."""
        slack = self.exact_slack(x, agent, x[agent])
        if slack:
            return slack > 0
        instance, mirrored = self.system.instance, self.system.mirrored
        if self.prices.above:
            return mirrored
        return not mirrored and instance.low[agent] == instance.high[agent]

    def exact_slack(self, x: Floats, agent: int, own: float) -> mpq:
        """The unscaled slack if the agent itself were at `own`."""
        system, instance = self.system, self.system.instance
        row = slice(*system.matrix.indptr[agent : agent + 2])
        system.spend(1_000 * int(system.degrees[agent]))
        terms = zip(system.codes[row].tolist(), x[system.matrix.indices[row]].tolist(), strict=True)
        origin, low, high = int(system.mirrored), mpq(instance.low[agent]), mpq(instance.high[agent])
        slack = high - mpq(self.prices[agent]) - (high - low) * abs(mpq(own) - origin)
        slack += sum(mpq(instance.weights[code]) * abs(mpq(v) - origin) for code, v in terms if v != origin)
        return -slack if system.mirrored else slack
