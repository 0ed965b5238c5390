"""The exact engine for group bounds: signs of slacks, and sums of fractions."""

from fractions import Fraction
from operator import mul

from verifier.bounds import exact as bounds
from verifier.bounds.vectors import Prices, probability
from verifier.certificate import Certificate
from verifier.errors import Refuted
from verifier.groups.boxes import ZERO, Numbers, Tariff, moved, stretch, vertex
from verifier.groups.steps import GroupFacts, Leaf
from verifier.groups.walk import walk
from verifier.numbers import show
from verifier.sweep import exact as sweep


def check(certificate: Certificate) -> GroupFacts:
    return walk(certificate, ExactEngine)


def _paid(prices: Prices, demand: Numbers) -> Fraction:
    return sum(map(mul, prices.values, demand), ZERO)


class ExactEngine:
    def __init__(self, tariff: Tariff) -> None:
        self.tariff, self.exact_point = tariff, sweep.ExactEngine
        self.fixed_point = bounds.ExactEngine(tariff.instance, tariff.optimistic)

    def drops(self, leaf: Leaf) -> None:
        """Whoever drops has negative slack at the corner, and no positive slack at the vertex."""
        tariff, slacks = self.tariff, self.fixed_point.slacks
        for axis, move in leaf.drops.items():
            ends = (leaf.box.low, move.before(), -1), (vertex(leaf.box.low, leaf.spans, axis), move.after, 0)
            for point, q, highest_sign in ends:
                prices = tariff.prices(point)
                for agent in move.agents[slacks.signs(prices, q, move.agents) > highest_sign][:1]:
                    raise Refuted(
                        f"{move.where}: {tariff.instance.name(agent)} need not drop: at price "
                        f"{show(prices[agent])} and probability {show(probability(q[agent]))} "
                        f"its slack is {show(slacks.exact(prices, q, agent))}"
                    )

    def bounded(self, leaf: Leaf, bound: Fraction) -> None:
        """The corner's revenue, plus on each axis what the higher price gains less what the drop loses."""
        tariff, low = self.tariff, leaf.box.low
        prices = tariff.prices(low)
        most = at_corner = _paid(prices, leaf.demand)
        for axis, span in enumerate(leaf.spans):
            gain = _paid(tariff.prices(moved(low, axis, low[axis] + span)), leaf.demand) - at_corner
            if axis in leaf.drops:
                gain -= (at_corner - _paid(prices, tariff.demand(leaf.drops[axis].after))) / stretch(leaf.spans)
            most += max(gain, ZERO)
        if most > bound:
            raise Refuted(f"{leaf.where}: {leaf.box} may earn {show(most)}, above the bound {show(bound)}")

    def conclusion(self, where: str, facts: GroupFacts, demand: Numbers) -> None:
        if (earned := _paid(self.tariff.prices(facts.point), demand)) != facts.revenue:
            raise Refuted(f"{where}: the proved revenue is {show(earned)}, not {show(facts.revenue)}")
        if earned < (1 - facts.epsilon) * facts.bound:
            raise Refuted(
                f"{where}: the revenue {show(earned)} is not within {show(facts.epsilon)} "
                f"of the bound {show(facts.bound)}"
            )
