"""The records that prove what a search for the best price found."""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from algorithms.bounds.band import CloseCover
from algorithms.bounds.covering import Cover
from algorithms.bounds.price_list import ListSearch
from algorithms.bounds.proofs import Bracket, vacuous_records
from algorithms.bounds.records import Fields, change
from algorithms.bounds.search import Sample, Search, highest_revenue
from algorithms.decimals import neighbours, rounded_outwards
from algorithms.floating.climbing import COARSEST
from algorithms.floating.system import System
from verifier.format.progress import Progress
from verifier.kinds.bounds.steps import Span
from verifier.kinds.bounds.vectors import Prices, demand
from verifier.model.numbers import number_text
from verifier.model.terms import Terms

_SEARCH_SHARE = Fraction(8, 10)  # of the gap
_PROOF_SHARE = Fraction(1, 16)  # of the search's gap: what each proof may lose on the search's figures
_ROUND_SHARE = Fraction(97, 100)  # of the gap; the rest is for rounding the conclusion


class Offer(NamedTuple):
    price: Fraction
    lower_proof: list[Fields]
    earned: Fraction


def best_price_records(
    system: System, gap: Fraction, terms: Terms, band: Fraction | None, progress: Progress | None
) -> Iterator[Fields]:
    search = Search(system, _SEARCH_SHARE * gap, terms, progress)
    cover = CloseCover(search, band) if band else Cover(search)
    if not terms.has_errors:
        cover.watch_for_a_cliff()
    spans = yield from cover.records(terms.between)
    bound = max([Fraction(0), *(highest_revenue(span, terms.cost) for span in spans)])
    upper_proof: list[Fields] = []
    if terms.between:
        enough = max(bound, search.best.revenue * (1 + search.gap))
        upper_proof, most = _first_price(system, terms.between[0], terms.cost, enough)
        bound = max(bound, most)
    offer = _round_offer(search, spans, (1 - _ROUND_SHARE * gap) * bound) if system.mixtures else None
    price, lower_proof, earned = offer or _offer(search.best, 1 - _PROOF_SHARE * search.gap)
    yield from [{"type": "offer", "price": number_text(price)}, *lower_proof, *upper_proof]
    if terms.among:
        del search, cover  # their samples take much memory
        yield from ListSearch(system, terms.among, spans, terms, gap).records()
    earned, bound = rounded_outwards(earned, bound, gap)
    yield {
        "type": "conclusion",
        "guaranteed_revenue": number_text(earned),
        "revenue_bound": number_text(bound),
        "gap": number_text(gap),
        "widened": earned < (1 - gap) * bound,
    }


def _offer(best: Sample, share: Fraction) -> Offer:
    """The price is proved to earn at least this share of the search's figure, if that can be had."""
    system = best.system
    if not best.revenue:
        return Offer(best.price, vacuous_records(system, upper=False), best.revenue)
    if system.mirrored:
        return Offer(best.price, [change("barrier", system, np.zeros(system.size), best.far)], best.revenue)
    bracket = Bracket(system, Prices.of(system.instance, best.price), best.tolerance / 4)
    while (earned := best.margin * demand((proof := bracket.lower()).vector)) < share * best.revenue:
        if not bracket.sharpen(16):
            break
    return Offer(best.price, proof.records, earned)


def _round_offer(search: Search, spans: list[Span], enough: Fraction) -> Offer | None:
    """A price with fewer digits than the best sample's that earns enough, or else the first of the range if it does.

    Answers are round numbers, so such a price often lies on a tie. The search keeps just below those.
    """
    best, first, cost = search.best, search.first, search.terms.cost
    if best.revenue < enough <= first.margin * first.most and (offer := _earning(search, first.price, enough)):
        return offer
    enough = min(enough, best.revenue)
    prices = (price for price in neighbours(best.price) if (price - cost) * _most_sold(spans, price) >= enough > 0)
    return next(filter(None, (_earning(search, price, enough) for price in prices)), None)


def _earning(search: Search, price: Fraction, enough: Fraction) -> Offer | None:
    """None unless the price can be proved to earn enough."""
    system, margin = search.system, price - search.terms.cost
    bracket = Bracket(system, Prices.of(system.instance, price), search.best.tolerance / 4)
    while (earned := margin * demand((proof := bracket.lower()).vector)) < enough:
        if margin * demand(bracket.upper().vector) < enough or not bracket.sharpen():
            return None
    return Offer(price, proof.records, earned)


def _most_sold(spans: list[Span], price: Fraction) -> Fraction:
    """0 outside the spans."""
    return next((span.at(price) for span in spans if span.low < price <= span.high), Fraction(0))


def _first_price(system: System, price: Fraction, cost: Fraction, enough: Fraction) -> tuple[list[Fields], Fraction]:
    """No span holds the first price of a range. Proves a bound on what it earns: `enough`, if that can be had."""
    if price <= cost:
        return vacuous_records(system, upper=True), Fraction(0)
    bracket = Bracket(system, Prices.of(system.instance, price), COARSEST)
    while (most := (price - cost) * demand((proof := bracket.upper()).vector)) > enough:
        if not bracket.sharpen():
            break
    return proof.records, most
