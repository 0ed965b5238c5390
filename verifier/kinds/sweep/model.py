"""The paper's model as SMT-LIB terms (Definition 2.2), with no mirror.

Solvers spend their time on reducing long fractions. So the terms have whole coefficients wherever they can.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import lcm
from typing import NamedTuple

from verifier.kinds.sweep.setting import Setting
from verifier.model.instance import Instance
from verifier.model.numbers import Vector
from verifier.smt.smtlib import define, real, times, total

_NAME = "@"


def constants(vector: Vector) -> list[str]:
    return [real(value) for value in vector.fractions()]


class _MarginalValue(NamedTuple):
    """What buying is worth to an agent's marginal buyer, times `scale`. The term has _NAME for the profile's name."""

    term: str
    scale: int
    is_fixed: bool


def _marginal_values(instance: Instance) -> list[_MarginalValue]:
    values = []
    for agent, (low, high, inflow) in enumerate(zip(instance.low, instance.high, instance.inflows, strict=True)):
        parts = [("_one", high), (agent, low - high), *inflow]
        scale = lcm(*(factor.denominator for _, factor in parts))
        term = total(times(factor * scale, f"{_NAME}{suffix}") for suffix, factor in parts)
        values.append(_MarginalValue(term, scale, is_fixed=low == high))
    return values


class Profile:
    """Named probabilities `<name>0`, `<name>1`, ... with each agent's gain at the price term `price`.

    If agent i buys with probability q, her marginal buyer has the value high − q·(high − low). The gain is a positive
    multiple of that buyer's utility. A vector is an equilibrium when no agent wants more and none wants less.
    """

    def __init__(
        self,
        setting: Setting,
        name: str,
        price: str,
        terms: Sequence[str] | None = None,
        one: str = "1.0",
        surcharges: Sequence[str] | None = None,
    ) -> None:
        """Without `terms`, the caller declares the probabilities. Each agent pays her surcharge on top of the price.

        The probabilities, the price and the surcharges are all given multiplied by the positive term `one`.
        """
        self._setting, self._name, self._surcharges = setting, name, surcharges
        self._values = setting.instance.derived(_marginal_values)
        self.q = [f"{name}{agent}" for agent in range(len(self._values))]
        self.gain = [f"{name}_gain{agent}" for agent in range(len(self._values))]
        self.one, self.price = f"{name}_one", f"{name}_price"
        self.inputs = [define(self.one, one), define(self.price, price)]
        if terms is not None:
            self.inputs += [define(q, self.one if term == one else term) for q, term in zip(self.q, terms, strict=True)]

    @property
    def definitions(self) -> list[str]:
        return self.inputs + self.gains(range(len(self.q)))

    def gains(self, agents: Iterable[int]) -> list[str]:
        """The definitions of these agents' gains. They need `inputs` before them."""
        return [define(self.gain[agent], self._gain(agent)) for agent in agents]

    def wants_more(self, agent: int) -> str:
        """A fixed valuation buys at a tie."""
        above = ">=" if self._values[agent].is_fixed else ">"
        return f"(and (< {self.q[agent]} {self.one}) ({above} {self.gain[agent]} 0.0))"

    def wants_less(self, agent: int) -> str:
        return f"(and (> {self.q[agent]} 0.0) (< {self.gain[agent]} 0.0))"

    def _gain(self, agent: int) -> str:
        value = self._values[agent]
        payment = [times(self._setting.offsets[agent], self.one), times(self._setting.rates[agent], self.price)]
        if self._surcharges:
            payment.append(self._surcharges[agent])
        return total([value.term.replace(_NAME, self._name), times(-value.scale, total(payment))])


def resting(setting: Setting, name: str, price: Fraction | str, vector: Vector) -> Profile:
    """A vector in whole numbers, at a given price or at a term for it."""
    unit = vector.denominator if isinstance(price, str) else lcm(price.denominator, vector.denominator)
    scale = unit // vector.denominator
    whole_price = times(unit, price) if isinstance(price, str) else real(price * unit)
    return Profile(setting, name, whole_price, [real(x * scale) for x in vector.numerators], real(unit))


class Path:
    """The straight way from one price and vector to another: `early` times the start plus `late` times the end.

    The two weights are not negative, and not both 0. They need not add up to 1, since `one` is weighted likewise.
    """

    def __init__(self, setting: Setting, start: Fraction, before: Vector, end: Fraction, after: Vector) -> None:
        self.before, self.after = before, after
        self.start, self.end = resting(setting, "start", start, before), resting(setting, "end", end, after)
        self.one, self.price = _between(self.start.one, self.end.one), _between(self.start.price, self.end.price)
        self.q = [self._probability(agent) for agent in range(len(before.numerators))]

    def rise(self, agent: int) -> int:
        """Has the sign of the change in the agent's probability."""
        before, after = self.before, self.after
        return after.numerators[agent] * before.denominator - before.numerators[agent] * after.denominator

    def _probability(self, agent: int) -> str:
        ends = self.before.numerators[agent], self.after.numerators[agent]
        if ends == (0, 0):
            return "0.0"
        if ends == (self.before.denominator, self.after.denominator):
            return self.one
        return _between(self.start.q[agent], self.end.q[agent])


def _between(at_start: str, at_end: str) -> str:
    return f"(+ (* {at_start} early) (* {at_end} late))"
