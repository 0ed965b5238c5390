"""The exact engine for chosen partitions: each claim is a comparison of rationals."""

from fractions import Fraction

from verifier.errors import Refuted
from verifier.format.certificate import Certificate
from verifier.kinds.partition.merging import Merged
from verifier.kinds.partition.payment import Values, best_payment
from verifier.kinds.partition.steps import PartitionFacts, PriceSpan, Products
from verifier.kinds.partition.walk import walk
from verifier.kinds.quadratic.exact import ExactQuadratic
from verifier.kinds.quadratic.walk import Quadratic
from verifier.kinds.sweep.exact import ExactEngine
from verifier.kinds.sweep.setting import Setting
from verifier.model.numbers import Vector, show


def check(certificate: Certificate) -> PartitionFacts:
    return walk(certificate, ExactChoices)


class ExactChoices:
    def __init__(self, merged: Merged) -> None:
        self.merged, self.values = merged, Values(merged.instance)

    def at_prices(self, setting: Setting) -> ExactEngine:
        return ExactEngine(setting)

    def buys_at_most(self, where: str, agent: int, q: Vector, span: PriceSpan, value: Fraction) -> None:
        top, width = self.values.top(agent, q), self.values.widths[agent]
        slack = top - span.low - width * value
        if slack > 0 or (slack == 0 and not width and not span.open):
            raise self._refusal(where, agent, top, f"at {span} its probability can exceed {show(value)}")

    def buys_at_least(self, where: str, agent: int, q: Vector, price: Fraction, value: Fraction) -> None:
        top = self.values.top(agent, q)
        if top - price < self.values.widths[agent] * value:
            raise self._refusal(where, agent, top, f"at {show(price)} its probability is below {show(value)}")

    def most_paid(self, where: str, agent: int, q: Vector, spans: tuple[PriceSpan, ...], cost: Fraction) -> Fraction:
        top, width = self.values.top(agent, q), self.values.widths[agent]
        return max(best_payment(top, width, span, cost) for span in spans)

    def quadratic(self, g: Quadratic) -> ExactQuadratic:
        return ExactQuadratic(g)

    def total(self, where: str, products: Products, claimed: Fraction, at_most: bool = False) -> None:
        found = sum(y if x == 1 else x * y for x, y in products)
        if found > claimed if at_most else found != claimed:
            raise Refuted(f"{where}: the payments add up to {show(found)}, against {show(claimed)}")

    def _refusal(self, where: str, agent: int, top: Fraction, fault: str) -> Refuted:
        return Refuted(f"{where}: {self.merged.instance.name(agent)}, whose value reaches {show(top)}: {fault}")
