"""Which method to try when: exact pivoting, floats confirmed exactly, rounded floats, and last z3."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import islice

import numpy as np
from gmpy2 import mpq

from algorithms.signed.budget import Budget, OutOfWork
from algorithms.signed.exact import ExactSystem
from algorithms.signed.lemke import Array
from algorithms.sweep.market import Market, to_rational
from verifier.kinds.signed.walk import EPSILON
from verifier.kinds.sweep.setting import Setting
from verifier.model.instance import Instance

PIVOT_AGENTS = 20  # up to here no float is used
AUTO_WORKING_AGENTS = 500
FLOAT_WORK = 30e6
EXACT_WORK = {"auto": 20e6, "bounds": 20e6, "exact": 200e6}
_GUESSES = 24
_DECIMALS = 10**15


def market_at(instance: Instance, price: Fraction) -> Market:
    """Every agent has the offset `price`. The rate 1 is never used, but it shows each row's factor."""
    size = len(instance)
    return Market(Setting(instance, False, [price] * size, [Fraction(1)] * size))


def find(market: Market, method: str) -> Array | None:
    """An equilibrium: exact, or within EPSILON if the method allows that.

    None means that pivoting ended with a fixed valuation that is at a tie and does not buy for sure.
    """
    entries = market.size + sum(map(len, market.sources))
    system = ExactSystem(market, Budget(EXACT_WORK[method] + 100 * entries, "exact pivoting"))
    corner, reserve = np.zeros(market.size, dtype=bool), None
    try:
        for guess in _guesses(market, entries):
            corner = guess > 0.5
            if method != "exact" and reserve is None:
                reserve = _rounded(system, guess)
            large = np.count_nonzero((guess > 0) & (guess < 1)) > AUTO_WORKING_AGENTS
            if reserve is not None and (large or method == "bounds"):
                return reserve
            if (q := system.confirm(guess)) is not None:
                return q
        q = system.pivot(corner)
        return None if system.residual(q) else q
    except OutOfWork:
        if reserve is None:
            raise
        return reserve


def _guesses(market: Market, entries: int) -> Iterator[Array]:
    if market.size > PIVOT_AGENTS:
        from algorithms.signed.guessing import guesses

        yield from islice(guesses(market, Budget(FLOAT_WORK + 20 * entries, "guessing")), _GUESSES)


def _rounded(system: ExactSystem, guess: Array) -> Array | None:
    q = np.array([mpq(round(x * _DECIMALS), _DECIMALS) for x in guess.tolist()], dtype=object)
    return q if system.residual(q) < to_rational(EPSILON) else None
