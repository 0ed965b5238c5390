"""The z3 and cvc5 engines for chosen partitions: each claim is a search for a price p that breaks it."""

from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction

from verifier.format.certificate import Certificate
from verifier.kinds.partition.merging import Merged
from verifier.kinds.partition.payment import Values, best_payment, best_price
from verifier.kinds.partition.steps import PartitionFacts, PriceSpan, Products
from verifier.kinds.partition.walk import walk
from verifier.kinds.quadratic.smt import SmtQuadratic
from verifier.kinds.quadratic.walk import Quadratic
from verifier.kinds.sweep.setting import Setting
from verifier.kinds.sweep.smt import SmtEngine
from verifier.model.numbers import Vector, show
from verifier.smt.prover import Sink
from verifier.smt.smtlib import counterexample_query, every, real, some, times, total

_CLAIMS_PER_QUERY = 150


def check(certificate: Certificate, sink: Sink) -> PartitionFacts:
    with Claims.open(sink) as claims:
        return walk(certificate, lambda merged: SmtChoices(merged, claims))


class Claims:
    """Gathers many small claims into each query, since starting a solver costs more than any of them."""

    def __init__(self, sink: Sink) -> None:
        self.sink, self.where = sink, ""
        self.suspects: dict[str, str] = {}

    @classmethod
    @contextmanager
    def open(cls, sink: Sink) -> Iterator["Claims"]:
        claims = cls(sink)
        yield claims
        claims._flush()

    def never(self, where: str, term: str, words: str) -> None:
        self.where = self.where if self.suspects else where
        self.suspects.setdefault(term, f"{where}: {words}")
        if len(self.suspects) == _CLAIMS_PER_QUERY:
            self._flush()

    def _flush(self) -> None:
        if suspects := list(self.suspects.items()):
            fault = "this record or a later one is wrong"
            self.sink.require_unsat(counterexample_query(self.where, fault, suspects, reals={"p": "price"}))
        self.suspects = {}


def _within(span: PriceSpan) -> str:
    upper = "true" if span.high is None else f"(<= p {real(span.high)})"
    return every([f"({'<' if span.open else '<='} {real(span.low)} p)", upper])


class SmtChoices:
    def __init__(self, merged: Merged, claims: Claims) -> None:
        self.merged, self.instance, self.claims = merged, merged.instance, claims
        self.hints = Values(merged.instance)

    def at_prices(self, setting: Setting) -> SmtEngine:
        return SmtEngine(setting, self.claims.sink)

    def buys_at_most(self, where: str, agent: int, q: Vector, span: PriceSpan, value: Fraction) -> None:
        width = self._width(agent)
        above = f"({'>' if width else '>='} (- {self._top(agent, q)} p) {times(width, real(value))})"
        words = f"{self.instance.name(agent)}: at {span} its probability can exceed {show(value)}"
        self.claims.never(where, every([_within(PriceSpan(span.low, span.open, None)), above]), words)

    def buys_at_least(self, where: str, agent: int, q: Vector, price: Fraction, value: Fraction) -> None:
        below = f"(< (- {self._top(agent, q)} p) {times(self._width(agent), real(value))})"
        words = f"{self.instance.name(agent)}: at {show(price)} its probability is below {show(value)}"
        self.claims.never(where, every([f"(= p {real(price)})", below]), words)

    def most_paid(self, where: str, agent: int, q: Vector, spans: tuple[PriceSpan, ...], cost: Fraction) -> Fraction:
        """The exact engine's figure serves as a hint: the solver checks that it is never exceeded."""
        top, width = self.hints.top(agent, q), self._width(agent)
        most = max(best_payment(top, width, span, cost) for span in spans)
        ways = (self._pays_more(agent, q, span, best_price(top, width, span, cost), most, cost) for span in spans)
        words = f"{self.instance.name(agent)} can pay more than {show(most)}"
        self.claims.never(where, some([f"(< {real(most)} 0.0)", *ways]), words)
        return most

    def quadratic(self, g: Quadratic) -> SmtQuadratic:
        return SmtQuadratic(g, self.claims.sink)

    def total(self, where: str, products: Products, claimed: Fraction, at_most: bool = False) -> None:
        found = total(times(x, real(y)) for x, y in products)
        broken, words = (">", "add up to more than") if at_most else ("distinct", "do not add up to")
        self.claims.never(where, f"({broken} {found} {real(claimed)})", f"the payments {words} {show(claimed)}")

    def _width(self, agent: int) -> Fraction:
        return self.instance.high[agent] - self.instance.low[agent]

    def _top(self, agent: int, q: Vector, factor: str = "1.0") -> str:
        """The agent's highest value under q, times a term. Multiplying inside keeps the product linear."""
        friends = (times(weight, times(q[j], factor)) for j, weight in self.instance.inflows[agent])
        return total([times(self.instance.high[agent], factor), *friends])

    def _pays_more(
        self, agent: int, q: Vector, span: PriceSpan, touch: Fraction, most: Fraction, cost: Fraction
    ) -> str:
        """Holds wherever the payment exceeds the most, and is linear in p.

        The payment is at most p − cost. Times the width it is at most (p − cost)·(top − p), which lies under every
        tangent.
        """
        conditions = [_within(span), f"(<= p {self._top(agent, q)})", f"(> p {real(most + cost)})"]
        if width := self._width(agent):
            margin = total(["p", real(-cost)])
            tangent = total([self._top(agent, q, margin), times(cost - 2 * touch, "p"), times(touch, real(touch))])
            conditions.append(f"(> {tangent} {times(width, real(most))})")
        return every(conditions)
