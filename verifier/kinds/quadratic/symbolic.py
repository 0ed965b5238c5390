"""The sympy engine for the quadratic bound: each agent's part of g is a polynomial in its own probability."""

from sympy import QQ, ring

from verifier.errors import Refuted
from verifier.kinds.bounds.steps import require_small
from verifier.kinds.bounds.symbolic import MAX_AGENTS, MAX_INFLUENCES
from verifier.kinds.quadratic.walk import Narrowing, Quadratic, Separation
from verifier.kinds.sweep.symbolic import Number, Polynomial, rational, shown
from verifier.model.numbers import show

_, X = ring("x", QQ)


class SymbolicQuadratic:
    def __init__(self, g: Quadratic) -> None:
        require_small(g.instance, "sympy engine", MAX_AGENTS, MAX_INFLUENCES)
        self.instance, self.resolution = g.instance, g.resolution
        mutual = self._shares(g.mutual)
        self.alone = [
            X * rational(high - g.cost) - X**2 * (rational(high - low) * (1 - m**2 / 2))
            for low, high, m in zip(g.instance.low, g.instance.high, mutual, strict=True)
        ]
        weights = {(j, i): rational(weight) for j, i, weight in g.instance.influences()}
        self.links: list[dict[int, Number]] = [{} for _ in self.alone]
        for (j, i), forth in weights.items():
            back = weights.get((i, j), QQ(0))
            self.links[i][j] = self.links[j][i] = forth + back - mutual[i] * mutual[j] * min(forth, back)

    def narrow(self, step: Narrowing) -> None:
        before = self._shares(step.before)
        for agent, to in step.moves.items():
            part, at = self.alone[agent] + X * self._pull(agent, before), QQ(to, self.resolution)
            slope = part.diff(X)(at)
            if slope < 0 if step.rising else slope > 0:
                raise Refuted(
                    f"{step.where}: {self.instance.name(agent)}: more may be earned "
                    f"{'below' if step.rising else 'above'} the probability {shown(at)}, where the slope is "
                    f"{shown(slope)}"
                )

    def separate(self, claim: Separation) -> None:
        lower, upper, balance = map(self._shares, (claim.lower, claim.upper, claim.balance))
        most, unit = QQ(0), rational(claim.unit)
        for agent, (alone, low, high) in enumerate(zip(self.alone, lower, upper, strict=True)):
            pull = self._pull(agent, lower)
            most += alone(low) + low * pull / 2
            if low < high:
                shared = (X - low) ** 2 * (self._pull(agent, balance) / (2 * balance[agent]))
                units = _maximum(alone - alone(low) + (X - low) * pull + shared, low, high) / unit
                most += unit * -(-units.numerator // units.denominator)
        if most > rational(claim.bound):
            raise Refuted(
                f"{claim.where}: some prices may earn more than {show(claim.bound)}: the terms add up to {shown(most)}"
            )

    def _shares(self, vector: list[int]) -> list[Number]:
        return [QQ(entry, self.resolution) for entry in vector]

    def _pull(self, agent: int, vector: list[Number]) -> Number:
        return sum((link * vector[other] for other, link in self.links[agent].items()), QQ(0))


def _maximum(term: Polynomial, low: Number, high: Number) -> Number:
    """Of a polynomial of degree at most 2."""
    slope = term.diff(X)
    stationary = [-slope.coeff(1) / slope.coeff(X)] if slope.coeff(X) else []
    return max(term(x) for x in (low, high, *stationary) if low <= x <= high)
