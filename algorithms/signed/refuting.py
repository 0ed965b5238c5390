"""A proof that there is no equilibrium: split agents into cases until Farkas multipliers rule each out."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import chain
from typing import Any

from algorithms.signed.budget import Budget
from algorithms.signed.deciding import Oracle, linear
from algorithms.sweep.market import Integer, Market
from verifier.kinds.signed.walk import PINNED, cases_of
from verifier.model.instance import Instance
from verifier.model.numbers import number_text
from verifier.smt.smtlib import total

Multipliers = dict[int, Fraction | int]  # of the market's rows
_SIGNS = {"Z": (-1,), "W": (-1, 1), "O": (1,)}


@dataclass
class Proof:
    """The records of a subtree, and the agents split above it on whose cases it depends."""

    records: list[dict[str, Any]] = field(default_factory=list)
    needs: set[int] = field(default_factory=set)


class Refuter:
    def __init__(self, instance: Instance, market: Market, oracle: Oracle, budget: Budget) -> None:
        self.instance, self.market, self.oracle, self.budget = instance, market, oracle, budget
        self.cases: dict[int, str] = {}

    def refute(self, core: set[int]) -> list[dict[str, Any]]:
        """The case tree, given agents that cannot all respond best whatever the others do."""
        stack: list[tuple[int, Iterator[str], Proof]] = []
        while True:
            multipliers = self._rule_out(stack[-1][0], len(self.cases) == len(core)) if stack else None
            if multipliers is None:
                agent = self._next_agent(core)
                cases = iter(cases_of(self.instance, agent))
                stack.append((agent, cases, Proof([{"type": "split", "agent": agent}])))
                self.cases[agent] = next(cases)
                continue
            proof = self._dead_end(multipliers)
            while stack:
                agent, cases, whole = stack[-1]
                if agent in proof.needs:  # otherwise this proof serves for all of the agent's cases
                    whole.records += proof.records
                    whole.needs |= proof.needs - {agent}
                    if case := next(cases, None):
                        self.cases[agent] = case
                        break
                    proof = whole
                del self.cases[agent], stack[-1]
            else:
                return proof.records

    def _next_agent(self, core: set[int]) -> int:
        """The agent with the fewest cases left, by preference next to the latest splits."""
        market, best, seen = self.market, (4, 0), set(self.cases)
        near = (chain(market.listeners[i], market.sources[i]) for i in reversed(list(self.cases)))
        for agent in chain(chain.from_iterable(near), sorted(core)):
            if agent in core and agent not in seen and best[0] > 1:
                seen.add(agent)
                left = 0
                for case in cases_of(self.instance, agent):
                    self.cases[agent] = case
                    left += self._single_row(agent) is None
                del self.cases[agent]
                best = min(best, (left, agent), key=lambda pair: pair[0])
        self.budget.spend(len(core))
        return best[1]

    def _rule_out(self, latest: int, complete: bool) -> Multipliers | None:
        if (single := self._single_row(latest)) or not (complete or "W" in self.cases.values()):
            return single
        return self._farkas()

    def _single_row(self, latest: int) -> Multipliers | None:
        """One agent, touched by the latest split, whose case fails whatever the unsplit agents do."""
        for agent in filter(self.cases.__contains__, [latest, *self.market.listeners[latest]]):
            for sign in _SIGNS[self.cases[agent]]:
                if self._excludes(self._most({agent: sign})[0], [agent]):
                    return {agent: sign}
        return None

    def _row(self, agent: int) -> Iterator[tuple[int, Integer]]:
        self.budget.spend(4 + 2 * len(self.market.sources[agent]))
        yield agent, -self.market.width[agent]
        yield from zip(self.market.sources[agent], self.market.weights[agent], strict=True)

    def _most(self, multipliers: Multipliers) -> tuple[Fraction | int, dict[int, Fraction | int]]:
        """The greatest weighted sum of slacks within the cases, and the sum's coefficients."""
        slopes: dict[int, Fraction | int] = defaultdict(int)
        for agent, y in multipliers.items():
            for source, weight in self._row(agent):
                slopes[source] += y * int(weight)
        most = sum(y * int(self.market.base[agent]) for agent, y in multipliers.items())
        return most + sum(x * PINNED.get(self.cases.get(j, "W"), x > 0) for j, x in slopes.items()), slopes

    def _is_strict(self, agent: int) -> bool:
        return self.cases[agent] == "Z" and not self.market.width[agent]

    def _excludes(self, most: Fraction | int, agents: Iterable[int]) -> bool:
        return most < 0 or (most == 0 and any(map(self._is_strict, agents)))

    def _farkas(self) -> Multipliers | None:
        """Multipliers from z3, which exist exactly when the cases contradict each other."""
        names = {agent: f"y{agent}" for agent in self.cases}
        constants, slopes = [], defaultdict(list)
        for agent, y in names.items():
            constants.append((self.market.base[agent], y))
            for source, weight in self._row(agent):
                if self.cases.get(source, "W") == "W":
                    slopes[f"top{source}"].append((weight, y))
                elif self.cases[source] == "O":
                    constants.append((weight, y))
        facts = [f"(<= {y} 0.0)" for agent, y in names.items() if self.cases[agent] == "Z"]
        facts += [f"(>= {y} 0.0)" for agent, y in names.items() if self.cases[agent] == "O"]
        facts += [f"(and (>= {top} 0.0) (>= {top} {linear(0, terms)}))" for top, terms in slopes.items()]
        most = total([linear(0, constants), *slopes])
        strictness = [y for agent, y in names.items() if self._is_strict(agent)]
        facts += [f"(<= {most} 0.0)", f"(<= {total([most, *strictness])} (- 1.0))"]
        self.budget.spend(2000 + 10 * len(facts) ** 2)
        values = self.oracle.solve([*names.values(), *slopes], facts)
        return None if values is None else {i: y for i, y in zip(names, values, strict=False) if y}

    def _dead_end(self, multipliers: Multipliers) -> Proof:
        """The leaf needs its multipliers' cases, and as few of the latest other cases as its margin allows."""
        (most, slopes), needs = self._most(multipliers), set(multipliers)
        for agent in reversed(self.cases):
            if agent in slopes and agent not in needs and self.cases[agent] in PINNED:
                freed = most + max(slopes[agent], 0) - slopes[agent] * PINNED[self.cases[agent]]
                if self._excludes(freed, multipliers):
                    most = freed
                else:
                    needs.add(agent)
        agents = sorted(multipliers)
        texts = [number_text(multipliers[agent] * self._factor(agent)) for agent in agents]
        return Proof([{"type": "dead-end", "agents": agents, "multipliers": texts}], needs)

    def _factor(self, agent: int) -> int:
        """The market's row over the true slack. One price for all has the rate 1."""
        return int(self.market.rate[agent])
