"""The exact engine for group bounds, in integers and fractions."""

from fractions import Fraction
from operator import mul

from verifier.certificate import Certificate
from verifier.errors import Refuted
from verifier.groups.boxes import Grouping, Prices
from verifier.groups.steps import GroupFacts, Leaf, Offer
from verifier.groups.walk import walk
from verifier.instance import Instance
from verifier.numbers import Vector, show
from verifier.spool import Reader
from verifier.sweep.exact import ExactEngine
from verifier.sweep.setting import Setting
from verifier.sweep.walk import walk_point


def check(certificate: Certificate) -> GroupFacts:
    return walk(certificate, ExactBoxes(certificate.instance))


def _paid(prices: Prices, demand: Prices) -> Fraction:
    return sum(map(mul, prices, demand), Fraction(0))


class ExactBoxes:
    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        self.rows = ExactEngine(Setting.uniform(instance, optimistic=False)).rows

    def equilibrium(self, reader: Reader, grouping: Grouping, prices: Prices) -> Vector:
        setting = grouping.setting(prices)
        return walk_point(reader, setting, ExactEngine(setting))

    def leaf(self, step: Leaf) -> None:
        self._check_drops(step)
        low, demand = step.box.low, step.grouping.totals(step.upper)
        most = _paid(low, demand)
        for group, span in enumerate(step.spans):
            lost = _paid(low, step.grouping.totals(step.drops[group])) if group in step.drops else 0
            most += max(0, span * demand[group] - lost)
        if most > step.bound:
            raise Refuted(
                f"{step.where}: prices in {step.box} may earn {show(most)}, above the bound {show(step.bound)}"
            )

    def earns(self, where: str, offer: Offer, revenue: Fraction) -> None:
        earned = _paid(offer.prices, offer.grouping.totals(offer.buying))
        if earned != revenue:
            raise Refuted(f"{where}: the proved revenue is {show(earned)}, not {show(revenue)}")

    def within(self, where: str, revenue: Fraction, bound: Fraction, epsilon: Fraction) -> None:
        if revenue < (1 - epsilon) * bound:
            raise Refuted(
                f"{where}: the revenue {show(revenue)} is not within {show(epsilon)} of the bound {show(bound)}"
            )

    def _pull(self, agent: int, vector: Vector) -> int:
        """Σ T_ji·x_j − width·x_i, times the row's scale and the vector's denominator."""
        row, x = self.rows[agent], vector.numerators
        return sum(map(mul, row.weights, map(x.__getitem__, row.sources))) - row.width * x[agent]

    def _check_drops(self, step: Leaf) -> None:
        members, rows = step.grouping.members, self.rows
        moving = {group: [i for i, u in enumerate(drop.numerators) if u] for group, drop in step.drops.items()}
        tied = set()
        for i in set().union(*moving.values()):
            price, one = step.box.low[members[i]], step.upper.denominator
            free = rows[i].base * one + self._pull(i, step.upper)
            slack = free * price.denominator - rows[i].rate * one * price.numerator
            if slack > 0:
                raise self._refusal(step, i, f"it has slack to spare at the price {show(price)}")
            if slack == 0:
                tied.add(i)
        for group, drop in step.drops.items():
            span = step.spans[group]
            rise = span.numerator * drop.denominator
            for i in moving[group]:
                if self._pull(i, drop) * span.denominator + (members[i] == group) * rows[i].rate * rise < 0:
                    raise self._refusal(step, i, f"{show(drop[i])} is more than group {group}'s price takes")
            waiting = {i for i in tied if drop.numerators[i] and members[i] != group}
            pushed = set(moving[group]) - waiting
            while reached := {i for i in waiting if not pushed.isdisjoint(rows[i].sources)}:
                waiting, pushed = waiting - reached, reached
            if waiting:
                raise self._refusal(step, min(waiting), f"group {group}'s price does not reach it")

    def _refusal(self, step: Leaf, agent: int, cause: str) -> Refuted:
        name = self.instance.name(agent)
        return Refuted(f"{step.where}: {name} need not drop from {show(step.upper[agent])}: {cause}")
