"""Equilibria by brute force, straight from Definition 2.2. It shares no code with a solver or an engine.

It tries every assignment of agents to 0, 1 or in between, so it suits about seven agents at most.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import product

from verifier.model.instance import Instance

Probabilities = list[Fraction]
Prices = Fraction | Sequence[Fraction]


def _each(instance: Instance, prices: Prices) -> Sequence[Fraction]:
    return prices if isinstance(prices, Sequence) else [prices] * len(instance)


def _response(surplus: Fraction, width: Fraction) -> Fraction:
    return max(Fraction(0), min(Fraction(1), surplus / width)) if width else Fraction(surplus >= 0)


def transfer(instance: Instance, prices: Prices, q: Sequence[Fraction]) -> Probabilities:
    """The paper's f_p(q). `prices` is one price, or one for each agent."""
    surplus = [high - price for high, price in zip(instance.high, _each(instance, prices), strict=True)]
    for source, target, weight in instance.influences():
        surplus[target] += weight * q[source]
    return [
        drawn.share_from(high - x) if (drawn := instance.distribution(agent)) else _response(x, high - low)
        for agent, (x, low, high) in enumerate(zip(surplus, instance.low, instance.high, strict=True))
    ]


def _eliminate(rows: list[list[Fraction]]) -> list[Fraction] | None:
    """The only solution of an augmented square system, if it has exactly one."""
    for column in range(len(rows)):
        lead = next((r for r in range(column, len(rows)) if rows[r][column]), None)
        if lead is None:
            return None
        rows[column], rows[lead] = rows[lead], rows[column]
        top = rows[column] = [x / rows[column][column] for x in rows[column]]
        for r, row in enumerate(rows):
            if r != column and row[column]:
                rows[r] = [x - row[column] * y for x, y in zip(row, top, strict=True)]
    return [row[-1] for row in rows]


def corner_equilibria(instance: Instance, prices: Prices) -> Iterator[Probabilities]:
    """Every equilibrium that its structure determines. With T ≥ 0 the least and the greatest are among them."""
    instance.require_intervals("this brute force")
    size, paid = len(instance), _each(instance, prices)
    weight = {(source, target): value for source, target, value in instance.influences()}
    choices = []
    for i in range(size):
        reach = [value for (_, target), value in weight.items() if target == i]
        width, surplus = instance.high[i] - instance.low[i], instance.high[i] - paid[i]
        least = _response(surplus + sum(value for value in reach if value < 0), width)
        most = _response(surplus + sum(value for value in reach if value > 0), width)
        choices.append("0" * (least == 0) + "*" * (width > 0 and most > 0 and least < 1) + "1" * (most == 1))
    for structure in product(*choices):
        between = [i for i in range(size) if structure[i] == "*"]
        sure = [i for i in range(size) if structure[i] == "1"]
        rows = [
            [instance.high[i] - instance.low[i] if j == i else -weight.get((j, i), Fraction(0)) for j in between]
            + [instance.high[i] - paid[i] + sum(weight.get((j, i), 0) for j in sure)]
            for i in between
        ]
        if (solution := _eliminate(rows)) is not None and all(0 < x < 1 for x in solution):
            values = dict(zip(between, solution, strict=True))
            q = [values.get(i, Fraction(i in sure)) for i in range(size)]
            if transfer(instance, prices, q) == q:
                yield q


def extreme_equilibrium(instance: Instance, prices: Prices, optimistic: bool = False) -> Probabilities:
    """The least equilibrium, or the greatest, of an instance with T ≥ 0."""
    return (max if optimistic else min)(corner_equilibria(instance, prices), key=sum)
