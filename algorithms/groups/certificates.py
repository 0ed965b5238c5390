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
from verifier.errors import Undecided
from verifier.groups.boxes import Tariff
from verifier.instance import Instance
from verifier.numbers import number_text, show

MAX_BOXES = 100_000
_BOUND_ROUNDING = Fraction(1, 10**9)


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
    can afford.
    """
    require_sweepable(instance)
    claim: Fields = {"optimistic": optimistic, "epsilon": number_text(epsilon)}
    if family is None:
        tariff = Tariff.free(instance, optimistic)
    else:
        tariff = Tariff.family(instance, optimistic, *family)
        claim[family[0]] = {name: number_text(family[1][name]) for name in tariff.names}
    search = Search(Surveyor(tariff, epsilon, exactly), (start,) * tariff.dimension, workers)
    search.run(max_boxes, progress)
    best, bound = search.best, search.bound
    if best.revenue < (1 - epsilon) * bound:
        raise Undecided(
            f"the search reached its limit at {search.tree.leaves:,} boxes of prices, with a gap of "
            f"{show(1 - best.revenue / bound, 3)} where {show(epsilon)} was asked for; ask for a wider one"
            + ("" if exactly else ", or try the exact method")
        )
    claim["prices"] = dict(zip(tariff.names, map(number_text, tariff.prices(best.point).values), strict=True))
    stated = shortest_between(bound, min(bound * (1 + _BOUND_ROUNDING), best.revenue / (1 - epsilon)))
    records = chain(
        [{"type": "offer", "exact": best.exact}, *best.records],
        [{"type": "cover", "bound": number_text(stated)}],
        search.tree.records(),
        [{"type": "conclusion", "revenue": number_text(best.revenue)}],
    )
    return Certificate.make("group-bounds", claim, instance, records)
