"""The certificates that the bounds method makes: the best price, and intervals at given prices."""

from collections.abc import Iterator
from fractions import Fraction

from algorithms.bounds.best_price import best_price_records
from algorithms.bounds.climbing import FINEST
from algorithms.bounds.proofs import Bracket
from algorithms.bounds.records import Fields
from algorithms.bounds.system import System
from algorithms.sweep.certificates import DEFAULT_GAP, point_recorder, point_records, require_sweepable
from verifier.bounds.vectors import ONE, Prices
from verifier.certificate import Certificate
from verifier.instance import Instance
from verifier.numbers import number_text
from verifier.sweep.setting import Setting
from verifier.terms import PLAIN, Terms

_EXACT_AGENTS, _EXACT_BITS = 150, 100_000


def best_price(instance: Instance, optimistic: bool, gap: Fraction = DEFAULT_GAP, terms: Terms = PLAIN) -> Certificate:
    """A price, what it earns, and a bound on what any price earns; within `gap` where that works."""
    records = best_price_records(_system(instance, optimistic, terms), gap, terms)
    return Certificate.make("bounds", {"optimistic": optimistic}, instance, records, terms)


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
    while True:
        lower, upper = bracket.lower(), bracket.upper()
        narrow = int((upper.vector - lower.vector).max()) <= gap * ONE
        if narrow or bracket.tolerance <= FINEST:
            break
        bracket.refine(bracket.tolerance / 64)
    if narrow or not _is_small(instance):
        yield from lower.records + upper.records
    else:
        each = [prices[agent] for agent in range(len(instance))]
        yield from point_records(point_recorder(Setting.at_prices(instance, system.mirrored, each)))
    yield {"type": "conclusion"}


def _is_small(instance: Instance) -> bool:
    """Whether an exact proof is quick, for the ties and critical points that floating point cannot settle."""
    if len(instance) > _EXACT_AGENTS:
        return False
    numbers = (*instance.low, *instance.high, *instance.weights)
    longest = max(max(x.numerator.bit_length(), x.denominator.bit_length()) for x in numbers)
    return longest * len(instance) <= _EXACT_BITS
