"""The z3 and cvc5 engines for the quadratic bound: a search for a probability at which a term is too large."""

from fractions import Fraction
from math import ceil

from verifier.kinds.bounds.smt import MAX_AGENTS, MAX_INFLUENCES
from verifier.kinds.bounds.steps import require_small
from verifier.kinds.quadratic.walk import Narrowing, Quadratic, Separation
from verifier.model.numbers import show
from verifier.smt.prover import Sink
from verifier.smt.smtlib import counterexample_query, real, times, total


class SmtQuadratic:
    def __init__(self, g: Quadratic, sink: Sink) -> None:
        require_small(g.instance, "SMT engine", MAX_AGENTS, MAX_INFLUENCES)
        self.instance, self.resolution, self.sink = g.instance, g.resolution, sink
        mutual, widths = self._shares(g.mutual), (b - a for a, b in zip(g.instance.low, g.instance.high, strict=True))
        self.margins = [high - g.cost for high in g.instance.high]
        self.curvatures = [width * (2 - m * m) for width, m in zip(widths, mutual, strict=True)]
        inflows = [dict(row) for row in g.instance.inflows]
        self.links: list[list[tuple[int, Fraction]]] = [[] for _ in inflows]
        for i, row in enumerate(inflows):
            for j, weight in row.items():
                link = weight - mutual[i] * mutual[j] * min(weight, inflows[j].get(i, 0)) / 2
                self.links[i].append((j, link))
                self.links[j].append((i, link))

    def narrow(self, step: Narrowing) -> None:
        before, (outside, side) = self._shares(step.before), ("<", "below") if step.rising else (">", "above")
        suspects = (
            (
                f"(and ({outside}= x {real(Fraction(to, self.resolution))}) "
                f"({outside} {self._slope(agent, 'x', before)} 0.0))",
                self.instance.name(agent),
            )
            for agent, to in step.moves.items()
        )
        fault = f"more may be earned {side} a new end"
        self.sink.require_unsat(counterexample_query(step.where, fault, suspects, reals={"x": "probability"}))

    def separate(self, claim: Separation) -> None:
        lower, upper, balance = map(self._shares, (claim.lower, claim.upper, claim.balance))
        parts = []
        for agent, (low, high) in enumerate(zip(lower, upper, strict=True)):
            parts.append(times(low / 2, total([real(self.margins[agent]), self._slope(agent, real(low), lower)])))
            if low < high:
                most = ceil(self._hint(agent, lower, balance, high - low) / claim.unit) * claim.unit
                self._never_above(claim.where, agent, lower, balance, high - low, most)
                parts.append(real(most))
        above = f"(> {total(parts)} {real(claim.bound)})", "the terms add up to more"
        fault = f"some prices may earn more than {show(claim.bound)}"
        self.sink.require_unsat(counterexample_query(claim.where, fault, [above]))

    def _never_above(
        self, where: str, agent: int, lower: list[Fraction], balance: list[Fraction], length: Fraction, most: Fraction
    ) -> None:
        bend = total([times(1 / balance[agent], self._pull(agent, balance)), real(-self.curvatures[agent])])
        term = f"(+ (* {self._slope(agent, real(lower[agent]), lower)} x) (* 0.5 {bend} x x))"
        query = counterexample_query(
            where,
            f"a term may exceed {show(most)}",
            [(f"(> {term} {real(most)})", self.instance.name(agent))],
            reals={"x": "rise in probability"},
            given=[f"(<= 0.0 x {real(length)})"],
            logic="QF_NRA",
        )
        self.sink.require_unsat(query)

    def _hint(self, agent: int, lower: list[Fraction], balance: list[Fraction], length: Fraction) -> Fraction:
        """The agent's greatest term. The solver checks that it is never exceeded."""
        pull, balanced = (sum(link * vector[j] for j, link in self.links[agent]) for vector in (lower, balance))
        slope = self.margins[agent] - self.curvatures[agent] * lower[agent] + pull
        bend = balanced / balance[agent] - self.curvatures[agent]
        peak = min(max(-slope / bend, Fraction(0)), length) if bend < 0 else length
        return max(Fraction(0), slope * peak + bend * peak * peak / 2)

    def _shares(self, vector: list[int]) -> list[Fraction]:
        return [Fraction(entry, self.resolution) for entry in vector]

    def _pull(self, agent: int, vector: list[Fraction]) -> str:
        return total(times(link, real(vector[other])) for other, link in self.links[agent])

    def _slope(self, agent: int, own: str, others: list[Fraction]) -> str:
        """Of g in the agent's probability, where that is the term `own`."""
        return total([real(self.margins[agent]), times(-self.curvatures[agent], own), self._pull(agent, others)])
