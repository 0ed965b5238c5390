"""The sympy engine for group bounds: each price's share of its span is a symbol."""

from fractions import Fraction
from typing import NoReturn

from sympy import QQ, ring

from verifier.certificate import Certificate
from verifier.errors import Refuted
from verifier.groups.boxes import Grouping, Prices
from verifier.groups.steps import GroupFacts, Leaf, Offer
from verifier.groups.walk import walk
from verifier.instance import Instance
from verifier.numbers import Vector, show
from verifier.spool import Reader
from verifier.sweep.symbolic import Polynomial, SymbolicEngine, rational, shown
from verifier.sweep.walk import walk_point


def check(certificate: Certificate) -> GroupFacts:
    return walk(certificate, SymbolicBoxes(certificate.instance))


class SymbolicBoxes:
    def __init__(self, instance: Instance) -> None:
        self.instance = instance

    def equilibrium(self, reader: Reader, grouping: Grouping, prices: Prices) -> Vector:
        setting = grouping.setting(prices)
        return walk_point(reader, setting, SymbolicEngine(setting))

    def leaf(self, step: Leaf) -> None:
        polynomials, *t = ring([f"t{group}" for group in range(len(step.spans))], QQ)
        low = [rational(price) for price in step.box.low]
        rise = [share * rational(span) for share, span in zip(t, step.spans, strict=True)]
        upper = [rational(z) for z in step.upper.fractions()]
        form = [
            polynomials(z) - sum(t[group] * rational(drop[agent]) for group, drop in step.drops.items())
            for agent, z in enumerate(upper)
        ]
        members = step.grouping.members
        slack = {
            i: self._slack(i, form, rise[group] + low[group])
            for i, group in enumerate(members)
            if not form[i].is_ground
        }
        for group in step.drops:
            self._falls(step, group, t[group], slack)
        revenue = sum(form[i] * low[group] + rise[group] * upper[i] for i, group in enumerate(members))
        most = revenue(*(int(revenue.coeff(share) > 0) for share in t))
        if most > rational(step.bound):
            raise Refuted(
                f"{step.where}: prices in {step.box} may earn {shown(most)}, above the bound {show(step.bound)}"
            )

    def earns(self, where: str, offer: Offer, revenue: Fraction) -> None:
        buying = zip(offer.grouping.members, offer.buying.fractions(), strict=True)
        earned = sum(rational(offer.prices[group]) * rational(q) for group, q in buying)
        if earned != rational(revenue):
            raise Refuted(f"{where}: the proved revenue is {shown(earned)}, not {show(revenue)}")

    def within(self, where: str, revenue: Fraction, bound: Fraction, epsilon: Fraction) -> None:
        if (loss := rational(bound) - rational(revenue)) > rational(epsilon) * rational(bound):
            raise Refuted(f"{where}: the loss {shown(loss)} is not within {show(epsilon)} of the bound")

    def _slack(self, agent: int, form: list[Polynomial], price: Polynomial) -> Polynomial:
        low, high = rational(self.instance.low[agent]), rational(self.instance.high[agent])
        inflow = sum(form[source] * rational(weight) for source, weight in self.instance.inflows[agent])
        return -price + high + inflow - form[agent] * (high - low)

    def _falls(self, step: Leaf, group: int, share: Polynomial, slack: dict[int, Polynomial]) -> None:
        """Along this drop, no moving agent's slack is positive or rises, and each of them is pushed."""
        moving = [i for i in slack if step.drops[group].numerators[i]]
        for i in moving:
            start, slope = slack[i].coeff(1), slack[i].coeff(share)
            if start > 0 or slope > 0:
                self._refuse(step, i, f"its slack starts at {shown(start)} and changes by {shown(slope)}")
        pushed = {i for i in moving if slack[i].coeff(1) or step.grouping.members[i] == group}
        inflows = self.instance.inflows
        while more := [i for i in moving if i not in pushed and any(j in pushed for j, _ in inflows[i])]:
            pushed.update(more)
        for i in moving:
            if i not in pushed:
                self._refuse(step, i, f"group {group}'s price does not reach it")

    def _refuse(self, step: Leaf, agent: int, cause: str) -> NoReturn:
        name = self.instance.name(agent)
        raise Refuted(f"{step.where}: {name} need not drop from {show(step.upper[agent])}: {cause}")
