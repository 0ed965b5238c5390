"""Prices for the least equilibrium, where agents who wait for each other never buy.

Agents are let in one after another. Each pays no more than what it would pay for the influence that it feels by
then, so the way from 0 is a chain of lifts.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from algorithms.floating.network import Floats
from algorithms.personal.market import TINY, FloatMarket

_WORK = 2 * 10**8  # matrix entries for one round of entries after another
_FEWEST_ROUNDS, _MOST_ROUNDS, _MOST_FURTHER_STEPS = 30, 1_000, 2_000
_START = 0.02  # the probability with which an agent buys on entering
_NEGLIGIBLE = 1e-9

Order = Callable[[Floats], Floats]  # from what entering now would forgo to a rank; the lowest enter first


@dataclass(frozen=True)
class Pricing:
    """Prices, and probabilities that they are expected to reach at least."""

    prices: Floats
    q: Floats


def full_prices(market: FloatMarket, target: Floats) -> Pricing:
    """The highest prices at which the target is an equilibrium. A sale that is not meant to happen makes no loss."""
    prices = market.thresholds(target)
    return Pricing(np.where(target > _NEGLIGIBLE, prices, np.maximum(prices, market.cost)), target)


def cascades(market: FloatMarket, target: Floats) -> Iterator[Pricing]:
    """Ways to bring the least equilibrium up to the target, in different orders of entry."""
    outflow, width = market.inflow.T @ target, np.maximum(market.width, _NEGLIGIBLE)
    orders: list[Order] = [
        lambda forgone: forgone / (outflow + _NEGLIGIBLE),
        lambda forgone: forgone - outflow,
        lambda forgone: forgone / width,
    ]
    return (_cascade(market, target, order) for order in orders)


def _cascade(market: FloatMarket, target: Floats, order: Order) -> Pricing:
    full, width = full_prices(market, target).prices, np.maximum(market.width, TINY)
    rounds = min(max(_WORK // market.one_pass, _FEWEST_ROUNDS), _MOST_ROUNDS)
    batch, pace = -(-market.size // rounds), market.size / rounds / 2
    waiting, nudge = target > _NEGLIGIBLE, np.minimum(_START, target / 2) * market.width
    prices, q, felt = np.where(waiting, np.inf, full), np.zeros(market.size), np.zeros(market.size)
    for step in range(4 * rounds + _MOST_FURTHER_STEPS):
        surplus = market.high + felt - prices
        responses = np.where(market.width > 0, surplus / width, surplus >= -(_NEGLIGIBLE**1.5)).clip(q, 1)
        moved, q = (responses - q).sum(), responses
        felt = market.inflow @ q
        if not waiting.any():
            if moved <= 1e-7 * q.sum():
                break
            continue
        now = market.high + felt - nudge
        entering = waiting & (full <= now)
        if not entering.any() and (moved < pace or step > 3 * rounds):
            ranks = np.where(waiting, order(full - now), np.inf)
            entering[np.argpartition(ranks, batch - 1)[:batch]] = True
            entering &= waiting
        prices[entering] = np.minimum(full, now)[entering]
        waiting &= ~entering
    return Pricing(np.where(waiting, np.maximum(full, market.cost), prices), q)
