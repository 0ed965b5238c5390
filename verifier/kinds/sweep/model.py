"""The paper's model as SMT-LIB terms (Definition 2.2), with no mirror."""

from collections.abc import Sequence
from fractions import Fraction
from math import gcd, lcm

from verifier.kinds.sweep.setting import Setting
from verifier.model.instance import Instance
from verifier.model.numbers import Vector
from verifier.smt.smtlib import define, real, times, total

_NAME = "@"


def constants(vector: Vector) -> list[str]:
    return [real(value) for value in vector.fractions()]


def _whole(price: Fraction, vector: Vector) -> tuple[list[int], int]:
    """The probabilities and then the price, as integers over one denominator."""
    unit = lcm(price.denominator, vector.denominator)
    scale = unit // vector.denominator
    return [x * scale for x in vector.numerators] + [price.numerator * (unit // price.denominator)], unit


class Path:
    """The straight way from one price and vector to another, as `way` runs from 0 to `length`.

    The terms `q` and `price` count in steps of 1 / `unit`, since solvers are slow with long fractions.
    """

    def __init__(self, start: Fraction, before: Vector, end: Fraction, after: Vector) -> None:
        self.before, self.after = before, after
        (first, self.unit), (last, last_unit) = _whole(start, before), _whole(end, after)
        changes = [y * self.unit - x * last_unit for x, y in zip(first, last, strict=True)]
        common = gcd(*changes) or 1
        self.length = real(Fraction(common, last_unit))
        self.slopes = [change // common for change in changes]
        *self.q, self.price = (total([real(x), times(u, "way")]) for x, u in zip(first, self.slopes, strict=True))

    @classmethod
    def resting(cls, price: Fraction, vector: Vector) -> "Path":
        return cls(price, vector, price, vector)


def _marginal_values(instance: Instance) -> tuple[list[Fraction], list[str]]:
    """Each agent's width, and what buying is worth to its marginal buyer, with _NAME for the profile's name.

    A value is a sum with whole coefficients, over one denominator: a solver then reduces one fraction, not many.
    """
    widths, values = [high - low for low, high in zip(instance.low, instance.high, strict=True)], []
    for agent, inflow in enumerate(instance.inflows):
        parts = [("_one", instance.high[agent]), (agent, -widths[agent]), *inflow]
        scale = lcm(*(factor.denominator for _, factor in parts))
        values.append(times(Fraction(1, scale), total(times(factor * scale, f"{_NAME}{j}") for j, factor in parts)))
    return widths, values


class Profile:
    """Named probabilities `<name>0`, `<name>1`, ... with each agent's gain at the price term `price`.

    If agent i buys with probability q, her marginal buyer has the value high − q·(high − low). The gain is that
    buyer's utility. A vector is an equilibrium when no agent wants more and none wants less.
    """

    def __init__(
        self, setting: Setting, name: str, price: str, terms: Sequence[str] | None = None, unit: int = 1
    ) -> None:
        """Without `terms`, the caller declares the probabilities. They and the price count in steps of 1 / unit."""
        instance = setting.instance
        self.widths, values = instance.derived(_marginal_values)
        self.q = [f"{name}{agent}" for agent in range(len(instance))]
        self.gain = [f"{name}_gain{agent}" for agent in range(len(instance))]
        self.one = f"{name}_one"
        self.definitions = [define(self.one, real(unit)), define(f"{name}_price", price)]
        if terms is not None:
            self.definitions += [define(q, term) for q, term in zip(self.q, terms, strict=True)]
        for (offset, rate), agents in setting.classes.items():
            payment = [times(-offset, self.one), times(-rate, f"{name}_price")]
            self.definitions += [
                define(self.gain[i], total([values[i].replace(_NAME, name), *payment])) for i in agents
            ]

    def wants_more(self, agent: int) -> str:
        """A fixed valuation buys at a tie."""
        return f"(and (< {self.q[agent]} {self.one}) ({'>' if self.widths[agent] else '>='} {self.gain[agent]} 0.0))"

    def wants_less(self, agent: int) -> str:
        return f"(and (> {self.q[agent]} 0.0) (< {self.gain[agent]} 0.0))"
