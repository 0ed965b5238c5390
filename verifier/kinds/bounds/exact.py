"""The exact engine: every rule is a condition on the signs of slacks."""

from fractions import Fraction
from typing import NoReturn

import numpy as np

from verifier.errors import Refuted
from verifier.format.certificate import Certificate
from verifier.kinds.among.exact import check_choice
from verifier.kinds.among.steps import Choice
from verifier.kinds.bounds.bands import band_at, band_of, value_at
from verifier.kinds.bounds.slack import Slacks
from verifier.kinds.bounds.steps import Conclusion, Move, Span
from verifier.kinds.bounds.vectors import ONE, Entries, Integers, Prices, probability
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
        self._require_pushed(move, self.away, prices, prices, "it moves though nothing pushes it")
        self._require_not_past(move, self.away, prices, "it moves further than its slack allows")

    def barrier(self, where: str, vector: Entries, prices: Prices, changed: Integers | None = None) -> None:
        agents = np.flatnonzero(vector != (0 if self.optimistic else ONE)) if changed is None else changed
        bands = self.slacks.bands_of(agents, vector[agents], rising=not self.optimistic)
        for k in np.flatnonzero(self._pushed(self.away, prices, vector, agents, bands))[:1]:
            self._refuse_at(where, "its best response passes the barrier", prices, vector, agents[k], bands[k])

    def slide(self, move: Move, low: Fraction, high: Fraction) -> None:
        """A falling lift, at all prices above one that rises on the way."""
        start, end = (Prices.of(self.instance, price, above=True) for price in (low, high))
        self._require_pushed(move, -1, start, end, "it falls though it would buy more")
        self._require_not_past(move, -1, end, "it falls though it would buy more")

    def choice(self, claim: Choice) -> None:
        check_choice(claim)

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

    def _require_pushed(self, move: Move, way: int, start: Prices, end: Prices, cause: str) -> None:
        """Each moving agent is pushed this way, up for 1 and down for −1, at its start and at each knot it crosses.

        Along the move, influence and price only help, and each band's value helps less than the one before. So an agent
        that is pushed into its last band before anything moves is pushed all the way. Only the others are followed.
        """
        agents, q = move.agents, move.after
        last_bands = self.slacks.bands_of(agents, q[agents], rising=way < 0)
        # Step back in place: a copy for each record would make a long cascade quadratic.
        now, q[agents] = q[agents], move.was
        unsure = agents[~self._pushed(way, start, q, agents, last_bands)].tolist()
        q[agents] = now
        before = move.before() if unsure else q
        for agent in unsure:
            self._follow(move, before, agent, start, end, cause)

    def _follow(self, move: Move, before: Entries, agent: int, start: Prices, end: Prices, cause: str) -> None:
        """The agent is pushed wherever it enters a band. Influence and price change in step with its probability."""
        instance, first, last = self.instance, probability(before[agent]), probability(move.after[agent])
        way = 1 if first < last else -1
        felt_before, felt_after = self.slacks.influence(before, agent), self.slacks.influence(move.after, agent)
        for band in range(band_of(instance, agent, first, way > 0), band_of(instance, agent, last, way < 0) + way, way):
            (_, _, share), knot = band_at(instance, agent, band)
            entry = min(max(first, knot), knot + share)
            done = (entry - first) / (last - first)
            price = start[agent] + done * (end[agent] - start[agent])
            slack = value_at(instance, agent, band, entry) + felt_before + done * (felt_after - felt_before) - price
            if way * (slack or self._tie(start, agent, band)) <= 0:
                self._refuse(move.where, cause, agent, price, entry, slack)

    def _require_not_past(self, move: Move, way: int, prices: Prices, cause: str) -> None:
        """No moving agent ends with a slack that points back."""
        agents, q = move.agents, move.after
        bands = self.slacks.bands_of(agents, q[agents], rising=way < 0)
        for k in np.flatnonzero(way * self.slacks.signs(prices, q, agents, bands) < 0)[:1]:
            self._refuse_at(move.where, cause, prices, q, agents[k], bands[k])

    def _pushed(self, way: int, prices: Prices, q: Entries, agents: Integers, bands: Integers) -> np.ndarray:
        """Whether each agent's slack in its band moves it this way."""
        signs = self.slacks.signs(prices, q, agents, bands)
        for k in np.flatnonzero(signs == 0):
            signs[k] = self._tie(prices, agents[k], bands[k])
        return way * signs > 0

    def _tie(self, prices: Prices, agent: int, band: int) -> int:
        """The way in which a slack of 0 pushes: down at higher prices, and up at a point, since ties buy."""
        if prices.above:
            return -1
        (low, high, _), _ = band_at(self.instance, agent, band)
        return 1 if low == high else 0

    def _refuse_at(self, where: str, cause: str, prices: Prices, q: Entries, agent: int, band: int) -> NoReturn:
        slack = self.slacks.exact(prices, q, agent, band)
        self._refuse(where, cause, agent, prices[agent], probability(q[agent]), slack)

    def _refuse(self, where: str, cause: str, agent: int, price: Fraction, at: Fraction, slack: Fraction) -> NoReturn:
        raise Refuted(
            f"{where}: {self.instance.name(agent)}: {cause}: at price {show(price)} and probability {show(at)} "
            f"its slack is {show(slack)}"
        )


def peak(span: Span, cost: Fraction = Fraction(0)) -> tuple[Fraction, Fraction]:
    """Where (price − cost) times the span's line is greatest, and that profit. The line does not rise."""
    if span.at_low == span.at_high:
        return span.high, (span.high - cost) * span.at_high
    fall = (span.at_low - span.at_high) / (span.high - span.low)
    price = min(max((cost + span.low + span.at_low / fall) / 2, span.low), span.high)
    return price, (price - cost) * (span.at_low - fall * (price - span.low))
