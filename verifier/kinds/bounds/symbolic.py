"""The sympy engine: each slack is a polynomial in the price, over sympy's rationals."""

from collections.abc import Callable
from fractions import Fraction
from typing import NoReturn

from sympy import QQ

from verifier.errors import Refuted
from verifier.format.certificate import Certificate
from verifier.kinds.bounds.steps import Conclusion, Move, Span, require_small
from verifier.kinds.bounds.vectors import ONE, Integers, Prices
from verifier.kinds.bounds.walk import BoundsFacts, EnclosureFacts, walk
from verifier.kinds.sweep import symbolic as sweep
from verifier.kinds.sweep.symbolic import Number, P, Polynomial, rational, shown
from verifier.model.instance import Instance
from verifier.model.numbers import show

MAX_AGENTS, MAX_INFLUENCES = 2_000, 30_000


def check(certificate: Certificate) -> BoundsFacts | EnclosureFacts:
    return walk(certificate, SymbolicEngine, sweep.SymbolicEngine)


class SymbolicEngine:
    def __init__(self, instance: Instance, optimistic: bool) -> None:
        require_small(instance, "sympy engine", MAX_AGENTS, MAX_INFLUENCES)
        self.instance, self.optimistic = instance, optimistic
        self.high = [rational(high) for high in instance.high]
        self.widths = [high - rational(low) for low, high in zip(instance.low, self.high, strict=True)]
        self.inflows = [[(source, rational(weight)) for source, weight in row] for row in instance.inflows]

    def climb(self, move: Move, prices: Prices) -> None:
        before, after = self._threshold(move.before()), self._threshold(move.after)
        for agent in move.agents.tolist():
            price = rational(prices[agent])
            if not self._leaves(agent, before(agent) - price, prices.above):
                self._refuse(move.where, agent, "it moves though nothing pushes it", price, before(agent))
            if after(agent) > price if self.optimistic else after(agent) < price:
                self._refuse(move.where, agent, "it moves further than its slack allows", price, after(agent))

    def barrier(self, where: str, vector: Integers, prices: Prices) -> None:
        threshold, end = self._threshold(vector), 0 if self.optimistic else ONE
        for agent, entry in enumerate(vector.tolist()):
            price = rational(prices[agent])
            if entry != end and self._leaves(agent, threshold(agent) - price, prices.above):
                self._refuse(where, agent, "its best response passes the barrier", price, threshold(agent))

    def slide(self, move: Move, low: Fraction, high: Fraction) -> None:
        before, after = self._threshold(move.before()), self._threshold(move.after)
        for agent in move.agents.tolist():
            threshold = _line(low, before(agent), high, after(agent))
            price, slack = _maximum(threshold - P, low, high)
            if slack > 0:
                self._refuse(move.where, agent, "it falls though it would buy more", price, threshold(price))

    def revenues(self, spans: list[Span], sold: Fraction, claim: Conclusion) -> None:
        cost = rational(claim.cost)
        earned = (rational(claim.recommended_price) - cost) * rational(sold)
        if earned < rational(claim.guaranteed_revenue):
            raise Refuted(
                f"{claim.where}: the price {show(claim.recommended_price)} is only proved to earn "
                f"{shown(earned)}, less than {show(claim.guaranteed_revenue)}"
            )
        for span in spans:
            revenue = (P - cost) * _line(span.low, rational(span.at_low), span.high, rational(span.at_high))
            price, most = _maximum(revenue, span.low, span.high)
            if most > rational(claim.revenue_bound):
                raise Refuted(
                    f"{claim.where}: revenue may peak at {shown(most)} at price {shown(price)}, "
                    f"above the bound, {show(claim.revenue_bound)}"
                )

    def _threshold(self, vector: Integers) -> Callable[[int], Number]:
        """For each agent, the price at which its slack is 0."""
        q = [QQ(entry, ONE) for entry in vector.tolist()]
        return lambda i: self.high[i] - self.widths[i] * q[i] + sum(q[j] * t for j, t in self.inflows[i])

    def _leaves(self, agent: int, slack: Number, above: bool) -> bool:
        """Whether an agent with this slack, and room to move, moves away from the origin."""
        if self.optimistic:
            return slack < 0 or (slack == 0 and above)
        return slack > 0 or (slack == 0 and not above and not self.widths[agent])

    def _refuse(self, where: str, agent: int, cause: str, price: Number, threshold: Number) -> NoReturn:
        raise Refuted(
            f"{where}: {self.instance.name(agent)}: {cause}: "
            f"at price {shown(price)} its slack is {shown(threshold - price)}"
        )


def _line(low: Fraction, at_low: Number, high: Fraction, at_high: Number) -> Polynomial:
    slope = (at_high - at_low) / rational(high - low) if low < high else QQ(0)
    return (P - rational(low)) * slope + at_low


def _maximum(form: Polynomial, low: Fraction, high: Fraction) -> tuple[Number, Number]:
    """Where a polynomial of degree at most 2 is greatest on [low, high], and its value there."""
    prices, derivative = [rational(low), rational(high)], form.diff(P)
    if derivative.coeff(P) and prices[0] < (top := -derivative.coeff(1) / derivative.coeff(P)) < prices[1]:
        prices.append(top)
    price = max(prices, key=form)
    return price, form(price)
