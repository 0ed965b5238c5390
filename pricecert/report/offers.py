"""A price with what it is proved to sell and to earn, read from verified facts and cut to a few digits."""

from collections import Counter
from dataclasses import dataclass
from decimal import ROUND_FLOOR
from fractions import Fraction
from typing import cast

from pricecert.report.findings import ZERO, Interval, reading
from pricecert.report.rounding import rounded
from verifier.check import Verified
from verifier.kinds.bounds import steps as bounds
from verifier.kinds.bounds.walk import BoundsFacts, EnclosureFacts
from verifier.kinds.sweep.facts import CurveFacts, PointFacts
from verifier.kinds.sweep.steps import Conclusion
from verifier.model.numbers import Vector

_FEWEST_DIGITS, _MOST_DIGITS = 4, 40
_KEPT = Fraction(999, 1000)


@dataclass(frozen=True)
class Sales:
    """Intervals for the expected buyers, and for the expected revenue less the cost."""

    buyers: Interval
    earned: Interval


@dataclass(frozen=True)
class Offer:
    """`price` finds at least `buyers` and earns at least `earned`. No price earns more than `ceiling`."""

    price: Fraction
    buyers: Fraction
    earned: Fraction
    ceiling: Fraction


def conclusion_of(best: Verified) -> Conclusion | bounds.Conclusion:
    """Of a certificate of the kind `curve`, `family`, `bounds` or `optimum`."""
    return cast(CurveFacts | BoundsFacts, best.facts).conclusion


def offer_of(best: Verified) -> Offer:
    """The recommended price of a best-price certificate, rounded down as far as keeps 99.9% of what it earns."""
    facts, terms, conclusion = best.facts, best.certificate.terms, conclusion_of(best)
    recommended, guaranteed = conclusion.recommended_price, conclusion.guaranteed_revenue
    ceiling = conclusion.revenue if isinstance(conclusion, Conclusion) else conclusion.revenue_bound

    def offer(price: Fraction) -> Offer:
        if isinstance(facts, CurveFacts) and best.certificate.kind != "optimum":
            sales = sales_on(facts, price)
            return Offer(price, sales.buyers[0], sales.earned[0], ceiling)
        # A lower price finds no fewer buyers.
        buyers = guaranteed / (recommended - terms.cost) if guaranteed else ZERO
        return Offer(price, buyers, (price - terms.cost) * buyers, ceiling)

    lowest = terms.between[0] if terms.between else ZERO
    prices = (Fraction(rounded(recommended, digits, ROUND_FLOOR)) for digits in range(_FEWEST_DIGITS, _MOST_DIGITS))
    offers = (offer(price) for price in prices if price >= lowest)
    return next((each for each in offers if each.earned >= _KEPT * guaranteed > 0), None) or offer(recommended)


def sales_on(curve: CurveFacts, price: Fraction) -> Sales:
    point = reading(curve, price)
    return Sales((point.demand,) * 2, (point.earned,) * 2)


def sales_of(at_price: Verified) -> Sales:
    """Of a certificate of the kind `point` or `enclosure`."""
    if isinstance(point := at_price.facts, PointFacts):
        return Sales((_total(point.probabilities),) * 2, (point.revenue,) * 2)
    facts, cost = at_price.facts_of(EnclosureFacts), at_price.certificate.terms.cost
    fewest, most = (_by_price(facts, end) for end in (facts.lower, facts.upper))
    # A price below the cost earns least from the most buyers.
    ends = [sorted([(price - cost) * fewest[price], (price - cost) * most[price]]) for price in fewest]
    earned = sum((low for low, _ in ends), ZERO), sum((high for _, high in ends), ZERO)
    return Sales((_total(facts.lower), _total(facts.upper)), earned)


def _total(vector: Vector) -> Fraction:
    return Fraction(sum(vector.numerators), vector.denominator)


def _by_price(facts: EnclosureFacts, vector: Vector) -> dict[Fraction, Fraction]:
    by_code: Counter[int] = Counter()
    for code, entry in zip(facts.prices.codes.tolist(), vector.numerators, strict=True):
        by_code[code] += entry
    buyers = dict.fromkeys(facts.prices.values, ZERO)
    for code, total in by_code.items():
        buyers[facts.prices.values[code]] += Fraction(total, vector.denominator)
    return buyers
