"""Whether an equilibrium exists, asked of z3. Only fixed valuations make that a question."""

from collections.abc import Iterable
from fractions import Fraction
from typing import Any

import z3

from algorithms.sweep.market import Integer, Market
from verifier.errors import Undecided
from verifier.model.numbers import MAX_CERTIFICATE_DIGITS, parse_number
from verifier.smt.smtlib import real, script, times, total


def linear(constant: Integer, terms: Iterable[tuple[Integer, str]]) -> str:
    return total([real(int(constant)), *(times(int(factor), name) for factor, name in terms)])


class Oracle:
    """One z3 context, for questions in linear real arithmetic."""

    def __init__(self, timeout: float) -> None:
        self._context, self._timeout = z3.Context(), timeout

    def solve(self, reals: list[str], facts: list[str]) -> list[Fraction] | None:
        """Values for the reals that make the facts true, if there are any."""
        solver = self._solver(script(reals, facts))
        return self._values(solver, reals) if self._satisfiable(solver) else None

    def conflict(self, reals: list[str], facts: list[str], rules: list[str]) -> list[int]:
        """The positions of some rules that contradict the facts, as all the rules together must."""
        switches = [f"rule{k}" for k in range(len(rules))]
        guarded = [f"(=> {switch} {rule})" for switch, rule in zip(switches, rules, strict=True)]
        solver = self._solver(script(reals, facts + guarded, booleans=switches))
        self._satisfiable(solver, *(z3.Bool(switch, self._context) for switch in switches))
        return sorted(int(str(switch).removeprefix("rule")) for switch in solver.unsat_core())

    def _solver(self, text: str) -> Any:
        solver = z3.SimpleSolver(ctx=self._context)
        solver.set(timeout=max(1, round(self._timeout * 1000)))
        solver.from_string(text)
        return solver

    def _satisfiable(self, solver: Any, *assumptions: Any) -> bool:
        status = str(solver.check(*assumptions))
        if status == "unknown":
            if "interrupted from keyboard" in solver.reason_unknown():
                raise KeyboardInterrupt
            raise Undecided(f"z3 did not decide within {self._timeout:g} s whether one exists; raise --timeout")
        return status == "sat"

    def _values(self, solver: Any, reals: list[str]) -> list[Fraction]:
        model = solver.model()
        values = (model.eval(z3.Real(name, self._context), model_completion=True) for name in reals)
        return [parse_number(value.as_string(), 2 * MAX_CERTIFICATE_DIGITS) for value in values]


def equilibrium_question(market: Market) -> tuple[list[str], list[str], list[str]]:
    """The unknown probabilities, their ranges, and for each agent the rule that it responds best."""
    reals, rules = [f"q{agent}" for agent in range(market.size)], []
    for agent, q in enumerate(reals):
        influence = zip(market.weights[agent], map(reals.__getitem__, market.sources[agent]), strict=True)
        slack = linear(market.base[agent], [*influence, (-market.width[agent], q)])
        short = "<=" if market.width[agent] else "<"
        rules.append(f"(and (or (>= {q} 1.0) ({short} {slack} 0.0)) (or (<= {q} 0.0) (>= {slack} 0.0)))")
    return reals, [f"(<= 0.0 {q} 1.0)" for q in reals], rules
