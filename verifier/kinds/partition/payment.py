"""The most that one agent can be made to pay, given how likely the others are to buy."""

from fractions import Fraction
from math import lcm
from operator import mul

from verifier.kinds.partition.steps import PriceSpan
from verifier.model.instance import Instance
from verifier.model.numbers import Vector


class Values:
    def __init__(self, instance: Instance) -> None:
        self.high = instance.high
        self.widths = [high - low for low, high in zip(instance.low, instance.high, strict=True)]
        self.rows = []
        for inflow in instance.inflows:
            scale = lcm(*(weight.denominator for _, weight in inflow))
            self.rows.append(([j for j, _ in inflow], [int(weight * scale) for _, weight in inflow], scale))

    def top(self, agent: int, q: Vector) -> Fraction:
        """The agent's highest value, with the influence that q brings."""
        sources, weights, scale = self.rows[agent]
        influence = sum(map(mul, weights, map(q.numerators.__getitem__, sources)))
        return self.high[agent] + Fraction(influence, scale * q.denominator)


def best_price(top: Fraction, width: Fraction, span: PriceSpan, cost: Fraction) -> Fraction:
    """Profit rises up to the lowest value, or halfway from the cost to the highest if that is more. Then it falls."""
    peak = max(top - width, (top + cost) / 2, span.low)
    return peak if span.high is None else min(peak, span.high)


def best_payment(top: Fraction, width: Fraction, span: PriceSpan, cost: Fraction) -> Fraction:
    """The supremum over the span of (price − cost) × probability, or 0 if that is more."""
    if top <= cost or top < span.low or (top == span.low and span.open):
        return Fraction(0)
    price = best_price(top, width, span, cost)
    margin = max(price - cost, Fraction(0))
    return margin if price <= top - width else margin * (top - price) / width
