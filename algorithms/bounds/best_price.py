"""The records that prove what a search for the best price found."""

from collections.abc import Generator, Iterator
from fractions import Fraction
from math import ceil, floor

import numpy as np

from algorithms.bounds.climbing import COARSEST, FINEST
from algorithms.bounds.proofs import Bracket, climb_records, vacuous_records
from algorithms.bounds.records import Fields, update
from algorithms.bounds.search import Interval, Sample, Search, highest_revenue, priced_at, slide
from algorithms.bounds.system import Floats, System
from algorithms.groups.decimals import units
from verifier.bounds.steps import Span
from verifier.bounds.vectors import Prices, demand
from verifier.numbers import number_text
from verifier.terms import Terms

_SEARCH_SHARE = Fraction(8, 10)  # of the gap
_PROOF_SHARE = Fraction(1, 16)  # of the search's gap: what each proof may lose on the search's figures
_FINEST_ROUNDING = Fraction(1, 10**20)


def best_price_records(system: System, gap: Fraction, terms: Terms) -> Iterator[Fields]:
    search = Search(system, _SEARCH_SHARE * gap, terms)
    spans = yield from span_records(search)
    bound = max([Fraction(0), *(highest_revenue(span, terms.cost) for span in spans)])
    yield {"type": "offer", "price": number_text(search.best.price)}
    earned = yield from _offer(search.best, 1 - _PROOF_SHARE * search.gap)
    if terms.between:
        enough = max(bound, search.best.revenue * (1 + search.gap))
        bound = max(bound, (yield from _first_price(system, terms.between[0], terms.cost, enough)))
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


def span_records(search: Search, whole: bool = False) -> Generator[Fields, None, list[Span]]:
    """What `walk_spans` reads, and the spans that it will find.

    With `whole` they cover every price above 0, though loosely outside the range.
    """
    system, terms, spans, intervals = search.system, search.terms, [], search.intervals
    first, last = terms.between if terms.between and not whole else (Fraction(0), None)
    if whole and terms.between:
        intervals = search.extended()
    x = np.full(system.size, 0.0 if system.mirrored else 1.0)  # everyone buys
    if first < (start := intervals[0].left.price if intervals else search.top):
        yield _change("span", system, x, x) | {"to": number_text(start)}
        spans.append(Span(first, start, Fraction(system.size), Fraction(system.size)))
    enough = max((interval.bound for interval in search.intervals), default=0) * (1 + _PROOF_SHARE * search.gap)
    for interval in intervals:
        if system.mirrored:
            end = yield from _climb_to(interval, x, max(enough, interval.bound), terms.cost)
        else:
            yield _change("barrier", system, x, interval.start)
            x, end = interval.start, interval.start if interval.end is None else interval.end
        yield _change("span", system, x, end) | {"to": number_text(interval.right.price)}
        spans.append(interval.span(x, end))
        x = end
    if (end_price := spans[-1].high if spans else first) != last:
        if system.mirrored:
            yield from climb_records(priced_at(system, end_price, above=True), x, FINEST)
        else:
            yield _change("barrier", system, x, np.zeros(system.size))
    return spans


def _climb_to(interval: Interval, x: Floats, enough: Fraction, cost: Fraction) -> Generator[Fields, None, Floats]:
    """The optimistic proof is one climb through all the prices, where the search had many.

    Raises x in place for the interval's start, and returns the vector for its end.
    """
    system, low, high, tolerance = interval.left.system, interval.left.price, interval.right.price, interval.tolerance
    while True:
        yield from climb_records(priced_at(system, low, above=True), x, tolerance)
        end = x if interval.end is None else slide(system, x, low, high, tolerance)
        if highest_revenue(interval.span(x, end), cost) <= enough or tolerance <= FINEST:
            return end
        tolerance = max(tolerance / 16, FINEST)


def _offer(best: Sample, share: Fraction) -> Generator[Fields, None, Fraction]:
    """Returns what the price is proved to earn: at least this share of the search's figure, if that can be had."""
    system = best.system
    if not best.revenue:
        yield from vacuous_records(system, upper=False)
        return best.revenue
    if system.mirrored:
        yield _change("barrier", system, np.zeros(system.size), best.far)
        return best.revenue
    bracket = Bracket(system, Prices.of(system.instance, best.price), best.tolerance / 4)
    while (earned := best.margin * demand((proof := bracket.lower()).vector)) < share * best.revenue:
        if bracket.tolerance <= FINEST:
            break
        bracket.refine(bracket.tolerance / 16)
    yield from proof.records
    return earned


def _first_price(
    system: System, price: Fraction, cost: Fraction, enough: Fraction
) -> Generator[Fields, None, Fraction]:
    """No span holds the first price of a range. Returns a bound on what it earns: `enough`, if that can be had."""
    if price <= cost:
        yield from vacuous_records(system, upper=True)
        return Fraction(0)
    bracket = Bracket(system, Prices.of(system.instance, price), COARSEST)
    while (most := (price - cost) * demand((proof := bracket.upper()).vector)) > enough and bracket.tolerance > FINEST:
        bracket.refine(bracket.tolerance / 64)
    yield from proof.records
    return most
