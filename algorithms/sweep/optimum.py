"""The best price on a swept curve, and a short decimal that earns nearly as much."""

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import count
from typing import Any

from gmpy2 import mpq, mpz

from algorithms.sweep.market import Rational, to_fraction, to_rational
from verifier.kinds.sweep.setting import Setting
from verifier.model.numbers import is_decimal, number_text
from verifier.model.price_list import PriceList


@dataclass(frozen=True)
class Sample:
    """Revenue here, net of the cost, is fixed + price·rated."""

    price: Rational
    fixed: Rational
    rated: Rational


@dataclass(frozen=True)
class Stretch:
    """A single price if the ends coincide; else the open interval between them."""

    first: Sample
    second: Sample

    def holds(self, price: Rational) -> bool:
        one, other = self.first.price, self.second.price
        return one == price == other or one < price < other or other < price < one

    @cached_property
    def coefficients(self) -> tuple[Rational, Rational, Rational]:
        """Revenue is a·p² + b·p + c."""
        first, second = self.first, self.second
        span = second.price - first.price or 1
        a, fixed_slope = (second.rated - first.rated) / span, (second.fixed - first.fixed) / span
        return a, first.rated - a * first.price + fixed_slope, first.fixed - fixed_slope * first.price

    def revenue(self, price: Rational) -> Rational:
        a, b, c = self.coefficients
        return (a * price + b) * price + c

    def candidates(self) -> Iterator[tuple[Rational, bool, Rational]]:
        """(revenue, attained, price) wherever the stretch may peak at a price ≥ 0."""
        if max(self.first.price, self.second.price) > 0:  # a limit at 0 from below does not count
            for end in self.first, self.second:
                if end.price >= 0:
                    yield end.fixed + end.price * end.rated, self.holds(end.price), end.price
        a, b, _ = self.coefficients
        inner = max(mpq(0), -b / (2 * a)) if a else mpq(0)
        if self.holds(inner):
            yield self.revenue(inner), True, inner


def conclusion(stretches: list[Stretch], setting: Setting, gap: Rational) -> dict[str, Any]:
    idle, idle_price = _idle(stretches, setting)
    candidates = [candidate for stretch in stretches for candidate in stretch.candidates() if candidate[0] > idle]
    revenue, attained, price = max(candidates, default=(idle, True, idle_price))
    guaranteed, recommended = revenue, price
    if not attained or (revenue > 0 and _can_round(stretches, price, revenue)):
        enough = revenue - gap * (revenue if revenue > 0 else revenue - idle)
        guaranteed, recommended = _recommend(stretches, price, enough)
    return {
        "type": "conclusion",
        "price": str(price),
        "revenue": str(revenue),
        "attained": attained,
        "recommended_price": str(recommended),
        "guaranteed_revenue": str(guaranteed),
        "gap": str(gap),
    }


def choice(stretches: list[Stretch], prices: PriceList, cost: Fraction) -> dict[str, Any]:
    """The highest of the listed prices that earn most or, if none earns anything, the lowest that makes no loss."""
    listed, offers = list(map(to_rational, prices)), []
    for stretch in stretches:
        # Revenue is concave on a stretch, so its best listed price is next to an end or to the vertex.
        places = {bisect_left(listed, peak) for _, _, peak in stretch.candidates()}
        nearby = {price for place in places for price in listed[max(place - 1, 0) : place + 2]}
        offers += [(stretch.revenue(price), price) for price in nearby if stretch.holds(price)]
    idle = mpq(0), listed[bisect_left(prices, cost)]
    revenue, price = map(to_fraction, max((offer for offer in offers if offer[0] > 0), default=idle))
    return choice_record(price, revenue, revenue, proved_best=True)


def choice_record(price: Fraction, earned: Fraction, bound: Fraction, proved_best: bool) -> dict[str, Any]:
    return {
        "type": "choice",
        "price": number_text(price),
        "guaranteed_revenue": number_text(earned),
        "revenue_bound": number_text(bound),
        "proved_best": proved_best,
    }


def _idle(stretches: list[Stretch], setting: Setting) -> tuple[Rational, Rational]:
    """What is earned if nobody who pays buys, and a price to name for it."""
    if not (setting.grouped and setting.cost):
        return mpq(0), to_rational(max(setting.cost, setting.lowest))
    top = stretches[-1].second  # `Recorder.rest` ends with a stretch of the top ray
    return top.fixed, top.price


def _can_round(stretches: list[Stretch], price: Rational, revenue: Rational) -> bool:
    """Whether decimals earn nearly as much as this price. At a jump, it may stand above both its limits."""
    beside = (s for s in stretches if s.first.price != s.second.price)
    touching = (s for s in beside if s.holds(price) or price in (s.first.price, s.second.price))
    return any(s.revenue(price) == revenue for s in touching) or is_decimal(to_fraction(price))


def _recommend(stretches: list[Stretch], best: Rational, enough: Rational) -> tuple[Rational, Rational]:
    """The neighbour of `best` with the fewest significant digits that earns enough, with its revenue."""
    size = mpz(best.numerator).num_digits() - mpz(best.denominator).num_digits()
    for exponent in count(size + 1, -1):
        unit = mpq(10) ** exponent
        floor = best // unit * unit
        nearby = [floor, floor + unit, *([floor - unit] if floor == best else [])]
        offers = [(s.revenue(price), price) for price in nearby if price >= 0 for s in stretches if s.holds(price)]
        if offers and max(offers)[0] >= enough:
            break
    return max(offers)
