"""The certificate of kind "group-bounds"."""

from fractions import Fraction
from itertools import chain
from math import inf
from time import monotonic

from algorithms.bounds.records import Fields
from algorithms.decimals import shortest_between
from algorithms.groups.search import Search, within
from algorithms.groups.workers import Bounder, Workers
from algorithms.sweep.certificates import require_sweepable
from verifier.errors import InputError, Undecided, quote
from verifier.format.certificate import Certificate
from verifier.format.progress import Progress
from verifier.kinds.groups.boxes import Numbers, Tariff
from verifier.kinds.groups.walk import TABLES_SINCE
from verifier.model.instance import Instance
from verifier.model.numbers import is_decimal, number_text, show
from verifier.model.terms import PLAIN, Terms

MAX_BOXES = 100_000
MIN_EPSILON = Fraction(1, 10**9)  # below it, rounding at the corners would outweigh the boxes
_BOUND_ROUNDING = Fraction(1, 10**9)


def free_tariff(instance: Instance, optimistic: bool, epsilon: Fraction, cost: Fraction = Fraction(0)) -> Tariff:
    """Refuses at once what a search over all prices cannot do."""
    require_sweepable(instance)
    if epsilon < MIN_EPSILON:
        raise InputError(f"epsilon, {show(epsilon)}, is below the limit of {show(MIN_EPSILON)}")
    return Tariff.free(instance, optimistic, cost)


def group_bounds(
    instance: Instance,
    optimistic: bool,
    epsilon: Fraction,
    family: tuple[str, dict[str, Fraction]] | None = None,
    *,
    exactly: bool = True,
    start: Fraction = Fraction(0),
    workers: Workers | None = None,
    progress: Progress | None = None,
    max_boxes: int = MAX_BOXES,
    max_tables: float = inf,
    terms: Terms = PLAIN,
    seconds: float | None = None,
) -> Certificate:
    """Prices that earn 1 − epsilon of the best, or of the best with a `family`'s "offsets" or "ratios".

    The first offer is the decimal `start` on every axis. `exactly` allows exact equilibria, which small networks
    can afford. With errors, the prices earn their revenue on every instance within them.

    The search stops after about `seconds`. For a family, with `seconds` and with errors, epsilon is only an aim: the
    certificate claims a wider one if it must. A KeyboardInterrupt leaves with a note of the best prices so far.
    """
    deadline = inf if seconds is None else monotonic() + seconds
    tariff, claim = _tariff(terms.worst_case(instance), optimistic, epsilon, family, terms)
    epsilon, start = max(epsilon, MIN_EPSILON), max(start, _break_even(tariff))
    rosiest = terms.best_case(instance) if terms.has_errors and terms.cost else None
    bounder = Bounder(tariff, epsilon, exactly and not instance.distributions, rosiest, workers)
    search = Search(bounder, (start,) * tariff.dimension, lambda: monotonic() < deadline)
    try:
        search.run(max_boxes, max_tables, progress)
    except KeyboardInterrupt as interrupt:
        interrupt.add_note(unproved(_named_prices(tariff, search.leading)))
        raise
    best, bound = search.best, search.bound
    if not within(best.revenue, bound, epsilon):
        has_aim = seconds is not None or terms.has_errors
        claim |= {"aim": number_text(epsilon)} if has_aim else {}
        epsilon = _widened(search, bool(terms.cost), has_aim, is_family=family is not None)
    claim["epsilon"] = number_text(epsilon)
    claim["prices"] = {name: number_text(price) for name, price in _named_prices(tariff, best.point).items()}
    rounded = bound + abs(bound) * _BOUND_ROUNDING
    stated = shortest_between(bound, rounded)
    stated = stated if within(best.revenue, stated, epsilon) else bound
    records = chain(
        [{"type": "offer", "exact": best.exact}, *best.records, *best.losses],
        [{"type": "cover", "bound": number_text(stated)}],
        search.tree.records(stated),
        [{"type": "conclusion", "revenue": number_text(best.revenue)}],
    )
    since = TABLES_SINCE if search.has_tables or terms.has_errors or "aim" in claim else 1
    return Certificate.make("group-bounds", claim, instance, records, terms, since)


def _tariff(
    instance: Instance,
    optimistic: bool,
    epsilon: Fraction,
    family: tuple[str, dict[str, Fraction]] | None,
    terms: Terms,
) -> tuple[Tariff, Fields]:
    """With the header's fields that state it."""
    if terms.between:
        raise InputError("prices for groups take no range of prices")
    claim: Fields = {"optimistic": optimistic}
    if family is None:
        return free_tariff(instance, optimistic, epsilon, terms.cost), claim
    require_sweepable(instance)
    tariff = Tariff.family(instance, optimistic, *family, terms.cost)
    claim[family[0]] = {name: number_text(family[1][name]) for name in tariff.names}
    groups = zip(tariff.rates, tariff.highest, tariff.offsets, strict=True)
    if not tariff.is_worthless and any(rate and not (high or offset) for rate, high, offset in groups):
        claim["cost"] = number_text(terms.cost)  # even a cost of 0 asks for version 2, which their floor needs
    return tariff, claim


def _widened(search: Search, has_cost: bool, has_aim: bool, is_family: bool) -> Fraction:
    """The epsilon that a search which fell short can claim, if it may."""
    revenue, bound = search.best.revenue, search.bound
    limit = f"the search reached its limit at {search.tree.leaves:,} boxes"
    if bound - revenue >= abs(bound):
        if has_aim and bound - revenue == abs(bound):
            return Fraction(1)
        found = f"found no prices that {'make a profit' if has_cost else 'earn anything'}"
        advice = "; try the exact method" if is_family else ""
        raise Undecided(f"{limit} and {found}, but could not rule out {show(bound, 3)}{advice}")
    gap = (bound - revenue) / abs(bound)
    if not (is_family or has_aim):
        raise Undecided(f"{limit}, with a gap of {show(gap, 3)}; ask for an epsilon above that, or give a time limit")
    return shortest_between(gap, min(gap * Fraction(101, 100), (1 + gap) / 2))


def unproved(prices: dict[str, Fraction]) -> str:
    """What an interrupted run can say."""
    listed = ", ".join(f"{show(price, 17)} for {quote(name)}" for name, price in prices.items())
    return f"The best prices so far, UNPROVED, are {listed}."


def _named_prices(tariff: Tariff, point: Numbers) -> dict[str, Fraction]:
    return dict(zip(tariff.names, tariff.prices(point).values, strict=True))


def _break_even(tariff: Tariff) -> Fraction:
    """A decimal from which on no group whose price moves is sold to at a loss."""
    least = max(
        (tariff.cost - offset) / rate for offset, rate in zip(tariff.offsets, tariff.rates, strict=True) if rate
    )
    return least if least <= 0 or is_decimal(least) else shortest_between(least, 2 * least)
