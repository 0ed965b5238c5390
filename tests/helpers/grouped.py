"""Instances with groups, and what their prices earn according to the oracle."""

from dataclasses import replace
from fractions import Fraction
from itertools import product

from hypothesis import strategies as st

from algorithms.sweep.certificates import family
from proofs_checks.oracle import extreme_equilibrium
from proofs_checks.strategies import instances
from tests.helpers.mixtures import BruteForce, mixed, random_mixed
from verifier.check import Checking, verify
from verifier.model.instance import Instance


def one_each(intervals, influences=()):
    """Every agent is a group of its own: x, y, z."""
    return Instance.build(intervals, influences, groups="xyz"[: len(intervals)])


LINKED = one_each([(0, 1), (0, 2)], [(0, 1, Fraction(1, 2)), (1, 0, Fraction(1, 4))])


@st.composite
def grouped(draw, max_agents=4, names="xy"):
    instance = draw(instances(min_agents=2, max_agents=max_agents))
    others = draw(st.lists(st.sampled_from(names), min_size=len(instance) - 2, max_size=len(instance) - 2))
    return replace(instance, groups=(*names[:2], *others))


def buying(instance, prices, optimistic):
    return extreme_equilibrium(instance, [Fraction(prices[group]) for group in instance.groups], optimistic)


def earned(instance, prices, optimistic, cost=0):
    pairs = zip(instance.groups, buying(instance, prices, optimistic), strict=True)
    return sum((prices[group] - cost) * q for group, q in pairs)


def plain_grid(instance, optimistic, epsilon):
    """Every price vector of the corrected FPTAS: {0} and p_min·(1 + ε/2)^m ≤ 4R for each group."""
    names = sorted(set(instance.groups))
    alone = ({other: Fraction(other == name) for other in names} for name in names)
    most = max(
        verify(family(instance, optimistic, "ratios", ratios), Checking("exact")).facts.conclusion.revenue
        for ratios in alone
    )
    steps, price = [Fraction(0)], epsilon * most / (2 * len(instance))
    while 0 < price <= 4 * most:
        steps.append(price)
        price *= 1 + epsilon / 2
    return [dict(zip(names, vector, strict=True)) for vector in product(steps, repeat=len(names))]


def mixed_groups(random):
    """Two groups over two or three agents whose values have points, gaps and ties."""
    while len(instance := random_mixed(random)) < 2:
        pass
    return replace(instance, groups=("x", "y", random.choice("xy"))[: len(instance)])


def mixed_earned(instance, prices, optimistic, cost=0):
    """By the brute force for one price: a group that pays less than the dearest has its values raised instead."""
    dearest = max(prices.values())
    raised = [
        [
            (low + dearest - prices[group], high + dearest - prices[group], share)
            for low, high, share in instance.bands(i)
        ]
        for i, group in enumerate(instance.groups)
    ]
    bought = BruteForce(mixed(raised, instance.influences())).equilibrium(dearest, optimistic)
    return sum((prices[group] - cost) * q for group, q in zip(instance.groups, bought, strict=True))
