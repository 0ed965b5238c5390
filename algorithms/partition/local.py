"""A good pricing by seeded local search. It proves nothing; the search tree bounds what it misses."""

from bisect import bisect_left
from random import Random

from algorithms.partition.cascades import raise_prices, seed_cascade
from algorithms.partition.market import Estimate, Market, Pricing

_SPILLOVER_ROUNDS = 3
_TRIES_PER_CHOICE = 12
_PRECISION = 2**20


class Incumbent:
    """The best pricing seen so far that has at most `count` prices."""

    def __init__(self, market: Market, count: int) -> None:
        self.market, self.count = market, count
        self.best = Pricing([market.cost] * market.size, 0)
        self.outcome = market.everybody()

    def consider(self, paid: list[int]) -> Estimate:
        """Ties replace the best, so that the search can cross level ground."""
        market, outcome = self.market, self.market.floor(paid)
        pricing = Pricing(paid, market.revenue(paid, outcome.q))
        if market.all_fixed:
            raised = raise_prices(market, outcome, self.count)
            pricing = raised if raised.revenue >= pricing.revenue else pricing
        if pricing.revenue >= self.best.revenue:
            self.best, self.outcome = pricing, outcome
        return outcome


def improve(incumbent: Incumbent, work: int) -> None:
    """Always tries a few starts; then random changes until the work is spent."""
    market, count, random = incumbent.market, incumbent.count, Random(0)
    stop = market.work + work
    peaks = sorted(market.peak(agent, top) for agent, top in enumerate(market.full))
    spread = [peaks[(2 * k + 1) * len(peaks) // (2 * count)] for k in range(count)]
    middle = peaks[len(peaks) // 2]
    halfway = [(level + market.cost) // 2 for level in spread]
    starts = [[(middle + market.cost) // 2], [middle], spread, [0, *spread[1:]], halfway]
    for levels in starts:
        incumbent.consider(_assign(incumbent, sorted(set(levels))))
    for attempt in range(_TRIES_PER_CHOICE * market.size * count):
        if market.work >= stop:
            break
        # Moving single agents pays only once there has been work enough to settle the levels.
        one_agent = attempt > 40 * count and random.random() < 0.7
        incumbent.consider(_move_agents(incumbent, random) if one_agent else _move_level(incumbent, random))


def _move_agents(incumbent: Incumbent, random: Random) -> list[int]:
    """One agent takes another's price, or the two trade prices."""
    paid = incumbent.best.paid.copy()
    one = random.randrange(len(paid))
    other = random.choice([i for i, price in enumerate(paid) if price != paid[one]] or [one])
    paid[one], paid[other] = paid[other], paid[random.choice([one, other])]
    return paid


def _move_level(incumbent: Incumbent, random: Random) -> list[int]:
    market, paid = incumbent.market, incumbent.best.paid
    levels = sorted(set(paid))
    old, agent = random.choice(levels), random.randrange(market.size)
    if random.random() < 0.3:
        tops = random.choice([incumbent.outcome.tops, market.high, market.full])
        new = market.peak(agent, tops[agent])
    else:
        new = old + random.choice([-1, 1]) * (old >> random.randint(1, 7))
    if len(levels) < incumbent.count:
        return _assign(incumbent, sorted({*levels, new}))
    if random.random() < 0.5:
        return _assign(incumbent, sorted({*levels} - {old} | {new}))
    return [new if price == old else price for price in paid]


def _assign(incumbent: Incumbent, levels: list[int]) -> list[int]:
    """Give each agent the level at which it brings in most, counting what its purchase earns from others."""
    market = incumbent.market
    if market.all_fixed and not market.optimistic:
        return seed_cascade(market, levels)
    tops = market.floor([levels[0]] * market.size).tops if market.all_fixed else incumbent.outcome.tops
    paid = []
    for agent, (top, bonus) in enumerate(zip(tops, _spillovers(incumbent), strict=True)):
        place = bisect_left(levels, market.peak(agent, top + bonus) - bonus)
        near = levels[max(0, place - 1) : place + 1]
        paid.append(max(near, key=lambda price: (price - market.cost + bonus) * market.response(agent, top - price)))
    market.charge(20 * market.size)
    return paid


def _spillovers(incumbent: Incumbent) -> list[int]:
    """To first order, the ticks that each agent's purchase earns from those who are undecided."""
    market, paid, q = incumbent.market, incumbent.best.paid, incumbent.outcome.q
    bonus = [0] * market.size
    for _ in range(0 if market.all_fixed else _SPILLOVER_ROUNDS):
        gain = [
            (paid[i] - market.cost + bonus[i]) * market.counts[i] * _PRECISION // market.widths[i]
            if 0 < x < market.one
            else 0
            for i, x in enumerate(q)
        ]
        bonus = [sum(weight * gain[i] for i, weight in row) // _PRECISION for row in market.listeners]
        market.charge(market.terms + 5 * market.size)
    return bonus
