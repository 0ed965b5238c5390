"""The records that prove what a search for the best price found."""

from collections.abc import Generator, Iterator
from fractions import Fraction
from math import ceil, floor

import numpy as np

from algorithms.bounds.band import CloseCover
from algorithms.bounds.covering import Cover
from algorithms.bounds.proofs import Bracket, vacuous_records
from algorithms.bounds.records import Fields, change
from algorithms.bounds.search import Sample, Search, highest_revenue
from algorithms.decimals import units
from algorithms.floating.climbing import COARSEST, FINEST
from algorithms.floating.system import System
from verifier.format.progress import Progress
from verifier.kinds.bounds.vectors import Prices, demand
from verifier.model.numbers import number_text
from verifier.model.terms import Terms

_SEARCH_SHARE = Fraction(8, 10)  # of the gap
_PROOF_SHARE = Fraction(1, 16)  # of the search's gap: what each proof may lose on the search's figures
_FINEST_ROUNDING = Fraction(1, 10**20)


def best_price_records(
    system: System, gap: Fraction, terms: Terms, band: Fraction | None, progress: Progress | None
) -> Iterator[Fields]:
    search = Search(system, _SEARCH_SHARE * gap, terms, progress)
    cover = CloseCover(search, band) if band else Cover(search)
    if not terms.has_errors:
        cover.watch_for_a_cliff()
    spans = yield from cover.records(terms.between)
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


def _offer(best: Sample, share: Fraction) -> Generator[Fields, None, Fraction]:
    """Returns what the price is proved to earn: at least this share of the search's figure, if that can be had."""
    system = best.system
    if not best.revenue:
        yield from vacuous_records(system, upper=False)
        return best.revenue
    if system.mirrored:
        yield change("barrier", system, np.zeros(system.size), best.far)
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
