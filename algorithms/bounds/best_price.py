"""The records that prove what a search for the best price found."""

from collections.abc import Generator, Iterator
from fractions import Fraction
from math import ceil, floor

import numpy as np

from algorithms.bounds.climbing import FINEST
from algorithms.bounds.proofs import Bracket, climb_records
from algorithms.bounds.records import Fields, buyers, update
from algorithms.bounds.search import Sample, Search, highest_revenue, priced_at, slide
from algorithms.bounds.system import Floats, System
from algorithms.groups.decimals import units
from verifier.bounds.vectors import Prices, demand
from verifier.instance import Instance
from verifier.numbers import number_text

# Shares of the gap: the search's own, and what each of the two proofs may lose on the search's figures.
_SEARCH_SHARE, _PROOF_SHARE = Fraction(8, 10), Fraction(1, 20)
_FINEST_ROUNDING = Fraction(1, 10**20)


def best_price_records(instance: Instance, optimistic: bool, gap: Fraction) -> Iterator[Fields]:
    system = System(instance, optimistic)
    search = Search(system, _SEARCH_SHARE * gap)
    bound = max((interval.bound for interval in search.intervals), default=Fraction(0))
    if optimistic:
        bound = yield from _optimistic_spans(search, bound * (1 + _PROOF_SHARE * gap))
    else:
        yield from _pessimistic_spans(search)
    yield {"type": "offer", "price": number_text(search.best.price)}
    earned = yield from _offer(search.best, 1 - _PROOF_SHARE * gap)
    if bound:
        allowed = max(gap / 100, _FINEST_ROUNDING)
        earned, bound = floor(earned / (unit := _unit(allowed * (earned or bound)))) * unit, ceil(bound / unit) * unit
    yield {
        "type": "conclusion",
        "guaranteed_revenue": number_text(earned),
        "revenue_bound": number_text(bound),
        "gap": number_text(gap),
        "widened": earned < (1 - gap) * bound,
    }


def _unit(size: Fraction) -> Fraction:
    return next(unit for unit in units(size) if unit <= size)


def _change(type: str, system: System, old: Floats, new: Floats) -> Fields:
    return update(type, system, new, np.flatnonzero(old != new))


def _pessimistic_spans(search: Search) -> Iterator[Fields]:
    system = search.system
    z = np.ones(system.size)
    for interval in search.intervals:
        yield _change("barrier", system, z, interval.start)
        z = interval.start if interval.end is None else interval.end
        yield _change("span", system, interval.start, z) | {"to": number_text(interval.right.price)}
    yield _change("barrier", system, z, np.zeros(system.size))


def _optimistic_spans(search: Search, enough: Fraction) -> Generator[Fields, None, Fraction]:
    """One climb through all the prices, where the search had many. Returns the bound that it proves."""
    system, bound = search.system, Fraction(0)
    x = np.zeros(system.size)
    for interval in search.intervals:
        low, high, tolerance = interval.left.price, interval.right.price, interval.tolerance
        while True:
            yield from climb_records(priced_at(system, low, above=True), x, tolerance)
            end = x if interval.end is None else slide(system, x, low, high, tolerance)
            revenue = highest_revenue(low, high, buyers(system, x), buyers(system, end))
            if revenue <= enough or tolerance <= FINEST:
                break
            tolerance = max(tolerance / 16, FINEST)
        yield _change("span", system, x, end) | {"to": number_text(high)}
        x, bound = end, max(bound, revenue)
    yield from climb_records(priced_at(system, search.top, above=True), x, FINEST)
    return bound


def _offer(best: Sample, share: Fraction) -> Generator[Fields, None, Fraction]:
    """Returns what the price is proved to earn: at least this share of the search's figure, if that can be had."""
    system = best.system
    if system.mirrored and best.price:
        yield _change("barrier", system, np.zeros(system.size), best.far)
        return best.revenue
    bracket = Bracket(system, Prices.of(system.instance, best.price), best.tolerance / 4)
    while (earned := best.price * demand((proof := bracket.lower()).vector)) < share * best.revenue:
        if bracket.tolerance <= FINEST:
            break
        bracket.refine(bracket.tolerance / 16)
    yield from proof.records
    return earned
