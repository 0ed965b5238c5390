"""The exact engine: every rule is a condition on the signs of slacks."""

from fractions import Fraction

import numpy as np

from verifier.errors import Refuted
from verifier.format.certificate import Certificate
from verifier.kinds.bounds.slack import Slacks
from verifier.kinds.bounds.steps import Conclusion, Move, Span
from verifier.kinds.bounds.vectors import ONE, Integers, Prices, probability
from verifier.kinds.bounds.walk import BoundsFacts, EnclosureFacts, walk
from verifier.kinds.sweep import exact as sweep
from verifier.model.instance import Instance
from verifier.model.numbers import show


def check(certificate: Certificate) -> BoundsFacts | EnclosureFacts:
    return walk(certificate, ExactEngine, sweep.ExactEngine)


class ExactEngine:
    def __init__(self, instance: Instance, optimistic: bool) -> None:
        self.instance, self.optimistic, self.slacks = instance, optimistic, instance.derived(Slacks)
        self.away = -1 if optimistic else 1  # the sign of a move away from the origin

    def climb(self, move: Move, prices: Prices) -> None:
        """The kernel's lift rule, without its case of being pushed by a pushed neighbour."""
        where, agents, q = move.where, move.agents, move.after
        # Step back in place: a copy for each record would make a long cascade quadratic.
        now, q[agents] = q[agents], move.was
        idle = ~self._pushed(prices, q, agents)
        self._refuse_any(where, agents[idle], prices, q, "it moves though nothing pushes it")
        q[agents] = now
        overshot = self.away * self.slacks.signs(prices, q, agents) < 0
        self._refuse_any(where, agents[overshot], prices, q, "it moves further than its slack allows")

    def barrier(self, where: str, vector: Integers, prices: Prices) -> None:
        agents = np.flatnonzero(vector != (0 if self.optimistic else ONE))
        pushed = self._pushed(prices, vector, agents)
        self._refuse_any(where, agents[pushed], prices, vector, "its best response passes the barrier")

    def slide(self, move: Move, low: Fraction, high: Fraction) -> None:
        for price, q in (low, move.before()), (high, move.after):
            prices = Prices.of(self.instance, price)
            keen = self.slacks.signs(prices, q, move.agents) > 0
            self._refuse_any(move.where, move.agents[keen], prices, q, "it falls though it would buy more")

    def revenues(self, spans: list[Span], sold: Fraction, claim: Conclusion) -> None:
        if (earned := (claim.recommended_price - claim.cost) * sold) < claim.guaranteed_revenue:
            raise Refuted(
                f"{claim.where}: the price {show(claim.recommended_price)} is only proved to earn "
                f"{show(earned, 17)}, not {show(claim.guaranteed_revenue, 17)}"
            )
        for span in spans:
            price, revenue = peak(span, claim.cost)
            if revenue > claim.revenue_bound:
                raise Refuted(
                    f"{claim.where}: the price {show(price)} may earn {show(revenue, 17)}, "
                    f"which is above the bound, {show(claim.revenue_bound, 17)}"
                )

    def _pushed(self, prices: Prices, q: Integers, agents: Integers) -> np.ndarray:
        """Whether each agent's best response to q is further from the origin, given that there is room."""
        signs, (low, high, _) = self.slacks.signs(prices, q, agents), self.instance.numbers
        for k in np.flatnonzero(signs == 0):
            if prices.above:
                signs[k] = -1
            elif low[agents[k]] == high[agents[k]] and q[agents[k]] < ONE:
                signs[k] = 1  # a fixed valuation buys at a tie
        return self.away * signs > 0

    def _refuse_any(self, where: str, agents: Integers, prices: Prices, q: Integers, cause: str) -> None:
        for agent in agents[:1]:
            raise Refuted(
                f"{where}: {self.instance.name(agent)}: {cause}: at price {show(prices[agent])} and probability "
                f"{show(probability(q[agent]))} its slack is {show(self.slacks.exact(prices, q, agent))}"
            )


def peak(span: Span, cost: Fraction = Fraction(0)) -> tuple[Fraction, Fraction]:
    """Where (price − cost) times the span's line is greatest, and that profit. The line does not rise."""
    if span.at_low == span.at_high:
        return span.high, (span.high - cost) * span.at_high
    fall = (span.at_low - span.at_high) / (span.high - span.low)
    price = min(max((cost + span.low + span.at_low / fall) / 2, span.low), span.high)
    return price, (price - cost) * (span.at_low - fall * (price - span.low))
