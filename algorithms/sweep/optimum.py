"""The best price on a swept curve, and a short decimal that earns nearly as much."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count
from typing import Any

from gmpy2 import mpq, mpz

from algorithms.sweep.market import Rational


@dataclass(frozen=True)
class Sample:
    """Revenue here is fixed + price·rated."""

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

    def coefficients(self) -> tuple[Rational, Rational, Rational]:
        """Revenue is a·p² + b·p + c."""
        first, second = self.first, self.second
        span = second.price - first.price or 1
        a, fixed_slope = (second.rated - first.rated) / span, (second.fixed - first.fixed) / span
        return a, first.rated - a * first.price + fixed_slope, first.fixed - fixed_slope * first.price

    def revenue(self, price: Rational) -> Rational:
        a, b, c = self.coefficients()
        return (a * price + b) * price + c

    def candidates(self) -> Iterator[tuple[Rational, bool, Rational]]:
        """(revenue, attained, price) wherever the stretch may peak at a price ≥ 0."""
        for end in self.first, self.second:
            if end.price > 0:  # 0 itself is found below, and a limit there does not count
                yield end.fixed + end.price * end.rated, self.holds(end.price), end.price
        a, b, _ = self.coefficients()
        inner = max(mpq(0), -b / (2 * a)) if a else mpq(0)
        if self.holds(inner):
            yield self.revenue(inner), True, inner


def conclusion(stretches: list[Stretch], gap: Rational) -> dict[str, Any]:
    revenue, attained, price = max(
        (candidate for stretch in stretches for candidate in stretch.candidates() if candidate[0] > 0),
        default=(mpq(0), True, mpq(0)),
    )
    guaranteed, recommended = _recommend(stretches, price, (1 - gap) * revenue) if revenue else (0, 0)
    return {
        "type": "conclusion",
        "price": str(price),
        "revenue": str(revenue),
        "attained": attained,
        "recommended_price": str(recommended),
        "guaranteed_revenue": str(guaranteed),
        "gap": str(gap),
    }


def _recommend(stretches: list[Stretch], best: Rational, enough: Rational) -> tuple[Rational, Rational]:
    """The neighbour of `best` with the fewest significant digits that earns enough, with its revenue.

    A lower price never sells less, so the neighbours from below get there. At 0, the price itself does.
    """
    size = mpz(best.numerator).num_digits() - mpz(best.denominator).num_digits()
    for exponent in count(size + 1, -1):
        unit = mpq(10) ** exponent
        floor = best // unit * unit
        nearby = [floor, floor - unit if floor == best else floor + unit]
        offers = [(s.revenue(price), price) for price in nearby if price >= 0 for s in stretches if s.holds(price)]
        if offers and max(offers)[0] >= enough:
            break
    return max(offers)
