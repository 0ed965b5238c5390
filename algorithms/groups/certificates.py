"""The certificate of kind "group-bounds"."""

from fractions import Fraction
from itertools import chain

from algorithms.bounds.records import Fields
from algorithms.decimals import shortest_between
from algorithms.groups.box_bounds import Surveyor, Workers
from algorithms.groups.search import Search, within
from algorithms.sweep.certificates import require_sweepable
from verifier.errors import InputError, Undecided
from verifier.format.certificate import Certificate
from verifier.format.progress import Progress
from verifier.kinds.groups.boxes import Tariff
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
    terms: Terms = PLAIN,
) -> Certificate:
    """Prices that earn 1 − epsilon of the best, or of the best with a `family`'s "offsets" or "ratios".

    The first offer is the decimal `start` on every axis. `exactly` allows exact equilibria, which small networks
    can afford. For a family, epsilon is only an aim: the certificate claims a wider one if it must.
    Of the `terms`, only the cost applies.
    """
    if terms != Terms(cost=terms.cost):
        raise InputError("prices for groups take a cost, but neither errors nor a range of prices")
    claim: Fields = {"optimistic": optimistic}
    if family is None:
        tariff = free_tariff(instance, optimistic, epsilon, terms.cost)
    else:
        require_sweepable(instance)
        tariff, epsilon = Tariff.family(instance, optimistic, *family, terms.cost), max(epsilon, MIN_EPSILON)
        claim[family[0]] = {name: number_text(family[1][name]) for name in tariff.names}
        groups = zip(tariff.rates, tariff.highest, tariff.offsets, strict=True)
        if not tariff.is_worthless and any(rate and not (high or offset) for rate, high, offset in groups):
            claim["cost"] = number_text(terms.cost)  # even a cost of 0 asks for version 2, which their floor needs
    start = max(start, _break_even(tariff))
    search = Search(Surveyor(tariff, epsilon, exactly), (start,) * tariff.dimension, workers)
    search.run(max_boxes, progress)
    best, bound = search.best, search.bound
    if not within(best.revenue, bound, epsilon):
        limit = f"the search reached its limit at {search.tree.leaves:,} boxes"
        if bound - best.revenue >= abs(bound):
            found = f"found no prices that {'make a profit' if terms.cost else 'earn anything'}"
            advice = "" if family is None else "; try the exact method"
            raise Undecided(f"{limit} and {found}, but could not rule out {show(bound, 3)}{advice}")
        gap = (bound - best.revenue) / abs(bound)
        if family is None:
            raise Undecided(f"{limit}, with a gap of {show(gap, 3)}; ask for an epsilon above that")
        epsilon = shortest_between(gap, min(gap * Fraction(11, 10), (1 + gap) / 2))
    claim["epsilon"] = number_text(epsilon)
    claim["prices"] = dict(zip(tariff.names, map(number_text, tariff.prices(best.point).values), strict=True))
    highest = min(bound + abs(bound) * _BOUND_ROUNDING, best.revenue / (1 - epsilon if bound > 0 else 1 + epsilon))
    stated = shortest_between(bound, highest)
    records = chain(
        [{"type": "offer", "exact": best.exact}, *best.records],
        [{"type": "cover", "bound": number_text(stated)}],
        search.tree.records(),
        [{"type": "conclusion", "revenue": number_text(best.revenue)}],
    )
    return Certificate.make("group-bounds", claim, instance, records, terms)


def _break_even(tariff: Tariff) -> Fraction:
    """A decimal from which on no group whose price moves is sold to at a loss."""
    least = max(
        (tariff.cost - offset) / rate for offset, rate in zip(tariff.offsets, tariff.rates, strict=True) if rate
    )
    return least if least <= 0 or is_decimal(least) else shortest_between(least, 2 * least)
