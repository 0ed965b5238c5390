"""The z3 and cvc5 engines: the solver works out what each run earns.

No query has an unknown price, since solvers' nonlinear search stalls on the long numbers of an exact curve.
"""

from collections.abc import Iterator
from fractions import Fraction

from verifier.kinds.among.steps import Choice, Line, Run
from verifier.model.numbers import show
from verifier.smt.prover import Sink
from verifier.smt.smtlib import counterexample_query, every, real, some


def ask_about_choice(sink: Sink, claim: Choice) -> None:
    fault = f"the choice of {show(claim.price)} from the list is not proved"
    sink.require_unsat(counterexample_query(claim.where, fault, _suspects(claim), logic="QF_NRA"))


def _suspects(claim: Choice) -> Iterator[tuple[str, str]]:
    short = f"(< {_profit(claim.floor, claim.price, claim.cost)} {real(claim.guaranteed_revenue)})"
    yield short, f"it is not proved to earn {show(claim.guaranteed_revenue)}"
    for run in claim.runs:
        words = f"a listed price from {show(run.first)} to {show(run.last)} may earn more than {show(run.most)}"
        yield _may_exceed(run, claim.cost), words


def _may_exceed(run: Run, cost: Fraction) -> str:
    """A quadratic is greatest at an end, unless it rises at the first and falls at the last."""
    at_ends = [f"(> {_profit(run.line, price, cost)} {real(run.most)})" for price in (run.first, run.last)]
    rises, falls = (_derivative(run.line, price, cost) for price in (run.first, run.last))
    return some([*at_ends, every([f"(> {rises} 0.0)", f"(< {falls} 0.0)"])])


def _slope(line: Line) -> str:
    low, high = map(real, line.ends())
    return f"(/ (- {real(line.at_high)} {real(line.at_low)}) (- {high} {low}))"


def _demand(line: Line, price: Fraction) -> str:
    return f"(+ {real(line.at_low)} (* {_slope(line)} (- {real(price)} {real(line.ends()[0])})))"


def _profit(line: Line, price: Fraction, cost: Fraction) -> str:
    return f"(* (- {real(price)} {real(cost)}) {_demand(line, price)})"


def _derivative(line: Line, price: Fraction, cost: Fraction) -> str:
    return f"(+ {_demand(line, price)} (* (- {real(price)} {real(cost)}) {_slope(line)}))"
