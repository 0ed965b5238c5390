"""Shapes of network on which a fault needs many agents to show.

The numbers come from a few short values, so that an exact curve stays quick.
"""

from collections.abc import Callable
from fractions import Fraction
from random import Random

FEWEST_AGENTS, MOST_AGENTS = 30, 200

Weights = dict[tuple[int, int], Fraction]
Network = tuple[list[Fraction], list[Fraction], Weights]  # lows, widths, weights
Shape = Callable[[int, Random], Network]

_ZERO, _HALF, _ONE = Fraction(0), Fraction(1, 2), Fraction(1)
_NEARLY_ONE = [Fraction(text) for text in ("63/64", "99/100", "1", "65/64")]


def _cascade(size: int, random: Random) -> Network:
    """A chain in which each agent buys only because the one before it does."""
    widths = [random.choice([_ZERO, _HALF, _ONE]) for _ in range(size)]
    return [Fraction(2)] + [_ZERO] * (size - 1), widths, {(i, i + 1): Fraction(3) for i in range(size - 1)}


def _ring(size: int, random: Random) -> Network:
    """One cycle through all agents, whose gain is nearly 1, exactly 1, or a little more."""
    weights = {(i, (i + 1) % size): _ONE for i in range(size)} | {(0, 1): random.choice(_NEARLY_ONE)}
    return [_ZERO] * size, [_ONE] * size, weights


def _fading_chain(size: int, random: Random) -> Network:
    """As in section 3.1: a chain that weakens at each step, and a critical pair that the least of it sets off."""
    weight = random.choice([_HALF, Fraction(3, 4)])
    pair = {(size - 2, size - 1): _ONE, (size - 1, size - 2): _ONE}
    return [_ZERO] * size, [Fraction(2)] + [_ONE] * (size - 1), {(i, i + 1): weight for i in range(size - 2)} | pair


def _linked_cycles(size: int, random: Random) -> Network:
    """Short cycles that are nearly critical, each of which leads into one of those after it."""
    lows: list[Fraction] = []
    weights: Weights = {}
    while (start := len(lows)) < size:
        length = min(random.randint(3, 12), size - start)
        lows += [random.choice([_ZERO, _HALF, _ONE])] * length
        weights |= {(i, i + 1): _ONE for i in range(start, start + length - 1)}
        if length > 1:
            weights[start + length - 1, start] = random.choice(_NEARLY_ONE)
        if start:
            weights[random.randrange(start), start] = Fraction(1, 4)
    return lows, [_ONE] * size, weights


def _hubs(size: int, random: Random) -> Network:
    """Two agents who influence all the rest, and whom the rest together can tip."""
    weights: Weights = {}
    for agent in range(2, size):
        hub = random.randrange(2)
        weights[hub, agent], weights[agent, hub] = random.choice([_HALF, _ONE]), Fraction(1, 16)
    lows = [random.choice([_ZERO, _HALF, _ONE]) for _ in range(size)]
    return lows, [random.choice([_ONE, Fraction(2)]) for _ in range(size)], weights


SHAPES: tuple[Shape, ...] = (_ring, _hubs, _fading_chain, _linked_cycles, _cascade)
