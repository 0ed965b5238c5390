"""Brute force for chosen partitions and vertex covers. It shares no code with the solvers or the verifier."""

from fractions import Fraction
from itertools import combinations, combinations_with_replacement, product
from operator import mul
from random import Random

from proofs_checks.oracle import extreme_equilibrium
from verifier.model.instance import Instance


def fixed_instance(seed, size):
    """Small whole numbers, so that ties and interchangeable agents are common."""
    random = Random(seed)
    values = [random.choice([0, 0, 1, 2, 3]) for _ in range(size)]
    density, heaviest = random.choice([0.2, 0.5, 1]), random.choice([1, 3])
    pairs = [(j, i) for j in range(size) for i in range(size) if i != j and random.random() < density]
    return Instance.build([(v, v) for v in values], [(j, i, random.randint(1, heaviest)) for j, i in pairs])


def revenue_at(instance, paid, optimistic):
    return sum(map(mul, paid, extreme_equilibrium(instance, paid, optimistic)))


def pricings(prices, count, size):
    """Every way to charge `size` agents at most `count` of these prices."""
    return {
        paid for levels in combinations_with_replacement(prices, count) for paid in product(set(levels), repeat=size)
    }


def best_fixed(instance, count, optimistic):
    """The optimum for fixed valuations in whole numbers, where a best price is a whole number too."""
    values = list(map(int, instance.high))
    inflows = [[(j, int(weight)) for j, weight in inflow] for inflow in instance.inflows]
    highest = max(value + sum(weight for _, weight in inflow) for value, inflow in zip(values, inflows, strict=True))

    def revenue(paid):
        before, buys = None, [optimistic] * len(paid)
        while buys != before:
            before = buys
            buys = [values[i] + sum(w * before[j] for j, w in inflows[i]) >= price for i, price in enumerate(paid)]
        return sum(map(mul, paid, buys))

    return max(map(revenue, pricings(range(highest + 1), count, len(values))))


def best_on_grid(instance, count, optimistic, steps):
    highest = max(b + sum(w for _, w in inflow) for b, inflow in zip(instance.high, instance.inflows, strict=True))
    grid = [highest * Fraction(step, steps) for step in range(steps + 1)]
    return max(revenue_at(instance, paid, optimistic) for paid in pricings(grid, count, len(instance)))


def smallest_cover(order, edges):
    covers = (set(cover) for size in range(order + 1) for cover in combinations(range(order), size))
    return next(len(cover) for cover in covers if all(u in cover or v in cover for u, v in edges))
