"""A price for each group, with a bound on what any such prices earn."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

from pricecert.answers.base import Answer, Cliff, Probabilities
from pricecert.answers.best_price import BestPrice
from pricecert.answers.equilibrium import Equilibrium
from pricecert.answers.figures import ZERO, Ceiling, Exact, Floor, Interval, Price, share_lost
from pricecert.answers.question import DEFAULT_TIME_LIMIT, Question
from pricecert.answers.segments import few_answers
from verifier.check import Verified
from verifier.kinds.groups.steps import GroupFacts
from verifier.kinds.partition.steps import PartitionFacts


@dataclass(frozen=True)
class GroupSales:
    """What one group adds to the guarantee. Below the cost more buyers are worse, so `buyers` is then a ceiling."""

    group: str
    agents: int
    price: Price
    buyers: Exact | Floor | Ceiling
    earned: Exact | Floor


class GroupPrices(Answer):
    """`prices` earn `guarantee`, and no rival prices earn more than `ceiling`. The search aimed at `epsilon`.

    `one_price` is the best price for all, and `shaken` the equilibrium at `prices` if the inputs are a little lower.
    Each has a certificate of its own, so only the run that solved knows it.
    """

    def __init__(
        self,
        verified: Verified,
        asked: Question,
        prices: dict[str, Fraction],
        guarantee: Exact | Floor,
        ceiling: Ceiling,
        epsilon: Fraction,
    ) -> None:
        super().__init__(verified, asked)
        self.prices, self.guarantee, self.ceiling, self.epsilon = prices, guarantee, ceiling, epsilon
        self.supremum = Interval(Fraction(guarantee), Fraction(ceiling))
        self.open_gap = share_lost(guarantee, ceiling)
        self.one_price: BestPrice | None = None
        self.shaken: Equilibrium | None = None

    @property
    def cliff(self) -> Cliff | None:
        return None if self.shaken is None else Cliff.find(self.guarantee, self.shaken.earned.high)

    @property
    def gain(self) -> Floor | None:
        """How much more than every single price for all these prices are proved to earn."""
        return None if self.one_price is None else Floor(max(ZERO, self.guarantee - self.one_price.ceiling))


class GivenGroups(GroupPrices):
    """The groups are the instance's. `widened` says that the search of a family fell short of the gap asked for.

    `aim` is the epsilon that was asked for. It is less than `epsilon` if the search stopped early. Each agent buys
    with at least its entry in `lower`.
    """

    method = "bounds"

    def __init__(self, verified: Verified, asked: Question) -> None:
        facts, prices = verified.facts_of(GroupFacts), verified.certificate.header.named_numbers("prices")
        guarantee = Floor(facts.revenue) if facts.probabilities is None else Exact(facts.revenue)
        super().__init__(verified, asked, prices, guarantee, Ceiling(facts.bound), facts.epsilon)
        self.probabilities = None if facts.probabilities is None else Probabilities(facts.probabilities)
        self._facts, self.boxes, self.aim, self.lower = facts, facts.boxes, facts.aim, facts.vector
        self.widened = asked.family is not None and self.open_gap > asked.gap

    @cached_property
    def segments(self) -> list[GroupSales]:
        """In the order of the groups' names."""
        facts, is_exact, segments = self._facts, self.probabilities is not None, []
        figures = zip(facts.tariff.names, facts.tariff.agents_in, facts.buyers, facts.revenues, strict=True)
        for group, agents, buyers, earned in figures:
            price = Price(self.prices[group])
            counted = Exact(buyers) if is_exact else Ceiling(buyers) if price < facts.tariff.cost else Floor(buyers)
            segments.append(
                GroupSales(group, len(agents), price, counted, Exact(earned) if is_exact else Floor(earned))
            )
        return segments

    @property
    def warnings(self) -> list[str]:
        return [words for each in self.segments for words in few_answers(self, each.price, each.buyers, each.group)]

    def again(self) -> Question:
        """A search that stopped early must be allowed to do so again."""
        question = super().again()
        if question.family:
            return question
        time_limit = question.time_limit or (DEFAULT_TIME_LIMIT if self.aim < self.epsilon else None)
        return replace(question, epsilon=self.aim, time_limit=time_limit)


class ChosenGroups(GroupPrices):
    """The seller chose at most `most_groups` groups, named "1", "2", … by rising price. `groups` has each agent's.

    `optimality` says who vouches that nothing earns more.
    """

    def __init__(self, verified: Verified, asked: Question, on_z3s_word: bool = False) -> None:
        facts = verified.facts_of(PartitionFacts)
        offer, is_best = facts.offer, facts.offer.revenue == facts.bound
        prices = {str(group): price for group, price in enumerate(offer.prices, 1)}
        guarantee = Exact(offer.revenue) if offer.exact or is_best else Floor(offer.revenue)
        super().__init__(verified, asked, prices, guarantee, Ceiling(facts.bound), facts.epsilon)
        self.groups = [str(offer.groups[place] + 1) for place in facts.merged.places]
        self.most_groups = facts.count
        self.optimality = "certificate" if is_best else "z3" if on_z3s_word else None
