"""A price for each group, with a bound on what any such prices earn."""

from fractions import Fraction

from pricecert.answers.base import Answer, Probabilities
from pricecert.answers.best_price import BestPrice
from pricecert.answers.figures import ZERO, Ceiling, Exact, Floor, Interval, share_lost
from pricecert.answers.question import Question
from verifier.check import Verified
from verifier.kinds.groups.steps import GroupFacts
from verifier.kinds.partition.steps import PartitionFacts


class GroupPrices(Answer):
    """`prices` earn `guarantee`, and no rival prices earn more than `ceiling`. The search aimed at `epsilon`.

    `one_price` is the best price for all. It has a certificate of its own, so only the run that solved knows it.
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

    @property
    def gain(self) -> Floor | None:
        """How much more than every single price for all these prices are proved to earn."""
        return None if self.one_price is None else Floor(max(ZERO, self.guarantee - self.one_price.ceiling))


class GivenGroups(GroupPrices):
    """The groups are the instance's. `widened` says that the search of a family fell short of the gap asked for."""

    method = "bounds"

    def __init__(self, verified: Verified, asked: Question) -> None:
        facts, prices = verified.facts_of(GroupFacts), verified.certificate.header.named_numbers("prices")
        guarantee = Floor(facts.revenue) if facts.probabilities is None else Exact(facts.revenue)
        super().__init__(verified, asked, prices, guarantee, Ceiling(facts.bound), facts.epsilon)
        self.probabilities = None if facts.probabilities is None else Probabilities(facts.probabilities)
        self.boxes = facts.boxes
        self.widened = asked.family is not None and self.open_gap > asked.gap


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
