"""The certificate of kind "group-bounds"."""

from collections.abc import Callable
from fractions import Fraction
from itertools import chain

from algorithms.groups.decimals import shortest_between
from algorithms.groups.search import MAX_BOXES, Search
from algorithms.groups.survey import Workers
from algorithms.sweep.certificates import require_sweepable
from verifier.certificate import Certificate
from verifier.errors import InputError, Undecided
from verifier.groups.boxes import MAX_GROUPS, Grouping, group_names
from verifier.instance import Instance
from verifier.numbers import number_text, show

_BOUND_ROUNDING = Fraction(1, 10**9)


def require_searchable(instance: Instance) -> None:
    require_sweepable(instance)
    if (count := len(group_names(instance))) > MAX_GROUPS:
        raise InputError(
            f"there are {count:,} groups, and the search takes at most {MAX_GROUPS}: its work is exponential in "
            "their number. Merge groups, or fix the offsets or the ratios between their prices."
        )


def group_bounds(
    instance: Instance,
    optimistic: bool,
    epsilon: Fraction,
    *,
    start: Fraction = Fraction(0),
    workers: Workers | None = None,
    progress: Callable[[str], None] | None = None,
    max_boxes: int = MAX_BOXES,
) -> Certificate:
    """Prices that earn 1 − epsilon of the best, and no less than the decimal price `start` for all."""
    require_searchable(instance)
    grouping = Grouping.by_name(instance, optimistic)
    search = Search(grouping, epsilon, (start,) * len(grouping), workers)
    closed = search.run(max_boxes=max_boxes, progress=progress)
    revenue, bound = search.best.revenue, search.bound
    if not closed:
        raise Undecided(
            f"the search reached its limit with {search.boxes:,} boxes of prices and a gap of "
            f"{show(1 - revenue / bound, 3)}, above epsilon, {show(epsilon)}; ask for a larger epsilon"
        )
    stated = shortest_between(bound, min(bound * (1 + _BOUND_ROUNDING), revenue / (1 - epsilon)))
    prices = dict(zip(group_names(instance), map(number_text, search.best.prices), strict=True))
    claim = {"optimistic": optimistic, "epsilon": number_text(epsilon), "prices": prices}
    conclusion = {"type": "conclusion", "revenue": number_text(revenue)}
    records = chain(search.offer_records(), search.cover_records(stated), [conclusion])
    return Certificate.make("group-bounds", claim, instance, records)
