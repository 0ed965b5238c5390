"""The paper's model as SMT-LIB terms (Definition 2.2), with no mirror and no slack."""

from collections.abc import Iterator, Sequence

from verifier.numbers import Vector
from verifier.smtlib import define, real, times, total
from verifier.sweep.setting import Setting


def constants(vector: Vector) -> list[str]:
    return [real(value) for value in vector.fractions()]


class Profile:
    """Named probabilities `<name>0`, `<name>1`, ... with each agent's surplus at the price term `price`.

    The surplus is what an agent of the highest value gains by buying.
    """

    def __init__(self, setting: Setting, name: str, price: str, terms: Sequence[str] | None = None) -> None:
        """Without `terms`, the caller declares the probabilities."""
        instance = setting.instance
        self.widths = [high - low for low, high in zip(instance.low, instance.high, strict=True)]
        self.q = [f"{name}{agent}" for agent in range(len(instance))]
        self.surplus = [f"{name}_surplus{agent}" for agent in range(len(instance))]
        self.definitions = [] if terms is None else [define(q, term) for q, term in zip(self.q, terms, strict=True)]
        for agent, inflow in enumerate(instance.inflows):
            own = [real(instance.high[agent] - setting.offsets[agent]), times(-setting.rates[agent], price)]
            friends = [times(weight, self.q[source]) for source, weight in inflow]
            self.definitions.append(define(self.surplus[agent], total(own + friends)))

    def response(self, agent: int) -> str:
        """The probability that the agent's value covers the price."""
        surplus, width = self.surplus[agent], self.widths[agent]
        if width == 0:
            return f"(ite (>= {surplus} 0.0) 1.0 0.0)"
        return f"(ite (<= {surplus} 0.0) 0.0 (ite (>= {surplus} {real(width)}) 1.0 {times(1 / width, surplus)}))"

    def is_equilibrium(self) -> Iterator[str]:
        """q = response for every agent, spelt as clauses, which solvers take faster than if-then-else."""
        for q, surplus, width in zip(self.q, self.surplus, self.widths, strict=True):
            yield f"(<= 0.0 {q} 1.0)"
            yield f"(or (>= {q} 1.0) ({'<=' if width else '<'} {surplus} {times(width, q)}))"
            yield f"(or (<= {q} 0.0) (>= {surplus} {times(width, q)}))"
