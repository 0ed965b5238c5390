"""The certificate of personal prices: the best prices found, and a bound on all others."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from math import ceil

import numpy as np

from algorithms.bounds.proofs import Bracket
from algorithms.bounds.records import Fields
from algorithms.decimals import units
from algorithms.floating.system import System
from algorithms.personal.cascade import Pricing, cascades, full_prices
from algorithms.personal.market import FloatMarket
from algorithms.personal.quadratic import Peak, ProfitBound, bound_records
from algorithms.sweep.certificates import DEFAULT_GAP, require_sweepable
from verifier.format.certificate import Certificate
from verifier.format.progress import Progress
from verifier.kinds.bounds.vectors import ONE
from verifier.kinds.personal.walk import MAX_TICKS, each_pays
from verifier.kinds.table import KINDS
from verifier.model.instance import Instance
from verifier.model.numbers import number_text
from verifier.model.terms import PLAIN, Terms

_FINEST_GAP = 1e-11
_SNAP = 1e-3  # a price this share of a unit below a round one is taken for a tie that floats have blurred


@dataclass(frozen=True)
class _Offer:
    records: list[Fields]
    revenue: Fraction


def personal_prices(
    instance: Instance,
    optimistic: bool,
    terms: Terms = PLAIN,
    *,
    epsilon: Fraction = DEFAULT_GAP,
    one_price: Fraction | None = None,
    progress: Progress | None = None,
) -> Certificate:
    """Aims within `epsilon` of the bound. `one_price` is a good price for all, which the answer should not lose to."""
    require_sweepable(instance)
    instance.require_intervals("a price for each agent")
    records = _records(terms.worst_case(instance), optimistic, terms, max(float(epsilon), _FINEST_GAP), one_price)
    if progress:
        progress("a price for each agent")
    return Certificate.make("personal", {"optimistic": optimistic}, instance, records, terms, KINDS["personal"].since)


def _records(
    instance: Instance, optimistic: bool, terms: Terms, gap: float, one_price: Fraction | None
) -> Iterator[Fields]:
    market = FloatMarket(instance, terms.cost)
    peak = ProfitBound(market, optimistic).least(gap / 4)
    proof, bound = bound_records(market, peak)
    system = System(instance, optimistic)
    best = max(_pricings(market, peak, optimistic, terms), key=lambda found: market.profit(found.prices, found.q))
    expected = market.profit(best.prices, best.q)
    spare, offers = gap / 4, []
    if expected > 0:
        # Where the search has left a wide gap, further digits would add nothing that matters.
        spare = max(spare, (1 - expected / peak.bound) / 200)
        for ticks, unit in _rounded(market, best, spare * expected):
            offers.append(_offer(system, terms, ticks, unit, spare))
            if offers[-1].revenue >= Fraction((1 - 2 * spare) * expected) * market.money:
                break
    else:
        offers.append(_offer(system, terms, *_one_for_all(market.size, terms.cost), spare))
    if max(offer.revenue for offer in offers) < (1 - Fraction(gap)) * bound:
        for_all = max(one_price or terms.cost, terms.cost)
        offers.append(_offer(system, terms, *_one_for_all(market.size, for_all), spare))
    offer = max(offers, key=lambda found: found.revenue)
    yield from [*offer.records, *proof, {"type": "conclusion", "revenue": number_text(offer.revenue)}]


def _pricings(market: FloatMarket, peak: Peak, optimistic: bool, terms: Terms) -> list[Pricing]:
    """The candidates, which aim at the peak of the bound."""
    pricings = [full_prices(market, peak.q)] if optimistic else list(cascades(market, peak.q))
    if not optimistic and (unaided := peak.corners[-1][0]).any():  # a start at a loss may not pay
        pricings += cascades(market, unaided)
    if terms.has_errors and terms.cost:
        return [_without_doubtful_losses(market, pricing) for pricing in pricings]
    return pricings


def _without_doubtful_losses(market: FloatMarket, pricing: Pricing) -> Pricing:
    """Under errors a sale at a loss counts as certain. So whoever would seldom buy at one pays the cost instead."""
    return Pricing(np.where(pricing.q < 0.5, np.maximum(pricing.prices, market.cost), pricing.prices), pricing.q)


def _rounded(market: FloatMarket, pricing: Pricing, loss: float) -> Iterator[tuple[list[int], Fraction]]:
    """The prices as multiples of the largest unit that loses no more than this: with ties kept, then below them."""
    finest = Fraction(10 * float(pricing.prices.max())) / MAX_TICKS
    wanted = max(Fraction(loss / float(pricing.q.sum())), finest) * market.money
    unit = next(unit for unit in units(wanted) if unit <= wanted)
    ticks = pricing.prices / float(unit / market.money)
    for rounded in np.floor(ticks + _SNAP), np.floor(ticks - 0.5):
        yield rounded.clip(0, MAX_TICKS).astype(np.int64).tolist(), unit


def _one_for_all(size: int, price: Fraction) -> tuple[list[int], Fraction]:
    """Rounded up to fourteen digits, if it has more."""
    unit = next(units(price or Fraction(1))) / 10**14
    return [ceil(price / unit)] * size, unit


def _offer(system: System, terms: Terms, ticks: list[int], unit: Fraction, spare: float) -> _Offer:
    bracket = Bracket(system, each_pays(ticks, unit), spare / 64)
    lower, break_even = bracket.lower(), ceil(terms.cost / unit)
    records = [{"type": "offer", "prices": ticks, "unit": number_text(unit)}, *lower.records]
    least, most = lower.vector.tolist(), [ONE] * len(ticks)
    if min(ticks) < break_even and not terms.has_errors:
        upper = bracket.upper()
        records, most = records + upper.records, upper.vector.tolist()
    sold = [high if price < break_even else low for price, low, high in zip(ticks, least, most, strict=True)]
    paid = sum(price * entry for price, entry in zip(ticks, sold, strict=True))
    return _Offer(records, (paid * unit - sum(sold) * terms.cost) / ONE)
