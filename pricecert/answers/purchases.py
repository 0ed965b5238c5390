"""Many prices, agent by agent: what each pays, whether it buys, and what any part of the agents adds."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

from pricecert.answers.base import Answer, LeastProbabilities, Probabilities
from pricecert.answers.best_price import ExactBestPrice
from pricecert.answers.equilibrium import Equilibrium
from pricecert.answers.figures import Exact, Floor
from pricecert.answers.group_prices import ChosenGroups, GivenGroups
from pricecert.answers.personal import PersonalPrices
from pricecert.answers.vectors import as_fraction, as_mpq
from verifier.model.numbers import Vector


@dataclass(frozen=True)
class Part:
    """Some agents, who are asked from `cheapest` to `dearest`. At least `buyers` of them buy, and add `earned`."""

    name: str
    agents: list[int]
    cheapest: Fraction
    dearest: Fraction
    average: Fraction
    buyers: Floor
    earned: Floor


@dataclass(frozen=True)
class Purchases:
    """Agent i pays `prices[payers[i]]`, where a payer is a group or an id. In all, that earns `earned`."""

    answer: Answer
    prices: dict[str, Fraction]
    payers: tuple[str, ...]
    probabilities: Probabilities
    earned: Exact | Floor

    @cached_property
    def paid(self) -> list[Fraction]:
        return [self.prices[payer] for payer in self.payers]

    @property
    def buyers(self) -> Exact | Floor:
        buyers = self.probabilities.buyers
        return Exact(buyers.low) if buyers.is_exact else Floor(buyers.low)

    @property
    def is_personal(self) -> bool:
        return isinstance(self.answer, PersonalPrices)

    @property
    def picks_payers(self) -> bool:
        """Whether the seller decided who pays which price."""
        return isinstance(self.answer, ChosenGroups | PersonalPrices)

    @property
    def memberships(self) -> tuple[str | None, ...]:
        """Each agent's group. Personal prices keep the instance's own, if it has any."""
        return self.answer.instance.groups if self.is_personal else self.payers

    @cached_property
    def groups(self) -> list[Part]:
        """The dearest on average first. There are none unless every agent has a group."""
        members: dict[str, list[int]] = {}
        for agent, group in enumerate(self.memberships):
            if group is None:
                return []
            members.setdefault(group, []).append(agent)
        parts = [self.part(group, agents) for group, agents in members.items()]
        if isinstance(self.answer, GivenGroups):  # its certificate bounds a sale at a loss more closely
            earned = {each.group: Floor(each.earned) for each in self.answer.segments}
            parts = [replace(part, earned=earned[part.name]) for part in parts]
        return sorted(parts, key=lambda part: (-part.average, part.name))

    def part(self, name: str, agents: list[int]) -> Part:
        """A sale at a loss counts with the most buyers, and errors may make that everyone."""
        terms, lower = self.answer.question.terms, self.probabilities.lower
        upper = (LeastProbabilities.over(lower) if terms.has_errors else self.probabilities).upper or lower
        cost = as_mpq(terms.cost)
        prices = [as_mpq(self.paid[agent]) for agent in agents]
        earned = sum(
            (price - cost) * (upper if price < cost else lower).numerators[agent]
            for agent, price in zip(agents, prices, strict=True)
        )
        buyers = Floor(sum(lower.numerators[agent] for agent in agents), lower.denominator)
        cheapest, dearest, average = map(as_fraction, (min(prices), max(prices), sum(prices) / len(prices)))
        return Part(name, agents, cheapest, dearest, average, buyers, Floor(as_fraction(earned / lower.denominator)))

    def beside(self, usual: Fraction) -> list[Part]:
        """Those who pay less than the `usual` price, just that, and more, as far as there are any."""
        sides: dict[str, list[int]] = {"A discount": [], "The same price": [], "A higher price": []}
        less, same, more = sides.values()
        for agent, price in enumerate(self.paid):
            (less if price < usual else same if price == usual else more).append(agent)
        return [self.part(name, agents) for name, agents in sides.items() if agents]


def purchases_of(answer: Answer) -> Purchases | None:
    """As far as the answer itself holds them. None unless it has many prices."""
    instance, family = answer.instance, answer.question.family
    if isinstance(answer, PersonalPrices):
        return Purchases(answer, answer.prices, instance.ids, LeastProbabilities.over(answer.lower), answer.guarantee)
    if isinstance(answer, ChosenGroups):  # its certificate does not say who buys
        unknown = LeastProbabilities.over(Vector([0] * len(instance), 1))
        return Purchases(answer, answer.prices, tuple(answer.groups), unknown, answer.guarantee)
    if isinstance(answer, GivenGroups):
        known = answer.probabilities or LeastProbabilities.over(answer.lower)
        return Purchases(answer, answer.prices, _named(instance.groups), known, answer.guarantee)
    if isinstance(answer, ExactBestPrice) and family:
        advice = answer.short_advice
        known = Probabilities(answer.curve.vector_at(advice.price))
        return Purchases(answer, family.prices_at(advice.price), _named(instance.groups), known, Exact(advice.earned))
    if isinstance(answer, Equilibrium) and isinstance(answer.charged, dict):
        return Purchases(answer, answer.charged, _named(instance.groups), answer.probabilities, answer.guarantee)
    return None


def _named(groups: Iterable[str | None]) -> tuple[str, ...]:
    return tuple(map(str, groups))
