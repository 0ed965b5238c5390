"""The certificate of kind "group-bounds"."""

from collections.abc import Callable
from fractions import Fraction
from itertools import chain

from algorithms.bounds.records import Fields
from algorithms.groups.decimals import shortest_between
from algorithms.groups.search import Search
from algorithms.groups.survey import Surveyor, Workers
from algorithms.sweep.certificates import require_sweepable
from verifier.certificate import Certificate
from verifier.errors import InputError, Undecided
from verifier.groups.boxes import Tariff
from verifier.instance import Instance
from verifier.numbers import number_text, show

MAX_BOXES = 100_000
MIN_EPSILON = Fraction(1, 10**9)  # below it, rounding at the corners would outweigh the boxes
_BOUND_ROUNDING = Fraction(1, 10**9)


def free_tariff(instance: Instance, optimistic: bool, epsilon: Fraction) -> Tariff:
    """Refuses at once what a search over all prices cannot do."""
    require_sweepable(instance)
    if epsilon < MIN_EPSILON:
        raise InputError(f"epsilon, {show(epsilon)}, is below the limit of {show(MIN_EPSILON)}")
    return Tariff.free(instance, optimistic)


def group_bounds(
    instance: Instance,
    optimistic: bool,
    epsilon: Fraction,
    family: tuple[str, dict[str, Fraction]] | None = None,
    *,
    exactly: bool = True,
    start: Fraction = Fraction(0),
    workers: Workers | None = None,
    progress: Callable[[str], None] | None = None,
    max_boxes: int = MAX_BOXES,
) -> Certificate:
    """Prices that earn 1 − epsilon of the best, or of the best with a `family`'s "offsets" or "ratios".

    The first offer is the decimal `start` on every axis. `exactly` allows exact equilibria, which small networks
    can afford. For a family, epsilon is only an aim: the certificate claims a wider one if it must.
    """
    claim: Fields = {"optimistic": optimistic}
    if family is None:
        tariff = free_tariff(instance, optimistic, epsilon)
    else:
        require_sweepable(instance)
        tariff, epsilon = Tariff.family(instance, optimistic, *family), max(epsilon, MIN_EPSILON)
        claim[family[0]] = {name: number_text(family[1][name]) for name in tariff.names}
    search = Search(Surveyor(tariff, epsilon, exactly), (start,) * tariff.dimension, workers)
    search.run(max_boxes, progress)
    best, bound = search.best, search.bound
    if best.revenue < (1 - epsilon) * bound:
        limit, gap = f"the search reached its limit at {search.tree.leaves:,} boxes", 1 - best.revenue / bound
        if gap == 1:
            raise Undecided(f"{limit} and found no prices that earn anything; try the exact method")
        if family is None:
            raise Undecided(f"{limit}, with a gap of {show(gap, 3)}; ask for an epsilon above that")
        epsilon = shortest_between(gap, min(gap * Fraction(11, 10), (1 + gap) / 2))
    claim["epsilon"] = number_text(epsilon)
    claim["prices"] = dict(zip(tariff.names, map(number_text, tariff.prices(best.point).values), strict=True))
    stated = shortest_between(bound, min(bound * (1 + _BOUND_ROUNDING), best.revenue / (1 - epsilon)))
    records = chain(
        [{"type": "offer", "exact": best.exact}, *best.records],
        [{"type": "cover", "bound": number_text(stated)}],
        search.tree.records(),
        [{"type": "conclusion", "revenue": number_text(best.revenue)}],
    )
    return Certificate.make("group-bounds", claim, instance, records)
