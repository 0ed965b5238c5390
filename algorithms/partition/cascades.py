"""Shortcuts for fixed valuations, where buyers come one after another and each can be charged its value then."""

from bisect import bisect_right
from collections import Counter
from heapq import heapify, heappop, heappush
from itertools import accumulate

from algorithms.partition.market import Estimate, Market, Pricing

_CANDIDATE_LEVELS = 40


def values_on_buying(market: Market, outcome: Estimate) -> list[int]:
    """The most that each agent could be charged with every buyer still buying."""
    if market.optimistic:
        return outcome.tops
    values, tops = outcome.tops.copy(), market.high.copy()
    for agent, _ in outcome.moves:
        if market.listeners[agent]:
            values[agent] = tops[agent]
        for listener, weight in market.listeners[agent]:
            tops[listener] += weight
    market.charge(market.terms)
    return values


def raise_prices(market: Market, outcome: Estimate, count: int) -> Pricing:
    """The best `count` prices that keep these buyers, in this order."""
    values = values_on_buying(market, outcome)
    lowest = min((value for value, buys in zip(values, outcome.q, strict=True) if buys), default=max(values))
    demand: Counter[int] = Counter()
    for value, copies in zip(values, market.counts, strict=True):
        if value >= lowest:
            demand[value] += copies
    levels = _best_levels(market, demand, count)
    paid = [levels[max(0, bisect_right(levels, value) - 1)] for value in values]
    market.charge(6 * market.size + 40)
    return Pricing(paid, market.revenue(paid, [int(value >= lowest) for value in values]))


def _best_levels(market: Market, demand: Counter[int], count: int) -> list[int]:
    """By dynamic programming, with the lowest value as the first level. Long lists are thinned first."""
    values = sorted(demand)
    above = list(accumulate(demand[value] for value in reversed(values)))[::-1]
    places = min(len(values), max(count, _CANDIDATE_LEVELS))
    steps = [(values[k], above[k]) for k in (place * len(values) // places for place in range(places))]
    if places <= count:
        return [value for value, _ in steps]
    # plans[k]: the revenue and the levels of the best plan whose highest level is steps[k]
    plans = {0: (steps[0][0] * steps[0][1], [steps[0][0]])}
    for _ in range(count - 1):
        market.charge(2 * len(plans) * places)
        plans = {
            k: max(
                (earned + (value - levels[-1]) * buyers, [*levels, value])
                for j, (earned, levels) in plans.items()
                if j < k
            )
            for k, (value, buyers) in enumerate(steps)
            if k > min(plans)
        }
    return max(plans.values())[1]


def seed_cascade(market: Market, levels: list[int]) -> list[int]:
    """Ask of each agent the highest level that it could ever pay; when sales stall, let off the most useful."""

    def affordable(value: int) -> int:
        return levels[max(0, bisect_right(levels, value) - 1)]

    paid = [affordable(top) for top in market.floor([levels[0]] * market.size).tops]
    tops, bought = market.high.copy(), [False] * market.size
    ready = [agent for agent in range(market.size) if tops[agent] >= paid[agent]]
    seeds = [(-reach, agent) for agent, reach in enumerate(market.reach) if tops[agent] >= levels[0]]
    heapify(seeds)
    while ready or seeds:
        agent = ready.pop() if ready else heappop(seeds)[1]
        if bought[agent]:
            continue
        market.charge(10 + 2 * len(market.listeners[agent]))
        if tops[agent] < paid[agent]:
            use = sum(weight * market.counts[i] for i, weight in market.listeners[agent] if not bought[i])
            if seeds and use < -seeds[0][0]:
                heappush(seeds, (-use, agent))
                continue
        paid[agent], bought[agent] = affordable(tops[agent]), True
        for listener, weight in market.listeners[agent]:
            tops[listener] += weight
            if tops[listener] - weight < paid[listener] <= tops[listener]:
                ready.append(listener)
            elif tops[listener] - weight < levels[0] <= tops[listener]:
                heappush(seeds, (-market.reach[listener], listener))
    return paid
