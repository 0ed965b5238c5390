"""A price for each agent, with a bound on what any prices earn."""

from dataclasses import replace

from pricecert.answers.figures import Ceiling, Floor, share_lost
from pricecert.answers.group_prices import GroupPrices
from pricecert.answers.question import Question
from pricecert.answers.vectors import total
from verifier.check import Verified
from verifier.kinds.personal.walk import PersonalFacts


class PersonalPrices(GroupPrices):
    """`prices` are by id, and each agent buys with at least its entry in `lower`. `epsilon` is the proved gap."""

    def __init__(self, verified: Verified, asked: Question) -> None:
        facts = verified.facts_of(PersonalFacts)
        prices = dict(zip(verified.certificate.stated.ids, facts.prices, strict=True))
        gap = share_lost(facts.revenue, facts.bound)
        super().__init__(verified, asked, prices, Floor(facts.revenue), Ceiling(facts.bound), gap)
        self.lower, self.buyers = facts.lower, Floor(total(facts.lower))

    @property
    def warnings(self) -> list[str]:
        if self.question.terms.has_errors or self.guarantee <= 0:
            return []
        return [
            "as a rule, personal prices stand on a cliff. These leave no margin for error, so values "
            f"or weights that are only a little lower can lose much of the {self.question.money}. "
            "--value-error 1% --weight-error 1% gives prices that withstand such errors."
        ]

    def again(self) -> Question:
        return replace(super().again(), personal=True)
