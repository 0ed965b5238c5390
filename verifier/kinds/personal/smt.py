"""The z3 and cvc5 engines for personal prices."""

from fractions import Fraction
from functools import partial

from verifier.format.certificate import Certificate
from verifier.kinds.bounds.smt import SmtEngine
from verifier.kinds.bounds.vectors import probability
from verifier.kinds.personal.walk import PersonalFacts, Sales, walk
from verifier.kinds.quadratic.smt import SmtQuadratic
from verifier.model.numbers import show
from verifier.smt.prover import Sink
from verifier.smt.smtlib import counterexample_query, real, times, total


def check(certificate: Certificate, sink: Sink) -> PersonalFacts:
    engines = partial(SmtEngine, sink=sink), partial(SmtQuadratic, sink=sink)
    return walk(certificate, *engines, partial(_require_earnings, sink))


def _require_earnings(sink: Sink, sales: Sales, revenue: Fraction) -> None:
    margins = (f"(- {times(price, real(sales.unit))} {real(sales.cost)})" for price in sales.ticks)
    earned = total(times(probability(entry), margin) for margin, entry in zip(margins, sales.counted, strict=True))
    short = f"(< {earned} {real(revenue)})", "the sales add up to less"
    fault = f"the prices are only proved to earn less than {show(revenue)}"
    sink.require_unsat(counterexample_query(sales.where, fault, [short]))
