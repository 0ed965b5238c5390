"""A *segment* is the agents whose values are drawn from one distribution."""

from bisect import bisect_left
from dataclasses import dataclass
from fractions import Fraction

from pricecert.answers.base import Answer, Probabilities
from pricecert.answers.figures import ZERO, Interval
from pricecert.answers.rounding import brief
from pricecert.answers.words import priced
from verifier.errors import quote
from verifier.model.distribution import Distribution
from verifier.model.instance import Instance

_FEW_ANSWERS, _FEW_AT_LEAST, _FEW_AT_MOST = 3, Fraction(5, 100), Fraction(20, 100)
_NEARLY = Fraction(9, 10)  # of the price: influence may make up the rest


@dataclass(frozen=True)
class Segment:
    """`answers` is the number behind the distribution, if that is known."""

    distribution: Distribution
    agents: list[int]
    answers: int | None

    def buyers(self, probabilities: Probabilities) -> Interval:
        ends = probabilities.lower, probabilities.upper or probabilities.lower
        return Interval(*(Fraction(sum(end.numerators[i] for i in self.agents), end.denominator) for end in ends))

    def few_highest(self, price: Fraction) -> Fraction:
        """The share of the few highest answers, as far as they about reach the price.

        The last band of a histogram counts whole if the price lies in it, since its upper end then decides.
        """
        few = max(min(Fraction(_FEW_ANSWERS, self.answers), _FEW_AT_MOST) if self.answers else ZERO, _FEW_AT_LEAST)
        *lower, top = self.distribution.bands
        if len(lower) > 1 and top.low < min(top.high, price):
            few = max(few, top.share)
        return min(few, self.distribution.share_from(_NEARLY * price))


def segments_of(instance: Instance) -> list[Segment]:
    """The largest first."""
    counts = getattr(instance, "answer_counts", {})
    segments = [Segment(each, [], counts.get(each.name)) for each in instance.distributions]
    for agent, code in enumerate(instance.drawn_from):
        if code is not None:
            segments[code].agents.append(agent)
    return sorted(segments, key=lambda segment: -len(segment.agents))


def few_answers(answer: Answer, price: Fraction, buyers: Fraction, group: str | None = None) -> list[str]:
    """A warning if the few highest answers that about reach the price, or this group's, account for half its buyers."""
    kept = 1 - answer.question.terms.value_error
    if not (answer.instance.distributions and kept and buyers > 0):
        return []
    segments = answer.instance.derived(segments_of)
    shares = [each.few_highest(price / kept) for each in segments]
    groups = answer.instance.groups
    sizes = (len(each.agents) if group is None else sum(groups[i] == group for i in each.agents) for each in segments)
    parts = [size * share for size, share in zip(sizes, shares, strict=True)]
    if 2 * sum(parts) < buyers:
        return []
    chief = parts.index(max(parts))
    distribution = segments[chief].distribution
    ends = distribution.falling[bisect_left(distribution.knots, shares[chief]) - 1].low, distribution.high
    values = " to ".join(dict.fromkeys(priced(brief(end), answer.currency) for end in ends))
    subject = "this price" if group is None else f"the price for {quote(group)}"
    remedy = ", or limit the price with --between" if group is None else ""
    return [
        f"{subject} rests on the few highest answers: half of its buyers or more come from them, above all from those "
        f"of {values} in {quote(distribution.name)}. If these are careless, or their upper end is made up, the advice "
        f"is wrong. Check them{remedy}."
    ]
