"""The sympy engine for chosen partitions: an agent's price is a symbol, and its payment a polynomial."""

from collections.abc import Iterator
from fractions import Fraction

from sympy import QQ

from verifier.errors import Refuted
from verifier.format.certificate import Certificate
from verifier.kinds.partition.merging import Merged
from verifier.kinds.partition.steps import PartitionFacts, PriceSpan, Products
from verifier.kinds.partition.walk import walk
from verifier.kinds.quadratic.symbolic import SymbolicQuadratic
from verifier.kinds.quadratic.walk import Quadratic
from verifier.kinds.sweep.setting import Setting
from verifier.kinds.sweep.symbolic import Number, P, SymbolicEngine, rational, shown
from verifier.model.numbers import Vector, show


def check(certificate: Certificate) -> PartitionFacts:
    return walk(certificate, SymbolicChoices)


class SymbolicChoices:
    def __init__(self, merged: Merged) -> None:
        self.merged, self.instance = merged, merged.instance
        self.high = [rational(high) for high in self.instance.high]
        self.widths = [high - rational(low) for low, high in zip(self.instance.low, self.high, strict=True)]
        self.inflows = [[(j, rational(weight)) for j, weight in row] for row in self.instance.inflows]

    def at_prices(self, setting: Setting) -> SymbolicEngine:
        return SymbolicEngine(setting)

    def buys_at_most(self, where: str, agent: int, q: Vector, span: PriceSpan, value: Fraction) -> None:
        root, low = self._root_of_slack(agent, q, value), rational(span.low)
        if root > low if span.open or self.widths[agent] else root >= low:
            raise Refuted(
                f"{where}: {self.instance.name(agent)}: at {span} its probability can exceed {show(value)}, "
                f"since its slack reaches 0 only at {shown(root)}"
            )

    def buys_at_least(self, where: str, agent: int, q: Vector, price: Fraction, value: Fraction) -> None:
        if (root := self._root_of_slack(agent, q, value)) < rational(price):
            raise Refuted(
                f"{where}: {self.instance.name(agent)}: at {show(price)} its probability is below "
                f"{show(value)}, since its slack reaches 0 at {shown(root)}"
            )

    def most_paid(self, where: str, agent: int, q: Vector, spans: tuple[PriceSpan, ...], cost: Fraction) -> Fraction:
        most = max([QQ(0), *self._peaks(agent, q, spans, cost)])
        return Fraction(int(most.numerator), int(most.denominator))

    def quadratic(self, g: Quadratic) -> SymbolicQuadratic:
        return SymbolicQuadratic(g)

    def total(self, where: str, products: Products, claimed: Fraction, at_most: bool = False) -> None:
        found = sum(QQ(x.numerator, x.denominator) * rational(y) for x, y in products)
        if found > rational(claimed) if at_most else found != rational(claimed):
            raise Refuted(f"{where}: the payments add up to {shown(found)}, against {show(claimed)}")

    def _root_of_slack(self, agent: int, q: Vector, value: Fraction) -> Number:
        """The highest price at which the agent responds to q with probability at least `value`."""
        influence = sum((weight * q.numerators[j] for j, weight in self.inflows[agent]), QQ(0))
        return self.high[agent] + influence / q.denominator - self.widths[agent] * rational(value)

    def _peaks(self, agent: int, q: Vector, spans: tuple[PriceSpan, ...], cost: Fraction) -> Iterator[Number]:
        """Payment at the ends and the stationary points of each polynomial piece, within each span."""
        top, width = self._root_of_slack(agent, q, Fraction(0)), self.widths[agent]
        margin = P - rational(cost)
        pieces = [(margin, QQ(0), top - width)]
        if width:
            pieces.append((margin * (-P + top) * (1 / width), top - width, top))
        for payment, start, end in pieces:
            slope = payment.diff(P)
            stationary = [-slope.coeff(1) / slope.coeff(P)] if slope.coeff(P) else []
            for span in spans:
                low = rational(span.low)
                high = end if span.high is None else min(end, rational(span.high))
                if low < high or not span.open:
                    low = max(low, start)
                    yield from (payment(p) for p in (low, high, *stationary) if low <= p <= high)
