"""The certificates that the bounds method makes: the best price, and intervals at given prices."""

from collections.abc import Iterator
from fractions import Fraction

from algorithms.bounds.band import steps_under
from algorithms.bounds.best_price import best_price_records
from algorithms.bounds.proofs import Bracket, vacuous_records
from algorithms.bounds.records import Fields
from algorithms.floating.system import System
from algorithms.sweep.certificates import DEFAULT_GAP, point_recorder, point_records, require_sweepable
from algorithms.sweep.estimates import point_is_quick
from verifier.format.certificate import Certificate
from verifier.format.progress import Progress
from verifier.kinds.bounds.vectors import ONE, Prices
from verifier.kinds.bounds.walk import BoundsFacts
from verifier.kinds.sweep.setting import Setting
from verifier.model.instance import Instance
from verifier.model.numbers import number_text
from verifier.model.terms import PLAIN, Terms

_EXACT_SHARES = 50_000  # agents and influences


def best_price(
    instance: Instance,
    optimistic: bool,
    gap: Fraction = DEFAULT_GAP,
    terms: Terms = PLAIN,
    *,
    band: Fraction | None = None,
    progress: Progress | None = None,
) -> Certificate:
    """A price, what it earns, and a bound on what any price earns; within `gap` where that works.

    With `band`, the spans stay close to the demand at every price from the cost up, for `floors` to complete.
    """
    records = best_price_records(_system(instance, optimistic, terms), gap, terms, band, progress)
    return Certificate.make("bounds", {"optimistic": optimistic}, instance, records, terms)


def floors(
    instance: Instance, optimistic: bool, facts: BoundsFacts, terms: Terms, band: Fraction
) -> Iterator[Certificate]:
    """Enclosures at falling prices, of which only the lower end says anything.

    Except across jumps, they and the spans of `facts` leave in doubt less than the share `band` of the best revenue,
    and of the agents.
    """
    system, terms = _system(instance, optimistic, terms), terms.at_given_prices()
    rest = [*vacuous_records(system, upper=True), {"type": "conclusion"}]
    for price, proof in steps_under(system, facts.spans, terms.cost, facts.conclusion.guaranteed_revenue, band):
        claim = {"optimistic": optimistic, "price": number_text(price)}
        yield Certificate.make("enclosure", claim, instance, proof.records + rest, terms)


def enclosure(
    instance: Instance,
    optimistic: bool,
    price: Fraction | dict[str, Fraction],
    gap: Fraction = DEFAULT_GAP,
    terms: Terms = PLAIN,
) -> Certificate:
    """An interval for each agent at one price, or at one for each group; no wider than `gap` where that works."""
    records = _enclosure_records(_system(instance, optimistic, terms), Prices.of(instance, price), gap)
    claim: Fields = {"optimistic": optimistic}
    if isinstance(price, dict):
        claim["prices"] = {group: number_text(price[group]) for group in sorted(price)}
    else:
        claim["price"] = number_text(price)
    return Certificate.make("enclosure", claim, instance, records, terms)


def _system(instance: Instance, optimistic: bool, terms: Terms) -> System:
    require_sweepable(instance)
    return System(terms.worst_case(instance), optimistic)


def _enclosure_records(system: System, prices: Prices, gap: Fraction) -> Iterator[Fields]:
    instance, bracket = system.instance, Bracket(system, prices, float(gap) / 64)
    if system.mixtures and system.mixtures.only_points and len(instance) + len(instance.codes) <= _EXACT_SHARES:
        bracket.sharpen()  # each probability is a sum of shares, and reads better as that
    while True:
        lower, upper = bracket.lower(), bracket.upper()
        narrow = int((upper.vector - lower.vector).max()) <= gap * ONE
        if narrow or not bracket.sharpen():
            break
    if narrow or not point_is_quick(instance):
        yield from lower.records + upper.records
    else:
        each = [prices[agent] for agent in range(len(instance))]
        yield from point_records(point_recorder(Setting.at_prices(instance, system.mirrored, each)))
    yield {"type": "conclusion"}
